"""`load`: a result from the JSON that it was saved as, by this release or an earlier one."""

import json
import math
import os
import re
from collections.abc import Iterator
from dataclasses import fields
from itertools import chain
from typing import Any

import msgspec

from algorithm.storage.code import CODES
from bp79.presenting.render import render
from bp79.presenting.result import FORMAT_VERSION, KINDS, Printable, Result, shared_settings
from bp79.presenting.rows import run_row, runs_of
from bp79.readers import source as stored
from bp79.readers.messages import line_error, quote, shorten
from bp79.readers.text import decode
from bp79.settings.call import Call
from bp79.settings.shared import Path
from cost_model.errors import InputError
from cost_model.measuring.record import Cause, Run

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
"""Release 1.0 told the cause of a stop only in these words."""


def load(path: Path) -> Any:
    """Any command's saved result, from a file or from "-" for standard input. It may be gzipped."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"{quote(path)} is not the name of a file")
    source = stored.source_name(path)
    text = decode(stored.load(os.fsdecode(path)), source, advice="save it as UTF-8")
    return result_from(text, source)


def result_from(text: str, source: str) -> Printable:
    document = _parsed(text.rstrip(), source)
    # A result is of the kind whose fields are nearest to its keys.
    kinds = [kind for kind in KINDS if kind is not Result]
    kind = min(kinds, key=lambda kind: len(document.keys() ^ {f.name for f in fields(kind)}))
    try:
        result: Printable = msgspec.convert(document, kind)
        cause = next(chain(*map(_impossible, runs_of(result))), None) or _unusable(result)
    except msgspec.ValidationError as error:
        cause = re.sub(r"(.*) - at `\$\.(.*)`", r"\2: \1", str(error))
    except RecursionError:
        cause = "it is nested too deeply"
    if cause:
        raise damaged(source, shorten(cause, 200))
    return result


def damaged(source: str, cause: str) -> InputError:
    return InputError(f"{source}: this saved result is damaged: {cause}")


def _parsed(text: str, source: str) -> dict[str, Any]:
    if not text.lstrip().startswith("{"):
        raise InputError(f"{source}: this is not a result that bp79 saved with --format json")
    try:
        document: dict[str, Any] = json.loads(text, object_hook=_migrated)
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
    if document.get("runs") == []:
        raise damaged(source, "it has no runs")
    # No release before 1.2 recorded the model of a list of machines, and 1.0 recorded none at all.
    return {"bp79_version": "unknown", "model_version": 0 if "disks" in document else 1} | document


def _migrated(saved: dict[str, Any]) -> dict[str, Any]:
    """A run or a catalogue's machine, with what release 1.0 left out of it."""
    if isinstance(saved.get("counts"), dict):
        if "stopped_by" not in saved and saved.get("status") not in ("optimal", "infeasible"):
            for cause, words in CAUSES.items():
                if found := re.search(words, str(saved.get("message"))):
                    saved |= {"stopped_by": cause, "stopped_on": next(iter(found.groups()), None)}
        saved.setdefault("model_version", 1)
    if saved.get("disk") and isinstance(figures := saved.get("figures"), dict):
        figures.setdefault("compiler", {"value": "H", "basis": "assumed", "note": "none was saved"})
    return saved


def _impossible(run: Run) -> Iterator[str]:
    """Each figure that has the right type, but that no run can come to."""
    row, total, parts = run_row(run), run.total_seconds, run.io_seconds + run.compute_seconds
    solved = run.status == "optimal"  # any other may have been stopped as it began
    sound = {
        "code": run.code in CODES,
        "il": run.il in (2, 4, 8),
        "block": run.block > 0,
        "peak_memory_bytes": run.peak_memory_bytes > 0 or not solved,
        "total_seconds": total > 0 and math.isclose(total, parts) if solved else total or not parts,
    }
    for key, value in row.items():
        low, high = (-math.inf, math.inf) if key == "objective" else (-math.ulp(0), 2**63)
        if not sound.get(key, True) or (isinstance(value, int | float) and not low < value < high):
            yield f"{run.code}'s {key} is {shorten(json.dumps(value))}, which no run can come to"


def _unusable(result: Printable) -> str | None:
    """Each page has needs of its own, such as a setting to show, so printing is the last check."""
    try:
        if isinstance(result, Result):
            if not isinstance(result.settings["machine"], dict):
                return "settings.machine should be an object"
            Call(shared_settings(result))
        for format in "text", "csv", "json":
            render(result, format)
    except InputError as error:
        return f"settings has a fault: {error}"
    except KeyError as error:
        return f"{quote(error.args[0])} is missing or misplaced"
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
        return "its parts do not agree with one another"
    return None
