"""Turns a run's events into numbered steps."""

from collections.abc import Callable
from typing import Literal

from algorithm import events as ev
from algorithm.common import Members
from algorithm.program import Program
from bp79.commands.trace import panels
from bp79.commands.trace.result import Step
from bp79.commands.trace.telling import tell
from bp79.commands.trace.units import Units
from bp79.presenting.grid import Grid
from cost_model.problems.problem import Problem

Level = Literal["summary", "steps", "full"]

_ROUTINE = (ev.Pivoting, ev.Checked, ev.Clearing, ev.Chosen, ev.Sifted, ev.Combined)
"""The events that a summary leaves out."""


class Narrator:
    """A watcher. `level` says how much to tell of the step with a given number, if anything."""

    def __init__(
        self,
        problem: Problem,
        level: Callable[[int], Level | None],
        on_step: Callable[[Step], object] | None = None,
    ) -> None:
        self._units, self._level, self._on_step = Units(problem), level, on_step
        self.restart()

    def restart(self) -> None:
        self.steps: list[Step] = []
        self.count = 0
        self._t: Members = ()

    def __call__(self, event: ev.Event, p: Program) -> None:
        if not is_step(event):
            return
        if isinstance(event, ev.Chosen):
            self._t = p.table.members(event.t)
        level = self._level(self.count + 1)
        self.count += 1
        if level is None or (level == "summary" and isinstance(event, _ROUTINE)):
            return
        routine, kind, text, data = tell(event, p, self._t, self._units)
        meters = (p.machine.channel.settle() / 1e9, p.machine.memory.used)
        pictures = _pictures(event, p, self._units) if level == "full" else []
        self.steps.append(Step(self.count, routine, kind, text, *meters, data, pictures))
        if self._on_step:
            self._on_step(self.steps[-1])


def is_step(event: ev.Event) -> bool:
    unfinished_pricing = isinstance(event, ev.Priced) and event.lower is None
    return not (unfinished_pricing or isinstance(event, ev.TableDone))


def _pictures(event: ev.Event, p: Program, units: Units) -> list[Grid]:
    match event:
        case ev.Pivoting(row=row, position=position):
            return [*panels.tableau(p, units, (row, position)), panels.common(p)]
        case ev.TableBuilt():
            kept_in_tableau = panels.tableau(p, units)[1:] if p.code.binv == "/" else []
            return [panels.table(p, units), *kept_in_tableau, panels.common(p), *panels.storage(p)]
        case ev.Clearing():
            return [panels.table(p, units, event)]
        case ev.Chosen():
            return [panels.table(p, units, event), panels.common(p)]
        case ev.Sifted() if len(event.negative):
            return [panels.sifting(p, units, event), panels.storage(p)[0]]
        case ev.Combined() if event.added:
            return panels.storage(p)[:1]
    return []
