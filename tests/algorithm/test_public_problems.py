"""Published optima: Hoffman and Padberg (1993) through OR-Library, and CSPLib problem 22."""

import pytest
from support import assert_solved

import bp79

OPTIMA = {
    "06": 7810, "07": 5476, "08": 35894, "09": 67760, "11": 116256, "12": 14118, "15": 67743,
    "19": 10898, "20": 16812, "21": 7408, "22": 6984, "23": 12534, "27": 9933, "29": 4274,
    "32": 14877, "35": 7216, "39": 10080, "40": 10809, "41": 11307,
}  # fmt: skip


def test_t1_under_every_code_in_two_bytes(public):
    problem = bp79.read(public("csplib/t1.txt"))
    for run in bp79.table(problem, il=2):
        assert_solved(problem, run, 7)


@pytest.mark.parametrize(
    ("number", "code"),
    [("41", "DCE/E"), ("32", "MPEM/"), ("08", "DFMM/"), ("15", "MCM/M"), ("22", "MCM/M")],
)
def test_the_memo_s_algorithm(public, number, code):
    problem = bp79.read(public(f"orlib/sppnw{number}.txt"))
    assert_solved(problem, bp79.solve(problem, code, memory="64M"), OPTIMA[number])


@pytest.mark.parametrize("number", OPTIMA)
def test_with_the_bound(public, number):
    problem = bp79.read(public(f"orlib/sppnw{number}.txt"))
    run = bp79.solve(problem, "MCM/M", memory="64M", bound="lagrangian")
    assert_solved(problem, run, OPTIMA[number])


def test_air03_stops_at_the_time_limit(public):
    run = bp79.solve(public("miplib/air03.mps.gz"), memory="64M", time_limit=1)
    assert (run.status, run.problem["rows"], run.problem["columns"]) == ("limit", 124, 10757)
