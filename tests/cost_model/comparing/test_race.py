"""`--winner-only` names the winner of the whole table, from runs that it stops early."""

import json
from random import Random

import pytest
from support import problem_of

import bp79
from bp79.commands.recommend import command
from cost_model.comparing.level import level
from cost_model.comparing.ranking import MEASURES
from cost_model.problems.reordered import reordered

PROBLEM = bp79.generate(7, 16, 0.3, seed=5)


@pytest.fixture(scope="module")
def table():
    return bp79.table(PROBLEM, jobs=1)


def question(seed):
    """A problem, and limits that each sit on or just under the need of some code."""
    rng = Random(seed)
    kind = rng.choice(["crew", "random"])
    problem = bp79.generate(rng.randint(4, 7), rng.randint(8, 16), 0.3, kind=kind, seed=seed)
    settings = {"disk_load": 30 * (seed % 7 == 0), "block": rng.choice([1, 1, 4])}
    runs = bp79.table(problem, **settings, jobs=1).runs
    limits = {
        "memory": rng.choice(runs).peak_memory_bytes - rng.randrange(2),
        "disk_space": rng.choice(runs).disk_bytes,
        "max_time": rng.choice(runs).total_seconds,
    }
    settings |= {key: limit for key, limit in limits.items() if rng.random() < 0.6}
    settings |= {"il": rng.choice([None, None, None, 2, 4]), "orders": rng.choice([None, 3])}
    return problem, settings | {"minimize": list(MEASURES)[seed % 4]}


def level_with_the_best(advice):
    figure = MEASURES[advice.settings["minimize"]]
    if not advice.best or figure == "peak_memory_bytes":
        return []
    best = getattr(advice.best, figure)
    return [
        run for run in advice.runs if run.proven and run.fits and level(getattr(run, figure), best)
    ]


@pytest.mark.parametrize("seed", range(32))
def test_the_race_has_the_winner_of_the_whole_table(seed):
    problem, settings = question(seed)
    plain = bp79.recommend(problem, **settings, jobs=1)
    raced = bp79.recommend(problem, **settings, winner_only=True, jobs=1 + seed % 3)
    assert (raced.best, raced.command) == (plain.best, plain.command)
    assert raced.runner_up in (None, plain.runner_up)
    assert level_with_the_best(raced) == level_with_the_best(plain)
    if plain.best:
        for ours, whole in zip(raced.runs, plain.runs, strict=True):
            assert ours == whole if ours.proven else ours.total_seconds <= whole.total_seconds
            assert raced.fit[ours.code] in ("undecided", plain.fit[ours.code]) or settings["orders"]


@pytest.mark.parametrize("aim", MEASURES)
def test_a_code_is_stopped_by_the_figure_that_is_minimized(table, aim):
    raced = bp79.recommend(PROBLEM, minimize=aim, winner_only=True, jobs=1)
    stopped = [run for run in raced.runs if run.stopped_by == "race"]
    least = getattr(raced.best, MEASURES[aim])
    assert len(stopped) >= 12
    assert all(getattr(run, MEASURES[aim]) > least for run in stopped)
    steps = sum(run.counts.mcgp_steps for run in stopped)
    assert steps < sum(table[run.code].counts.mcgp_steps for run in stopped) / 2


def test_much_computing_does_not_stop_a_code_with_the_least_io():
    raced = bp79.recommend(PROBLEM, machine="360/50", minimize="io", winner_only=True, jobs=1)
    assert (
        max(run.total_seconds for run in raced.runs if run.proven) > 1.1 * raced.best.total_seconds
    )
    assert all(run.proven for run in raced.runs if "E" not in run.code)


def test_a_word_that_only_a_stopped_code_overflows_is_widened_as_in_the_table():
    problem = reordered(bp79.generate(12, 30, kind="random", seed=9), 1, 2)
    frugal = bp79.solve(problem, "DPEE/")
    assert (frugal.il, bp79.solve(problem, "DCM/M").il) == (2, 4)
    raced = bp79.recommend(problem, minimize="memory", winner_only=True, jobs=1)
    assert raced.best == bp79.recommend(problem, minimize="memory", jobs=1).best
    assert raced.best.il == 4


def test_a_stopped_code_is_told_from_a_finished_one(cli, table, tmp_path):
    bp79.generate(7, 16, 0.3, seed=5, output=(file := tmp_path / "p.txt"))
    memory = table["MFM/M"].peak_memory_bytes - 1
    words = ["recommend", file, "--memory", memory, "--winner-only"]
    done, saved = cli(*words), json.loads(cli(*words, "--format", "json").out)
    text, runs = " ".join(done.out.split()), {run["code"]: run for run in saved["runs"]}
    best = saved["best"]["code"]
    assert (done.status, saved["ladder"], saved["best_blocked"]) == (0, [], None)
    assert f"DCE/E slower than {best}" in text
    assert f"MFM/M needs more than {memory / 1024:.1f} K of memory" in text
    assert "No other fits" not in text
    told = [(runs[code]["stopped_by"], saved["fit"][code]) for code in (best, "DCE/E", "MFM/M")]
    assert told == [(None, "fits"), ("race", "undecided"), ("memory", "does not fit")]
    assert bp79.recommend(file, **saved["settings"]).ladder == []


def test_a_row_with_no_column_does_not_pass_a_stopped_run_off_as_finished():
    columns = [PROBLEM.covers(j) for j in range(1, 17)]
    problem = problem_of(8, [PROBLEM.objective([j]) for j in range(1, 17)], columns)
    raced = bp79.recommend(problem, winner_only=True, jobs=1)
    assert raced.best == bp79.recommend(problem, jobs=1).best
    assert (raced.best.status, raced.runs[0].stopped_by) == ("infeasible", "race")
    assert bp79.recommend(problem, max_columns=1, jobs=1).best is None


@pytest.mark.parametrize(
    ("seconds", "winner_only", "named"), [(0, False, True), (0, True, False), (999, False, False)]
)
def test_a_long_plain_run_names_the_option(monkeypatch, seconds, winner_only, named):
    monkeypatch.setattr(command, "LONG_SECONDS", seconds)
    lines = []
    bp79.recommend("memo", winner_only=winner_only, progress=lines.append, jobs=1)
    assert {"--winner-only" in line for line in lines} == {named}
