import fc from "fast-check";
import { cells } from "../../src/cells";
import { readNumber } from "../../src/cells/values/number";
import { MOST_FILE_BYTES, MOST_ROWS } from "../../src/files/limits";
import { type CsvOptions, readCsv } from "../../src/files/read-csv";
import { writeCsv } from "../../src/files/write-csv";

const read = (content: string | Uint8Array, options?: CsvOptions) =>
  readCsv(Buffer.from(content), "a.csv", options).rows;

const ROWS = [
  ["id", "name", "quantity"],
  ["007", "Müller € “A”", "0"],
  ["1E5", "", "-25"],
];
const delimited = (delimiter: string, end = "\n") =>
  ROWS.map((row) => row.join(delimiter) + end).join("");
const CLEAN = delimited(",");
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const CODE_PAGE = Buffer.from(CLEAN.replace("€ “A”", "\x80 \x93A\x94"), "latin1");

test.each([
  ["plain", CLEAN],
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16 with tabs", utf16(`\ufeff${delimited("\t", "\r\n")}`)],
  ["UTF-16, big-endian", utf16(`\ufeff${CLEAN}`).swap16()],
  ["UTF-16 without a mark", utf16(CLEAN)],
  ["Windows-1252", CODE_PAGE],
  ["semicolons", delimited(";", "\r\n")],
  ["bars", delimited("|")],
  ["a declared delimiter", `\ufeffsep=;\r\n${delimited(";")}`],
  ["a declared delimiter that is unusual", `"sep=~"\n${delimited("~")}`],
  ["the line ends of old Macs", delimited(",", "\r")],
  ["mixed line ends", CLEAN.replace("\n", "\r\n")],
  ["blank rows and Ctrl+Z at the end", `${CLEAN},,\n\n\x1a`],
  ["an id guarded as a formula", CLEAN.replace("007", '="007"')],
  ["quotes round every field", CLEAN.replace(/[^,\n]+/g, '"$&"')],
])("%s gives the same rows", (_, content) => {
  expect(read(content)).toEqual(ROWS);
});

test("a code page is assumed only for want of Unicode and of a given one", () => {
  const polish = Buffer.from("Z\xb3oty", "latin1");
  const encoding = "windows-1250";
  expect(readCsv(CODE_PAGE, "a.csv").assumedCodePage).toBe(true);
  expect(readCsv(Buffer.from(CLEAN), "a.csv").assumedCodePage).toBe(false);
  expect(readCsv(polish, "a.csv", { encoding })).toEqual({
    rows: [["Złoty"]],
    assumedCodePage: false,
  });
  expect(read(CLEAN, { encoding })).toEqual(ROWS);
});

test.each([
  ["1;0,006\n3;0,011", ["3", "0,011"]],
  ["Quotes, mid, close\ntenor;spread\n3;0,011", ["3", "0,011"]],
  ["tenor,note\n3,a;b;c", ["3", "a;b;c"]],
  ['tenor,note\n3,"a, ""b""\r\nc"', ["3", 'a, "b"\nc']],
  ["tenor,note\n3", ["3", ""]],
  ["tenor,spread\n1,2,\n3,4,", ["3", "4", ""]],
  ["spot\n1.125", ["1.125"]],
])("%j ends with the row %j", (text, row) => {
  expect(read(text).at(-1)).toEqual(row);
});

describe("a number with one mark and three digits after it", () => {
  const last = (text: string, options?: CsvOptions) =>
    readNumber(read(text, options).at(-1)!.at(-1), "x");

  test.each([
    ["a;b\n12,5;1.000", 1000],
    ["a;b\n12,5;-1,125", -1.125],
    ["a;b\n12,5;1,125%", 0.01125],
    ["a;b\n12,5;(2.500)", -2500],
    ["a;b\n12.5;1.125", 1.125],
    ["a\tb\n12.5\t1,000", 1000],
    ['a,b\n12.5,"1,000"', 1000],
    ["a,b\n12,1.125", 1.125],
    ["a;b\n1.1;1.250.000\n1.2;1.000", 1000],
  ])("in %j is %d", (text, value) => {
    expect(last(text)).toBe(value);
  });

  test("keeps its reading in a function, beside decimal commas", () => {
    const quotes = read("time;discount\n0,5;0,99\n1,125;0,97");
    expect(cells.PRICE(0, 1, 1.125, 0, quotes, "put")).toBeCloseTo(0.97, 12);
  });

  test.each(["a;b\n12;1.125", "a\tb\n12\t1,125", 'a,b\n12,"1,125"', 'a,b\n"1,2",1.125'])(
    "in %j is refused, until the mark is given",
    (text) => {
      expect(() => last(text)).toThrow(/could be (1\.125 or 1125|1125 or 1\.125)/);
      const readings = [last(text, { decimal: "point" }), last(text, { decimal: "comma" })];
      expect(readings).toEqual(text.includes("1.125") ? [1.125, 1125] : [1125, 1.125]);
    },
  );
});

test.each([
  ["an unquoted thousand", "id,quantity\nA,5\nB,1,000", /row 3 has 3 fields, but the header has 2/],
  ["one before a blank", "id,quantity,note\nA,5,\nB,1,000,", /row 3 has 4 fields/],
  ["an open quote", 'id,name\n1,"Acme\n2,Bolt', /row 2 has an unmatched quote/],
  ["nothing", "\ufeff\r\n", /a.csv is empty/],
  ["binary data", Uint8Array.of(0x89, 0x50, 0, 0, 1, 2), /is not text/],
  ["broken UTF-8", Uint8Array.of(0xef, 0xbb, 0xbf, 0xfc), /is not utf-8 text/],
])("%s is refused", (_, content, message) => {
  expect(() => read(content)).toThrow(message);
});

test("a file past a limit is refused", () => {
  expect(() => readCsv(new Uint8Array(MOST_FILE_BYTES + 1), "a.csv")).toThrow(/64 MB/);
  expect(() => read("\n".repeat(MOST_ROWS + 1))).toThrow(/1,048,576 rows/);
  expect(() => read(",".repeat(5000) + "\n1".repeat(5000))).toThrow(/20,000,000 cells/);
});

describe("writing", () => {
  test("keeps every digit, and guards text that a spreadsheet would run", () => {
    const row = [-1 / 3, true, "=1+1", "+A", "-B", "@C", "=D\nE", "007"];
    expect(writeCsv([row])).toBe(
      `-0.3333333333333333,TRUE,"'=1+1","'+A","'-B","'@C","'=D\nE",007\r\n`,
    );
  });

  test("marks text that is not ASCII, for Excel", () => {
    expect(writeCsv([["€"]])).toBe("\ufeff€\r\n");
  });

  test("gives a file that reads back the same", () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab é€=+-@,;"\n'), maxLength: 6 });
    const number = fc.double({ noNaN: true, noDefaultInfinity: true });
    const table = fc.array(fc.tuple(text, number, number), { minLength: 1 });
    const property = fc.property(table, (body) => {
      const rows = [["id", "V", "CVA"], ...body];
      expect(read(writeCsv(rows))).toEqual(rows.map((row) => row.map(String)));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
