/** What each trade is: its type, with what the columns of product and style add to it. */
import type { Payoff } from "../../engine/products/claim";
import { badValue, type CellError } from "../values/cell-error";
import { findChoice, requireChoice, wordsOf } from "../values/choices";
import { PAYOFFS, TYPES } from "../values/names";
import { isProduct, NOT_APPLICABLE, PRODUCT_WORDS as WORDS, YES } from "../values/wording";
import type { Heading } from "./header";
import { isStated, refusal, statedRows } from "./judge";
import { columnsMeaning, isHeaded } from "./meanings";
import { CROSS_CURRENCY, EXOTIC_SWAP, swapIn, type SwapProduct } from "./swap-wording";
import { cellsOf, countedRows, note, once, readColumn, type Table } from "./table";
import { mayHoldTerm, termInDescription } from "./trade-description";

function digital(payoff: Payoff): Payoff {
  return payoff === "call" ? "digital call" : payoff === "put" ? "digital put" : payoff;
}

/** The payoff that a cell names, in any usual wording: "Call", "FX Forward", "American put". */
export function payoffIn(cell: unknown): Payoff | undefined {
  const named = findChoice(cell, PAYOFFS);
  if (named || typeof cell !== "string") return named;
  const words = wordsOf(cell);
  if (!isProduct(words) || WORDS.exotic.test(words)) return undefined;
  const [payoff, other] = (["call", "put", "forward"] as const).filter((name) =>
    WORDS[name].test(words),
  );
  if (!payoff || other || (payoff === "forward" && WORDS.option.test(words))) return undefined;
  return WORDS.digital.test(words) ? digital(payoff) : payoff;
}

/** A column's words as terms of a product. Under an unknown heading they must be nothing else. */
function termsUnder(table: Table, heading: Heading): string[] {
  const isNamed =
    heading === table.columns.get("type") ||
    (isHeaded(heading, "product") && !/^(class|category|family|group)$/.test(heading.key));
  const isStyle = /style|exer|american|^[ae] [ae]$/.test(heading.words);
  const read = once((cell) => {
    const words = wordsOf(cell).replace(/\b(large|mid|small|micro|mega) cap\b/, "");
    if (isStyle && /^(a|am|us)$/.test(words)) return "american";
    if (isStyle && /^(b|berm)$/.test(words)) return "bermudan";
    if (heading.key.startsWith("pay") && words === "asset") return "asset or nothing";
    return isNamed || isProduct(words) ? words : "";
  });
  return cellsOf(table, heading).map(read);
}

/** A strategy names what its legs add up to, and not what each is. */
function productColumns(table: Table): Heading[] {
  return columnsMeaning(table, "product").filter(
    ({ words }) => !/strategy|comment|note|remark/.test(words),
  );
}

export function isSwapProduct(type: Payoff | SwapProduct): type is SwapProduct {
  return type === "swap" || type === "swaption" || type === "fixed leg" || type === "floating leg";
}

function unknownType(cell: unknown): CellError {
  const words = wordsOf(cell);
  if (CROSS_CURRENCY.test(words) && !EXOTIC_SWAP.test(words))
    return badValue(
      "type",
      cell,
      '. Give it as two legs, fixed or floating, each with "exchange".',
    );
  if (/^(fx|forex) swap$/.test(words))
    return badValue("type", cell, ". Give each of its two legs a row, as a forward.");
  return badValue("type", cell, ", a product that cannot be priced. Remove the trade.");
}

/**
 * `type` alone, or the product where `type` is vague, or is for calls and puts and is left blank.
 * A table without that column has an `implied` type.
 */
export function readTypes(
  table: Table,
  isExchange: (i: number) => boolean,
  implied: "swap" | "forward" | undefined,
): (Payoff | SwapProduct)[] {
  const others = productColumns(table).map(({ index }) => index);
  const read = once((cell) => payoffIn(cell) ?? swapIn(cell)?.product);
  return readColumn<Payoff | SwapProduct>(table, "type", "forward", (cell, i) => {
    const own = read(cell);
    if (own && (!isExchange(i) || own === "forward" || isSwapProduct(own))) return own;
    const words = wordsOf(cell);
    if (own) throw badValue("type", cell, ", so it needs an underlying, a strike and a quantity.");
    const hasDirection = swapIn(cell) !== undefined;
    const isVague =
      hasDirection ||
      NOT_APPLICABLE.test(words) ||
      /^(fx )?spot$|^fx$/.test(words) ||
      (isProduct(words) && !WORDS.exotic.test(words));
    if (isVague) {
      const found = others.map((index) => read(table.rows[i][index])).find(Boolean);
      const isForward = isExchange(i) && !WORDS.option.test(words);
      const type = found ?? (hasDirection ? "swap" : isForward ? "forward" : implied);
      if (type) return type;
    }
    if (
      [EXOTIC_SWAP, CROSS_CURRENCY, /. swap$|^(cap|floor|fra)$/].some((kind) => kind.test(words)) &&
      !/^(pay|rec)\w* swap$/.test(words)
    )
      throw unknownType(cell);
    return requireChoice(cell, "type", TYPES) as never;
  });
}

