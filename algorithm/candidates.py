"""S_t (memo II.2): the columns that t may be combined with, by the tests S¹, S² and S³."""

from algorithm.events import Sifted
from algorithm.program import Program
from algorithm.storage.columns import Column
from algorithm.storage.q_sets import QSet


def candidates(
    p: Program, t: Column, r: int, marked: list[int], *, s3: bool, by_cost: bool
) -> list[int]:
    negative, after_s1 = p.table.negative_and_disjoint(r, t)  # S¹: ā_rj < 0 and a_j·a_t = 0
    after_s2 = s2_test(p, t, after_s1, marked) if p.switches.s2 and marked else after_s1
    after_s3 = s3_test(p, t, after_s2) if s3 else after_s2
    s_t = p.table.as_s_t(after_s3, by_cost=by_cost)
    p.emit(Sifted(negative, after_s1, after_s2, s_t))
    return s_t


def s2_test(p: Program, t: Column, columns: list[int], marked: list[int]) -> list[int]:
    """ā_hj + ā_ht ≥ -1 in every marked row h."""
    return [
        j
        for j in columns
        if all(entry + t.abar[h] >= -1 for h, entry in p.table.entries(j, marked))
    ]


def s3_test(p: Program, t: Column, columns: list[int]) -> list[int]:
    """Q_j ∪ Q_t cannot be split into the Q sets of columns now in the table."""
    unions = p.q_sets.unions(columns, t.members)
    return [j for j, union, parts in unions if not splits(p, union, parts)]


def splits(p: Program, variables: QSet, parts: list[QSet]) -> bool:
    return not variables or any(
        splits(p, variables - part, parts) for part in p.q_sets.first_parts(variables, parts)
    )
