/**
 * The arguments of PORTFOLIO, as netting sets. The blotter is read once and whole, so that its dates,
 * numbers and sides mean the same in every set. Each set then becomes a request as any other does.
 */
import type { Arguments } from "../requests/arguments";
import { booksOf, readMarketInputs, readTradeTables } from "../requests/set-books";
import { type SetRequest, setRequestOf } from "../requests/set-request";
import { atRow, only, type Table } from "../tables/table";
import { badValue, CellError } from "../values/cell-error";
import type { ParsedOptions } from "../values/options";
import { commonBase, rowsOf } from "./blotter";
import { ambiguousZero, type Contract, contractReader } from "./contract";
import { type Entry, isFooter, readCounterparties } from "./counterparties";
import { type Credit, creditReader } from "./credit";
import { type NettingSet, nettingSetsOf } from "./netting-sets";

export interface Portfolio {
  /** The blotter. */
  trades: Table;
  sets: NettingSet[];
  options: ParsedOptions;
  /** These two are for a set that has trades. */
  termsOf(set: NettingSet): Credit & Contract;
  requestOf(set: NettingSet): SetRequest;
}

/** Money that is held once would be counted in each set. */
function checkShared(table: Table, entry: Entry, { options }: Contract): void {
  for (const key of ["balance", "independentAmount"] as const) {
    if (!options[key]) continue;
    const complaint = ", but this row serves several netting sets. Give each set a row of its own.";
    throw atRow(table, entry.rows[0], badValue(key, options[key], complaint));
  }
}

export function readPortfolio(args: Arguments): Portfolio {
  const inputs = readMarketInputs(args);
  const { options } = inputs;
  const [blotter] = readTradeTables(args, inputs);
  const base = inputs.base ?? commonBase(blotter, inputs.listing);
  const trades = blotter.table;
  const { table: whole, entries } = readCounterparties(args.counterparties, options.ignore);
  const sets = nettingSetsOf(trades, entries).filter(
    ({ entry, rows }) => rows.length > 0 || !isFooter(whole, entry),
  );
  const served = new Map<Entry, number>();
  for (const { entry, rows } of sets) {
    if (rows.length > 0) served.set(entry, (served.get(entry) ?? 0) + 1);
  }
  // A counterparty with no trades needs no terms.
  const used = new Set([...served.keys()].flatMap(({ rows }) => rows));
  const table = only(whole, (i) => used.has(i));
  const creditOf = creditReader(table, args, options.asOf);
  const contractOf = contractReader(table, [...served.keys()], options);

  function termsOf({ entry }: NettingSet): Credit & Contract {
    const terms = { ...creditOf(entry), ...contractOf(entry) };
    if (served.get(entry)! > 1) checkShared(table, entry, terms);
    return terms;
  }

  function requestOf(set: NettingSet): SetRequest {
    const { lambdaC, RC, csa, options: own, zeros } = termsOf(set);
    try {
      const books = booksOf([rowsOf(blotter, set.rows)], { ...inputs, base, options: own });
      return setRequestOf(books, { ...args, lambdaC, RC, csa });
    } catch (error) {
      const key = zeros.find((zero) => error instanceof CellError && error.argument === zero);
      throw key ? ambiguousZero(table, set.entry, key) : error;
    }
  }
  return { trades, sets, options, termsOf, requestOf };
}
