/** What on a swap's row says that it is not the plain swap that would be priced. */
import type { Trade } from "../../engine/products/trade";
import { findChoice, wordsOf } from "../values/choices";
import { isEmpty } from "../values/grid";
import { PERIODS } from "../values/swap-terms";
import type { Heading } from "./header";
import { isNear, judge, looseNumber, refusal, statedRows } from "./judge";
import { columnsMeaning, isHarmless, isHeaded } from "./meanings";
import { termColumns } from "./swap-columns";
import { CROSS_CURRENCY, EXOTIC_SWAP, EXOTIC_SWAP_PRODUCT, swapIn } from "./swap-wording";
import { cellsOf, countedRows, note, once, only, type Table } from "./table";
import type { TradeTable } from "./trade-table";
import { currencyOfHeading, multipleOf } from "./units";

function checkWords({ swaps: table, rows }: TradeTable, trades: Trade[]): void {
  const isName = (heading: Heading): boolean =>
    isHarmless(heading) || isHeaded(heading, "counterparty") || isHeaded(heading, "nettingSet");
  for (const heading of table.extras.filter((other) => !isName(other))) {
    const isProduct = isHeaded(heading, "product");
    const cells = cellsOf(table, heading);
    const kindOf = once((cell) => {
      const words = typeof cell === "string" ? wordsOf(cell) : "";
      if (/^(no|non|not) /.test(words)) return undefined;
      if (EXOTIC_SWAP.test(words) || words === "basis") return "exotic";
      if (CROSS_CURRENCY.test(words)) return "cross";
      if (isProduct && EXOTIC_SWAP_PRODUCT.test(words)) return "exotic";
      return /\barrears\b/.test(words) ? "arrears" : /swaption/.test(words) ? "option" : undefined;
    });
    for (const i of countedRows(table)) {
      const [kind, trade] = [kindOf(cells[i]), trades[i]];
      if (!kind || trade.kind === "price") continue;
      const isLate = kind === "arrears" && trade.swap.floating?.overnight === false;
      if (kind === "exotic" || (isLate && !/pay/.test(heading.words)))
        throw refusal(
          table,
          i,
          heading,
          "a kind of swap that cannot be priced",
          "Remove the trade",
        );
      if (kind === "option" && isProduct && trade.kind === "swap")
        throw refusal(table, i, heading, `but the type is ${rows[i].type}`, "Make them agree");
      // Left out, the exchange of notionals is most of the exposure.
      if (
        kind === "cross" &&
        (!rows[i].type.endsWith("leg") || trade.swap.exchange === undefined)
      ) {
        const cure = 'Give two legs, each with "exchange"';
        throw refusal(table, i, heading, "a cross-currency swap", cure);
      }
    }
  }
}

/** A second notional that differs is a schedule of them. */
function checkNotionals({ swaps: table, rows }: TradeTable): void {
  for (const heading of columnsMeaning(table, "otherNotional")) {
    for (const i of currencyOfHeading(heading) ? [] : statedRows(table, heading)) {
      const given = looseNumber(table.rows[i][heading.index]) ?? NaN;
      if (isNear(Math.abs(given * (multipleOf(heading) ?? 1)), Math.abs(rows[i].quantity)))
        continue;
      const what = "but a notional that changes, as an amortising one does, cannot be priced";
      throw refusal(table, i, heading, what, "Give a swap for each step");
    }
  }
}

/** A floor at 0 is a real term, though a numeric 0 may be a blank. */
function checkZeroFloors(table: Table): void {
  for (const heading of table.extras.filter(({ words }) => /\bfloor\b/.test(words))) {
    const cells = cellsOf(table, heading);
    const showsBlanks = cells.some(isEmpty);
    for (const i of countedRows(table).filter((row) => looseNumber(cells[row]) === 0)) {
      if (cells[i] !== 0 || showsBlanks)
        throw refusal(table, i, heading, "a floor, which cannot be priced", "Remove the trade");
      note(table, i, `${heading.text} is 0, which is read as a blank`);
    }
  }
}

/** A term rate is paid at its own period, so a floating leg's row cannot give it another. */
function checkPeriods(table: Table, trades: Trade[]): void {
  for (const heading of columnsMeaning(table, "payments")) {
    for (const i of /^payments$|fix/.test(heading.key) ? [] : statedRows(table, heading)) {
      const trade = trades[i];
      if (trade.kind !== "swap" || trade.swap.fixed) continue;
      const period = findChoice(table.rows[i][heading.index], PERIODS);
      if (!period || parseInt(period) === trade.swap.floating!.months) continue;
      throw refusal(table, i, heading, "but a term rate is paid at its own period", "Correct one");
    }
  }
}

/** An option's date, or the length of its swap, on a row that does not say that it is a swaption. */
function checkOptionTerms(table: Table, trades: Trade[]): void {
  const swaps = only(table, (i) => trades[i].kind === "swap");
  const types = cellsOf(table, "type");
  const untyped = only(swaps, (i) => !swapIn(types[i])?.product);
  const hasExpiry = /^(opt|exp|exer)/.test(table.columns.get("maturity")!.key);
  const lengths = termColumns(table, "swapTerm").filter(
    ({ key }) => hasExpiry || key === "swapterm",
  );
  for (const heading of [...columnsMeaning(table, "optionDate"), ...lengths]) {
    const [i] = statedRows(lengths.includes(heading) ? untyped : swaps, heading);
    if (i === undefined) continue;
    throw refusal(table, i, heading, "as for a swaption", "Write swap or swaption as the type");
  }
}

export function checkSwaps(book: TradeTable, trades: Trade[]): void {
  const { swaps } = book;
  if (countedRows(swaps).length === 0) return;
  judge("swap rows", swaps);
  checkOptionTerms(swaps, trades);
  checkWords(book, trades);
  checkNotionals(book);
  checkZeroFloors(swaps);
  checkPeriods(swaps, trades);
}
