"""One way to read a table, in the terms of the options that choose it."""

import shlex
from typing import NamedTuple

from bp79.readers.messages import printable

LAYOUTS = ("matrix", "list", "long")
NONE = "none"  # as a separator: each cell is one row
FLAGS = ("--input-format", "--name-heading", "--cost-heading", "--rows-heading", "--rows-separator")


class Reading(NamedTuple):
    """The user's options fill in what they name. None leaves a matter to the rules."""

    layout: str | None = None
    name: str | None = None
    cost: str | None = None
    rows: str | None = None
    separator: str | None = None
    ignore: tuple[str, ...] = ()

    def options(self) -> str:
        """As they are typed in a shell."""
        named = [*zip(FLAGS, self[:-1], strict=True), *(("--ignore", x) for x in self.ignore)]
        # After a space, a value such as -> would be taken for another option.
        return " ".join(
            flag + ("=" if value.startswith("-") else " ") + shlex.quote(printable(value))
            for flag, value in named
            if value is not None
        )
