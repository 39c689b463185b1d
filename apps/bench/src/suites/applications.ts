import { probe } from "../measure/probe.js";
import { runProgram } from "../measure/program.js";
import { sum } from "../models/kinds.js";
import { seededRandom } from "../models/random.js";
import { paths } from "../paths.js";
import { timeRatio } from "../ratios.js";
import { judged, type Outcome } from "../results.js";
import type { Session, Suite } from "../session.js";
import { type Arm, gittinsIndex, secretaryChance } from "../verify/references.js";
import { compare } from "../verify/verify.js";

const BACKLOG = "--backlog --holding-cost 1 --criterion average";

/** What follows `mdpkit model`, and its objective or indices to six places. */
const LINES: Record<string, [line: string, expected: number[]]> = {
  "inventory-10": [`inventory --demand poisson:10 --shortage-cost 9 --fixed-cost 64 ${BACKLOG}`, [35.021555]],
  "inventory-6": [`inventory --demand poisson:6 --shortage-cost 4 --fixed-cost 5 ${BACKLOG}`, [8.034112]],
  "bandit-0.9": ["bernoulli-bandit --arms 1:1,1:2,2:1 --discount 0.9", [0.702889, 0.500129, 0.800056]],
  "bandit-0.99": ["bernoulli-bandit --arms 1:1 --discount 0.99", [0.86986]],
  admission: [
    "admission --arrival-rate 3 --service-rate 4 --reward 2 --holding-cost 1 --criterion average",
    [3.933419],
  ],
  "secretary-1000": ["secretary --candidates 1000", [0.368196]],
  "secretary-100000": ["secretary --candidates 100000", [secretaryChance(100_000)]],
  option: ["option --type put --spot 36 --strike 40 --rate 0.06 --volatility 0.2 --years 1 --steps 1000", [4.486837]],
};
const ROUNDING = 5e-7;

export const applications: Suite = {
  name: "applications",
  description: "Whole runs of the model command, against printing the version; and Gittins indices as an arm grows",
  limit: 60,
  async run(session) {
    await measureLines(session);
    await measureGittins(session);
  },
};

async function measureLines(session: Session): Promise<void> {
  const lines = Object.entries(LINES).filter(([model]) => session.wants("model", model));
  if (lines.length === 0) return;
  const version = await quickestRun(session, "--version", (_, seconds) => ({ status: "ok", seconds }));
  session.record({ model: "none", method: "mdpkit --version" }, version);
  for (const [model, [line, expected]] of lines) {
    const outcome = await quickestRun(session, `model ${line} --json`, (output, seconds) => {
      const { objective, details } = JSON.parse(output);
      return judged(compare(details.indices ?? [objective], expected, ROUNDING), { seconds });
    });
    session.record({ model, method: "mdpkit model" }, outcome);
    session.target({ measure: `${model}: time against --version`, ...timeRatio(outcome, version), atMost: 20 });
  }
}

async function quickestRun(session: Session, line: string, judge: (output: string, seconds: number) => Outcome) {
  let best = { output: "", seconds: Infinity };
  for (let run = 0; run <= Math.min(2, session.settings.repeats); run++) {
    const { failure, ...timed } = await runProgram(
      process.execPath,
      [paths.command, ...line.split(" ")],
      session.limit,
    );
    if (failure) return failure;
    if (timed.seconds < best.seconds) best = timed;
  }
  return judge(best.output, best.seconds);
}

async function measureGittins(session: Session): Promise<void> {
  const discount = 0.9;
  const outcomes: (Outcome | undefined)[] = [];
  for (const size of session.sized([125, 250, 500, 1000], [5, 10, 20])) {
    const curve = { series: "Gittins indices", unit: "States", size };
    const measured = session.measure({ model: `arm-${size}`, method: "Gittins indices", curve }, () => {
      const arm = randomArm(size);
      const sample = [0, size >> 1, size - 1];
      const expected = sample.map((state) => gittinsIndex(arm, state, discount));
      return probe(session, "gittins", { arm, discount }, ({ figures, indices }) => {
        const found = sample.map((state) => indices[state]);
        return judged(compare(found, expected), figures);
      });
    });
    outcomes.push(await measured);
  }
  const growth = timeRatio(outcomes.at(-1), outcomes.at(-3));
  session.target({ measure: "Gittins indices: time for four times the states", ...growth, atMost: 4 ** 3 });
}

function randomArm(size: number): Arm {
  const random = seededRandom(size);
  const draws = (): number[] => Array.from({ length: size }, random);
  const normalise = (weights: number[], total = sum(weights)): number[] => weights.map((weight) => weight / total);
  const rewards = draws();
  return { rewards, transitions: rewards.map(() => normalise(draws())) };
}
