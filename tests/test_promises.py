"""Programs written for a release keep working, and the files that it wrote open whole."""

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
from cost_model.measuring.record import MODEL_VERSION

RELEASED = Path(__file__).parent / "released"
FOLDERS = {"1.0": RELEASED, "1.1": RELEASED / "1.1", "1.2": RELEASED / "1.2"}
MODELS = {"1.0": 1, "1.1": 2, "1.2": 3}
INTERFACES = {
    release: json.loads((folder / "interface.json").read_text())
    for release, folder in FOLDERS.items()
}
TIGHT = sorted(run.peak_memory_bytes for run in bp79.table("memo", jobs=1))[12]
"""As with the limits that were saved, some codes fit in this and some do not."""
SAVED = {
    "table.json": (bp79.Table, "table memo"),
    "stopped.json.gz": (bp79.Table, "table memo --max-time 0.5"),
    "solve.json": (bp79.Solution, "solve memo --code DPEE/ --machine 370/145"),
    "recommend.json": (bp79.Recommendation, f"recommend memo --memory {TIGHT}"),
    "survey.json.gz": (bp79.Survey, "recommend --rows 4 --columns 6 --samples 1"),
    "neighbours.json": (bp79.Neighbours, "neighbours memo"),
    "trace.json": (bp79.Trace, "trace memo --steps 1-6"),
    "study.json": (bp79.Findings, "study sieves --quick"),
    "sweep.json": (bp79.Sweep, "sweep memo -o sweep.csv --codes DCE/E"),
    "machines.json": (bp79.Machines, "machines 370/168"),
    "1.1/table.json.gz": (bp79.Table, "table memo --compiler G"),
    "1.1/stopped.json.gz": (bp79.Table, "table memo --max-time 0.5"),
    "1.1/solve.json": (bp79.Solution, "solve memo --code DPEE/ --machine 370/145 --disk-load 30"),
    "1.1/recommend.json.gz": (bp79.Recommendation, f"recommend memo --memory {TIGHT} --orders 3"),
    "1.1/survey.json.gz": (
        bp79.Survey,
        "recommend --rows 5 --columns 10 --density 0.3 --samples 2",
    ),
    "1.1/neighbours.json": (bp79.Neighbours, "neighbours memo"),
    "1.1/trace.json": (bp79.Trace, "trace memo --level summary"),
    "1.1/study.json": (bp79.Findings, "study csrt --quick"),
    "1.1/sweep.json": (bp79.Sweep, "sweep memo -o sweep.csv --codes DCE/E"),
    "1.1/machines.json": (bp79.Machines, "machines 370/145"),
    "1.2/table.json.gz": (bp79.Table, "table memo --compiler G"),
    "1.2/raced.json.gz": (bp79.Recommendation, "recommend memo --winner-only"),
    "1.2/recommend.json.gz": (bp79.Recommendation, "recommend memo --memory 600 --orders 3"),
    "1.2/survey.json.gz": (bp79.Survey, "recommend --rows 5 --columns 10 --samples 2"),
    "1.2/fortran.json": (bp79.Deck, "fortran memo -o deck"),
    "1.2/machines.json": (bp79.Machines, "machines 370/145"),
}
NAMED_BY_DATA = ("memory_map", "sources", "samples")
"""Objects whose keys are the names of arrays, references and labels, and so no part of a format."""


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def each(part):
    """Every entry in one part of every release's interface."""
    return [
        pytest.param(name, then, id=f"{release}-{name}")
        for release, interface in INTERFACES.items()
        for name, then in interface[part].items()
    ]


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


@pytest.mark.parametrize("release", INTERFACES)
def test_the_names_are_all_there(release):
    assert set(INTERFACES[release]["names"].split()) <= set(bp79.__all__)
    assert set(INTERFACES[release]["settings"].split()) <= Settings.__annotations__.keys()
    assert (bp79.readers.from_matrix, bp79.readers.from_sets) == (bp79.from_matrix, bp79.from_sets)
    assert issubclass(bp79.InputError, ValueError)


@pytest.mark.parametrize(("name", "signature"), each("functions"))
def test_a_function_takes_what_it_took(name, signature):
    scope = {}
    exec(f"def then{signature}: pass", scope)
    then, now = (inspect.signature(f).parameters for f in (scope["then"], getattr(bp79, name)))
    kept = [p.replace(annotation=p.empty) for p in now.values() if p.name in then]
    assert kept == list(then.values())
    for added in (p for p in now.values() if p.name not in then):
        assert added.kind == added.KEYWORD_ONLY
        assert added.default is not added.empty


@pytest.mark.parametrize(("name", "attributes"), each("classes"))
def test_a_class_has_what_it_had(name, attributes):
    kind = getattr(bp79, name)
    assert set(attributes.split()) <= {*dir(kind), *(f.name for f in fields(kind))}


