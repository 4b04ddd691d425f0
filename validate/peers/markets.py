"""Reads lists of swaps, curves, swaptions and CDS quotes as JSON, and writes QuantLib's figures.

Dates are Excel's serial numbers, which are QuantLib's too. A curve is rows of years and zero rate.
"""
import json
import math
import sys

import QuantLib as ql
from conventions import DAY_COUNTS, EVERY_DAY, WEEKDAYS, schedule

ACT_365 = DAY_COUNTS["Act/365F"]
# Future overnight rates compound to a ratio of discount factors, so their days need not be listed.
TELESCOPIC = True


def yield_curve(today, zeros, year=365, day_count=ACT_365):
    dates = [today] + [today + round(time * year) for time, _ in zeros]
    curve = ql.DiscountCurve(dates, [1] + [math.exp(-time * rate) for time, rate in zeros], day_count)
    curve.enableExtrapolation()
    return ql.YieldTermStructureHandle(curve)


def floating_index(case, curve=ql.YieldTermStructureHandle()):
    day_count, currency = DAY_COUNTS[case["floatDayCount"]], ql.EURCurrency()
    if case["floating"] == "overnight":
        return ql.OvernightIndex("overnight", 0, currency, WEEKDAYS, day_count, curve)
    period = ql.Period(case["floating"])
    return ql.IborIndex("term", period, 0, currency, EVERY_DAY, ql.Unadjusted, False, day_count, curve)


def months_in(period):
    return int(period[:-1])


def build_swap(case, today, fixed_dates, floating_dates, spread=0.0):
    """On a notional of 1."""
    side = ql.Swap.Payer if case["side"] == "payer" else ql.Swap.Receiver
    index = floating_index(case, yield_curve(today, case.get("index", case["discount"])))
    fixed = (ql.Schedule(fixed_dates), case["rate"], DAY_COUNTS[case["dayCount"]])
    if case["floating"] == "overnight":
        rules = (ql.Unadjusted, ql.Unadjusted, ql.Period(case["payments"]), ql.DateGeneration.Backward, False)
        dates = ql.Schedule(fixed_dates, WEEKDAYS, *rules)
        result = ql.OvernightIndexedSwap(side, 1, dates, *fixed[1:], index, spread, 0, ql.Unadjusted, WEEKDAYS, TELESCOPIC)
    else:
        result = ql.VanillaSwap(side, 1, *fixed, ql.Schedule(floating_dates), index, spread, index.dayCounter())
    result.setPricingEngine(ql.DiscountingSwapEngine(yield_curve(today, case["discount"])))
    return result


def leg_dates(case, start, end):
    floating = case["payments"] if case["floating"] == "overnight" else case["floating"]
    return [schedule(start, end, months_in(period)) for period in (case["payments"], floating)]


def add_fixings(case, today, dates):
    """Gives the index a history, and returns what `fixing` means for the period under way."""
    began = max((date for date in dates if date <= today), default=today)
    if began == today:
        return None
    index = floating_index(case)
    if case["floating"] != "overnight":
        index.addFixing(began, case["pastRate"])
        return case["pastRate"]
    for day in range(today - began):
        if WEEKDAYS.isBusinessDay(began + day):
            index.addFixing(began + day, case["pastRate"] + 0.002 * math.sin(day))
    return ql.OvernightIndexedCoupon(today, 1, began, today, index).rate()


def swap(case, today):
    dates = leg_dates(case, ql.Date(case["start"]), ql.Date(case["end"]))
    fixing = add_fixings(case, today, dates[1])
    with_spread = build_swap(case, today, *dates, case["spread"])
    return {
        "fixing": fixing,
        "value": with_spread.NPV(),
        "rateWithSpread": with_spread.fairRate(),
        "parRate": build_swap(case, today, *dates).fairRate(),
    }


def bootstrap(case, today):
    def quotes(name):
        return [(ql.Period(months, ql.Months), ql.QuoteHandle(ql.SimpleQuote(rate))) for months, rate, _ in case[name]]

    def solve(helpers):
        return ql.PiecewiseLogLinearDiscount(today, helpers, ACT_365, ql.IterativeBootstrap(1e-15))

    overnight = floating_index({"floating": "overnight", "floatDayCount": "Act/360"})
    none = ql.YieldTermStructureHandle()
    discount = solve([ql.OISRateHelper(0, tenor, rate, overnight, none, TELESCOPIC) for tenor, rate in quotes("discount")])
    term = ql.IborIndex(
        "term", ql.Period("6M"), 0, ql.EURCurrency(), WEEKDAYS, ql.ModifiedFollowing, False, ql.Actual360()
    )
    fixed = (WEEKDAYS, ql.Annual, ql.ModifiedFollowing, DAY_COUNTS["30/360"])
    rest = (ql.QuoteHandle(), ql.Period(0, ql.Days), ql.YieldTermStructureHandle(discount))
    index = solve([ql.SwapRateHelper(rate, tenor, *fixed, term, *rest) for tenor, rate in quotes("index")])
    return {
        name: [-math.log(factor) / ACT_365.yearFraction(today, date) for date, factor in curve.nodes()[1:]]
        for name, curve in (("discount", discount), ("index", index))
    }


