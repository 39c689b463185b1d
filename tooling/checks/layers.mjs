// Who may import whom. docs/architecture.md gives the reasons.

/** A package imports only from the rows above its own. So no solver imports another, and no model another. */
const LAYERS = [
  /^core$/,
  /^kernel$/,
  /^chains$/,
  /^bellman$/,
  /^solver-/,
  /^(continuous-time|goals)$/,
  /^approximation$/,
  /^model-/,
  /^formats$/,
  /^analysis$/,
  /^sweep$/,
  /^plugin-kit$/,
  /^standard$/,
  /^(cli|demo|bench)$/,
];

/** Dependencies that most users must be able to do without, and the one package that may have each. */
const CONFINED = { "glpk.js": "solver-linear-programming", bullmq: "sweep", ioredis: "sweep" };

/** The row of a package, named by its folder; -1 if it has none. */
export const layerOf = (name) => LAYERS.findIndex((pattern) => pattern.test(name));

/** Why the package in the folder `name` may not depend on `dependency`; nothing if it may. */
export function whyForbidden(name, dependency) {
  if (name === "core") return "core has no dependencies";
  if (Object.hasOwn(CONFINED, dependency) && CONFINED[dependency] !== name) {
    return `only ${CONFINED[dependency]} may depend on it`;
  }
  if (dependency === "mdpkit") return "that is the bundle of them all";
  const [, other] = /^@mdpkit\/(.*)/.exec(dependency) ?? [];
  if (other === undefined) return undefined;
  if (layerOf(other) < 0 || layerOf(other) >= layerOf(name)) return "it is not in a layer above";
  const listsPlugins = layerOf(name) >= layerOf("standard");
  return other.startsWith("solver-") && !listsPlugins ? "a solver is reached through the registry" : undefined;
}
