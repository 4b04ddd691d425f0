/** The `counterparties` table: which of its rows belong to each counterparty and netting set. */
import { argumentNames } from "../signatures";
import type { ColumnSpec } from "../tables/header";
import { refusal, statedRows } from "../tables/judge";
import { labelKey } from "../tables/market-table";
import { type Column, readColumn, readTable, type Table } from "../tables/table";
import { badValue, CellError } from "../values/cell-error";
import { anyWord, findChoice, nameKey, wordsOf } from "../values/choices";
import { isBlankOrZero, isFilled } from "../values/grid";
import { findOption, OPTIONS, type OptionSpec } from "../values/options";

/** A name as it was typed, and how it is matched. A netting set without a name has "" for both. */
export interface Name {
  label: string | number;
  key: string;
}

/** The terms of one netting set, or of all of a counterparty's that have none of their own. */
export interface Entry {
  counterparty: Name;
  nettingSet: Name;
  /** Indices into the table's rows. Several make a curve. */
  rows: number[];
}

export const NO_NAME: Name = { label: "", key: "" };
export const SET_OPTIONS = OPTIONS.filter(({ perSet }) => perSet);

// prettier-ignore
const COLUMNS: ColumnSpec[] = [
  { name: "counterparty", synonyms: ["counterparties", "cpty"],
    patterns: [/^(counterparty|cpty|ctpy|cp|client|customer)(name)?$/, /^(counterparty|cpty|ctpy|cp|client|customer)(id|code)$/, /^(name|(legal)?entity|obligor)$/] },
  { name: "netting set", synonyms: [], patterns: [/^(net(ting)?(set|group|agreement)|ns|set)(id|name|code)?$/], optional: true },
  { name: "recovery", synonyms: ["recovery rate", "RC", "RR"], patterns: [/^(assumed|cds|counterparty|cpty)?(recovery|recov|rec)(rate)?$/] },
  { name: "hazard", synonyms: ["hazard rate", "lambdaC", "lambda", "λ", "λC", "intensity", "default intensity"], optional: true },
  { name: "spread", synonyms: ["CDS spread", "par spread", "credit spread", "CDS"], patterns: [/^(5y(ear|r)?(cds|spread|cdsspread)|(cds|spread|cdsspread)5y(ear|r)?)$/], optional: true },
  { name: "tenor", synonyms: ["CDS tenor"], fallbacks: ["time", "term", "maturity", "pillar", "years"], optional: true },
  { name: "csa", synonyms: ["CSA type"], fallbacks: ["collateral", "collateral agreement", "collateral type"], optional: true },
  ...SET_OPTIONS.map(({ key, synonyms }) => ({ name: key, synonyms, optional: true })),
];

/** A column headed with one of these would change the price if it were read. */
const A_TERM = anyWord(
  "thresholds?|margin(ed)?|mpor|mta|transfer|collateral(i[sz]ed)?|csa|haircut|independent|balance|frequency|netting",
  "up ?front|coupon|lgd|hazard|spreads?|cds|recovery|tenor",
  "im|simm|(risk|cva|capital) weights?|rw|wrong way|wwr|jump",
);
const ONLY_A_LABEL = anyWord(
  "id|ref|reference|date|source|ticker|contact|notes?|comments?|currency|ccy",
);
const SHARED_ARGUMENTS = argumentNames("PORTFOLIO").map(nameKey);

/** "Class" may head a kind of counterparty, which is no class of assets. */
function isSharedOption({ key, perSet, choices }: OptionSpec, cell: unknown): boolean {
  return !perSet && key !== "asOf" && (key !== "class" || findChoice(cell, choices!) !== undefined);
}

function checkExtras(table: Table): void {
  for (const heading of table.extras) {
    const [i] = statedRows(table, heading);
    if (i === undefined) continue;
    const option = findOption(heading.key);
    const isShared = option
      ? isSharedOption(option, table.rows[i][heading.index])
      : SHARED_ARGUMENTS.includes(heading.key);
    if (isShared)
      throw refusal(table, i, heading, "but all sets share it", "Give it in the formula");
    if (A_TERM.test(heading.words) && !ONLY_A_LABEL.test(heading.words))
      throw refusal(table, i, heading, "a term that is not read", "Head it as the manual does");
  }
}

/** The name in a cell, or `NO_NAME` for a blank. */
function nameIn(cell: unknown, what: string): Name {
  if (isBlankOrZero(cell)) return NO_NAME;
  const key = labelKey(cell);
  if (key === undefined) throw badValue(what, cell, ", but it needs a name.");
  return key === "" ? NO_NAME : { label: cell as string | number, key };
}

export function readNames(table: Table, column: Column, what: string): Name[] {
  return readColumn(table, column, NO_NAME, (cell) => {
    const name = nameIn(cell, what);
    if (name !== NO_NAME || what !== "counterparty") return name;
    throw badValue(what, null, ". Name it on every row.");
  });
}

/** A total or a note under the table. Only an entry that no trade names can be one. */
export function isFooter(table: Table, { counterparty: { label }, rows: [i] }: Entry): boolean {
  return (
    /^((grand|sub) ?)?totals?$/.test(wordsOf(label)) || table.rows[i].filter(isFilled).length === 1
  );
}

/** The entries are in the order of their first rows. */
export function readCounterparties(
  value: unknown,
  ignore?: string,
): { table: Table; entries: Entry[] } {
  const spec = { limit: "counterpartyRows", columns: COLUMNS } as const;
  const table = readTable(value, "counterparties", [spec], { ignore }, () => true);
  const fault = (complaint: string): CellError =>
    new CellError(`${table.name} ${complaint}`, table.name);
  if (!table.columns.has("hazard") && !table.columns.has("spread"))
    throw fault('has no column "hazard" or "spread". Add one.');
  if (table.rows.length === 0) throw fault("has no rows under its header.");
  checkExtras(table);
  const counterparties = readNames(table, "counterparty", "counterparty");
  const nettingSets = readNames(table, "netting set", "netting set");
  const entries = new Map<string, Entry>();
  counterparties.forEach((counterparty, i) => {
    const nettingSet = nettingSets[i];
    const key = `${counterparty.key} ${nettingSet.key}`;
    if (!entries.has(key)) entries.set(key, { counterparty, nettingSet, rows: [] });
    entries.get(key)!.rows.push(i);
  });
  return { table, entries: [...entries.values()] };
}
