import json
import math
import shlex
import signal
import time
from dataclasses import replace
from random import Random

import pytest

import bp79
from cost_model.host import signals
from cost_model.problems import seeded
from emulator.units import human_time, parse_size

AIMS = {
    "time": "total_seconds",
    "memory": "peak_memory_bytes",
    "io": "io_seconds",
    "compute": "compute_seconds",
}


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("recommend") / "my duties.txt"
    bp79.generate(8, 26, 0.3, seed=2, output=path)
    return path


@pytest.fixture(scope="module")
def table(file):
    return bp79.table(file)


@pytest.mark.parametrize("seed", range(40))
def test_the_choice_is_that_of_a_plain_search(file, table, seed):
    rng, aim = Random(seed), list(AIMS)[seed % 4]
    memory = rng.choice(table.runs).peak_memory_bytes - rng.randrange(2)
    disk = rng.choice(table.runs).disk_bytes
    seconds = rng.choice(table.runs).total_seconds * rng.choice([1, 100])
    advice = bp79.recommend(
        file, memory=memory, disk_space=disk, max_time=seconds, minimize=aim, jobs=1
    )
    fitting = [
        run
        for run in table
        if run.peak_memory_bytes <= memory
        and run.disk_bytes <= disk
        and run.total_seconds <= seconds
    ]
    assert [run.code for run in advice.runs if run.fits] == [run.code for run in fitting]
    values = sorted(getattr(run, AIMS[aim]) for run in fitting)
    assert [getattr(run, AIMS[aim]) for run in (advice.best, advice.runner_up) if run] == values[:2]


@pytest.mark.parametrize(
    "options",
    [
        "--memory 3K",
        "--memory 2500 --machine 360/50 --disk 3340 --disk-space 200K --max-time 1h --no-csc --s3",
        "--memory 3K --bound lagrangian --minimize io",
    ],
)
def test_the_printed_commands_repeat_the_winners(cli, file, options):
    advice = json.loads(cli("recommend", file, *options.split(), "--format", "json").out)
    assert advice["best_blocked"]["block"] > 1
    for run, command in ("best", "command"), ("best_blocked", "blocked_command"):
        done = cli(*shlex.split(advice[command])[1:], "--format", "json")
        again = json.loads(done.out)
        assert (done.status, again["fits"]) == (0, True)
        assert {key: again[key] for key in advice[run]} == advice[run]
        assert again["settings"]["machine"] == advice["settings"]["machine"]


@pytest.mark.parametrize("options", ["", "--winner-only --minimize memory", "--orders 2"])
def test_the_last_line_writes_the_program_of_the_choice(cli, file, tmp_path, monkeypatch, options):
    monkeypatch.chdir(tmp_path)
    out = cli("recommend", file, *options.split()).out
    words = shlex.split(out.splitlines()[-1])
    assert words[:2] == ["bp79", "fortran"]
    assert f"Use {words[words.index('--code') + 1]}." in out
    assert cli(*words[1:]).status == 0
    assert list(tmp_path.rglob("*.f"))


@pytest.mark.parametrize("lacking", [{"bound": "lagrangian"}, {"block": 4}, {"memory": 10}])
def test_no_program_is_offered_where_there_is_none(lacking):
    advice = bp79.recommend("memo", **lacking, jobs=1)
    assert (advice.fortran_command, "bp79 fortran" in bp79.render(advice)) == (None, False)


def test_each_rung_of_the_ladder_is_level_with_the_best_from_its_memory(cli, file, table):
    rungs = [
        line.split() for line in cli("recommend", file).out.splitlines() if line.startswith("from ")
    ]
    assert len(rungs) > 3
    assert parse_size(rungs[0][1]) == min(run.peak_memory_bytes for run in table)
    for _, size, _, code, *_ in rungs:
        fitting = [run for run in table if run.peak_memory_bytes <= parse_size(size)]
        assert table[code] in fitting
        assert table[code].total_seconds <= 1.02 * min(run.total_seconds for run in fitting)


