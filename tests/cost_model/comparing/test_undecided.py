"""A run that was stopped within the limits is neither chosen nor ruled out, on any page."""

import csv
import io
import signal
from dataclasses import replace
from random import Random

import pytest

import bp79
from cost_model.comparing.ranking import MEASURES
from cost_model.comparing.survey import tally

PROBLEM = bp79.generate(6, 14, 0.3, seed=3)
SHAPE = {"rows": 6, "columns": 14, "density": 0.3, "samples": 3, "jobs": 1}


@pytest.fixture(scope="module")
def table():
    return bp79.table(PROBLEM, jobs=1)


@pytest.fixture(scope="module")
def tables():
    return [bp79.table(bp79.generate(6, 14, 0.3, seed=seed), jobs=1) for seed in (1, 2, 3)]


def page(result):
    return " ".join(bp79.render(result).split())


def rows(result):
    return {row["code"]: row for row in csv.DictReader(io.StringIO(bp79.render(result, "csv")))}


def ctrl_c_at(words):
    def progress(line):
        if words in line and not pressed:
            pressed.append(line)
            signal.raise_signal(signal.SIGINT)

    pressed = []
    return {"progress": progress}


def stopped(run, rng):
    """As if the time had run out on the way."""
    part = rng.random()
    figures = {
        name: type(getattr(run, name))(getattr(run, name) * part) for name in MEASURES.values()
    }
    return replace(run, **figures, status="limit", final=None, stopped_by="time_limit", message="…")


@pytest.mark.parametrize("seed", range(60))
def test_whatever_a_stopped_table_claims_is_true_of_the_whole_one(table, seed):
    rng, share = Random(seed), [0.1, 0.5, 1][seed % 3]
    cut = replace(table, runs=[stopped(r, rng) if rng.random() < share else r for r in table])
    asked = {
        "memory": rng.choice(table.runs).peak_memory_bytes - rng.randrange(2),
        "max_time": rng.choice(table.runs).total_seconds * rng.choice([1, 100]),
        "minimize": list(MEASURES)[seed % 4],
    }
    advice, truth = bp79.recommend(cut, **asked), bp79.recommend(table, **asked)
    text, fitting = page(advice), [code for code, fit in truth.fit.items() if fit == "fits"]
    assert all(fit in ("undecided", truth.fit[code]) for code, fit in advice.fit.items())
    assert {code: row["fit"] for code, row in rows(advice).items()} == advice.to_dict()["fit"]
    assert advice.runner_up in (None, truth.runner_up)
    claims = {
        "Use ": advice.best == truth.best,
        "None could have won": advice.best == truth.best,
        "Nothing fits": not fitting,
        "No other fits": len(fitting) == 1,
        "The least that would do": advice.remedies == truth.remedies,
    }
    assert [claim for claim, true in claims.items() if claim in text and not true] == []
    assert ("Undecided" in text) == ("undecided" in advice.fit.values())


@pytest.mark.parametrize("how", [{}, {"orders": 3}, {"winner_only": True}], ids=str)
@pytest.mark.parametrize("stop", ["time_limit", "max_columns", "interrupt"])
def test_every_kind_of_stop_leaves_the_question_open(stop, how):
    limit = {"time_limit": {"time_limit": 1e-9}, "max_columns": {"max_columns": 1}}
    advice = bp79.recommend(PROBLEM, **limit.get(stop) or ctrl_c_at("0 of"), **how, jobs=1)
    assert (advice.best, set(advice.fit.values())) == (None, {"undecided"})
    assert {run.stopped_by for run in advice.runs} == {stop}
    assert "No code is known to fit" in page(advice)


@pytest.mark.parametrize("winner_only", [False, True])
def test_ctrl_c_in_another_order_chooses_no_code(winner_only):
    advice = bp79.recommend(
        PROBLEM, orders=3, winner_only=winner_only, jobs=1, **ctrl_c_at("in order 3")
    )
    (miss,) = advice.misses
    assert (advice.best, miss.order, advice.fit[miss.run.code]) == (None, 3, "undecided")
    assert "No code is known to fit every order" in page(advice)


@pytest.mark.parametrize(
    ("asked", "when", "search"),
    [
        ({}, "blocked codes", "a block size"),
        ({"orders": 3, "memory": 9}, "order", "limits that would do"),
    ],
)
def test_ctrl_c_during_a_search_is_told(asked, when, search):
    advice = bp79.recommend(PROBLEM, **asked, jobs=1, **ctrl_c_at(when))
    assert f"search for {search} was not finished, because it was interrupted" in page(advice)
    assert advice._exit_status() == 3


def test_a_survey_prefers_a_code_that_fits_to_one_that_wins(table):
    def problem(quick_one_fits):
        times = {"MCM/M": 1, "DCM/M": 2}
        return [
            replace(r, total_seconds=times.get(r.code, 3), fits=quick_one_fits or r.code != "MCM/M")
            for r in table
        ]

    best, records, _ = tally([problem(True), problem(True), problem(False)], "time")
    counts = {record.code: (record.fits, record.wins) for record in records}
    assert (best.code, counts["DCM/M"], counts["MCM/M"]) == ("DCM/M", (3, 1), (2, 2))


def test_a_survey_s_csv_marks_its_choice(tables):
    survey = bp79.recommend(**SHAPE, memory=max(t["MFM/M"].peak_memory_bytes for t in tables) - 1)
    told = rows(survey)
    assert [code for code, row in told.items() if row["best"] == "True"] == [survey.best.code]
    assert (told[survey.best.code]["fit"], told["MFM/M"]["fit"]) == ("fits", "does not fit")


def test_a_survey_chooses_only_what_the_finished_runs_would_have(tables):
    outcomes = set()
    for seed in range(60):
        rng, aim = Random(seed), list(MEASURES)[seed % 4]
        memory = rng.choice(rng.choice(tables).runs).peak_memory_bytes
        cuts = [
            replace(t, runs=[stopped(r, rng) if rng.random() < 0.03 else r for r in t])
            for t in tables
        ]
        (best, records, _), (truth, whole, _) = (
            tally([bp79.table(table, memory=memory).runs for table in each], aim)
            for each in (cuts, tables)
        )
        assert best is None or best.code == truth.code
        for ours, theirs in zip(records, whole, strict=True):
            assert ours.fits <= theirs.fits <= ours.fits + ours.undecided
            assert ours.wins <= theirs.wins
        outcomes.add(best is None)
    assert outcomes == {True, False}


def test_a_survey_s_stopped_runs_are_counted_apart(tables):
    *easier, hardest = sorted(table.runs[0].counts.peak_columns for table in tables)
    assert max(easier) < hardest
    survey = bp79.recommend(**SHAPE, max_columns=hardest - 1)
    assert (survey.best, {(r.fits, r.undecided) for r in survey.codes}) == (None, {(2, 1)})
    assert {(row["fit"], row["undecided"]) for row in rows(survey).values()} == {("undecided", "1")}
    assert "No code is chosen" in page(survey)
