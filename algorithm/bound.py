"""A Lagrangian bound that keeps the table small. It is not in the memo.

For any row prices u, let d_j = c_j - u·a_j and L = Σu_i + Σmin(d_j, 0). A partition costs at least
L plus the sum of its columns' penalties max(d_j, 0). So no column, original or composite, whose
penalties add up to more than z - 1 - L can be part of a solution that is cheaper than z.

That prunes little until z is good. So MCGP first runs with a small allowance, as if a solution just
above L were known, and the allowance grows only when it has been shown to hold nothing better.

Whole-number prices are too coarse for costs as small as 1, so small costs are first multiplied up.
"""

import numpy as np
from numpy.typing import NDArray

from algorithm import loops
from algorithm.events import Allowed, Priced
from algorithm.program import Program
from emulator.word import Ints

Floats = NDArray[np.float64]

STEPS = 600
PATIENCE = 12
DEFLECTION = 0.7
GROWTH = 1.5
TYPICAL_COST = 64
GRID = 1024
"""Prices stay on a grid of 1/1024, so that sums are exact and come out the same everywhere."""


class Bound:
    def __init__(self, p: Program) -> None:
        self._p = p
        machine, variables = p.machine, p.structurals()
        machine.reserve("prices", len(variables) + 4 * p.m * 8 // machine.word.il)
        costs = p.problem.costs(variables)
        self._scale = max(1, TYPICAL_COST * len(costs) // p.problem.big)
        costs = machine.word.check_all("scaled c", costs * self._scale)
        best = _row_prices(p, variables, costs, float(p.problem.big * self._scale))
        prices = [round(u) for u in best.tolist()]
        a = p.problem.read(variables, machine.ns[loops.DOT] * p.m)
        u = machine.word.exact(machine.word.check_all("u", np.array(prices, object)), p.m + 1)
        d = machine.word.exact(costs, p.m + 1) - a @ u
        self._lower = machine.word.check("L", sum(prices) + sum(d[d < 0].tolist()))
        machine.memory.free("prices")

        by_variable = np.zeros(p.n + 1, d.dtype)
        by_variable[variables] = np.maximum(d, 0)
        self._penalties = machine.vector("penalty of each variable")
        self._penalties.assign(by_variable)
        # A partition has at most m columns, so an allowance this large refuses none.
        self._everything = sum(np.sort(by_variable)[-p.m :].tolist())
        # The first allowance admits about 2m columns: a basis, and as many again.
        self._trial = max(1, int(np.sort(d)[: 2 * p.m].max(initial=0)))
        self._needed = 0
        p.emit(Priced(self._lower / self._scale))

    def penalties(self) -> Ints:
        """Set the allowance for the next table, and return the penalties of CVN."""
        p = self._p
        self._needed = min((p.lp.cost - 1) * self._scale - self._lower, self._everything)
        p.allowance = p.machine.word.check("allowance", min(self._trial, self._needed))
        p.emit(Allowed((self._lower + p.allowance) // self._scale))
        p.machine.run(loops.COMPARE_TWO, len(p.common.CVN))
        return self._penalties.values[p.common.CVN.values]

    def widen(self) -> bool:
        """After a table with no improving edge: raise the allowance, unless it was enough."""
        if self._trial >= self._needed:
            return False
        self._trial = int(self._trial * GROWTH) + 1
        return True


def _row_prices(p: Program, variables: Ints, costs: Ints, big: float) -> Floats:
    """Subgradient steps (Held, Wolfe and Crowder 1974), each keeping part of the last direction."""
    machine, c = p.machine, costs.astype(float)
    work = machine.ns[loops.PRICE] * p.m

    a = p.problem.read(variables, work)
    shares = np.where(a, (c / a.sum(1))[:, np.newaxis], big)
    u = best = _on_grid(shares.min(0, initial=big))
    lower, direction, stale = -np.inf, np.zeros(p.m), 0
    reach = float(np.abs(c).mean()) + 1 if len(c) else 1.0
    for _ in range(STEPS):
        a = p.problem.read(variables, work)
        d = c - a @ u
        taken = d < 0
        value, slope = u.sum() + d[taken].sum(), 1 - a[taken].sum(0)
        machine.run(loops.SUM, int(np.count_nonzero(taken)) * p.m)
        machine.run(loops.STEP, 3 * p.m)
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
