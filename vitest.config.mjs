import { testsIn } from "./tooling/vitest.shared.mjs";

export default testsIn("test");
