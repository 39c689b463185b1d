import {
  type Criterion,
  criteria,
  flagName,
  MdpError,
  type ModelPlugin,
  type Problem,
  quote,
  type Source,
} from "@mdpkit/core";
import { readJson } from "@mdpkit/formats";

type Values = Record<string, unknown>;

/** What a file of parameters may say of the problem too. */
const PROBLEM_FIELDS = ["criterion", "discount", "discountRate", "horizon", "order", "initial", "constraints"];

/** Reads the file of `--params`. */
export async function readSavedParameters(
  plugin: ModelPlugin,
  source: Source,
): Promise<{ file: string; parameters: Values; problem: Partial<Problem> }> {
  const refuse = (fault: string): never => {
    throw new MdpError("invalid-file", `${source.name}: ${fault}`, { file: source.name });
  };
  const json = await readJson(source);
  if (typeof json !== "object" || json === null || Array.isArray(json)) {
    refuse('Parameters are an object, such as {"holding-cost": 1}.');
  }
  const known = [...Object.keys(plugin.parameters), ...PROBLEM_FIELDS];
  const [parameters, problem] = [new Map<string, unknown>(), new Map<string, unknown>()];
  for (const [key, value] of Object.entries(json as Values)) {
    const name =
      known.find((candidate) => spelling(candidate) === spelling(key)) ??
      refuse(`There is no parameter ${quote(key)}. Use ${known.map(flagName).join(", ")}.`);
    const owner = PROBLEM_FIELDS.includes(name) && !Object.hasOwn(plugin.parameters, name) ? problem : parameters;
    if (owner.has(name)) refuse(`The parameter ${flagName(name)} is given twice. Keep one.`);
    // Null can mean "none" only where leaving the parameter out means that too.
    if (value !== null || plugin.parameters[name]?.default !== undefined) owner.set(name, value);
  }
  const criterion = problem.get("criterion");
  if (criterion !== undefined && !criteria.includes(criterion as Criterion)) {
    refuse(`There is no criterion ${quote(criterion)}. Use one of ${criteria.join(", ")}.`);
  }
  return { file: source.name, parameters: Object.fromEntries(parameters), problem: Object.fromEntries(problem) };
}

/** The same for `holdingCost`, `holding-cost` and `Holding cost`. */
function spelling(name: string): string {
  return name.toLowerCase().replace(/[-_\s]/g, "");
}
