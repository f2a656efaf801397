"""PRIMAL (memo II.3): the simplex method, for as long as it can pivot on +1 and gain by it."""

from collections.abc import Iterator

import numpy as np

from algorithm import loops
from algorithm.events import Checked
from algorithm.program import Program
from emulator.word import Ints


def primal(p: Program) -> None:
    while _one_pivot(p):
        pass
    _uncheck_all(p)


def _one_pivot(p: Program) -> bool:
    CVN, RVN = p.common.CVN.values, p.common.RVN.values
    bbar = p.lp.bbar.tolist()
    for j in unchecked_by_price(p):
        abar = p.lp.column(j)
        rows = unit_pivot_rows(p, abar, bbar)
        if rows:
            r = max(rows, key=RVN.item)  # the largest RVN, so artificials go first
            gains = bbar[r] > 0
            if gains or (RVN[r] > p.n and p.options.drive_artificials):
                _uncheck_all(p)
                p.pivot(r, j, abar, "primal")
                p.lp.drop_artificials()
                if gains:
                    p.report_solution()
                return True
        p.emit(Checked(CVN.item(j), "degenerate" if rows else "no unit pivot"))
        CVN[j] = -CVN[j]
    return False


def unchecked_by_price(p: Program) -> Iterator[int]:
    """The columns with c̄ < 0, in the order in which one search after another would find them."""
    cbar = p.lp.cbar
    negative = (cbar < 0).nonzero()[0]
    key = p.common.CVN.values if p.options.pricing == "bland" else cbar
    for j in negative[key[negative].argsort(kind="stable")].tolist():
        p.machine.run(loops.COMPARE, len(cbar))
        yield j
    p.machine.run(loops.COMPARE, len(cbar))


def unit_pivot_rows(p: Program, abar: Ints, bbar: list[int]) -> list[int]:
    """The rows that reach θ = min b̄/ā and have ā = 1. Every b̄ is 0 or 1."""
    p.machine.run(loops.RATIO, p.m)
    positive = [(i, entry) for i, entry in enumerate(abar.tolist()) if entry > 0]
    if degenerate := [(i, entry) for i, entry in positive if bbar[i] == 0]:
        return [i for i, entry in degenerate if entry == 1]
    return [i for i, _ in positive] if all(entry == 1 for _, entry in positive) else []


def _uncheck_all(p: Program) -> None:
    CVN = p.common.CVN.values
    np.abs(CVN, out=CVN)
    p.machine.run(loops.COMPARE, len(CVN))
