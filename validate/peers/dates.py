"""Reads legs as JSON, and writes QuantLib's dates for each, and its accruals in days."""
import json
import sys

import QuantLib as ql
from conventions import DAY_COUNTS, backward, schedule


def lay_out(leg):
    start, end = ql.DateParser.parseISO(leg["start"]), ql.DateParser.parseISO(leg["end"])
    dates = schedule(start, end, leg["months"])
    plain = backward(start, end, ql.Period(leg["months"], ql.Months), ql.ModifiedFollowing)
    accruals = {
        name: [count.dayCount(*period) for period in zip(dates, dates[1:])]
        for name, count in DAY_COUNTS.items()
    }
    return {"dates": [date.ISO() for date in dates], "days": accruals, "plain": dates == list(plain)}


json.dump([lay_out(leg) for leg in json.load(sys.stdin)], sys.stdout)
