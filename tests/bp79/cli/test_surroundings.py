"""Streams that are full or closed, an early Ctrl-C, and a folder that hides our packages."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]
MODULE = [sys.executable, "-m", "bp79"]
SCRIPT = [sys.executable, "bin/bp79"]

pytestmark = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="it needs Linux's devices")


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    monkeypatch.chdir(tmp_path)
    os.mkdir("bin")
    Path("bin/bp79").write_text("import sys\nfrom bp79.cli import main\nsys.exit(main())\n")


def shell(line, program=MODULE):
    command = ["sh", "-c", f'exec "$@" {line}', "sh", *program]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize("lost", ["2>/dev/full", "2>&-"])
def test_the_result_outlives_standard_error(lost):
    hasty = "from bp79.cli import main, streams; streams.QUIET_SECONDS = 0; exit(main())"
    program, line = [sys.executable, "-c", hasty], "table memo --format json"
    usual, done = shell(line, program), shell(f"{line} {lost}", program)
    assert "codes done" in usual.stderr
    assert (done.returncode, json.loads(done.stdout)) == (0, json.loads(usual.stdout))


@pytest.mark.parametrize("lost", ["2>/dev/full", "2>&-"])
@pytest.mark.parametrize("line", ["solve nowhere.txt", "solve --no-such-flag", ""])
def test_so_does_the_exit_status(line, lost):
    done = shell(f"{line} {lost}")
    assert (done.returncode, done.stdout) == (2, "")


@pytest.mark.parametrize("lost", [">/dev/full", ">&-"])
@pytest.mark.parametrize("line", ["solve memo", "generate -o -", "trace --help"])
def test_a_result_that_cannot_be_written_is_a_failure(line, lost):
    done = shell(f"{line} {lost}")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert done.stderr.startswith("bp79: standard output: cannot be written")


def test_a_file_is_written_with_every_stream_closed():
    assert shell("generate -o p.txt <&- >&- 2>&-").returncode == 0
    assert Path("p.txt").read_text().startswith("12 50\n")


@pytest.mark.parametrize("program", [MODULE, SCRIPT], ids=["module", "script"])
def test_ctrl_c_while_numpy_is_imported(program, monkeypatch):
    Path("numpy.py").write_text(f"import signal\nsignal.raise_signal({signal.SIGINT:d})\n")
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join([os.getcwd(), str(ROOT)]))
    done = shell("solve memo", program)
    assert (done.returncode, done.stdout, done.stderr) == (3, "", "bp79: interrupted\n")


def test_a_program_that_imports_bp79_keeps_its_ctrl_c():
    check = "import bp79, signal as s; exit(s.getsignal(s.SIGINT) is not s.default_int_handler)"
    assert shell("", [sys.executable, "-c", check]).returncode == 0


@pytest.mark.parametrize("name", ["algorithm.py", "cost_model.py", "emulator/__init__.py"])
def test_a_file_that_hides_a_package_is_named_and_not_run(name):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text("print('ran')\n")
    Path("mine.py").write_text("import bp79\n")
    named = f"{Path(name.split('/')[0]).resolve()} hides bp79's own package"
    command, script = shell("solve memo"), shell("mine.py", [sys.executable])
    assert (command.returncode, command.stdout, command.stderr.count("\n")) == (2, "", 1)
    assert named in command.stderr
    assert f"ImportError: {named}" in script.stderr


def test_a_plain_folder_of_such_a_name_hides_nothing():
    os.mkdir("algorithm")
    Path("algorithm/notes.py").touch()
    assert "Optimum 17" in shell("solve memo").stdout
