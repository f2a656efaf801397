"""A caller's own basis, t, r and block pivots, checked on their way to the program."""

import re
from collections.abc import Callable
from typing import Any

from algorithm.additions.choices import BadChoice, Choices
from bp79.declaring import Argument
from bp79.readers.messages import quote
from bp79.settings.checks import checked, several, whole
from cost_model.errors import InputError
from cost_model.host.control import Control
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import Run
from cost_model.measuring.run import Hooks, run
from cost_model.problems.problem import Problem


def items(text: str) -> list[str]:
    return text.replace(",", " ").split()


def groups(text: str) -> list[list[str]]:
    return [re.split("[+:]", item) for item in items(text)]


BASIS = Argument("--basis", metavar="J,J,...", type=items, help="each row's variable")


def choices_from(basis: Any = None, t: Any = None, r: Any = None, pivots: Any = None) -> Choices:
    """Lists are copied, because a run starts again if its word proves too short."""
    return Choices(
        basis=None if basis is None else checked("basis", _variables, basis),
        t=checked("t", _each, t, _variables),
        r=checked("r", _each, r, _variable),
        pivots=checked("pivots", _each, pivots, _pair),
    )


def steered(
    problem: Problem, code: str, conditions: Conditions, control: Control, hooks: Hooks
) -> Run:
    try:
        return run(problem, code, conditions, control, hooks)
    except BadChoice as error:
        raise InputError(f"{problem.name}: {error}") from None


def _each(given: Any, parse: Callable[[Any], Any]) -> Any:
    if callable(given):
        return given
    return [None if item is None else parse(item) for item in several(given)]


def _variable(given: object) -> int:
    return whole(str(given).strip().removeprefix("x"), 1)


def _variables(given: object) -> tuple[int, ...]:
    return tuple(map(_variable, several(given)))


def _pair(given: object) -> tuple[int, ...]:
    if len(pair := _variables(given)) != 2:
        raise ValueError(f"{quote(given)} is not an entering and a leaving variable")
    return pair
