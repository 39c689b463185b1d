import { writtenChoice } from "@mdpkit/core";
import { bytesSource, readModel } from "@mdpkit/formats";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { choicesOf, formats, read } from "./helpers.js";

const HEADER = "state,action,next,probability,reward\n";
const CLEAN = `${HEADER}café,a,café,0.5,1250.5\ncafé,a,s€,0.5,1250.5\ncafé,b,s€,1,1234\ns€,c,s€,1,-1\n`;
const EXPECTED = [
  ["café", "a", 1250.5, { café: 0.5, "s€": 0.5 }],
  ["café", "b", 1234, { "s€": 1 }],
  ["s€", "c", -1, { "s€": 1 }],
];

test.each(
  Object.entries({
    clean: CLEAN,
    "a mark and Windows line endings": `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`,
    "old Mac line endings": CLEAN.replaceAll("\n", "\r"),
    "shares under a percent sign": CLEAN.replace("probability", "probability (%)"),
    "needless quotation marks": CLEAN.replace(/[^,\n]+/g, '"$&"'),
    "a dash for no cents": CLEAN.replaceAll(",", ";").replaceAll(".", ",").replace("1234", "1.234,-"),
    "a comma after every row": CLEAN.replace(/\d$/gm, "$&,"),
    subtotals: CLEAN.replace("\ns€", "\ncafé Total,,,2,3735\ns€"),
    "Markdown's bars": CLEAN.replace("\n", "\n---,---,---,--:,--:\n").replaceAll(",", " | "),
    tabs: CLEAN.replaceAll(",", "\t"),
    "every cell quoted": CLEAN.replace(/[^,\n]+/g, ' "$&"'),
    "a title, empty rows and columns": `My shop; 2024, draft\n\n${CLEAN.replace(/^(.+)$/gm, ",$1,,\n,,,")}`,
    "decimal commas that show late":
      "sep=;\nFrom;Action;To;Prob;Reward (€)\ncafé;a;café;1/2;1.250,50 €\ncafé;a;s€;50%;1 250,5\ncafé;b;s€;1,000;1.234\ns€;c;s€;1;−1\n",
    "money, another order and notes":
      'note,Reward,next_state,P (%),ACTION,State\nx,"$1,250.50",café,50,a,café\n,"$1,234",s€,100,b,café\n,($1),s€,100,c,s€\n,1250.5,s€,25,a,café\n,1250.5,s€,25%,a,café\n',
  }),
)("reads a table with %s", async (_, text) => {
  const { model } = await read(text);
  expect(choicesOf(model)).toEqual(EXPECTED);
  expect(model.warnings).toEqual([]);
});

test.each(
  Object.entries({
    "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
    "big-endian UTF-16 with no mark": Buffer.from(CLEAN, "utf16le").swap16(),
    "Windows-1252": Buffer.from(CLEAN.replaceAll("€", "\x80"), "latin1"),
    "UTF-8": Buffer.from(CLEAN.replaceAll("\n", "\r\n").replaceAll(",a,", ',"a",')),
  }),
)("reads %s that arrives a byte at a time", async (_, bytes) => {
  const source = {
    name: "m",
    async *chunks() {
      for (const byte of bytes) yield Uint8Array.of(byte);
    },
  };
  expect(choicesOf((await readModel(source, formats)).model)).toEqual(EXPECTED);
});

