/** Seeded swaps, curves and quotes. Dates are serial numbers, and rates run from −1.5% to 8%. */
const { addMonths } = require("../../src/engine/market/calendar");
const { draws, serial } = require(".");

const { between, oneOf, whole } = draws(20_261_221);

/** QuantLib has no overnight fixing on a weekend. */
function weekday(date) {
  return date % 7 > 1 ? date : date + 2;
}

/** Rates about a level, with a slope and some noise. */
function ratesAt(times, level = between(-0.01, 0.07)) {
  const slope = between(-0.004, 0.01);
  return times.map((time) => level + (slope * time) / (time + 5) + between(-2e-4, 2e-4));
}

function zeroCurve(level) {
  const times = [1, 2, 3, 5, 10, 20, 30];
  return ratesAt(times, level).map((rate, i) => [times[i], rate]);
}

function market() {
  const level = between(-0.01, 0.07);
  const today = weekday(serial(2026, 1, whole(1, 1500)));
  return { today, level, discount: zeroCurve(level) };
}

function terms(level, floating) {
  return {
    side: oneOf("payer", "receiver"),
    rate: level + between(-0.01, 0.01),
    floating,
    payments: oneOf("12M", "6M", "3M", "1M"),
    floatDayCount: oneOf("Act/360", "Act/365F"),
    dayCount: oneOf("Act/360", "Act/365F", "30/360"),
  };
}

const termRate = () => oneOf("1M", "3M", "6M", "12M");

/** A third each start today, started in the past and start later. Half have an index curve. */
function swap(overnight) {
  const { today, level, discount } = market();
  const start = weekday(today + oneOf(0, -whole(3, 2000), whole(1, 2000)));
  return {
    ...{ today, discount, start, ...terms(level, overnight ? "overnight" : termRate()) },
    end: Math.max(start, today) + oneOf(whole(30, 1000), whole(1000, 50 * 365)),
    index: oneOf(undefined, zeroCurve(level + 0.003)),
    spread: oneOf(0, between(-0.005, 0.01)),
    pastRate: level + between(-0.005, 0.005),
  };
}

/** Today is before the 25th, since QuantLib's helpers roll on month ends from a month's last day. */
function parQuotes(level) {
  const today = weekday(serial(whole(2026, 2030), whole(1, 12), whole(1, 22)));
  const quotes = (tenors, own) => {
    const years = tenors.map((months) => months / 12);
    return ratesAt(years, own).map((rate, i) => [tenors[i], rate, addMonths(today, tenors[i])]);
  };
  return {
    today,
    discount: quotes([1, 3, 6, 12, 18, 24, 36, 60, 84, 120, 180, 240, 360, 600], level),
    index: quotes([12, 24, 60, 120, 240, 360], level + 0.002),
  };
}

/** QuantLib's Hull-White model takes one curve, and a reversion above 0. */
function swaption() {
  const { today, level, discount } = market();
  return {
    ...{ today, discount, ...terms(level, termRate()) },
    start: today + whole(30, 20 * 365),
    swapTerm: oneOf(1, 2, 5, 10, 20, 30),
    sigma: between(0.002, 0.015),
    reversion: oneOf(between(0.001, 0.05), between(0.05, 0.3)),
  };
}

function swaptionQuotes() {
  const { today, level, discount } = market();
  const [volatility, fall] = [between(0.004, 0.012), between(-0.01, 0.01)];
  return {
    ...{ today, discount, ...terms(level, "12M"), payments: "12M", dayCount: "Act/360" },
    reversion: between(0.001, 0.05),
    quotes: [1, 2, 5, 10, 15].map((expiry) => [
      expiry,
      20 - expiry,
      volatility * (1 - fall * expiry),
    ]),
  };
}

function cdsQuotes() {
  const { today, discount } = market();
  const [spread, rise] = [oneOf(between(0.001, 0.01), between(0.01, 0.05)), between(-0.1, 0.5)];
  const quotes = [0.5, 1, 3, 5, 7, 10].map((tenor) => [
    tenor,
    spread * (1 + (rise * tenor) / (tenor + 3)),
  ]);
  return { today, discount, quotes, recovery: between(0.2, 0.5) };
}

module.exports = { between, cdsQuotes, parQuotes, swap, swaption, swaptionQuotes };
