"""What each operation on the table of columns pays. bench.py shows the table.

Under an M code a column that is taken out is only marked, so the others keep their places.
"""

import pytest
from bench import (
    BTRAN,
    CHOOSE,
    CLOSUP,
    COMBIN,
    CSC,
    DEGN,
    DELETE,
    GETA,
    GETAB,
    GETCOL,
    INVERT,
    MARK,
    MCGP,
    NONBASIC,
    PARK,
    PRC,
    PROD,
    RECORD,
    REMOVE,
    S1,
    S2,
    SCAN,
    SETUP,
    SOLVE,
    SORT,
    STORE,
    SUMA,
    SUMAB,
    TRANSFER,
    UPSNG,
    X3,
    X4,
    X5,
    X6,
    X7,
    X8,
    X9,
    M,
    ready_to_fill,
    with_the_table,
)

from algorithm.candidates import s2_test
from algorithm.edges import leads_to_a_vertex
from algorithm.storage.recomputed import RECOMPUTE

STORED, RECOMPUTED = "MCM/M", "MPMM/"
A_STORE = STORE.call + M * STORE.row


def upsng(columns, *, positive=0, negative=0):
    """For so many columns, which have so many entries of each sign in the degenerate rows."""
    zero = columns * DEGN - positive - negative
    signs = positive * UPSNG.positive + negative * UPSNG.negative + zero * UPSNG.zero
    return columns * UPSNG.call + signs


def product(rows):
    """So many rows of B⁻¹a."""
    return PROD.call + rows * (PROD.row + M * PROD.term)


def with_x4_and_x3_joined(code):
    """The table gains an eighth column, (x4, x3), whose ā is (0, 0, 1, 0). x3 has gone."""
    p = with_the_table(code)
    t = p.take_out(X3)
    p.table.append(p.table.pair(X4 if code[0] == "M" else X4 - 1, t))
    p.paid()
    return p


# Making the table

EACH_COLUMN = SETUP.column + GETCOL.call + M * GETCOL.row + M * SETUP.sum + A_STORE
FILLING = SOLVE.round + MCGP.call + NONBASIC * EACH_COLUMN + upsng(7, positive=3, negative=6)
COPYING_THE_INVERSE = INVERT.call + M * (INVERT.row + M * INVERT.word)
MULTIPLYING_OUT = M * (M * INVERT.clear + BTRAN.call + 2 * (BTRAN.eta + M * BTRAN.term))


def filling(code, **switches):
    p = ready_to_fill(code, **switches)
    p.fill()
    return p.paid()


def test_filling_copies_sums_stores_and_counts_each_column():
    assert filling("DCM/M") == FILLING


def test_filling_an_external_table():
    assert filling("DCE/M") == FILLING + NONBASIC * 2 * TRANSFER  # a is read and written
    parking = PARK.call + (1 + NONBASIC) * (PARK.column + TRANSFER)
    assert filling("DCE/E") == FILLING + NONBASIC * 3 * TRANSFER + parking  # and ā is written


def test_the_full_tableau_gives_its_inverse():
    assert filling("DFMM/") == FILLING + COPYING_THE_INVERSE


def test_the_product_form_works_out_its_inverse_and_the_degenerate_rows_of_each_column():
    resident = FILLING + COPYING_THE_INVERSE + MULTIPLYING_OUT + NONBASIC * product(DEGN)
    assert filling("DPMM/") == resident
    # A row of B⁻¹ reads two etas and is written. An a is read, is written, and needs two rows.
    assert filling("DPEE/") == resident + (M * (2 + 1) + NONBASIC * (2 + DEGN)) * TRANSFER


# PRC, and the tests for the end


def test_a_sweep_of_prc_looks_at_each_degenerate_row_and_the_last_one_returns():
    p = with_the_table(STORED)
    assert not p.rows.any_one_sided()
    assert p.paid() == PRC.sweep + DEGN * PRC.row + PRC.call
    p.common.PS[2] = 0
    assert p.rows.any_one_sided()
    assert p.paid() == PRC.sweep + DEGN * PRC.row


@pytest.mark.parametrize(("PS", "passed"), [([2, 1], 0), ([0, 1], 1), ([0, 0], 2)])
def test_the_search_for_a_positive_entry_ends_at_the_first(PS, passed):
    p = with_the_table(STORED)
    p.common.PS.assign(PS)
    p.rows.any_positive()
    assert p.paid() == passed * MCGP.ps


@pytest.mark.parametrize(("dead", "passed"), [([], 0), ([X3], 4), ([X3, X7, X8], NONBASIC)])
def test_the_search_for_a_negative_cost_ends_at_the_first(dead, passed):
    p = with_the_table(STORED)
    p.table.remove(dead)
    p.paid()
    p.table.costs.any_negative()
    assert p.paid() == passed * MCGP.cost


# Choosing t and r


