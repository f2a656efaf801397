"""A table with a line for each column of the problem: its name, its cost and its rows."""

import re
from dataclasses import dataclass
from itertools import dropwhile

from bp79.readers.cells import (
    TOTAL,
    is_cost_heading,
    is_mark,
    is_number,
    read_costs,
    read_mark,
    stem,
)
from bp79.readers.draft import Draft
from bp79.readers.grid import Grid, Line
from bp79.readers.limits import check_shape
from bp79.readers.messages import quote
from bp79.readers.row_labels import read_rows

NAME_HEADING = re.compile(r"(?:\w+[ _])?names?|nom|nombre|名前|名称")
ROWS_HEADING = re.compile(r"(?:cover(?:s|ed)[ _])?rows?(?:[ _]covered)?|cover(?:s|ed)?|zeilen?|行")


@dataclass
class Fields:
    """Where a line keeps each part, as positions of cells."""

    name: int | None
    cost: int
    rows: list[int]


def read_list(grid: Grid, header: Line | None, layout: str | None) -> Draft:
    """The rows are listed, or marked with 0 and 1 as in a matrix turned on its side."""
    if header:
        body = [line for line in grid.lines if line.number > header.number]
    else:
        body = list(dropwhile(_is_title, grid.lines))
    if body and TOTAL.fullmatch(body[-1].filled[0]) and len(body[-1].filled) == 2:
        body.pop()
    check_shape(1, len(body), grid.source)
    used = sorted({i for line in body for i, cell in enumerate(line.cells) if cell})
    fields = _headed(grid, header, used) if header else _bare(grid, body, used, layout)
    costs = read_costs(grid, [(line, fields.cost) for line in body])

    if layout == "matrix" or (layout is None and _is_marked(grid, header, body, fields.rows)):
        names = [header.cell(position) if header else "" for position in fields.rows]
        row_at = {position: row for row, position in enumerate(fields.rows)}
        covers = [
            [row_at[i] for i in range(len(line.cells)) if i in row_at and read_mark(grid, line, i)]
            for line in body
        ]
    else:
        _check_headings(grid, header, fields.rows)
        names, covers = read_rows(grid, body, set(fields.rows))
    draft = Draft(len(names), row_names=names)
    for cost, rows in zip(costs, covers, strict=True):
        draft.add(cost, rows)
    if fields.name is not None:
        draft.column_names = [line.cell(fields.name) for line in body]
    return draft


def _is_title(line: Line) -> bool:
    return len(line.filled) == 1 and not is_number(line.filled[0])


def _headed(grid: Grid, header: Line, used: list[int]) -> Fields:
    cost, *more = (i for i, cell in enumerate(header.cells) if is_cost_heading(cell))
    if more:
        raise grid.error("a second heading could stand over the costs", header, more[0])
    headings = {i: stem(cell) for i, cell in enumerate(header.cells) if cell and i != cost}
    called_rows = {i for i, heading in headings.items() if ROWS_HEADING.fullmatch(heading)}
    # The name is under `name`, or else across the cost from the rows.
    mirrored = max(called_rows, default=cost) < cost
    spare = [i for i in used if i not in called_rows and (i > cost if mirrored else i < cost)]
    called_name = [i for i, heading in headings.items() if NAME_HEADING.fullmatch(heading)]
    name = next(iter(called_name + [i for i in spare if i in headings] + spare), None)

    # A heading reaches over the blank ones after it. With `rows` among them, the rest are notes.
    rows, inside = [], False
    for position in sorted({*used, *headings, cost}):
        if position in headings:
            inside = position in called_rows if called_rows else position > cost
        elif position == cost:
            inside = not called_rows
        if inside and position not in (name, cost):
            rows.append(position)
    return Fields(name, cost, rows)


def _bare(grid: Grid, body: list[Line], used: list[int], layout: str | None) -> Fields:
    """With no header, a line is `name, cost, rows`, or `cost, rows`."""
    firsts = [line.cell(used[0]) for line in body]
    if sum(map(is_number, firsts)) * 2 > len(firsts):
        numbered = firsts == [str(j) for j in range(1, len(body) + 1)]
        if numbered and len(used) > 2 and len(body) > 1 and layout is None:
            cause = "the first cells 1, 2, ... could be names or costs"
            raise grid.error(f"{cause}; add a header such as `name,cost,rows`", body[0], used[0])
        return Fields(None, used[0], used[1:])
    if len(used) < 2 or not is_number(body[0].cell(used[1])):
        found = quote(body[0].cell(used[1]) if used[1:] else body[0].filled[0])
        cause = f"expected a name and a cost, but found {found}"
        raise grid.error(f"{cause}; in a header, call the costs `cost`", body[0])
    return Fields(used[0], used[1], used[2:])


def _is_marked(grid: Grid, header: Line | None, body: list[Line], positions: list[int]) -> bool:
    """Whether the cells are 0/1 marks, one position for each row, and not row numbers."""
    if len(positions) < 2 or (header and not all(header.cell(i) for i in positions)):
        return False
    wanted = set(positions)
    lines = [[cell for i, cell in enumerate(line.cells) if i in wanted] for line in body]
    filled = [cell for cells in lines for cell in cells if cell]
    marks = sum(map(is_mark, filled))
    # Not all, so that a slip among the marks is reported as that.
    if marks * 4 < len(filled) * 3:
        return False
    if not _one_kind(header, positions) or not all(map(_could_be_numbers, lines)):
        return True
    if marks < len(filled):
        return False
    raise grid.error(
        "the cells after the cost could be 0/1 marks or row numbers; "
        "use --input-format matrix for marks, or --input-format list for numbers",
        body[0],
    )


def _could_be_numbers(cells: list[str]) -> bool:
    return all(cell.isdecimal() for cell in cells) and len(set(cells)) == len(cells)


def _one_kind(header: Line | None, positions: list[int]) -> bool:
    """Whether the headings, if any, are like `leg 1`, `leg 2`."""
    return not header or len({stem(header.cell(i)) for i in positions if header.cell(i)}) < 2


def _check_headings(grid: Grid, header: Line | None, positions: list[int]) -> None:
    if not positions:
        raise grid.error("no cells after the costs say which rows a column covers", header)
    if not _one_kind(header, positions):
        cause = "more than one heading could stand over the rows; call the right one `rows`"
        raise grid.error(cause, header)
