"""How a command declares itself, to the command line and to `help()`."""

import inspect
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar, get_args

from bp79.presenting.render import Format, render
from bp79.settings.shared import GROUPS, SETTINGS, explained
from cost_model.problems.builtin import BUILT_IN

Function = TypeVar("Function", bound=Callable[..., Any])
Printer = Callable[[Any, dict[str, Any]], str]
"""From a command's result and the options that were typed, to its standard output."""


class Argument:
    """As for argparse. It goes to the keyword of its name, as text that the function checks."""

    def __init__(self, *names: str, **how: Any) -> None:
        self.names, self.how = names, how


class Command(NamedTuple):
    function: Callable[..., Any]
    purpose: str
    arguments: tuple[Argument, ...]
    prints: Printer
    takes_settings: bool


COMMANDS: dict[str, Command] = {}

A_PROBLEM = f"a file, - for standard input, or one of {', '.join(BUILT_IN)}"
PROBLEM = Argument("problem", metavar="PROBLEM", help=A_PROBLEM)
DEFAULT_CODE = "DCE/E"
CODE = Argument("--code", help=f"one of the 24 ({DEFAULT_CODE})")
FORMAT = Argument("--format", choices=get_args(Format), type=str.lower)


def rendered(result: Any, options: dict[str, Any]) -> str:
    return render(result, options.get("format", "text"))


def command(
    purpose: str, *arguments: Argument, prints: Printer = rendered
) -> Callable[[Function], Function]:
    """Make a function the command of its name. With `**settings`, it takes the shared ones."""

    def declare(function: Function) -> Function:
        if takes_settings := "settings" in inspect.signature(function).parameters:
            function.__doc__ = f"{inspect.getdoc(function)}\n\n{_settings_help()}"
        COMMANDS[function.__name__] = Command(function, purpose, arguments, prints, takes_settings)
        return function

    return declare


def _settings_help() -> str:
    lines = ["The settings are keywords. Their defaults are in brackets."]
    for group in GROUPS:
        lines += ["", f"For {group.__doc__}:"]
        for key in group.__annotations__:
            lines.append(f"    {key}={SETTINGS[key].placeholder or 'True|False'}: {explained(key)}")
    return "\n".join(lines)
