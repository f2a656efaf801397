"""How long a run on a shared disk has still to go, on this computer.

The load changes no transfer, only its time. So a rehearsal on an idle disk, which is many times
quicker to simulate, tells how many transfers there will be.
"""

import time
from collections.abc import Callable
from dataclasses import replace

from cost_model.host.control import Control
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import Run
from emulator.units import human_time

WORTH_COUNTING = 100_000
"""Transfers. With fewer, a rehearsal would take about as long as the run."""
FIRST_REHEARSAL = 5.0
"""Seconds. One that is cut short gives only a lower bound, and a longer one follows later."""
SPACING = 5
"""The run goes on for this many times the length of a rehearsal before it makes another."""


def idle(conditions: Conditions) -> Conditions:
    return replace(conditions, disk_load=0, per_record=False)


def for_rehearsal(control: Control, seconds: float) -> Control:
    """At most so many seconds, and at most a tenth of those that a time limit leaves."""
    deadline = min(time.monotonic() + seconds, control.share(10))
    return replace(control.within("counting the transfers"), deadline=deadline)


def cut_short(rehearsal: Run) -> bool:
    return rehearsal.stopped_by in ("time_limit", "interrupt")


def time_left(seconds: float, control: Control, *, at_least: bool) -> str:
    if seconds >= (allowed := control.deadline - time.monotonic()):
        seconds, at_least = allowed, False
    rounded = f"{max(seconds, 1):.0f} s" if seconds < 60 else human_time(seconds)
    return f"{'more than' if at_least else 'about'} {rounded} left"


class Countdown:
    def __init__(
        self, run: Callable[[Conditions, Control], Run], conditions: Conditions, control: Control
    ) -> None:
        self._run, self._conditions, self._control = run, conditions, control
        self._started = time.monotonic()
        self._total, self._exact = 0, False
        self._due = 0.0

    def __call__(self, transfers: int, simulated_seconds: float) -> str | None:
        """The time left in words, for a run that has come so far."""
        spent = time.monotonic() - self._started
        if transfers > max(self._total, WORTH_COUNTING) and spent >= self._due:
            self._rehearse(spent)
        if not 0 < transfers <= self._total:
            return None
        done = transfers / self._total
        if self._conditions.max_time:
            done = max(done, simulated_seconds / self._conditions.max_time)
        return time_left(spent / done - spent, self._control, at_least=not self._exact)

    def _rehearse(self, spent: float) -> None:
        seconds = max(FIRST_REHEARSAL, spent / SPACING)
        run = self._run(idle(self._conditions), for_rehearsal(self._control, seconds))
        self._total, self._exact = run.transfers, not cut_short(run)
        self._started, self._due = time.monotonic() - spent, spent + SPACING * seconds
