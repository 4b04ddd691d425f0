"""QuantLib's finite differences for a Black-Scholes value, on its quickest accurate grid."""

import json
import statistics
import sys

from quantlib_call import price, ql

task = json.load(sys.stdin)


def solve(steps, nodes):
    return price(task, lambda process: ql.FdBlackScholesVanillaEngine(process, steps, nodes))


def is_accurate(grid):
    """An American value's errors in time and in space can cancel, so finer grids must meet it too."""
    steps, nodes = grid
    finer = [(2 * steps, nodes), (steps, 2 * nodes)] if task.get("type") == "american put" else []
    return all(abs(solve(*own)[1] - task["value"]) <= task["within"] for own in [grid, *finer])


grids = [
    (round(25 * 2 ** (i / 2)), round(100 * 2 ** (j / 2))) for i in range(23) for j in range(15)
]
steps, nodes = next(filter(is_accurate, sorted(grids, key=lambda grid: grid[0] * grid[1])))
milliseconds = statistics.median(solve(steps, nodes)[0] for _ in range(11))
json.dump({"milliseconds": milliseconds, "steps": steps, "nodes": nodes}, sys.stdout)
