/** What capital and wrong-way risk read in a netting set's market: each asset's class, and the driver. */
import type { AssetClass, CapitalTerms } from "../../engine/adjustments/capital/supervisory";
import { factorsInUse, type Trade } from "../../engine/products/trade";
import { checkRepeats } from "../tables/market-figures";
import { labelKey, type MarketTable, pairRows } from "../tables/market-table";
import { columnsMeaning } from "../tables/meanings";
import { only, readColumn } from "../tables/table";
import { pairOf, type Underlying } from "../tables/trade-underlying";
import { badValue, CellError, listed, show } from "../values/cell-error";
import { requireChoice } from "../values/choices";
import { codeIn, pairIn } from "../values/currency";
import { isFilled } from "../values/grid";
import { CLASSES } from "../values/names";
import type { ParsedOptions } from "../values/options";
import { isWrongWay, type MarketTerms } from "./further-terms";
import type { SetMarket } from "./set-market";

function someOf(names: (string | number)[]): string {
  return listed(names.slice(0, 4).map(show)) + (names.length > 4 ? ", among others" : "");
}

function driverRow({ rowOf, names }: MarketTable, driver: string): number {
  const row = rowOf.get(labelKey(driver) ?? "") ?? rowOf.get(labelKey(pairIn(driver)?.join(""))!);
  if (row !== undefined) return row;
  throw badValue("driver", driver, `, which is not a row of market. Name ${someOf(names)}.`);
}

/** The driver, if it is named and acts. No trade need be on it. */
export function namedDriver(
  listing: MarketTable,
  options: ParsedOptions,
  base: string | undefined,
): Underlying[] {
  if (options.driver === undefined || !isWrongWay(options)) return [];
  const row = driverRow(listing, options.driver);
  const [name, kind] = [listing.names[row], listing.kinds[row]];
  if (kind === "asset") return [{ kind, name, row }];
  if (kind === "rates") return [{ kind, name: String(name), currency: codeIn(name) }];
  const pair = pairIn(name)!;
  if (pair.includes(base!)) return [pairOf(pair[0], pair[1], listing)];
  throw badValue("driver", name, `, a cross. Name a pair with the base, ${base}.`);
}

/** By factor. The option stands in for a blank. */
function readClasses(
  { listing, labels }: SetMarket,
  standard?: AssetClass,
): CapitalTerms["classes"] {
  const isAsset = (row: number): boolean =>
    listing.kinds[row] === "asset" && labels.some((label) => label.row === row);
  const table = only(listing.table, isAsset);
  const headings = columnsMeaning(table, "assetClass");
  if (headings.length === 0) return labels.map(() => standard);
  if (headings.length > 1) {
    const both = listed(
      headings.slice(0, 2).map(({ text }) => show(text)),
      "and",
    );
    throw new CellError(`market has two columns for the class, ${both}. Keep one.`, "market");
  }
  checkRepeats(listing, table, headings);
  const classes = readColumn(table, headings[0], standard, (cell) =>
    isFilled(cell) ? requireChoice(cell, "class", CLASSES) : standard,
  );
  return labels.map(({ row }) => classes[row]);
}

/** Each pair of foreign currencies, in the order of its row in the market, or else of the alphabet. */
function crossesOf({ listing, curves }: SetMarket): CapitalTerms["crosses"] {
  const codes = curves.currencies as string[];
  const foreign = codes.slice(1).sort();
  return foreign.flatMap((one, i) =>
    foreign.slice(i + 1).map((other): [number, number] => {
      const [row] = pairRows(listing, one, other);
      const [first, second] = row === undefined ? [one, other] : pairIn(listing.names[row])!;
      return [codes.indexOf(first), codes.indexOf(second)];
    }),
  );
}

export function marketTermsOfSet(
  set: SetMarket,
  trades: Trade[],
  options: ParsedOptions,
): MarketTerms {
  const { listing, labels, market } = set;
  return {
    forCapital: () => ({ classes: readClasses(set, options.class), crosses: crossesOf(set) }),
    driver() {
      const inUse = factorsInUse({ trades, market });
      if (options.driver !== undefined) {
        const row = driverRow(listing, options.driver);
        return labels.findIndex((label) => label.row === row);
      }
      if (inUse.length < 2) return inUse[0];
      const names = someOf(inUse.map((factor) => labels[factor].name));
      const complaint = "Wrong-way risk acts on one underlying, and this set has several";
      throw new CellError(`${complaint}. Give the option driver: ${names}.`, "driver");
    },
  };
}
