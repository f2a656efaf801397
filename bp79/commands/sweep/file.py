"""The CSV file of a sweep: a row for each case, added as it finishes, and good to resume from."""

import csv
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from io import BytesIO, FileIO
from pathlib import Path

from bp79.presenting.files import is_stream, remove_quietly, replace_file, write_errors
from bp79.presenting.rows import FIRST_COLUMNS, Row, csv_line
from bp79.readers.messages import line_error, printable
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


def added(file: FileIO, row: Row) -> Row:
    with write_errors(str(file.name)):
        if not os.path.samestat(os.stat(file.name), os.fstat(file.fileno())):
            raise OSError("something else has replaced it")
        _append(file, csv_line(map(row.get, COLUMNS)).encode())
    return row


@contextmanager
def opened(path: str, stale: Callable[[Row], bool]) -> Iterator[tuple[FileIO, list[Row]]]:
    """The file and its rows: made, or else migrated, less a torn last line and stale rows."""
    from filelock import FileLock, Timeout  # slow to import

    source = printable(path)
    if is_stream(path):
        raise InputError(f"{source}: a sweep needs an ordinary file, so that it can resume")
    folder, name = os.path.split(os.path.realpath(path))
    lock = os.path.join(folder, f".{name}.bp79-lock")
    with ExitStack() as stack:
        with write_errors(path):
            FileIO(path, "a").close()  # so that nothing is done to a file that cannot be added to
            try:
                stack.enter_context(FileLock(lock, timeout=0))
            except Timeout:
                raise InputError(f"{source}: another sweep is writing to this file") from None
            stack.callback(remove_quietly, lock)
            kept, rows = _resumed(data := Path(path).read_bytes(), stale, source)
            if not (data.startswith(kept) or kept.startswith(data)):
                replace_file(path, BytesIO(data := kept))  # aside, so that a kill loses nothing
            file = stack.enter_context(FileIO(path, "a"))
            file.truncate(min(len(data), len(kept)))
            _append(file, kept[len(data) :])
        yield file, rows


def _resumed(data: bytes, stale: Callable[[Row], bool], source: str) -> tuple[bytes, list[Row]]:
    """What the file should hold, in today's layout, and the rows of that.

    Cells are only ever added to a line, so whatever it held stays as it was, to the byte.
    """
    if HEADER.startswith(data):
        return HEADER, []
    head, *lines = data.splitlines(keepends=True)
    columns = _cells(head)
    if columns not in (VERSION_1, COLUMNS):
        later = columns[: len(COLUMNS)] == COLUMNS
        cause = "a later bp79 wrote this" if later else "this is not a file that bp79 sweep wrote"
        raise InputError(f"{source}: {cause}; name another")

    missing = COLUMNS[len(columns) :]
    kept, rows = [_extended(head, missing)], []
    for number, line in enumerate(lines, 2):
        cells = _cells(line)
        if len(cells) == len(columns) and cells[-1].isdecimal():  # each layout ends in a version
            row = ADDED | dict(zip(columns, cells, strict=True))
            if int(row["model_version"]) > MODEL_VERSION:
                raise line_error(source, number, "a later bp79 made this row; name another file")
            if not stale(row):
                kept.append(_extended(line, [ADDED[name] for name in missing]))
                rows.append(row)
        elif line.strip() and line.endswith(b"\n"):
            raise line_error(source, number, "this is not a whole row of a sweep; remove it")
    return b"".join(kept), rows


def _cells(line: bytes) -> list[str]:
    try:
        return next(csv.reader([line.decode("utf-8-sig", errors="replace")]), [])
    except csv.Error:
        return []


def _extended(line: bytes, more: Sequence[object]) -> bytes:
    body = line.rstrip(b"\r\n")
    added = b"," + csv_line(more).rstrip("\n").encode() if more else b""
    return body + added + (b"\r\n" if line.endswith(b"\r\n") else b"\n")


def _append(file: FileIO, data: bytes) -> None:
    """All of it or none: a full disk takes a part before it refuses the rest."""
    end = file.seek(0, os.SEEK_END)
    try:
        while data:
            data = data[file.write(data) :]
    except OSError:
        file.truncate(end)
        raise
