/** Sorts the rows of a blotter into netting sets. */
import type { Heading } from "../tables/header";
import { labelKey } from "../tables/market-table";
import { columnsMeaning } from "../tables/meanings";
import { atRow, cellsOf, type Table } from "../tables/table";
import { badValue, CellError, show } from "../values/cell-error";
import { nearest } from "../values/choices";
import { type Entry, type Name, readNames, NO_NAME } from "./counterparties";

export interface NettingSet {
  entry: Entry;
  nettingSet: Name;
  /** Indices into the rows of the blotter. */
  rows: number[];
}

/** What a message calls a set. */
export function describeSet({ entry, nettingSet }: NettingSet): string {
  const counterparty = show(entry.counterparty.label);
  return nettingSet === NO_NAME ? counterparty : `${counterparty}, set ${show(nettingSet.label)}`;
}

/** Of a name, a code and a broker, it is the first that is headed as a counterparty and holds known names. */
function counterpartyColumn(trades: Table, known: Map<string, Entry[]>): Heading {
  const scoreOf = (heading: Heading): number =>
    2 * Number(/^(counter ?part|cpty|ctpy)/.test(heading.words)) +
    3 * Number(cellsOf(trades, heading).some((cell) => known.has(labelKey(cell) ?? ""))) +
    Number(heading.key === "counterparty") / 2;
  const [best] = [...columnsMeaning(trades, "counterparty")].sort(
    (a, b) => scoreOf(b) - scoreOf(a),
  );
  if (best) return best;
  throw new CellError(
    'trades has no column "counterparty". Add one, and do not ignore it.',
    "trades",
  );
}

/** Other columns, such as "CSA" or "Cleared", name no set, though they must agree within each. */
function nettingSetColumn(trades: Table): Heading | undefined {
  const headings = columnsMeaning(trades, "nettingSet");
  return (
    headings.find(({ key }) => key === "nettingset") ??
    headings.find(({ words }) =>
      /^(netting ?(set|group|agreement|node|pool)|net ?set|ns)/.test(words),
    )
  );
}

function unknownCounterparty({ label }: Name, entries: Entry[]): CellError {
  const names = entries.map(({ counterparty }): [string, Name] => [counterparty.key, counterparty]);
  const hint = `Add it there, or did you mean ${show(nearest(String(label), names).label)}?`;
  return badValue("counterparty", label, `, which is not in counterparties. ${hint}`);
}

function unknownSet({ label }: Name, [{ counterparty, nettingSet }]: Entry[]): CellError {
  const cure = `Add a row there, or name one that it has, such as ${show(nettingSet.label)}.`;
  const complaint = `, but counterparties has no such set for ${show(counterparty.label)}. ${cure}`;
  return badValue("netting set", label, complaint);
}

/**
 * The sets in the order of `entries`. An entry that names no set serves each of the counterparty's
 * that has no entry, in the order of their first trades. An entry with no trades is an empty set.
 */
export function nettingSetsOf(trades: Table, entries: Entry[]): NettingSet[] {
  const known = new Map<string, Entry[]>();
  for (const entry of entries) {
    const { key } = entry.counterparty;
    known.set(key, [...(known.get(key) ?? []), entry]);
  }
  const counterparties = readNames(trades, counterpartyColumn(trades, known), "counterparty");
  const column = nettingSetColumn(trades);
  const names = column && readNames(trades, column, "netting set");
  const found = new Map(entries.map((entry) => [entry, new Map<string, NettingSet>()]));
  counterparties.forEach((counterparty, i) => {
    const own = known.get(counterparty.key) ?? [];
    const name = names?.[i] ?? (own.length === 1 ? own[0].nettingSet : NO_NAME);
    const entry =
      own.find(({ nettingSet }) => nettingSet.key === name.key) ??
      own.find(({ nettingSet }) => nettingSet === NO_NAME);
    if (!entry) {
      // A trade that has ended may be with a counterparty that has left.
      if (trades.excused[i]) return;
      const error =
        own.length > 0 ? unknownSet(name, own) : unknownCounterparty(counterparty, entries);
      throw atRow(trades, i, error);
    }
    const sets = found.get(entry)!;
    const nettingSet = entry.nettingSet === NO_NAME ? name : entry.nettingSet;
    if (!sets.has(name.key)) sets.set(name.key, { entry, nettingSet, rows: [] });
    sets.get(name.key)!.rows.push(i);
  });
  return [...found].flatMap(([entry, sets]) =>
    sets.size > 0 ? [...sets.values()] : [{ entry, nettingSet: entry.nettingSet, rows: [] }],
  );
}
