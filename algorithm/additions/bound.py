"""A Lagrangian bound that keeps the table small.

For any row prices u, let d_j = c_j - u·a_j and L = Σu_i + Σmin(d_j, 0). A partition costs at least
L plus the sum of its columns' penalties max(d_j, 0). So no column, original or composite, whose
penalties add up to more than z - 1 - L can be part of a solution that is cheaper than z.

That prunes little until z is good. So MCGP first runs with a small allowance, as if a solution just
above L were known, and the allowance grows only when it has been shown to hold nothing better.
"""

from algorithm.additions.bounded_table import BoundedTable
from algorithm.additions.row_prices import relaxation
from algorithm.block_pivot import block_pivot
from algorithm.events import Allowed, Priced
from algorithm.mcgp import mcgp
from algorithm.primal import primal
from algorithm.program import Program

GROWTH = 1.5


def bounded_algorithm_1(p: Program) -> None:
    table = p.table
    assert isinstance(table, BoundedTable)
    bound = table.bound
    scale, bound.L, d = relaxation(p)
    table.penalise(p.structurals(), d)
    p.emit(Priced(bound.L / scale))

    rising = sorted(max(each, 0) for each in d)
    everything = sum(rising[-p.m :])  # a partition has at most m columns
    trial = max([1, *rising[: 2 * p.m]])  # admits about 2m columns: a basis, and as many again

    primal(p)
    while True:
        enough = min((p.tableau.cost - 1) * scale - bound.L, everything)
        bound.allowance = min(trial, enough)
        p.emit(Allowed((bound.L + bound.allowance) // scale))
        if edge := mcgp(p):
            block_pivot(p, edge)
            primal(p)
        elif trial < enough:
            trial, p.common.FINAL = int(trial * GROWTH) + 1, 0
            p.tableau.resume()
        else:
            return
