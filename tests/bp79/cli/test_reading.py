"""The settings that say how a file is read, and what is then said of it."""

import json
import shlex
from pathlib import Path

import pytest

import bp79
from bp79.cli.parser import parse

COMMANDS = [
    "table p.csv", "solve p.csv", "recommend p.csv", "trace p.csv", "neighbours p.csv",
    "study prc p.csv", "sweep p.csv -o s.csv --codes DCE/E",
]  # fmt: skip


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("p.csv").write_text("name,cost,rows\nA,1.26,a\nB,2.01,b\nC,4,a b\n")


@pytest.mark.parametrize("value", ["->", "-", "--", "-->", "-x", "-1", "a=b", ""])
def test_a_value_may_begin_with_a_dash(value):
    options = parse(
        ["solve", "--rows-separator", value, "p", "--ignore", value, f"--ignore={value}"]
    )
    assert options == {
        "command": "solve",
        "problem": "p",
        "rows_separator": value,
        "ignore": [value] * 2,
    }


def test_but_a_flag_is_not_taken_for_one(cli):
    done = cli("solve", "p.csv", "--ignore", "--format", "json")
    assert (done.status, "--ignore: expected one argument" in done.err) == (2, True)


@pytest.mark.parametrize("format", ["text", "markdown", "json", "csv"])
@pytest.mark.parametrize("command", COMMANDS)
def test_how_a_file_was_read_is_told_once(cli, command, format):
    done = cli(*command.split(), "--decimals", 1, "--jobs", 1, "--format", format)
    told = done.err + done.out * (format in ("text", "markdown"))
    for line in bp79.read("p.csv", decimals=1)._read_as.splitlines():
        assert " ".join(told.replace("\\", "").split()).count(" ".join(line.split())) == 1


def test_and_by_a_command_that_prints_no_page(cli):
    assert cli("report", "p.csv", "-o", "r.html", "--jobs", 1).err.startswith(
        "bp79: p.csv: Read as"
    )


def test_the_settings_are_recorded_and_repeated(cli):
    advice = json.loads(cli("recommend", "p.csv", "--decimals", 1, "--format", "json").out)
    assert (advice["settings"]["decimals"], advice["best"]["objective"]) == (1, 3.3)
    assert "Optimum 3.3 " in cli(*shlex.split(advice["command"])[1:]).out


def test_a_sweep_tells_two_roundings_apart():
    resumed = [bp79.sweep("p.csv", "s.csv", codes="DCE/E", decimals=n).resumed for n in (1, 0, 1)]
    assert resumed == [0, 0, 1]


def test_they_are_refused_where_no_file_is_read():
    with pytest.raises(bp79.InputError, match="--decimals is for a file, and 'memo' is not one"):
        bp79.solve("memo", decimals=1)


def test_a_separator_and_an_ignored_row_reach_the_reader_and_the_repeated_command(cli):
    Path("r.csv").write_text("name,cost,rows\nA,1,-x->a\nB,2,-x->b\nC,4,-x->a->b\n")
    asked = ["r.csv", "--rows-separator", "->", "--ignore", "-x", "--format", "json"]
    advice = json.loads(cli("recommend", *asked).out)
    assert (advice["problem"]["rows"], advice["settings"]["ignore"]) == (2, ["-x"])
    assert "Optimum 3 " in cli(*shlex.split(advice["command"])[1:]).out


def test_a_question_keeps_its_lines(cli):
    Path("q.csv").write_text("name,first,second,rows\nA,1,5,a\nB,2,7,b\nC,4,3,a b\n")
    with pytest.raises(bp79.InputError) as asked:
        bp79.read("q.csv")
    lines = str(asked.value).split("\n")
    assert len(lines) > 1
    assert cli("solve", "q.csv").err.splitlines() == [f"bp79: {line}" for line in lines]
