"""The memo's statements about cost, read from the meters."""

import csv
from dataclasses import fields

import pytest

import bp79
from algorithm.storage.code import CODES

M, N, IL = 9, 30, 4
PROBLEM = bp79.generate(M, N, 0.3, seed=12)

# Table II.1.5: vectors of work area, the tables that are transferred, and whether ā is recomputed.
II_1_5 = {
    "E/E": (2, {"a", "abar"}, False),
    "E/M": (1, {"a"}, False),
    "M/M": (0, set(), False),
    "EE/": (3, {"a", "binv"}, True),
    "EM/": (2, {"a"}, True),
    "MM/": (0, set(), True),
}


@pytest.fixture(scope="module")
def table():
    return bp79.table(PROBLEM, il=IL)


def figures(run):
    return {field.name: getattr(run, field.name) for field in fields(bp79.Run)}


def test_there_are_the_memo_s_24_codes(table):
    forms = {"C": list(II_1_5)[:3], "P": list(II_1_5)[3:], "F": list(II_1_5)}
    assert [run.code for run in table] == [u + f + p for u in "DM" for f in forms for p in forms[f]]
    assert table["DCE/E"].counts.mcgp_steps > 20


@pytest.mark.parametrize("code", CODES)
def test_table_ii_1_5(table, code):
    run, (vectors, transferred, recomputes) = table[code], II_1_5[code[2:]]
    assert run.work_area_bytes == vectors * M * IL
    assert {name for name, count in run.mcgp.transfers.items() if count} == transferred
    assert (run.mcgp.io_seconds > 0) == bool(transferred)
    assert (run.mcgp.recompute_seconds > 0) == recomputes


@pytest.mark.parametrize("code", CODES)
def test_the_size_of_the_lp_tableau(table, code):
    words = {"C": (M + 1) * (N + 1), "P": 0, "F": (M + 1) * (N + M + 1)}[code[1]]
    assert table[code].lp_tableau_bytes == words * IL


def test_marks_save_transfers_and_cost_space(table):
    delete, mark = table["DCE/E"], table["MCE/E"]
    assert mark.transfers < delete.transfers
    assert mark.disk_bytes >= delete.disk_bytes
    assert table["MCM/M"].peak_memory_bytes > table["DCM/M"].peak_memory_bytes


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    "options", [{}, {"block": 4, "disk": "461B"}, {"bound": "lagrangian"}], ids=str
)
def test_both_paths_give_the_same_log_to_the_nanosecond(tmp_path, code, options):
    problem = bp79.generate(6, 14, 0.35, seed=8) if "bound" in options else PROBLEM
    batched = bp79.solve(problem, code, io_log=tmp_path / "a.csv", **options)
    reference = bp79.solve(problem, code, io_log=tmp_path / "b.csv", per_record=True, **options)
    assert figures(batched) == figures(reference) == figures(bp79.solve(problem, code, **options))
    assert (tmp_path / "a.csv").read_bytes() == (tmp_path / "b.csv").read_bytes()


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    "options", [{}, {"block": 4, "bound": "lagrangian", "csrt": True}], ids=str
)
def test_the_reported_peak_is_the_least_memory_that_works(code, options):
    run = bp79.solve(PROBLEM, code, **options)
    peak = run.peak_memory_bytes
    assert sum(run.memory_map.values()) == peak
    assert figures(bp79.solve(PROBLEM, code, memory=peak, **options)) == figures(run)
    short = bp79.solve(PROBLEM, code, memory=peak - run.il, **options)
    assert (short.status, short.fits) == ("out_of_memory", False)


def test_the_io_log_adds_up(tmp_path):
    run = bp79.solve(PROBLEM, "DFEE/", io_log=tmp_path / "log.csv", disk="2311")
    with open(tmp_path / "log.csv") as file:
        rows = list(csv.DictReader(file))
    assert (
        " ".join(rows[0])
        == "file operation cylinder head record start_ns seek_ns latency_ns transfer_ns wait_ns"
    )
    busy = [sum(int(row[f"{part}_ns"]) for part in ("seek", "latency", "transfer")) for row in rows]
    starts = [int(row["start_ns"]) for row in rows]
    assert (len(rows), sum(busy) / 1e9) == (run.transfers, run.io_seconds)
    assert all(a + time <= b for a, time, b in zip(starts, busy, starts[1:], strict=False))
    uses = {(row["file"], row["operation"]) for row in rows}
    assert uses == {("M00001.A0", "read"), ("M00001.AAB", "read"), ("M00001.AAB", "write")}
    assert sum(run.time_spent.values()) == pytest.approx(run.total_seconds, rel=1e-12)


def test_a_table_s_row_is_the_run_that_solve_makes(table):
    assert figures(bp79.solve(PROBLEM, "MPEE/", il=IL)) == figures(table["MPEE/"])
    assert bp79.table(PROBLEM, il=IL, jobs=1).runs == bp79.table(PROBLEM, il=IL, jobs=2).runs


def test_watching_a_run_does_not_change_it(table):
    for code in "DCE/E", "MPEE/", "DFEM/":
        assert bp79.trace(PROBLEM, code, il=IL, level="full").run == table[code]


def test_blocking_costs_buffers_and_saves_revolutions(table):
    blocked = bp79.solve(PROBLEM, "MCE/E", il=IL, block=10)
    assert blocked.work_area_bytes == 2 * 2 * 10 * M * IL  # input and output, for a and for ā
    assert blocked.rotation_seconds < table["MCE/E"].rotation_seconds / 2


def test_the_bound_pays_for_itself(table):
    bounded = bp79.solve(PROBLEM, il=IL, bound="lagrangian")
    outside = [run.io_seconds - run.mcgp.io_seconds for run in (bounded, table["DCE/E"])]
    assert outside[0] > outside[1]
    assert bounded.memory_map.keys() & {"prices", "penalty of each variable"}
    assert bounded.counts.peak_columns < table["DCE/E"].counts.peak_columns


def test_speed_scales_computing(table):
    slow = bp79.solve(PROBLEM, "DCM/M", il=IL, machine={"base": "370/158", "speed": "0.1 MIPS"})
    assert slow.compute_seconds == pytest.approx(10 * table["DCM/M"].compute_seconds, rel=1e-3)
    assert slow.counts == table["DCM/M"].counts


@pytest.mark.parametrize("code", ["DCE/E", "DPEE/", "MCE/E"])
def test_both_paths_agree_where_scans_are_long_and_cross_cylinders(code):
    problem = bp79.generate(12, 60, seed=7)
    machine = {"base": "360/50", "disk": {"tracks_per_cylinder": 1}}
    batched = bp79.solve(problem, code, machine=machine)
    assert batched.counts.peak_columns > 100
    assert batched.seek_seconds > 0
    assert figures(batched) == figures(bp79.solve(problem, code, machine=machine, per_record=True))
