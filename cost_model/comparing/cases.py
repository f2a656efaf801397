"""Many runs, on any executor, handed back as they finish. A case that fails fails alone."""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    wait,
)
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, suppress
from dataclasses import dataclass
from math import inf

from cost_model.host.control import Control
from cost_model.host.processes import Tether, pool
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import Run
from cost_model.measuring.run import run
from cost_model.problems.problem import Problem

IN_FLIGHT = 256
"""Cases sent ahead to a caller's executor, whose size we cannot ask."""
IDLE_SECONDS = 0.5


@dataclass(frozen=True, eq=False)
class Case:
    problem: Problem
    code: str
    conditions: Conditions
    time_limit: float | None


Idle = Callable[[], object]
"""Called now and then while nothing comes back."""
Outcome = Run | Exception
Finished = Generator[tuple[Case, Outcome], None, None]


def run_case(case: Case, tether: Tether) -> Run:
    deadline = time.monotonic() + (case.time_limit or inf)
    return run(case.problem, case.code, case.conditions, Control(deadline, tether.interrupted))


def run_cases(
    cases: Iterable[Case], control: Control, executor: Executor | None, idle: Idle = lambda: None
) -> Finished:
    """After Ctrl-C nothing more comes back, so no case is recorded half run.

    BrokenExecutor is raised if the caller's executor is lost, since that is no fault of a case.
    """
    waiting = deque(cases)
    if executor:
        return _on_callers(executor, waiting, control, idle)
    if control.jobs > 1 and len(waiting) > 1:
        return _on_workers(waiting, control)
    return _here(waiting, control)


def _here(waiting: deque[Case], control: Control) -> Finished:
    for case in waiting:
        outcome = _outcome(run_case, case, Tether(control.interrupted))
        if control.interrupted.value:
            return
        yield case, outcome


def _on_workers(waiting: deque[Case], control: Control) -> Finished:
    while waiting and not control.interrupted.value:
        suspects = []
        with pool(control, len(waiting)) as workers, suppress(BrokenProcessPool):
            for case, outcome in _on(workers, waiting, control.jobs, control):
                if isinstance(outcome, BrokenProcessPool):
                    suspects.append(case)
                else:
                    yield case, outcome
        # A worker that dies takes the pool with it. Run alone, only the guilty case fails again.
        for case in suspects:
            with pool(control, 1) as worker:
                yield from _on(worker, deque([case]), 1, control)


def _on_callers(executor: Executor, waiting: deque[Case], control: Control, idle: Idle) -> Finished:
    with closing(_on(executor, waiting, IN_FLIGHT, control, idle)) as finished:
        for case, outcome in finished:
            if isinstance(outcome, BrokenExecutor | CancelledError):
                raise BrokenExecutor from outcome
            yield case, outcome


def _on(
    executor: Executor,
    waiting: deque[Case],
    width: int,
    control: Control,
    idle: Idle = lambda: None,
) -> Finished:
    """If the executor takes no more cases, that is raised once those that it took are back."""
    running: dict[Future[Run], Case] = {}
    refusal = None
    try:
        while (running or (waiting and not refusal)) and not control.interrupted.value:
            try:
                while waiting and len(running) < width and not refusal:
                    future = executor.submit(run_case, waiting[0], Tether(control.interrupted))
                    running[future] = waiting.popleft()
            except Exception as error:  # each kind of executor has its own
                refusal = error
            if not wait(running, IDLE_SECONDS, FIRST_COMPLETED).done:
                idle()
            # `wait` overlooks the futures that a shutdown cancelled.
            for future in [each for each in running if each.done()]:
                if not control.interrupted.value:
                    yield running.pop(future), _outcome(future.result)
    finally:
        if running:
            control.interrupted.value = True  # a thread cannot be cancelled, only asked to stop
        for future in running:
            future.cancel()
    if refusal:
        raise refusal if isinstance(refusal, BrokenExecutor) else BrokenExecutor(refusal)


def _outcome(call: Callable[..., Run], *arguments: object) -> Outcome:
    try:
        return call(*arguments)
    except Exception as error:
        return error
