"""Programs written for release 1.0 keep working, and the files that it wrote open whole."""

import csv
import gzip
import inspect
import io
import json
import re
import tomllib
from dataclasses import fields
from pathlib import Path

import pytest

import bp79
import bp79.readers
from bp79.settings.shared import Settings

RELEASED = Path(__file__).parent / "released"
INTERFACE = json.loads((RELEASED / "interface.json").read_text())
SAVED = {
    "table.json": (bp79.Table, "table memo"),
    "stopped.json.gz": (bp79.Table, "table memo --max-time 0.5"),
    "solve.json": (bp79.Solution, "solve memo --code DPEE/ --machine 370/145"),
    "recommend.json": (bp79.Recommendation, "recommend memo --memory 200"),
    "survey.json.gz": (bp79.Survey, "recommend --rows 4 --columns 6 --samples 1"),
    "neighbours.json": (bp79.Neighbours, "neighbours memo"),
    "trace.json": (bp79.Trace, "trace memo --steps 1-6"),
    "study.json": (bp79.Findings, "study sieves --quick"),
    "sweep.json": (bp79.Sweep, "sweep memo -o sweep.csv --codes DCE/E"),
    "machines.json": (bp79.Machines, "machines 370/168"),
}
NAMED_BY_DATA = ("memory_map", "sources", "samples")
"""Objects whose keys are the names of arrays, references and labels, and so no part of a format."""


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def stored(name):
    data = (RELEASED / name).read_bytes()
    return json.loads(gzip.decompress(data) if name.endswith(".gz") else data)


def leaves(value, path=()):
    """Each plain value, by the keys and positions that lead to it."""
    if not isinstance(value, dict | list):
        return {path: value}
    parts = value.items() if isinstance(value, dict) else enumerate(value)
    return {p: leaf for key, part in parts for p, leaf in leaves(part, (*path, key)).items()}


def keys(document):
    paths = ([key for key in path if isinstance(key, str)] for path in leaves(document))
    formal = [path for path in paths if not set(path[:-1]) & set(NAMED_BY_DATA)]
    return {tuple(path[:end]) for path in formal for end in range(1, len(path) + 1)}


def test_the_names_are_all_there():
    assert set(INTERFACE["names"].split()) <= set(bp79.__all__)
    assert set(INTERFACE["settings"].split()) <= Settings.__annotations__.keys()
    assert (bp79.readers.from_matrix, bp79.readers.from_sets) == (bp79.from_matrix, bp79.from_sets)
    assert issubclass(bp79.InputError, ValueError)


@pytest.mark.parametrize("name", INTERFACE["functions"])
def test_a_function_takes_what_it_took(name):
    scope = {}
    exec(f"def then{INTERFACE['functions'][name]}: pass", scope)
    then, now = (inspect.signature(f).parameters for f in (scope["then"], getattr(bp79, name)))
    kept = [p.replace(annotation=p.empty) for p in now.values() if p.name in then]
    assert kept == list(then.values())
    for added in (p for p in now.values() if p.name not in then):
        assert added.kind == added.KEYWORD_ONLY
        assert added.default is not added.empty


@pytest.mark.parametrize("name", INTERFACE["classes"])
def test_a_class_has_what_it_had(name):
    kind = getattr(bp79, name)
    assert set(INTERFACE["classes"][name].split()) <= {*dir(kind), *(f.name for f in fields(kind))}


@pytest.mark.parametrize("command", INTERFACE["flags"])
def test_a_command_has_its_flags(cli, command):
    offered = re.findall(r"(?<!\S)--?[\w-]+", cli(command, "--help").out)
    assert set(INTERFACE["flags"][command].split()) <= set(offered)


@pytest.mark.parametrize(
    ("command", "status"),
    [
        ("solve memo", 0),
        ("table memo --memory 100", 0),
        ("recommend memo", 0),
        ("solve no-such-file.txt", 2),
        ("solve memo --code XYZ", 2),
        ("table --no-such-flag", 2),
        ("solve memo --memory 100", 3),
        ("table memo --max-time 0.001", 3),
        ("recommend memo --memory 10", 3),
    ],
)
def test_the_exit_statuses(cli, command, status):
    assert cli(*command.split(), "--jobs", 1).status == status


@pytest.mark.parametrize("name", SAVED)
def test_the_json_has_its_keys(cli, name):
    now = json.loads(cli(*SAVED[name][1].split(), "--format", "json").out)
    assert keys(stored(name)) - keys(now) == set()
    assert now["format_version"] == 1


@pytest.mark.parametrize(
    ("command", "header"),
    [("table memo", (RELEASED / "table.csv").read_text()), *INTERFACE["csv"].items()],
    ids=["table", *INTERFACE["csv"]],
)
def test_the_csv_columns_are_kept_in_their_order(cli, command, header):
    then = header.splitlines()[0].split(",")
    now = cli(*command.split(), "--format", "csv").out.splitlines()[0].split(",")
    assert [column for column in now if column in then] == then


@pytest.mark.parametrize("name", SAVED)
def test_a_saved_result_opens_whole_and_prints(name):
    result = bp79.load(RELEASED / name)
    assert type(result) is SAVED[name][0]
    assert leaves(stored(name)).items() <= leaves(json.loads(bp79.render(result, "json"))).items()
    assert "An older model" in bp79.render(result)
    assert all(bp79.render(result, format).strip() for format in ("text", "csv", "markdown"))


def test_the_saved_table_gives_the_csv_that_was_printed_with_it(cli):
    now = csv.DictReader(io.StringIO(cli("table", RELEASED / "table.json", "--format", "csv").out))
    then = csv.DictReader(io.StringIO((RELEASED / "table.csv").read_text()))
    for old, new in zip(then, now, strict=True):
        assert old.items() <= new.items()
        assert new["model_version"] == "1"


def test_the_saved_table_gives_the_advice_of_its_day_and_says_so():
    advice = bp79.recommend(RELEASED / "table.json", memory=200)
    then = bp79.load(RELEASED / "recommend.json")
    for part in "best", "runner_up", "bottleneck", "ladder", "runs", "command":
        assert getattr(advice, part) == getattr(then, part)
    assert (advice.to_dict()["bp79_version"], advice.to_dict()["model_version"]) == ("1.0.0", 1)
    assert "An older model (version 1)" in bp79.render(advice)


def test_the_machine_file_means_what_it_meant():
    written = tomllib.loads((RELEASED / "machine.toml").read_text())
    machine = bp79.solve("memo", machine=RELEASED / "machine.toml").settings["machine"]
    in_other_units = {"track_length": 19254, "gap": 185, "transfer_rate": "1198000 B/s"}
    written |= {"memory": 2 * 1024**2, "disk": written["disk"] | in_other_units}
    assert leaves(written).items() <= leaves(machine).items()
