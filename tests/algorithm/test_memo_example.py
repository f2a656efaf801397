"""The memo's hand calculation (II.3 to II.5), under each LP form."""

from itertools import pairwise

import pytest
from support import FORMS, watch

import bp79
from algorithm import events as ev
from algorithm.storage.code import CODES
from cost_model.problems.builtin import memo, no_unit_pivot

# Entering, leaving, and then the cost and c̄ after the pivot.
PRIMAL = [
    (6, 13, 163, {1: -50, 2: 3, 3: -48, 4: 4, 5: -96, 7: -100, 8: -44}),
    (7, 11, 163, {1: -50, 2: -97, 3: -48, 4: -96, 5: 4, 8: -44}),
    (2, 12, 66, {1: -50, 3: -48, 4: 1, 5: -93, 8: 53}),
    (5, 9, 66, {1: 43, 3: -48, 4: -92, 8: -40}),
    (3, 10, 18, {1: -5, 4: 4, 8: 8}),
]
BINV = [[1, 0, 1, -1, -1], [-1, 0, 0, 0, 1], [0, 0, 0, 1, 0], [1, 0, 0, 0, 0], [-1, 1, -1, 1, 1]]


def prices(p):
    z, *cbar = p.tableau.peek()[:, 0].tolist()
    return -z, dict(zip(map(abs, p.common.CVN[1:]), cbar, strict=True))


def at_each(kind, look, code, problem=None, **options):
    seen = []

    def watcher(event, p):
        if isinstance(event, kind):
            seen.append(look(event, p))

    watch(problem or memo(), code, watcher, **options)
    return seen


@pytest.mark.parametrize("code", FORMS)
def test_primal(code):
    pivots = at_each(ev.Pivoting, lambda e, p: (e.entering, e.leaving, *prices(p)), code)
    start = dict(enumerate([-50, -99, -48, -98, -96, -102, -100, -44], 1))
    assert pivots[0][2:] == (265, start)
    assert [(*now[:2], *then[2:]) for now, then in pairwise(pivots[:6])] == PRIMAL
    assert at_each(ev.Checked, lambda e, p: (e.variable, p.tableau.cost), code) == [
        (4, 66),
        (1, 18),
    ]
    assert at_each(ev.Started, lambda e, p: (p.common.BIG, p.common.NSB), code) == [(53, 5)]


@pytest.mark.parametrize("code", FORMS)
def test_the_state_when_mcgp_begins(code):
    def look(_, p):
        c = p.common
        vectors = [c.CVN[1:], list(c.H), c.RVN[1:], c.PS[1:], c.NG[1:], list(c.CBAR)]
        return (c.NSB, c.DEGN, c.DEGN1, c.MP1, c.NP1), vectors, p.tableau.peek()[0].tolist()

    scalars, vectors, rhs = at_each(ev.TableBuilt, look, code)[0]
    assert scalars == (0, 2, 3, 6, 4)
    assert vectors == [[1, 4, 8], [1, 2, 1], [5, 6, 7, 2, 3], [1, 1], [2, 1], [-5, 4, 8]]
    assert rhs == [-18, 0, 0, 1, 1, 1]
    abar = at_each(ev.TableBuilt, lambda _, p: p.table.abar.peek().tolist(), code)[0]
    assert abar == [[1, -1, 0, 1, -1], [-1, 1, 0, 0, 2], [-1, 0, 1, 0, 1]]


@pytest.mark.parametrize("code", ["MPEE/", "DPMM/", "DFEE/"])
def test_the_stored_inverse(code):
    assert at_each(ev.TableBuilt, lambda _, p: p.table.abar.binv.peek().tolist(), code)[0] == BINV


def test_the_full_tableau_s_artificial_columns():
    def look(_, p):
        return p.tableau.peek_inverse().tolist(), p.tableau.peek_artificial_costs().tolist()

    assert at_each(ev.TableBuilt, look, "DFM/M")[0] == (BINV, [45, 48, 48, 52, 54])


@pytest.mark.parametrize("code", FORMS)
def test_mcgp(code):
    trace = bp79.trace("memo", code)
    choose, sift, edge = (
        next(s.data for s in trace if s.kind == k) for k in ("choose", "sift", "edge")
    )
    assert (choose, sift["s_t"], edge) == (
        {"t": [1], "r": 5},
        [[4], [8]],
        {"members": [4, 1], "cbar": -1},
    )
    assert (trace.run.objective, trace.run.columns, trace.run.final) == (17, [1, 4, 7], 40)


def after_the_block_pivot(code, pivots):
    trace = bp79.trace("memo", code, pivots=pivots)
    table = [step for step in trace if step.kind == "table"][1].panels[0]
    cbar = dict(zip(table.header[2:5], table.rows[0][2:5], strict=True))
    assert (trace.run.status, trace.run.objective) == ("optimal", 17)
    return cbar, trace


@pytest.mark.parametrize("code", FORMS)
@pytest.mark.parametrize(
    ("pivots", "expected", "again"),
    [
        ([(1, 5), (4, 2)], {"x5": 4, "x2": 1, "x8": 4}, False),
        ([(1, 5), (4, 3)], {"x5": 6, "x3": 1, "x8": 3}, False),
        ([(1, 6), (4, 2)], {"x6": -4, "x2": 1, "x8": 8}, True),
    ],
)
def test_the_memo_s_valid_block_pivots(code, pivots, expected, again):
    cbar, trace = after_the_block_pivot(code, pivots)
    assert cbar == expected
    last_table = [step.number for step in trace if step.kind == "table"][1]
    assert any(s.kind in ("choose", "clear") and s.number > last_table for s in trace) == again
    assert again or trace.run.final == 40


@pytest.mark.parametrize("code", FORMS)
def test_the_memo_s_unsuitable_block_pivot_backtracks(code):
    _, trace = after_the_block_pivot(code, [(1, 6), (4, 1)])
    story = [
        (s.data.get("purpose", s.kind), s.data["entering"], s.data["leaving"])
        for s in trace
        if s.routine == "BLOCK PIVOT"
    ]
    assert story[:3] == [("block", 1, 6), ("unsuitable", 4, 1), ("undo", 6, 1)]


@pytest.mark.parametrize("code", CODES)
def test_an_edge_with_no_unit_pivot_is_reached_by_a_rebuild(code):
    def look(_, p):
        rows = p.common.RVN[1:]
        columns = zip(p.common.Q.values.tolist(), p.table.abar.peek().tolist(), strict=True)
        return p.tableau.peek()[0, 0], {
            j: dict(zip(rows, abar, strict=True)) for j, abar in columns
        }

    z, columns = at_each(ev.TableBuilt, look, code, no_unit_pivot())[0]
    basis = [6, 10, 3, 4, 13, 2, 15, 5, 7]
    assert z == -247
    assert [columns[1][i] for i in basis] == [3, -4, 2, 2, -4, -3, -4, 2, -2]
    assert [columns[8][i] for i in basis] == [-3, 5, -3, -2, 5, 4, 5, -2, 3]
    assert at_each(ev.EdgeFound, lambda e, _: set(e.members), code, no_unit_pivot()) == [{1, 8}]
    run = bp79.solve("no-unit-pivot", code)
    assert (run.objective, run.columns, run.counts.rebuilds) == (39, [1, 3, 8], 1)
