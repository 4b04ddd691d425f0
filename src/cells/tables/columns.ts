/** The columns of each table that a function reads, and the headings that they answer to. */
import type { ColumnSpec } from "./header";
import type { TableSpec } from "./table";

const UNDERLYING_HEADINGS = ["underlier", "underlyings", "underlying name", "underlying asset"];
const TICKER_HEADINGS = ["ticker", "symbol", "asset", "stock"];
const OTHER_NAMES = [
  /^name$/,
  /^(underlying|underlier|undl?|ul)(symbol|ticker|id|code|security|instrument|index|ric)?$/,
  /^(root(symbol)?|(stock|equity|bbg|bloomberg)(symbol|ticker|name)|(ccy|currency|fx)?pair|security|equity|index|ric|sym)$/,
];

const TIME: Omit<ColumnSpec, "name"> = {
  synonyms: ["time", "tenor", "maturity", "term", "end", "end time", "expiry", "T"],
  fallbacks: ["years", "year", "months", "date", "end date", "pillar"],
  patterns: [
    /time|tenor|maturity/,
    /^(days|weeks|period|horizon|to|until|(expiry|expiration|pillar|termination)date)$/,
  ],
};

const CURVE: ColumnSpec = {
  name: "curve",
  synonyms: ["curve name", "curve id"],
  fallbacks: ["currency", "ccy"],
  patterns: [/^name$/],
  optional: true,
};

/** One side of an FX forward: its currency and its amount. */
function exchanged(side: string, words: string): ColumnSpec[] {
  const columns = { currency: "currency|ccy|cur|curr", amount: "amount|amt|notional" };
  return Object.entries(columns).map(([name, nouns]) => ({
    name: `${side} ${name}`,
    synonyms: [],
    patterns: [new RegExp(`^(we)?(${words})(${nouns})$|^(${nouns})(${words})$`)],
    optional: true,
  }));
}

