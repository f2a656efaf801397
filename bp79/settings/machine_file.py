"""A machine to and from its description. The format is in docs/machine-files.md."""

import re
from collections.abc import Mapping
from dataclasses import asdict
from decimal import Decimal
from pathlib import PurePath
from typing import Any, get_args

from bp79.readers.messages import line_at, quote, shorten
from bp79.readers.source import load, source_name
from bp79.readers.text import decode, plain
from bp79.settings.checks import hint, known
from bp79.settings.lenient_toml import parsed, tidied
from cost_model.errors import InputError
from emulator.catalogue import DISK_KEYS, MACHINE_KEYS, catalogue, drive, hardware, parse_figure
from emulator.hardware import Compiler, Drive, Hardware

FORMAT_VERSION = 1
LONGEST_FILE = 100_000

COUNT_KEY_DATA = ("track_length", "gap", "tolerance")
FIXED_SECTOR = ("sector_size", "sectors_per_track")
TRACK_SIZE = ("track_length", *FIXED_SECTOR)
SEEKS = ("min_seek", "average_seek", "max_seek")
PLAIN_TRACK = {"tracks_per_turn": 1, "lead": 0}
"""What a file that describes its own track means by leaving these out, whatever its base."""
MISSING = "this is missing; give it, or a base to take it from"
TOP_KEYS = (*MACHINE_KEYS, "format_version", "compiler")

Figures = dict[str, Any]
Faults = list[tuple[str, str]]
"""Each key that is at fault, and why."""


def read_machine(path: str) -> Hardware:
    source, data = source_name(path), load(path)
    if len(data) > LONGEST_FILE:
        raise InputError(f"{source}: this is too long to be a machine file")
    text = tidied(decode(data, source, advice="save it as UTF-8"), source)
    return machine_from({"name": PurePath(source).stem} | parsed(text, source), source, text)


def machine_from(document: Mapping[str, Any], source: str, text: str = "") -> Hardware:
    """The machine that a parsed file describes. Every fault goes into the one message."""
    faults: Faults = []
    version = document.get("format_version", FORMAT_VERSION)
    if str(version) == str(FORMAT_VERSION):
        figures = _machine(document, faults)
    else:
        cause = f"this bp79 reads version {FORMAT_VERSION}, not {quote(version)}"
        faults.append(("format_version", cause))
    if faults:
        lines = [f"{source}{_line(text, key)}: {shorten(key)}: {why}" for key, why in faults]
        raise InputError("\n".join(lines))
    return Hardware(disk=Drive(**figures.pop("disk")), **figures)


def described(machine: Hardware) -> dict[str, Any]:
    """The machine as a machine file would hold it, exactly."""
    disk = asdict(machine.disk)
    for key in COUNT_KEY_DATA if machine.disk.sector_size else FIXED_SECTOR:
        del disk[key]
    for key in (*SEEKS, "rotation", "lead"):
        disk[key] = f"{Decimal(disk[key]) / 10**6:f} ms"
    disk["transfer_rate"] = f"{disk['transfer_rate']} B/s"
    if "tolerance" in disk:
        disk["tolerance"] = str(disk["tolerance"])
    figures = {"speed": f"{machine.speed!r} MIPS", "disk": disk}
    return {"format_version": FORMAT_VERSION} | asdict(machine) | figures


def _machine(document: Mapping[str, Any], faults: Faults) -> Figures:
    own = {key: value for key, value in document.items() if key not in ("format_version", "disk")}
    given, disk = _stated(own, "", faults), document.get("disk")
    base = given.pop("base", {})
    figures = (base or {"name": "custom", "io_instructions": hardware().io_instructions}) | given
    if isinstance(disk, str | int | Mapping):
        table = disk if isinstance(disk, Mapping) else {"base": disk}
        figures["disk"] = _disk(_stated(table, "disk.", faults), base and base["disk"], faults)
    elif disk is not None:
        faults.append(("disk", "give a disk's name, or one [disk] table"))
        figures["disk"] = None
    if base is not None:
        faults += [(key, MISSING) for key in (*MACHINE_KEYS, "disk") if key not in figures]
    return figures


