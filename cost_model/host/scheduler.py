"""The one scheduler: tasks done here, in worker processes, or on a caller's executor."""

from collections import deque
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from concurrent.futures.process import BrokenProcessPool
from dataclasses import replace
from functools import partial
from typing import Generic, TypeVar

from cost_model.host.control import Control
from cost_model.host.processes import Relayed, pool

K = TypeVar("K")
T = TypeVar("T")
Task = Callable[[Control], T]

IN_FLIGHT = 256
"""Tasks sent ahead to a caller's executor, whose size we cannot ask."""
IDLE_SECONDS = 0.5


class Scheduler(Generic[K, T]):
    """Hands back each item with its task's outcome, as the tasks finish.

    An item's task is made only when it can begin, so it may depend on the outcomes before it.
    """

    def __init__(
        self, items: Sequence[K], task_for: Callable[[K], Task[T]], control: Control, noun: str
    ) -> None:
        self._waiting, self._task_for, self._control = deque(items), task_for, control
        self._done, self._of_all = 0, f"of {len(items):,} {noun} done"

    def locally(self) -> Generator[tuple[K, Future[T]]]:
        """Once the control has stopped, the tasks left are called here, and must return at once."""
        control, waiting = self._control, self._waiting
        while control.jobs > 1 and len(waiting) > 1 and not control.stopped:
            self._report()
            with pool(control, len(waiting)) as workers:
                lost = yield from self._on(workers, waiting, control.jobs, self._report)
            # A worker that dies takes the pool with it. Alone, only the guilty task fails again.
            for item in lost:
                with pool(control, 1) as worker:
                    if (yield from self._on(worker, deque([item]), 1, self._report)):
                        outcome: Future[T] = Future()
                        outcome.set_exception(BrokenProcessPool("its worker process died"))
                        yield item, outcome
        for item in waiting:
            outcome = Future()
            try:
                outcome.set_result(self._task_for(item)(control.within(self._report())))
            except Exception as error:
                outcome.set_exception(error)
            self._done += 1
            yield item, outcome

    def on(self, executor: Executor, idle: Callable[[], object]) -> Generator[tuple[K, Future[T]]]:
        """`idle` is called while nothing comes back. BrokenExecutor means the executor is lost."""
        if (yield from self._on(executor, self._waiting, IN_FLIGHT, idle)):
            raise BrokenExecutor

    def _on(
        self, executor: Executor, waiting: deque[K], width: int, idle: Callable[[], object]
    ) -> Generator[tuple[K, Future[T]], None, list[K]]:
        """Returns the items that were lost with the executor, which is no fault of theirs."""
        control, running, lost = self._control, dict[Future[T], K](), list[K]()
        relayed = Relayed(control.deadline, control.interrupted)
        try:
            while True:
                while waiting and len(running) < width and not (lost or control.stopped):
                    task = self._task_for(item := waiting.popleft())
                    try:
                        running[executor.submit(task, relayed)] = item
                    except Exception:  # each kind of executor has its own
                        lost.append(item)
                if not running:
                    return lost
                if not wait(running, IDLE_SECONDS, FIRST_COMPLETED).done:
                    idle()
                # `wait` overlooks the futures that a shutdown cancelled.
                for future in [each for each in running if each.done()]:
                    if future.cancelled() or isinstance(future.exception(), BrokenExecutor):
                        lost.append(running.pop(future))
                    else:
                        self._done += 1
                        yield running.pop(future), future
                        self._report()
        finally:
            for future in running:
                control.interrupted.value = True  # a task under way can only be asked to stop
                future.cancel()

    def _report(self) -> str:
        self._control.report(so_far := f"{self._done:,} {self._of_all}")
        return so_far


def perform(
    tasks: Sequence[Task[T]],
    control: Control,
    noun: str,
    *,
    evenly: bool = True,
    finished: Callable[[int], object] = lambda task: None,
) -> list[T]:
    """The tasks' results, in order. Time that one task leaves unused passes to the later ones.

    A task gets an even share of the time that is left, or else as much as a third of it.
    """

    def with_its_share(number: int) -> Task[T]:
        rounds = -(-(len(tasks) - number) // control.jobs)
        return partial(_in_share, tasks[number], rounds if evenly else min(rounds, 3))

    results = {}
    for number, outcome in Scheduler(range(len(tasks)), with_its_share, control, noun).locally():
        results[number] = outcome.result()
        finished(number)
    return [results[number] for number in range(len(tasks))]


def _in_share(task: Task[T], parts: int, control: Control) -> T:
    """The share is reckoned in the worker, so that the worker's start is not taken out of it."""
    return task(replace(control, deadline=control.share(parts)))
