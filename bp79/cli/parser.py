"""The command line, built from what the commands and the settings declare."""

import re
from argparse import SUPPRESS, ArgumentParser, BooleanOptionalAction
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NoReturn

from bp79.declaring import COMMANDS
from bp79.readers.messages import printable
from bp79.settings.checks import flag
from bp79.settings.shared import GROUPS, READING, SETTINGS, explained
from bp79.version import __version__

SHIELD = "\0"
"""Hides a value's first dash from argparse. No word of a command line can hold it."""


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {printable(message)}; see {self.prog} --help\n")


def parse(words: Sequence[str]) -> dict[str, Any]:
    """The command's name, and the options that were typed."""
    parser = _Parser(
        prog="bp79",
        description="Iwamura's 1979 set-partitioning program on a modelled mainframe.",
        epilog="Exit status: 0 answered, 2 bad input, 3 stopped by a limit or nothing fits.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"bp79 {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, (_, purpose, arguments, _, takes_settings) in sorted(COMMANDS.items()):
        own = commands.add_parser(
            name, help=purpose, description=purpose, argument_default=SUPPRESS, allow_abbrev=False
        )
        for argument in arguments:
            own.add_argument(*argument.names, **argument.how)
        if takes_settings:
            _add_settings(own, {name for argument in arguments for name in argument.names})
    options = vars(parser.parse_args(list(_shielded(words))))
    if options["command"] is None:
        parser.exit(2, parser.format_help())
    return options


def _add_settings(parser: ArgumentParser, taken: set[str]) -> None:
    for group in GROUPS:
        add = parser.add_argument_group(group.__doc__).add_argument
        for key in group.__annotations__:
            if key == "progress" or flag(key) in taken:
                continue
            if placeholder := SETTINGS[key].placeholder:
                action = "append" if key == "ignore" else "store"
                add(flag(key), action=action, type=_bare, metavar=placeholder, help=explained(key))
            else:
                add(flag(key), action=BooleanOptionalAction, help=explained(key))


def _shielded(words: Sequence[str]) -> Iterator[str]:
    """Text from a user's file may begin with a dash. It is a value unless it looks like a flag."""
    flags = set(map(flag, READING))
    for before, word in pairwise(["", *words]):
        name, equals, value = word.partition("=")
        if name in flags and equals:
            yield f"{name}={SHIELD}{value}"
        else:
            yield SHIELD * (before in flags and not re.match(r"--[a-z]|-[ho]$", word)) + word


def _bare(word: str) -> str:
    return word.removeprefix(SHIELD)