def _disk(given: Figures, inherited: Figures | None, faults: Faults) -> Figures:
    base = given.pop("base", inherited)
    figures = dict(base or {"name": "custom"})
    ckd, sectors = given.keys() & COUNT_KEY_DATA, given.keys() & FIXED_SECTOR
    if ckd and sectors:
        faults.append(("disk", "a disk has track_length and gap, or sectors, not both"))
        return figures
    fixed = bool(sectors or (figures.get("sector_size") and not ckd))
    if base and given:
        figures["name"] = f"changed {base['name']}"
        if fixed != bool(base["sector_size"]):
            figures = {k: v for k, v in figures.items() if k not in COUNT_KEY_DATA + FIXED_SECTOR}
        if given.get("average_seek") is not None and base["average_seek"]:
            figures |= {k: base[k] * given["average_seek"] // base["average_seek"] for k in SEEKS}
    if not base or given.keys() & TRACK_SIZE:
        figures |= PLAIN_TRACK
    figures |= given

    if base is not None:
        known_or_optional = {*figures, "tolerance", *(COUNT_KEY_DATA if fixed else FIXED_SECTOR)}
        faults += [(f"disk.{key}", MISSING) for key in DISK_KEYS if key not in known_or_optional]
    seeks = [figures[key] for key in SEEKS if figures.get(key) is not None]
    if len(seeks) == 3 and seeks != sorted(seeks):
        now = ", ".join(f"{seek / 1e6:g}" for seek in seeks)
        cause = f"min_seek, average_seek and max_seek must not fall, but they are {now} ms"
        faults.append(("disk." + next(key for key in SEEKS if key in given), cause))
    if figures.get("track_length") and (figures.get("gap") or 0) >= figures["track_length"]:
        key = "gap" if "gap" in given else "track_length"
        faults.append((f"disk.{key}", "the gap must be shorter than the track"))
    return figures


def _stated(table: Mapping[str, Any], prefix: str, faults: Faults) -> Figures:
    """A figure or a base that is at fault is kept as None, so that it leaves nothing missing."""
    figures: Figures = dict.fromkeys(table)
    for key, value in table.items():
        try:
            figures[key] = _figure(key, str(value), on_disk=bool(prefix))
        except ValueError as error:
            faults.append((f"{prefix}{key}", shorten(str(error), 300)))
    return figures


def _figure(key: str, text: str, on_disk: bool) -> Any:
    own, others = (DISK_KEYS, TOP_KEYS) if on_disk else ((*TOP_KEYS, "disk"), DISK_KEYS)
    if key == "name":
        return shorten(" ".join(text.split()), 60)
    if key == "base" and on_disk:
        return asdict(drive(known(plain(text), catalogue().disks, "a disk of the catalogue")))
    if key == "base":
        name = known(plain(text), catalogue().machines, "a machine of the catalogue")
        return asdict(hardware(name))
    if key in others:
        raise ValueError(f"this belongs {'above' if on_disk else 'under'} [disk]")
    if key not in own:
        raise ValueError(f"there is no such key; {hint(key, [*own, 'base', 'name'])}")
    if key == "compiler":
        return known(plain(text), get_args(Compiler), "a compiler")
    return parse_figure(key, plain(text))


def _line(text: str, key: str) -> str:
    """Where a key stands, found a part at a time, since tomllib keeps no positions."""
    start, place = 0, ""
    for part in map(re.escape, key.split(".")):
        if found := re.compile(rf'(?m)^[ \t\["]*(disk\.)?{part}[ \t"]*[=\].]').search(text, start):
            start, place = found.start(), f", line {line_at(text, found.start())}"
    return place
