"""What CSRT, the test S³ and the bound pay. bench.py shows the table.

Where one of them only adds to an operation, the test takes the difference from a plain table.
"""

import pytest
from bench import (
    DOT,
    LOOP,
    NONBASIC,
    RECORD,
    SETUP,
    SUBGRADIENT,
    TRANSFER,
    X3,
    X4,
    X5,
    X6,
    X7,
    X8,
    Bench,
    M,
    ready_to_fill,
    with_the_table,
)
from support import problem_of

from algorithm.additions.row_prices import relaxation
from algorithm.candidates import s3_test

CSRT, BOUND = {"csrt": True}, {"bound": "lagrangian"}


def added_by(switch, operation, code="MCM/M", bench=with_the_table):
    plain, changed = bench(code), bench(code, **switch)
    operation(plain)
    operation(changed)
    return changed.paid() - plain.paid()


def join_x4_and_x3(p):
    k = p.table.pair(X4, p.take_out(X3))
    p.paid()
    p.table.append(k)


# CSRT is x3, x7, x8, x5, x9, x6, x4.


def test_csrt_is_sorted_in_three_passes_over_seven_columns():
    assert added_by(CSRT, Bench.fill, bench=ready_to_fill) == 3 * 7 * (LOOP.through + LOOP.move)


def test_csrt_is_searched_from_its_head():
    p = with_the_table("MCM/M", **CSRT)
    assert p.table.costs.any_negative()
    assert p.paid() == LOOP.through
    p.common.H[X3] = p.common.H[X7] = -2
    assert p.table.costs.least() == X8
    assert p.paid() == 3 * LOOP.through


def test_a_new_column_is_placed_in_csrt_by_bisection():
    # Three probes of the six that are left put c̄ = -4 after x7. Five move up, and it moves in.
    assert added_by(CSRT, join_x4_and_x3) == LOOP.call + 3 * LOOP.through + (5 + 1) * LOOP.move


def test_a_marked_column_is_found_in_csrt_and_closed_over():
    added = added_by(CSRT, lambda p: p.table.remove([X5]))
    assert added == LOOP.call + 4 * LOOP.test + 3 * LOOP.move


def test_a_deletion_also_renumbers_the_later_columns_in_csrt():
    added = added_by(CSRT, lambda p: p.table.remove([X5]), "DCM/M")
    assert added == LOOP.call + NONBASIC * LOOP.test + 3 * LOOP.move + 4 * LOOP.add


# S³


def test_s3_flags_the_union_looks_at_each_column_and_tries_to_split_it():
    p = with_the_table("MCM/M")
    t = p.take_out(X3)
    p.table.append(p.table.pair(X4, t))
    p.paid()
    # Two of the eight columns lie within {4, 3}: {4} and {4, 3}. One try finds the second.
    assert s3_test(p, t, [X4]) == []
    flags = LOOP.call + 2 * 2 * LOOP.move  # two are set and cleared
    assert p.paid() == flags + 8 * LOOP.through + LOOP.call + (1 + 2) * LOOP.compare


# The bound. The penalty of x3 is 3, and so on.


def test_the_bound_looks_up_each_column_s_penalty_and_copies_it():
    added = added_by(BOUND, Bench.fill, bench=ready_to_fill)
    assert added == NONBASIC * (LOOP.through + LOOP.move)


def test_the_bound_tests_each_partner_s_penalty():
    added = added_by(BOUND, lambda p: p.table.negative_and_disjoint(1, p.take_out(X3)))
    assert added == 6 * LOOP.test


def test_a_pair_s_penalty_is_a_sum():
    assert added_by(BOUND, join_x4_and_x3) == LOOP.add


def test_the_penalties_close_up_with_their_columns():
    assert added_by(BOUND, lambda p: p.table.remove([X5, X6]), "DCM/M") == 3 * LOOP.move


@pytest.mark.parametrize(("code", "fetch"), [("DCM/M", 0), ("DCE/E", RECORD.fetch + TRANSFER)])
def test_the_row_prices(code, fetch):
    # One pass shares out the costs. The first step takes no column, and raises every price.
    # The second takes the three cheap columns, which cover each row once, and so it is the last.
    p = Bench(code, problem_of(M, [2, 1, 1, 60], [[1, 2], [3], [4], [1, 3]]), **BOUND)
    p.start()
    p.paid()
    relaxation(p)
    a_pass = 4 * (fetch + SUBGRADIENT.column) + 6 * SUBGRADIENT.one + 10 * SUBGRADIENT.zero
    slopes = 3 * M * SETUP.sum
    updates = 2 * 3 * M * SUBGRADIENT.step  # of three vectors, in each step
    penalties = 4 * (fetch + DOT.column + M * DOT.row)
    assert p.paid() == (1 + 2) * a_pass + slopes + updates + penalties
