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
FIRST_COLUMNS = [
    *_NAMES[: _NAMES.index("mcgp")],
    *(f"mcgp_{name}_seconds" for name in ("io", "compute", "recompute")),
    *(f"mcgp_transfers_{name}" for name in ("a", "abar", "binv")),
    *(f.name for f in fields(Counts)),
]
"""Those of release 1.0, which keep their places."""
RUN_COLUMNS = [*FIRST_COLUMNS, *_NAMES[_NAMES.index("memory_map") + 1 :]]


def runs_of(result: object) -> list[Run]:
    if isinstance(result, Run):
        return [result]
    return [result.run] if hasattr(result, "run") else getattr(result, "runs", [])


def run_row(run: Run) -> Row:
    parts = vars(run.counts) | {f"mcgp_{name}": value for name, value in vars(run.mcgp).items()}
    parts |= {f"mcgp_transfers_{name}": count for name, count in run.mcgp.transfers.items()}
    return {name: parts[name] if name in parts else getattr(run, name) for name in RUN_COLUMNS} | {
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
