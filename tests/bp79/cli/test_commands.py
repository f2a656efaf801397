"""The command line, as a user meets it."""

import csv
import io
import json
import os
import signal
import subprocess
import sys

import pytest

import bp79

RUN_KEYS = {
    "code", "status", "objective", "columns", "final", "il", "fits", "work_area_bytes",
    "lp_tableau_bytes", "peak_memory_bytes", "disk_bytes", "io_seconds", "compute_seconds",
    "total_seconds", "mcgp", "counts",
}  # fmt: skip
COMMANDS = [
    "table memo", "solve memo", "recommend memo", "recommend --rows 4 --columns 9 --samples 2",
    "trace memo", "neighbours memo", "study prc --quick", "machines",
]  # fmt: skip
BP79 = [sys.executable, "-m", "bp79"]
AWKWARD = "name,cost,rows\n=1+1,2.5,a\n<b>|x,1,b\n\x1b[31mred,4,c\n"


def test_the_json_keys(cli):
    solved, table, advice = (
        json.loads(cli(c, "memo", "--format", "json").out) for c in ("solve", "table", "recommend")
    )
    for run in solved, *table["runs"], advice["best"], *advice["runs"]:
        assert run.keys() >= RUN_KEYS
        assert run["mcgp"].keys() == {
            "io_seconds",
            "compute_seconds",
            "recompute_seconds",
            "transfers",
        }
        assert run["mcgp"]["transfers"].keys() == {"a", "abar", "binv"}
        assert run["counts"].keys() >= {
            "pivots",
            "block_pivots",
            "rebuilds",
            "mcgp_steps",
            "peak_columns",
        }
        assert (run["status"], run["objective"], run["columns"], run["il"]) == (
            "optimal",
            17,
            [1, 4, 7],
            2,
        )
    assert solved["format_version"] == table["format_version"] == advice["format_version"] == 1


@pytest.mark.parametrize(
    "command",
    [
        "solve memo --code mhee/ --machine 360/50 --memory 3K --il 4 --csrt --no-s2 --block 2",
        "table balas-padberg --disk 461B --disk-space 1M --max-time 2h --bound lagrangian",
        "recommend memo --memory 450 --minimize io",
        "trace memo --pivots 1:6,4:2 --t 1 --steps 3-20",
        "neighbours memo",
    ],
)
def test_the_recorded_settings_repeat_the_call(cli, command):
    first = json.loads(cli(*command.split(), "--format", "json").out)
    again = getattr(bp79, command.split()[0])(first["problem"]["source"], **first["settings"])
    commands = dict.fromkeys(("command", "blocked_command"))  # these name the machine as given
    assert json.loads(bp79.render(again, "json")) | commands == first | commands


@pytest.mark.parametrize("command", COMMANDS)
def test_every_format(cli, command):
    done = {
        name: cli(*command.split(), "--format", name)
        for name in ("text", "json", "csv", "markdown")
    }
    assert {each.status for each in done.values()} == {0}
    assert max(map(len, done["text"].out.splitlines())) <= 100
    assert json.loads(done["json"].out)["format_version"] == 1
    header, *rows = csv.reader(io.StringIO(done["csv"].out))
    assert {len(row) for row in rows} == {len(header)}
    assert "\n|:-" in done["markdown"].out


def test_the_text_table_is_grouped_and_marked(cli):
    done, table = cli("table", "memo", "--memory", "450"), bp79.table("memo", memory=450)
    lines = {
        line[:5]: line
        for line in done.out.split("\n\n")[2].splitlines()
        if line[:5] in [r.code for r in table]
    }
    assert (done.status, len(lines)) == (0, 24)
    assert lines["MCE/E"].split()[1:3] == ["mark", "compact"]
    assert "fastest" in lines[min(table, key=lambda run: run.total_seconds).code]
    assert "smallest" in lines[min(table, key=lambda run: run.peak_memory_bytes).code]
    assert ["no fit" in line for line in lines.values()] == [not run.fits for run in table]
    assert "table II.1.5" in done.out
    assert max(map(len, done.out.splitlines())) <= 100


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("solve", "PROBLEM"),
        ("solve memmo", "did you mean memo?"),
        ("solve nowhere.txt", "nowhere.txt: there is no such file"),
        ("solve memo --code DCE", "not one of the 24 codes"),
        ("solve memo --machine 370/159", "--machine: '370/159' is not"),
        ("solve memo --disk 3331", "did you mean"),
        ("solve memo --memory lots", "--memory: 'lots' is not a size"),
        ("solve memo --memory 0", "--memory: 0 is not between"),
        ("solve memo --il 3", "2, 4, 8, auto"),
        ("solve memo --block 0", "--block"),
        ("solve memo --time-limit nan", "--time-limit"),
        ("trace memo --t 1++2", "--t: '' is not a whole number"),
        ("trace memo --pivots 3::4", "--pivots: '' is not a whole number"),
        ("trace memo --basis 9+10,11,12,13", "--basis: '9+10' is not a whole number"),
        ("solve memo --algorithm II --bound lagrangian", "Algorithm I only"),
        ("solve memo --io-log no/such/folder.csv", "cannot be written"),
        ("table memo --jobs 0", "--jobs"),
        ("table memo --format xml", "--format"),
        ("recommend", "--rows and --columns"),
        ("recommend memo --minimize cost", "--minimize"),
        ("trace memo --steps 9-3", "--steps"),
        ("study sieve", "did you mean sieves?"),
        ("generate --density 2", "--density"),
        ("generate --rows 100000 --columns 1000000", "limit"),
        ("machines cray", "choose from"),
    ],
)
def test_bad_input_gets_one_line(cli, command, cause):
    done = cli(*command.split())
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert cause in done.err


