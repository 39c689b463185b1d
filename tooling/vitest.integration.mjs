import { testsIn } from "./vitest.shared.mjs";

// These tests install packages and start servers, so they run one file at a time and get longer.
export default testsIn("integration", { maxWorkers: 1, testTimeout: 300_000, hookTimeout: 300_000 });
