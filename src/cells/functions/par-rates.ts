/** SWAP_RATE and ZERO_CURVE: from a curve to a par rate, and from par rates to curves. */
import { discountFactor, integral } from "../../engine/market/curve";
import { lastPayment } from "../../engine/market/schedule";
import { parRate, type Swap } from "../../engine/market/swap";
import { bootstrapCurve } from "../../engine/market/zero-curve";
import type { Arguments } from "../requests/arguments";
import { buildSwapTrade, swapTermsIn } from "../requests/swap";
import { readConventions, readSwap } from "../requests/swap-request";
import { type ParQuotes, readParQuotes } from "../tables/par-quotes";
import { atRow, cellsOf, readColumn } from "../tables/table";
import { pillarsOf } from "../tables/term-table";
import { badValue, CellError, show, showRounded } from "../values/cell-error";
import { type CellValue, unwrap } from "../values/grid";
import { arrangeCurves, flatYieldCurve, type NamedCurve } from "../values/named-curves";
import { type ParsedOptions, parseOptions, refuseOptions } from "../values/options";

/** With `swapTerm`, T is a swaption's expiry, as it is in the other functions. */
export function swapRate(args: Arguments): number {
  const options = parseOptions(args.options);
  const conventions = readConventions(args.r, options);
  const type = options.swapTerm === undefined ? "payer swap" : "payer swaption";
  const { swap, maturity } = readSwap(args.T, conventions, options, { type, rate: 0, quantity: 1 });
  if (lastPayment(swap) > 0 && maturity >= 0) return parRate(swap, conventions.curves.curves);
  throw badValue("T", unwrap(args.T), ", so the swap has nothing left to pay. Give a later one.");
}

/** An index curve's swaps are discounted on the curve of its currency, which is among those `solved`. */
function solveCurve(quotes: ParQuotes, solved: NamedCurve[], options: ParsedOptions): NamedCurve {
  const { name, currency, isIndex, table, tenors, rates } = quotes;
  const unknown = { ...flatYieldCurve(0), name, currency, isIndex };
  const discount = solved.filter((curve) => curve.name === currency);
  if (isIndex && discount.length === 0) {
    const cure = `Add rows for ${show(currency)}, or give that name to these.`;
    throw new CellError(`quotes has no curve to discount ${show(name)} on. ${cure}`, "quotes");
  }
  const curves = arrangeCurves([...discount, unknown], currency);
  const place = curves.named.indexOf(unknown);
  const swaps = readColumn<Swap | undefined>(table, "tenor", undefined, (maturityCell, i) => {
    if (table.excused[i]) return undefined;
    const terms = {
      index: isIndex ? name : undefined,
      ...swapTermsIn(options),
      ...quotes.terms[i],
    };
    const times = { maturity: tenors[i], maturityCell, asOf: options.asOf };
    const deal = { type: "payer swap", rate: rates[i], quantity: 1 } as const;
    const { swap } = buildSwapTrade({ terms, curves, ...times, ...deal }).trade;
    return { ...swap, floating: { ...swap.floating!, index: place } };
  });
  const rows = pillarsOf(
    table,
    swaps.map((swap) => (swap ? lastPayment(swap) : 0)),
    rates,
  );
  const result = bootstrapCurve(
    rows.map(({ row }) => swaps[row]!),
    place,
    curves.curves,
  );
  if ("curve" in result) return { ...unknown, forwards: result.curve };
  const { row, value } = rows[result.failsAt];
  const quote = `${showRounded(100 * value, 6)}% at ${show(cellsOf(table, "tenor")[row])}`;
  const complaint = `no forward rate gives the par rate of ${quote}. Check it and the rows before.`;
  throw atRow(table, row, new CellError(complaint));
}

export function zeroCurveTable(args: Arguments): CellValue[][] {
  const options = parseOptions(args.options);
  refuseOptions(options, ["swapTerm", "settlement"], "is a swaption's, but the quotes are swaps");
  const quotes = readParQuotes(args.quotes, options);
  const solved: NamedCurve[] = [];
  for (const own of quotes.sort((a, b) => Number(a.isIndex) - Number(b.isIndex)))
    solved.push(solveCurve(own, solved, options));
  return [
    ["Time", "Zero", "Discount", "Curve"],
    ...solved.flatMap(({ name, forwards }) =>
      forwards.map(({ end }) => [
        end,
        integral(forwards, end) / end,
        discountFactor(forwards, end),
        name,
      ]),
    ),
  ];
}
