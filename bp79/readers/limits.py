"""How large a problem may be. OR-Library's largest have 825 rows and about a million columns."""

from cost_model.errors import InputError

MAX_BYTES = 512 * 2**20  # as stored, and again when unpacked
MAX_ROWS = 100_000
MAX_COLUMNS = 10_000_000
MAX_CELLS = 50_000_000  # of a table, blank ones included
MAX_DIGITS = 400  # of a cost, on each side of the point: room for any float


def check_shape(rows: int, columns: int, place: str) -> None:
    for count, noun, limit in (rows, "row", MAX_ROWS), (columns, "column", MAX_COLUMNS):
        if count < 1:
            raise InputError(f"{place}: a problem needs at least one {noun}")
        if count > limit:
            raise InputError(f"{place}: {count:,} {noun}s are more than the limit of {limit:,}")


def check_bytes(size: int, source: str, subject: str = "the file") -> None:
    if size > MAX_BYTES:
        raise InputError(f"{source}: {subject} is larger than the limit of {MAX_BYTES >> 20} MiB")


def check_cells(count: int, source: str) -> None:
    if count > MAX_CELLS:
        raise InputError(f"{source}: the table has more than the limit of {MAX_CELLS:,} cells")
