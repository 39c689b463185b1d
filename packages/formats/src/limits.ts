/** Sizes of files past which mdpkit answers `too-large`. Those of models are core's `limits`. */
export const fileLimits = Object.freeze({
  /** CSV, PRISM and DRN files, which are streamed. */
  streamedBytes: 8_000_000_000,
  /** Standard input, which is kept so that it can be read twice. */
  pipedBytes: 2_000_000_000,
  /** JSON and Cassandra files, and a workbook once unpacked, which are read whole. */
  wholeBytes: 256_000_000,
  /** The characters in one line or cell of a streamed file. */
  lineLength: 16_000_000,
  /** The rows of a table that is not a model. */
  tableRows: 2_000_000,
  /** The transitions that a few wildcards of a Cassandra file may stand for. */
  wildcardEntries: 50_000_000,
  drawnStates: 200,
  drawnTransitions: 2_000,
});
