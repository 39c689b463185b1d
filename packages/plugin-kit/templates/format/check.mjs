import { test } from "node:test";
import { checkFormat } from "@mdpkit/plugin-kit";
import plugin from "../dist/index.js";

const sample = {
  files: [{ name: "walk.moves", content: "# plugin-name\nhome walk café -1\ncafé stay café 2\n" }],
  model: {
    states: ["home", "café"],
    choices: [
      { state: "home", action: "walk", reward: -1, next: { café: 1 } },
      { state: "café", action: "stay", reward: 2, next: { café: 1 } },
    ],
  },
};

test("the format conforms", () => checkFormat(plugin(), { samples: [sample] }));