@pytest.mark.parametrize(("command", "flags"), each("flags"))
def test_a_command_has_its_flags(cli, command, flags):
    offered = re.findall(r"(?<!\S)--?[\w-]+", cli(command, "--help").out)
    assert set(flags.split()) <= set(offered)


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
    [
        *each("csv"),
        *(
            pytest.param("table memo", (folder / "table.csv").read_text(), id=f"{release}-table")
            for release, folder in FOLDERS.items()
        ),
    ],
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
    assert len(list(csv.reader(io.StringIO(bp79.render(result, "csv"))))) > 1
    older = stored(name).get("model_version", 0) < MODEL_VERSION
    for page in bp79.render(result), bp79.render(result, "markdown"), result._repr_html_():
        assert page.count("An older model") == older


def test_every_released_result_is_tested():
    found = {path.relative_to(RELEASED).as_posix() for path in RELEASED.rglob("*.json*")}
    assert {name for name in found if "interface" not in name} == SAVED.keys()


@pytest.mark.parametrize(
    ("name", "model"),
    [("table.json", "1"), ("1.1/table.json.gz", "2"), ("1.2/table.json.gz", "3")],
)
def test_the_saved_table_gives_the_csv_that_was_printed_with_it(cli, name, model):
    now = csv.DictReader(io.StringIO(cli("table", RELEASED / name, "--format", "csv").out))
    then = csv.DictReader(io.StringIO((RELEASED / name).with_name("table.csv").read_text()))
    for old, new in zip(then, now, strict=True):
        assert old.items() <= new.items()
        assert new["model_version"] == model


@pytest.mark.parametrize("format", ["text", "json", "csv", "markdown"])
@pytest.mark.parametrize("name", [name for name in SAVED if SAVED[name][0] is bp79.Table])
def test_a_saved_table_can_be_asked_again(cli, name, format):
    for command in "table", "recommend":
        done = cli(command, RELEASED / name, "--memory", "1K", "--format", format)
        assert (done.status in (0, 3), done.err, "DCM/M" in done.out) == (True, "", True)


@pytest.mark.parametrize("options", ["--disk 3330", "--machine 370/158 --compiler G"])
def test_a_saved_table_may_be_given_its_own_machine_again(cli, options):
    path = RELEASED / "1.1" / "table.json.gz"
    assert cli("table", path, *options.split()).out == cli("table", path).out


@pytest.mark.parametrize("release", FOLDERS)
def test_a_sweep_keeps_every_cell_of_an_older_file(release):
    text = (FOLDERS[release] / "sweep.csv").read_text()
    Path("sweep.csv").write_text(text)
    older = 4 * (MODELS[release] < MODEL_VERSION)
    assert bp79.sweep("memo", "sweep.csv", codes="DCE/E", jobs=1).older_rows == older
    *kept, _ = csv.DictReader(io.StringIO(Path("sweep.csv").read_text()))
    for old, new in zip(csv.DictReader(io.StringIO(text)), kept, strict=True):
        assert old.items() <= new.items()


def test_a_sweep_of_this_model_is_resumed():
    Path("sweep.csv").write_text((FOLDERS["1.2"] / "sweep.csv").read_text())
    cases = {"codes": ["DCE/E", "MCM/M"], "machines": ["360/50", "3033"]}
    resumed = 4 * (MODELS["1.2"] == MODEL_VERSION)
    assert bp79.sweep("memo", "sweep.csv", **cases, jobs=1).resumed == resumed


def test_the_saved_table_gives_the_advice_of_its_day_and_says_so():
    advice = bp79.recommend(RELEASED / "table.json", memory=200)
    then = bp79.load(RELEASED / "recommend.json")
    for part in "best", "runner_up", "bottleneck", "ladder", "runs", "command":
        assert getattr(advice, part) == getattr(then, part)
    assert (advice.to_dict()["bp79_version"], advice.to_dict()["model_version"]) == ("1.0.0", 1)
    assert "An older model (version 1)" in bp79.render(advice)


@pytest.mark.parametrize(
    ("release", "figures", "disk"),
    [
        (
            "1.0",
            {"memory": 2 * 1024**2},
            {"track_length": 19254, "gap": 185, "transfer_rate": "1198000 B/s"},
        ),
        *(
            (
                release,
                {"memory": 256 * 1024},
                {"track_length": 8535, "gap": 167, "transfer_rate": "885000 B/s"},
            )
            for release in ("1.1", "1.2")
        ),
    ],
)
def test_the_machine_file_means_what_it_meant(release, figures, disk):
    """The figures given here are the file's own, in other units."""
    path = FOLDERS[release] / "machine.toml"
    written = tomllib.loads(path.read_text())
    written |= figures | {"disk": written["disk"] | disk}
    machine = bp79.solve("memo", machine=path).settings["machine"]
    assert leaves(written).items() <= leaves(machine).items()
