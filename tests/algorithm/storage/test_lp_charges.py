"""What each operation of the three LP forms pays. bench.py shows the tableau."""

import pytest
from bench import (
    BLOCK,
    BTRAN,
    DROP,
    ETA,
    FTRAN,
    GETCOL,
    LOOP,
    NONBASIC,
    PARK,
    PIVOT,
    PRICE,
    PRIMAL,
    RATIO,
    RECORD,
    RESUME,
    SETUP,
    START,
    TRANSFER,
    UNIT,
    Bench,
    M,
    N,
    at_the_vertex,
    with_the_table,
)

COMPACT, FULL, PRODUCT = "DCM/M", "DFM/M", "DPMM/"
COPY = GETCOL.call + M * GETCOL.row
HEIGHT = M + 1  # a column of the tableau has its c̄ too


@pytest.mark.parametrize("code", [COMPACT, FULL, PRODUCT])
def test_the_tableau_is_the_one_shown(code):
    assert at_the_vertex(code).tableau.peek().T.tolist() == [
        [-13, -89, 85, 42, 80, -44, -2, 45],
        [0, 1, -1, -1, -1, 1, 0, 0],
        [0, 1, -1, 0, -1, 0, 0, -1],
        [1, 0, 1, 1, 1, 0, 1, 1],
        [1, 0, 0, 0, 1, 1, 0, 0],
    ]


# The start


@pytest.mark.parametrize(("code", "records"), [("DCE/E", 3), ("DCM/M", 3 + N)])
def test_loading_reads_three_records_of_costs_and_a_resident_a(code, records):
    assert Bench(code).paid() == records * (RECORD.fetch + TRANSFER) + N * START.cost


@pytest.mark.parametrize(
    ("code", "more"),
    [
        pytest.param(COMPACT, 0, id="compact"),
        pytest.param(PRODUCT, 0, id="product"),
        pytest.param(FULL, M * (UNIT.column + HEIGHT * UNIT.word), id="full"),
        pytest.param("DCE/E", N * TRANSFER, id="A on the disk"),
    ],
)
def test_the_start_copies_and_sums_each_column(code, more):
    p = Bench(code)
    p.paid()
    p.start()
    assert p.paid() == START.call + M * START.row + N * (START.column + COPY + M * START.sum) + more


# PRIMAL


def test_a_search_looks_at_every_column():
    p = at_the_vertex(COMPACT)
    CVN, found = p.common.CVN, PRIMAL.search + PRIMAL.least
    assert CVN[p.tableau.cheapest_unchecked()] == 3
    assert p.paid() == found + 6 * PRIMAL.column

    CVN[1], CVN[5] = -3, -7
    assert CVN[p.tableau.cheapest_unchecked()] == 8
    assert p.paid() == found + 2 * PRIMAL.checked + 4 * PRIMAL.column

    CVN[6] = -8
    assert not p.tableau.cheapest_unchecked()
    assert p.paid() == PRIMAL.last_search + 3 * PRIMAL.checked + 4 * PRIMAL.column + PRIMAL.call

    p.tableau.uncheck_all()
    assert p.paid() == NONBASIC * PRIMAL.uncheck


def test_algorithm_2_tests_every_cost():
    p = at_the_vertex(COMPACT)
    p.tableau.any_negative_cost()
    assert p.paid() == NONBASIC * LOOP.test


def test_the_ratio_test_pays_for_each_row_by_its_outcome():
    p = at_the_vertex(COMPACT)
    p.tableau.least_ratio([0, 1, 1, 1, -1], range(1, M + 1))  # 0/1, 0/1, 1/1, and no ratio
    assert p.paid() == RATIO.least + RATIO.tie + RATIO.above + RATIO.skipped


# Pivots in a tableau


def pivot_on_x3(p, purpose="primal"):
    abar = p.tableau.column(1)
    p.paid()
    p.tableau.eliminate(1, 1, abar, purpose)


def a_pivot(changed, skipped):
    each = PIVOT.column + HEIGHT * PIVOT.row
    return PIVOT.call + HEIGHT * PIVOT.word + changed * each + skipped * PIVOT.skipped


def test_a_pivot_skips_the_columns_that_are_0_in_its_row():
    pivot_on_x3(p := at_the_vertex(COMPACT))
    assert p.paid() == a_pivot(changed=5, skipped=3)  # b̄, x8 and x9


def test_the_full_tableau_has_the_basic_and_the_artificial_columns_too():
    pivot_on_x3(p := at_the_vertex(FULL))  # row 1 of B⁻¹ is (1, 0, -1, 0)
    assert p.paid() == a_pivot(changed=5 + 2, skipped=3 + 2 + 2)