def jamshidian(case, today, underlying, sigma):
    option = ql.Swaption(underlying, ql.EuropeanExercise(underlying.startDate()))
    model = ql.HullWhite(yield_curve(today, case["discount"]), case["reversion"], sigma)
    option.setPricingEngine(ql.JamshidianSwaptionEngine(model))
    return option.NPV()


def swaption(case, today):
    expiry = ql.Date(case["start"])
    dates = leg_dates(case, expiry, expiry + ql.Period(case["swapTerm"], ql.Years))
    return jamshidian(case, today, build_swap(case, today, *dates), case["sigma"])


def constant_sigma(pieces, reversion, expiry):
    """A European option sees σ(t) only through ∫σ²e^(2κt) dt, so one constant σ gives its price."""
    starts = [0] + [end for end, _ in pieces]
    total = sum(
        sigma**2 * (math.exp(2 * reversion * end) - math.exp(2 * reversion * start))
        for start, (end, sigma) in zip(starts, pieces)
        if end <= expiry
    )
    return math.sqrt(total / math.expm1(2 * reversion * expiry))


def quoted(case, today):
    """A quote's times are in years, so its periods are 365 days long."""
    results = []
    for expiry, term, volatility in case["quotes"]:
        dates = [today + 365 * year for year in range(expiry, expiry + term + 1)]
        rate = build_swap(case, today, dates, dates).fairRate()
        underlying = build_swap({**case, "rate": rate}, today, dates, dates)
        option = ql.Swaption(underlying, ql.EuropeanExercise(dates[0]))
        quote = ql.QuoteHandle(ql.SimpleQuote(volatility))
        option.setPricingEngine(ql.BachelierSwaptionEngine(yield_curve(today, case["discount"]), quote))
        sigma = constant_sigma(case["fitted"], case["reversion"], expiry)
        results.append({"bachelier": option.NPV(), "fitted": jamshidian(case, today, underlying, sigma)})
    return results


def hazards(case, today):
    """Our quarters are even, so here a year is 360 days, and the spread carries the 365/360.

    The integral engine's error is of first order in its step, so three steps are extrapolated to 0.
    """
    days = ql.Actual360()
    discount = yield_curve(today, case["discount"], 360, days)
    dates, rates = [today], []
    for tenor, spread in case["quotes"]:
        dates.append(today + round(360 * tenor))
        premiums = ql.Schedule([today + day for day in range(0, dates[-1] - today, 90)] + dates[-1:], EVERY_DAY)
        cds = ql.CreditDefaultSwap(
            ql.Protection.Buyer, 1, spread * 365 / 360, premiums, ql.Unadjusted, days, True, True, today,
            ql.FaceValueClaim(), days, False,
        )

        def value(hazard):
            levels = rates + [hazard]
            curve = ql.DefaultProbabilityTermStructureHandle(ql.HazardRateCurve(dates, levels[:1] + levels, days))
            total = 0
            for step, weight in ((1, 3), (2, -3), (3, 1)):
                cds.setPricingEngine(ql.IntegralCdsEngine(ql.Period(step, ql.Days), curve, case["recovery"], discount))
                total += weight * cds.NPV()
            return total

        rates.append(ql.Brent().solve(value, 1e-14, spread, 1e-9, 2))
    return rates


def run(figures, case):
    ql.IndexManager.instance().clearHistories()
    today = ql.Settings.instance().evaluationDate = ql.Date(case["today"])
    return figures(case, today)


# A stub's term rate is projected over the stub itself, not over the index's full tenor.
ql.IborCoupon.createAtParCoupons()
KINDS = {figures.__name__: figures for figures in (swap, bootstrap, swaption, quoted, hazards)}
answers = {kind: [run(KINDS[kind], case) for case in cases] for kind, cases in json.load(sys.stdin).items()}
json.dump({"version": ql.__version__, **answers}, sys.stdout)
