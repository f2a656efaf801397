import gzip
import io
import json
import math
import os
import re
import shlex
import subprocess
import sys
from itertools import product
from pathlib import Path
from random import Random

import pytest

import bp79
from bp79.commands.load import result_from

FORMATS = ("text", "json", "csv", "markdown")
PROBLEM = bp79.generate(7, 20, 0.3, seed=2)
CALLS = {
    "solve": lambda: bp79.solve(bp79.from_sets([[1], [2]], [1.5, 2], column_names=["ā", "b"])),
    "table": lambda: bp79.table("memo", memory=450, jobs=1),
    "recommend": lambda: bp79.recommend(PROBLEM, memory=2000, jobs=1),
    "orders": lambda: bp79.recommend(PROBLEM, memory=2400, orders=3, jobs=1),
    "remedies": lambda: bp79.recommend("memo", memory=10, max_time=0.01, jobs=1),
    "survey": lambda: bp79.recommend(rows=4, columns=6, samples=2, jobs=1),
    "neighbours": lambda: bp79.neighbours("memo"),
    "trace": lambda: bp79.trace("memo"),
    "study": lambda: bp79.study("sieves", quick=True, jobs=1),
    "machines": lambda: bp79.machines(),
    "sweep": lambda: bp79.sweep("memo", "sweep.csv", codes="DCE/E", jobs=1),
}


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def table():
    return bp79.table(PROBLEM, jobs=1)


def saved(result):
    Path("saved.json").write_text(bp79.render(result, "json"))
    return "saved.json"


@pytest.mark.parametrize("call", CALLS)
def test_a_result_prints_the_same_after_it_is_saved(call):
    result = CALLS[call]()
    again = bp79.load(saved(result))
    assert type(again) is type(result)
    assert [bp79.render(again, f) for f in FORMATS] == [bp79.render(result, f) for f in FORMATS]


@pytest.mark.parametrize("format", FORMATS)
def test_a_table_is_printed_again(cli, table, format):
    assert cli("table", saved(table), "--format", format).out == bp79.render(table, format)


def test_a_table_is_held_against_new_limits(table):
    limits = {"memory": 1000, "disk_space": "60K"}
    assert bp79.table(table, **limits) == bp79.table(PROBLEM, **limits, jobs=1)


@pytest.mark.parametrize("seed", range(8))
def test_the_advice_is_that_of_a_fresh_run(table, seed):
    rng = Random(seed)
    asked = {
        "memory": rng.choice(table.runs).peak_memory_bytes - rng.randrange(2),
        "disk_space": rng.choice(table.runs).disk_bytes,
        "max_time": rng.choice(table.runs).total_seconds * rng.choice([1, 100]),
        "minimize": ["time", "memory", "io", "compute"][seed % 4],
    }
    fresh, again = bp79.recommend(PROBLEM, **asked, jobs=1), bp79.recommend(saved(table), **asked)
    left_out = dict.fromkeys(("best_blocked", "blocked_command", "notes"))
    assert again.to_dict() | left_out == fresh.to_dict() | left_out
    assert again.best_blocked is None
    assert ("needs new runs" in " ".join(again.notes)) == (asked["minimize"] != "memory")


def test_the_saved_settings_stand_and_the_command_repeats_the_winner(cli):
    made = "--machine 360/50 --disk 3340 --compiler G --memory 2K --s3 --block 2 --max-time 1h"
    Path("t.json").write_text(cli("table", "memo", *made.split(), "--format", "json").out)
    advice = bp79.recommend("t.json")
    assert advice.settings["machine"]["memory"] == 2048
    assert bp79.recommend("t.json", s3=True, disk=3340, il=advice.best.il).best == advice.best
    again = json.loads(cli(*shlex.split(advice.command)[1:], "--format", "json").out)
    assert advice.to_dict()["best"].items() <= again.items()


def test_a_run_that_was_stopped_is_neither_chosen_nor_ruled_out_unseen(cli, table):
    smallest = min(table, key=lambda run: (run.peak_memory_bytes, run.total_seconds))
    cut = saved(bp79.table(PROBLEM, max_time=smallest.total_seconds / 2, jobs=1))
    assert cli("recommend", cut).status == 0
    tight = cli("recommend", cut, "--max-time", "9d", "--memory", smallest.peak_memory_bytes)
    assert (tight.status, "not certain" in tight.out, "Use " in tight.out) == (3, True, False)
    assert "Only a new table can finish them" in tight.out
    assert "None could have won" in " ".join(cli("recommend", cut, "--max-time", "9d").out.split())