def test_leaving_out_an_artificial_s_cost_saves_a_word_and_adds_a_test_to_each_column():
    pivot_on_x3(p := at_the_vertex(FULL, skip_artificial_costs=True))
    assert p.paid() == a_pivot(changed=7, skipped=7) - 2 * PIVOT.row + 7 * PIVOT.artificial


@pytest.mark.parametrize("purpose", ["block", "rebuild", "basis"])
def test_outside_primal_a_pivot_is_a_move_of_the_search(purpose):
    pivot_on_x3(p := at_the_vertex(COMPACT), purpose)
    assert p.paid() == BLOCK.pivot + a_pivot(changed=5, skipped=3)


def test_undoing_a_pivot_is_another():
    pivot_on_x3(p := at_the_vertex(COMPACT))
    p.paid()
    p.tableau.undo(1, 1)
    assert p.paid() == BLOCK.pivot + a_pivot(changed=5, skipped=3)


# The product form

AN_ETA = ETA.call + ETA.swap + M * ETA.row


@pytest.mark.parametrize(("code", "reads"), [("DPMM/", 0), ("DPEM/", 1), ("DPEE/", 1 + 2)])
def test_a_column_goes_through_each_eta(code, reads):
    p = at_the_vertex(code)
    p.tableau.column(2)  # x4 has a 1 in row 3, the first pivot's, and none in row 4
    etas = FTRAN.applied + M * FTRAN.term + FTRAN.skipped
    assert p.paid() == FTRAN.call + COPY + etas + M * FTRAN.row + reads * TRANSFER


def test_the_costs_are_worked_out_once_for_a_basis():
    p = at_the_vertex(PRODUCT)
    p.tableau.cbar()
    p.tableau.cbar()
    u = M * PRICE.row + BTRAN.call + 2 * (BTRAN.eta + M * BTRAN.term)
    assert p.paid() == PRICE.call + u + NONBASIC * (PRICE.column + M * PRICE.term)


@pytest.mark.parametrize(("code", "writes"), [("DPMM/", 0), ("DPEE/", 1)])
def test_a_pivot_makes_an_eta(code, writes):
    pivot_on_x3(p := at_the_vertex(code))
    assert p.paid() == AN_ETA + writes * TRANSFER


def test_undoing_a_pivot_moves_back_along_its_eta():
    pivot_on_x3(p := at_the_vertex(PRODUCT))
    p.paid()
    p.tableau.undo(1, 1)
    assert p.paid() == BLOCK.pivot + M * FTRAN.row + AN_ETA


# Moving columns and rows


@pytest.mark.parametrize(("code", "words"), [(COMPACT, HEIGHT), (FULL, 0), (PRODUCT, 0)])
def test_dropping_closes_up_cvn_and_fills_each_hole_in_the_compact_tableau(code, words):
    p = at_the_vertex(code)
    p.tableau.drop([2, 4])  # columns 3, 5, 6 and 7 move
    assert p.paid() == DROP.call + 2 * (DROP.dropped + words * DROP.word) + 4 * DROP.kept


def test_finding_the_degenerate_rows():
    p = at_the_vertex(COMPACT)
    p.tableau.degenerate(range(1, M + 1))
    assert p.paid() == SETUP.call + M * SETUP.row


@pytest.mark.parametrize(
    ("code", "columns"), [(COMPACT, 1 + NONBASIC), (FULL, 1 + N + M), (PRODUCT, 0)]
)
def test_exchanging_two_rows_goes_through_each_column_of_a_tableau(code, columns):
    p = at_the_vertex(code)
    p.tableau.exchange(1, 4)
    assert p.paid() == SETUP.exchange + columns * SETUP.word


# Parking


@pytest.mark.parametrize(("code", "columns"), [("DCE/E", 1 + NONBASIC), ("DFEE/", 1 + N + M)])
def test_a_parked_tableau_is_written_and_read_back_column_by_column(code, columns):
    p = at_the_vertex(code)
    p.tableau.park()
    assert p.paid() == PARK.call + columns * (PARK.column + TRANSFER)
    p.tableau.suspend()
    p.tableau.resume()
    assert p.paid() == RESUME.call + columns * (RESUME.column + TRANSFER)


def test_at_the_end_one_column_is_read_back():
    p = with_the_table("DCE/E")
    p.tableau.recall_bbar()
    assert p.paid() == RESUME.call + RESUME.column + TRANSFER


# BLOCK PIVOT


def test_an_edge_s_members_are_sought_in_every_column():
    p = at_the_vertex(COMPACT)
    p.tableau.columns_of([3, 6])
    assert p.paid() == BLOCK.call + M * BLOCK.row + NONBASIC * (BLOCK.column + 2 * BLOCK.member)


def test_a_unit_entry_is_sought_in_each_free_row():
    p = at_the_vertex(COMPACT)
    p.rows.equal_to(1, p.tableau.column(1), [1, 2, 4])
    assert p.paid() == 3 * BLOCK.entry