/** What only a description says. It is never taken for the type, since a name may hold the same word. */
function checkDescriptions(table: Table, { payoffs, early }: Products): void {
  const names = cellsOf(table, "underlying");
  for (const heading of columnsMeaning(table, "freeText")) {
    const [cells, mayHold] = [cellsOf(table, heading), once(mayHoldTerm)];
    for (const i of countedRows(table).filter((row) => mayHold(cells[row]))) {
      const term = termInDescription(cells[i], names[i]);
      if (term === "exotic")
        throw refusal(
          table,
          i,
          heading,
          "an exotic product, which cannot be priced",
          "Remove the trade",
        );
      if (term === "digital" && payoffs[i] !== digital(payoffs[i]))
        throw mayBeDigital(table, i, heading);
      if (term === "early" && (!early.has(i) || /bermudan/i.test(String(cells[i]))))
        early.set(i, { heading, american: false });
    }
  }
}

function mayBeDigital(table: Table, i: number, heading: Heading): unknown {
  const cure = "Write digital call or digital put as the type";
  return refusal(table, i, heading, "which may be a digital", cure);
}

export interface EarlyExercise {
  /** The column that says so. */
  heading: Heading;
  /** Whether it is surely an American call or put. It may be Bermudan, or only described as American. */
  american: boolean;
}

export interface Products {
  payoffs: Payoff[];
  /** For each row that may be exercised early. */
  early: Map<number, EarlyExercise>;
}

export function readProducts(table: Table, types: Payoff[]): Products {
  const payoffs = [...types];
  const early = new Map<number, EarlyExercise>();
  const european = new Set<number>();
  const markEarly = (i: number, heading: Heading, american: boolean): void => {
    if (early.get(i)?.american !== false) early.set(i, { heading, american });
  };
  const makeDigital = (i: number, heading: Heading): void => {
    if (payoffs[i] !== digital(payoffs[i])) note(table, i, `digital by ${heading.text}`);
    payoffs[i] = digital(payoffs[i]);
  };
  for (const heading of [table.columns.get("type") ?? [], productColumns(table)].flat()) {
    const terms = termsUnder(table, heading);
    const read = once(payoffIn);
    for (const i of countedRows(table)) {
      const words = terms[i];
      if (words === "" || words === payoffs[i]) continue;
      if (WORDS.exotic.test(words)) {
        throw refusal(table, i, heading, "a product that cannot be priced", "Remove the trade");
      }
      // A lone letter may be any code. A call and a put may be the legs of a forward.
      const other = words.length > 1 && heading.key !== "structure" ? read(words) : undefined;
      if (other && digital(other) !== digital(payoffs[i])) {
        throw refusal(table, i, heading, `but the type is ${payoffs[i]}`, "Make them agree");
      }
      if (WORDS.digital.test(words) && isProduct(words)) makeDigital(i, heading);
      else if (WORDS.digital.test(words) && payoffs[i] !== digital(payoffs[i]))
        throw mayBeDigital(table, i, heading);
      if (WORDS.early.test(words))
        markEarly(i, heading, isProduct(words) && !words.includes("bermud"));
      if (/\beuropean\b/.test(words)) european.add(i);
    }
    table.used.add(heading);
  }
  for (const heading of columnsMeaning(table, "digitalFlag")) {
    for (const i of statedRows(table, heading)) {
      if (YES.test(wordsOf(table.rows[i][heading.index]))) makeDigital(i, heading);
    }
    table.used.add(heading);
  }
  for (const heading of columnsMeaning(table, "earlyFlag")) {
    // A European option's one exercise date is its expiry.
    const expiries = cellsOf(table, "maturity");
    const cells = cellsOf(table, heading);
    for (const i of countedRows(table)) {
      if (!isStated(cells[i]) || cells[i] === expiries[i]) continue;
      const isYes = YES.test(wordsOf(cells[i]));
      // That early exercise is allowed does not say on which dates, unless another column has.
      if (isYes && heading.words.includes("early") && early.has(i)) continue;
      markEarly(i, heading, isYes && heading.words.includes("american"));
    }
    table.used.add(heading);
  }
  checkDescriptions(table, { payoffs, early });
  for (const [i, own] of early)
    own.american &&= !european.has(i) && (payoffs[i] === "call" || payoffs[i] === "put");
  return { payoffs, early };
}
