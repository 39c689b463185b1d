import { test } from "node:test";
import { checkSolver } from "@mdpkit/plugin-kit";
import plugin from "../dist/index.js";

test("the solver conforms", () => checkSolver(plugin()));