def test_a_remedy_from_a_stopped_table_is_to_be_followed_on_the_problem(cli, table):
    advised = "Raise the limits on the problem itself"
    assert advised not in cli("recommend", saved(table), "--memory", 9).out
    cut = saved(bp79.table("memo", max_time=0.5, jobs=1))
    text = cli("recommend", cut, "--max-time", "1h", "--memory", 9).out
    remedy = ["--max-time", "1h", *re.findall(r"(--.*?) +would let", text)[0].split()]
    assert advised in text
    assert [cli("recommend", source, *remedy).status for source in ("memo", cut)] == [0, 3]


@pytest.mark.parametrize("made", [{"il": 2}, {"block": 5000}])
def test_no_limit_helps_a_run_that_overflowed_a_word_or_a_track(made):
    advice = bp79.recommend(bp79.table(PROBLEM, **made, jobs=1), memory="1G", disk_space="1G")
    assert {run.fits for run in advice.runs if not run.proven} == {False}


@pytest.mark.parametrize(
    "option",
    ["--machine 3033", "--disk 2314", "--compiler G", "--orders 3", "--block 4", "--disk-load 30",
     "--il 8", "--bound lagrangian", "--s3"],
)  # fmt: skip
def test_what_needs_new_runs_is_refused(cli, table, option):
    done = cli("recommend", saved(table), *option.split())
    assert (done.status, done.out) == (2, "")
    assert done.err.startswith(f"bp79: saved.json: {option.split()[0]} would need new runs")


def test_another_result_is_no_table(cli):
    done = cli("recommend", saved(bp79.solve("memo")))
    assert (done.status, "a saved solution, not a table" in done.err) == (2, True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("packed", [bytes, gzip.compress])
def test_a_table_as_other_systems_store_it(monkeypatch, table, encoding, packed):
    data = packed(bp79.render(table, "json").replace("\n", "\r\n").encode(encoding))
    Path("no suffix").write_bytes(data)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert bp79.table("no suffix") == bp79.table("-") == table


def test_a_pipe_may_hold_a_table_or_a_problem(monkeypatch, table):
    def piped(data):
        reading, writing = os.pipe()
        os.write(writing, data)
        os.close(writing)
        with open(reading) as pipe:
            monkeypatch.setattr(sys, "stdin", pipe)
            return bp79.table("-", jobs=1)

    assert piped(gzip.compress(bp79.render(table, "json").encode())) == table
    assert piped(b"1 2\n5 1 1\n3 1 1\n")["DCE/E"].objective == 3


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format_version": 1', '"format_version": 2', "format version 2 by a later bp79"),
        ('"format_version": 1,', "", "not a saved result"),
        ('"runs"', '"walks"', "missing required field `runs`"),
        ('"fits": true,', "", "runs[0]: Object missing required field `fits`"),
        ('"fits": true', '"fits": "yes"', "runs[0].fits: Expected `bool`, got `str`"),
        ('"total_seconds": ', '"total_seconds": -', "DCE/E's total_seconds is -"),
        ('"wait_seconds": 0.0', '"wait_seconds": NaN', "DCE/E's wait_seconds is NaN"),
        ('"objective": ', '"objective": NaN, "x": ', "DCE/E's objective is NaN"),
        ('"DCE/E"', '"MCE/E"', "each of the 24 codes once"),
        ('"pricing": "most-negative"', '"pricing": "best"', "--pricing: 'best' is not known"),
        ('"rows": 7,', "", "'rows' is missing"),
        ('"problem": {', '"problem" {', "line 5: the JSON is damaged"),
    ],
)
def test_a_damaged_or_later_file_gets_one_clear_message(cli, table, old, new, message):
    Path("t.json").write_text(bp79.render(table, "json").replace(old, new, 1))
    done = cli("recommend", "t.json")
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert done.err.startswith("bp79: t.json")
    assert message in done.err


@pytest.mark.parametrize("name", ["/dev/fd/{}", "fifo"])
@pytest.mark.parametrize("command", ["table", "recommend"])
def test_a_table_through_a_pipe_that_has_a_name(cli, table, command, name):
    expected = cli(command, saved(table)).out
    os.mkfifo("fifo")
    feed = ["sh", "-c", "cat saved.json > fifo" if name == "fifo" else "cat saved.json"]
    with subprocess.Popen(feed, stdout=subprocess.PIPE) as feeder:
        done = cli(command, name.format(feeder.stdout.fileno()))
    assert (done.status, done.out) == (0, expected)


