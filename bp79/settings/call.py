"""One call of a command: its settings checked, its clock running, and its files read."""

import ctypes
import math
import os
import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from contextvars import ContextVar
from dataclasses import fields, replace
from functools import partial
from multiprocessing.sharedctypes import RawValue
from typing import Any, Self, TypeVar

from algorithm.switches import Switches
from bp79.readers import read
from bp79.readers.messages import printable, quote
from bp79.readers.source import source_name
from bp79.settings.checks import checked, flag, hint, known
from bp79.settings.machine_file import described, machine_from, read_machine
from bp79.settings.shared import DEFAULTS, READING, SETTINGS, MachineSource, Path, Settings
from cost_model.errors import InputError
from cost_model.host.control import Control
from cost_model.host.processes import usable_jobs
from cost_model.host.signals import hearing_ctrl_c
from cost_model.measuring.conditions import Conditions
from cost_model.problems.builtin import BUILT_IN
from cost_model.problems.problem import Problem, digest
from emulator.catalogue import DEFAULT, catalogue, drive, hardware
from emulator.hardware import Hardware

T = TypeVar("T")
Source = Problem | Path
"""A problem, a file, "-" for standard input, or a built-in name."""

IN_THE_MACHINE = ("compiler", "disk", "memory")
NOTICES = ContextVar[dict[str, str]]("notices")
"""How each file was read, by its name. The command line tells of it, whatever else is printed."""


class Call(ExitStack):
    """Within `with`, Ctrl-C asks its runs to stop with what they have."""

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self.values: dict[str, Any] = dict(DEFAULTS)
        """Every setting, checked."""
        for key, value in settings.items():
            if key not in SETTINGS:
                raise InputError(f"{quote(key)} is not a setting; {hint(key, SETTINGS)}")
            if value is not None:
                self.values[key] = checked(key, SETTINGS[key].check, value)
        self.time_limit: float | None = self.values["time_limit"]
        self.start_clock()
        switches = self._filled(Switches)
        if switches.bound and switches.algorithm == "II":
            raise InputError("--bound works with Algorithm I only")
        self.conditions = self._filled(Conditions, hardware=self._hardware(), switches=switches)

    def start_clock(self) -> None:
        """The time limit runs from now. A sweep starts it again for each file that it reads."""
        self.control = Control(
            deadline=time.monotonic() + (self.time_limit or math.inf),
            interrupted=RawValue(ctypes.c_bool),  # in shared memory, for the workers to see
            jobs=usable_jobs(self.values["jobs"]),
            progress=self.values["progress"],
        )

    def __enter__(self) -> Self:
        self.enter_context(hearing_ctrl_c(self.control))
        return self

    def problem(self, source: Source) -> Problem:
        if not isinstance(source, Problem | str | os.PathLike):
            raise InputError(f"{quote(source)} is not a problem, a file or a built-in name")
        if not isinstance(source, Problem) and (source not in BUILT_IN or os.path.isfile(source)):
            return self._problem_file(source)
        problem = source if isinstance(source, Problem) else BUILT_IN[str(source)]()
        for key in "rows_separator", "ignore", "decimals":
            if self.values[key] is not None:
                raise InputError(f"{flag(key)} is for a file, and {quote(problem.name)} is not one")
        return problem

    def record(self, **more: object) -> dict[str, Any]:
        """The keywords that repeat this call, with the machine spelt out."""
        left_out = (*IN_THE_MACHINE, "jobs", "progress")
        kept = {key: value for key, value in self.values.items() if key not in left_out}
        machine = described(self.conditions.hardware)
        return kept | {"machine": machine, "il": kept["il"] or "auto"} | more

    def _problem_file(self, path: Path) -> Problem:
        if isinstance(path, str) and path.replace("-", "").isalpha() and not os.path.exists(path):
            cause = f"there is no such file or built-in problem; {hint(path, BUILT_IN)}"
            raise InputError(f"{printable(path)}: {cause}")
        problem = self._read(partial(read, **{key: self.values[key] for key in READING}), path)
        if problem._read_as:
            NOTICES.get({})[source_name(path)] = problem._read_as
        return problem

    def _read(self, reader: Callable[[str], T], path: Path) -> T:
        shown = "standard input" if path == "-" else source_name(path)
        return self.control.supervise(partial(reader, os.fsdecode(path)), f"reading {shown}")

    def _filled(self, kind: Any, **more: object) -> Any:
        """A dataclass, with the settings that its fields are named after."""
        return kind(
            **{f.name: self.values[f.name] for f in fields(kind) if f.name in SETTINGS}, **more
        )

    def _machine(self, source: MachineSource | None) -> Hardware:
        if isinstance(source, Mapping):
            return machine_from(source, "machine")
        text, names = DEFAULT if source is None else str(source), catalogue().machines
        if text not in names and (text.lower().endswith(".toml") or os.path.exists(text)):
            return self._read(read_machine, text)
        noun = "a machine of the catalogue or a file"
        return hardware(checked("machine", known, text, names, noun))

    def _hardware(self) -> Hardware:
        changes = {key: self.values[key] for key in IN_THE_MACHINE if self.values[key]}
        if "disk" in changes:
            changes["disk"] = drive(changes["disk"])
        return replace(self._machine(self.values["machine"]), **changes)


def about(problem: Problem, source: Source) -> dict[str, Any]:
    return {
        "name": problem.name,
        "source": None if isinstance(source, Problem) else os.fsdecode(source),
        "rows": problem.rows,
        "columns": problem.columns,
        "digest": digest(problem),
        "read_as": problem._read_as,
    }
