import pytest
from support import problem_of

import bp79

PROBLEM = bp79.generate(12, 50, seed=3)


def test_out_of_memory_names_the_need_the_limit_and_the_way_out():
    run = bp79.solve("memo", memory=200)
    assert run.status == "out_of_memory"
    # 7 scalars, CVN and c, ten vectors of 5 rows, and the 6 x 9 tableau, in 2 bytes each.
    assert run.exceeds[0].need == 2 * (7 + 2 * 8 + 10 * 5 + 54)
    assert all(part in run.message for part in ("254 bytes", "200 bytes", "tableau", "--memory"))


def test_the_reported_disk_space_is_the_least_that_works():
    need = bp79.solve(PROBLEM, "MCE/E").disk_bytes
    assert bp79.solve(PROBLEM, "MCE/E", disk_space=need).status == "optimal"
    short = bp79.solve(PROBLEM, "MCE/E", disk_space=need - 1)
    assert (short.status, short.fits) == ("out_of_disk", False)
    assert all(part in short.message for part in (f"{need:,}", f"{need - 1:,}", "--disk-space"))


def test_a_block_longer_than_a_track():
    run = bp79.solve(PROBLEM, block=1000)
    assert (run.status, run.fits) == ("out_of_disk", False)
    assert "13,030" in run.message
    assert "--block" in run.message


def test_overflow_names_the_variable_the_value_and_the_word():
    problem = problem_of(2, [10_000, 10_000], [[1], [2]])
    run = bp79.solve(problem, il=2)
    assert run.status == "overflow"
    assert run.message == "z came to -40,002, which il = 2 cannot hold: use --il 4"
    assert bp79.solve(problem).il == 4
    assert "no il does" in bp79.solve(problem_of(1, [2**63], [[1]])).message


def test_auto_finds_the_least_word_when_the_overflow_comes_late(tmp_path):
    shape = bp79.generate(9, 14, 0.4, kind="random", seed=0)
    problem = problem_of(9, [250] * 14, map(shape.covers, range(1, 15)))  # 9 x 3501 fits
    assert bp79.solve(problem, il=2).counts.pivots > 0
    assert bp79.solve(problem, il=2).status == "overflow"
    run = bp79.solve(problem, io_log=tmp_path / "log.csv")
    assert (run.status, run.il) == ("optimal", 4)
    assert len((tmp_path / "log.csv").read_text().splitlines()) == run.transfers + 1
    assert {(run.status, run.il) for run in bp79.table(problem)} == {("optimal", 4)}


@pytest.mark.parametrize(
    ("limit", "way_out"),
    [({"max_columns": 60}, "--max-columns"), ({"max_time": 200}, "--max-time")],
)
def test_a_limit_returns_the_best_so_far_as_unproven(limit, way_out):
    run = bp79.solve(PROBLEM, **limit)
    assert (run.status, run.final, run.proven) == ("limit", None, False)
    assert way_out in run.message
    assert sorted(i for j in run.columns for i in PROBLEM.covers(j)) == list(range(1, 13))
    assert run.objective >= bp79.solve(PROBLEM).objective
    assert "unproven" in bp79.render(run)


def test_a_time_limit_stops_every_code():
    assert {run.status for run in bp79.table(PROBLEM, time_limit=1e-6)} == {"limit"}


def test_an_infeasible_problem_names_its_bare_rows():
    problem = bp79.from_sets([["a"]], [1], rows=["a", "b", "c"])
    run = bp79.solve(problem)
    assert (run.status, run.objective, run.columns) == ("infeasible", None, None)
    assert run.message == "no column covers rows b, c"


def test_a_table_gives_figures_beyond_the_machine():
    table = bp79.table(PROBLEM, memory="8K")
    assert {run.status for run in table} == {"optimal"}
    assert [run.fits for run in table] == [run.peak_memory_bytes <= 8192 for run in table]
    assert {run.fits for run in table} == {True, False}
