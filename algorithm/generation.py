"""What MCGP and CGP have in common: setting up the table, taking t out, and adding (j, t)."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from algorithm import loops
from algorithm.events import Chosen, TableBuilt, TableDone
from algorithm.prc import upsng, upsng_all
from algorithm.program import Program
from algorithm.storage.table import Column
from emulator.processor import MOVE
from emulator.word import Array, Ints


@contextmanager
def table_of_columns(p: Program, penalties: Ints | None = None) -> Iterator[None]:
    """Copy the nonbasic columns into the table, and set the tableau aside until `resume`.

    Under a bound, `penalties` are those of CVN, and columns above the allowance stay out.
    """
    common = p.common
    degenerate_rows_first(p)
    if penalties is None:
        penalties = np.zeros(len(common.CVN), np.int64)
    positions = (penalties <= p.allowance).nonzero()[0]
    p.table.fill(p.lp, p.problem, positions, penalties[positions])
    p.problem.columns.close()
    p.lp.suspend()
    p.machine.reserve("scratch", 2 * (3 * p.m + 2))  # a, ā, Q, H and c̄, of t and of k
    common.PS.assign(np.zeros(common.DEGN, np.int64))
    common.NG.assign(np.zeros(common.DEGN, np.int64))
    upsng_all(p, p.table.live(), +1)
    p.emit(TableBuilt())
    yield
    p.emit(TableDone())
    p.table.release()
    p.machine.memory.free("scratch")
    p.machine.memory.free("list")


def resume(p: Program) -> None:
    """Bring back the tableau as it stood before the table was made."""
    p.lp.resume()
    p.problem.columns.open()


def degenerate_rows_first(p: Program) -> None:
    """Exchange the first nondegenerate row with the last degenerate one, until they have met."""
    degenerate = p.lp.bbar == 0
    p.machine.run(loops.COMPARE, p.m)
    DEGN = p.common.DEGN = int(np.count_nonzero(degenerate))
    p.common.DEGN1 = DEGN + 1
    firsts, lasts = np.flatnonzero(~degenerate[:DEGN]), DEGN + np.flatnonzero(degenerate[DEGN:])
    for i, k in zip(firsts.tolist(), lasts[::-1].tolist(), strict=True):
        p.lp.exchange(i, k)


def take_out(p: Program, t: int, abar: Ints, r: int) -> Column:
    """Move column t, whose ā is at hand, to the scratch area."""
    table, common = p.table, p.common
    p.emit(Chosen(t, r))
    h, cbar = abs(common.H.values.item(t)), common.CBAR.values.item(t)
    column = Column(table.members(t), h, cbar, table.a.get(t).copy(), abar.copy(), table.penalty(t))
    p.machine.run(MOVE, 2 * p.m + len(column.members) + 2)
    upsng(p, column.abar, -1)
    table.remove([t])
    return column


def sum_of_a(p: Program, j: int, t: Column) -> Array:
    return p.table.a.get(j, p.machine.ns[loops.ADD] * p.m) | t.a


def sum_of_abar(p: Program, j: int, t: Column, loop: str) -> Array:
    return p.machine.word.sum(p.table.abar.column(j, p.machine.ns[loop] * p.m), t.abar)


def add(p: Program, j: int, t: Column, a: Array) -> None:
    """Append k = (j, t), whose a is at hand."""
    table, common = p.table, p.common
    abar = p.machine.word.check_all("ā", sum_of_abar(p, j, t, loops.ADD))
    h, cbar = abs(common.H.values.item(j)) + t.h, common.CBAR.values.item(j) + t.cbar
    table.append(
        Column(table.members(j) + t.members, h, cbar, a, abar, table.penalty(j) + t.penalty)
    )
    upsng(p, abar, +1)


def is_edge(p: Program, abar: Array) -> bool:
    """Whether the column leads to an integer vertex: then b̄ - ā is 0 or 1 in every row."""
    entries, DEGN = abar.tolist(), p.common.DEGN
    return set(entries[:DEGN]) <= {0, -1} and set(entries[DEGN:]) <= {0, 1}
