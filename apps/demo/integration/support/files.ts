import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";

/** Puterman's two-state example. At a discount of 0.95, s1 is worth −60/7 and s2 −20. */
export const TWO_STATES = `state,action,next,probability,reward
s1,a11,s1,0.5,5
s1,a11,s2,0.5,5
s1,a12,s2,1,10
s2,a21,s2,1,-1
`;

export const SALES = readFileSync(new URL("../../../../examples/sales.csv", import.meta.url), "utf8");

/** The least .xlsx workbook that holds a CSV text's cells. */
export function workbookOf(csv) {
  const schemas = "http://schemas.openxmlformats.org";
  const cell = (text, at) =>
    Number.isNaN(Number(text))
      ? `<c r="${at}" t="inlineStr"><is><t>${text}</t></is></c>`
      : `<c r="${at}"><v>${text}</v></c>`;
  const rows = csv
    .trim()
    .split("\n")
    .map(
      (line, r) =>
        `<row r="${r + 1}">${line
          .split(",")
          .map((text, c) => cell(text, `${"ABCDEFG"[c]}${r + 1}`))
          .join("")}</row>`,
    );
  const main = `xmlns="${schemas}/spreadsheetml/2006/main"`;
  const relations = `${schemas}/officeDocument/2006/relationships`;
  const parts = {
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${relations}"><sheets><sheet name="Model" sheetId="1" r:id="r1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships xmlns="${schemas}/package/2006/relationships"><Relationship Id="r1" Type="${relations}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    "xl/worksheets/sheet1.xml": `<worksheet ${main}><sheetData>${rows.join("")}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
