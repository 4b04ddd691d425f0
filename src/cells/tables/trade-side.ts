/** Whether each trade was bought or sold. */
import { badValue, show } from "../values/cell-error";
import { requireChoice, wordsOf } from "../values/choices";
import { isBlankOrZero, isFilled } from "../values/grid";
import { SIDES } from "../values/names";
import { NO, type Side, sideIn, YES } from "../values/wording";
import type { Heading } from "./header";
import { looseNumber, moreThanOne, namesAmong, refusal } from "./judge";
import { columnsMeaning, isHarmless, isHeaded, textsUnder } from "./meanings";
import {
  atRow,
  cellsOf,
  countedCells,
  countedRows,
  note,
  once,
  readColumn,
  type Table,
} from "./table";

type Sides = (Side | undefined)[];

/** A side under one of these is the other party's. */
export const THEIRS = /\b(client|customer|counterparty|cpty|their)\b/;

function sideUnderHeading(cell: unknown): Side | undefined {
  const sign = cell === "+" ? 1 : cell === "-" ? -1 : looseNumber(cell);
  if (sign === undefined) return sideIn(wordsOf(cell), true);
  return sign === 1 ? "buy" : sign === -1 ? "sell" : undefined;
}

/** The sides in an extra column, unless it shows no sale and so changes nothing. */
function straySides(table: Table, heading: Heading, signed: boolean): Sides | undefined {
  const isNamed = isHeaded(heading, "side");
  const read = once(isNamed ? sideUnderHeading : (cell) => sideIn(wordsOf(cell)));
  const cells = cellsOf(table, heading);
  const sides = cells.map(read);
  const rows = countedRows(table);
  // Under another heading, a column of nothing but "S" may be anything.
  const isPlain = isNamed || textsUnder(table, heading).some((text) => text !== "s");
  const unknown = rows.find((i) => isFilled(cells[i]) && !sides[i]);
  const sale = rows.find((i) => sides[i] === "sell");
  const isOnlyForSides = /side|direction|buy|long|way|sign/.test(heading.words) && !signed;
  if (!isPlain || (sale === undefined && !(isOnlyForSides && unknown !== undefined)))
    return undefined;
  if (THEIRS.test(heading.words)) {
    if (signed) return undefined;
    throw refusal(
      table,
      sale ?? unknown!,
      heading,
      "which may be their side or yours",
      'Give yours under "side"',
    );
  }
  if (unknown === undefined || signed) return sides;
  throw refusal(table, unknown, heading, "which is neither a buy nor a sell", "Write buy or sell");
}

function flaggedSides(table: Table, heading: Heading, yes: Side, no: Side): Sides | undefined {
  const cells = cellsOf(table, heading);
  const hasOnes = cells.includes(1);
  const sides = cells.map((cell) => {
    if (isBlankOrZero(cell) && !(cell === 0 && hasOnes)) return undefined;
    const text = wordsOf(cell);
    return YES.test(text) ? yes : NO.test(text) ? no : undefined;
  });
  return countedRows(table).some((i) => sides[i] === "sell") ? sides : undefined;
}

/** The column `side`, or else every other column that holds sides. */
function sideColumns(table: Table, signed: boolean): [Heading, Sides][] {
  const own = table.columns.get("side");
  if (own) {
    const read = once((cell) =>
      isBlankOrZero(cell)
        ? undefined
        : (sideUnderHeading(cell) ?? requireChoice(cell, "side", SIDES)),
    );
    const sides = readColumn(table, own, undefined, read);
    if (sides.some(Boolean)) return [[own, sides]];
  }
  const found: [Heading, Sides | undefined][] = [
    ...columnsMeaning(table, "side").map((h): [Heading, Sides?] => [
      h,
      straySides(table, h, signed),
    ]),
    ...columnsMeaning(table, "soldFlag").map((h): [Heading, Sides?] => [
      h,
      flaggedSides(table, h, "sell", "buy"),
    ]),
    ...columnsMeaning(table, "boughtFlag").map((h): [Heading, Sides?] => [
      h,
      flaggedSides(table, h, "buy", "sell"),
    ]),
  ].map(([heading, sides]) => [heading, sides]);
  return found.filter((entry): entry is [Heading, Sides] => entry[1] !== undefined);
}