def test_naming_the_machine_keeps_the_saved_memory(table):
    again = bp79.table(bp79.table(table, memory=1000), machine="370/158")
    assert again.settings["machine"]["memory"] == 1000


@pytest.mark.parametrize("value", [0, -1, math.nan, math.inf])
@pytest.mark.parametrize("key", ["total_seconds", "peak_memory_bytes", "il", "block"])
def test_an_impossible_figure_is_refused_by_every_command_and_format(cli, table, key, value):
    document = table.to_dict()
    document["runs"][2][key] = value
    Path("t.json").write_text(json.dumps(document))
    mistyped = isinstance(value, float) and key != "total_seconds"
    cause = f"runs[2].{key}: Expected `int`" if mistyped else f"DCM/M's {key} is"
    for command, format in product(("table", "recommend"), FORMATS):
        done = cli(command, "t.json", "--format", format)
        assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
        assert done.err.startswith(f"bp79: t.json: this saved result is damaged: {cause}")


@pytest.mark.parametrize("call", ["solve", "recommend", "survey", "neighbours", "trace"])
@pytest.mark.parametrize("edit", ['"total_seconds": 0', '"disk_bytes": -1', '"seek_seconds": NaN'])
def test_and_in_every_kind_of_result(call, edit):
    key = edit.split(":")[0]
    text = re.sub(rf"{key}: [\d.]+", edit, bp79.render(CALLS[call](), "json"))
    with pytest.raises(bp79.InputError, match=f"t.json: .*{key[1:-1]} is .*no run can come to"):
        result_from(text, "t.json")


@pytest.mark.parametrize("call", ["table", "recommend", "survey"])
def test_a_result_with_no_runs_is_refused(call):
    with pytest.raises(bp79.InputError, match="it has no runs"):
        result_from(json.dumps(CALLS[call]().to_dict() | {"runs": []}), "t.json")


def test_a_nesting_too_deep_to_print_again_is_refused(table):
    deep = f'"problem": {{"deep": {"[" * 600}{"]" * 600},'
    with pytest.raises(bp79.InputError, match="nested too deeply"):
        result_from(bp79.render(table, "json").replace('"problem": {', deep), "t.json")


def test_a_file_that_is_cut_short_anywhere_is_told_so(table):
    text = bp79.render(table, "json")
    for length in Random(1).sample(range(1, len(text) - 2), 100):
        with pytest.raises(bp79.InputError, match="cut short"):
            result_from(text[:length], "t.json")


@pytest.mark.parametrize("call", ["table", "orders", "survey", "solve"])
def test_whatever_is_changed_a_file_is_refused_or_can_be_used(call):
    rng, text, refused = Random(call), bp79.render(CALLS[call](), "json"), 0
    for _ in range(40):
        place = document = json.loads(text)
        while (
            isinstance(place, dict | list) and place and (place is document or rng.random() < 0.8)
        ):
            holder, key = (
                place,
                rng.choice(list(place) if type(place) is dict else range(len(place))),
            )
            place = holder[key]
        holder[key] = rng.choice([None, 0, -1, 10**400, "", "x", [], {}, [[]], True])
        Path("t.json").write_text(json.dumps(document))
        try:
            result = bp79.load("t.json")
        except bp79.InputError:
            refused += 1
            continue
        usable = bp79.recommend(result, memory=500) if call == "table" else result
        assert bp79.render(usable, "markdown")
    assert refused > 20


@pytest.mark.parametrize(
    "limit",
    [{"memory": 300}, {"disk_space": "20K"}, {"block": 5000}, {"il": 2}, {"max_time": 0.01},
     {"max_columns": 1}, {"time_limit": 1e-9}],
)  # fmt: skip
def test_the_cause_of_an_older_stop_is_recovered(limit):
    run = bp79.solve(PROBLEM, **limit)
    older = {k: v for k, v in run.to_dict().items() if k not in ("stopped_by", "stopped_on")}
    again = result_from(json.dumps(older), "t.json")
    assert run.stopped_by is not None
    assert (again.stopped_by, again.stopped_on) == (run.stopped_by, run.stopped_on)
