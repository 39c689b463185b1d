// A reduction to start from: n-discount optimality of order −1 is average optimality, so it asks for that.
import type { ReductionPlugin } from "@mdpkit/core";

export default function plugin(): ReductionPlugin {
  return {
    kind: "reduction",
    name: "plugin-name",
    description: "Solves n-discount problems of order -1 by the average criterion",
    criteria: ["n-discount"],
    suitability: () => 1,
    declines: ({ order }) => (order === -1 ? undefined : "it takes order -1 only"),
    async reduce({ model }, { solve }) {
      const { rule, gain, bias, errorBound, roundingFloor } = await solve(model, { criterion: "average" });
      // No figure was changed on the way, so there is no rounding to add to the bound.
      return { rule, gain, bias, errorBound, roundingFloor };
    },
  };
}
