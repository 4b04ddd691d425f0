/**
 * Finds and runs the formulas that a page of the manual shows. A formula starts with `=XVA.`, in a
 * code block or in backticks. `→ value` after it is its result, and a bare `→` at the end of a
 * block means the table that follows. `<!-- name: Trades -->` names the next table as a range, or
 * else the result of the next formula.
 */
require("./source");
const { cells } = require("../src/cells/index");
const { parseFormula } = require("../src/cells/formula/parse");
const { evaluateNode } = require("../src/cells/formula/evaluate");

const NUMBER = /^([-−]?[\d,]*\.?\d+)(?:e([-−+]?\d+))?(%?)$/;
/** A command line's quotes may stand in place of the backticks. */
const FORMULA = /[`'](=XVA\.\w+\([^`']*)[`']+(?: *→ *(\S*))?|^ *(=XVA\..*?) *(?:→ *(\S*).*)?$/g;

/** A number as a page shows it, and half a unit of its last digit. */
function shownNumber(text) {
  const [, digits, exponent = "0", percent] = NUMBER.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const plain = (part) => part.replace("−", "-").replaceAll(",", "");
  const power = Number(plain(exponent)) - (percent ? 2 : 0);
  const decimals = digits.split(".")[1]?.length ?? 0;
  return { value: Number(`${plain(digits)}e${power}`), margin: 0.5 * 10 ** (power - decimals) };
}

/** The cells of the table that comes next after line `at`, if that is a table. */
function tableAfter(lines, at) {
  const rest = lines.slice(at + 1);
  const first = rest.findIndex((line) => !/^(```)?\s*$/.test(line));
  const length = [...rest, ""].slice(first).findIndex((line) => !line.startsWith("|"));
  return rest
    .slice(first, first + length)
    .filter((_, i) => i !== 1)
    .map((row) => row.split("|").slice(1, -1))
    .map((row) => row.map((cell) => cell.replace(/[`*]/g, "").replace("\\\\", "\\").trim()));
}

/** Each formula with its line, what is shown as its result, and the names defined before it. */
function formulasIn(markdown) {
  const lines = markdown.split(/\r?\n/);
  let names = { XVA_METHOD: "auto", XVA_OPTIONS: "" };
  return lines.flatMap((line, at) => {
    const name = /^<!-- name: (\w+) -->/.exec(line)?.[1];
    if (name) {
      const rows = tableAfter(lines, at).map((row) => row.map((x) => shownNumber(x)?.value ?? x));
      const formula = lines.slice(at).find((next) => next.startsWith("=XVA."));
      names = { ...names, [name]: rows.length > 0 ? rows : { formula, names } };
    }
    return [...line.matchAll(FORMULA)].map((match) => {
      const after = (match[2] ?? match[4])?.replace(/[`*]|[.,;:)]+$/g, "");
      const shown = after === "" ? tableAfter(lines, at) : after;
      return { line: at + 1, formula: match[1] ?? match[3], shown, names };
    });
  });
}

function evaluate({ formula, names }) {
  const lookUp = async ({ source = "A range" }) => {
    if (!Object.hasOwn(names, source))
      throw new Error(`${source} is not a name that this page defines.`);
    return names[source].formula ? evaluate(names[source]) : names[source];
  };
  return evaluateNode(parseFormula(formula), async (name, args) => cells[name](...args), lookUp);
}

module.exports = { evaluate, formulasIn, shownNumber };