def test_the_search_for_t_passes_over_cheaper_columns_that_are_set_aside():
    p = with_the_table(STORED)
    assert p.table.costs.least() == X3
    assert p.paid() == CHOOSE.least + 6 * CHOOSE.column
    p.common.H[X3] = p.common.H[X7] = -2
    assert p.table.costs.least() == X8
    assert p.paid() == CHOOSE.least + 2 * CHOOSE.passed + 4 * CHOOSE.column


@pytest.mark.parametrize(
    ("code", "more"), [(STORED, 0), ("MCE/E", TRANSFER), (RECOMPUTED, product(M))], ids=str
)
def test_getting_a_column_s_abar(code, more):
    p = with_the_table(code)
    p.table.abar_of(X3)
    assert p.paid() == GETAB.call + M * GETAB.row + more


def test_the_search_for_r_weighs_the_rows_in_which_t_is_positive():
    p, rows = with_the_table(STORED), range(1, DEGN + 1)
    p.rows.positive([-89, 1, 1, 0, 0], rows)
    assert p.paid() == CHOOSE.search + 2 * CHOOSE.positive
    p.rows.positive([-2, 0, 0, 1, 0], rows)
    assert p.paid() == CHOOSE.again + 2 * CHOOSE.row


def test_cgp_chooses_among_the_degenerate_rows():
    p = with_the_table(STORED)
    p.rules.row_to_clear([2])
    assert p.paid() == DEGN * CHOOSE.row


def test_taking_t_out_copies_its_a_and_its_q():
    p = with_x4_and_x3_joined(STORED)
    p.table.take_out(7, [-4, 0, 0, 1, 0])
    copies = GETA.call + M * GETA.row + 2 * CHOOSE.word
    assert p.paid() == CHOOSE.call + copies + upsng(1) + MARK.call + MARK.column


# Scans


@pytest.mark.parametrize(
    ("code", "each"),
    [
        pytest.param(STORED, 0, id="stored"),
        pytest.param("MCE/E", TRANSFER, id="stored on the disk"),
        pytest.param(RECOMPUTED, M * SCAN.term, id="recomputed"),
        pytest.param("MPEM/", M * SCAN.term + TRANSFER, id="recomputed from the disk"),
    ],
)
def test_a_scan_gets_one_entry_of_each_column(code, each):
    p = with_the_table(code)
    assert p.table.positive_in(1) == [X3, X7]
    assert p.paid() == SCAN.call + 2 * SCAN.listed + 5 * SCAN.column + NONBASIC * each


def test_a_scan_steps_over_marked_columns():
    p = with_the_table(STORED)
    p.table.remove([X4, X5])
    p.paid()
    assert p.table.below_minus_one_in(1) == []
    assert p.paid() == SCAN.call + 2 * SCAN.dead + 5 * SCAN.column


# Three columns are negative in each degenerate row. x4 and x6 share no row with t = x3.
# The third is x5, which passes one row before it fails, or x9, which fails at once.
in_each_row = pytest.mark.parametrize(("row", "passed"), [(1, 1), (2, 0)])


def s1(passed):
    return 2 * (S1.kept + M * S1.row) + S1.left + passed * S1.row + S1.last_row


@in_each_row
def test_s1_leaves_a_column_at_the_first_row_that_it_shares_with_t(row, passed):
    p = with_the_table("DCM/M")
    p.table.negative_and_disjoint(row, p.take_out(X3))
    assert p.paid() == SCAN.call + 3 * SCAN.listed + 3 * SCAN.column + S1.call + s1(passed)


@in_each_row
def test_s1_is_part_of_the_scan_if_that_reads_a(row, passed):
    p = with_the_table("DPEM/")
    p.table.negative_and_disjoint(row, p.take_out(X3))
    assert p.paid() == SCAN.call + 6 * (TRANSFER + M * SCAN.term) + 3 * SCAN.column + s1(passed)


def test_listing_the_marked_rows():
    p = with_the_table(STORED)
    p.rows.strongly_marked()
    assert p.paid() == DEGN * MCGP.ng


@pytest.mark.parametrize(("code", "terms"), [(STORED, 0), (RECOMPUTED, M)])
def test_s2_leaves_a_column_at_the_first_marked_row_that_fails(code, terms):
    p = with_the_table(code)
    t = p.take_out(X4)  # x5 makes -2 in row 1, x8 passes both rows, and x9 makes -2 in row 2
    assert s2_test(p, t, [X5, X8, X9], [1, 2]) == [X8]
    assert p.paid() == 3 * S2.column + (1 + 2 + 2) * (S2.row + terms * S2.term)


# Pairs


def test_a_step_is_short_if_s_t_is_empty():
    p = with_the_table(STORED)
    p.table.as_s_t([], by_cost=True)
    assert p.paid() == MCGP.short_step
    p.table.as_s_t([X4], by_cost=True)
    assert p.paid() == MCGP.step + COMBIN.call


def test_s_t_is_sorted_by_insertion():
    p = with_the_table(STORED)
    # The costs are 85, 42, 80 and -44. Each moves past those above it, and only 80 is stopped.
    assert p.table.costs.rising([X4, X5, X6, X7]) == [X7, X5, X6, X4]
    assert p.paid() == SORT.call + 3 * SORT.column + (1 + 1 + 3) * SORT.move + SORT.stop


