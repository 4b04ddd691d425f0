import { UNCALCULATED } from "../../../src/cli/xlsx/sheet";
import { openWorkbook } from "../../../src/cli/xlsx/workbook";
import { MOST_UNZIPPED_BYTES } from "../../../src/files/limits";
import { workbookOf } from "./build";

// saxen exports only its ES module, which Jest cannot load. This is the same code as CommonJS.
jest.mock("saxen", () => jest.requireActual("../../../node_modules/saxen/dist/index.cjs"));

const read = (bytes: Buffer) => openWorkbook(bytes, "a.xlsx").get("Data")!();
const readRow = (cells: string, parts = {}) => read(workbookOf(`<row>${cells}</row>`, parts))[0];

test.each([
  ["<c><v>0.30000000000000004</v></c>", 0.1 + 0.2],
  ['<c t="b"><v>1</v></c>', true],
  ['<c t="inlineStr"><is><t>007</t></is></c>', "007"],
  ['<c t="str"><f>A2</f><v>a &amp;lt; &#x1F600;&#233;_x000D_</v></c>', "a &lt; 😀é\r"],
  ['<x:c t="d"><x:v>2027-03-15T00:00:00</x:v></x:c>', "2027-03-15T00:00:00"],
  ['<c t="e"><f>NA()</f><v>#N/A</v></c>', "#N/A"],
  ["<c><v>0</v></c>", "0"],
  ["<c><f>Z9</f><v>0</v></c>", 0],
  ["<c><f>1+1</f></c>", UNCALCULATED],
  ["<c><f>1+1</f><v/></c>", UNCALCULATED],
  ['<c t="str"><f>""</f><v></v></c>', ""],
])("%s is %j", (cell, value) => {
  expect(readRow(`${cell}<c><v>1</v></c>`)).toEqual([value, 1]);
});

test("a library's 0 for a formula is not taken for its value", () => {
  const settings = '<calcPr fullCalcOnLoad="1"/>';
  expect(readRow("<c><f>1+1</f><v>0</v></c>", { settings })).toEqual([UNCALCULATED]);
});

test("a shared string is its runs, without their phonetic guides", () => {
  const strings = `<si><t/></si>
    <si> <r><t>東</t></r> <r><t xml:space="preserve"> </t></r><r><t>京</t></r><rPh><t>ト</t></rPh></si>`;
  expect(readRow('<c t="s"><v>1</v></c>', { strings })).toEqual(["東 京"]);
});

test.each([
  ["1", 1462],
  ["true", 1462],
  ["false", 0],
])('with date1904="%s", dates alone move by %d days', (flag, days) => {
  const cells = [0, 1, 2, 3].map((style) => `<c s="${style}"><v>45000</v></c>`).join("");
  const settings = `<workbookPr date1904="${flag}"/>`;
  expect(readRow(cells, { settings })).toEqual([45000, 45000 + days, 45000 + days, 45000]);
});

test("cells keep their places, and formatted blanks add none", () => {
  const rows = `<row r="2"><c r="B2"><v>1</v></c><c><v>2</v></c></row>
    <row><c r="A3"><v>3</v></c></row><row r="1048576"><c r="XFD1048576" s="1"/></row>`;
  expect(read(workbookOf(rows))).toEqual([
    ["", "", ""],
    ["", 1, 2],
    [3, "", ""],
  ]);
});

describe("a workbook is refused", () => {
  /** Sets a field of the sheet's entry in the archive's directory. */
  function withField(offset: number, value: number) {
    const bytes = workbookOf("<row><c><v>1</v></c></row>".repeat(1000));
    bytes.writeUInt32LE(value, bytes.lastIndexOf("xl/worksheets/one.xml") - 46 + offset);
    return bytes;
  }
  const UNZIPPED_SIZE = 24;

  test("if it unzips past the limit, or past the size that it declares", () => {
    expect(() => read(withField(UNZIPPED_SIZE, MOST_UNZIPPED_BYTES + 1))).toThrow(/256 MB/);
    expect(() => read(withField(UNZIPPED_SIZE, 100))).toThrow(/damaged/);
  });

  test("if one far cell would make a huge table", () => {
    const far = workbookOf('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>');
    expect(() => read(far)).toThrow(/a.xlsx sheet Data: the limit is 20,000,000 cells/);
  });

  test.each([
    ["it is cut short", workbookOf("").subarray(0, 400)],
    ["its XML is broken", workbookOf("<row><c></row>")],
    ["a shared string is missing", workbookOf('<row><c t="s"><v>5</v></c></row>')],
    ["it is text", Buffer.from("a,b")],
  ])("if %s", (_, bytes) => {
    expect(() => read(bytes)).toThrow(/a.xlsx is damaged, or is not an xlsx workbook/);
  });
});
