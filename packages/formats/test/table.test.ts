import { blobSource, readJson, readTable, textSource } from "@mdpkit/formats";
import { expect, test } from "vitest";

async function plain(text) {
  const { columns, rows } = await readTable(blobSource(new Blob([text])));
  return [columns, ...rows.map(({ cells }) => cells.map((cell) => cell.number ?? (cell.fault ? "?" : cell.text)))];
}

test.each([
  [
    "day,sold\n,(units)\n1,3\n2,4\nTotal,7\n",
    [
      ["day", "sold"],
      [1, 3],
      [2, 4],
    ],
  ],
  [
    "when,what\nday,sold\n1,3\n2,4\n",
    [
      ["day", "sold"],
      [1, 3],
      [2, 4],
    ],
  ],
  ["sold\nclosed\n#N/A\n4\n", [["sold"], ["closed"], ["#N/A"], [4]]],
  ["3\n0\n\n12\n", [[""], [3], [0], [12]]],
  ["Shop 4, weekly\n\nsold\n3\n4\n", [["sold"], [3], [4]]],
  ["sold\n1,5\n2\n2,25\n", [["sold"], [1.5], [2], [2.25]]],
  ["sold\nn/a\n3\n4\n", [["sold"], ["n/a"], [3], [4]]],
  [
    "2024-01-01,3\n2024-01-02,4\n",
    [
      ["", ""],
      ["2024-01-01", 3],
      ["2024-01-02", 4],
    ],
  ],
  [
    "Mon,3\nTue,4\n",
    [
      ["", ""],
      ["Mon", 3],
      ["Tue", 4],
    ],
  ],
  [
    "Sales, north\n;;\n;day;sold\n;1;1.234\n;2;2,5\n",
    [
      ["day", "sold"],
      [1, 1234],
      [2, 2.5],
    ],
  ],
  [
    'day,sold\n1,"1,234"\n2,7\n',
    [
      ["day", "sold"],
      [1, "?"],
      [2, 7],
    ],
  ],
  [
    "name,demand\nA,steady\nB,3\nC,\n",
    [
      ["name", "demand"],
      ["A", "steady"],
      ["B", 3],
      ["C", ""],
    ],
  ],
  [
    "a\tb\n1'200.5\t12,34,567\n(5)\t2.5e-1\n",
    [
      ["a", "b"],
      [1200.5, 1234567],
      [-5, 0.25],
    ],
  ],
])("reads %j", async (text, expected) => {
  expect(await plain(text)).toEqual(expected);
});

test("rows keep their lines", async () => {
  expect((await readTable(textSource('a,b\n\n"x\ny",1\nz,2\n'))).rows.map(({ line }) => line)).toEqual([3, 5]);
});

test("JSON may have a mark, comments and Python's infinities, and any key is only a key", async () => {
  const value = await readJson(textSource('\ufeff/* costs */ {"__proto__": [-Infinity, 1e2,], "b": "\\u00e9\\\\"}'));
  expect(Object.entries(value)).toEqual([
    ["__proto__", [-Infinity, 100]],
    ["b", "é\\"],
  ]);
});

test("a closing total needs no label, but must be the sum", async () => {
  const sold = async (last) => (await plain(`day,sold\nMon,3\nTue,4\nWed,5\n,${last}\n`)).map(([, cell]) => cell);
  expect(await sold(12)).toEqual(["sold", 3, 4, 5]);
  expect(await sold(6)).toEqual(["sold", 3, 4, 5, 6]);
});
