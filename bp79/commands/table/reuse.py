"""A table as the input of `table` or `recommend`: its runs, held against other limits."""

from dataclasses import dataclass, replace
from typing import cast

from algorithm.storage.code import CODES
from bp79.commands.load import damaged, result_from
from bp79.commands.table.result import Table
from bp79.declaring import A_PROBLEM
from bp79.presenting.result import shared_settings
from bp79.readers.files import SavedResult
from bp79.readers.messages import printable
from bp79.settings.call import NOTICES, Call, Source
from bp79.settings.checks import flag
from bp79.settings.shared import Settings
from cost_model.comparing.fit import judged
from cost_model.errors import InputError
from cost_model.problems.problem import Problem
from emulator.catalogue import catalogue

A_PROBLEM_OR_TABLE = f"{A_PROBLEM}; or a table saved with --format json"
FREE = {"disk_space", "max_time", "time_limit", "input_format", "encoding", "per_record"}
"""The settings, beside the machine's memory, that leave a finished run's figures as they are."""


@dataclass(frozen=True)
class SavedTable:
    table: Table
    name: str
    """For messages."""

    def under(self, settings: Settings) -> Table:
        """The table with these limits. Those that are not given stay as they were saved."""
        table, saved = self.table, shared_settings(self.table)
        given = cast(Settings, {key: value for key, value in settings.items() if value is not None})
        before = Call(saved)
        if str(given.get("machine")).strip() in catalogue().machines:  # a name sets no limit
            given.setdefault("memory", before.conditions.hardware.memory)
        now = Call(saved | given)
        if changed := _changed(before, now, given, table):
            raise self.refusal(*changed)
        conditions = now.conditions
        limits = {
            "machine": table.settings["machine"] | {"memory": conditions.hardware.memory},
            "disk_space": conditions.disk_space,
            "max_time": conditions.max_time,
        }
        runs = [judged(run, conditions) for run in table]
        return replace(table, settings=table.settings | limits, runs=runs)

    def refusal(self, *keys: str) -> InputError:
        source = self.table.problem.get("source")
        named = f" ({printable(str(source))})" if source not in (None, "-") else ""
        return InputError(
            f"{self.name}: {' and '.join(map(flag, keys))} would need new runs, so give the "
            f"problem itself{named}; a saved table can only be asked again with --memory, "
            "--disk-space, --max-time and --minimize"
        )


def problem_or_table(source: Source | Table, call: Call) -> Problem | SavedTable:
    """The source is read only once, since it may be a pipe."""
    if isinstance(source, Table):
        return SavedTable(source, f"the table for {printable(source.problem['name'])}")
    try:
        return call.problem(source)
    except SavedResult as found:
        text, name = found.text, found.source
    result = result_from(text, name)
    if not isinstance(result, Table):
        raise InputError(
            f"{name}: this is a saved {type(result).__name__.lower()}, not a table: "
            "give the problem itself, or what bp79 table --format json prints"
        )
    codes = [run.code for run in result]  # it may lack one that was added to the memo's 24
    if len(codes) < 24 or codes != [code for code in CODES if code in codes]:
        raise damaged(name, "runs should hold each of the 24 codes once, in the table's order")
    if read_as := result.problem.get("read_as"):
        NOTICES.get({})[name] = str(read_as)
    return SavedTable(result, name)


def _changed(before: Call, now: Call, given: Settings, table: Table) -> list[str]:
    """The settings given that the table was not made with."""
    old, new = before.record(), now.record()
    same = FREE | {"machine"} | ({"il"} if new["il"] == table.runs[0].il else set())
    keys = [key for key in new if key not in same and new[key] != old[key]]
    ours, theirs = before.conditions.hardware, now.conditions.hardware
    if table.model_version < 3:  # its drives had no lead
        theirs = replace(theirs, disk=replace(theirs.disk, lead=ours.disk.lead))
    if replace(theirs, name=ours.name, memory=ours.memory) != ours:
        keys += [key for key in ("machine", "disk", "compiler") if key in given]
    return keys
