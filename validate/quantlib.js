/** Sets the cell functions' swaps, curves, swaptions and hazards beside QuantLib's. */
const { askPeer, cells, column, isoDate, judged, printTable } = require("./support");
const draw = require("./support/markets");

/** What rounding leaves in a sum of some hundreds of flows, and in a root that rests on one. */
const ROUNDING = 1e-12;
/** Given QuantLib's par rate, a value has that rate's rounding times an annuity of up to 60. */
const FROM_RATE = 1e-11;
/**
 * Jamshidian's engine finds its critical short rate to 1e-8 only, and a price moves with that rate
 * by less than the swap's duration, which here is under 30.
 */
const JAMSHIDIAN = 3e-7;
/** What extrapolation leaves of the integral engine's error, which is of third order in a day. */
const EXTRAPOLATED = 1e-11;

const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));

function curvesOf({ discount, index = [] }) {
  return [
    ["curve", "time", "zero"],
    ...discount.map((row) => ["EUR", ...row]),
    ...index.map((row) => ["EUR projection", ...row]),
  ];
}

/** As a range of options. */
function termsOf(own, more) {
  const { floating, payments, floatDayCount, dayCount } = own;
  const index = own.index && "EUR projection";
  const terms = { asOf: isoDate(own.today), floating, payments, floatDayCount, dayCount, index };
  return Object.entries({ ...terms, ...more }).filter(([, value]) => value != null);
}

function ourSwap(own, { fixing, rateWithSpread }) {
  const [r, end, type] = [curvesOf(own), isoDate(own.end), `${own.side} swap`];
  const options = termsOf(own, { start: isoDate(own.start), fixing });
  const trades = [
    ["underlying", "type", "strike", "maturity", "quantity", "spread"],
    ["EUR", type, own.rate, end, 1, own.spread],
  ];
  const market = [
    ["underlying", "vol"],
    ["EUR", 0.01],
  ];
  return {
    inSet: column(cells.NET_TRADES(trades, market, r, null, options), "V")[0],
    alone: cells.PRICE(rateWithSpread, own.rate, end, 0.01, r, type, 1, options),
    parRate: cells.SWAP_RATE(end, r, options),
  };
}

function ourZeros(own) {
  const rows = (name, quotes) => quotes.map(([, rate, date]) => [name, isoDate(date), rate]);
  const quotes = [
    ["curve", "tenor", "rate"],
    ...rows("EUR", own.discount),
    ...rows("EUR 6M", own.index),
  ];
  return column(cells.ZERO_CURVE(quotes, `asOf=${isoDate(own.today)}`), "Zero");
}

/** Without a `rate` it is at the money. S is the curve's own par rate, so there is no spread. */
function ourSwaption(own, expiry, swapTerm, sigma, rate) {
  const [r, options] = [curvesOf(own), termsOf(own, { swapTerm, reversion: own.reversion })];
  const forward = cells.SWAP_RATE(expiry, r, options);
  return cells.PRICE(
    forward,
    rate ?? forward,
    expiry,
    sigma,
    r,
    `${own.side} swaption`,
    1,
    options,
  );
}

function withFittedSigma(own) {
  const terms = ["reversion", "floating", "payments", "floatDayCount", "dayCount"];
  const market = [
    ["underlying", "expiry", "swapTerm", "vol", ...terms],
    ...own.quotes.map((quote) => ["EUR", ...quote, ...terms.map((term) => own[term])]),
  ];
  const [, ...rows] = cells.MODEL_VOLS(market, curvesOf(own));
  return { ...own, fitted: rows.map(([, time, sigma]) => [time, sigma]) };
}

const cases = {
  swap: many(300, (i) => draw.swap(i % 2 === 0)),
  bootstrap: many(10, (i) => draw.parQuotes(i % 2 ? draw.between(0.005, 0.07) : -0.008)),
  swaption: many(100, draw.swaption),
  quoted: many(10, draw.swaptionQuotes).map(withFittedSigma),
  hazards: many(10, draw.cdsQuotes),
};
const peer = askPeer("markets.py", cases);

