/** `npm run docs`: writes docs/functions.md from functions.template.md and the source. */
require("./source");
const fs = require("node:fs");
const path = require("node:path");
const { WORK_LIMITS } = require("../src/engine/refusal");
const { LIMITS, showCount } = require("../src/cells/values/limits");
const { CSAS, METHODS, SIDES, TYPES } = require("../src/cells/values/names");
const { describeBounds } = require("../src/cells/values/number");
const { OPTIONS } = require("../src/cells/values/option-table");
const { ARGUMENT_BOUNDS } = require("../src/cells/values/bounds");
const { TABLES } = require("../src/cells/tables/columns");
const { nameKey } = require("../src/cells/values/choices");
const argumentHelp = require("../src/functions/arguments.json");
const { evaluate, formulasIn } = require("./doc-formulas");
const { readMetadata } = require("./metadata");

const REFERENCE = path.join(__dirname, "../docs/functions.md");
const TEMPLATE = path.join(__dirname, "functions.template.md");

/** These change with every tuning of a method, so examples leave them out. */
const ESTIMATES = ["Error", "Difference", "mc", "qmc"];

const code = (names) => names.map((name) => `\`${name}\``).join(", ");

function table([header, ...rows]) {
  const line = (row) => `| ${row.map((cell) => cell.replace(/[|\\]/g, "\\$&")).join(" | ")} |`;
  return [header, header.map(() => "---"), ...rows].map(line).join("\n");
}

function showCell(value, digits) {
  if (typeof value !== "number") return String(value);
  return String(Math.abs(value) < 1e-9 ? 0 : Number(value.toPrecision(digits))).replace("-", "−");
}

/** The other spellings of a name, without the keys that they are matched by. */
function synonymsOf({ spellings }, name) {
  const all = [...spellings.keys()].filter((text) => spellings.get(text) === name);
  return all.filter((text, i) => i > 0 && !all.slice(0, i).map(nameKey).includes(text));
}

function optionRow({ key, kind, unit, bounds, choices, synonyms, help, ...option }) {
  const numbers = [bounds && describeBounds(bounds), unit && `(${unit})`].filter(Boolean).join(" ");
  const values = {
    number: numbers,
    threshold: `${numbers}, or \`none\``,
    choice: choices && code(choices.names),
    text: option.forms,
    date: "a date",
    headings: "headings",
    flag: code(["true", "false"]),
  };
  const readers = option.methods ?? option.functions;
  const notes = [readers && `For ${code(readers)}.`, synonyms[0] && `Also ${code(synonyms)}.`];
  return [
    code([key]),
    values[kind],
    String(option.default),
    [help, ...notes].filter(Boolean).join(" "),
  ];
}

const SECTIONS = {
  contents: (functions) => functions.map(({ id }) => `[${id}](#${id.toLowerCase()})`).join(" · "),
  arguments: () =>
    table([
      ["Argument", "Meaning", "Range"],
      ...Object.entries(argumentHelp).map(([name, help]) => [
        code([name]),
        help,
        name in ARGUMENT_BOUNDS ? describeBounds(ARGUMENT_BOUNDS[name]) : "",
      ]),
    ]),
  options: () => table([["Key", "Values", "Default", "Meaning"], ...OPTIONS.map(optionRow)]),
  names: () =>
    table([
      ["For", "Name", "Also"],
      ...Object.entries({ type: TYPES, csa: CSAS, method: METHODS, side: SIDES }).flatMap(
        ([what, choices]) =>
          choices.names.map((name) => [what, code([name]), synonymsOf(choices, name).join(", ")]),
      ),
    ]),
  columns: () =>
    table([
      ["Table", "Column", "Also", "If none of those is there"],
      ...Object.entries(TABLES).flatMap(([what, { columns }]) =>
        columns.map(({ name, optional, synonyms, fallbacks = [] }) => [
          what,
          code([name]) + (optional ? " (optional)" : ""),
          synonyms.join(", "),
          fallbacks.join(", "),
        ]),
      ),
    ]),
  limits: () =>
    table([
      ["At most", "Of", "For"],
      ...Object.values(LIMITS).map(({ limit, what }) => [showCount(limit), what, "all"]),
      ...Object.values(WORK_LIMITS).map(({ limit, what, methods }) => [
        showCount(limit),
        what,
        code(methods),
      ]),
    ]),
};

function entry({ id, description, parameters }) {
  const list = parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(", ");
  return `### ${id}\n\n\`XVA.${id}(${list})\`\n\n${description} See [arguments](#arguments).`;
}

async function example(found) {
  const result = await evaluate(found);
  const block = (shown) => `\`\`\`\n${found.formula} →${shown}\n\`\`\``;
  if (!Array.isArray(result)) return block(` ${showCell(result, 6)}`);
  const kept = (label) => !ESTIMATES.includes(label);
  const converges = result[0].includes("Order");
  const digits = (j) => (!converges ? 4 : result[0][j] === "Order" ? 2 : 6);
  const rows = result
    .filter(([label]) => kept(label))
    .map((row) => row.flatMap((cell, j) => (kept(result[0][j]) ? showCell(cell, digits(j)) : [])));
  const layout = result[0].every(kept) ? "" : `Columns: ${code(result[0])}.\n\n`;
  return `${layout}${block("")}\n\n${table(rows)}`;
}

/** In the template, `{{CVA}}` is a function's entry, `{{options}}` a section, and a formula an example. */
async function functionReference() {
  const template = fs.readFileSync(TEMPLATE, "utf8");
  const { functions } = readMetadata();
  const lines = template
    .split("\n")
    .map((line) =>
      line.replace(/^{{(\w+)}}$/, (_, name) =>
        name in SECTIONS
          ? SECTIONS[name](functions)
          : entry(functions.find(({ id }) => id === name)),
      ),
    );
  for (const found of formulasIn(template)) {
    if (lines[found.line - 1] === found.formula) lines[found.line - 1] = await example(found);
  }
  return lines.join("\n");
}

if (require.main === module) functionReference().then((text) => fs.writeFileSync(REFERENCE, text));

module.exports = { REFERENCE, functionReference };
