import csv
import io
import json
from dataclasses import replace
from random import Random
from statistics import median

import pytest
from support import exhaustive_optimum, random_problem

import bp79
from cost_model.comparing import orders
from cost_model.problems.problem import digest
from cost_model.problems.reordered import reordered

PROBLEM, COUNT, SEED = bp79.generate(7, 20, 0.3, seed=4), 4, 7
AIMS = {"time": "total_seconds", "memory": "peak_memory_bytes", "io": "io_seconds"}


@pytest.fixture(scope="module")
def every():
    """Each code's runs in all the orders, with no limit."""
    tables = [bp79.table(reordered(PROBLEM, SEED, k), jobs=1) for k in range(1, COUNT + 1)]
    return {run.code: [table[run.code] for table in tables] for run in tables[0]}


@pytest.fixture(scope="module")
def tight(every):
    """A memory that the fastest code fits only by the luck of the problem's own order."""
    runs = min(every.values(), key=lambda runs: runs[0].total_seconds)
    assert runs[0].peak_memory_bytes < max(run.peak_memory_bytes for run in runs)
    return runs[0].peak_memory_bytes


def advised(**settings):
    return bp79.recommend(PROBLEM, **{"orders": COUNT, "seed": SEED, "jobs": 1} | settings)


@pytest.mark.parametrize("seed", range(10))
def test_another_order_is_the_same_problem(seed):
    def by_name(p):
        return {
            name: (p.objective([j]), {p.row_names[i - 1] for i in p.covers(j)})
            for j, name in enumerate(p.column_names, 1)
        }

    problem = random_problem(seed)
    names = tuple(map(str, range(40)))
    problem = replace(
        problem, row_names=names[: problem.rows], column_names=names[: problem.columns]
    )
    other = reordered(problem, seed, 2)
    assert by_name(other) == by_name(problem)
    assert bp79.solve(other, "MCM/M").objective == exhaustive_optimum(problem)


def test_the_orders_are_seeded():
    digests = [digest(reordered(PROBLEM, *drawn)) for drawn in [(1, 1), (1, 2), (1, 3), (2, 2)]]
    assert len(set(digests)) == 4
    assert digests[:2] == [digest(PROBLEM), digest(reordered(PROBLEM, 1, 2))]


@pytest.mark.parametrize("seed", range(12))
def test_the_choice_is_that_of_a_plain_search_over_all_codes_and_orders(every, seed):
    rng, aim = Random(seed), list(AIMS)[seed % 3]
    runs = [run for runs in every.values() for run in runs]
    memory, disk = rng.choice(runs).peak_memory_bytes, rng.choice(runs).disk_bytes
    time = rng.choice(runs).total_seconds * rng.choice([1, 100])
    advice = advised(memory=memory, disk_space=disk, max_time=time, minimize=aim)

    def fits(run):
        return (
            run.peak_memory_bytes <= memory and run.disk_bytes <= disk and run.total_seconds <= time
        )

    safe = [runs[0] for runs in every.values() if all(map(fits, runs))]
    least = min((getattr(run, AIMS[aim]) for run in safe), default=None)
    assert getattr(advice.best, AIMS[aim], None) == least
    assert advice.best is None or advice.best in safe
    assert not any(fits(every[miss.run.code][miss.order - 1]) for miss in advice.misses)


def test_the_ranges_and_the_change_of_choice_are_told(every, tight):
    advice = advised(memory=tight)
    plain, document = bp79.recommend(PROBLEM, memory=tight, jobs=1), advice.to_dict()
    assert advice.best.code != plain.best.code
    assert (advice.best, advice.best_as_listed) == (every[advice.best.code][0], plain.best)
    *beaten, chosen = document["codes"]
    assert (chosen["code"], chosen["finished"], chosen["fits"]) == (advice.best.code, COUNT, COUNT)
    assert [record["code"] for record in beaten] == [miss.run.code for miss in advice.misses]
    for name in "peak_memory_bytes", "total_seconds":
        values = [getattr(run, name) for run in every[advice.best.code]]
        assert list(chosen[name].values()) == [min(values), median(values), max(values)]
    text = " ".join(bp79.render(advice).split())
    assert f"The choice for the problem as it stands is {plain.best.code}" in text
    assert "also the choice for the problem as it stands" in bp79.render(advised())