def test_an_unknown_keyword_is_refused():
    with pytest.raises(bp79.InputError, match="did you mean memory"):
        bp79.solve("memo", memmory=1)


@pytest.mark.parametrize(
    "command",
    [
        "solve memo --memory 50",
        "solve crew --il 2",
        "table crew --il 2",
        "solve memo --disk-space 1",
    ],
)
def test_a_limit_gives_status_3(cli, command):
    done = cli(*command.split())
    assert done.status == 3
    assert "Stopped: " in done.out


def test_an_infeasible_problem_is_an_answer(cli, tmp_path):
    (tmp_path / "p.txt").write_text("3 1\n5 2 1 3\n")
    for command in "solve", "table", "recommend":
        done = cli(command, tmp_path / "p.txt")
        assert done.status == 0
        assert "Infeasible: no column covers row 2." in done.out


def test_a_user_s_names_stay_text(cli, tmp_path):
    (file := tmp_path / "p.csv").write_text(AWKWARD)
    text, table, markdown = (
        cli("solve", file, "--format", f).out for f in ("text", "csv", "markdown")
    )
    assert "Optimum 7.5 with columns =1+1, <b>|x" in text
    assert next(csv.DictReader(io.StringIO(table)))["column_names"].startswith("'=1+1; ")
    assert r"\<b\>\|x" in markdown
    assert "\x1b" not in text + table + markdown


def test_output_never_replaces_an_input_or_is_left_half_written(cli, tmp_path):
    (file := tmp_path / "p.txt").write_text("1 1\n5 1 1\n")
    for command in ["solve", file, "--io-log"], ["report", file, "-o"], ["sweep", file, "-o"]:
        assert "this is an input" in cli(*command, file).err
    assert cli("report", tmp_path / "none.txt", "-o", tmp_path / "r.html").status == 2
    assert (os.listdir(tmp_path), file.read_text()) == (["p.txt"], "1 1\n5 1 1\n")


def test_generate_pipes_into_solve_on_an_ascii_terminal():
    written = subprocess.run(
        [*BP79, "generate", "--rows", "6", "--columns", "15"], capture_output=True
    )
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    done = subprocess.run(
        [*BP79, "trace", "-"], input=written.stdout, capture_output=True, env=environment
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert f"Optimum {bp79.solve(bp79.generate(6, 15)).objective} with".encode() in done.stdout


def test_ctrl_c_during_a_parallel_table_prints_what_there_is(tmp_path):
    bp79.generate(30, 600, 0.15, output=tmp_path / "large.txt")
    command = [*BP79, "table", tmp_path / "large.txt", "--jobs", "2", "--format", "json"]
    with subprocess.Popen(
        command, stdout=-1, stderr=-1, text=True, start_new_session=True
    ) as child:
        assert "codes done" in child.stderr.readline()
        os.killpg(child.pid, signal.SIGINT)
        out, err = child.communicate()
    assert (child.returncode, "Traceback" in err) == (3, False)
    assert {run["message"] for run in json.loads(out)["runs"]} == {"it was interrupted"}


@pytest.mark.parametrize(
    ("command", "words"),
    [("solve", "24 (DCE/E)"), ("neighbours", "24 (MCM/M)"), ("recommend", "of the shape (5)")],
)
def test_the_help_gives_the_function_s_own_defaults(cli, command, words):
    assert words in " ".join(cli(command, "--help").out.split())


def test_an_option_is_checked_alike_as_a_flag_a_keyword_and_by_position(cli):
    message = "--rows: '0' is not a whole number from 1 to 100,000"
    assert cli("generate", "--rows", 0).err == f"bp79: {message}\n"
    for call in lambda: bp79.generate(0), lambda: bp79.generate(rows=0):
        with pytest.raises(bp79.InputError, match=message):
            call()