test("reads the sheet of a workbook that holds the model", async () => {
  const FAILURES = { error: '<c r="E6" t="e"><f>1/0</f><v>#DIV/0!</v></c>', formula: '<c r="E6"><f>2*3</f><v/></c>' };
  const cell = (text, i, row) => FAILURES[text] ?? plainCell(text, i, row);
  const plainCell = (text, i, row) =>
    Number.isNaN(Number(text))
      ? `<c r="${"ABCDE"[i]}${row}" t="inlineStr"><is><t>${text}</t></is></c>`
      : `<c r="${"ABCDE"[i]}${row}"><v>${text}</v></c>`;
  const sheet = (text, merges = []) =>
    `<worksheet><sheetData>${text
      .trim()
      .split("\n")
      .map(
        (line, r) =>
          `<row r="${r + 3}">${line
            .split(",")
            .map((text, i) => (text ? cell(text, i, r + 3) : ""))
            .join("")}</row>`,
      )
      .join(
        "",
      )}</sheetData><mergeCells>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells></worksheet>`;
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const workbook = (text, merges) =>
    bytesSource(
      zipSync({
        "xl/workbook.xml": strToU8(
          `<workbook xmlns:r="${type}"><sheets><sheet name="Old" state="hidden" r:id="r3"/><sheet name="Notes" r:id="r1"/><sheet name="Model" r:id="r2"/></sheets></workbook>`,
        ),
        "xl/_rels/workbook.xml.rels": strToU8(
          `<Relationships>${[1, 2, 3].map((i) => `<Relationship Id="r${i}" Type="${type}/worksheet" Target="worksheets/s${i}.xml"/>`).join("")}</Relationships>`,
        ),
        "xl/worksheets/s3.xml": strToU8(sheet(`${HEADER}s,a,s,1,9`)),
        "xl/worksheets/s1.xml": strToU8(sheet("Read me")),
        "xl/worksheets/s2.xml": strToU8(sheet(text, merges)),
      }),
    );
  expect(choicesOf((await readModel(workbook(CLEAN), formats)).model)).toEqual(EXPECTED);
  const merged = workbook(`${HEADER}café,a,café,0.5,1250.5\n,,s€,0.5,\n,b,s€,1,1234\ns€,c,s€,1,-1`, [
    "A4:A6",
    "B4:B5",
    "E4:E5",
  ]);
  expect(choicesOf((await readModel(merged, formats)).model)).toEqual(EXPECTED);
  for (const failure of Object.keys(FAILURES)) {
    await expect(readModel(workbook(CLEAN.replace("1234", failure)), formats)).rejects.toThrow(/line 6.*"#/);
  }
  await expect(readModel(workbook(CLEAN.replace("1234", "much")), formats)).rejects.toMatchObject({ line: 6 });
});

test("a cost column minimises, and further numbers are named costs", async () => {
  const { model } = await read("state,action,next,prob,cost,lost,note\ns,a,s,1/4,4,8,x\ns,a,t,3/4,8,0,y\n");
  expect([model.objective, model.rewards[0], [...model.costs]]).toEqual(["min", 7, [["lost", Float64Array.of(2, 0)]]]);
  expect(model.warnings).toEqual([expect.stringContaining('"t" appears only as a next')]);
  expect(writtenChoice(model, 0).outcomes.map(({ probability }) => probability)).toEqual(["1/4", "3/4"]);
  const both = await read("state,action,next,prob,cost,reward\ns,a,s,1,4,5\n");
  expect([both.model.objective, both.model.rewards[0], both.model.costs.get("cost")[0]]).toEqual(["max", 5, 4]);
});

test("rates make a continuous-time model", async () => {
  const { model } = await read(
    "state,action,next,rate,cost_rate,busy_rate\nup,run,down,2,3,1\nup,run,up,1,,\ndown,fix,up,5,7,0\n",
  );
  expect([model.time, model.objective, ...model.timing.rewardRates, ...model.timing.costRates.get("busy")]).toEqual([
    "continuous",
    "min",
    3,
    7,
    1,
    0,
  ]);
  expect(choicesOf(model)[0][3]).toEqual({ down: 2, up: 1 });
});

test("counts and logs give probabilities by frequency, and thin choices are reported", async () => {
  const counted = await read("state,action,next,count,reward\ns,a,s,1,4\ns,a,t,3,0\nt,a,t,90,1\n");
  const logged = await read(
    `state,action,next,reward\ns,a,t,0\ns,a,s,4\n${"t,a,t,1\n".repeat(90)}s,a,t,0\ns,a,t,0\n`,
    "log",
    { observations: true },
  );
  for (const { model } of [counted, logged]) {
    expect(choicesOf(model)).toEqual([
      ["s", "a", 1, { s: 0.25, t: 0.75 }],
      ["t", "a", 1, { t: 1 }],
    ]);
    expect(model.warnings).toEqual([expect.stringMatching(/^1 choice rests.*"a" in "s" \(4\)/)]);
  }
});

test.each([
  ["", 1, /empty/],
  [HEADER, 1, /no rows/],
  ["state,action,reward\ns,a,1", 1, /columns state, action, next/],
  ["state,action,next,reward\ns,a,s,1", 1, /--observations/],
  [`${HEADER}s,a,s,0.5,1\ns,a,t,0.4,1`, 2, /sum to 0.9/],
  [`${HEADER}s,a,s,1.5,1\ns,a,t,-0.5,1`, 3, /negative/],
  [`${HEADER}"s\n1",a,s,1,1\ns,a,s,1,NaN`, 4, /"NaN"/],
  [`${HEADER}s,a,s,1,"1,234"`, 2, /ambiguous/],
  ["state;action;next;p;reward\ns;a;s;1;1.234", 2, /ambiguous/],
  ["state\taction\tnext\tp\treward\ns\ta\ts\t1\t1.234", 2, /ambiguous/],
  ["state,action,next,p,reward,note\ns,a,s,1,1,234,\ns,b,s,1,5,", 2, /If 1,234 is one number/],
  [`${HEADER}s,a,s,60,1\ns,a,t,40,1`, 2, /put % in the header/],
  [`${HEADER}s,a,s,1,1\n\nt\nt,a,s,1,1`, 4, /no action and no next/],
  [`${HEADER}s,a,s,1,1\nt;a;s;1;1`, 3, /empty/],
  [`${HEADER}s,a,s,1,1,234`, 2, /6 cells/],
  [`${HEADER}s,a,s,1,1\n"t,a,s,1,1\nu,a,s,1,1`, 3, /never closes/],
  [`${HEADER}s,a,s,0.5,1\n,,t,0.5,1`, 3, /empty/],
  [`${HEADER}s,,s,1,5`, 2, /action is empty/],
  ["state,action,next,rate,reward_rate\ns,a,s,1,1\ns,a,t,1,2", 3, /differ/],
])("refuses %j at its line", async (text, line, message) => {
  await expect(read(text, "m.csv")).rejects.toMatchObject({
    file: "m.csv",
    line,
    message: expect.stringMatching(message),
  });
});

test.each([
  ["state,action,next,p,rewrad\ns,a,s,1,5", /no column named reward.*"rewrad"/],
  [`${HEADER}s,a,s,0.5,5\ns,a,s,0.5,`, /line 3.*counts as 0/],
  ["state,action,next,p,reward,lost\ns,a,s,1,5,1\ns,b,s,1,5,?", /line 3.*"lost" was left out/],
  [`${HEADER}low,a,low,1,1\nLow,b,low,1,2\nTotal,,,2,3`, /"low" and "Low" differ only/],
  [`${HEADER}s,a,s,1`, /line 2.*ends before the column "reward"/],
  [`${HEADER}s,a,s,1,1\n,,,1,1\n\nSource: the accounts`, /line 3.*left out/],
  ["state,action,next,p,reward,done\ns,a,s,1,5,True", /"done" does not end/],
  ["state,action,next,p,revenue,cost\ns,a,s,1,5,2", /cost is minimised.*"revenue"/],
  [`${HEADER}${"s,a,s,0.333,1\n".repeat(3)}`, /rescaled/],
])("warns about %j", async (text, warning) => {
  expect((await read(text)).model.warnings).toEqual([expect.stringMatching(warning)]);
});

test("a comma groups thousands in a count and after a dollar sign, though no other figure shows it", async () => {
  const { model } = await read('state,action,next,count,reward\ns,a,s,"1,000","$2,000"\ns,a,t,3000,0\n');
  expect(choicesOf(model)[0]).toEqual(["s", "a", 500, { s: 0.25, t: 0.75 }]);
});

test("an action may be named null beside a terminal state", async () => {
  expect(choicesOf((await read(`${HEADER}s,null,t,1,5`)).model).map(([, action]) => action)).toEqual(["null", null]);
});
