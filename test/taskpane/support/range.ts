import { ExcelError } from "./rich-api";

const [ROWS, COLUMNS] = [1_048_576, 16_384];

export const letters = (column) =>
  (column >= 26 ? letters(Math.floor(column / 26) - 1) : "") +
  String.fromCharCode(65 + (column % 26));

const columnOf = (text) =>
  [...text.toUpperCase()].reduce((n, c) => 26 * n + c.charCodeAt(0) - 64, 0) - 1;

/** What Excel makes of something typed into a cell. */
function entered(input, numberFormat) {
  if (typeof input !== "string") return { value: input };
  if (input.startsWith("'")) return { value: input.slice(1) };
  if (numberFormat === "@") return { value: input };
  if (input.trim() !== "" && Number.isFinite(Number(input))) return { value: Number(input) };
  if (/^[=+\-@]/.test(input)) return { formula: input, value: "#BUSY!" };
  return input === "" ? undefined : { value: input };
}

function typeOf(cell) {
  if (!cell) return "Empty";
  if (cell.formula && /^#[A-Z/0]+[!?A]$/.test(cell.value)) return "Error";
  return { number: "Double", string: "String", boolean: "Boolean" }[typeof cell.value];
}

export class Range {
  Format = {
    ColumnWidth: 0,
    Font: { Bold: false, Size: 11, Color: "" },
    Fill: { Color: "" },
  };

  constructor(
    readonly Worksheet,
    readonly RowIndex,
    readonly ColumnIndex,
    readonly RowCount = 1,
    readonly ColumnCount = 1,
  ) {}

  static at(sheet, address) {
    const corners = address
      .replaceAll("$", "")
      .split(":")
      .map((text) => /^([a-z]{1,3})(\d*)$/i.exec(text));
    if (corners.includes(null)) throw new ExcelError("InvalidArgument");
    const [[, left, top], [, right, bottom] = corners[0]] = corners;
    const row = top ? top - 1 : 0;
    const column = columnOf(left);
    return new Range(sheet, row, column, (bottom || ROWS) - row, columnOf(right) - column + 1);
  }

  /** The smallest range that holds these [row, column] pairs. */
  static around(sheet, places) {
    if (places.length === 0) return null;
    const [[top, bottom], [left, right]] = [0, 1].map((axis) =>
      places.reduce(
        ([low, high], at) => [Math.min(low, at[axis]), Math.max(high, at[axis])],
        [Infinity, 0],
      ),
    );
    return new Range(sheet, top, left, bottom - top + 1, right - left + 1);
  }

  map(read) {
    if (this.CellCount > 500_000) throw new ExcelError("ResponsePayloadSizeLimitExceeded");
    return Array.from({ length: this.RowCount }, (_, i) =>
      Array.from({ length: this.ColumnCount }, (_, j) => {
        const key = `${this.RowIndex + i},${this.ColumnIndex + j}`;
        return read(this.Worksheet.cells.get(key), key, i, j);
      }),
    );
  }

  holds([row, column]) {
    const [i, j] = [row - this.RowIndex, column - this.ColumnIndex];
    return i >= 0 && i < this.RowCount && j >= 0 && j < this.ColumnCount;
  }

  get local() {
    const first = letters(this.ColumnIndex) + (this.RowIndex + 1);
    const last = letters(this.ColumnIndex + this.ColumnCount - 1) + (this.RowIndex + this.RowCount);
    if (this.RowCount === ROWS) return `${first}:${last}`.replace(/\d/g, "");
    return first === last ? first : `${first}:${last}`;
  }

  get Address() {
    const { Name } = this.Worksheet;
    return `${/^\w+$/.test(Name) ? Name : `'${Name.replaceAll("'", "''")}'`}!${this.local}`;
  }

  get CellCount() {
    return this.RowCount * this.ColumnCount;
  }

  get Values() {
    return this.map((cell) => cell?.value ?? "");
  }

  get ValueTypes() {
    return this.map(typeOf);
  }

  get Formulas() {
    return this.map((cell) => (!cell || cell.spilledFrom ? "" : (cell.formula ?? cell.value)));
  }

  set Formulas(rows) {
    if (this.Worksheet.isProtected || this.Worksheet.locked.includes(this.local))
      throw new ExcelError("AccessDenied");
    for (const row of rows) this._ValidateArraySize(rows.length, row.length);
    const { cells, formats } = this.Worksheet;
    this.map((_, key, i, j) => {
      if (rows[i][j] === null) return;
      const cell = entered(rows[i][j], formats.get(key));
      if (cell) cells.set(key, cell);
      else cells.delete(key);
    });
  }

  get NumberFormat() {
    return this.map((_, key) => this.Worksheet.formats.get(key) ?? "General");
  }

  set NumberFormat(rows) {
    if (this.Worksheet.isProtected) throw new ExcelError("AccessDenied");
    this._ValidateArraySize(rows.length, rows[0].length);
    this.map((_, key, i, j) => this.Worksheet.formats.set(key, rows[i][j]));
  }

  _KeepReference() {}

  /** office.js sends a large block in parts, after this check. */
  _ValidateArraySize(rows, columns) {
    if (rows !== this.RowCount || columns !== this.ColumnCount)
      throw new ExcelError("InvalidArgument");
  }

  GetRow = (row) => this.GetCell(row, 0).GetResizedRange(0, this.ColumnCount - 1);
  GetBoundingRect = ({ RowIndex, ColumnIndex, RowCount, ColumnCount }) =>
    Range.around(this.Worksheet, [
      [this.RowIndex, this.ColumnIndex],
      [RowIndex + RowCount - 1, ColumnIndex + ColumnCount - 1],
    ]);

  GetCell(row, column) {
    return new Range(this.Worksheet, this.RowIndex + row, this.ColumnIndex + column);
  }

  GetResizedRange(rows, columns) {
    const { Worksheet, RowIndex, ColumnIndex } = this;
    return new Range(
      Worksheet,
      RowIndex,
      ColumnIndex,
      this.RowCount + rows,
      this.ColumnCount + columns,
    );
  }

  GetRowsBelow(count) {
    return this.GetCell(this.RowCount, 0).GetResizedRange(count - 1, this.ColumnCount - 1);
  }

  GetEntireRow() {
    return new Range(this.Worksheet, this.RowIndex, 0, this.RowCount, COLUMNS);
  }

  GetIntersection(other) {
    const places = this.map((_, key) => key.split(",").map(Number)).flat();
    const common = Range.around(
      this.Worksheet,
      places.filter((place) => other.holds(place)),
    );
    if (!common) throw new ExcelError("ItemNotFound");
    return common;
  }

  GetUsedRangeOrNullObject() {
    return Range.around(
      this.Worksheet,
      this.Worksheet.places().filter((place) => this.holds(place)),
    );
  }

  GetSurroundingRegion() {
    const { Worksheet: sheet, RowIndex, ColumnIndex, RowCount, ColumnCount } = this;
    const wider = new Range(sheet, RowIndex - 1, ColumnIndex - 1, RowCount + 2, ColumnCount + 2);
    const near = sheet.places().filter((place) => wider.holds(place));
    const region = Range.around(sheet, [[RowIndex, ColumnIndex], ...near]);
    return region!.CellCount > this.CellCount ? region!.GetSurroundingRegion() : this;
  }

  GetSpillParentOrNullObject() {
    const [[cell]] = this.map((each) => each);
    return cell?.spilledFrom ?? (cell?.spill ? this : null);
  }

  GetSpillingToRangeOrNullObject() {
    return this.map((cell) => cell?.spill ?? null)[0][0];
  }

  GetSpillingToRange() {
    const spill = this.GetSpillingToRangeOrNullObject();
    if (!spill) throw new ExcelError("ItemNotFound");
    return spill;
  }

  GetTables() {
    const tables = this.Worksheet.workbook.tables.filter(
      ({ range }) =>
        range.Worksheet === this.Worksheet && range.holds([this.RowIndex, this.ColumnIndex]),
    );
    return { GetFirst: () => tables[0] };
  }
}
