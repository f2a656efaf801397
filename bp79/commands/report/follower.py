"""A bounded record of a run of any length, for the report."""

from collections import Counter
from typing import NamedTuple

from algorithm import events as ev
from algorithm.program import Program
from bp79.commands.trace.narrator import Level, Narrator
from cost_model.problems.problem import Problem

FULL_STEPS = 200
FULL_OF_EACH_KIND = 50
MOST_STEPS = 1500
SAMPLES = 1000


class Sample(NamedTuple):
    """A point in the history of a run."""

    clock_seconds: float
    memory_bytes: int
    columns: int


class Follower:
    """Keeps a bounded record of a run of any length."""

    def __init__(self, problem: Problem) -> None:
        self.narrator = Narrator(problem, self._level)
        self.samples: list[Sample] = []
        self._seen: Counter[type] = Counter()
        self._latest: type = ev.Started
        self._stride = 1

    def __call__(self, event: ev.Event, p: Program) -> None:
        self._latest = type(event)
        self._seen[self._latest] += 1
        self.narrator(event, p)

        sample = Sample(p.machine.channel.settle() / 1e9, p.machine.memory.used, p.table.size)
        if self._seen.total() % self._stride and self._latest is not ev.Finished:
            sample = _fuller(self.samples.pop(), sample)
        elif len(self.samples) == 2 * SAMPLES:
            self.samples = list(map(_fuller, self.samples[::2], self.samples[1::2]))
            self._stride *= 2
        self.samples.append(sample)

    def _level(self, number: int) -> Level | None:
        if number <= FULL_STEPS or self._seen[self._latest] <= FULL_OF_EACH_KIND:
            return "full"
        return "summary" if len(self.narrator.steps) < MOST_STEPS else None


def _fuller(earlier: Sample, later: Sample) -> Sample:
    """Thinning keeps the peaks."""
    return earlier if earlier.memory_bytes > later.memory_bytes else later
