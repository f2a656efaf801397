"""A caller's own basis, t, r and block pivots, checked on their way to the program."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from algorithm.additions.choices import BadChoice
from bp79.readers.messages import quote
from bp79.settings.call import Call
from bp79.settings.checks import several, within
from bp79.settings.shared import Setting
from cost_model.errors import InputError
from cost_model.measuring.record import Run
from cost_model.measuring.run import Hooks, run
from cost_model.problems.problem import Problem


def steered(problem: Problem, code: str, call: Call, hooks: Hooks, *, cgp: bool) -> Run:
    alone = call.conditions.with_switches(algorithm="cgp", bound=None)
    try:
        return run(problem, code, alone if cgp else call.conditions, call.control, hooks)
    except BadChoice as error:
        raise InputError(f"{problem.name}: {error}") from None


def _each(parse: Callable[[Any], Any], given: Any) -> Any:
    """Lists are copied, because a run starts again if its word proves too short."""
    if callable(given):
        return given
    items = given.replace(",", " ").split() if isinstance(given, str) else several(given)
    return [None if item is None else parse(item) for item in items]


def _variable(given: object) -> int:
    return within(1)(str(given).strip().removeprefix("x"))


def _variables(given: object) -> tuple[int, ...]:
    items = re.split("[+:]", given) if isinstance(given, str) else several(given)
    return tuple(map(_variable, items))


def _pair(given: object) -> tuple[int, ...]:
    if len(pair := _variables(given)) != 2:
        raise ValueError(f"{quote(given)} is not an entering and a leaving variable")
    return pair


BASIS = Setting("J,J,...", "each row's variable", lambda given: _variables(_each(str, given)))
T = Setting("J,J+J,...", "each t in turn; + joins a composite", partial(_each, _variables))
R = Setting("J,J,...", "each r in turn, as its basic variable", partial(_each, _variable))
PIVOTS = Setting("IN:OUT,...", "each pivot of the block pivots", partial(_each, _pair))
