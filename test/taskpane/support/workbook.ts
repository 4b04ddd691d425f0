/** A workbook for the pane to talk to: cells, spills, names, tables, charts and protection. */
import { evaluateName, recalculate } from "./formula-engine";
import { Range } from "./range";
import { ExcelError, richApi } from "./rich-api";

const same = (a, b) => a.toLowerCase() === b.toLowerCase();

function found(item) {
  if (!item) throw new ExcelError("ItemNotFound");
  return item;
}

class Fill {
  colour?: string;
  Clear = () => void (this.colour = "none");
  SetSolidColor = (colour) => void (this.colour = colour);
}

class Series {
  x?: Range;
  points: any[] = [];
  Format = { Fill: new Fill() };
  Points = { GetItemAt: (i) => (this.points[i] ??= { Format: { Fill: new Fill() } }) };
  SetValues = (range) => void (this.y = range);
  SetXAxisValues = (range) => void (this.x = range);

  constructor(
    public Name,
    public y?: Range,
  ) {}
}

const axis = () => ({ Title: { Text: "" }, ScaleType: "Linear", TickLabelPosition: "NextToAxis" });

class Chart {
  place?: string;
  series: Series[];
  Title = { Text: "" };
  Legend = { Visible: true };
  Axes = { CategoryAxis: axis(), ValueAxis: axis() };
  Series = {
    GetItemAt: (i) => found(this.series[i]),
    Add: (name) => this.series[this.series.push(new Series(name)) - 1],
  };
  SetPosition = (from, to) => void (this.place = `${from}:${to}`);

  constructor(
    readonly type,
    readonly source: Range,
  ) {
    this.series = [new Series("Series1", source)];
  }
}

class Name {
  constructor(
    private names: Names,
    readonly Name,
    /** A range, or a formula. */
    readonly target,
    readonly Comment = "",
  ) {}

  get Formula() {
    return this.target instanceof Range ? `=${this.target.Address}` : this.target;
  }

  get Value() {
    const value =
      this.target instanceof Range
        ? this.target.Address
        : evaluateName(this.names.workbook, this.target);
    return Array.isArray(value) ? value[0][0] : value;
  }

  get Type() {
    if (this.target instanceof Range) return "Range";
    const value = evaluateName(this.names.workbook, this.target);
    if (Array.isArray(value)) return "Array";
    return /^#/.test(value)
      ? "Error"
      : { number: "Double", boolean: "Boolean", string: "String" }[typeof value];
  }

  get ArrayValues() {
    const Values = evaluateName(this.names.workbook, this.target);
    return {
      Values,
      Types: Values.map((row) => row.map((x) => (typeof x === "number" ? "Double" : "String"))),
    };
  }

  GetRangeOrNullObject = () => (this.target instanceof Range ? this.target : null);
  GetRange() {
    if (this.target instanceof Range) return this.target;
    throw new ExcelError(
      "InvalidOperation",
      "This operation is not permitted for the current object.",
    );
  }

  Delete = () => void this.names.all.splice(this.names.all.indexOf(this), 1);
}

/** Reads a formula as an Excel with a decimal comma does, to which MAX(1,5) is 1.5. */
function inEnglish(formula) {
  return formula.replace(/"[^"]*"|'[^']*'|\{[^}]*\}|\d[.,]\d|[,;]/g, (part) => {
    if (/^["']/.test(part)) return part;
    if (/^\d,\d$/.test(part)) return part.replace(",", ".");
    if (/[.,]/.test(part)) throw new ExcelError("InvalidArgument");
    return part === ";" ? "," : part.replaceAll("\\", ",");
  });
}

class Names {
  all: Name[] = [];
  constructor(readonly workbook) {}
  GetItemOrNullObject = (name) => this.all.find((item) => same(item.Name, name)) ?? null;
  GetItem = (name) => found(this.GetItemOrNullObject(name));

  Add(name, target, comment?) {
    if (this.GetItemOrNullObject(name)) throw new ExcelError("ItemAlreadyExists");
    if (typeof target === "string" && this.workbook.listSeparator === ";")
      target = inEnglish(target);
    return this.all[this.all.push(new Name(this, name, target, comment ?? "")) - 1];
  }
}

