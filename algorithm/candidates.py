"""S_t: the columns that t may be combined with, by the tests S¹, S² and S³."""

import numpy as np

from algorithm import loops
from algorithm.events import Sifted
from algorithm.prc import hold_list
from algorithm.program import Program
from algorithm.storage.table import Column
from emulator.word import Ints


def candidates(p: Program, t: Column, r: int, marked: Ints, *, s3: bool, by_cost: bool) -> Ints:
    positions = _within_allowance(p, t)
    negative = positions[p.table.abar.row(r, positions, p.machine.ns[loops.COMPARE]) < 0]
    hold_list(p, len(negative))
    after_s1 = _s1(p, t, negative)
    after_s2 = _s2(p, t, after_s1, marked) if p.options.s2 else after_s1
    s_t = _s3(p, t, after_s2) if s3 else after_s2
    if by_cost and len(s_t) > 1:
        p.machine.run(loops.COMPARE_TWO, len(s_t) * len(s_t).bit_length())
        p.machine.run(loops.EXCHANGE, len(s_t) * len(s_t).bit_length() // 2)
        s_t = s_t[p.common.CBAR.values[s_t].argsort(kind="stable")]
    p.emit(Sifted(negative, after_s1, after_s2, s_t))
    return s_t


def _within_allowance(p: Program, t: Column) -> Ints:
    """Every column; or, under a bound, those whose penalty leaves room for t's."""
    positions, penalties = p.table.live(), p.table.penalties
    if penalties is None:
        return positions
    p.machine.run(loops.COMPARE, len(positions))
    return positions[penalties.values[positions] <= p.allowance - t.penalty]


def _s1(p: Program, t: Column, positions: Ints) -> Ints:
    """a_j and a_t share no row."""
    return p.table.a.disjoint(positions, t.a, loops.COMPARE_SUM)


def _s2(p: Program, t: Column, positions: Ints, marked: Ints) -> Ints:
    """ā_hj + ā_ht ≥ -1 in every marked row h."""
    if not len(marked) or not len(positions):
        return positions
    work = p.machine.ns[loops.COMPARE_SUM] * len(marked)
    too_low = p.table.abar.columns(positions, marked, work) < -1 - t.abar[marked]
    return positions[~too_low.any(1)] if np.count_nonzero(too_low) else positions


def _s3(p: Program, t: Column, positions: Ints) -> Ints:
    """Q_j ∪ Q_t cannot be split into the Q sets of columns now in the table."""
    Q, PQ, H = p.common.Q.values, p.common.PQ.values, p.common.H.values
    p.machine.reserve("S³ flags", p.n)
    kept = []
    for j in positions.tolist():
        union = frozenset(p.table.members(j) + t.members)
        flags = np.zeros(p.n + 1, bool)
        flags[list(union)] = True
        inside = np.logical_and.reduceat(flags[Q], PQ[:-1]) & (H != 0)
        p.table.scan(loops.COMPARE_TWO)  # most columns fail on their first member
        parts = [frozenset(p.table.members(w)) for w in inside.nonzero()[0].tolist()]
        if not _splits(p, union, parts):
            kept.append(j)
    p.machine.memory.free("S³ flags")
    return np.array(kept, np.int64)


def _splits(p: Program, rest: frozenset[int], parts: list[frozenset[int]]) -> bool:
    if not rest:
        return True
    first = min(rest)
    p.machine.run(loops.COMPARE_TWO, sum(map(len, parts)))
    return any(_splits(p, rest - part, parts) for part in parts if first in part and part <= rest)
