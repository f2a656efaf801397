"""A machine to and from its description. The format is in docs/machine-files.md."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from decimal import Decimal
from pathlib import PurePath
from typing import Any, get_args

from bp79.readers.messages import line_at, printable, quote, shorten
from bp79.readers.source import load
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


def read_machine(path: str) -> Hardware:
    source = printable(path)
    data = load(path, source)
    if len(data) > LONGEST_FILE:
        raise InputError(f"{source}: this is too long to be a machine file")
    text = tidied(decode(data, source, advice="save it as UTF-8"))
    return machine_from({"name": PurePath(source).stem} | parsed(text, source), source, text)


def machine_from(document: Mapping[str, Any], source: str, text: str = "") -> Hardware:
    """The machine that a parsed file describes. Every fault goes into the one message."""
    version = document.get("format_version", FORMAT_VERSION)
    if str(version) != str(FORMAT_VERSION):
        cause = f"this bp79 reads version {FORMAT_VERSION}, not {quote(version)}"
        raise InputError(f"{source}{_line(text, 'format_version')}: format_version: {cause}")
    reader = _Reader()
    figures = reader.machine(document)
    if reader.faults:
        lines = [f"{source}{_line(text, key)}: {shorten(key)}: {why}" for key, why in reader.faults]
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


class _Reader:
    """A figure that is at fault is kept as None, so that it is not also reported as missing."""

    def __init__(self) -> None:
        self.faults: list[tuple[str, str]] = []

    def machine(self, table: Mapping[str, Any]) -> dict[str, Any]:
        figures = {"name": "custom", "io_instructions": hardware().io_instructions}
        base = self._base(table, "", catalogue().machines, "a machine")
        if base:
            figures = asdict(hardware(base))
        figures |= self._given(table, "", MACHINE_KEYS, ["format_version", "disk", "compiler"])
        if "compiler" in table:
            figures["compiler"] = self._one_of(
                table, "", "compiler", get_args(Compiler), "a compiler"
            )

        disk = table.get("disk")
        if isinstance(disk, str | int):
            disk = {"base": disk}
        if isinstance(disk, Mapping):
            base_unknown = "base" in table and not base
            figures["disk"] = self._disk(disk, figures.get("disk", {}), base_unknown)  # type: ignore[arg-type]
        elif disk is not None:
            self.faults.append(("disk", "give a disk's name, or one [disk] table"))
            figures["disk"] = None
        if "base" not in table:
            self._require(figures, "", [*MACHINE_KEYS, "disk"])
        return figures

    def _disk(
        self, table: Mapping[str, Any], inherited: dict[str, Any], base_unknown: bool
    ) -> dict[str, Any]:
        if "base" in table:
            base = self._base(table, "disk.", catalogue().disks, "a disk")
            inherited, base_unknown = asdict(drive(base)) if base else {}, not base
        given = self._given(table, "disk.", DISK_KEYS, [])
        figures: dict[str, Any] = {
            "name": f"changed {inherited['name']}" if inherited else "custom"
        }
        figures = inherited | (figures if given or not inherited else {}) | given

        ckd, sectors = (
            any(key in given for key in kind) for kind in (COUNT_KEY_DATA, FIXED_SECTOR)
        )
        if ckd and sectors:
            self.faults.append(("disk", "a disk has track_length and gap, or sectors, not both"))
            return figures
        fixed = sectors or (not ckd and bool(inherited.get("sector_size")))
        if inherited and fixed != bool(inherited["sector_size"]):
            for key in {*COUNT_KEY_DATA, *FIXED_SECTOR} - set(given):
                del figures[key]
        if not inherited or given.keys() & TRACK_SIZE:
            figures |= PLAIN_TRACK | given
        optional = COUNT_KEY_DATA if fixed else ("tolerance", *FIXED_SECTOR)
        if not base_unknown:
            self._require(figures, "disk.", [key for key in DISK_KEYS if key not in optional])

        if given.get("average_seek") is not None and inherited.get("average_seek"):
            for key in {"min_seek", "max_seek"} - set(given):
                figures[key] = inherited[key] * given["average_seek"] // inherited["average_seek"]
        self._check_disk(figures, given)
        return figures

    def _check_disk(self, figures: dict[str, Any], given: dict[str, Any]) -> None:
        seeks = [figures[key] for key in SEEKS if figures.get(key) is not None]
        if len(seeks) == 3 and seeks != sorted(seeks):
            now = ", ".join(f"{seek / 1e6:g}" for seek in seeks)
            cause = f"min_seek, average_seek and max_seek must not fall, but they are {now} ms"
            self.faults.append(("disk." + next(key for key in SEEKS if key in given), cause))
        if figures.get("track_length") and (figures.get("gap") or 0) >= figures["track_length"]:
            key = "gap" if "gap" in given else "track_length"
            self.faults.append((f"disk.{key}", "the gap must be shorter than the track"))

    def _base(
        self, table: Mapping[str, Any], prefix: str, names: Iterable[str], noun: str
    ) -> str | None:
        return self._one_of(table, prefix, "base", names, f"{noun} of the catalogue")

    def _one_of(
        self, table: Mapping[str, Any], prefix: str, key: str, names: Iterable[str], noun: str
    ) -> str | None:
        try:
            return known(plain(str(table[key])), names, noun) if key in table else None
        except InputError as error:
            self.faults.append((prefix + key, str(error)))
            return None

    def _given(
        self, table: Mapping[str, Any], prefix: str, keys: Iterable[str], others: list[str]
    ) -> dict[str, Any]:
        given: dict[str, Any] = {}
        allowed = [*keys, *others, "base", "name"]
        for key, value in table.items():
            if key == "name":
                given[key] = shorten(" ".join(str(value).split()), 60)
            elif key in keys:
                try:
                    given[key] = parse_figure(key, plain(str(value)))
                except ValueError as error:
                    given[key] = None
                    self.faults.append((prefix + key, shorten(str(error), 160)))
            elif key in DISK_KEYS:
                self.faults.append((key, "this belongs under [disk]"))
            elif prefix and key in (*MACHINE_KEYS, "format_version", "compiler"):
                self.faults.append((prefix + key, "this belongs above [disk]"))
            elif key not in allowed:
                self.faults.append(
                    (f"{prefix}{key}", f"there is no such key; {hint(key, allowed)}")
                )
        return given

    def _require(self, figures: dict[str, Any], prefix: str, keys: list[str]) -> None:
        cause = "this is missing; give it, or a base to take it from"
        self.faults += [(prefix + key, cause) for key in keys if key not in figures]


def _line(text: str, key: str) -> str:
    """Where a key stands, for a message. tomllib keeps no positions."""
    start, patterns = 0, [re.escape(key)]
    if key.startswith("disk."):
        if section := re.search(r"^\s*\[\s*disk\s*]", text, re.MULTILINE):
            start, patterns = section.start(), [re.escape(key.removeprefix("disk."))]
        else:
            patterns.append("disk")
    for word in patterns:
        if found := re.compile(rf'^[ \t\["]*{word}[ \t"]*[=\]]', re.MULTILINE).search(text, start):
            return f", line {line_at(text, found.start())}"
    return ""
