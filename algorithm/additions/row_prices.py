"""The bound's row prices, by subgradient steps in floating point, rounded at the end."""

import numpy as np
from numpy.typing import NDArray

from algorithm.events import Priced
from algorithm.program import Program
from algorithm.storage.prices import Dot, Setup, Subgradient
from emulator.word import Ints

Floats = NDArray[np.float64]

STEPS = 600
PATIENCE = 12
DEFLECTION = 0.7
TYPICAL_COST = 64
"""Whole-number prices are too coarse for costs as small as 1, so those are multiplied up."""
GRID = 1024
"""Prices stay on a grid of 1/1024, so that sums are exact and come out the same everywhere."""


def relaxation(p: Program) -> tuple[int, int, list[int]]:
    """What the costs were multiplied by, the lower bound L, and d for each variable."""
    machine, word, variables = p.machine, p.machine.word, np.array(p.structurals(), np.int64)
    machine.reserve("prices", 4 * p.m * 8 // word.il)  # u, the best u, the slope and the direction
    c, u = machine.vector("scaled c"), machine.vector("u")
    scale = max(1, TYPICAL_COST * len(variables) // p.common.BIG)
    c.assign(p.problem.costs(variables) * scale)
    best = _row_prices(p, variables, c.values, float(p.common.BIG * scale))
    u.assign(np.array([round(price) for price in best.tolist()], object))
    dot = p.places.price(Dot)
    a = p.problem.read(variables, p.places.fetch(p.problem.columns) + dot.column + dot.row * p.m)
    d = (word.exact(c.values, p.m + 1) - a @ word.exact(u.values, p.m + 1)).tolist()
    machine.memory.free("prices", c.name, u.name)
    return scale, sum(u.values.tolist()) + sum(each for each in d if each < 0), d


def _row_prices(p: Program, variables: Ints, costs: Ints, big: float) -> Floats:
    """Subgradient steps (Held, Wolfe and Crowder 1974), each keeping part of the last direction."""
    c, price, total = costs.astype(float), p.places.price(Subgradient), p.places.price(Setup).sum
    ones_in = np.arange(p.m + 1)
    work = p.places.fetch(p.problem.columns) + price.column
    work_by_ones = work + price.one * ones_in + price.zero * (p.m - ones_in)

    a = p.problem.scan(variables, work_by_ones)
    shares = np.where(a, (c / a.sum(1))[:, np.newaxis], big)
    u = best = _on_grid(shares.min(0, initial=big))
    lower, direction, stale = -np.inf, np.zeros(p.m), 0
    reach = float(np.abs(c).mean()) + 1 if len(c) else 1.0
    for _ in range(STEPS):
        a = p.problem.scan(variables, work_by_ones)
        d = c - a @ u
        taken = d < 0
        value, slope = u.sum() + d[taken].sum(), 1 - a[taken].sum(0)
        p.machine.spend((total * int(np.count_nonzero(taken)) + 3 * price.step) * p.m)
        stale += 1
        if value > lower:
            lower, best, stale, reach = value, u, 0, reach * 1.1
        elif stale == PATIENCE:
            reach, stale = reach / 2, 0
        p.emit(Priced(None))
        direction = _on_grid(slope + DEFLECTION * direction)
        if not slope.any() or not direction.any() or reach < 0.1:
            break
        step = (lower + reach - value) / (direction @ direction)
        u = _on_grid(np.clip(u + step * direction, -big, big))
    return best


def _on_grid(values: Floats) -> Floats:
    return np.rint(values * GRID) / GRID
