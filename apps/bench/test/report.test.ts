import { parseHTML } from "linkedom";
import { expect, it } from "vitest";
import { fastest } from "../src/measure/peer.js";
import { geometricMean, timeRatio } from "../src/ratios.js";
import { suiteMarkdown } from "../src/report/markdown.js";
import { resultsPage } from "../src/report/page.js";
import { faultsOf, resultOf } from "../src/results.js";

const took = (seconds) => ({ status: "ok", seconds });
const cutOff = (limit) => ({ status: "cut off", limit });
const resultsWith = (measurements, targets = []) => ({
  formatVersion: 1,
  quick: false,
  setting: {},
  suites: [{ name: "peers", description: "A race", seconds: 0, measurements, targets }],
});

it("counts a run that was cut off as slower than its limit, and no more", () => {
  expect(resultOf({ ...timeRatio(cutOff(3), took(1)), atLeast: 2 })).toBe("met");
  expect(resultOf({ ...timeRatio(cutOff(1.5), took(1)), atLeast: 2 })).toBe("unknown");
  expect(resultOf({ ...timeRatio(cutOff(1.5), took(1)), atMost: 2 })).toBe("unknown");
  expect(resultOf({ ...timeRatio(cutOff(3), took(1)), atMost: 2 })).toBe("missed");
  expect(resultOf({ ...timeRatio(took(1.5), took(1)), atLeast: 2 })).toBe("missed");
  expect(resultOf({ ...timeRatio(took(3), { status: "wrong" }), atLeast: 2 })).toBe("unknown");
});

it("credits a peer with the least time that it may have needed", () => {
  expect(fastest([took(3), { status: "wrong" }, took(1), cutOff(2)])).toEqual(took(1));
  expect(fastest([took(3), cutOff(2)])).toEqual(cutOff(2));
  expect(fastest([{ status: "not installed" }])).toBeUndefined();
});

it("gives a geometric mean only of ratios that are all known", () => {
  const ratios = [timeRatio(took(2), took(1)), timeRatio(cutOff(8), took(1))];
  expect(geometricMean(ratios)).toMatchObject({ figure: expect.closeTo(4), isFloor: true });
  expect(geometricMean([...ratios, timeRatio(undefined, took(1))]).figure).toBeUndefined();
});

it("fails on our own wrong answers and crashes, not on a time or a peer", () => {
  const ours = [{ status: "wrong" }, { status: "failed" }];
  const others = [cutOff(1), { status: "declined" }, { status: "wrong", foreign: true }];
  expect(faultsOf(resultsWith([...others, ...ours]))).toEqual(ours);
});

it("prints Markdown that a plugin's name cannot break", () => {
  const target = { measure: "Speed-up", figure: 12.34, isFloor: true, unit: "×", atLeast: 2, result: "met" };
  const [suite] = resultsWith([{ model: "grid", method: "a|b", ...cutOff(2) }], [target]).suites;
  expect(suiteMarkdown(suite)).toContain("| grid  | a\\|b   | > 2 s |");
  expect(suiteMarkdown(suite)).toContain("| Speed-up | > 12.3×  | ≥ 2×   | met |");
});

it("draws a page that fetches nothing, and on which names stay text", () => {
  const method = "<img src=x onerror=alert(1)>";
  const onCurve = (size) => ({
    model: "m",
    method,
    ...took(size),
    peakBytes: 1e8,
    curve: { series: "s", unit: "Rows", size },
  });
  const { document } = parseHTML(
    resultsPage(resultsWith([{ model: "m", method, ...took(1) }, onCurve(2), onCurve(20)])),
  );
  expect(document.querySelectorAll("figure").length).toBe(3);
  expect(document.querySelectorAll("img, script, link").length).toBe(0);
  expect(document.body.textContent).toContain(method);
});
