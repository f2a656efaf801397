"""Turns a run's events into numbered steps."""

from dataclasses import dataclass, field
from typing import Any, Literal

from algorithm import events as ev
from algorithm.common import Members
from algorithm.program import Program
from bp79.commands.trace.panels import pictures
from bp79.commands.trace.telling import tell
from bp79.commands.trace.units import Units
from bp79.presenting.page import Grid
from cost_model.problems.problem import Problem

Level = Literal["summary", "steps", "full"]

_ROUTINE = (ev.Pivoting, ev.Checked, ev.Clearing, ev.Chosen, ev.Sifted, ev.Combined)
"""The events that a summary leaves out."""


@dataclass(frozen=True)
class Step:
    """One thing that the program did. The clock and memory are read just before it."""

    number: int
    routine: str
    kind: str
    text: str
    clock_seconds: float
    memory_bytes: int
    data: dict[str, Any]
    panels: list[Grid] = field(repr=False)


class Narrator:
    def __init__(self, problem: Problem) -> None:
        self._units = Units(problem)
        self.restart()

    def restart(self) -> None:
        self.steps: list[Step] = []
        self.count = 0
        self._t: Members = ()

    def hear(self, event: ev.Event, p: Program, level: Level | None) -> Step | None:
        """Count the event if it is a step, and tell it if the level takes in such steps."""
        if not is_step(event):
            return None
        if isinstance(event, ev.Chosen):
            self._t = p.table.members(event.t)
        self.count += 1
        if level is None or (level == "summary" and isinstance(event, _ROUTINE)):
            return None
        routine, kind, text, data = tell(event, p, self._t, self._units)
        meters = (p.machine.channel.settle() / 1e9, p.machine.memory.used)
        panels = pictures(event, p, self._units) if level == "full" else []
        self.steps.append(Step(self.count, routine, kind, text, *meters, data, panels))
        return self.steps[-1]


def is_step(event: ev.Event) -> bool:
    unfinished_pricing = isinstance(event, ev.Priced) and event.lower is None
    return not (unfinished_pricing or isinstance(event, ev.TableDone))
