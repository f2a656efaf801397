"""The settings that every command shares: checked, and turned into what the runs need."""

import math
import os
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager
from dataclasses import asdict, fields, replace
from decimal import Decimal
from numbers import Real
from typing import Any, Literal, TypedDict, TypeVar, get_args

from algorithm.options import Options, Pricing, RRule, TRule
from algorithm.storage.code import CODES
from bp79.machine_file import (
    COUNT_KEY_DATA,
    FIXED_SECTOR,
    FORMAT_VERSION,
    machine_from,
    read_machine,
)
from bp79.names import hint, known
from bp79.readers import read
from bp79.readers.messages import printable, quote
from cost_model.builtin import BUILT_IN
from cost_model.control import Control, Progress, controlled
from cost_model.errors import InputError
from cost_model.problem import Problem, digest
from cost_model.setup import MAX_COLUMNS, Setup
from cost_model.workers import default_jobs
from emulator import units
from emulator.catalogue import DEFAULT, catalogue, drive, hardware, parse_figure
from emulator.hardware import Hardware

T = TypeVar("T")
Path = str | os.PathLike[str]
Source = Problem | Path
"""A problem, a file, "-" for standard input, or a built-in name."""
MachineSource = Path | Mapping[str, Any]
"""A name from the catalogue, a machine file, or what such a file holds."""


class Settings(TypedDict, total=False):
    """The keywords that the commands share. docs/reference.md describes each."""

    machine: MachineSource | None
    disk: str | int | None
    memory: int | str | None
    disk_space: int | str | None
    il: int | Literal["auto"] | None
    max_time: float | str | None
    max_columns: int
    algorithm: Literal["I", "II"]
    pricing: Pricing
    s2: bool
    s3: bool
    csc: bool
    h_rule: bool
    csrt: bool
    drive_artificials: bool
    skip_artificial_costs: bool
    t_rule: TRule
    r_rule: RRule
    block: int
    bound: Literal["lagrangian"] | None
    per_record: bool
    input_format: str | None
    encoding: str | None
    time_limit: float | str | None
    jobs: int | None
    progress: Progress | None


NAMED_OPTIONS = {
    "algorithm": ("I", "II"),
    "pricing": get_args(Pricing),
    "t_rule": get_args(TRule),
    "r_rule": get_args(RRule),
    "bound": ("lagrangian",),
}


class Request:
    """One call's settings. None, wherever it is given, means the default."""

    def __init__(self, settings: Settings) -> None:
        for key in settings.keys() - Settings.__annotations__.keys():
            raise InputError(
                f"{quote(key)} is not a setting; {hint(key, Settings.__annotations__)}"
            )
        self._given: dict[str, Any] = {k: v for k, v in settings.items() if v is not None}
        self.time_limit = self._get("time_limit", _seconds)
        self.jobs = self._get("jobs", lambda value: whole(value, 1, 1024)) or default_jobs()
        self.setup = Setup(
            hardware=self._hardware(),
            disk_space=self._get("disk_space", _size),
            il=self._get("il", _il),
            options=self._options(),
            max_time=self._get("max_time", _seconds),
            max_columns=self._get("max_columns", lambda value: whole(value, 1)) or MAX_COLUMNS,
            per_record=bool(self._get("per_record", _switch)),
        )

    def control(self) -> AbstractContextManager[Control]:
        return controlled(self.time_limit, self.jobs, self._given.get("progress"))

    def problem(self, source: Source) -> Problem:
        if isinstance(source, Problem):
            return source
        if not isinstance(source, str | os.PathLike):
            raise InputError(f"{quote(source)} is not a problem, a file or a built-in name")
        if source in BUILT_IN and not os.path.isfile(source):
            return BUILT_IN[str(source)]()
        if (
            isinstance(source, str)
            and source.replace("-", "").isalpha()
            and not os.path.exists(source)
        ):
            cause = f"there is no such file or built-in problem; {hint(source, BUILT_IN)}"
            raise InputError(f"{printable(source)}: {cause}")
        given = self._given.get
        return read(source, input_format=given("input_format"), encoding=given("encoding"))

    def record(self, **more: object) -> dict[str, Any]:
        """The keywords that repeat this call, with the machine spelt out."""
        setup, given = self.setup, self._given.get
        return {
            "machine": described(setup.hardware),
            "disk_space": setup.disk_space,
            "il": setup.il or "auto",
            "max_time": setup.max_time,
            "max_columns": setup.max_columns,
            **asdict(setup.options),
            "per_record": setup.per_record,
            "input_format": given("input_format"),
            "encoding": given("encoding"),
            "time_limit": self.time_limit,
            **more,
        }

    def _hardware(self) -> Hardware:
        machine = hardware_from(self._given.get("machine", DEFAULT))
        if disk := self._get("disk", lambda name: known(name, catalogue().disks, "a disk")):
            machine = replace(machine, disk=drive(disk))
        memory = self._get("memory", _size)
        return machine if memory is None else replace(machine, memory=memory)

    def _options(self) -> Options:
        chosen: dict[str, Any] = {}
        for name in (field.name for field in fields(Options) if field.name in self._given):
            if name in NAMED_OPTIONS:
                chosen[name] = checked(name, known, self._given[name], NAMED_OPTIONS[name], "known")
            else:
                chosen[name] = self._get(name, _block if name == "block" else _switch)
        if chosen.get("bound") and chosen.get("algorithm") == "II":
            raise InputError("--bound works with Algorithm I only")
        return Options(**chosen)

    def _get(self, key: str, parse: Callable[[Any], T]) -> T | None:
        return checked(key, parse, self._given[key]) if key in self._given else None


