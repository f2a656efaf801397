"""The line of progress, on a terminal and in a log."""

import sys
from itertools import count

import pytest

from bp79.cli import streams


@pytest.fixture
def shown(capsys, monkeypatch):
    """What standard error gets from these reports, which come one a second."""

    def report(*texts, terminal):
        monkeypatch.setenv("COLUMNS", "13")
        monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
        with monkeypatch.context() as patch:
            patch.setattr(streams.time, "monotonic", count().__next__)
            with streams.progress_line() as progress:
                for text in texts:
                    progress(text)
        return capsys.readouterr().err

    return report


@pytest.mark.parametrize("terminal", [False, True])
def test_a_quick_command_says_nothing(shown, terminal):
    assert shown("early", terminal=terminal) == ""


def test_a_terminal_has_one_line_that_fits_and_is_erased(shown):
    drawn = shown("early", "much too long", "\a", terminal=True).split("\r")
    assert drawn == ["[2 s] much t", " " * 12, r"[3 s] \x07", " " * 10, ""]


def test_a_log_gets_a_whole_line_every_ten_seconds(shown):
    said = shown(*(f"report {second}" for second in range(1, 14)), terminal=False)
    assert said == "[2 s] report 2\n[12 s] report 12\n"
