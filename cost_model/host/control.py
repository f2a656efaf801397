"""What happens on this computer while a command goes on: its time limit, Ctrl-C, and progress."""

import ctypes
import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import dataclass, field, replace
from typing import TypeVar

T = TypeVar("T")
Progress = Callable[[str], object]

TICK = 0.1
"""The seconds between one look at the clock and at Ctrl-C and the next, while we wait."""
GRACE = 1.0
"""Seconds past the deadline, so that a small problem is still read and its runs report `limit`."""


@dataclass(frozen=True)
class Control:
    deadline: float = math.inf
    """On the clock of `time.monotonic`."""
    interrupted: ctypes.c_bool = field(default_factory=ctypes.c_bool)
    jobs: int = 1
    progress: Progress | None = None

    @property
    def stopped(self) -> bool:
        return self.interrupted.value or time.monotonic() > self.deadline

    def report(self, text: str) -> None:
        if self.progress:
            self.progress(text)

    def within(self, part: str, after: float = 0) -> "Control":
        """The same, with a part of the work named in its progress after so many seconds."""
        if not self.progress:
            return self
        due = time.monotonic() + after
        return replace(
            self, progress=lambda text: self.report(f"{part}: " * (time.monotonic() >= due) + text)
        )

    def share(self, parts: float) -> float:
        """The deadline for the first of so many equal parts of the work that is left."""
        now = time.monotonic()
        return now + (self.deadline - now) / parts

    def supervise(self, work: Callable[[], T], doing: str) -> T:
        """The result of work that never asks whether to stop, such as "reading crew.csv".

        Such work has no best so far to give. It is abandoned with TimeoutError soon after the
        deadline, and with KeyboardInterrupt at the first Ctrl-C.
        """
        result: Future[T] = Future()
        thread = threading.Thread(target=_settle, args=(result, work), daemon=True)
        thread.start()
        try:
            while not self.interrupted.value:
                if time.monotonic() > self.deadline + GRACE:
                    raise TimeoutError(
                        f"this computer's time ran out while {doing}: raise --time-limit"
                    )
                if wait([result], TICK).done:
                    return result.result()
                self.report(doing)
            raise KeyboardInterrupt
        finally:
            if not result.done():
                _abandon(thread)
            thread.join(TICK)


def _settle(result: Future[T], work: Callable[[], T]) -> None:
    try:
        result.set_result(work())
    except BaseException as error:
        if not result.done():
            result.set_exception(error)


def _abandon(thread: threading.Thread) -> None:
    """Raise SystemExit in the thread, as soon as it next runs a line of Python."""
    raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
    raise_in(ctypes.c_ulong(thread.ident or 0), ctypes.py_object(SystemExit))