// prettier-ignore
export const TABLES = {
  trades: {
    limit: "trades",
    columns: [
      { name: "id", synonyms: ["trade id"], fallbacks: ["trade", "deal", "deal id", "ref", "reference", "trade ref"], optional: true },
      { name: "underlying", synonyms: UNDERLYING_HEADINGS, fallbacks: ["underlying symbol", "underlying ticker", ...TICKER_HEADINGS], patterns: OTHER_NAMES },
      { name: "type", synonyms: ["payoff", "option type", "call/put", "put/call", "C/P"], fallbacks: ["product", "product type", "trade type", "instrument", "kind"],
        patterns: [/^(opt(ion)?)?(callorput|putorcall|callput|putcall|pc|cp|right)(flag|ind(icator)?|type)?$|^(opt|payoff|contract|instrument|deal|security)type$|^option$/, /^(swap|leg)type$/] },
      { name: "strike", synonyms: ["K", "strike price", "exercise price"], patterns: [/^(opt(ion)?)?(strike|strk)(px|price|rate|level)?[$€£¥]?$/, /^fix(ed)?(leg)?(rate|coupon|cpn)$/, /^(contract|deal|dealt|agreed|traded?|allin|outright)rate$|^(delivery|contract)price$|^coupon(rate)?$/, /^((forward|fwd|swap|fx)?rate|fixed)$/] },
      { name: "maturity", synonyms: ["T", "expiry", "expiration", "maturity date", "expiry date", "expiration date", "time to maturity"], fallbacks: ["tenor", "term", "end date", "years", "to maturity", "to expiry"],
        patterns: [/^(opt(ion)?)?(exp|expiry|expire[sd]?|expiration|mat|maturity|exercise)(date|dt|at|on)$|^(exp|expires)$/,
          /^(business|trading|calendar)?(days|weeks|months|years|time)?(to|till|until)(exp(iry|iration)?|maturity)$|^(dte|dtm|ttm|tte|days|months|weeks)$|^(expiry|maturity|tenor|term)(in)?(business|trading|calendar)?(dte|days|weeks|months|years)?$/,
          /^end$|^termination(date)?$/, /^(value|settle(ment)?|delivery)(date|dt)$/] },
      { name: "quantity", synonyms: ["qty"], fallbacks: ["units", "position", "size", "shares"],
        patterns: [/^(net|signed|open|position|trade)?(qty|quantity|pos|position)([x×]\d+|'?000s?)?$|^(no|num|number|#)(of)?(shares|units|options)$/, /^(no|num|number|#)?(of)?(contracts|lots)$/, /^(notional|nominal|principal)(amount|amt)?$/, /^(current|original|base|trade|deal)(notional|amount)$|^(amount|amt)$/] },
      { name: "side", synonyms: ["buy/sell", "B/S", "long/short", "L/S", "direction"], optional: true },
      ...exchanged("bought", "buy|bought|purchased?|rec|receive[ds]?"),
      ...exchanged("sold", "sell|sold|sale|pay|paid"),
    ],
  },
  market: {
    limit: "marketRows",
    columns: [
      { name: "underlying", synonyms: UNDERLYING_HEADINGS, fallbacks: TICKER_HEADINGS, patterns: [...OTHER_NAMES, /^(risk)?factor$/] },
      { name: "spot", synonyms: ["S", "S0", "spot price"], fallbacks: ["price", "last", "last price", "level"],
        patterns: [/^(spot(rate|px|level)?|pxlast|lastpx|(underlying|stock|share|current|market)price|price)[$€£¥]?$/, /^(px)?(mid|close|closing)(price)?$/] },
      { name: "vol", synonyms: ["volatility", "sigma", "σ"], fallbacks: ["implied vol", "implied volatility", "IV", "ATM vol"],
        patterns: [/^(atm|annual(i[sz]ed)?)?(i|imp|impl|implied)?vol(atility)?(atm|mid|pa)?$/, /^(atm)?(normal|bp|n)vol(atility)?$/] },
      { name: "dividend", synonyms: ["div", "dividends", "dividend yield", "div yield"], fallbacks: ["q", "yield"],
        patterns: [/dividend|^div(yld|rate)|(div[is]?|dvd).*(yield|yld)|^(dvd|divs|divi|divy|dy|yld)$/, /^(ind(icated)?|12m|ttm|trailing|gross|net|annual|payout|cont(inuous)?)(yield|yld)$|^(dp|δ)$/, /^(foreign|for|fgn|base(ccy|currency))(interest|riskfree|ccy|currency)?(rate|ir|yield)$|^rfor(eign)?$|^(convenience|distribution|carry)(yield|yld)$|^leaserate$/], optional: true },
      { name: "borrow", synonyms: ["borrow cost", "borrow rate", "borrow fee"], patterns: [/borrow/, /^(stock|sec(urities)?)?(loan|lending)(fee|cost)$|^(feerate|htb(rate|fee)|brw)$/], optional: true },
    ],
  },
  curve: {
    limit: "curveRows",
    columns: [
      { name: "time", ...TIME },
      { name: "hazard", synonyms: ["hazard rate", "lambda", "λ", "intensity"], fallbacks: ["rate"], patterns: [/^(?!cum|integr).*(hazard|lambda|intensity)/, /hazard|intensity/] },
    ],
  },
  quotes: {
    limit: "curveRows",
    columns: [
      { name: "tenor", ...TIME },
      { name: "spread", synonyms: ["par spread", "CDS spread", "CDS par spread"], fallbacks: ["quote", "CDS", "mid", "premium", "rate", "bp", "bps"], patterns: [/spread|quote|cds/, /coupon|^cpn$|running|^fixedrate$/] },
    ],
  },
  rates: {
    limit: "curveRows",
    columns: [
      { name: "time", ...TIME },
      { name: "zero", synonyms: ["zero rate", "zero rates", "zeros"], fallbacks: ["spot rate", "zero coupon rate", "zero yield", "ZC", "ZC rate"], patterns: [/^(cont(inuous)?|cc)zero|^zero(rate)?(cont(inuous)?|cc)/], optional: true },
      { name: "discount", synonyms: ["discount factor", "discount factors", "DF"], optional: true },
      CURVE,
    ],
  },
  volatilities: {
    limit: "curveRows",
    columns: [
      { name: "expiry", ...TIME, synonyms: ["expiration", "expiry date", "option expiry", "option tenor", "option term"], fallbacks: ["time", "maturity", "T", "years", "date"], patterns: [/expir|time|tenor|maturity|^term$/] },
      { name: "vol", synonyms: ["volatility", "sigma", "σ"], patterns: [/vol|^iv$/, /^(quote|mid|atm)$/], optional: true },
      { name: "swapTerm", synonyms: ["swap tenor", "swap length", "underlying tenor"], fallbacks: ["tenor", "term", "tail", "swap"], optional: true },
    ],
  },
  swapRates: {
    limit: "curveRows",
    columns: [
      { name: "tenor", ...TIME },
      { name: "rate", synonyms: ["par rate", "swap rate", "par swap rate", "par"], fallbacks: ["mid", "quote", "fixed rate", "mid rate"], optional: true },
      CURVE,
    ],
  },
} satisfies Record<string, TableSpec>;

export type TableKind = keyof typeof TABLES;

function requiring(spec: TableSpec, ...names: string[]): TableSpec {
  const columns = spec.columns.map((one) => ({ ...one, optional: !names.includes(one.name) }));
  return { ...spec, columns };
}

/** Our own, and then those of blotters that need fewer columns: FX forwards, swaps and floating legs. */
// prettier-ignore
export const TRADE_LAYOUTS = [
  TABLES.trades,
  requiring(TABLES.trades, "bought currency", "bought amount", "sold currency", "sold amount", "maturity"),
  requiring(TABLES.trades, "strike", "maturity", "quantity"),
  requiring(TABLES.trades, "type", "maturity", "quantity"),
];

const RATES_MARKET = requiring(TABLES.market, "underlying", "vol");

/** A market of rates alone has no spots, and may name its rows under "Currency". */
export const MARKET_LAYOUTS = [
  TABLES.market,
  {
    ...RATES_MARKET,
    columns: RATES_MARKET.columns.map((one) =>
      one.name === "underlying"
        ? { ...one, fallbacks: [...TICKER_HEADINGS, "currency", "ccy"] }
        : one,
    ),
  },
];
