/** NET_CAPITAL: each step of today's SA-CCR exposure, and the capital held against it. */
import { type CapitalToday, capitalToday } from "../../engine/analytics/capital";
import type { Task } from "../../engine/math/task";
import { factorsInUse } from "../../engine/products/trade";
import type { Arguments } from "../requests/arguments";
import { readCapital } from "../requests/further-terms";
import { readBooks } from "../requests/set-books";
import { fitted } from "../requests/set-market";
import { marketTermsOfSet } from "../requests/set-terms";
import { readCollateral, readProblem } from "../requests/terms";
import { fittedForValue } from "../requests/value-market";
import { type CellValue, unwrap } from "../values/grid";
import { mapTask } from "./tasks";

function capitalTable(steps: CapitalToday): CellValue[][] {
  return [
    ["Item", "Value"],
    ["V", steps.value],
    ["Collateral", steps.collateral],
    ["Replacement cost", steps.replacementCost],
    ["Rates add-on", steps.addOns.rates],
    ["FX add-on", steps.addOns.fx],
    ["Equity add-on", steps.addOns.equity],
    ["Commodity add-on", steps.addOns.commodity],
    ["Add-on", steps.addOn],
    ["Multiplier", steps.multiplier],
    ["EAD", steps.exposureAtDefault],
    ["CVA capital", steps.cvaCapital],
    ["Capital", steps.capital],
  ];
}

export function capitalTask(args: Arguments): Task<CellValue[][]> {
  const { books, set, options } = readBooks(args);
  const [{ trades }] = books;
  const { market } = readCollateral(args, options).initialMargin
    ? fitted(set, args.correlation, factorsInUse({ trades, market: set.market }))
    : fittedForValue(set, trades, unwrap(args.correlation));
  const capital = readCapital(0, options, marketTermsOfSet(set, trades, options));
  const problem = { ...readProblem({ trades, market }, args, options), capital };
  return mapTask(capitalToday(problem), capitalTable);
}
