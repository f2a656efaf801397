"""The memo's two tables, as they are printed."""

from dataclasses import replace

import pytest

import bp79
from bp79.commands.table.result import marks, memo_grid, trade_off_grid

TABLE = bp79.table("memo")


def changed(**figures):
    return replace(TABLE, runs=[replace(run, **figures) for run in TABLE])


def test_each_code_is_spelt_out_in_the_memos_groups():
    rows = [row[:6] for row in trade_off_grid(TABLE.runs).rows]
    assert rows[:4] == [
        ["DCE/E", "delete", "compact", "E", "/", "E"],
        ["DCE/M", "", "", "E", "/", "M"],
        ["DCM/M", "", "", "M", "/", "M"],
        ["DPEE/", "", "product", "E", "E", "/"],
    ]
    assert rows[12] == ["MCE/E", "mark", "compact", "E", "/", "E"]


def test_table_ii_1_5_has_the_memos_rows_and_the_meters_agree():
    rows = memo_grid(TABLE).rows
    assert [row[0] for row in rows] == ["DCE/E", "DCE/M", "DCM/M", "DPEE/", "DPEM/", "DPMM/"]
    assert [row[5] for row in rows] == [row[6] for row in rows] == list("210320")


def test_own_computing_stands_apart_from_computing_for_io():
    table = changed(io_seconds=40, compute_seconds=10, supervisor_seconds=7, total_seconds=50)
    assert trade_off_grid(table.runs).rows[0][9:13] == ["40.0 s", "7.0 s", "3.0 s", "50.0 s"]
    lines = [line.split()[:5] for line in bp79.render(table["DCE/E"]).splitlines()]
    assert ["Compute", "for", "I/O", "7.0", "s"] in lines
    assert ["Own", "compute", "3.0", "s", "the"] in lines


def test_times_within_2_per_cent_are_all_fastest():
    runs = [replace(TABLE.runs[0], total_seconds=seconds) for seconds in (100, 101.9, 102.1)]
    assert ["fastest" in marks(run, runs) for run in runs] == [True, True, False]


def test_waiting_is_its_own_part_of_the_io_time():
    assert "aiting" not in bp79.render(TABLE) + bp79.render(TABLE["DCE/E"])
    table = changed(wait_seconds=12.5)
    assert "waiting 12.5 s, seek" in bp79.render(table["DCE/E"])
    assert bp79.render(table).count(" 12.5 s ") == 24


@pytest.mark.parametrize("status", ["optimal", "out_of_memory"])
def test_the_widest_figures_and_notes_fit_the_page(status):
    times = dict.fromkeys(("io_seconds", "supervisor_seconds", "total_seconds"), 1000)
    sizes = dict.fromkeys(("work_area_bytes", "peak_memory_bytes", "disk_bytes"), 50_000)
    table = changed(**times, **sizes, compute_seconds=2000, fits=False, status=status)
    text = bp79.render(table)
    assert max(map(len, text.splitlines())) <= 100
    assert "about 45K more" in " ".join(text.split())
