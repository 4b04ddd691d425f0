"""The CVA of overnight swaps and FX forwards under a delay, by revaluation on Sobol points in numpy.

It is tuned by hand to the book. Each point has a date of its own, drawn where default is likely, and
its market is drawn exactly under that date's forward measure. Floating legs are telescoped. A running
coupon is taken to have grown up to the call at the call's short rate, which is close and saves its history.
"""
import json
import sys
import time

import numpy as np
from scipy.special import ndtri
from scipy.stats import qmc

SCRAMBLINGS = 16
# Points are valued in order of time, in slices that fit the cache, without the flows that were paid.
SLICE = 32
ACCRUALS = {"USD": 365 / 360, "EUR": 365 / 360, "GBP": 1}

given = json.load(sys.stdin)
started = time.perf_counter()
delay = given["delay"]
codes = given["r"][0][1:]
pillars, *zeros = np.array(given["r"][1:]).T
market = {row[0]: row[1:] for row in given["market"][1:]}
reversions = np.array([market[code][2] for code in codes])
pairs = [market[code + codes[0]] for code in codes[1:]]
spots = [1] + [pair[0] for pair in pairs]

# The variables are each currency's state x, then their integrals, and then the pairs' motions.
count = len(codes)
factors = np.r_[np.arange(count), np.arange(2 * count - 1)]
sigmas = np.array([market[code][1] for code in codes] + [pair[1] for pair in pairs])[factors]
same = factors[:, None] == factors
scales = np.outer(sigmas, sigmas) * np.where(same, 1, given["correlation"])
nodes, weights = np.polynomial.legendre.leggauss(6)


def discount(c, years):
    return np.exp(-np.interp(years, np.r_[0, pillars], np.r_[0, zeros[c] * pillars]))


def lay_out():
    flows, legs = [[] for _ in codes], [[] for _ in codes]
    for _, name, kind, strike, years, size in given["trades"][1:]:
        c = codes.index(name[:3])
        if kind == "forward":
            flows[c].append([[years], [size]])
            flows[0].append([[years], [-size * strike]])
            continue
        size *= 1 if kind == "payer swap" else -1
        ends = np.arange(years, min(7 / 365, years / 2), -1)[::-1]
        amounts = -size * strike * ACCRUALS[name] * np.diff(ends, prepend=0)
        amounts[-1] -= size
        flows[c].append([ends, amounts])
        legs[c].append([years, ends[0], size])
    for c in range(count):
        times, amounts = np.hstack(flows[c])
        order = np.argsort(times)
        decays = np.exp(-reversions[c] * times[order])
        values = spots[c] * (amounts * discount(c, times))[order]
        yield times[order], decays ** np.arange(3)[:, None], values, np.array(sorted(legs[c])).T


books = list(lay_out())
life = max(times[-1] for times, *_ in books)


def covariance(years):
    ago = years[:, None, None] * (1 + nodes) / 2
    decay = np.exp(-reversions[:, None] * ago)
    kernels = np.hstack([decay, (1 - decay) / reversions[:, None], np.ones_like(decay[:, 1:])])
    return scales * (kernels * weights @ kernels.transpose(0, 2, 1)) * years[:, None, None] / 2


def carry(years):
    """The matrices that carry the variables forward."""
    matrices = np.tile(np.eye(len(factors)), (len(years), 1, 1))
    for c, reversion in enumerate(reversions):
        matrices[:, c, c] = np.exp(-reversion * years)
        matrices[:, count + c, c] = (1 - matrices[:, c, c]) / reversion
    return matrices


def draw(covariances, points):
    roots = np.linalg.cholesky(covariances + 1e-22 * np.eye(len(factors)))
    return (roots @ ndtri(np.clip(points, 1e-12, 1 - 1e-12))[..., None])[..., 0]


def value(at, alive_at, variables, covariances, call, at_call):
    """A flow over the base currency's bank account is a lognormal martingale."""
    total = np.zeros(len(at))
    for c, (times, powers, values, (ends, first_ends, sizes)) in enumerate(books):
        loads = np.zeros(len(factors))
        loads[count + c] = -1
        if c > 0:
            loads[2 * count + c - 1] = 1
        x = variables[:, c] - covariances[:, c] @ loads
        variance, reversion = covariances[:, c, c], reversions[c]
        # A bond's log, -Bx - B^2 Var x/2, is a quadratic in exp(-reversion * maturity).
        level, slope = 1 / reversion, -np.exp(reversion * at) / reversion
        mean = x + level * variance
        logs = np.c_[-level * (x + mean) / 2, -slope * mean, -slope * slope * variance / 2]
        since = np.exp(variables[:, count + c] - at_call[:, count + c])
        own = np.zeros(len(at))
        for first in range(0, len(at), SLICE):
            part = slice(first, first + SLICE)
            now = alive_at[part, None]
            low, high = np.searchsorted(times, now[[0, -1], 0])
            bonds = np.exp(logs[part] @ powers[:, low:])
            bonds[:, : high - low] *= times[low:high] >= now
            live = slice(np.searchsorted(ends, now[0, 0]), None)
            starts = (ends[live] - np.floor(ends[live] - now) - 1) * (first_ends[live] < now)
            grown = discount(c, starts) * np.exp((call[part, None] - starts) * at_call[part, c, None])
            grown *= since[part, None]
            own[part] = bonds @ values[low:] + spots[c] * (grown * (ends[live] >= now)) @ sizes[live]
        total += own * np.exp(variables @ loads - loads @ covariances @ loads / 2)
    bank = np.exp(variables[:, count] + covariances[:, count, count] / 2) / discount(0, at)
    return total * bank


def replicate(seed, size):
    points = qmc.Sobol(1 + 2 * len(factors), seed=seed).random(size)
    points = points[np.argsort(points[:, 0])]
    hazard = given["lambdaB"] + given["lambdaC"]
    decay = hazard + zeros[0][-1] + 1 / life
    mass = -np.expm1(-decay * life)
    now = -np.log1p(-mass * points[:, 0]) / decay
    call = np.maximum(now - delay, 0)
    before, over, onward = covariance(call), covariance(now - call), carry(now - call)
    across = before @ onward.transpose(0, 2, 1)
    after = onward @ across + over
    moves, motions = np.hsplit(points[:, 1:], 2)
    at_call = draw(before, motions)
    at_now = (onward @ at_call[..., None])[..., 0] + draw(over, moves)
    at_call -= across[:, :, count]
    at_now -= after[:, :, count]
    net = value(now, now, at_now, after, call, at_call)
    net -= value(call, now, at_call, before, call, at_call)
    weight = discount(0, now) * np.exp((decay - hazard) * now) * mass / decay
    return -given["lambdaC"] * (1 - given["RC"]) * np.mean(weight * np.maximum(net, 0))


estimates = [replicate(seed, given["samples"] // SCRAMBLINGS) for seed in range(SCRAMBLINGS)]
json.dump(
    {
        "milliseconds": 1000 * (time.perf_counter() - started),
        "cva": np.mean(estimates),
        "error": np.std(estimates, ddof=1) / np.sqrt(SCRAMBLINGS),
    },
    sys.stdout,
)
