"""Reads American options as JSON, and writes QuantLib's value of each.

A year of 360 days is scaled to the option's life, so that no date is rounded.
"""
import json
import math
import sys

import QuantLib as ql

TODAY = ql.Date(1, 1, 2025)
DAYS = ql.Actual360()
ql.Settings.instance().evaluationDate = TODAY


def curve(rate):
    return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate, DAYS))


def value(case):
    years, is_put = case["T"], case["type"].endswith("put")
    volatility = ql.BlackConstantVol(TODAY, ql.NullCalendar(), case["sigma"] * math.sqrt(years), DAYS)
    process = ql.BlackScholesMertonProcess(
        ql.QuoteHandle(ql.SimpleQuote(case["S"])),
        curve(case["dividend"] * years),
        curve(case["r"] * years),
        ql.BlackVolTermStructureHandle(volatility),
    )
    option = ql.VanillaOption(
        ql.PlainVanillaPayoff(ql.Option.Put if is_put else ql.Option.Call, case["K"]),
        ql.AmericanExercise(TODAY, TODAY + 360),
    )
    rate, payout = (case["r"], case["dividend"]) if is_put else (case["dividend"], case["r"])
    if not payout < rate < 0:
        option.setPricingEngine(ql.QdFpAmericanEngine(process, ql.QdFpAmericanEngine.highPrecisionScheme()))
        return {"engine": "QdFp", "value": option.NPV()}
    # QdFp refuses two boundaries. The grid's error is of first order in time, which Richardson removes.
    values = []
    for steps in (4000, 8000):
        option.setPricingEngine(ql.FdBlackScholesVanillaEngine(process, steps, 4000))
        values.append(option.NPV())
    return {"engine": "Fd", "value": 2 * values[1] - values[0]}


json.dump([value(case) for case in json.load(sys.stdin)], sys.stdout)
