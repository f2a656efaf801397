"""A table as the input of `table` or `recommend`: its runs, held against other limits."""

import os
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, cast

from bp79.commands.load.command import load, source_name
from bp79.commands.load.documents import shared_settings, stamp
from bp79.commands.table.result import Table
from bp79.readers.messages import printable
from bp79.readers.saved import is_saved
from bp79.settings.checks import flag
from bp79.settings.repeat import solve_command
from bp79.settings.request import Request, Settings, Source
from cost_model.comparing.advice import judged
from cost_model.errors import InputError
from cost_model.host.control import Control
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import MODEL_VERSION, Run
from emulator.catalogue import DEFAULT, catalogue, drive, hardware
from emulator.hardware import Hardware

FREE = {"disk_space", "max_time", "time_limit", "input_format", "encoding", "per_record"}
"""The settings, beside the machine's memory, that leave a finished run's figures as they are."""


@dataclass(frozen=True)
class Saved:
    """A table whose runs are made, and its name for messages."""

    table: Table
    name: str

    def under(self, settings: Settings) -> Table:
        """The table with these limits. Those that are not given stay as they were saved."""
        table, saved = self.table, shared_settings(self.table)
        given = cast(Settings, {key: value for key, value in settings.items() if value is not None})
        before, now = Request(saved), Request(saved | given)
        if changed := _changed(before, now, given, table.runs[0].il):
            raise self.refusal(*changed)
        conditions = now.conditions
        limits = {
            "machine": table.settings["machine"] | {"memory": conditions.hardware.memory},
            "disk_space": conditions.disk_space,
            "max_time": conditions.max_time,
        }
        runs = [judged(run, conditions) for run in table]
        again = replace(table, settings=table.settings | limits, runs=runs)
        stamp(again, table._versions)
        return again

    def refusal(self, *keys: str) -> InputError:
        source = self.table.problem.get("source")
        named = f" ({printable(str(source))})" if source not in (None, "-") else ""
        return InputError(
            f"{self.name}: {' and '.join(map(flag, keys))} would need new runs, so give the "
            f"problem itself{named}; a saved table can only be asked again with --memory, "
            "--disk-space, --max-time and --minimize"
        )


def saved_table(source: Source | Table, control: Control) -> Saved | None:
    """None if the source is a problem."""
    if isinstance(source, Table):
        return Saved(source, f"the table for {printable(source.problem['name'])}")
    if not isinstance(source, str | os.PathLike):
        return None
    path, name = os.fsdecode(source), source_name(source)
    doing = f"reading {'standard input' if path == '-' else name}"
    if not control.supervise(partial(is_saved, path), doing):
        return None
    result = control.supervise(partial(load, path), doing)
    if not isinstance(result, Table):
        raise InputError(
            f"{name}: this is a saved {type(result).__name__.lower()}, not a table: "
            "give the problem itself, or what bp79 table --format json prints"
        )
    return Saved(result, name)


def repeating(table: Table, run: Run) -> str:
    """The command that repeats one of a table's runs."""
    saved = shared_settings(table)
    conditions = Request(saved).conditions
    typed: dict[str, Any] = {**saved, **_names(conditions.hardware, run)}
    if conditions.load_seed == Conditions.load_seed:
        typed["load_seed"] = None
    source = str(table.problem.get("source") or "PROBLEM")
    return solve_command(source, run, conditions, cast(Settings, typed))


def _changed(before: Request, now: Request, given: Settings, il: int) -> list[str]:
    """The settings given that the table was not made with."""
    old, new = before.record(), now.record()
    same = FREE | {"machine"} | ({"il"} if new["il"] == il else set())
    keys = [key for key in new if key not in same and new[key] != old[key]]
    ours, theirs = before.conditions.hardware, now.conditions.hardware
    if replace(theirs, name=ours.name, memory=ours.memory) != ours:
        keys += [key for key in ("machine", "disk", "compiler") if key in given]
    return keys


def _names(machine: Hardware, run: Run) -> dict[str, str | None]:
    """The machine by its names in the catalogue, if it has any. A table keeps only its figures."""
    if machine.name not in catalogue().machines or machine.disk.name not in catalogue().disks:
        return {}
    usual, disk = hardware(machine.name), drive(machine.disk.name)
    named = replace(usual, memory=machine.memory, disk=disk, compiler=machine.compiler)
    if named != machine and run.model_version == MODEL_VERSION:  # an older catalogue may differ
        return {}
    return {
        "machine": None if machine.name == DEFAULT else machine.name,
        "disk": None if disk == usual.disk else disk.name,
        "compiler": None if machine.compiler == usual.compiler else machine.compiler,
    }
