"""Where an output goes, and what is left if the command is killed."""

import io
import os
import signal
import subprocess
import sys

import pytest

import bp79
from bp79.presenting.files import replace_file

BP79 = [sys.executable, "-m", "bp79"]
OUTPUTS = [
    ("generate -o", "12 50\n"),
    ("solve memo --io-log", "file,operation,"),
    ("report memo --jobs 1 -o", "<!doctype html>"),
]


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(map(os.path.abspath, sys.path)))
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(("command", "start"), OUTPUTS)
def test_a_dash_is_standard_output(cli, command, start):
    done = cli(*command.split(), "-")
    assert (done.status, done.out.lower().startswith(start), os.listdir()) == (0, True, [])


@pytest.mark.parametrize("name", ["-", "/dev/stdout"])
def test_standard_output_is_appended_to(cli, tmp_path, name):
    cli("solve", "memo", "--io-log", "alone.csv")
    (log := tmp_path / "log").write_text("before\n")
    with log.open("a") as file:
        subprocess.run([*BP79, "solve", "memo", "--io-log", name], stdout=file, check=True)
    parts = "before\n", (tmp_path / "alone.csv").read_text(), cli("solve", "memo").out
    assert log.read_text() == "".join(parts)


def test_so_is_any_open_file_under_any_name(cli, tmp_path):
    with open("log", "a") as file:
        os.symlink(f"/dev/fd/{file.fileno()}", "link")
        for name in "link", os.readlink("link"):
            bp79.generate(output=name)
            assert "needs an ordinary file" in cli("sweep", "memo", "-o", name).err
    assert (tmp_path / "log").read_text() == cli("generate").out * 2


def test_a_sweep_refuses_a_dash(cli):
    done = cli("sweep", "memo", "-o", "-")
    assert (done.status, "needs an ordinary file" in done.err, os.listdir()) == (2, True, [])


@pytest.mark.parametrize("blow", [signal.SIGTERM, signal.SIGKILL])
def test_a_killed_command_leaves_the_folder_as_it_was(tmp_path, blow):
    (tmp_path / "r.html").write_text("before")
    script = f"""
import os
from bp79.presenting.files import whole_file
with whole_file("r.html") as file:
    print("half", file=file, flush=True)
    os.kill(os.getpid(), {int(blow)})
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == -blow
    assert (os.listdir(), (tmp_path / "r.html").read_text()) == (["r.html"], "before")


def test_sigterm_waits_while_a_file_is_moved_into_place(monkeypatch):
    class Killing(io.BytesIO):
        def read(self, size):
            os.kill(os.getpid(), signal.SIGTERM)
            return super().read(size)

    seen = []
    monkeypatch.setattr(signal, "raise_signal", lambda number: seen.append((number, os.listdir())))
    replace_file("out", Killing(b"whole"))
    assert seen[0] == (signal.SIGTERM, ["out"])
    assert signal.getsignal(signal.SIGTERM) is signal.SIG_DFL
