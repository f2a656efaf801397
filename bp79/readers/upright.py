"""A matrix with a line for each row of the problem, and a line of costs."""

from itertools import zip_longest

from bp79.readers.cells import counts_up, family, is_mark, is_number
from bp79.readers.frame import Frame
from bp79.readers.limits import check_shape
from bp79.readers.reading import Reading
from bp79.readers.sheet import Line, Sheet


def upright_frame(sheet: Sheet, cost_row: Line, given: Reading) -> Frame:
    """The matrix, turned on its side."""
    if given.name is not None:
        raise sheet.error("a matrix with a cost row takes no --name-heading", cost_row.number)
    label = cost_row.start
    labelled = not is_number(cost_row.cells[label])
    first = label + 1 if labelled or _has_index(sheet, label) else label
    others = [line for line in sheet.lines if line is not cost_row]
    header = _header(others, cost_row, first)
    body = _body(others, header, cost_row, first)
    check_shape(len(body), 1, sheet.source)
    width, names = len(cost_row.cells), [_name(line, first) for line in body]
    indexed = header and counts_up(names) and all(len(line.cells) == width for line in body)
    short = len(body) > 1 or len(body[0].cells) < width
    if short and not indexed and any(names) and set(names) <= {"", "0", "1"}:
        line = next(line for line in body if _name(line, first))
        cause = "this could be a row's name, or an entry with no cost; line the cost row up"
        raise sheet.error(f"{cause} with the matrix", line.number, line.start)
    if header and _name(header, first) and len(header.cells) == width - 1:
        cause = "the header is one cell shorter than the cost row, so its names may be shifted"
        raise sheet.error(f"{cause}; name every column", header.number)

    lines = [header or Line(0, []), cost_row, *body]
    turned = zip_longest(*(line.cells[first:] for line in lines), fillvalue="")
    entries = [Line(at, list(cells)) for at, cells in enumerate(turned, first + 1) if any(cells)]
    headings = {0: ""} | {line.number: _name(line, first) for line in lines[1:]}
    return Frame(sheet, headings, entries, 1, given)


def _has_index(sheet: Sheet, position: int) -> bool:
    """Whether the lines are numbered here under a blank corner, as pandas and R write them."""
    top, *rest = sheet.lines
    return top.start == position + 1 and counts_up([line.cell(position) for line in rest])


def unlabelled_cost_row(sheet: Sheet) -> Line | None:
    """The one full line of numbers, above or below the matrix, that is not all 0 and 1."""
    width = max(len(line.cells) for line in sheet.lines)
    numeric = [
        line
        for line in sheet.lines
        if len(line.cells) == width and all(map(is_number, line.filled[1:] or line.filled))
    ]
    # The first cell may be a row's number, so it counts only when nothing else tells.
    found = [line for line in numeric if not all(map(is_mark, line.filled[1:]))]
    found = found or [x for x in numeric if is_number(x.filled[0]) and not is_mark(x.filled[0])]
    if found and any(counts_up(found[0].filled[skipped:]) for skipped in (0, 1)):
        by_pandas = _has_index(sheet, 0) and found[0].cell(1) == "0"
        found = found[1:] if found[1:] or by_pandas else found  # a header that numbers the columns
    marked = [line.number for line in sheet.lines if is_mark(line.cells[-1])]
    inside = found and marked and marked[0] < found[0].number < marked[-1]
    return found[0] if len(found) == 1 and not inside else None


def _name(line: Line, first: int) -> str:
    return " ".join(filter(None, line.cells[:first]))


def _header(lines: list[Line], cost_row: Line, first: int) -> Line | None:
    """The line above the matrix that names the most columns, and more than half of them."""
    columns = sum(map(bool, cost_row.cells[first:]))
    best, most = None, columns // 2
    for line in lines:
        names = [cell for cell in line.cells[first : len(cost_row.cells)] if cell]
        marks = sum(map(is_mark, names))
        if names and marks == len(names):
            # Such as `,x` or `,0,1`: only the blank corner tells it from a row.
            named = (_name(other, first) for other in lines if other.number > line.number)
            cornered = first and line is not lines[-1] and not _name(line, first) and all(named)
            return best or (line if cornered and len(set(names)) == columns else None)
        digits = sum(name in ("0", "1") for name in names)
        if len(names) > most and (digits * 2 < len(names) or counts_up(names)):
            best, most = line, len(names)
    return best


def _body(lines: list[Line], header: Line | None, cost_row: Line, first: int) -> list[Line]:
    """The rows: what is left without the titles above and the notes below."""
    body = [line for line in lines if line.number > (header.number if header else 0)]
    # Where zeros are written out, a line without any is no row, but pandas' second header.
    zeros = any(cell in ("0", "0.0") for line in body[:10] for cell in line.cells[first:])
    while body[1:]:
        top, below = body[:2]
        title = _is_text(top) and (zeros or not (header or top.number > cost_row.number))
        dashes = header and _name(below, first) and not "".join(top.cells).strip("-–—")
        # A lone name like the next one, as r1 above r2, is a row that nothing covers.
        if not (dashes or (title and family(top.filled[0]) != family(below.filled[0]))):
            break
        del body[0]
    while body and body[0].number < cost_row.number < body[-1].number and _is_text(body[-1]):
        body.pop()
    return body


def _is_text(line: Line) -> bool:
    return not any(is_number(cell) or is_mark(cell) for cell in line.filled)