@pytest.mark.parametrize(("code", "more"), [(STORED, 0), (RECOMPUTED, product(M))], ids=str)
def test_a_pair_that_could_be_an_edge_has_its_abar_summed(code, more):
    p = with_the_table(code)
    p.table.abar_with(X6, p.take_out(X3))
    assert p.paid() == MCGP.pair + SUMAB.call + M * SUMAB.row + more


@pytest.mark.parametrize(
    ("abar", "passed"), [([0, -1, 1, 0], M), ([0, -1, 1, 2], 3), ([1, 0, 0, 0], 0)]
)
def test_the_test_for_an_edge_ends_at_the_first_row_that_fails(abar, passed):
    p = with_the_table(STORED)
    leads_to_a_vertex(p, [0, *abar])
    assert p.paid() == passed * MCGP.edge_row


def test_a_pair_is_refused_for_covering_every_row_or_else_has_its_a_summed():
    p = with_the_table(STORED)
    t = p.take_out(X3)
    assert p.table.covers_every_row(X6, t)
    assert p.paid() == COMBIN.all_rows
    assert not p.table.covers_every_row(X4, t)
    k = p.table.pair(X4, t)
    assert p.paid() == SUMA.call + M * SUMA.row
    p.table.discard(k)
    assert p.paid() == COMBIN.dropped


def test_csc_compares_the_columns_of_equal_h_until_a_row_differs():
    p = with_the_table(STORED)
    k = p.table.pair(X4, p.take_out(X3))
    p.paid()
    assert p.table.twins(k, []) == [X8]  # the only other column with H = 3
    assert p.paid() == CSC.call + 6 * CSC.other + CSC.kept + M * CSC.row

    k = p.table.pair(X4, p.take_out(X7))  # it covers rows 1, 3 and 4, so x8 differs in row 2
    p.paid()
    assert p.table.twins(k, []) == []
    assert p.paid() == CSC.call + 6 * CSC.other + CSC.left + CSC.row + CSC.last_row


@pytest.mark.parametrize(
    ("code", "abar", "transfers"),
    [
        pytest.param(STORED, SUMAB.call + M * SUMAB.row, 0, id="stored"),
        pytest.param("MCE/E", SUMAB.call + M * SUMAB.row, 3, id="reads ā, and writes a and ā"),
        pytest.param(RECOMPUTED, product(DEGN), 0, id="recomputed"),
    ],
)
def test_appending_a_pair(code, abar, transfers):
    p = with_the_table(code)
    k = p.table.pair(X4, p.take_out(X3))
    p.paid()
    p.table.append(k)
    q = 2 * COMBIN.word
    assert p.paid() == COMBIN.appended + q + abar + A_STORE + upsng(1) + transfers * TRANSFER


# Removing columns

COUNTING_OUT = REMOVE.call + 2 * REMOVE.column + upsng(2, negative=3)  # x5 and x6


@pytest.mark.parametrize(("code", "each"), [(STORED, 0), (RECOMPUTED, product(DEGN))], ids=str)
def test_marking_moves_nothing(code, each):
    p = with_the_table(code)
    p.table.remove([X5, X6])
    assert p.paid() == COUNTING_OUT + 2 * each + MARK.call + 2 * MARK.column


def closing_up(columns, words_of_q):
    """Over two dead columns."""
    each = DELETE.column + M * DELETE.row + CLOSUP.column
    calls = DELETE.call + CLOSUP.call + 2 * (DELETE.dead + CLOSUP.dead)
    return calls + columns * each + words_of_q * CLOSUP.word


@pytest.mark.parametrize(("code", "transfers"), [("DCM/M", 0), ("DCE/M", 8), ("DCE/E", 2 + 16)])
def test_deleting_moves_each_later_column(code, transfers):
    p = with_x4_and_x3_joined(code)
    p.table.remove([X5 - 1, X6 - 1])  # x7, x8, x9 and (x4, x3) move, by a read and a write if on E
    assert p.paid() == COUNTING_OUT + closing_up(4, words_of_q=5) + transfers * TRANSFER


def test_in_a_blocked_file_each_record_is_copied_from_one_buffer_to_the_other():
    p = with_the_table("DCE/M", block=2)
    p.table.remove([X5, X6])  # x7, x8 and x9 come from two blocks, and go to two
    copying = 3 * M * RECORD.word
    assert p.paid() == COUNTING_OUT + closing_up(3, words_of_q=3) + copying + 4 * TRANSFER


# The time that is reported as recomputing


def test_each_product_with_the_inverse_is_booked():
    p = with_the_table(RECOMPUTED)
    t, accounts = p.take_out(X4), p.machine.accounts
    accounts.clear()
    p.table.abar_of(X3)
    p.table.positive_in(1)
    s2_test(p, t, [X8], [1, 2])
    assert accounts == {RECOMPUTE: product(M) + 6 * M * SCAN.term + 2 * M * S2.term}