/** Two codes that stand for a buy and a sale in some system or language. */
const SIDE_CODES = ["-1 1", "+ -", "p s", "k v", "a v", "c v", "b w", "h w", "lg sh"];

/** The codes in a column, if there are just two and they do not only tell calls from puts. */
function twoCodes(table: Table, heading: Heading): string | undefined {
  const [cells, types] = [cellsOf(table, heading), cellsOf(table, "type")];
  const codeOf = once((cell) =>
    String(looseNumber(cell) ?? cell)
      .trim()
      .toLowerCase(),
  );
  const codes = new Set<string>();
  for (const i of countedRows(table)) if (codes.add(codeOf(cells[i])).size > 2) return undefined;
  const isCallFlag =
    codes.has("1") &&
    countedRows(table).every(
      (i) => (codeOf(cells[i]) === "1") === /call|^c$/i.test(String(types[i])),
    );
  return isCallFlag ? undefined : [...codes].sort().join(" ");
}

/** With no sign and no side, a code, a change of buyer or a description is all that marks a sale. */
function checkParties(table: Table): void {
  for (const heading of table.extras.filter(
    (other) => !isHarmless(other) && !table.used.has(other),
  )) {
    const codes = twoCodes(table, heading);
    if (!codes || !SIDE_CODES.includes(codes) || /delta|settle|class|group/.test(heading.words))
      continue;
    const cure = 'If they are sides, write buy and sell under "side"';
    throw moreThanOne(
      table,
      heading,
      "code that may be a side",
      [...new Set(countedCells(table, heading))],
      cure,
    );
  }
  for (const heading of columnsMeaning(table, "parties")) {
    const names = namesAmong(countedCells(table, heading));
    if (names.length > 1)
      throw moreThanOne(table, heading, "direction", names, 'Add a column "side"');
  }
  for (const heading of columnsMeaning(table, "narrative")) {
    const cells = cellsOf(table, heading);
    const isSale = once((cell) => /^(you )?(sold|sell|wrote) /.test(wordsOf(cell)));
    const i = countedRows(table).find((row) => isSale(cells[row]));
    if (i !== undefined)
      throw refusal(table, i, heading, "but no column marks a sale", 'Add a column "side"');
  }
}

/** The quantities, negative for a sale. One may be marked both by its side and by its sign. */
export function signedQuantities(table: Table, quantities: number[]): number[] {
  const rows = countedRows(table);
  const signed = rows.some((i) => quantities[i] < 0);
  const columns = sideColumns(table, signed);
  // A type such as "short put" carries its own side.
  const inType = cellsOf(table, "type").map(
    once((cell) => sideIn(wordsOf(cell).replace(/ (digital|binary|european|american)\b/g, ""))),
  );
  if (inType.some(Boolean)) columns.push([table.columns.get("type")!, inType]);
  if (columns.length === 0 && !signed) checkParties(table);
  const sides: Sides = [];
  for (const [heading, column] of columns) {
    const isOwn = heading === table.columns.get("side");
    const unsigned = rows.some((i) => column[i] === "sell" && quantities[i] > 0);
    for (const i of rows) {
      if (column[i] && sides[i] && column[i] !== sides[i]) {
        throw refusal(table, i, heading, `but another column says ${sides[i]}`, "Make them agree");
      }
      if (!column[i]) continue;
      if (!isOwn) note(table, i, `${column[i]} by ${heading.text}`);
      // Where other sales are positive, a negative one may reverse a sale.
      if (quantities[i] >= 0 || (column[i] === "sell" && !unsigned)) continue;
      const [label, size] = [isOwn ? "side" : show(heading.text), show(-quantities[i])];
      const cure = "Use a side with a positive quantity, or make every sale negative.";
      const complaint = ` and quantity is -${size}, which could be short ${size} or long ${size}. ${cure}`;
      throw atRow(table, i, badValue(label, table.rows[i][heading.index], complaint));
    }
    column.forEach((side, i) => (sides[i] ??= side));
    table.used.add(heading);
  }
  return quantities.map((quantity, i) => (sides[i] === "sell" ? 0 - Math.abs(quantity) : quantity));
}
