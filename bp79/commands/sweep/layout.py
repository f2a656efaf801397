"""The layout of a sweep's CSV file, and the migration of an older one."""

import csv
from collections.abc import Iterator, Sequence

from bp79.presenting.rows import FIRST_COLUMNS, Row, csv_line
from bp79.readers.messages import line_error
from cost_model.errors import InputError
from cost_model.measuring.record import MODEL_VERSION

FORMAT_VERSION = 2
VERSION_1 = [
    *("problem", "m", "n", "machine", "disk", "memory_bytes", "bound"),
    *FIRST_COLUMNS,
    *("source", "settings", "case", "format_version"),
]
ADDED: Row = {
    "compiler": None,
    "disk_load": 0,
    "wait_seconds": 0.0,
    "stopped_by": None,
    "stopped_on": None,
    "model_version": 1,
}
"""The columns that version 2 adds, and what each holds in a row of version 1."""
COLUMNS = [*VERSION_1, *ADDED]
HEADER = csv_line(COLUMNS).encode()
BOM = "\ufeff".encode()


def row_line(row: Row) -> bytes:
    return csv_line(row.get(key) for key in COLUMNS).encode()


def migrated(data: bytes, source: str) -> tuple[bytes, list[tuple[bytes, Row]]]:
    """The header, and each row with its line, in today's layout. A torn last line is dropped.

    Cells are only ever added to a line, so whatever it held stays as it was, to the byte.
    """
    if HEADER.startswith(data):
        return HEADER, []
    head, *lines = data.splitlines(keepends=True)
    columns = _cells(head.removeprefix(BOM))
    if columns not in (VERSION_1, COLUMNS):
        later = columns[: len(COLUMNS)] == COLUMNS
        cause = "a later bp79 wrote this" if later else "this is not a file that bp79 sweep wrote"
        raise InputError(f"{source}: {cause}; name another")
    missing = COLUMNS[len(columns) :]
    return _extended(head, missing), list(_rows(lines, columns, missing, source))


def _rows(
    lines: list[bytes], columns: list[str], missing: list[str], source: str
) -> Iterator[tuple[bytes, Row]]:
    for number, line in enumerate(lines, 2):
        cells = _cells(line)
        if len(cells) == len(columns) and cells[-1].isdecimal():  # each layout ends in a version
            row = ADDED | dict(zip(columns, cells, strict=True))
            row["model_version"] = version = int(row["model_version"])
            if version > MODEL_VERSION:
                raise line_error(source, number, "a later bp79 made this row; name another file")
            yield _extended(line, [ADDED[name] for name in missing]), row
        elif line.strip() and line.endswith(b"\n"):
            raise line_error(source, number, "this is not a whole row of a sweep; remove it")


def _extended(line: bytes, more: Sequence[object]) -> bytes:
    body = line.rstrip(b"\r\n")
    added = b"," + csv_line(more).rstrip("\n").encode() if more else b""
    return body + added + (b"\r\n" if line.endswith(b"\r\n") else b"\n")


def _cells(line: bytes) -> list[str]:
    try:
        return next(csv.reader([line.decode(errors="replace")]), [])
    except csv.Error:
        return []
