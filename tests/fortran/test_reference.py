"""bp79 against the stored measurements of the FORTRAN program under IBM's compilers."""

import pytest

from benchmarks.validation import PUBLIC, compare, measurements, problem_called, solved


@pytest.fixture
def data(public, problem):
    """The folder of the public problems, if this is one."""
    return public(PUBLIC[problem]).parents[1] if problem in PUBLIC else None


def compared(data, problem, compiler):
    lines = measurements("measured.tsv")
    lines = [line for line in lines if (line["problem"], line["compiler"]) == (problem, compiler)]
    assert len(lines) == 24
    found = [compare(data, line) for line in lines]
    for each in found:
        assert each.transfers[0] == each.transfers[1], each
        assert each.mcgp_transfers[0] == each.mcgp_transfers[1], each
    return found


@pytest.mark.parametrize("compiler", ["H", "G"])
@pytest.mark.parametrize("problem", ["crew", "t1"])
def test_every_code_is_within_3_percent_and_makes_the_same_transfers(data, problem, compiler):
    for each in compared(data, problem, compiler):
        assert 0.97 <= each.time <= 1.03, each


@pytest.mark.parametrize("compiler", ["H", "G"])
@pytest.mark.parametrize("problem", ["memo", "p8x30s1", "p20x30s1"])
def test_on_a_tiny_problem_only_the_compact_form_s_cheaper_drop_shows(data, problem, compiler):
    for each in compared(data, problem, compiler):
        assert (0.8 if each.code[1] == "C" else 0.95) <= each.time <= 1.05, each


@pytest.mark.parametrize("problem", ["memo", "crew", "t1"])
def test_the_scale_against_the_360_50_s_microcode(data, problem):
    lines = [line for line in measurements("microcode.tsv") if line["problem"] == problem]
    assert len(lines) == 2
    for line in lines:
        ours = solved(problem_called(problem, data), line, "360/50").own_seconds
        assert ours == pytest.approx(float(line["seconds_360_50"]), rel=0.1)