def checked(key: str, parse: Callable[..., T], *arguments: object) -> T:
    try:
        return parse(*arguments)
    except ValueError as error:
        raise InputError(f"{flag(key)}: {printable(str(error))}") from None


def one_of(key: str, value: object, choices: Any, noun: str) -> Any:
    """The member of a Literal type that the value names."""
    return checked(key, known, value, get_args(choices), noun)


def several(given: Any) -> list[Any]:
    """One thing or many, as a list."""
    if given is None:
        return []
    many = isinstance(given, Iterable) and not isinstance(given, str | Mapping)
    return list(given) if many else [given]


def flag(key: str) -> str:
    return "--" + key.replace("_", "-")


def code_from(text: object) -> str:
    """A code's name. Some copies of the memo print H for the full tableau's F."""
    name = str(text).strip().upper().replace("H", "F")
    if name not in CODES:
        raise InputError(f"{quote(text)} is not one of the 24 codes: {' '.join(CODES)}")
    return name


def hardware_from(source: MachineSource) -> Hardware:
    if isinstance(source, Mapping):
        return machine_from(source, "machine")
    text, names = str(source), catalogue().machines
    if text not in names and (text.lower().endswith(".toml") or os.path.exists(text)):
        return read_machine(text)
    return hardware(checked("machine", known, text, names, "a machine of the catalogue or a file"))


def described(machine: Hardware) -> dict[str, Any]:
    """The machine as a machine file would hold it, exactly."""
    disk = asdict(machine.disk)
    for key in COUNT_KEY_DATA if machine.disk.sector_size else FIXED_SECTOR:
        del disk[key]
    for key in disk.keys() & {"min_seek", "average_seek", "max_seek", "rotation"}:
        disk[key] = f"{Decimal(disk[key]) / 10**6:f} ms"
    disk["transfer_rate"] = f"{disk['transfer_rate']} B/s"
    if "tolerance" in disk:
        disk["tolerance"] = str(disk["tolerance"])
    figures = {"speed": f"{machine.speed!r} MIPS", "disk": disk}
    return {"format_version": FORMAT_VERSION} | asdict(machine) | figures


def about(problem: Problem, source: Source) -> dict[str, Any]:
    return {
        "name": problem.name,
        "source": None if isinstance(source, Problem) else os.fsdecode(source),
        "rows": problem.rows,
        "columns": problem.columns,
        "digest": digest(problem),
    }


def whole(value: object, least: int, greatest: int = 10**12) -> int:
    text = str(value).strip()
    if not (
        text.isascii() and text.isdigit() and len(text) < 20 and least <= int(text) <= greatest
    ):
        raise ValueError(f"{quote(value)} is not a whole number from {least:,} to {greatest:,}")
    return int(text)


def _block(value: object) -> int:
    return whole(value, 1, 100_000)


def _size(value: object) -> int:
    return int(parse_figure("memory", value))


def _seconds(value: object) -> float:
    number = isinstance(value, Real) and not isinstance(value, bool)
    seconds = float(value) if number else units.parse_duration(str(value))  # type: ignore[arg-type]
    if not 0 < seconds < math.inf:
        raise ValueError(f"{quote(value)} is not a time above 0")
    return seconds


def _il(value: object) -> int | None:
    name = known(value, ("2", "4", "8", "auto"), "a word length")
    return None if name == "auto" else int(name)


def _switch(value: object) -> bool:
    if value not in (True, False):
        raise ValueError(f"{quote(value)} is not True or False")
    return bool(value)
