/**
 * The public interface, as lists that may grow at their end and never otherwise change.
 * `npm run record` adds what is new to test/interface.json, and refuses any other change.
 */
require("./source");
const fs = require("node:fs");
const path = require("node:path");
const ts = require("typescript");
const names = require("../src/cells/values/names");
const { OPTIONS } = require("../src/cells/values/option-table");
const { TABLES } = require("../src/cells/tables/columns");
const { COMMANDS } = require("../src/cli/commands");
const { evaluate, formulasIn } = require("./doc-formulas");
const { REFERENCE } = require("./function-reference");
const { readMetadata } = require("./metadata");

const ROOT = path.join(__dirname, "..");
const RECORD = path.join(ROOT, "test/interface.json");

/** The first cells of these tables name their rows, which formulas look up by position. */
const NAMED_ROWS = ["Item", "Greek"];

/** Types count too, so this asks the compiler. */
function exportedNames() {
  const entry = path.join(ROOT, "src/index.ts");
  const program = ts.createProgram([entry], {
    module: ts.ModuleKind.Preserve,
    types: [],
    noLib: true,
  });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(entry));
  return checker.getExportsOfModule(module).map(({ name }) => name);
}

/** The layouts of the tables that the reference's examples give. */
async function tableLayouts() {
  const layouts = {};
  for (const found of formulasIn(fs.readFileSync(REFERENCE, "utf8"))) {
    const result = await evaluate(found);
    if (!Array.isArray(result)) continue;
    const name =
      /\w+(?=\()/.exec(found.formula)[0] + (/summary/.test(found.formula) ? " summary" : "");
    layouts[`columns of ${name}`] = result[0].filter((cell) => typeof cell === "string");
    if (NAMED_ROWS.includes(result[0][0]))
      layouts[`rows of ${name}`] = result.slice(1).map(([x]) => x);
  }
  return layouts;
}

/** In `ordered` a position is part of the promise. In `named` only presence is. */
async function currentInterface() {
  const { functions } = readMetadata();
  const manifest = fs.readFileSync(path.join(ROOT, "manifest.xml"), "utf8");
  const lists = (prefix, entries) =>
    Object.fromEntries(entries.map(([name, list]) => [`${prefix} ${name}`, list]));
  const spell = ({ name, optional }) => (optional ? `[${name}]` : name);
  const choices = { type: names.TYPES, csa: names.CSAS, method: names.METHODS, side: names.SIDES };
  const optionChoices = OPTIONS.filter((option) => option.choices).map((o) => [o.key, o.choices]);
  return {
    ordered: {
      "manifest id": [/<Id>(.*)<\/Id>/.exec(manifest)[1]],
      namespace: [/"Functions.Namespace" DefaultValue="(.*)"/.exec(manifest)[1]],
      ...lists(
        "arguments of",
        functions.map(({ id, parameters }) => [id, parameters.map(spell)]),
      ),
      ...(await tableLayouts()),
    },
    named: {
      "option keys": OPTIONS.map(({ key }) => key),
      ...lists(
        "choices of",
        [...Object.entries(choices), ...optionChoices].map(([key, { names }]) => [key, names]),
      ),
      ...lists(
        "input columns of",
        Object.entries(TABLES).map(([key, { columns }]) => [key, columns.map(({ name }) => name)]),
      ),
      ...lists(
        "flags of command",
        Object.entries(COMMANDS).map(([key, { flags }]) => [key, flags]),
      ),
      exports: exportedNames().sort(),
    },
  };
}

/** What `current` has removed from or moved in `recorded`, in words. */
function breakingChanges(recorded, current) {
  return ["ordered", "named"].flatMap((kind) =>
    Object.entries(recorded[kind]).flatMap(([what, list]) => {
      const now = current[kind][what];
      if (!now) return [`${what}: removed`];
      return list.flatMap((item, i) => {
        if (!now.includes(item)) return [`${what}: ${item} was removed`];
        return kind === "ordered" && now[i] !== item ? [`${what}: ${item} was moved`] : [];
      });
    }),
  );
}

async function record() {
  const current = await currentInterface();
  const broken = breakingChanges(JSON.parse(fs.readFileSync(RECORD, "utf8")), current);
  if (broken.length > 0) throw new Error(`Workbooks depend on these:\n${broken.join("\n")}`);
  const oneLine = (_, items) => `[${items.replace(/\n */g, " ")}]`;
  const json = JSON.stringify(current, null, 2).replace(/\[\n *([^]*?)\n *\]/g, oneLine);
  fs.writeFileSync(RECORD, `${json}\n`);
}

if (require.main === module) void record();

module.exports = { breakingChanges, currentInterface };
