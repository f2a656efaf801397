"""`report`."""

import time
from collections import Counter
from dataclasses import replace
from typing import Unpack

from algorithm import events as ev
from algorithm.program import Program
from bp79.api import DEFAULT_CODE
from bp79.checks import code_from
from bp79.html import Sample
from bp79.output.files import whole_file
from bp79.results import Table
from bp79.settings import Path, Request, Settings, Source, about
from bp79.tracing.steps import Level, Narrator
from cost_model.run import Taps, run
from cost_model.tradeoff import trade_off

FULL_STEPS = 200
FULL_OF_EACH_KIND = 50
MOST_STEPS = 1500
SAMPLES = 1000


def report(
    problem: Source, output: Path, code: str = DEFAULT_CODE, **settings: Unpack[Settings]
) -> Table:
    """Write the table as one HTML page, which follows the run of one code step by step."""
    from bp79.html.page import report_html  # matplotlib is slow to import

    request, code = Request(settings), code_from(code)
    with request.control() as control:
        loaded = request.problem(problem)
        with whole_file(output, problem, settings.get("machine")) as file:
            # A tenth of a time limit is kept for the run that the page follows.
            now = time.monotonic()
            most = replace(control, deadline=now + 0.9 * (control.deadline - now))
            runs = trade_off(loaded, request.setup, most)
            table = Table(problem=about(loaded, problem), settings=request.record(), runs=runs)

            follower, setup = Follower(), replace(request.setup, il=runs[0].il, lifted=True)
            followed = run(loaded, code, setup, control, Taps(watcher=follower))
            told = follower.narrator
            file.write(report_html(table, followed, follower.samples, told.steps, told.count))
    return table


class Follower:
    """Keeps a bounded record of a run of any length."""

    def __init__(self) -> None:
        self.narrator = Narrator(self._level)
        self.samples: list[Sample] = []
        self._seen: Counter[type] = Counter()
        self._latest: type = ev.Started
        self._stride, self._peak = 1, 0

    def __call__(self, event: ev.Event, p: Program) -> None:
        self._latest = type(event)
        self._seen[self._latest] += 1
        self.narrator(event, p)

        memory = p.machine.memory
        used = memory.peak if memory.peak > self._peak else memory.used  # peaks fall between events
        self._peak = memory.peak
        sample = Sample(p.machine.channel.settle() / 1e9, used, p.table.size)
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
