"""`trace`: one run, told step by step."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Unpack

from algorithm.additions.choices import Given
from algorithm.events import Event
from algorithm.program import Program
from bp79.commands.trace.choices import BASIS, choices_from, groups, items, steered
from bp79.commands.trace.glossary import TERMS, terms_in
from bp79.commands.trace.narrator import Level, Narrator, Step, is_step
from bp79.declaring import CODE, DEFAULT_CODE, FORMAT, PROBLEM, Argument, command
from bp79.presenting.page import Grid, Page
from bp79.presenting.phrases import answer, opening
from bp79.presenting.result import ANSWERED, STOPPED, Result
from bp79.presenting.rows import as_csv
from bp79.readers.messages import quote
from bp79.settings.call import Call, Source, about
from bp79.settings.checks import checked, code_from, one_of, several
from bp79.settings.shared import Settings
from cost_model.measuring.monitor import Stopped
from cost_model.measuring.record import Run
from cost_model.measuring.run import Hooks
from emulator.units import human_size, human_time

SMALL = 40
"""A problem with more columns than this is told in summary, unless more is asked for."""


@dataclass(frozen=True, kw_only=True, repr=False)
class Trace(Result):
    """The steps of a run, in order. The run stops after the last step of a range."""

    steps: list[Step]
    run: Run

    def __iter__(self) -> Iterator[Step]:
        return iter(self.steps)

    def _exit_status(self) -> int:
        """The end of the range of steps, or of CGP, is no limit."""
        return ANSWERED if self.run.stopped_by in (None, "steps", "method") else STOPPED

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


@command(
    "show each step, as the memo's hand calculation does",
    PROBLEM,
    CODE,
    Argument("--level", metavar="summary|steps|full", help="(full, or summary if it is large)"),
    Argument("--steps", metavar="A-B", help="show these steps, and stop after them"),
    Argument("--cgp", action="store_true", help="run CGP alone"),
    BASIS,
    Argument("--t", metavar="J,J+J,...", type=groups, help="each t in turn; + joins a composite"),
    Argument("--r", metavar="J,J,...", type=items, help="each r in turn, as its basic variable"),
    Argument("--pivots", metavar="IN:OUT,...", type=groups, help="each pivot of the block pivots"),
    FORMAT,
)
def trace(
    problem: Source,
    code: str = DEFAULT_CODE,
    *,
    level: Level | None = None,
    steps: tuple[int, int | None] | str | None = None,
    cgp: bool = False,
    basis: Sequence[int] | None = None,
    t: Given[Sequence[int] | int] = (),
    r: Given[int] = (),
    pivots: Given[tuple[int, int]] = (),
    on_step: Callable[[Step], object] | None = None,
    **settings: Unpack[Settings],
) -> Trace:
    """Run one code and tell each step. With `cgp`, run CGP alone.

    `t`, `r` and `pivots` are lists that are used up in order, or functions that pick from a list
    of options. None leaves a choice to the rule. `on_step` is called while the run waits.
    """
    call, code = Call(settings), code_from(code)
    choices, (first, last) = choices_from(basis, t, r, pivots), checked("steps", _range, steps)
    conditions = (
        call.conditions.with_switches(algorithm="cgp", bound=None) if cgp else call.conditions
    )
    with call.control() as control:
        loaded = call.problem(problem)
        asked = level or ("full" if steps or loaded.columns <= SMALL else "summary")
        detail: Level = one_of("level", asked, Level, "a level")
        narrator = Narrator(loaded)

        def watch(event: Event, p: Program) -> None:
            if narrator.count == last and is_step(event):
                raise Stopped("steps", "the range of steps has ended")
            step = narrator.hear(event, p, detail if narrator.count + 1 >= first else None)
            if step and on_step:
                on_step(step)

        hooks = Hooks(choices, watch, restart=narrator.restart)
        result = steered(loaded, code, conditions, control, hooks)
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
