"""The runs of a sweep, handed back as they finish. A case that fails fails alone."""

import time
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Executor
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from math import inf

from cost_model.host.control import Control
from cost_model.host.scheduler import Scheduler
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import Run
from cost_model.measuring.run import run
from cost_model.problems.problem import Problem

Idle = Callable[[Control], object]
"""Called now and then while nothing comes back from a caller's executor."""


@dataclass(frozen=True, eq=False)
class Case:
    problem: Problem
    code: str
    conditions: Conditions
    time_limit: float | None

    def run(self, control: Control) -> Run:
        own = replace(control, deadline=time.monotonic() + (self.time_limit or inf))
        return run(self.problem, self.code, self.conditions, own)


def run_cases(
    cases: Sequence[Case], control: Control, executor: Executor | None, idle: Idle | None
) -> Generator[tuple[Case, Run | BaseException]]:
    """After Ctrl-C nothing more comes back, so no case is recorded half run."""

    def heed_ctrl_c() -> None:
        if control.interrupted.value:
            raise InterruptedError

    def look_in() -> None:
        heed_ctrl_c()  # a cluster's workers never hear it, so we do not wait for them
        if idle:
            idle(control)

    scheduler = Scheduler(cases, lambda case: case.run, replace(control, deadline=inf), "cases")
    finished = scheduler.on(executor, look_in) if executor else scheduler.locally()
    with suppress(InterruptedError), closing(finished):
        for case, outcome in finished:
            heed_ctrl_c()
            yield case, outcome.exception() or outcome.result()