def test_the_csv_does_not_say_that_a_code_fits_if_another_order_undoes_it(tight):
    advice = advised(memory=tight)
    rows = {row["code"]: row for row in csv.DictReader(io.StringIO(bp79.render(advice, "csv")))}
    told = {code: (row["fits"], row["fit"], row["missed_order"]) for code, row in rows.items()}
    miss = advice.misses[0]
    assert told[miss.run.code] == ("False", "does not fit", str(miss.order))
    assert told[advice.best.code] == ("True", "fits", "")
    assert told["DPEE/"] == ("True", "undecided", "")  # it was never tried in another order


def test_the_headroom_on_the_disk_is_that_of_the_worst_order(every):
    most = max(run.disk_bytes for run in every[advised().best.code])
    text = " ".join(bp79.render(advised(disk_space=4 * most)).split())
    assert f"{3 * most / 1024:.1f} K of the disk space (75%)" in text


def test_the_settings_repeat_the_call_whatever_the_jobs(tight):
    advice = advised(memory=tight)
    again = bp79.recommend(PROBLEM, **json.loads(json.dumps(advice.settings)), jobs=2)
    assert (again.best, again.codes, again.misses) == (advice.best, advice.codes, advice.misses)


@pytest.fixture
def made(monkeypatch):
    """The runs that are made in other orders, each with its conditions."""
    seen, run = [], orders.run

    def spy(problem, code, conditions, control):
        seen.append((run(problem, code, conditions, control), conditions))
        return seen[-1][0]

    monkeypatch.setattr(orders, "run", spy)
    return seen


def test_only_codes_that_could_win_are_run_and_only_while_they_fit(made, tight):
    advice = advised(memory=tight)
    assert all(run.peak_memory_bytes <= tight for run, _ in made)
    faster = {
        r.code for r in advice.runs if r.fits and r.total_seconds <= advice.best.total_seconds
    }
    assert {run.code for run, _ in made} == faster
    assert sum(not run.fits for run, _ in made) == len(faster) - 1


def test_under_load_only_the_winner_is_run_on_the_busy_disk(made, every):
    least_enough = min(max(run.peak_memory_bytes for run in runs) for runs in every.values())
    advice = advised(memory=least_enough, disk_load=30)
    assert advice.misses
    assert [run.code for run, conditions in made if conditions.disk_load] == [advice.best.code] * (
        COUNT - 1
    )


def test_when_nothing_fits_every_order_it_says_what_would(every):
    least = min(runs[0].peak_memory_bytes for runs in every.values())
    for memory in least, least - 1:
        advice = advised(memory=memory)
        (remedy,) = advice.remedies
        assert advice.best is None
        assert remedy.needs == {"memory": max(r.peak_memory_bytes for r in every[remedy.code])}
        assert advised(**remedy.needs).best


def test_an_order_that_this_computer_could_not_finish_leaves_no_choice(every):
    advice = advised(max_columns=every["DCE/E"][0].counts.peak_columns)
    assert (advice.best, advice.remedies, len(advice.misses)) == (None, [], 1)
    assert "raise --max-columns" in bp79.render(advice)


def test_such_an_order_leaves_no_remedy_either_and_says_why(every):
    advice = advised(max_columns=every["DCE/E"][0].counts.peak_columns, memory=10)
    assert (advice.remedies, "raise --max-columns" in advice.cut_short["remedies"]) == ([], True)


@pytest.mark.parametrize(
    "words", ["memo --orders 0", "memo --orders x", "--rows 4 --columns 6 --orders 2"]
)
def test_bad_orders(cli, words):
    done = cli("recommend", *words.split())
    assert (done.status, done.err.startswith("bp79: --orders")) == (2, True)
