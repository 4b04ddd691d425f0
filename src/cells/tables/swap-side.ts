/** Whether each swap pays or receives. */
import { CellError } from "../values/cell-error";
import { wordsOf } from "../values/choices";
import { isFilled } from "../values/grid";
import type { LegType, SwapType } from "../values/names";
import { refusal } from "./judge";
import { columnsMeaning } from "./meanings";
import { type Direction, directionIn, swapIn, type SwapProduct } from "./swap-wording";
import { cellsOf, countedRows, once, only, type Table } from "./table";
import { THEIRS } from "./trade-side";

export interface Directions {
  /** For each row that says: whether it pays the fixed leg, or its only leg. */
  pays: (boolean | undefined)[];
  /** Whether that was said by a side, and not by the type alone. */
  bySide: boolean[];
  /** The table with those sides left blank, so that the rest can be read as bought or sold. */
  rest: Table;
}

function paysOf({ pays, leg }: Direction, product: SwapProduct): boolean {
  const own = product === "floating leg" ? "floating" : "fixed";
  return pays === ((leg ?? own) === own);
}

/** `table` has every live row, and `products` those of them that are swaps. */
export function readDirections(table: Table, products: (SwapProduct | undefined)[]): Directions {
  const found: Directions = { pays: [], bySide: [], rest: table };
  if (!products.some(Boolean)) return found;
  const swaps = only(table, (i) => products[i] !== undefined);
  const rows = table.rows.map((row, i) => (products[i] ? [...row] : row));
  const type = table.columns.get("type");
  const named = columnsMeaning(swaps, "payOrReceive");
  const sides = [table.columns.get("side") ?? [], named, columnsMeaning(swaps, "side")].flat();
  for (const heading of new Set([type ?? [], columnsMeaning(swaps, "product"), sides].flat())) {
    const isSide = sides.includes(heading);
    const read = once((cell) =>
      isSide
        ? (directionIn(cell, heading.words) ?? swapIn(cell)?.direction)
        : swapIn(cell)?.direction,
    );
    const fault = (i: number, what: string, cure: string): unknown =>
      refusal(table, i, heading, what, cure);
    const cells = cellsOf(table, heading);
    for (const i of countedRows(swaps)) {
      const direction = read(cells[i]);
      if (!direction && named.includes(heading) && isFilled(cells[i]) && wordsOf(cells[i]))
        throw fault(i, "which is neither pay nor receive", "Write one of them");
      if (!direction) continue;
      if (THEIRS.test(heading.words))
        throw fault(i, "which may be their side or yours", 'Give yours under "side"');
      const pays = paysOf(direction, products[i]!);
      if ((found.pays[i] ?? pays) !== pays)
        throw fault(i, "but the type or another column says the opposite", "Make them agree");
      found.pays[i] = pays;
      if (isSide) [found.bySide[i], (rows[i] as unknown[])[heading.index]] = [true, null];
      table.used.add(heading);
    }
  }
  return { ...found, rest: { ...table, rows } };
}

/** `typed` is the notional as it stands, and `signed` the same after any buy or sell. */
export function positionsOf(
  table: Table,
  products: (SwapProduct | undefined)[],
  { pays, bySide }: Directions,
  typed: number[],
  signed: number[],
): (i: number) => { type: SwapType | LegType; quantity: number } {
  // A blotter may mark one direction by a minus sign as well, if it always does.
  const sided = countedRows(table).filter((i) => bySide[i] && products[i] === "swap");
  const signFollowsSide =
    new Set(sided.map((i) => pays[i])).size === 2 &&
    new Set(sided.map((i) => pays[i] === typed[i] < 0)).size === 1;
  return (i) => {
    const [product, size] = [products[i]!, Math.abs(typed[i])];
    if (product === "fixed leg" || product === "floating leg") {
      if (pays[i] === undefined) return { type: product, quantity: signed[i] };
      if (pays[i] || signed[i] > 0) return { type: product, quantity: pays[i] ? -size : size };
    } else if (pays[i] === undefined) {
      const cure = `Write payer ${product} or receiver ${product} as the type, or give a side of pay or receive.`;
      throw new CellError(`Nothing says whether this ${product} pays or receives fixed. ${cure}`);
    } else {
      const type = `${pays[i] ? "payer" : "receiver"} ${product}` as const;
      if (product === "swaption" || !bySide[i]) return { type, quantity: signed[i] };
      // To receive is also called to sell.
      if (signed[i] > 0 || (typed[i] < 0 ? signFollowsSide : !pays[i]))
        return { type, quantity: size };
    }
    const cure = "Give a positive notional with pay or receive, and no other side.";
    const side = pays[i] ? "pay" : "receive";
    throw new CellError(`The side is ${side}, but a minus sign or a sale may reverse it. ${cure}`);
  };
}
