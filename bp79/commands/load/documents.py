"""A result from the JSON that it was saved as, by this release or an earlier one."""

import json
import math
import re
from dataclasses import replace
from typing import Any, cast

from algorithm.storage.code import CODES
from bp79.commands.load.typed import Fault, Migrations, built
from bp79.commands.machines import Machines
from bp79.commands.neighbours import Neighbours
from bp79.commands.recommend.result import Recommendation, Survey
from bp79.commands.solve import Solution
from bp79.commands.study.result import Findings
from bp79.commands.sweep.result import Sweep
from bp79.commands.table.result import Table
from bp79.commands.trace.result import Trace
from bp79.presenting.result import FORMAT_VERSION, Result
from bp79.readers.messages import line_error, quote
from bp79.settings.request import Request, Settings
from cost_model.errors import InputError
from cost_model.measuring.record import Cause, Run
from emulator.catalogue import Entry

KINDS: dict[str, type] = {
    "ladder": Recommendation,
    "codes": Survey,
    "runs": Table,
    "neighbours": Neighbours,
    "steps": Trace,
    "studies": Findings,
    "disks": Machines,
    "statuses": Sweep,
    "status": Solution,
}
"""A result is known by the first of these keys that it has."""

FIRST_MODEL = {"model_version": 1}
"""Release 1.0 recorded no model version, and told the cause of a stop only in these words."""
CAUSES: dict[Cause, str] = {
    "memory": r"of main memory, on growing (.+), and the limit",
    "disk_space": r"of disk, on growing (.+), and the limit",
    "track": r"^a block of (.+) takes .* a track holds",
    "il": r"^(.+) came to .* cannot hold",
    "max_time": r"--max-time",
    "max_columns": r"--max-columns",
    "time_limit": r"--time-limit",
    "interrupt": r"^it was interrupted",
    "steps": r"^the range of steps",
    "method": r"^this method does not",
}


def result_from(text: str, source: str) -> Any:
    document = _parsed(text, source)
    kind = next((kind for key, kind in KINDS.items() if key in document), None)
    if kind is None:
        raise damaged(source, "it has no runs, or any other result")
    try:
        result = built(kind, document, "", MIGRATIONS)
        if isinstance(result, Result):
            result = _checked(result)
            stamp(result, _versions(FIRST_MODEL | document))
    except Fault as fault:
        raise damaged(source, str(fault)) from None
    return result


def damaged(source: str, cause: str) -> InputError:
    return InputError(f"{source}: this saved result is damaged: {cause}")


def stamp(result: Result, versions: dict[str, Any]) -> None:
    """Give a result the versions that made its figures."""
    object.__setattr__(result, "_versions", versions)


def shared_settings(result: Result) -> Settings:
    """Those of a result's settings that every command takes."""
    keys = result.settings.keys() & Settings.__annotations__.keys()
    return cast(Settings, {key: result.settings[key] for key in keys})


def _parsed(text: str, source: str) -> dict[str, Any]:
    text = text.rstrip()
    if not text.lstrip().startswith("{"):
        raise InputError(f"{source}: this is not a result that bp79 saved with --format json")
    try:
        document: dict[str, Any] = json.loads(text, parse_float=_finite, parse_constant=_finite)
    except json.JSONDecodeError as error:
        cut = not re.search(r"[\n}]", text[error.pos :])
        cause = "it is cut short" if cut else error.msg.removesuffix(" at")
        raise line_error(source, error.lineno, f"the JSON is damaged: {cause}") from None
    except (ValueError, RecursionError):
        raise damaged(source, "it holds a number or a nesting past all bounds") from None
    version = document.get("format_version")
    if type(version) is not int or version < 1:
        raise InputError(
            f"{source}: this JSON has no format_version of bp79's, so it is not a saved result"
        )
    if version > FORMAT_VERSION:
        raise InputError(
            f"{source}: this was saved in format version {version} by a later bp79, and this one "
            f"reads version {FORMAT_VERSION}: upgrade bp79, or run the problem again"
        )
    return document


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError(text)
    return number


def _versions(document: dict[str, Any]) -> dict[str, Any]:
    return {
        key: built(type(ours), document.get(key), key, {}) for key, ours in Result._versions.items()
    }


def _with_cause(run: dict[str, Any]) -> dict[str, Any]:
    if "stopped_by" not in run and run.get("status") not in ("optimal", "infeasible"):
        for cause, words in CAUSES.items():
            if found := re.search(words, str(run.get("message"))):
                run = run | {"stopped_by": cause, "stopped_on": next(iter(found.groups()), None)}
    return FIRST_MODEL | run


def _with_compiler(entry: dict[str, Any]) -> dict[str, Any]:
    """Release 1.0's machines had none, and a machine file that names none is given H."""
    figures = entry.get("figures")
    if entry.get("disk") and isinstance(figures, dict) and "compiler" not in figures:
        usual = {"value": "H", "basis": "assumed", "note": "none was saved"}
        return entry | {"figures": figures | {"compiler": usual}}
    return entry


MIGRATIONS: Migrations = {
    Run: _with_cause,
    Entry: _with_compiler,
    Sweep: lambda sweep: FIRST_MODEL | sweep,
}


def _checked(result: Result) -> Result:
    """What the types cannot say, and advice depends on."""
    built(dict[str, Any], result.settings.get("machine"), "settings.machine", {})
    try:
        Request(shared_settings(result))
    except InputError as error:
        raise Fault("settings", f"has a fault: {error}") from None
    runs: list[Run] = getattr(result, "runs", [])
    for i, run in enumerate(runs):
        _check_run(run, f"runs[{i}]")
    if isinstance(result, Table | Recommendation) and not _whole_table(runs):
        raise Fault("runs", "should hold each of the 24 codes once, in the table's order")
    if isinstance(result, Recommendation) and result.best:
        if result.best not in runs:
            raise Fault("best", f"is not the run of {quote(result.best.code)} that is in runs")
        return replace(result, best=runs[runs.index(result.best)])
    return result


def _whole_table(runs: list[Run]) -> bool:
    """It may lack a code that was added to the memo's 24 after it was saved."""
    codes = [run.code for run in runs]
    return len(codes) >= 24 and codes == [code for code in CODES if code in codes]


def _check_run(run: Run, place: str) -> None:
    for name, figure in vars(run).items():
        if name.endswith(("_bytes", "_seconds")) and not 0 <= figure < 2**63:
            raise Fault(f"{place}.{name}", f"is {quote(figure)}, which no run can come to")
