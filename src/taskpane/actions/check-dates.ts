/**
 * A function cannot know its workbook's date system, and counts a written date from 1900. That is
 * right in a 1904 workbook too, unless a written date meets one of the workbook's serial numbers.
 */
import { tradesAsRead } from "../../cells/functions/trades-as-read";
import { readPortfolio } from "../../cells/portfolio/portfolio";
import { nameArguments, type Arguments } from "../../cells/requests/arguments";
import { readSetRequest } from "../../cells/requests/set-request";
import type { FunctionName } from "../../cells/signatures";
import { dateIn, dateOrderOf, isDateText, type DateOrder } from "../../cells/values/date";
import { transpose, type Grid } from "../../cells/values/grid";
import { callOf, type Request } from "../formulas/call";
import { readTrade } from "../formulas/trade";
import { countsFrom1904 } from "../workbook/date-system";

const DAYS_APART = 1462;

export async function dateWarning(request: Request): Promise<string | undefined> {
  const { asOf } = request.options;
  if (!asOf || !(await countsFrom1904()) || !mixesDates(request)) return undefined;
  const serial = from1904(asOf);
  const example = serial === asOf ? "" : `, in which ${asOf} is ${serial}`;
  return (
    "This workbook counts dates from 1904, and these inputs mix its dates with dates written as text. " +
    "The times between them are four years out, here and in cells. " +
    `Give every date as text, or every date in the workbook's own numbers${example}.`
  );
}

/** Whether the problem changes when each written date becomes its serial number from 1904. */
export function mixesDates({ args, options }: Request): boolean {
  const moved = Object.entries(args).map(([name, argument]) => [
    name,
    argument && { ...argument, value: allFrom1904(argument.value) },
  ]);
  const asOf = String(from1904(options.asOf ?? ""));
  const converted = { args: Object.fromEntries(moved), options: { ...options, asOf } };
  return problemOf({ args, options }) !== problemOf(converted);
}

/** A set that is refused still has its trades shown, so they stand in for it. */
function problemOf(request: Request): string | undefined {
  const named = (name: FunctionName): Arguments => nameArguments(name, callOf(name, request).args);
  if (!request.args.trades) return unlessRefused(() => readTrade(request).problem);
  if (request.args.counterparties) {
    return unlessRefused(() => {
      const { sets, requestOf } = readPortfolio(named("PORTFOLIO"));
      return sets.filter(({ rows }) => rows.length > 0).map((set) => requestOf(set).problem);
    });
  }
  return (
    unlessRefused(() => readSetRequest(named("NET_BREAKDOWN")).problem) ??
    unlessRefused(() => tradesAsRead({ ...named("NET_TRADES"), correlation: null }))
  );
}

function unlessRefused(read: () => unknown): string | undefined {
  try {
    return JSON.stringify(read());
  } catch {
    return undefined;
  }
}

function allFrom1904(value: unknown): unknown {
  if (!Array.isArray(value)) return from1904(value);
  const orders = transpose(value).map(dateOrderOf);
  return (value as Grid).map((row) => row.map((cell, i) => from1904(cell, orders[i])));
}

function from1904(cell: unknown, order?: DateOrder): unknown {
  if (!isDateText(cell) && !/^\d{8}$/.test(String(cell))) return cell;
  try {
    const serial = dateIn(cell, "date", order);
    return serial === undefined ? cell : serial - DAYS_APART;
  } catch {
    // A date with two readings is refused wherever it is used.
    return cell;
  }
}
