"""Standard error, which carries progress and messages. To lose it must not lose the result."""

import io
import os
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from bp79.readers.messages import printable
from cost_model.host.control import Progress

QUIET_SECONDS = 2


@contextmanager
def standard_streams() -> Iterator[None]:
    """Within this both exist. A closed output refuses what is written, and errors go nowhere."""
    sys.stdout = sys.stdout or os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")
    sys.stderr = sys.stderr or os.fdopen(os.open(os.devnull, os.O_WRONLY), "w", errors="replace")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # not every terminal has ā and B⁻¹
    try:
        yield
    finally:
        _write("", sys.stdout)
        _write("", sys.stderr)


def say(message: str) -> None:
    _write("".join(f"bp79: {line}\n" for line in message.split("\n")), sys.stderr)


def _write(text: str, stream: TextIO) -> None:
    try:
        print(text, end="", file=stream, flush=True)
    except OSError:  # Python would try again as it starts a worker or exits, and fail at that
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


@contextmanager
def progress_line() -> Iterator[Progress]:
    """One line that rewrites itself on a terminal; elsewhere, a new line now and then."""
    terminal, started = sys.stderr.isatty(), time.monotonic()
    due, erase = started + QUIET_SECONDS, ""

    def show(text: str) -> None:
        nonlocal due, erase
        if (now := time.monotonic()) >= due:
            due = now + (0.2 if terminal else 10)
            line = f"[{now - started:.0f} s] {printable(text)}"
            fitted = line[: shutil.get_terminal_size().columns - 1]
            _write(f"{erase}{fitted}\r" if terminal else f"{line}\n", sys.stderr)
            erase = " " * len(fitted) + "\r" if terminal else ""

    try:
        yield show
    finally:
        _write(erase, sys.stderr)