export class Sheet {
  cells = new Map();
  formats = new Map();
  charts: Chart[] = [];
  isProtected = false;
  /** The cells that cannot be written to, by address, on a sheet whose others can. */
  locked: string[] = [];
  Names: Names;
  Charts = {
    Add: (type, source) => {
      if (this.workbook.lacksChart === type) throw new ExcelError("UnsupportedOperation");
      return this.charts[this.charts.push(new Chart(type, source)) - 1];
    },
  };

  constructor(
    readonly workbook,
    readonly Name,
    readonly Id,
  ) {
    this.Names = new Names(workbook);
  }

  GetRange = (address) => Range.at(this, address);
  Activate = () => void this.workbook.select("A1", this);
  places = () => [...this.cells.keys()].map((key) => key.split(",").map(Number));

  /** Types a value, or rows of them, starting at this cell. */
  type(address, input) {
    const rows = Array.isArray(input) ? input : [[input]];
    const range = this.GetRange(address).GetResizedRange(rows.length - 1, rows[0].length - 1);
    range.Formulas = rows;
    return range;
  }

  formula = (address) => this.GetRange(address).Formulas[0][0];
  value = (address) => this.GetRange(address).Values[0][0];
}

export class Workbook {
  sheets: Sheet[] = [];
  tables: any[] = [];
  selection: Range[] = [];
  isProtected = false;
  /** While set, every batch fails with it. */
  failure?: ExcelError;
  /** A chart type that this host cannot make. */
  lacksChart?: string;
  /** What the pane asked for that is not simulated. */
  faults: string[] = [];
  /** What `names.add` takes between arguments. */
  listSeparator = ",";
  firstYear = 1900;
  answer = richApi(this);

  Names = new Names(this);
  Functions = {
    Date: (year, month, day) => ({
      Value: Date.UTC(year, month - 1, day) / 864e5 + (this.firstYear === 1904 ? 24_107 : 25_569),
    }),
  };
  Tables = { GetItem: (name) => found(this.tables.find((table) => same(table.name, name))) };
  Worksheets = {
    Items: this.sheets,
    GetActiveWorksheet: () => this.selection[0].Worksheet,
    GetItemOrNullObject: (key) =>
      this.sheets.find(({ Name, Id }) => same(Name, key) || Id === key) ?? null,
    GetItem: (key) => found(this.Worksheets.GetItemOrNullObject(key)),
    Add: (name) => {
      if (this.isProtected) throw new ExcelError("AccessDenied");
      if (this.sheets.some(({ Name }) => same(Name, name)))
        throw new ExcelError("ItemAlreadyExists");
      if (name.length > 31 || /[:\\/?*[\]]/.test(name)) throw new ExcelError("InvalidArgument");
      return this.sheets[this.sheets.push(new Sheet(this, name, `{${this.sheets.length}}`)) - 1];
    },
  };

  constructor(
    firstSheet = "Sheet1",
    readonly platform = "desktop",
  ) {
    this.Worksheets.Add(firstSheet).Activate();
  }

  get first() {
    return this.sheets[0];
  }

  get last() {
    return this.sheets[this.sheets.length - 1];
  }

  select(addresses, sheet = this.first) {
    this.selection = addresses.split(",").map(sheet.GetRange);
  }

  addTable(name, range: Range) {
    const column = (header) => {
      const top = range.GetCell(1, found(range.Values[0].indexOf(header) + 1) - 1);
      return { GetDataBodyRange: () => top.GetResizedRange(range.RowCount - 2, 0) };
    };
    this.tables.push({ name, range, GetRange: () => range, Columns: { GetItem: column } });
  }

  recalculate = () => recalculate(this);
  _RemoveReference() {}
  GetActiveCell = () => this.selection[0].GetCell(0, 0);
  GetSelectedRanges = () => ({ Areas: { Items: this.selection }, _KeepReference() {} });

  GetSelectedRange() {
    if (this.selection.length > 1) throw new ExcelError("InvalidSelection");
    return this.selection[0];
  }
}
