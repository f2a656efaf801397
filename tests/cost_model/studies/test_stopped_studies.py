"""No study counts a run that stopped. It says what it left out, and the command exits with 3."""

import signal

import pytest
from support import problem_of

import bp79
from cost_model.host.control import Control
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.run import run
from cost_model.studies import STUDIES, columns, integer2, lab, pivoting


@pytest.fixture
def started(monkeypatch):
    """The problems that are generated, and the runs that are begun."""
    calls = []
    for module in lab, integer2, pivoting:
        monkeypatch.setattr(module, "generate", lambda *arguments: calls.append(arguments))
    monkeypatch.setattr("cost_model.measuring.run._attempt", lambda *a: calls.append(a))
    return calls


@pytest.mark.parametrize("name", STUDIES)
def test_once_the_time_is_up_nothing_is_started_or_concluded(cli, started, name):
    done = cli("study", name, "--time-limit", "0.000001", "--jobs", 1)
    assert (done.status, started) == (3, [])
    assert done.out.endswith("raise --time-limit).\n\nNo answer.\n")


@pytest.mark.parametrize("name", STUDIES)
def test_runs_that_stop_part_way_give_no_answer(name):
    (finding,) = bp79.study(name, quick=True, max_time=1e-6, jobs=1)
    assert (finding.answer, finding.measures) == ("No answer.", [])
    assert {"--max-time" in note for note in finding.notes} == {True}


# Unit pivots make no table, and the run that finds their optimum has the bound to keep it small.
@pytest.mark.parametrize("name", [name for name in STUDIES if name != "unit-pivots"])
def test_a_stopped_problem_changes_nothing_but_the_notes(name):
    """The memo's table has 3 columns. The other's starts with 10, and fits in INTEGER*2."""
    (both,) = bp79.study(name, ["balas-padberg", "memo"], max_columns=6, jobs=1)
    (alone,) = bp79.study(name, "memo", max_columns=6, jobs=1)
    assert (both.answer, both.measures) == (alone.answer, alone.measures)
    assert (alone.complete, both.complete) == (True, False)
    assert both.notes[0].startswith("1 of 2 problems are left out, because a run stopped (the tab")


def test_an_incomplete_answer_says_so_first_and_exits_with_3(cli, tmp_path):
    arguments = "study", "prc", "memo", "crew", "--max-columns", 20, "--jobs", 1
    done = cli(*arguments)
    assert done.status == 3
    assert done.out.index("Incomplete. 1 of 2 problems") < done.out.index("the test for no")
    (tmp_path / "saved.json").write_text(cli(*arguments, "--format", "json").out)
    assert bp79.render(bp79.load(tmp_path / "saved.json")) == done.out


def test_ctrl_c_ends_every_study_that_is_left(tmp_path):
    def progress(line):
        if line == "sieves: 12 of 30 trials done":  # two problems, with six runs each
            signal.raise_signal(signal.SIGINT)

    first, *rest = bp79.study(quick=True, plots=tmp_path, jobs=1, progress=progress)
    assert first.notes == [
        "3 of 5 problems are left out, because a run stopped (it was interrupted).",
        "The plot is left out (it was interrupted).",
    ]
    assert {finding.answer for finding in rest} == {"No answer."}
    assert list(tmp_path.iterdir()) == []


def test_a_run_that_is_cut_short_does_not_count_though_its_problem_is_plainly_infeasible():
    problem = problem_of(3, [1, 1], [[1], [2]])
    result = run(problem, "MCM/M", Conditions(max_time=1e-6), Control())
    assert result.proven
    assert not bp79.study("prc", problem, max_time=1e-6).studies[0].measures


def test_an_overflow_is_the_outcome_of_integer2_and_a_stop_elsewhere():
    (finding,) = bp79.study("integer2", ["memo", "crew"], jobs=1)
    assert finding.complete
    assert finding.answer.startswith("INTEGER*2 holds 1 of 2 (50%)")
    assert "counts as an outcome" in finding.answer
    assert not bp79.study("prc", "crew", il=2).studies[0].measures


def test_the_study_s_cap_is_an_outcome_and_the_user_s_is_a_stop(monkeypatch):
    peak = bp79.solve("balas-padberg").counts.peak_columns
    (stopped,) = bp79.study("algorithm-2", "balas-padberg", max_columns=peak)  # only II stops
    assert not stopped.measures

    monkeypatch.setattr(columns, "CAP", 1)
    (capped,) = bp79.study("algorithm-2", "balas-padberg", jobs=1)
    assert capped.complete
    assert "table is larger" in capped.answer
    assert "counts as an outcome" in capped.answer
