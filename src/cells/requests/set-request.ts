/** The arguments of a NET_ function, as a problem for the engine. */
import { factorsInPlay } from "../../engine/adjustments/wrong-way";
import type { Market } from "../../engine/market/market";
import { mayExerciseEarly } from "../../engine/products/american/exercise";
import { isLive, type Trade } from "../../engine/products/trade";
import { checkRecovery, refusal } from "../tables/judge";
import { RECOVERY } from "../values/bounds";
import type { CurveSet } from "../values/named-curves";
import { readNumber } from "../values/number";
import type { Arguments } from "./arguments";
import { type Book, type Books, readBooks } from "./set-books";
import { type FactorLabel, fitted } from "./set-market";
import { marketTermsOfSet } from "./set-terms";
import { completeRequest, type Request } from "./terms";

export interface SetRequest extends Request {
  /** For each trade of the problem. Any new trades come last. */
  ids: (string | number)[];
  /** How many of the trades were there before the new ones. */
  existing: number;
  /** For each factor of the problem. */
  labels: FactorLabel[];
  /** The names of the problem's currencies and curves. */
  curves: CurveSet;
}

/** The engine refuses this too, but cannot name the row. */
function checkAmericans(books: Book[], all: Trade[], market: Market): void {
  for (const { table, early, trades } of books) {
    for (const [i, { heading }] of early) {
      if (!mayExerciseEarly(trades[i], market) || all.filter(isLive).length === 1) continue;
      const what = "but early exercise has value here, so it cannot be netted";
      throw refusal(table, i, heading, what, "Price it in a set of its own");
    }
  }
}

export function readSetRequest(args: Arguments): SetRequest {
  return setRequestOf(readBooks(args), args);
}

export function setRequestOf({ books, set, options }: Books, args: Arguments): SetRequest {
  const trades = books.length > 1 ? [...books[0].trades, ...books[1].trades] : books[0].trades;
  const holdings = { trades, market: set.market };
  const request = completeRequest(holdings, args, options, marketTermsOfSet(set, trades, options));
  request.problem.market = fitted(set, args.correlation, factorsInPlay(request.problem)).market;
  checkAmericans(books, trades, request.problem.market);
  if ("RC" in args) {
    for (const { table } of books) checkRecovery(table, readNumber(args.RC, "RC", RECOVERY), "RC");
  }
  return {
    ...request,
    ids: books.length > 1 ? [...books[0].ids, ...books[1].ids] : books[0].ids,
    existing: trades.length - ("newTrades" in args ? books.at(-1)!.trades.length : 0),
    labels: set.labels,
    curves: set.curves,
  };
}
