"""Progress on standard error, once a run has gone on long enough to need it."""

import shutil
import sys
import time

from bp79.readers.messages import printable

QUIET_SECONDS = 2


class ProgressLine:
    """One line that rewrites itself on a terminal; elsewhere, a new line now and then."""

    def __init__(self) -> None:
        self._terminal = sys.stderr is not None and sys.stderr.isatty()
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
            print(line, file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            self._overwrite("")

    def _overwrite(self, line: str) -> None:
        print(line.ljust(self._width), end="\r", file=sys.stderr, flush=True)
        self._width = len(line)
