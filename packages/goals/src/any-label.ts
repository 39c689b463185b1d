import { MdpError, type Model, quote, quoteList } from "@mdpkit/core";

/** The model with one more label, `name`, for the states that have any of `labels`. */
export function withAnyLabel<S, A>(model: Model<S, A>, name: string, labels: readonly string[]): Model<S, A> {
  const states = new Set<number>();
  for (const label of labels) {
    const members = model.labels.get(label);
    if (!members) {
      const advice = model.labels.size > 0 ? `Use one of ${quoteList(model.labels.keys())}.` : "It has none at all.";
      throw new MdpError("invalid-problem", `The model has no label named ${quote(label)}. ${advice}`);
    }
    for (const state of members) states.add(state);
  }
  return Object.freeze({ ...model, labels: new Map(model.labels).set(name, Uint32Array.from(states).sort()) });
}
