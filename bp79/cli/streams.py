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


class ProgressLine:
    """One line that rewrites itself on a terminal; elsewhere, a new line now and then."""

    def __init__(self) -> None:
        self._terminal = sys.stderr.isatty()
        self._started = time.monotonic()
        self._due = self._started + QUIET_SECONDS
        self._width = 0

    def __call__(self, text: str) -> None:
        if (now := time.monotonic()) < self._due:
            return
        line = f"[{now - self._started:.0f} s] {printable(text)}"
        self._due = now + (0.2 if self._terminal else 10)
        if self._terminal:
            self._overwrite(line[: shutil.get_terminal_size().columns - 1])
        else:
            _write(line + "\n", sys.stderr)

    def close(self) -> None:
        if self._width:
            self._overwrite("")

    def _overwrite(self, line: str) -> None:
        _write(line.ljust(self._width) + "\r", sys.stderr)
        self._width = len(line)
