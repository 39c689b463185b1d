import { join } from "node:path";
import { probe } from "../measure/probe.js";
import { runProgram } from "../measure/program.js";
import { fourModels, garnet } from "../models/catalogue.js";
import { readFloats, writeArrays } from "../models/files.js";
import { paths } from "../paths.js";
import { geometricMean, type Ratio, timeRatio } from "../ratios.js";
import { judged, type Outcome } from "../results.js";
import type { Session, Suite, Workload } from "../session.js";
import { fingerprint, TRIAL_DISCOUNT, trialValues } from "../verify/fingerprint.js";
import { compare } from "../verify/verify.js";

export const kernel: Suite = {
  name: "kernel",
  description: "One Bellman sweep, against the same loop in plain JavaScript and in C",
  limit: 30,
  async run(session) {
    const program = join(session.surroundings.scratch, "sweep");
    const flags = ["-O3", "-march=native", "-o", program, paths.sweepInC, "-lm"];
    const { failure } = await runProgram(process.env.CC ?? "cc", flags, 60);
    const speedUps: Ratio[] = [];
    for (const workload of session.workloads(fourModels)) {
      const { name } = workload.recipe;
      const { one, two, plain, c } = await measureSweeps(session, workload, failure ?? program);
      speedUps.push(timeRatio(plain, one));
      session.target({ measure: `${name}: speed-up on plain JavaScript`, ...timeRatio(plain, one) });
      session.target({ measure: `${name}: time on one thread, against C`, ...timeRatio(one, c), atMost: 1.25 });
      const atLeast = name === garnet.name ? 1.6 : undefined;
      session.target({ measure: `${name}: speed-up of two threads`, ...timeRatio(one, two), atLeast });
    }
    if (speedUps.length < fourModels.length) return;
    session.target({ measure: "Geometric mean: speed-up on plain JavaScript", ...geometricMean(speedUps), atLeast: 2 });
  },
};

/** `program` is the compiled C, or why there is none. */
async function measureSweeps(session: Session, { recipe, rows, folder }: Workload, program: string | Outcome) {
  const duration = session.sized(1, 0);
  const expected = fingerprint(rows);
  const inChild = (name: "kernelSweep" | "plainSweep", threads?: number) => (): Promise<Outcome> =>
    probe(session, name, { folder, duration, threads }, ({ figures, next }) =>
      judged(compare(next, expected), figures),
    );
  const inC = async (): Promise<Outcome> => {
    if (typeof program !== "string") return program;
    writeArrays(folder, { values: trialValues(rows) });
    const { output, failure } = await runProgram(program, [`${TRIAL_DISCOUNT}`, `${duration}`, folder], session.limit);
    return failure ?? judged(compare(readFloats(folder, "next"), expected), { seconds: Number(output) });
  };
  const model = recipe.name;
  return {
    one: await session.measure({ model, method: "kernel, one thread" }, inChild("kernelSweep", 1)),
    two: await session.measure({ model, method: "kernel, two threads" }, inChild("kernelSweep", 2)),
    plain: await session.measure({ model, method: "plain JavaScript", foreign: true }, inChild("plainSweep")),
    c: await session.measure({ model, method: "C", foreign: true }, inC),
  };
}