def test_the_reasons(cli, file, table):
    text = " ".join(cli("recommend", file, "--memory", "2K").out.split())
    assert "bottleneck is waiting for records to come round" in text
    assert "The runner-up is" in text
    assert f"MFM/M memory {table['MFM/M'].peak_memory_bytes / 1024:.1f} K > 2.0 K" in text


@pytest.mark.parametrize(
    "limits",
    ["--memory 100", "--disk-space 1K", "--il 2", "--max-time 0.01", "--il 2 --memory 100"],
)
def test_when_nothing_fits_it_says_what_would(cli, file, limits):
    done = cli("recommend", file, *limits.split())
    lines = done.out.splitlines()
    (title,) = (i for i, line in enumerate(lines) if line.startswith("Nothing fits."))
    remedy = lines[title + 1].partition("would")[0]
    assert done.status == 3
    assert cli("recommend", file, *limits.split(), *remedy.split()).status == 0
    *same, flag, value = remedy.split()
    if flag in ("--memory", "--disk-space"):
        less = parse_size(value) - (1024 if "K" in value else 1)
        assert cli("recommend", file, *limits.split(), *same, flag, less).status == 3


def test_the_blocked_choice_is_close_to_the_best_of_all(file):
    advice = bp79.recommend(file, memory=2500)
    every = [
        run for block in range(2, 24) for run in bp79.table(file, memory=2500, block=block, jobs=1)
    ]
    best = min(run.total_seconds for run in every if run.fits)
    assert advice.best_blocked.total_seconds < min(1.25 * best, advice.best.total_seconds)


def test_a_shape_is_surveyed_with_the_problems_that_generate_writes():
    survey = bp79.recommend(rows=7, columns=20, density=0.3, samples=3, seed=5, memory=1800)
    tables = [bp79.table(bp79.generate(7, 20, 0.3, seed=seed), memory=1800) for seed in (5, 6, 7)]
    winners = [min((r for r in t if r.fits), key=lambda r: r.total_seconds).code for t in tables]
    for record in survey.codes:
        times = sorted(table[record.code].total_seconds for table in tables)
        assert record.fits == sum(table[record.code].fits for table in tables)
        assert record.wins == winners.count(record.code)
        assert list(vars(record.total_seconds).values()) == times
    assert survey.best.code in winners


@pytest.mark.parametrize("kind", ["crew", "random"])
def test_generated_problems_are_seeded_feasible_and_of_the_density_asked(kind):
    def columns(seed):
        problem = bp79.generate(20, 300, 0.2, kind=kind, seed=seed)
        return [(problem.objective([j]), problem.covers(j)) for j in range(1, 301)]

    assert columns(1) == columns(1) != columns(2)
    assert sum(len(rows) for _, rows in columns(1)) / (20 * 300) == pytest.approx(0.2, abs=0.015)
    for rows, count in (1, 1), (9, 1), (9, 3), (2, 30):
        assert bp79.solve(bp79.generate(rows, count, kind=kind)).status == "optimal"


def printed_ladder(*rungs):
    advice = bp79.recommend("memo", jobs=1)
    ladder = [replace(advice.best, peak_memory_bytes=m, total_seconds=t) for m, t in rungs]
    lines = bp79.render(replace(advice, ladder=ladder)).splitlines()
    return {line.split()[1]: line.split()[-2] for line in lines if line.startswith("from ")}


def test_a_round_size_has_one_rung():
    # The first two both round up to 68K.
    rungs = printed_ladder((69_412, 9), (69_500, 8), (73_000, 7))
    assert list(rungs.items()) == [("68K", "8.0"), ("72K", "7.0")]


def test_a_rung_that_gains_two_percent_or_less_is_left_out():
    # 99 is level with 100, and 97.5 with 99 but not with 100.
    assert list(printed_ladder((10, 100), (20, 99), (30, 97.5), (40, 97))) == ["10", "30"]


