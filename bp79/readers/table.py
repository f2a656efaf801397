"""Tells which way a table is laid out."""

from contextlib import suppress

from bp79.readers.cells import is_cost_heading, is_mark, is_number
from bp79.readers.draft import Draft
from bp79.readers.grid import Grid, Line
from bp79.readers.table_list import read_list
from bp79.readers.table_matrix import read_matrix
from cost_model.errors import InputError

LAYOUTS = ("matrix", "list")


def read_table(grid: Grid, layout: str | None) -> Draft:
    """`layout` is one of `LAYOUTS`, or None to go by the table."""
    if not any(is_number(cell) for line in grid.lines for cell in line.cells):
        raise grid.error("the table holds no costs: none of its cells is a number")
    labelled = [line for line in grid.lines if _has_cost_heading(line)]
    cost_rows = [line for line in labelled if _is_cost_row(line)]
    headers = [line for line in labelled if not _is_cost_row(line)]
    # Under a header with `cost`, a line that begins with `cost` is a column of that name.
    if cost_rows and layout != "list" and not any(_heads_costs(grid, h) for h in headers[:1]):
        if len(cost_rows) > 1:
            cause = f"this is a second cost row, after line {cost_rows[0].number}"
            raise grid.error(cause, cost_rows[1])
        return read_matrix(grid, cost_rows[0])
    if len(headers) == 1 and layout != "list" and all(map(is_number, headers[0].filled[:-1])):
        cause = "put this label at the start of the cost row, and the rows' names under it"
        raise grid.error(cause, headers[0], len(headers[0].cells) - 1)
    if labelled:
        return read_list(grid, max(headers or labelled, key=_width), layout)
    if layout == "list" or (layout is None and not _mostly_marks(grid)):
        return read_list(grid, None, layout)
    matrix = read_matrix(grid, None)
    if layout is None and _could_be_list(grid):
        raise grid.error(
            "the table could be a matrix with a cost row or a list of columns; "
            "label the costs `cost`, or use --input-format matrix or --input-format list"
        )
    return matrix


def _width(line: Line) -> int:
    return len(line.filled)


def _has_cost_heading(line: Line) -> bool:
    return any(map(is_cost_heading, line.cells)) and _width(line) > 1


def _is_cost_row(line: Line) -> bool:
    label, *rest = line.filled
    return is_cost_heading(label) and any(map(is_number, rest))


def _heads_costs(grid: Grid, header: Line) -> bool:
    position = next(i for i, cell in enumerate(header.cells) if is_cost_heading(cell))
    below = [line.cell(position) for line in grid.lines if line.number > header.number]
    return all(map(is_number, below)) and sum(not is_mark(cell) for cell in below) > 1


def _mostly_marks(grid: Grid) -> bool:
    """Whether at least half of the lines with numbers are, but for a name, all 0 and 1."""
    lines = [line.filled for line in grid.lines]
    data = [cells for cells in lines if any(is_number(c) or is_mark(c) for c in cells)]
    marked = sum(is_mark(cells[-1]) and all(map(is_mark, cells[1:])) for cells in data)
    return marked * 2 >= len(data)


def _could_be_list(grid: Grid) -> bool:
    """A list may read from the same cells, but nobody writes one with zeros or gaps."""
    if not any(cell in ("", "0") for line in grid.lines for cell in line.cells):
        with suppress(InputError):
            return bool(read_list(grid, None, "list"))
    return False
