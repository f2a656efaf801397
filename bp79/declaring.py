"""How a function becomes a command: an argument that is annotated with a Setting is an option."""

import inspect
from collections.abc import Callable, Mapping
from functools import partial, wraps
from typing import Annotated, Any, NamedTuple, TypeVar, cast, get_type_hints

from bp79.presenting.render import render
from bp79.settings import checks
from bp79.settings.call import Source
from bp79.settings.shared import DEFAULTS, GROUPS, Setting, declared
from cost_model.problems.builtin import BUILT_IN

Function = TypeVar("Function", bound=Callable[..., Any])
Printer = Callable[[Any, dict[str, Any]], str]
"""From a command's result and the options that were typed, to its standard output."""


class Command(NamedTuple):
    function: Callable[..., Any]
    purpose: str
    options: dict[str, Setting]
    prints: Printer
    has_formats: bool
    parameters: Mapping[str, inspect.Parameter]


COMMANDS: dict[str, Command] = {}

A_PROBLEM = f"a file, - for standard input, or one of {', '.join(BUILT_IN)}"
ProblemOption = Annotated[Source, Setting("PROBLEM", A_PROBLEM, names=["problem"])]
CodeOption = Annotated[str, Setting("CODE", "one of the 24", checks.code_from)]
SeedOption = Annotated[int, Setting("N", "for what is drawn at random", checks.within(0))]
DEFAULT_CODE = "DCE/E"
destination = partial(Setting, names=["-o", "--output"])
opt_in = partial(Setting, None, action="store_true")


def rendered(result: Any, options: dict[str, Any]) -> str:
    return render(result, options.get("format", "text"))


def command(
    purpose: str, prints: Printer = rendered, has_formats: bool = True
) -> Callable[[Function], Function]:
    """Make a function the command of its name. With `**settings`, it takes the shared ones."""

    def declare(function: Function) -> Function:
        options = declared(function)
        function.__annotations__ = get_type_hints(function)  # the bare types, for help()
        signature = inspect.signature(function)
        if "settings" in signature.parameters:
            function.__doc__ = f"{inspect.getdoc(function)}\n\n{_settings_help()}"

        @wraps(function)
        def checking(*arguments: object, **keywords: object) -> object:
            bound = signature.bind(*arguments, **keywords)
            bound.apply_defaults()
            for key, value in bound.arguments.items():
                left_out = value is None and signature.parameters[key].default is None
                if key in options and not left_out:
                    bound.arguments[key] = checks.checked(key, options[key].check, value)
            return function(*bound.args, **bound.kwargs)

        made = Command(checking, purpose, options, prints, has_formats, signature.parameters)
        COMMANDS[function.__name__] = made
        return cast(Function, checking)

    return declare


def _settings_help() -> str:
    lines = ["The settings are keywords. Their defaults are in brackets."]
    for group in GROUPS:
        lines += ["", f"For {group.__doc__}:"]
        for key, each in declared(group).items():
            value = each.placeholder or "True|False"
            lines.append(f"    {key}={value}: {each.explained(DEFAULTS[key])}")
    return "\n".join(lines)
