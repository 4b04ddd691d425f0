/** Puts one set of a portfolio into the Netting view, as pasted tables. */
import { describeSet, type NettingSet } from "../../cells/portfolio/netting-sets";
import { type Portfolio, readPortfolio } from "../../cells/portfolio/portfolio";
import { type Arguments, nameArguments } from "../../cells/requests/arguments";
import { readSetRequest } from "../../cells/requests/set-request";

import { dateIn, dateOrderOf, isDateText, showDate } from "../../cells/values/date";
import { type Grid, gridOf, transpose, unwrap } from "../../cells/values/grid";
import { OPTIONS } from "../../cells/values/options";
import { settleNumbers } from "../../files/decimal-mark";
import { type Call, callOf } from "../formulas/call";
import { tableFields } from "../formulas/curve-inputs";
import { checkSetTerms } from "../formulas/requests";
import type { Notice, Pane } from "../pane-context";
import { toPastedText } from "../sheets/clipboard-text";
import type { Fields } from "../state/state";
import { readSet } from "./read-set";

/** A numeric 0 may be a blank cell, which the text "0" never is. Beside ones alone it is a flag. */
function cellTexts(grid: Grid): string[][] {
  const isFlag = transpose(grid).map((cells) => {
    const numbers = cells.filter((cell) => typeof cell === "number");
    return numbers.includes(1) && numbers.every((x) => x === 0 || x === 1);
  });
  return grid.map((row) =>
    row.map((cell, j) => (cell === 0 && !isFlag[j] ? "" : String(cell ?? ""))),
  );
}

function pastedTable(value: unknown): string {
  return toPastedText(cellTexts(gridOf(value, "table")));
}

/** The header and the set's rows, with the dates and numbers that only other rows explain spelt out. */
function pastedTrades(blotter: unknown, { trades }: Portfolio, set: NettingSet): string {
  const texts = cellTexts(gridOf(blotter, "trades"));
  settleNumbers(texts, "trades");
  const orders = transpose(texts).map(dateOrderOf);
  const shared = dateOrderOf(texts.flat());
  const spelt = (cell: string, j: number): string => {
    const order = orders[j] ?? shared;
    return order && isDateText(cell) ? showDate(dateIn(cell, "date", order)!) : cell;
  };
  const quantity = trades.columns.get("quantity")?.index;
  const rows = set.rows.map((i) =>
    texts[trades.rowNumbers[i] - 1].map((cell, j) =>
      j === quantity && trades.rows[i][j] === 0 ? "0" : spelt(cell, j),
    ),
  );
  const above = texts.slice(0, trades.rowNumbers[0] - 1).filter((row) => row.some(Boolean));
  return toPastedText([...above, ...rows]);
}

function nettingFields(
  args: Arguments,
  portfolio: Portfolio,
  set: NettingSet,
  shared: Fields,
): Fields {
  const { lambdaC, RC, csa = "none", options } = portfolio.termsOf(set);
  const terms = OPTIONS.filter(({ key, perSet }) => perSet && options[key] !== undefined).map(
    ({ key }) => [key, options[key] === Infinity ? "none" : String(options[key])],
  );
  const hasCurves = Array.isArray(unwrap(args.r));
  return {
    ...shared,
    ...Object.fromEntries(terms),
    ...(Array.isArray(lambdaC)
      ? { lambdaCForm: "curve", lambdaCCurve: toPastedText(lambdaC) }
      : { lambdaCForm: "flat", lambdaC: String(lambdaC) }),
    ...(hasCurves
      ? tableFields("r", pastedTable(args.r))
      : { rForm: "flat", r: String(unwrap(args.r)) }),
    RC: String(RC),
    csa,
    source: "pasted",
    trades: pastedTrades(args.trades, portfolio, set),
    market: pastedTable(args.market),
    correlation: pastedTable(args.correlation),
  };
}

/** Cut off from the other rows, a set's could be read another way. */
async function readsAlike(fields: Fields, portfolio: Portfolio, set: NettingSet): Promise<boolean> {
  const { request } = checkSetTerms(fields);
  if (!request) return false;
  const { args } = await readSet("pasted", fields);
  const call = callOf("NET_BREAKDOWN", { ...request, args: { ...request.args, ...args } });
  const { problem } = readSetRequest(nameArguments(call.name, call.args));
  return JSON.stringify(problem) === JSON.stringify(portfolio.requestOf(set).problem);
}

/** `index` counts the sets of the report that `call` gave, and `shared` are the fields that all share. */
export async function openSet(
  pane: Pane,
  call: Call,
  index: number,
  shared: Fields,
): Promise<Notice> {
  const args = nameArguments(call.name, call.args);
  const portfolio = readPortfolio(args);
  const set = portfolio.sets[index];
  const netting = nettingFields(args, portfolio, set, shared);
  const alike = await readsAlike(netting, portfolio, set).catch(() => false);
  const undo = pane.replace({ netting });
  pane.open("Netting", { run: true });
  const text = `Opened a copy of ${describeSet(set)}.`;
  const doubt =
    "Alone, its rows are not read as they are in the portfolio. Check the trades as read.";
  return alike
    ? { severity: "success", text, undo }
    : { severity: "warning", text: `${text} ${doubt}`, undo };
}
