import { type FormatPlugin, fromJson, type JsonModel, type Model } from "@mdpkit/core";
import fc from "fast-check";
import { namingFaults, requirePlugin } from "../declaration.js";
import {
  attempt,
  type Conformance,
  crashFaults,
  describeError,
  type Fault,
  Findings,
  fault,
  refusalCode,
} from "../findings.js";
import { arbitraryModel } from "../reference/index.js";
import { findFault, type SamplingOptions } from "../sampling.js";
import { differenceOf } from "./difference.js";
import { bytesOf, previewOf, type SampleFile, sourceOf } from "./files.js";

/** A file that the format must read, and the model that it holds. */
export interface FormatSample {
  /** The main file first, and then any that go with it. */
  readonly files: readonly SampleFile[];
  readonly model: JsonModel;
}

export interface FormatCheckOptions extends SamplingOptions {
  /** A format that cannot write needs at least one. */
  readonly samples?: readonly FormatSample[];
}

/** Names that end a cell, a string or a comment in many formats, or take several bytes. */
const AWKWARD: JsonModel = {
  states: ['low, "stock"', "naïve #2 €"],
  choices: [
    { state: 'low, "stock"', action: "wait; see", reward: 1e-7, next: { "naïve #2 €": 1 } },
    { state: "naïve #2 €", action: "go on", reward: -1e21, next: { 'low, "stock"': 0.1, "naïve #2 €": 0.9 } },
  ],
};

const PROSE = "Dear all,\nthe meeting has moved to Thursday.\n";

/**
 * Has a format read the samples, and read back the random models that it writes, whole and a byte at a time. It also
 * checks that it knows its own files, and refuses damaged ones clearly. Throws a `ConformanceError` if it fails.
 */
export async function checkFormat(plugin: FormatPlugin, options: FormatCheckOptions = {}): Promise<Conformance> {
  requirePlugin(plugin, "format");
  const { samples = [] } = options;
  const findings = new Findings(plugin.name);
  findings.add(namingFaults(plugin));
  if (typeof plugin.recognise !== "function" || !plugin.extensions?.every((text) => /^\.[a-z\d]+$/.test(text))) {
    findings.add([fault("declaration", 'It needs `recognise`, and `extensions` in lower case, such as [".csv"].')]);
    return findings.conclude();
  }
  for (const { files, model } of samples) {
    findings.record(await readingFaults(plugin, files, fromJson(model), "values"), `On ${files[0].name}`);
  }
  if (plugin.write) {
    const models = fc.oneof(arbitraryModel(), arbitraryModel({ probabilities: "fraction", rewardScale: 0.1 }));
    const found = await findFault(models, options, (model) => roundTripFaults(plugin, model as JsonModel, findings));
    if (found) findings.add(found.faults, "On a random model", found.input);
    findings.add(await roundTripFaults(plugin, AWKWARD, findings), "On awkward names and figures", AWKWARD);
  }
  if (findings.isClean && findings.passed === 0) {
    findings.add([fault("values", "It read no file, so nothing was checked. Give it samples.")]);
  }
  findings.record(await strangerFaults(plugin), "On a file that holds no model", PROSE);
  return findings.conclude();
}

async function roundTripFaults(plugin: FormatPlugin, json: JsonModel, findings: Findings): Promise<Fault[]> {
  const model = fromJson(json);
  const written = await attempt(() => {
    const { files = [], warnings = [] } = plugin.write?.({ model }, `model${plugin.extensions[0] ?? ""}`) ?? {};
    return { files: files.map(({ name, text }) => ({ name, content: [...text].join("") })), warnings };
  });
  if ("error" in written) {
    if (refusalCode(written)) findings.declined++;
    return [...crashFaults(written)];
  }
  const { files, warnings } = written.value;
  if (files.length === 0) return [fault("round-trip", "it writes no file.")];
  const faults = await readingFaults(plugin, files, model, "round-trip", warnings.length > 0);
  if (faults.length === 0) findings.passed++;
  return faults;
}

/** A format with no place for the objective may lose it, if it `hasWarned`. */
async function readingFaults(
  plugin: FormatPlugin,
  files: readonly SampleFile[],
  want: Model,
  check: "values" | "round-trip",
  hasWarned = false,
): Promise<Fault[]> {
  const sureness = plugin.recognise(previewOf(files[0]));
  if (!(sureness > 0 && sureness <= 1)) {
    return [fault("recognition", `recognise gives ${sureness} for its own file. Give above 0, and at most 1.`)];
  }
  for (const [chunkSize, how] of [
    [undefined, "read"],
    [1, "read a byte at a time"],
  ] as const) {
    const read = await attempt(() => plugin.read(sourceOf(files, chunkSize), {}));
    if ("error" in read) return [fault(check, `${how}, it fails with ${describeError(read.error)}.`)];
    const { model } = read.value;
    const flipped = model.objective !== want.objective && !hasWarned && `its objective is ${model.objective}`;
    const difference = flipped || differenceOf(model, want);
    if (difference) return [fault(check, `${how}, ${difference}.`)];
  }
  const bytes = bytesOf(files[0]);
  for (const share of [0, 0.3, 0.6, 0.9]) {
    const cut = { name: files[0].name, content: bytes.subarray(0, Math.floor(share * bytes.length)) };
    const [crash] = crashFaults(await attempt(() => plugin.read(sourceOf([cut, ...files.slice(1)]), {})));
    if (crash) return [fault("refusals", `cut off after ${cut.content.length} bytes, ${crash.message}`)];
  }
  return [];
}

async function strangerFaults(plugin: FormatPlugin): Promise<Fault[]> {
  const sureness = plugin.recognise(previewOf({ name: "note", content: PROSE }));
  if (!(sureness >= 0 && sureness < 0.5)) return [fault("recognition", `recognise gives ${sureness}. Give 0.`)];
  const read = await attempt(() =>
    plugin.read(sourceOf([{ name: `note${plugin.extensions[0] ?? ""}`, content: PROSE }]), {}),
  );
  return "value" in read ? [fault("refusals", "it finds a model. Refuse it as invalid-file.")] : [...crashFaults(read)];
}
