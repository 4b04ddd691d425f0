import { version } from "../../package.json";
import { PAPER_FORMULA, xva } from "./command";

const BREAKDOWN = PAPER_FORMULA.replace("CVA", "BREAKDOWN");

test("--help and --version succeed", () => {
  expect(xva(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
  const help = { status: 0, stdout: expect.stringMatching(/eval[^]*serve[^]*site/) };
  expect(xva(["--help"])).toMatchObject(help);
  expect(xva(["site", "--help"])).toMatchObject(help);
});

test.each([
  [[], /No command/],
  [["price"], /"price" is not a command/],
  [["constructor"], /is not a command/],
  [["eval"], /one FORMULA/],
  [["eval", "=1", "+2"], /one FORMULA/],
  [["eval", "=1", "--colour"], /--colour/],
  [["eval", "=1", "--port", "1"], /does not take --port/],
  [["eval", "=1", "--table", "a.csv"], /Trades=a.csv/],
  [["eval", "=1", "--table", "A=a.csv", "--table", "a=b.csv"], /names a twice/],
  [["eval", "=1", "--workbook", "a.xlsx", "--workbook", "b.xlsx"], /given twice/],
  [["eval", "=1", "--out", "a.xls"], /end in .csv or .xlsx/],
  [["eval", "=1", "--out", "a.csv", "--json"], /not both/],
  [["eval", "=1", "--force"], /needs --out/],
  [["eval", "=1", "--threads", "0"], /from 1 to/],
  [["eval", "=1", "--decimal", "dot"], /point or comma/],
  [["eval", "=1", "--encoding", "ansi"], /such as windows-1250/],
  [["serve", "--port", "http"], /whole number/],
  [["serve", "--cert", "a.pem"], /together/],
  [["site", "out"], /needs --url/],
])("the command line %j exits with 2 and says why", (args, message) => {
  expect(xva(args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

describe("eval", () => {
  test("prints a number to at least ten digits, from an operand or from standard input", () => {
    const expected = { status: 0, stdout: expect.stringMatching(/^-0\.05369330655\d*\n$/) };
    expect(xva(["eval", PAPER_FORMULA])).toMatchObject(expected);
    expect(xva(["eval", "-"], `${PAPER_FORMULA}\r\n`)).toMatchObject(expected);
  });

  test("prints a table in columns", () => {
    const lines = xva(["eval", BREAKDOWN]).stdout.trimEnd().split("\n");
    expect(lines).toHaveLength(9);
    expect(lines[2]).toMatch(/^CVA +-0\.0536933065564 +\S+ +closed$/);
    expect(new Set(lines.map(({ length }) => length)).size).toBe(1);
  });

  test("prints JSON with --json", () => {
    const table = JSON.parse(xva(["eval", "--json", BREAKDOWN]).stdout);
    expect(table[0]).toEqual(["Item", "Value", "Error", "Method"]);
    expect(table[1][1]).toBeCloseTo(0.958991807462929, 13);
  });

  test("takes array constants and one function inside another", () => {
    const curve = 'XVA.HAZARD_CURVE({1,"60bp";3,"110bp"},40%,3%)';
    expect(xva(["eval", `=${curve}`]).stdout).toMatch(/1 +0\.01010093/);
    expect(Number(xva(["eval", `=XVA.CVA(12,15,2,25%,3%,${curve},40%)`]).stdout)).toBeLessThan(0);
  });

  test("prints the cell's message for bad input, and exits with 1", () => {
    expect(xva(["eval", "=XVA.PRICE(12,15,2,25,3%)"])).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^sigma.*25% or 0\.25\.\n$/),
    });
  });

  test("keeps a text's control codes from the terminal", () => {
    expect(xva(["eval", '={"a\u001b[2J",1}']).stdout).toBe("a\\x1b[2J  1\n");
  });
});
