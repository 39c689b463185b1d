import { solve, solveBandit } from "@mdpkit/standard";
import type { Settings } from "../session.js";
import type { Arm } from "../verify/references.js";
import { bestOf } from "./clock.js";

export async function gittins({ arm, discount }: { arm: Arm; discount: number }, { repeats }: Settings) {
  const { figures, result } = await bestOf(repeats, () =>
    solveBandit(solve, { arms: [arm], check: false }, { discount }),
  );
  return { figures, indices: Object.values(Object.values(result.details.indices ?? {})[0] ?? {}) };
}
