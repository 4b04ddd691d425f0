"""The option that the QuantLib peers price: a European call, unless the task asks for an American put."""

import time

import QuantLib as ql

TODAY = ql.Date(1, 1, 2027)
ql.Settings.instance().evaluationDate = TODAY


def price(task, engine_for):
    """The milliseconds that one pricing takes, and its value. `engine_for` is given the process."""
    days = ql.Actual365Fixed()
    process = ql.BlackScholesMertonProcess(
        ql.QuoteHandle(ql.SimpleQuote(task["S"])),
        ql.YieldTermStructureHandle(ql.FlatForward(TODAY, task.get("dividend", 0), days)),
        ql.YieldTermStructureHandle(ql.FlatForward(TODAY, task["r"], days)),
        ql.BlackVolTermStructureHandle(
            ql.BlackConstantVol(TODAY, ql.NullCalendar(), task["sigma"], days)
        ),
    )
    expiry = TODAY + round(365 * task["T"])
    if task.get("type") == "american put":
        side, exercise = ql.Option.Put, ql.AmericanExercise(TODAY, expiry)
    else:
        side, exercise = ql.Option.Call, ql.EuropeanExercise(expiry)
    option = ql.VanillaOption(ql.PlainVanillaPayoff(side, task["K"]), exercise)
    option.setPricingEngine(engine_for(process))
    start = time.perf_counter()
    value = option.NPV()
    return 1000 * (time.perf_counter() - start), value
