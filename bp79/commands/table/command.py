"""`table`: from new runs of a problem, or from a saved table held against other limits."""

from dataclasses import replace
from typing import Annotated, Unpack, cast

from algorithm.storage.code import CODES
from bp79.commands.load import damaged, result_from
from bp79.commands.table.result import Table
from bp79.declaring import A_PROBLEM, command
from bp79.presenting.result import shared_settings
from bp79.readers.files import SavedResult
from bp79.readers.messages import printable
from bp79.settings.call import NOTICES, Call, Source, about
from bp79.settings.checks import flag
from bp79.settings.shared import Setting, Settings
from cost_model.comparing.fit import judged
from cost_model.comparing.tradeoff import trade_off
from cost_model.errors import InputError
from cost_model.problems.problem import Problem
from emulator.catalogue import catalogue

PROBLEM = Setting("PROBLEM", f"{A_PROBLEM}; or a table saved as JSON", names=["problem"], nargs="?")
FREE = {"disk_space", "max_time", "time_limit", "input_format", "encoding", "per_record"}
"""The settings, beside the machine's memory, that leave a finished run's figures as they are."""


@command("run all 24 codes, and print the trade-off table")
def table(
    problem: Annotated[Source | Table, PROBLEM] = "crew", **settings: Unpack[Settings]
) -> Table:
    """Run all 24 codes. Each may exceed the machine's memory and disk; `fits` says if it did.

    A table, or the JSON file of one, is not run again but held against the limits given.
    """
    with Call(settings) as call:
        if isinstance(loaded := problem_or_table(problem, call, settings), Table):
            return loaded
        runs = trade_off(loaded, call.conditions, call.control)
    return Table(problem=about(loaded, cast(Source, problem)), settings=call.record(), runs=runs)


def problem_or_table(
    source: Source | Table, call: Call, settings: Settings, *refused: str
) -> Problem | Table:
    """A table comes back under the limits given. `refused` are options that would need new runs."""
    if isinstance(source, Table):
        name = f"the table for {printable(source.problem['name'])}"
        return _under(source, settings, refused, name)
    try:
        return call.problem(source)
    except SavedResult as found:  # which brings the text, since a pipe can be read only once
        return _under(_opened(found.text, found.source), settings, refused, found.source)


def _opened(text: str, name: str) -> Table:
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
    return result


def _under(table: Table, settings: Settings, refused: tuple[str, ...], name: str) -> Table:
    """The table with these limits. Those that are not given stay as they were saved."""
    given = cast(Settings, {key: value for key, value in settings.items() if value is not None})
    before = Call(shared_settings(table))
    if str(given.get("machine")).strip() in catalogue().machines:  # a name sets no limit
        given.setdefault("memory", before.conditions.hardware.memory)
    now = Call(shared_settings(table) | given)
    if keys := [*refused, *_changed(before, now, given, table)]:
        source = table.problem.get("source")
        named = f" ({printable(str(source))})" if source not in (None, "-") else ""
        raise InputError(
            f"{name}: {' and '.join(map(flag, keys))} would need new runs, so give the "
            f"problem itself{named}; a saved table can only be asked again with --memory, "
            "--disk-space, --max-time and --minimize"
        )
    limits = {
        "machine": table.settings["machine"] | {"memory": now.conditions.hardware.memory},
        "disk_space": now.conditions.disk_space,
        "max_time": now.conditions.max_time,
    }
    runs = [judged(run, now.conditions) for run in table]
    return replace(table, settings=table.settings | limits, runs=runs)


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
