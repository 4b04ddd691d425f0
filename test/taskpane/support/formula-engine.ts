/** Evaluates the simulated workbook with HyperFormula, whose XVA functions are our `cells`. */
import {
  CellError,
  EmptyValue,
  ErrorType,
  FunctionPlugin,
  HyperFormula,
  SimpleRangeValue,
} from "hyperformula";
import { cells } from "../../../src/cells/index";
import { BLANKS } from "../../office/harness";
import { Range } from "./range";

/** The tables that formulas gave, by "sheet,row,column". */
const tables = new Map();
const answers = new Map();
/** That of the workbook which is being calculated. */
let platform;
let inName = false;

function plain(value, blank = null) {
  if (value instanceof SimpleRangeValue)
    return value.data.map((row) => row.map((cell) => plain(cell, blank)));
  // A percentage comes wrapped with its format.
  return value === EmptyValue ? blank : (value?.val ?? value);
}

class Plugin extends FunctionPlugin {
  static implementedFunctions = {
    ...Object.fromEntries(Object.keys(cells).map((name) => [`XVA.${name}`, { method: "xva" }])),
    SPILLED: { method: "spilled" },
  };

  xva({ procedureName, args }, state) {
    if (inName) return new CellError(ErrorType.VALUE, "The API cannot call a custom function.");
    if (platform === "web" && args.some(({ type }) => type === "COLUMN_RANGE")) {
      return new CellError(ErrorType.ERROR, "#CALC!");
    }
    const values = args.map((argument) =>
      argument.type === "EMPTY" ? null : plain(this.evaluateAst(argument, state), BLANKS[platform]),
    );
    const error = values.flat(2).find((value) => value instanceof CellError);
    if (error) return error;
    const key = JSON.stringify([procedureName, values]);
    try {
      if (!answers.has(key)) answers.set(key, cells[procedureName.slice(4)](...values));
      const answer = answers.get(key);
      return Array.isArray(answer) ? SimpleRangeValue.onlyValues(answer) : answer;
    } catch (failure: any) {
      return new CellError(ErrorType.VALUE, failure.message);
    }
  }

  /** HyperFormula must know a table's size beforehand, so tables are kept here and spilled by us. */
  spilled({ args }, state) {
    const value = this.evaluateAst(args[0], state);
    if (!(value instanceof SimpleRangeValue)) return value;
    const { sheet, row, col } = state.formulaAddress;
    tables.set(`${sheet},${row},${col}`, plain(value));
    return value.data[0][0];
  }
}

const names = Object.keys(Plugin.implementedFunctions).map((name) => [name, name]);
HyperFormula.registerFunctionPlugin(Plugin as any, { enGB: Object.fromEntries(names) });

const wrapped = (formula) => `=SPILLED(${formula.slice(1)})`;

function contentOf(cell) {
  if (cell?.formula) return wrapped(cell.formula);
  return typeof cell?.value === "string" ? `'${cell.value}` : (cell?.value ?? null);
}

function build(workbook, probe?) {
  tables.clear();
  [platform, inName] = [workbook.platform, probe !== undefined];
  // A name sees the values that cells already have.
  const read = inName ? (cell) => contentOf({ value: cell?.value }) : contentOf;
  const sheets = workbook.sheets.map((sheet) => [
    sheet.Name,
    Range.around(sheet, [[0, 0], ...sheet.places()])!.map(read),
  ]);
  const anchored = ({ Address }) => `=${Address.replace(/([A-Z]+)(\d+)(?=:|$)/g, "$$$1$$$2")}`;
  const defined = [
    ...workbook.Names.all.map(({ Name, target }) => [
      Name,
      target instanceof Range ? anchored(target) : target,
    ]),
    ["TRUE", "=TRUE()"],
    ["FALSE", "=FALSE()"],
  ];
  return HyperFormula.buildFromSheets(
    { ...Object.fromEntries(sheets), ...(probe && { probe: [[wrapped(probe)]] }) },
    { licenseKey: "gpl-v3", smartRounding: false, dateFormats: [] },
    defined.map(([name, expression]) => ({ name, expression })),
  );
}

export function evaluateName(workbook, formula) {
  const sheet = workbook.sheets.length;
  const value: any = build(workbook, formula).getCellValue({
    sheet,
    row: 0,
    col: 0,
  });
  return tables.get(`${sheet},0,0`) ?? value?.value ?? value;
}

function spill(anchor: Range, cell, table) {
  const area = anchor.GetResizedRange(table.length - 1, table[0].length - 1);
  const others = area
    .map((other) => other)
    .flat()
    .slice(1);
  if (others.some((other) => other && other.spilledFrom?.local !== anchor.local)) {
    return Object.assign(cell, { value: "#SPILL!", error: `${area.local} is not empty` });
  }
  cell.spill = area;
  area.map((_, key, i, j) => {
    if (i + j > 0) anchor.Worksheet.cells.set(key, { value: table[i][j], spilledFrom: anchor });
  });
}

/** Gives each formula its value, and lists the errors. A second pass reads what the first spilled. */
export function recalculate(workbook): string[] {
  let errors: string[] = [];
  for (let pass = 0; pass < 2; pass++) {
    const engine = build(workbook);
    errors = [];
    workbook.sheets.forEach((sheet, index) => {
      for (const [row, col] of sheet.places()) {
        const cell = sheet.cells.get(`${row},${col}`);
        if (!cell.formula) continue;
        const anchor = new Range(sheet, row, col);
        const value: any = engine.getCellValue({ sheet: index, row, col });
        Object.assign(cell, {
          value: value?.value ?? value ?? 0,
          error: value?.value && `${value.value} ${value.message}`,
        });
        const table = tables.get(`${index},${row},${col}`);
        if (table) spill(anchor, cell, table);
        if (cell.error) errors.push(`${anchor.Address}: ${cell.error}`);
      }
    });
  }
  return errors;
}
