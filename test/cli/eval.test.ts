import { readdirSync, truncateSync } from "node:fs";
import { join } from "node:path";
import AdmZip from "adm-zip";
import writeXlsx from "write-excel-file/node";
import { cells } from "../../src/cells/index";
import { MOST_FILE_BYTES } from "../../src/files/limits";
import { folderWith } from "./command";
import { workbookOf } from "./xlsx/build";

const TRADES = [
  ["id", "underlying", "type", "strike", "maturity", "quantity"],
  ["007", "Société", "call", 105.5, "2028-03-15", 1000],
  ["=1+1", "Société", "forward", 101.125, "2029-01-05", -2500],
];
const MARKET = [
  ["underlying", "spot", "vol", "dividend"],
  ["Société", 100.5, 0.25, 0.015],
];
const OPTIONS = "asOf=2026-12-21";
const FORMULA = `=XVA.NET_ALLOCATION(Trades,FX1,0.03,0.02,0.4,,,,,,"${OPTIONS}")`;
const EXPECTED = cells.NET_ALLOCATION(TRADES, MARKET, 0.03, 0.02, 0.4, ...Array(5), OPTIONS);

const csv = (rows: unknown[][]) => rows.map((row) => `${row.join()}\n`).join("");
const CLEAN = { "trades.csv": csv(TRADES), "market.csv": csv(MARKET) };
const TABLES = ["--table", "trades=trades.csv", "--table", "FX1=market.csv"];

function xlsx(sheets: Record<string, any[][]>) {
  const dated = (cell: any) => (/^\d{4}-/.test(cell) ? new Date(cell) : cell);
  return writeXlsx(
    Object.entries(sheets).map(([sheet, rows]) => ({
      sheet,
      data: rows.map((row) => row.map(dated)),
      dateFormat: "dd/mm/yyyy",
    })),
  ).toBuffer();
}

function resultOf(files: Record<string, string | Uint8Array>, ...args: string[]) {
  const { stdout, stderr, status } = folderWith(files).run(FORMULA, "--json", ...args);
  return status === 0 ? JSON.parse(stdout) : stderr;
}

describe("gives the result of the cell function", () => {
  test("on CSV files", () => {
    expect(EXPECTED.slice(1, 3).map(([id]) => id)).toEqual(["007", "=1+1"]);
    expect(resultOf(CLEAN, ...TABLES)).toEqual(EXPECTED);
  });

  test("on a file as German Excel saves it, and says which code page it assumed", () => {
    const german = `sep=;\r\nid;underlying;type;strike;maturity;quantity\r
007;Société;call;105,50;15.03.2028;1.000\r\n=1+1;Société;forward;101,125;05.01.2029;-2.500\r\n`;
    const files = { ...CLEAN, "trades.csv": Buffer.from(german, "latin1") };
    const { stdout, stderr } = folderWith(files).run(FORMULA, "--json", ...TABLES);
    expect(JSON.parse(stdout)).toEqual(EXPECTED);
    expect(stderr).toMatch(/trades.csv was read as Windows-1252/);
  });

  test("on a workbook's sheets", async () => {
    const book = await xlsx({ Notes: [["a"]], TRADES, "FX 1": MARKET });
    expect(resultOf({ book }, "--workbook", "book")).toEqual(EXPECTED);
  });

  test("on a table that takes the place of a sheet", async () => {
    const files = {
      book: await xlsx({ Trades: [["old"]], FX1: MARKET }),
      lone: await xlsx({ Sheet1: TRADES, Sheet2: [[null]] }),
    };
    expect(resultOf(files, "--workbook", "book", "--table", "Trades=lone")).toEqual(EXPECTED);
  });

  test("on a sheet that holds German numbers as text", async () => {
    const german = TRADES.map((row) =>
      row.map((cell) => (typeof cell === "number" ? cell.toLocaleString("de-DE") : cell)),
    );
    const book = await xlsx({ Trades: german, FX1: MARKET });
    expect(resultOf({ book }, "--workbook", "book")).toEqual(EXPECTED);
  });
});

