"""Builds dataclasses from parsed JSON, and checks each value against its annotation."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from bp79.readers.messages import shorten

NOUNS = {
    bool: "true or false",
    int: "a whole number",
    float: "a number",
    str: "text",
    list: "a list",
    dict: "an object",
}
Migrations = Mapping[type, Callable[[dict[str, Any]], dict[str, Any]]]
"""For a class and its subclasses, what brings an older object's keys up to date."""


class Fault(Exception):
    """A value that is not as it should be. Its place is a path such as `runs[3].il`."""

    def __init__(self, place: str, cause: str) -> None:
        super().__init__(f"{place.lstrip('.')} {cause}")


def built(kind: Any, value: Any, place: str, migrations: Migrations) -> Any:
    """A key that no field has is passed over, since a later release may add some."""
    origin, parts = get_origin(kind), get_args(kind)
    if kind is Any:
        return value
    if origin in (Union, UnionType):
        if value is None and NoneType in parts:
            return None
        exact = type(value) if type(value) in parts else None
        return built(exact or (float if float in parts else parts[0]), value, place, migrations)
    if origin is Literal:
        if value not in parts:
            raise _wrong(place, value, f"one of {', '.join(map(str, parts))}")
        return value
    if origin in (list, Sequence, tuple):
        items = enumerate(_checked(list, value, place))
        return [built(parts[0], item, f"{place}[{i}]", migrations) for i, item in items]
    if origin in (dict, Mapping):
        return {
            built(parts[0], key, place, migrations): built(
                parts[1], item, f"{place}.{shorten(key)}", migrations
            )
            for key, item in _checked(dict, value, place).items()
        }
    if is_dataclass(kind):
        return _instance(kind, _checked(dict, value, place), place, migrations)
    return _checked(kind, value, place)


def _instance(kind: Any, given: dict[str, Any], place: str, migrations: Migrations) -> Any:
    for base in migrations.keys() & set(kind.__mro__):
        given = migrations[base](given)
    values = {}
    for field in fields(kind):
        name, there = field.name, f"{place}.{field.name}"
        if name in given:
            values[name] = built(_annotations(kind)[name], given[name], there, migrations)
        elif field.default is MISSING and field.default_factory is MISSING:
            raise Fault(there, "is missing")
    return kind(**values)


def _checked(kind: type, value: Any, place: str) -> Any:
    if type(value) is kind or (kind is float and type(value) is int):
        return value
    raise _wrong(place, value, NOUNS[kind])


def _wrong(place: str, value: object, wanted: str) -> Fault:
    return Fault(place, f"is {shorten(json.dumps(value))}, and should be {wanted}")


_annotations = cache(get_type_hints)
