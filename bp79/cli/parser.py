"""The command line, built from what the commands and the settings declare."""

import re
from argparse import SUPPRESS, ArgumentParser, BooleanOptionalAction
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NoReturn, get_args

from bp79.declaring import COMMANDS
from bp79.presenting.render import Format
from bp79.readers.messages import printable
from bp79.settings.checks import flag
from bp79.settings.shared import DEFAULTS, GROUPS, READING, Setting, declared
from bp79.version import __version__

SHIELD = "\0"
"""Hides a value's first dash from argparse. No word of a command line can hold it."""


class _Parser(ArgumentParser):
    def __init__(self, **how: Any) -> None:
        """A command's own flag takes the place of a shared one."""
        super().__init__(allow_abbrev=False, conflict_handler="resolve", **how)

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {printable(message)}; see {self.prog} --help\n")


def parse(words: Sequence[str]) -> dict[str, Any]:
    """The command's name, and the options that were typed."""
    parser = _Parser(
        prog="bp79",
        description="Iwamura's 1979 set-partitioning program on a modelled mainframe.",
        epilog="Exit status: 0 answered, 2 bad input, 3 stopped by a limit or nothing fits.",
    )
    parser.add_argument("--version", action="version", version=f"bp79 {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, command in sorted(COMMANDS.items()):
        own = commands.add_parser(name, help=command.purpose, description=command.purpose)
        for group in GROUPS if "settings" in command.parameters else ():
            section = own.add_argument_group(group.__doc__)
            for key, setting in declared(group).items():
                if key != "progress":
                    _add(section, key, setting, DEFAULTS[key])
        for key, setting in command.options.items():
            _add(own, key, setting, command.parameters[key].default)
        if command.has_formats:
            own.add_argument("--format", choices=get_args(Format), type=str.lower, default=SUPPRESS)
    options = vars(parser.parse_args(list(_shielded(words))))
    if options["command"] is None:
        parser.exit(2, parser.format_help())
    return options


def _add(parser: Any, key: str, setting: Setting, default: object) -> None:
    """The value goes to the keyword as text, for the function to check."""
    how: dict[str, Any] = {"action": BooleanOptionalAction}
    if setting.placeholder:
        how = {"metavar": setting.placeholder, "type": lambda word: word.removeprefix(SHIELD)}
    how |= setting.parsing
    names = how.pop("names", [flag(key)])
    parser.add_argument(*names, help=setting.explained(default), default=SUPPRESS, **how)


def _shielded(words: Sequence[str]) -> Iterator[str]:
    """Text from a user's file may begin with a dash. It is a value unless it looks like a flag."""
    flags = set(map(flag, READING))
    for before, word in pairwise(["", *words]):
        name, equals, value = word.partition("=")
        if name in flags and equals:
            yield f"{name}={SHIELD}{value}"
        else:
            yield SHIELD * (before in flags and not re.match(r"--[a-z]|-[ho]$", word)) + word
