"""Checks one value from the command line or from Python. A fault names its option."""

import math
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from difflib import get_close_matches
from numbers import Real
from typing import Any, TypeVar

from algorithm.storage.code import CODES
from bp79.readers.messages import printable, quote
from cost_model.errors import InputError
from emulator import units

T = TypeVar("T")
Name = TypeVar("Name", bound=str)


def checked(key: str, parse: Callable[..., T], *arguments: object) -> T:
    try:
        return parse(*arguments)
    except ValueError as error:
        raise InputError(f"{flag(key)}: {printable(str(error))}") from None


def known(name: object, choices: Iterable[Name], noun: str) -> Name:
    """The choice that has this name, in any letter case."""
    choices = list(choices)
    for choice in choices:
        if str(name).strip().casefold() == choice.casefold():
            return choice
    raise InputError(f"{quote(name)} is not {noun}; {hint(name, choices)}")


def hint(name: object, choices: Iterable[str]) -> str:
    by_fold = {choice.casefold(): choice for choice in choices}
    typed = str(name)[:100].casefold()
    close = get_close_matches(typed, by_fold, 1, 0.7) or [c for c in by_fold if typed in c]
    if len(close) == 1:
        return f"did you mean {by_fold[close[0]]}?"
    return f"choose from {', '.join(by_fold.values())}"


def several(given: Any) -> list[Any]:
    """One thing or many, as a list."""
    if given is None:
        return []
    many = isinstance(given, Iterable) and not isinstance(given, str | Mapping)
    return list(given) if many else [given]


def flag(key: str) -> str:
    return "--" + key.replace("_", "-")


def option_words(key: str, value: object) -> list[str]:
    """A setting as it is typed on the command line."""
    if isinstance(value, list):
        return [word for each in value for word in option_words(key, each)]
    if isinstance(value, bool):
        return [flag(key if value else f"no_{key}")]
    if str(value).startswith("-"):  # or it would be taken for an option
        return [f"{flag(key)}={value}"]
    return [] if value is None else [flag(key), str(value)]


def code_from(text: object) -> str:
    """A code's name. Some copies of the memo print H for the full tableau's F."""
    name = str(text).strip().upper().replace("H", "F")
    if name not in CODES:
        raise InputError(f"{quote(text)} is not one of the {len(CODES)} codes: {' '.join(CODES)}")
    return name


def within(least: int, greatest: int = 10**12) -> Callable[[object], int]:
    def whole(value: object) -> int:
        text = str(value).strip()
        if text.isascii() and text.isdigit() and len(text) < 20 and least <= int(text) <= greatest:
            return int(text)
        raise ValueError(f"{quote(value)} is not a whole number from {least:,} to {greatest:,}")

    return whole


def seconds(value: object) -> float:
    bare = isinstance(value, Real) and not isinstance(value, bool)
    time = float(value) if bare else units.parse_duration(str(value))  # type: ignore[arg-type]
    if not 0 < time < math.inf:
        raise ValueError(f"{quote(value)} is not a time above 0")
    return time


def il(value: object) -> int | None:
    name = known(value, ("2", "4", "8", "auto"), "a word length")
    return None if name == "auto" else int(name)


def switch(value: object) -> bool:
    if value not in (True, False, None):
        raise ValueError(f"{quote(value)} is not True or False")
    return bool(value)


def names(value: object) -> list[str] | None:
    return list(map(str, several(value))) or None


def number(allowed: Callable[[float], bool], wanted: str, unit: str = "") -> Callable[[Any], float]:
    def check(value: object) -> float:
        with suppress(ValueError):
            if allowed(found := float(str(value).strip().removesuffix(unit))):
                return found
        raise ValueError(f"{quote(value)} is not {wanted}")

    return check
