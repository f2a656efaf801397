"""The CSV file of a sweep: a row for each case, added as it finishes, and good to resume from."""

import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from io import BytesIO, FileIO

from bp79.commands.sweep.layout import migrated, row_line
from bp79.presenting.files import is_stream, replace_file, write_errors
from bp79.presenting.rows import Row
from bp79.readers.messages import printable
from cost_model.errors import InputError
from cost_model.host.locks import lock
from cost_model.measuring.record import MODEL_VERSION

Stale = Callable[[Row], bool]
"""Picks the rows that are to be made again."""


class SweepFile:
    def __init__(self, file: FileIO, path: str, rows: list[Row]) -> None:
        self._file, self._path = file, path
        current = [row for row in rows if row["model_version"] == MODEL_VERSION]
        self.statuses: dict[str, str] = {row["case"]: row["status"] for row in current}
        """By case, for the rows of today's model."""
        self.older_rows = len(rows) - len(current)

    def add(self, row: Row) -> None:
        with write_errors(self._path):
            if not _still_there(self._file, self._path):
                raise OSError("something else has replaced or removed it")
            _append(self._file, row_line(row))
        self.statuses[row["case"]] = row["status"]


@contextmanager
def opened(path: str, stale: Stale) -> Iterator[SweepFile]:
    """Make the file, or resume it: migrate it, and drop a torn last line and stale rows."""
    source = printable(path)
    if is_stream(path):
        raise InputError(f"{source}: a sweep needs an ordinary file, so that it can resume")
    with ExitStack() as stack:
        with write_errors(path):
            while True:
                file = stack.enter_context(FileIO(path, "a+"))
                if not lock(file):
                    raise InputError(f"{source}: another sweep is writing to this file")
                file.seek(0)
                data = file.readall()
                head, rows = migrated(data, source)
                rows = [(line, row) for line, row in rows if not stale(row)]
                kept = head + b"".join(line for line, _ in rows)
                if data.startswith(kept) or kept.startswith(data):
                    break
                # Rewritten aside, so that being killed loses nothing; then locked and read anew.
                file.close()
                replace_file(path, BytesIO(kept))
            file.truncate(min(len(data), len(kept)))
            _append(file, kept[len(data) :])
        yield SweepFile(file, path, [row for _, row in rows])


def _still_there(file: FileIO, path: str) -> bool:
    return os.path.exists(path) and os.path.samestat(os.fstat(file.fileno()), os.stat(path))


def _append(file: FileIO, data: bytes) -> None:
    """All of it or none: a full disk takes a part before it refuses the rest."""
    end = file.seek(0, os.SEEK_END)
    try:
        while data:
            data = data[file.write(data) :]
    except OSError:
        file.truncate(end)
        raise
