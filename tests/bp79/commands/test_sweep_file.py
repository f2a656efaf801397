"""The sweep's file: older ones, its lock, its rewriting, and a disk that fills."""

import csv
import json
import os
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

import bp79
from cost_model.measuring.record import MODEL_VERSION

RELEASED = Path(__file__).parents[2] / "released" / "sweep.csv"
"""Written by release 1.0, with these arguments."""
ARGUMENTS = ["memo", "--codes", "DCE/E,MCM/M", "--machines", "360/50,3033"]
TODAY = str(MODEL_VERSION)
ADDED = ["compiler", "disk_load", "wait_seconds", "stopped_by", "stopped_on", "model_version"]


@pytest.fixture
def out(tmp_path):
    return tmp_path / "sweep.csv"


def table(path):
    return list(csv.reader(path.read_text("utf-8-sig").splitlines()))


def test_an_older_sweep_keeps_its_rows_apart(cli, out):
    shutil.copy(RELEASED, out)
    text = " ".join(cli("sweep", *ARGUMENTS, "-o", out).out.split())
    assert "holds 4 of 4 cases: 4 optimal. It also keeps 4 rows from an older version" in text
    (header, *old), now = table(RELEASED), table(out)
    assert now[:5] == [header + ADDED, *([*row, "", "0", "0.0", "", "", "1"] for row in old)]
    assert [row[-7:] for row in now[5:]] == [["2", "H", "0", "0.0", "", "", TODAY]] * 4

    again = json.loads(cli("sweep", *ARGUMENTS, "-o", out, "--format", "json").out)
    assert (again["resumed"], again["older_rows"], again["model_version"]) == (4, 4, MODEL_VERSION)
    assert table(out) == now


@pytest.mark.parametrize(
    ("change", "kept"),
    [
        (lambda data: b"\xef\xbb\xbf" + data.replace(b"\n", b"\r\n"), 4),
        (lambda data: data.replace(b",optimal,,", b",error,no luck,"), 4),
        (lambda data: data.replace(b",optimal,,", b",limit,raise --time-limit,"), 4),
        (lambda data: data[:-1], 4),
        (lambda data: data[:-2], 3),
        (lambda data: data[: data.index(b"\n") + 1], 0),
    ],
    ids=["from a spreadsheet", "errors", "timed out", "no last newline", "torn", "no rows"],
)
def test_every_whole_row_of_an_older_sweep_is_kept(cli, out, change, kept):
    out.write_bytes(change(RELEASED.read_bytes()))
    before = table(out)[: kept + 1]
    assert cli("sweep", *ARGUMENTS, "-o", out).status == 0
    after = table(out)
    assert [row[: -len(ADDED)] for row in after[: kept + 1]] == before
    assert [row[-1] for row in after[1:]] == ["1"] * kept + [TODAY] * 4


@pytest.mark.parametrize(
    ("old", "new"), [(f",{TODAY}\n", ",99\n"), ("_version\n", "_version,more\n")]
)
def test_a_later_release_s_file_is_left_alone(out, old, new):
    bp79.sweep("memo", out, codes="DCE/E")
    out.write_text(later := out.read_text().replace(old, new))
    with pytest.raises(bp79.InputError, match="a later bp79"):
        bp79.sweep("memo", out)
    assert out.read_text() == later


def test_the_lock_holds_against_threads_and_processes_after_a_read(out):
    refusals = []

    def intrude(_):
        out.read_bytes()
        with ThreadPoolExecutor() as threads:
            refusals.append(str(threads.submit(bp79.sweep, "memo", out).exception()))
        command = [sys.executable, "-m", "bp79", "sweep", "memo", "-o", out]
        refusals.append(subprocess.run(command, capture_output=True, text=True).stderr)

    shutil.copy(RELEASED, out)  # so that it is the rewritten file that must be locked
    bp79.sweep("memo", out, codes="DCE/E", progress=intrude)
    assert ["another sweep is writing" in text for text in refusals] == [True, True]


def test_a_caller_s_workers_do_not_keep_the_lock(out):
    with ProcessPoolExecutor(1) as executor:
        bp79.sweep("memo", out, codes="DCE/E", executor=executor)
        assert bp79.sweep("memo", out, codes="DCE/E").resumed == 1


def test_a_rewrite_keeps_the_mode_and_the_link_and_moves_no_open_file(out, tmp_path, monkeypatch):
    shutil.copy(RELEASED, real := tmp_path / "real.csv")
    real.chmod(0o640)
    out.symlink_to(real)
    replace, were_open = os.replace, []

    def watched(*paths):
        were_open.append({file.path for file in psutil.Process().open_files()} & set(paths))
        replace(*paths)

    monkeypatch.setattr(os, "replace", watched)
    bp79.sweep("memo", out, codes="DCE/E")
    assert (were_open, real.stat().st_mode & 0o777, out.is_symlink()) == ([set()], 0o640, True)
    assert sorted(os.listdir(tmp_path)) == ["real.csv", "sweep.csv"]


def test_rows_are_not_written_to_a_file_that_has_gone(out):
    with pytest.raises(bp79.InputError, match="cannot be written: No such file"):
        bp79.sweep("memo", out, jobs=1, progress=lambda _: out.unlink())
    assert not out.exists()


def test_nor_to_one_that_an_editor_has_replaced(out):
    def save(_):
        shutil.copy(out, copy := out.with_name("copy.csv"))
        copy.replace(out)

    with pytest.raises(bp79.InputError, match="something else has replaced it"):
        bp79.sweep("memo", out, jobs=1, progress=save)


def test_a_failed_write_gets_one_line_and_leaves_whole_rows(out):
    resource = pytest.importorskip("resource")

    def little_room():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))

    command = [sys.executable, "-B", "-m", "bp79", "sweep", "memo", "-o", out]
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=little_room)
    assert done.returncode == 2
    assert done.stderr.endswith(f"bp79: {out}: cannot be written: File too large\n")
    assert "Traceback" not in done.stderr
    header, *rows = table(out)
    assert {len(row) for row in rows} == {len(header)}
    assert bp79.sweep("memo", out).resumed == len(rows)


def test_a_file_that_needs_no_migration_is_never_replaced(out):
    out.touch()
    os.link(out, twin := out.with_name("twin.csv"))
    bp79.sweep("memo", out, codes="DCE/E")
    out.write_bytes(out.read_bytes()[:-9])
    bp79.sweep("memo", out, codes="DCE/E")
    assert (out.samefile(twin), len(table(twin))) == (True, 2)


def test_a_folder_that_is_missing_is_not_made_for_the_lock(tmp_path):
    with pytest.raises(bp79.InputError, match="cannot be written"):
        bp79.sweep("memo", tmp_path / "none" / "sweep.csv")
    assert os.listdir(tmp_path) == []
