"""The cases of a sweep: how each is known, and which rows of its file are to be made again."""

import json
import os
from collections.abc import Callable
from dataclasses import replace
from hashlib import sha256
from itertools import product
from typing import Any

from bp79.commands.sweep.file import FORMAT_VERSION
from bp79.presenting.rows import Row, run_row
from bp79.readers.messages import shorten
from bp79.settings.call import Call, Source, about
from bp79.settings.shared import READING
from cost_model.comparing.cases import Case
from cost_model.errors import InputError
from cost_model.measuring.record import MODEL_VERSION, Run

Plan = dict[str, tuple[Row, Case | None]]
"""By its key, what is known of each row before the run. A file that cannot be read has no case."""


def plan(sources: list[Source], codes: list[str], calls: list[Call]) -> Plan:
    if not sources:
        raise InputError("a sweep needs at least one problem")
    planned: Plan = {}
    for source in sources:
        calls[0].start_clock()
        try:
            problem, outcome = calls[0].problem(source), Row()
            facts = about(problem, source)
            identity = [problem.name, facts["digest"], problem.row_names, problem.column_names]
        except (InputError, TimeoutError) as error:
            facts = {"name": os.path.basename(str(source)), "source": str(source)}
            problem, identity, outcome = None, [str(source)], cells_of(error)
        for call, code in product(calls, codes):
            conditions = replace(call.conditions, lifted=True)
            settings = call.record(code=code)
            row = {
                "problem": facts["name"],
                "m": facts.get("rows"),
                "n": facts.get("columns"),
                "machine": conditions.hardware.name,
                "disk": conditions.hardware.disk.name,
                "memory_bytes": conditions.hardware.memory,
                "bound": conditions.switches.bound,
                "code": code,
                "block": conditions.switches.block,
                "source": facts["source"],
                "settings": json.dumps(settings),
                "case": _key(identity, settings),
                "format_version": FORMAT_VERSION,
                "compiler": conditions.hardware.compiler,
                "disk_load": conditions.disk_load,
                "model_version": MODEL_VERSION,
            }
            case = Case(problem, code, conditions, call.time_limit) if problem else None
            planned[row["case"]] = row | outcome, case
    return planned


def cells_of(outcome: Run | BaseException) -> Row:
    if isinstance(outcome, Run):
        return run_row(outcome)
    if isinstance(outcome, TimeoutError):
        return {"status": "limit", "message": str(outcome), "stopped_by": "time_limit"}
    if isinstance(outcome, InputError):
        return {"status": "error", "message": str(outcome)}
    return {"status": "error", "message": f"{type(outcome).__name__}: {shorten(str(outcome), 300)}"}


def _key(problem: list[Any], settings: dict[str, Any]) -> str:
    """A case is known by its problem, the model, and each setting that could change its figures."""
    lasting = settings | dict.fromkeys(("time_limit", *READING))
    identity = json.dumps([*problem, MODEL_VERSION, lasting], sort_keys=True)
    return "c" + sha256(identity.encode()).hexdigest()[:16]  # never taken for a number


def stale_rows(planned: Plan, time_limit: float | None) -> Callable[[Row], bool]:
    """Failures are tried again, and so is a case that timed out if it now has longer."""
    unread = {_key([row["source"]], json.loads(row["settings"])) for row, _ in planned.values()}

    def stale(row: Row) -> bool:
        if row["case"] in unread:  # its file once failed to be read
            return True
        if row["case"] not in planned:
            return False
        if row["stopped_by"] == "time_limit":
            return time_limit is None or time_limit > _allowed(row)
        return bool(row["status"] == "error")

    return stale


def _allowed(row: Row) -> float:
    try:
        return float(json.loads(row["settings"])["time_limit"])
    except (ValueError, LookupError, TypeError):  # the cell has been edited
        return 0
