"""Results as tidy CSV."""

import csv
import io
from collections.abc import Iterable, Mapping
from dataclasses import fields
from typing import Any

from bp79.readers.messages import printable
from cost_model.measuring.record import Counts, Run

Row = dict[str, Any]

_NAMES = [f.name for f in fields(Run)]
_SIMPLE = _NAMES[: _NAMES.index("mcgp")]
_LATER = _NAMES[_NAMES.index("memory_map") + 1 :]
"""These go last, so that the columns of release 1.0 keep their places."""
_MCGP = ["io_seconds", "compute_seconds", "recompute_seconds"]
FIRST_COLUMNS = [
    *_SIMPLE,
    *(f"mcgp_{name}" for name in _MCGP),
    *(f"mcgp_transfers_{name}" for name in ("a", "abar", "binv")),
    *(f.name for f in fields(Counts)),
]
RUN_COLUMNS = [*FIRST_COLUMNS, *_LATER]


def runs_of(result: object) -> list[Run]:
    if isinstance(result, Run):
        return [result]
    return [result.run] if hasattr(result, "run") else getattr(result, "runs", [])


def run_row(run: Run) -> Row:
    values = [
        *(getattr(run, name) for name in _SIMPLE),
        *(getattr(run.mcgp, name) for name in _MCGP),
        *run.mcgp.transfers.values(),
        *vars(run.counts).values(),
        *(getattr(run, name) for name in _LATER),
    ]
    return dict(zip(RUN_COLUMNS, values, strict=True)) | {
        "exceeds": [excess.resource for excess in run.exceeds],
        "column_names": run.column_names and "; ".join(run.column_names),
    }


def as_csv(rows: Iterable[Mapping[str, Any]], header: Iterable[str] = ()) -> str:
    rows = list(rows)
    header = list(header or rows[0])
    return csv_line(header) + "".join(csv_line(map(row.get, header)) for row in rows)


def csv_line(values: Iterable[object]) -> str:
    """Always one line, whatever the values hold."""
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(map(cell, values))
    return line.getvalue()


def cell(value: object) -> object:
    """Text that a spreadsheet would take for a formula gets an apostrophe in front."""
    if isinstance(value, list | tuple):
        value = " ".join(map(str, value))
    if not isinstance(value, str):
        return value
    return "'" * value.lstrip().startswith(("=", "+", "-", "@")) + printable(value)
