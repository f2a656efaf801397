"""TOML as people type and paste it."""

import re
import tomllib
import unicodedata
from typing import Any

from bp79.readers.messages import line_at, line_error, quote, shorten
from bp79.readers.text import plain
from cost_model.errors import InputError

ADVICE = 'A value with a unit needs straight quotes, as in memory = "512K"'

# A string or a comment, or else (as group 1) one character that TOML allows only within those.
_STRAY = re.compile(
    r"""(?s:"{3}.*?"{3}|'{3}.*?'{3})|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*|([^\t\n -~])"""
)


def tidied(text: str, source: str) -> str:
    """The text with special spaces and full-width signs as in ASCII, except within its strings."""

    def tidy(found: re.Match[str]) -> str:
        if not (stray := found[1]):
            return found[0]
        if re.fullmatch("[ -~]?", usual := " " if stray.isspace() else plain(stray)):
            return usual
        name = f"U+{ord(stray):04X} {unicodedata.name(stray, '').lower()}".strip()
        cause = f"{quote(stray)} ({name}) may stand only in quotes or a comment. {ADVICE}"
        raise line_error(source, line_at(text, found.start()), cause)

    return _STRAY.sub(tidy, text)


def parsed(text: str, source: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        cause = "it is nested too deeply" if isinstance(error, RecursionError) else str(error)
        raise InputError(
            f"{source}: this is not sound TOML: {shorten(cause, 120)}. {ADVICE}"
        ) from None
