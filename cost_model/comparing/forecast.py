"""How long a table on a shared disk has still to go, on this computer."""

import heapq
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from math import inf

from cost_model.host.control import Control
from cost_model.host.scheduler import perform
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.countdown import cut_short, for_rehearsal, idle, time_left
from cost_model.measuring.run import run
from cost_model.problems.problem import Problem
from emulator.load import mean_service

REHEARSAL = 60.0
"""The most seconds that go on counting the transfers."""
REQUEST_SECONDS = 3e-6
"""A first guess at the time to simulate one request. The runs that finish correct it."""


class Forecast:
    """Follows tasks that begin in order, `control.jobs` at a time, given a guess at each's time."""

    def __init__(self, guesses: Sequence[float], control: Control, *, at_least: bool) -> None:
        self._guesses, self._control, self._at_least = guesses, control, at_least
        self._starts = [time.monotonic()] * control.jobs
        self._took: dict[int, float] = {}

    def finished(self, task: int) -> None:
        now = time.monotonic()
        self._took[task] = now - self._starts[task]
        self._starts.append(now)

    def report(self, text: str) -> None:
        left = time_left(self._end() - time.monotonic(), self._control, at_least=self._at_least)
        self._control.report(f"{left} in all, {text}")

    def _end(self) -> float:
        """Plays the tasks through, each on the worker that is free first."""
        guessed = sum(self._guesses[task] for task in self._took)
        correction = (sum(self._took.values()) + 1) / (guessed + 1)  # one second proves little
        free = self._starts[: self._control.jobs]
        for task, guess in enumerate(self._guesses):
            heapq.heapreplace(free, free[0] + self._took.get(task, guess * correction))
        return max(free)


def forecast(
    problem: Problem, codes: Sequence[str], conditions: Conditions, control: Control
) -> tuple[Control, Callable[[int], object]]:
    """The control under which to run these codes, and what to call as each finishes.

    On a shared disk the control's progress tells the time left, which takes a rehearsal.
    """
    if not (conditions.disk_load and control.progress):
        return control, lambda task: None
    tasks = [partial(_guess, problem, code, conditions) for code in codes]
    guesses, cut = zip(*perform(tasks, for_rehearsal(control, REHEARSAL), "codes"), strict=True)
    made = Forecast(guesses, control, at_least=any(cut))
    return replace(control, progress=made.report), made.finished


def _guess(
    problem: Problem, code: str, conditions: Conditions, control: Control
) -> tuple[float, bool]:
    """The seconds that a run will take, and whether its rehearsal was cut short."""
    start = time.monotonic()
    rehearsal = run(problem, code, idle(conditions), control)
    busy, service = conditions.disk_load / 100, mean_service(conditions.hardware.disk) / 1e9
    # The other jobs keep their share of the drive, and go on while the program computes.
    requests = (rehearsal.transfers + busy * rehearsal.compute_seconds / service) / (1 - busy)
    requests = min(requests, (conditions.max_time or inf) / service)
    return time.monotonic() - start + requests * REQUEST_SECONDS, cut_short(rehearsal)
