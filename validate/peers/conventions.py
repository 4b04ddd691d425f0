"""QuantLib under this project's conventions: weekends only, no holidays and no lags."""
import QuantLib as ql

WEEKDAYS = ql.WeekendsOnly()
EVERY_DAY = ql.NullCalendar()
DAY_COUNTS = {
    "Act/360": ql.Actual360(),
    "Act/365F": ql.Actual365Fixed(),
    "30/360": ql.Thirty360(ql.Thirty360.BondBasis),
}


def backward(start, end, period, roll=ql.Unadjusted, first=ql.Date()):
    return ql.Schedule(start, end, period, WEEKDAYS, roll, roll, ql.DateGeneration.Backward, False, first)


def schedule(start, end, months):
    """QuantLib's own schedule, but for two rules that it has no setting for.

    A stub under seven days joins the next period, and the start stays where it is on a weekend.
    """
    period = ql.Period(months, ql.Months)
    counted = list(backward(start, end, period))
    joins = len(counted) > 2 and counted[1] - start < 7
    moved = backward(start, end, period, ql.ModifiedFollowing, counted[2] if joins else ql.Date())
    return [start] + list(moved)[1:]
