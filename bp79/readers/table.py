"""Tells which way a table is laid out."""

from contextlib import suppress

from bp79.readers.cells import TOTAL, is_cost_heading, is_mark, is_number
from bp79.readers.draft import Draft
from bp79.readers.grid import Grid, Line
from bp79.readers.table_list import read_list
from bp79.readers.table_matrix import read_matrix
from cost_model.errors import InputError

LAYOUTS = ("matrix", "list")


def read_table(grid: Grid, layout: str | None) -> Draft:
    """`layout` is one of `LAYOUTS`, or None to go by the table."""
    if len(grid.lines) > 1 and TOTAL.fullmatch(grid.lines[-1].filled[0]):
        grid.lines.pop()
    if not any(is_number(cell) for line in grid.lines for cell in line.cells):
        raise grid.error("the table holds no costs: none of its cells is a number")
    labelled = [line for line in grid.lines if _has_cost_heading(line)]
    cost_rows = [line for line in labelled if _is_cost_row(line)]
    headers = [line for line in labelled if not _is_cost_row(line)]
    if cost_rows and layout != "list" and not _heads_a_list(grid, headers):
        if len(cost_rows) > 1:
            cause = f"this is a second cost row, after line {cost_rows[0].number}"
            raise grid.error(cause, cost_rows[1])
        return read_matrix(grid, cost_rows[0])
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


def _heads_a_list(grid: Grid, headers: list[Line]) -> bool:
    """Whether a header has costs under it, so that a later `cost` is only a column's name."""
    for header in headers[:1]:
        position = next(i for i, cell in enumerate(header.cells) if is_cost_heading(cell))
        below = [line.cell(position) for line in grid.lines if line.number > header.number]
        return all(map(is_number, below)) and sum(not is_mark(cell) for cell in below) > 1
    return False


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
