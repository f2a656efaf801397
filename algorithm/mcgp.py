"""MCGP, the modified column generating procedure, as in the flowchart of memo II.2."""

from typing import NamedTuple

import numpy as np

from algorithm import loops
from algorithm.candidates import candidates
from algorithm.events import Combined, EdgeFound, Members
from algorithm.generation import add, is_edge, sum_of_a, sum_of_abar, take_out
from algorithm.prc import prc, remove
from algorithm.program import Program
from algorithm.rules import choose_r, choose_t
from algorithm.storage.table import Column
from emulator.word import Array


class Edge(NamedTuple):
    """Columns that, brought in together, give an adjacent integer vertex."""

    members: Members
    cbar: int
    abar: Array


def mcgp(p: Program) -> Edge | None:
    """Generate columns until one is an improving edge. If none can be, set FINAL."""
    common = p.common
    while True:
        prc(p)
        if not any(common.PS.values.tolist()):
            common.FINAL = 30
            return None
        if not p.table.any_negative_cost():
            common.FINAL = 40
            return None

        position, abar = choose_t(p)
        r = choose_r(p, abar)
        t = take_out(p, position, abar, r)
        marked = (common.NG.values < 0).nonzero()[0]
        s_t = candidates(p, t, r, marked, s3=p.options.s3, by_cost=True).tolist()

        if edge := improving_edge(p, t, s_t):
            p.emit(EdgeFound(edge.members, edge.cbar))
            return edge
        combine(p, t, s_t)


def improving_edge(p: Program, t: Column, s_t: list[int]) -> Edge | None:
    """The first (j, t) that lowers the cost and leads to an integer vertex."""
    for j in s_t:
        p.machine.run(loops.COMPARE_SUM)
        if (cbar := p.common.CBAR.values.item(j) + t.cbar) >= 0:
            break
        if is_edge(p, abar := sum_of_abar(p, j, t, loops.COMPARE_SUM)):
            return Edge(p.table.members(j) + t.members, cbar, abar)
    return None


def combine(p: Program, t: Column, s_t: list[int]) -> None:
    """Append (j, t) for each j, unless it covers every row or CSC prefers an older column."""
    H, CBAR, outcome = p.common.H, p.common.CBAR, Combined()
    for j in s_t:
        h = abs(H.values.item(j)) + t.h
        if h == p.m and p.options.h_rule:
            outcome.all_rows.append(j)
            continue
        a = sum_of_a(p, j, t)
        twins = csc(p, a, h) if p.options.csc else []
        if twins and min(map(CBAR.values.item, twins)) <= CBAR.values.item(j) + t.cbar:
            outcome.duplicates.append(j)
            continue
        add(p, j, t, a)
        outcome.added.append(j)
        outcome.replaced += twins
    p.emit(outcome)
    # A twin shares rows with t, so it is not in S_t, and can wait until positions may shift.
    if outcome.replaced:
        remove(p, np.sort(outcome.replaced))


def csc(p: Program, a: Array, h: int) -> list[int]:
    """The columns that cover the same rows as `a`. Only those of equal H need comparing."""
    return p.table.a.equal(p.table.with_h(h), a, loops.COMPARE_TWO).tolist()  # type: ignore[no-any-return]
