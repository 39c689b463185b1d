import { checkParameters, flagName, type Parameter, type ParameterDeclarations } from "@mdpkit/core";
import { type Fault, fault } from "../findings.js";

/** Flags that set the problem, the solve or the output, and so cannot be a model's. */
const TAKEN = [
  "criterion",
  "discount",
  "discount-rate",
  "horizon",
  "order",
  "objective",
  "policy",
  "solver",
  "epsilon",
  "threads",
  "json",
  "out",
  "plugin",
  "help",
];

export function* parameterFaults(declarations: ParameterDeclarations): Generator<Fault> {
  for (const [name, parameter] of Object.entries(declarations)) {
    const refuse = (text: string): Fault => fault("declaration", `The parameter ${name} ${text}.`);
    if (!/^[a-z][a-zA-Z\d]*$/.test(name)) yield refuse("needs a name in camel case, such as holdingCost");
    if (TAKEN.includes(flagName(name))) yield refuse(`would hide the flag --${flagName(name)}`);
    if (!parameter.help?.trim()) yield refuse("needs help");
    try {
      checkParameters(declarations, { [name]: parameter.default });
    } catch (error) {
      yield refuse(`has a default that it would refuse: ${(error as Error).message}`.replace(/\.$/, ""));
    }
  }
}

/** Settings that differ from the defaults in one parameter: each choice, each switch, and each least value. */
export function edgesOf(declarations: ParameterDeclarations): Record<string, unknown>[] {
  return Object.entries(declarations).flatMap(([name, parameter]) =>
    edgeValues(parameter)
      .filter((value) => value !== parameter.default)
      .map((value) => ({ [name]: value })),
  );
}

function edgeValues(parameter: Parameter): readonly unknown[] {
  if (parameter.type === "choice") return parameter.choices;
  if (parameter.type === "boolean") return [true, false];
  return "min" in parameter ? [parameter.min] : [];
}
