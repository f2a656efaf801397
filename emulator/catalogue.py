"""The catalogue of machines and disks, and how each figure in a description is read."""

import re
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any, Literal

from emulator import units
from emulator.hardware import Drive, Hardware

DEFAULT = "370/158"


def _count(text: str) -> int:
    if not re.fullmatch(r"\d{1,12}", text):
        raise ValueError(f"{text[:40]!r} is not a whole number")
    return int(text)


def _ratio(text: str) -> Fraction:
    if not re.fullmatch(r"\d{1,9}(\.\d{1,9}|/[1-9]\d{0,8})?", text):
        raise ValueError(f'{text[:40]!r} is not a ratio such as "537/512"')
    return Fraction(text)


# For each key: how it is read, then its least and greatest value. The ranges are far wider than
# any real machine's, and narrow enough to keep a queue of transfers within int64 nanoseconds.
_Keys = dict[str, tuple[Callable[[str], Any], str, str]]
MACHINE_KEYS: _Keys = {
    "speed": (units.parse_speed, "1 KIPS", "100 MIPS"),
    "io_instructions": (_count, "0", "1000000"),
    "memory": (units.parse_size, "1 B", "1024G"),
}
DISK_KEYS: _Keys = {
    "cylinders": (_count, "1", "100000"),
    "tracks_per_cylinder": (_count, "1", "10000"),
    "track_length": (units.parse_size, "1 B", "1M"),
    "gap": (units.parse_size, "0 B", "1M"),
    "tolerance": (_ratio, "1", "2"),
    "sector_size": (units.parse_size, "1 B", "64K"),
    "sectors_per_track": (_count, "1", "1000"),
    "min_seek": (units.parse_time, "0 ms", "10 s"),
    "average_seek": (units.parse_time, "0 ms", "10 s"),
    "max_seek": (units.parse_time, "0 ms", "10 s"),
    "rotation": (units.parse_rotation, "0.1 ms", "10 s"),
    "tracks_per_turn": (_count, "1", "8"),
    "transfer_rate": (units.parse_rate, "1 kB/s", "1000 MB/s"),
    "lead": (units.parse_time, "0 ms", "10 s"),
}


def parse_figure(key: str, value: object) -> Any:
    """A figure in the units of `Hardware` and `Drive`. Raises ValueError with the cause."""
    parse, least, greatest = (MACHINE_KEYS | DISK_KEYS)[key]
    figure = parse(str(value))
    if not parse(least) <= figure <= parse(greatest):
        raise ValueError(f"{value} is not between {least} and {greatest}")
    return figure


@dataclass(frozen=True)
class Figure:
    """A value as it is written, with how far it can be trusted and why."""

    value: str | int
    basis: Literal["sourced", "derived", "assumed"]
    note: str


@dataclass(frozen=True)
class Entry:
    """A machine, which names its usual `disk`, or a disk."""

    name: str
    title: str
    figures: Mapping[str, Figure]
    disk: str | None = None


@dataclass(frozen=True)
class Catalogue:
    machines: Mapping[str, Entry]
    disks: Mapping[str, Entry]
    sources: Mapping[str, str]


@cache
def catalogue() -> Catalogue:
    data = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))

    def entry(name: str, title: str, disk: str | None = None, **figures: list[Any]) -> Entry:
        return Entry(name, title, {key: Figure(*parts) for key, parts in figures.items()}, disk)

    shared = data["every_machine"]
    return Catalogue(
        {name: entry(name, **fields, **shared) for name, fields in data["machines"].items()},
        {name: entry(name, **fields) for name, fields in data["disks"].items()},
        data["sources"],
    )


def drive(name: str) -> Drive:
    return Drive(name, **parsed(catalogue().disks[name]))


def hardware(name: str = DEFAULT) -> Hardware:
    entry = catalogue().machines[name]
    return Hardware(name, disk=drive(str(entry.disk)), **parsed(entry))


def parsed(entry: Entry) -> dict[str, Any]:
    """The figures in the units of `Hardware` and `Drive`."""
    return {
        key: figure.value if key == "compiler" else parse_figure(key, figure.value)
        for key, figure in entry.figures.items()
    }
