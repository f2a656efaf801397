"""`trace`: one run, told step by step."""

import re
from collections.abc import Callable, Sequence
from typing import Unpack

from algorithm.additions.choices import Given
from bp79.commands.trace.choices import BASIS, choices_from, groups, items, steered
from bp79.commands.trace.narrator import Level, Narrator
from bp79.commands.trace.result import Step, Trace
from bp79.declaring import CODE, DEFAULT_CODE, FORMAT, PROBLEM, Argument, command
from bp79.readers.messages import quote
from bp79.settings.call import Call, Source, about
from bp79.settings.checks import checked, code_from, one_of
from bp79.settings.shared import Settings
from cost_model.measuring.monitor import Stopped
from cost_model.measuring.run import Hooks

SMALL = 40
"""A problem with more columns than this is told in summary, unless more is asked for."""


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

        def level_of(number: int) -> Level | None:
            if last is not None and number > last:
                raise Stopped("steps", "the range of steps has ended")
            return detail if number >= first else None

        narrator = Narrator(loaded, level_of, on_step)
        result = steered(
            loaded, code, conditions, control, Hooks(choices, narrator, None, narrator.restart)
        )
    given = {key: None if callable(value) else value for key, value in vars(choices).items()}
    record = call.record(code=code, level=detail, steps=(first, last), cgp=cgp, **given)
    return Trace(problem=about(loaded, problem), settings=record, steps=narrator.steps, run=result)


def _range(steps: object) -> tuple[int, int | None]:
    if steps is None:
        return 1, None
    text = str(steps).strip()
    if isinstance(steps, tuple | list):
        text = "-".join("" if end is None else str(end) for end in steps)
    if match := re.fullmatch(r"(\d{0,12})(?:[-:](\d{0,12}))?", text):
        first, last = int(match[1] or 1), match[1] if match[2] is None else match[2]
        if first >= 1 and (not last or int(last) >= first):
            return first, int(last) if last else None
    raise ValueError(f"{quote(steps)} is not a range such as 10-25, 10- or 10")
