"""The command that `recommend` prints is run by a real shell."""

import os
import shutil
import subprocess

import pytest

import bp79
from bp79.presenting.page import Verbatim, typeset
from bp79.settings.call import Call
from bp79.settings.repeat import repeating

NAMES = [
    "乗務\u3000表.txt", "no\xa0break", "it's $(x) `y` !z *.txt", "tab\t100%s \\n 'q'", "two\nlines",
    "\x1b[31m", "\u202etxt", "\udcff\udcfe", "-x", "-\t7", "~",
]  # fmt: skip


@pytest.mark.parametrize(
    ("shell", "name"), [*(("sh", name) for name in NAMES), ("bash", "ends\n\n")], ids=ascii
)
def test_any_name_gives_a_printed_command_that_runs(cli, tmp_path, monkeypatch, shell, name):
    if not shutil.which(shell):
        pytest.skip(f"there is no {shell}")
    monkeypatch.chdir(tmp_path)
    (tmp_path / name).write_text("1 1\n5 1 1\n")
    (tmp_path / (machine := f"{name}.toml")).write_text('base = "3033"\nname = "ours"\n')
    settings = {"machine": machine}
    run = bp79.solve(name, **settings)
    printed = typeset([Verbatim(repeating("solve", name, Call(settings), run))], "text")
    echo = "bp79() { printf '%s\\0' \"$@\"; }\n"
    words = subprocess.check_output([shell, "-c", echo + printed]).split(b"\0")[:-1]
    assert "Optimum 5" in cli(*map(os.fsdecode, words)).out
