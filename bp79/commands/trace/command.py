"""`trace`: one run, told step by step."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Unpack, cast

from algorithm.additions.choices import Choices, Given
from algorithm.common import Members
from algorithm.events import Event
from algorithm.program import Program
from bp79.commands.trace.choices import BASIS, PIVOTS, R, T, steered
from bp79.commands.trace.glossary import TERMS, terms_in
from bp79.commands.trace.narrator import Level, Narrator, Step, is_step
from bp79.declaring import DEFAULT_CODE, CodeOption, ProblemOption, command, opt_in
from bp79.presenting.page import Grid, Page
from bp79.presenting.phrases import answer, opening
from bp79.presenting.result import ANSWERED, Result
from bp79.presenting.rows import as_csv
from bp79.readers.messages import quote
from bp79.settings.call import Call, about
from bp79.settings.checks import checked, several
from bp79.settings.shared import Setting, Settings, choice
from cost_model.measuring.monitor import Stopped
from cost_model.measuring.record import Run
from cost_model.measuring.run import Hooks
from emulator.units import human_size, human_time

Steps = tuple[int, int | None] | str
LEVEL = choice(Level, "(full, or summary if it is large)", "a level")
SMALL = 40
"""A problem with more columns than this is told in summary, unless more is asked for."""


@dataclass(frozen=True, kw_only=True, repr=False)
class Trace(Result):
    """The steps of a run, in order. The run stops after the last step of a range."""

    steps: list[Step]
    run: Run

    def __iter__(self) -> Iterator[Step]:
        return iter(self.steps)

    def _page(self) -> Page:
        run = self.run
        yield from opening(self, run.il)
        explained: set[str] = set()
        for step in self.steps:
            meters = f"{human_time(step.clock_seconds)}, {human_size(step.memory_bytes)}"
            yield f"{step.number}. {step.routine} ({meters}). {step.text}"
            yield from step.panels
            if new := [term for term in terms_in(step) if term not in explained]:
                yield Grid([], [[f"{term}:", TERMS[term]] for term in new], "l", "Key")
                explained.update(new)
        if not self.steps:
            yield "No step at this level lies in the range."
        if not (self.settings["cgp"] and self._exit_status() == ANSWERED):
            yield answer(run)
        if self.settings["level"] == "summary":
            yield "This is a summary. --steps 1-20 shows those steps in full."

    def _csv(self) -> str:
        header = ("number", "routine", "kind", "clock_seconds", "memory_bytes", "text")
        return as_csv(map(vars, self.steps), header)


@command("show each step, as the memo's hand calculation does")
def trace(
    problem: ProblemOption,
    code: CodeOption = DEFAULT_CODE,
    *,
    level: Annotated[Level | None, LEVEL] = None,
    steps: Annotated[Steps | None, Setting("A-B", "show these steps, and stop after them")] = None,
    cgp: Annotated[bool, opt_in("run CGP alone")] = False,
    basis: Annotated[Sequence[int] | None, BASIS] = None,
    t: Annotated[Given[Sequence[int] | int], T] = (),
    r: Annotated[Given[int], R] = (),
    pivots: Annotated[Given[tuple[int, int]], PIVOTS] = (),
    on_step: Callable[[Step], object] | None = None,
    **settings: Unpack[Settings],
) -> Trace:
    """Run one code and tell each step. With `cgp`, run CGP alone.

    `t`, `r` and `pivots` are lists that are used up in order, or functions that pick from a list
    of options. None leaves a choice to the rule. `on_step` is called while the run waits.
    """
    choices = Choices(basis=basis, t=cast(Given[Members], t), r=r, pivots=pivots)
    first, last = checked("steps", _range, steps)
    with Call(settings) as call:
        loaded = call.problem(problem)
        detail: Level = level or ("full" if steps or loaded.columns <= SMALL else "summary")
        narrator = Narrator(loaded)

        def watch(event: Event, p: Program) -> None:
            if narrator.count == last and is_step(event):
                raise Stopped("steps", "the range of steps has ended")
            step = narrator.hear(event, p, detail if narrator.count + 1 >= first else None)
            if step and on_step:
                on_step(step)

        hooks = Hooks(choices, watch, restart=narrator.restart)
        result = steered(loaded, code, call, hooks, cgp=cgp)
    given = {key: None if callable(value) else value for key, value in vars(choices).items()}
    record = call.record(code=code, level=detail, steps=(first, last), cgp=cgp, **given)
    return Trace(problem=about(loaded, problem), settings=record, steps=narrator.steps, run=result)


def _range(steps: object) -> tuple[int, int | None]:
    text = "-".join("" if end is None else str(end).strip() for end in several(steps))
    if match := re.fullmatch(r"(\d{0,12})(?:[-:](\d{0,12}))?", text):
        first, last = int(match[1] or 1), match[1] if match[2] is None else match[2]
        if first >= 1 and (not last or int(last) >= first):
            return first, int(last) if last else None
    raise ValueError(f"{quote(steps)} is not a range such as 10-25, 10- or 10")
