"""The settings that every command shares: checked, and turned into what the runs need."""

import ctypes
import math
import os
import time
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from dataclasses import asdict, fields, replace
from functools import partial
from multiprocessing.sharedctypes import RawValue
from typing import Any, Literal, TypedDict, TypeVar, get_args

from algorithm.switches import Pricing, RRule, Switches, TRule
from bp79.readers import read
from bp79.readers.messages import printable, quote
from bp79.settings import checks
from bp79.settings.checks import checked, whole
from bp79.settings.machine_file import (
    described,
    machine_from,
    read_machine,
)
from bp79.settings.names import hint, known
from cost_model.errors import InputError
from cost_model.host.control import Control, Progress
from cost_model.host.processes import usable_jobs
from cost_model.host.signals import hearing_ctrl_c
from cost_model.measuring.conditions import MAX_COLUMNS, Conditions
from cost_model.problems.builtin import BUILT_IN
from cost_model.problems.problem import Problem, digest
from emulator.catalogue import DEFAULT, catalogue, drive, hardware
from emulator.hardware import Compiler, Hardware

T = TypeVar("T")
Path = str | os.PathLike[str]
Source = Problem | Path
"""A problem, a file, "-" for standard input, or a built-in name."""
MachineSource = Path | Mapping[str, Any]
"""A name from the catalogue, a machine file, or what such a file holds."""


class Settings(TypedDict, total=False):
    """The keywords that the commands share. docs/reference.md describes each."""

    machine: MachineSource | None
    compiler: Compiler | None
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
    disk_load: float | str | None
    load_seed: int | None
    per_record: bool
    input_format: str | None
    encoding: str | None
    name_heading: str | None
    cost_heading: str | None
    rows_heading: str | None
    time_limit: float | str | None
    jobs: int | None
    progress: Progress | None


READING = ("input_format", "encoding", "name_heading", "cost_heading", "rows_heading")
"""The settings that say how a problem file is read."""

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
        self.time_limit = self._get("time_limit", checks.seconds)
        self.jobs = usable_jobs(self._get("jobs", lambda value: whole(value, 1, 1024)))
        self.start_clock()
        self.conditions = Conditions(
            hardware=self._hardware(),
            disk_space=self._get("disk_space", checks.size),
            il=self._get("il", checks.word_length),
            switches=self._switches(),
            max_time=self._get("max_time", checks.seconds),
            max_columns=self._get("max_columns", lambda value: whole(value, 1)) or MAX_COLUMNS,
            disk_load=self._get("disk_load", checks.load) or 0,
            load_seed=checked(
                "load_seed", whole, self._given.get("load_seed", Conditions.load_seed), 0
            ),
            per_record=bool(self._get("per_record", checks.switch)),
        )

    def start_clock(self) -> None:
        """The time limit runs from now. A sweep starts it again for each file that it reads."""
        self._control = Control(
            deadline=time.monotonic() + (self.time_limit or math.inf),
            interrupted=RawValue(ctypes.c_bool),  # in shared memory, for the workers to see
            jobs=self.jobs,
            progress=self._given.get("progress"),
        )

    def control(self) -> AbstractContextManager[Control]:
        return hearing_ctrl_c(self._control)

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
        how = {key: self._given[key] for key in READING if key in self._given}
        return self._read(partial(read, **how), source)

    def record(self, **more: object) -> dict[str, Any]:
        """The keywords that repeat this call, with the machine spelt out."""
        conditions, given = self.conditions, self._given.get
        return {
            "machine": described(conditions.hardware),
            "disk_space": conditions.disk_space,
            "il": conditions.il or "auto",
            "max_time": conditions.max_time,
            "max_columns": conditions.max_columns,
            **asdict(conditions.switches),
            "disk_load": conditions.disk_load,
            "load_seed": conditions.load_seed,
            "per_record": conditions.per_record,
            **{key: given(key) for key in READING},
            "time_limit": self.time_limit,
            **more,
        }

    def _read(self, reader: Callable[[str], T], path: Path) -> T:
        name = os.fsdecode(path)
        shown = "standard input" if name == "-" else printable(name)
        return self._control.supervise(partial(reader, name), f"reading {shown}")

    def _machine(self, source: MachineSource) -> Hardware:
        if isinstance(source, Mapping):
            return machine_from(source, "machine")
        text, names = str(source), catalogue().machines
        if text not in names and (text.lower().endswith(".toml") or os.path.exists(text)):
            return self._read(read_machine, text)
        noun = "a machine of the catalogue or a file"
        return hardware(checked("machine", known, text, names, noun))

    def _hardware(self) -> Hardware:
        machine = self._machine(self._given.get("machine", DEFAULT))
        if disk := self._get("disk", lambda name: known(name, catalogue().disks, "a disk")):
            machine = replace(machine, disk=drive(disk))
        if "compiler" in self._given:
            compiler = checks.one_of("compiler", self._given["compiler"], Compiler, "a compiler")
            machine = replace(machine, compiler=compiler)
        memory = self._get("memory", checks.size)
        return machine if memory is None else replace(machine, memory=memory)

    def _switches(self) -> Switches:
        chosen: dict[str, Any] = {}
        for name in (field.name for field in fields(Switches) if field.name in self._given):
            if name in NAMED_OPTIONS:
                chosen[name] = checked(name, known, self._given[name], NAMED_OPTIONS[name], "known")
            else:
                chosen[name] = self._get(name, checks.block if name == "block" else checks.switch)
        if chosen.get("bound") and chosen.get("algorithm") == "II":
            raise InputError("--bound works with Algorithm I only")
        return Switches(**chosen)

    def _get(self, key: str, parse: Callable[[Any], T]) -> T | None:
        return checked(key, parse, self._given[key]) if key in self._given else None


def about(problem: Problem, source: Source) -> dict[str, Any]:
    return {
        "name": problem.name,
        "source": None if isinstance(source, Problem) else os.fsdecode(source),
        "rows": problem.rows,
        "columns": problem.columns,
        "digest": digest(problem),
        "read_as": problem._read_as,
    }
