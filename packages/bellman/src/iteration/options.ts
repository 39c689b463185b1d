// What the factories of solvers with many forms have in common.
import { MdpError, quote, type SolverPlugin } from "@mdpkit/core";

/** For each option: the values that it may have, or a test with what passes it, in words. */
export type OptionRules<Options> = {
  readonly [Name in keyof Options]-?:
    | readonly Options[Name][]
    | { readonly accepts: (value: unknown) => boolean; readonly expected: string };
};

/** Refuses an unknown option, a value that its rule does not allow, or else the `clash` that the caller found. */
export function checkSolverOptions<Options extends object>(
  factory: string,
  options: Options,
  rules: OptionRules<Options>,
  clash?: string,
): void {
  const refuse = (fault: string): never => {
    throw new MdpError("invalid-problem", `In ${factory}(), ${fault}.`);
  };
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) refuse(`there is no option ${quote(name)}. Use ${Object.keys(rules).join(", ")}`);
    const rule = rules[name as keyof Options];
    if (value === undefined || ("accepts" in rule ? rule.accepts(value) : rule.includes(value))) continue;
    const expected = "accepts" in rule ? rule.expected : `one of ${rule.map((allowed) => quote(allowed)).join(", ")}`;
    refuse(`the option ${name} is ${quote(value)}. It must be ${expected}`);
  }
  if (clash) refuse(clash);
}

/** A solver, with a variant named `solver:suffix` for each description and set of options. */
export function withVariants<Options>(
  make: (options: Options) => SolverPlugin,
  options: Options,
  variants: Readonly<Record<string, readonly [description: string, options: Options]>>,
): SolverPlugin {
  const solver = make(options);
  return {
    ...solver,
    variants: Object.entries(variants).map(([suffix, [description, own]]) => ({
      ...make(own),
      name: `${solver.name}:${suffix}`,
      description,
    })),
  };
}