describe("refuses", () => {
  const text = (value: unknown) => `<c t="str"><v>${value}</v></c>`;

  test.each([
    ['<c t="e"><v>#N/A</v></c>', /market row 2: dividend is "#N\/A"/],
    ["<c><f>1%</f></c>", /market row 2: dividend.*saved without its value/],
  ])("a dividend of %s, which would otherwise be a blank", (cell, message) => {
    const [header, row] = [MARKET[0], MARKET[1].slice(0, 3)].map((x) => x.map(text).join(""));
    const market = workbookOf(`<row>${header}</row><row>${row}${cell}</row>`);
    expect(resultOf({ ...CLEAN, "market.csv": market }, ...TABLES)).toMatch(message);
  });

  test("a table that was not given, or cannot be read", async () => {
    expect(resultOf(CLEAN)).toMatch(/"Trades" is not the name of a table. Give it with --table/);
    expect(resultOf(CLEAN, ...TABLES.slice(2))).toMatch(/The tables are FX1/);
    expect(resultOf({}, ...TABLES)).toMatch(/Cannot read trades.csv: there is no such file/);
    const old = Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1);
    expect(resultOf({ old }, "--workbook", "old")).toMatch(/is an .xls file, or has a password/);
    const two = await xlsx({ Old: TRADES, New: TRADES });
    expect(resultOf({ two }, "--table", "Trades=two")).toMatch(/one of Old and New/);
  });

  test("a file past the limit", () => {
    const { cwd, run } = folderWith(CLEAN);
    truncateSync(join(cwd, "trades.csv"), MOST_FILE_BYTES + 1);
    expect(run(FORMULA, ...TABLES).stderr).toMatch(/trades.csv is larger than the limit of 64 MB/);
  });
});

describe("--out", () => {
  test("writes CSV with every digit", () => {
    const { run, read } = folderWith(CLEAN);
    expect(run(FORMULA, ...TABLES, "--out", "a.csv").stdout).toMatch(/^Wrote \d rows to a.csv/);
    const lines = EXPECTED.map((row) => `${row.join().replace("=1+1", `"'=1+1"`)}\r\n`);
    expect(String(read("a.csv"))).toBe(lines.join(""));
  });

  test("writes xlsx with numbers as numbers, and text as text", () => {
    const { run, read } = folderWith(CLEAN);
    run(FORMULA, ...TABLES, "--out", "a.xlsx");
    expect(new AdmZip(read("a.xlsx")).readAsText("xl/worksheets/sheet1.xml")).not.toMatch(/<f\b/);
    const back = JSON.parse(run("=Result", "--workbook", "a.xlsx", "--json").stdout);
    expect(back).toEqual(EXPECTED.map((row) => row.map((cell) => (cell === 0 ? "0" : cell))));
  });

  test("overwrites only with --force, only on success, and never an input", () => {
    const { cwd, run, read } = folderWith({ ...CLEAN, "a.csv": "mine" });
    const refusal = { status: 1, stderr: expect.stringMatching(/Add --force/) };
    expect(run("=1+1", "--out", "a.csv")).toMatchObject(refusal);
    expect(run("=1/0", "--out", "a.csv", "--force").status).toBe(1);
    expect(String(read("a.csv"))).toBe("mine");
    expect(run("=1", ...TABLES, "--out", "./trades.csv", "--force").stderr).toMatch(/is an input/);
    expect(run("=1+1", "--out", "a.csv", "--force").status).toBe(0);
    expect(String(read("a.csv"))).toBe("2\r\n");
    expect(readdirSync(cwd).sort()).toEqual(["a.csv", "market.csv", "trades.csv"]);
  });

  test("is checked before the formula is run", () => {
    expect(folderWith({}).run("=1/0", "--out", "no/a.csv").stderr).toMatch(/Cannot write no\/a/);
  });
});
