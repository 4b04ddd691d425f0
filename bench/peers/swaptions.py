"""QuantLib's Jamshidian prices of the swaptions on what is left of a payer swap after each quarter."""

import json
import statistics
import sys
import time

import QuantLib as ql

task = json.load(sys.stdin)
TODAY = ql.Date(1, 1, 2027)
ql.Settings.instance().evaluationDate = TODAY
DAYS, CALENDAR = ql.SimpleDayCounter(), ql.NullCalendar()
QUARTER = ql.Period(3, ql.Months)

curve = ql.YieldTermStructureHandle(ql.FlatForward(TODAY, task["r"], DAYS))
index = ql.IborIndex("", QUARTER, 0, ql.USDCurrency(), CALENDAR, ql.Unadjusted, False, DAYS, curve)
engine = ql.JamshidianSwaptionEngine(ql.HullWhite(curve, task["reversion"], task["sigma"]))
end = TODAY + ql.Period(task["T"], ql.Years)


def schedule(start, months):
    period, rule = ql.Period(months, ql.Months), ql.DateGeneration.Backward
    return ql.Schedule(start, end, period, CALENDAR, ql.Unadjusted, ql.Unadjusted, rule, False)


def swaption(quarters):
    start = TODAY + ql.Period(3 * quarters, ql.Months)
    fixed, floating = schedule(start, 12), schedule(start, 3)
    swap = ql.VanillaSwap(ql.Swap.Payer, 1, fixed, task["K"], DAYS, floating, index, 0, DAYS)
    option = ql.Swaption(swap, ql.EuropeanExercise(start))
    option.setPricingEngine(engine)
    return option


swaptions = [swaption(quarters) for quarters in range(1, 4 * task["T"])]


def timed():
    start = time.perf_counter()
    for option in swaptions:
        option.recalculate()
    return 1000 * (time.perf_counter() - start)


milliseconds = statistics.median(timed() for _ in range(101))
json.dump({"milliseconds": milliseconds}, sys.stdout)