/** Each figure's name and bound, with the pairs of ours and QuantLib's. */
const figures = new Map();

function compare(name, bound, ours, theirs) {
  if (!figures.has(name)) figures.set(name, { bound, pairs: [] });
  const [left, right] = [[ours].flat(), [theirs].flat()];
  figures
    .get(name)
    .pairs.push(...many(Math.max(left.length, right.length), (i) => [left[i], right[i]]));
}

cases.swap.forEach((own, i) => {
  const [ours, theirs] = [ourSwap(own, peer.swap[i]), peer.swap[i]];
  const rate = own.floating === "overnight" ? "overnight" : "term";
  const age = ["seasoned", "from today", "forward-starting"][Math.sign(own.start - own.today) + 1];
  compare(`Swap value, ${rate}, ${age}: \`NET_TRADES\``, ROUNDING, ours.inSet, theirs.value);
  compare("Swap value, given its par rate: `PRICE`", FROM_RATE, ours.alone, theirs.value);
  const curve = own.index ? "an index curve" : "one curve";
  compare(`Swap's par rate, on ${curve}: \`SWAP_RATE\``, ROUNDING, ours.parRate, theirs.parRate);
});
cases.bootstrap.forEach((own, i) => {
  const [ours, { discount, index }] = [ourZeros(own), peer.bootstrap[i]];
  const name = (curve) => `Zero rate, ${curve}: \`ZERO_CURVE\``;
  const sign = own.discount[0][1] < 0 ? "negative" : "positive";
  compare(
    name(`overnight, from ${sign} quotes`),
    ROUNDING,
    ours.slice(0, discount.length),
    discount,
  );
  compare(name("6M index"), ROUNDING, ours.slice(discount.length), index);
});
cases.swaption.forEach((own, i) => {
  const ours = ourSwaption(own, isoDate(own.start), own.swapTerm, own.sigma, own.rate);
  compare("Swaption against Jamshidian's engine: `PRICE`", JAMSHIDIAN, ours, peer.swaption[i]);
});
cases.quoted.forEach((own, i) => {
  const sigma = [["expiry", "swapTerm", "vol"], ...own.quotes];
  own.quotes.forEach(([expiry, term], k) => {
    const [ours, { bachelier, fitted }] = [
      ourSwaption(own, expiry, term, sigma),
      peer.quoted[i][k],
    ];
    compare("Swaption quote against Bachelier's price: `PRICE`", ROUNDING, ours, bachelier);
    compare(
      "Swaption quote, our σ in Jamshidian's engine: `MODEL_VOLS`",
      JAMSHIDIAN,
      fitted,
      bachelier,
    );
  });
});
cases.hazards.forEach((own, i) => {
  const ours = column(cells.HAZARD_CURVE(own.quotes, own.recovery, own.discount), "Hazard");
  compare("Hazard from CDS spreads: `HAZARD_CURVE`", EXTRAPOLATED, ours, peer.hazards[i]);
});

const rows = [...figures].map(([name, { bound, pairs }]) => {
  const misses = pairs.map(([ours, theirs]) => Math.abs(ours - theirs));
  const worst = Math.max(...misses);
  const shown = pairs[misses.findIndex((miss) => !(miss < worst))].map((x) => x?.toFixed(12));
  const verdict = judged(worst.toExponential(0), worst <= bound);
  return [name, pairs.length, ...shown, verdict, bound.toExponential(0)];
});
console.log(`Values are for a notional of 1. Each row shows the case with the largest difference.`);
printTable(
  ["Figure", "Cases", "Ours", `QuantLib ${peer.version}`, "Difference", "Bound"],
  rows.sort(([a], [b]) => a.localeCompare(b, "en")),
);
