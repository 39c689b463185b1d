// Linear programming (6.9, 7.2.7, 8.8, 8.9 and 9.3). An engine solves the dual program, over state-action frequencies.
// Its tolerances hide what happens in rarely visited states, so its basis only starts policy iteration or, under
// constraints, column generation. The bound is proved from the model alone, whatever the engine returned.
import { whyNotPositiveBounded } from "@mdpkit/bellman";
import {
  type Answer,
  createTask,
  escapeControls,
  MdpError,
  type Model,
  type Problem,
  refusalOf,
  type SolverPlugin,
  type Task,
  type Work,
} from "@mdpkit/core";
import { type Kernel, withKernel } from "@mdpkit/kernel";
import { evaluateUnderLimits } from "./constraints/appraisal.js";
import { limitsOf, type NamedLimit } from "./constraints/limits.js";
import { optimiseUnderLimits } from "./constraints/optimise.js";
import { averageCriterion } from "./criteria/average.js";
import { discountedCriterion } from "./criteria/discounted.js";
import { frequenciesOf } from "./criteria/occupation.js";
import { finishTotal } from "./criteria/total.js";
import type { LinearProgram, LinearProgramEngine } from "./engine/engine.js";
import { glpkEngine } from "./engine/glpk.js";
import { sizeOf } from "./program/form.js";
import { frequencyProgram, type Guess } from "./program/frequency-program.js";
import { startingChoices } from "./program/starting-choices.js";

/** Past this many rows, column generation from nothing is far quicker than glpk.js, and can be interrupted. */
const MOST_ROWS_WORTH_GLPK = 1000;

export interface LinearProgrammingOptions {
  /** By default, glpk.js. */
  readonly engine?: LinearProgramEngine;
}

export function linearProgramming({ engine: given }: LinearProgrammingOptions = {}): SolverPlugin {
  const engine = given ?? glpkEngine();
  const needsEngine = (task: Task): boolean => {
    if (task.constraints.length === 0) return true;
    return (
      !task.policy && !excessOf(task, engine) && (given !== undefined || sizeOf(task).rows <= MOST_ROWS_WORTH_GLPK)
    );
  };
  return {
    kind: "solver",
    name: "linear-programming",
    description: "Solves for state-action frequencies, and takes constraints on named costs.",
    criteria: ["discounted", "total", "average"],
    features: ["constraints", "policy"],
    suitability: ({ constraints }) => (constraints.length > 0 ? 100 : 10),
    declines(task) {
      const isTotal = task.criterion === "total";
      if (task.constraints.length > 0) {
        return isTotal ? "it takes constraints under the discounted and average criteria only" : undefined;
      }
      if (task.policy) return "it evaluates a given policy only against constraints";
      const fault = isTotal ? whyNotPositiveBounded(task.model) : undefined;
      return fault ? `it needs a positive bounded model, but ${fault}` : excessOf(task, engine);
    },
    async *solve(task, { signal }) {
      const limits = limitsOf(task);
      const { guess, failure } = needsEngine(task) ? await consult(engine, task, limits, signal) : ({} as Advice);
      yield;
      const answer = yield* withKernel(task.model, task, (kernel) => finish(kernel, task, limits, guess));
      yield { errorBound: answer.errorBound };
      // The answer is proved either way, so only someone who chose the engine can use the news.
      if (!failure || !given) return answer;
      const warning = `The engine ${engine.name} gave no solution (${failure}), so the answer was found without it.`;
      return { ...answer, warnings: [...(answer.warnings ?? []), warning] };
    },
  };
}

/** The scaled program that the solver gives its engine. Its first columns are the model's choices, in order. */
export function linearProgramOf(model: Model, problem: Problem): LinearProgram {
  const task = createTask(model, problem);
  const refusal = refusalOf(linearProgramming(), task);
  if (refusal) throw new MdpError("unsupported", `The solver linear-programming declines: ${refusal}.`);
  const excess = excessOf(task, glpkEngine());
  if (excess) throw new MdpError("too-large", `The model is too large: ${excess}. Use a smaller model.`);
  return frequencyProgram(task, limitsOf(task)).program;
}

function excessOf(task: Task, { name, capacity }: LinearProgramEngine): string | undefined {
  const size = sizeOf(task);
  const part = (["rows", "entries"] as const).find((part) => capacity && size[part] > capacity[part]);
  if (!part) return undefined;
  const [needed, allowed] = [size[part], capacity?.[part]].map((count) => count?.toLocaleString("en-US"));
  return `its program has up to ${needed} ${part}, and ${name} takes ${allowed}`;
}

interface Advice {
  readonly guess?: Guess;
  readonly failure?: string;
}

async function consult(
  engine: LinearProgramEngine,
  task: Task,
  limits: readonly NamedLimit[],
  signal?: AbortSignal,
): Promise<Advice> {
  const { program, read } = frequencyProgram(task, limits);
  try {
    const result = await engine.solve(program, signal);
    return result.status === "optimal" ? { guess: read(result.values, result.duals) } : { failure: result.status };
  } catch (error) {
    return { failure: escapeControls(String((error as Error)?.message ?? error)) };
  }
}

function* finish(kernel: Kernel, task: Task, limits: readonly NamedLimit[], guess?: Guess): Work<Answer> {
  const { model, policy } = task;
  const initial = task.initial ?? new Float64Array(model.stateCount).fill(1 / model.stateCount);
  if (task.criterion === "total") return yield* finishTotal(kernel, task, initial, guess?.values);
  const criterion = task.criterion === "average" ? averageCriterion(kernel, task) : discountedCriterion(kernel, task);
  if (policy) return yield* evaluateUnderLimits(task, criterion, limits, policy.ruleAt(1));
  if (limits.length > 0) return yield* optimiseUnderLimits(task, criterion, limits, guess);

  const answer = yield* criterion.optimise(model.rewards, startingChoices(model, guess));
  const { visits } = yield* criterion.occupy(answer.rule, initial);
  return { ...answer, frequencies: frequenciesOf(model, answer.rule, visits) };
}