@pytest.mark.parametrize(("seconds", "level"), [(1.019, True), (1.021, False)])
def test_a_code_within_two_percent_is_called_level(table, seconds, level):
    times = {"DCE/E": 1, "MFMM/": seconds}
    runs = [replace(run, total_seconds=times.get(run.code, 5)) for run in table]
    text = " ".join(bp79.render(bp79.recommend(replace(table, runs=runs))).split())
    assert ("DCE/E is level with MFMM/" in text) == level


def test_waiting_for_a_busy_disk_can_be_the_bottleneck(cli):
    memory = bp79.solve("memo", "DCE/E").peak_memory_bytes
    advice = bp79.recommend("memo", memory=memory, disk_load=80, jobs=1)
    assert advice.bottleneck == "waiting"
    assert "waiting behind other jobs" in " ".join(bp79.render(advice).split())
    again = cli(*shlex.split(advice.command)[1:], "--format", "json")
    assert json.loads(again.out)["total_seconds"] == advice.best.total_seconds


def test_the_headroom(table):
    best = bp79.recommend(table).best
    limits = {"memory": 4 * best.peak_memory_bytes, "max_time": 2 * best.total_seconds}
    text = " ".join(bp79.render(bp79.recommend(table, **limits)).split())
    assert f"headroom is {3 * best.peak_memory_bytes / 1024:.1f} K of the memory (75%)" in text
    assert "of the time (50%)" in text
    assert "--orders" in text


@pytest.mark.parametrize(("aim", "name"), [("io", "I/O"), ("compute", "compute")])
def test_the_figure_that_is_quoted_is_the_one_minimized(table, aim, name):
    advice = bp79.recommend(table, minimize=aim)
    figure, total = getattr(advice.best, AIMS[aim]), advice.best.total_seconds
    quoted = f"takes {human_time(figure)} of {name} time ({human_time(total)} in all)"
    assert quoted in " ".join(bp79.render(advice).split())


@pytest.mark.parametrize(
    ("words", "named"),
    [
        ("memo --samples 0 --density 7", "--density and --samples are"),
        ("memo --kind random", "--kind is"),
        ("memo --seed 2", "--seed is"),
        ("--rows 4 --columns 6 --winner-only", "--winner-only is"),
        ("--rows 4 --columns 6 --encoding utf-8", "--encoding is"),
    ],
)
def test_an_option_that_would_be_ignored_is_refused(cli, words, named):
    done = cli("recommend", *words.split())
    assert (done.status, done.out, done.err.startswith(f"bp79: {named} for ")) == (2, "", True)


def test_a_shape_refuses_a_reading_option_even_at_zero():
    with pytest.raises(bp79.InputError, match="--decimals is for a problem, not a shape"):
        bp79.recommend(rows=4, columns=6, decimals=0)


def test_a_saved_table_is_not_raced(table):
    with pytest.raises(bp79.InputError, match="--winner-only is for a problem"):
        bp79.recommend(table, winner_only=True)


def test_a_survey_generates_no_problem_after_ctrl_c(monkeypatch):
    made, generate = [], seeded.generate

    def interrupted_at_the_third(*arguments):
        made.append(arguments)
        if len(made) == 3:
            signal.raise_signal(signal.SIGINT)
            time.sleep(0.5)
        return generate(*arguments)

    monkeypatch.setattr(seeded, "generate", interrupted_at_the_third)
    monkeypatch.setattr(signals, "_last_ctrl_c", -math.inf)
    survey = bp79.recommend(rows=4, columns=6, samples=1000, jobs=1)
    assert (len(made), survey.tried, survey.best.proven) == (3, 2, True)
    assert "of the 2 problems" in bp79.render(survey)


def test_a_survey_generates_no_problem_after_its_deadline(cli):
    done = cli(
        "recommend", "--rows", 9, "--columns", 40, "--samples", 1000, "--time-limit", "0.000001"
    )
    assert (done.status, "only 1 of the 1000 problems" in done.out) == (3, True)
    assert "No code is chosen" in done.out
    assert "Fits" not in done.out  # a table of nothing but zeros
