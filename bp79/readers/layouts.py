"""Finds a table's header and costs, and so whether its lines are the problem's rows or columns."""

import re
from functools import partial
from itertools import chain, dropwhile

from bp79.readers.cells import COST_HEADING, MISSING, TOTAL, counts_up, is_mark, is_number, same
from bp79.readers.frame import Frame
from bp79.readers.messages import quote, some
from bp79.readers.reading import FLAGS, Reading
from bp79.readers.sheet import Line, Sheet
from bp79.readers.upright import unlabelled_cost_row, upright_frame

TITLES = 10  # the lines among which a header with no word for the costs is looked for
SAMPLE = 200
WORD = re.compile(r"[^\W\d]{2}|^[^\W\d]")
UNNAMED = re.compile(r"^Unnamed: \d+$")  # pandas' word for a blank heading
SOME_COST = re.compile(r".*(?:cost|price)s?(?: ?[(\[].*)?", re.IGNORECASE)

Framed = list[tuple[Frame, Reading]]


def frames(sheet: Sheet, given: Reading) -> Framed:
    """Each place where the costs may be, with the options for it if it needs any more."""
    cells = set(chain.from_iterable(line.cells for line in sheet.lines))
    if not any(map(is_number, cells)):
        raise sheet.error("the table holds no costs: none of its cells is a number")
    named = None if _numbered(given) else given.cost
    labels = set(filter(partial(same, wanted=named) if named else COST_HEADING.fullmatch, cells))
    lines = [line for line in sheet.lines if not labels.isdisjoint(line.cells) and line.filled[1:]]
    lines = lines[:1] if named and is_number(named) else lines  # it may be a cell further down too
    if named and not lines:
        top = max(sheet.lines[:TITLES], key=_width).filled
        names = zip(FLAGS[1:4], given[1:4], strict=True)
        wrong = [f"{flag} names {quote(x)}" for flag, x in names if x is not None and x not in top]
        raise sheet.error(f"{' and '.join(wrong)}, but the headings are {some(top, 12)}")
    if not lines:
        return _unlabelled(sheet, given)

    cost_lines = [x for x in lines if x.filled[0] in labels and any(map(is_number, x.filled[1:]))]
    headers = [line for line in lines if line not in cost_lines]
    cost_lines = [line for line in cost_lines if _numbered(given) in (None, line.number)]
    header = max(headers or lines, key=_width)
    at = [at for at, cell in enumerate(header.cells) if cell in labels]
    if cost_lines and given.layout not in ("list", "long"):
        below = [line.cell(at[0]) for line in sheet.lines if line.number > header.number]
        above = [_width(line) for line in sheet.lines if line.number < header.number]
        # Under a header with `cost`, a line that begins with `cost` is a column of that name.
        heads = all(map(is_number, below)) and not all(map(is_mark, below))
        if heads and not headers:  # such as cost,101,205
            heads = not (counts_up(below) or max(above, default=0) >= _width(header) - 1 > 1)
            in_first = sheet.lines[-1].start >= header.start and len(set(below)) == len(below)
            numbers = all(map(is_number, header.filled[1:])) and all(map(str.isdecimal, below))
            if heads and in_first and numbers and not named:
                return _either_way(upright_frame(sheet, header, given), header, given)
        if not heads:
            return _each([upright_frame(sheet, line, given) for line in cost_lines], given)
    if header is sheet.lines[-1]:
        raise sheet.error("put the label of the costs above them, or left of them", header.number)
    if not (named or any(re.match(r"(?i)(total.?)?cost", header.cells[i]) for i in at)):
        at = sorted({*at, *_some_costs(header)})  # `price` may not be the cost beside `fuel_cost`
    return _each(_under(sheet, header, at, given), given)


def _numbered(given: Reading) -> int | None:
    found = re.fullmatch(r"#([1-9]\d{0,8})", given.cost or "")
    return int(found[1]) if found else None


def _width(line: Line) -> int:
    return len(line.filled)


def _some_costs(header: Line) -> list[int]:
    return [at for at, cell in enumerate(header.cells) if SOME_COST.fullmatch(cell)]


def _each(found: list[Frame], given: Reading, sure: bool = True) -> Framed:
    if sure and len(found) == 1:
        return [(found[0], given)]
    return [(frame, given._replace(cost=frame.key(frame.cost))) for frame in found]


def _either_way(matrix: Frame, line: Line, given: Reading) -> Framed:
    """A line such as `cost,101,205` may be a header, since names tend to rise and costs do not."""
    rising = line.filled[1:] == sorted(set(line.filled[1:]), key=lambda cell: (len(cell), cell))
    numbered = all(is_number(field.heading) for field in matrix.fields)
    if given.cost or not (line.filled[2:] and rising and numbered):
        return [(matrix, given)]
    sideways = _each(_under(matrix.sheet, line, [line.start], given), given, sure=False)
    return [(matrix, given._replace(cost=f"#{line.number}")), *sideways]


def _unlabelled(sheet: Sheet, given: Reading) -> Framed:
    """No cell is a plain word for the costs."""
    top = max(sheet.lines[:TITLES], key=lambda line: len(line.cells))
    above = [line for line in sheet.lines[:TITLES] if line.number <= top.number and line.filled[1:]]
    heads = [x for x in above if any(WORD.search(x.cells[i]) for i in _over_figures(sheet, x))]
    header = max(heads, key=_width, default=None)
    if header and (at := _some_costs(header)) and not any(map(TOTAL.fullmatch, header.cells)):
        return _each(_under(sheet, header, at, given), given)
    if given.layout == "matrix" or (not given.layout and _mostly_marks(sheet)):
        line = unlabelled_cost_row(sheet)
        if line and _numbered(given) in (None, line.number):
            matrix = upright_frame(sheet, line, given)
            if line is header:
                return _either_way(matrix, line, given)
            if not given.layout and all({"", "0"}.isdisjoint(x.cells) for x in sheet.lines):
                listed = _bare(sheet, given._replace(layout="list"))  # which has no zeros or gaps
                if listed[0][0].fields and listed[0][0].cost.numeric:
                    return [(matrix, given._replace(layout="matrix")), *listed]
            return [(matrix, given)]
        if not (header or given.cost):
            advice = "label them `cost`, or for a list use --input-format list"
            raise sheet.error(f"no line stands out as the costs; {advice}")
    by_pandas = top.filled[0] == "0" and counts_up(top.filled) and not (given.layout or given.cost)
    header = top if by_pandas and _over_figures(sheet, top) else header
    if not header:
        return _bare(sheet, given)
    found = _under(sheet, header, _over_figures(sheet, header), given)
    found = [x for x in found if x.cost.number > 1 or not counts_up(x.cost.cells)] or found
    return _each(found, given, sure=bool(given.cost))


def _over_figures(sheet: Sheet, header: Line) -> list[int]:
    """The positions of the headings that could stand over the costs."""
    body = [line for line in sheet.lines if line.number > header.number][:SAMPLE]
    found = []
    for at, heading in enumerate(header.cells):
        cells = [cell for line in body if (cell := line.cell(at))]
        if heading and heading.lower() not in MISSING and not all(map(is_mark, cells)):
            found += [at] if sum(map(is_number, cells)) * 4 > len(body) * 3 else []
    return found


def _mostly_marks(sheet: Sheet) -> bool:
    """Whether at least half of the lines with numbers are, but for a name, all 0 and 1."""
    lines = [line.filled for line in sheet.lines]
    data = [cells for cells in lines if any(is_number(c) or is_mark(c) for c in cells)]
    marked = sum(is_mark(cells[-1]) and all(map(is_mark, cells[1:])) for cells in data)
    return marked * 2 >= len(data)


def _under(sheet: Sheet, header: Line, costs: list[int], given: Reading) -> list[Frame]:
    """A frame for each of these positions of the costs, unless the user has numbered one."""
    body = [line for line in sheet.lines if line.number > header.number]
    width = max(len(line.cells) for line in [header, *body])
    headings = {at + 1: UNNAMED.sub("", header.cell(at)) for at in range(width)}
    if number := _numbered(given):
        if number > width:
            raise sheet.error(f"--cost-heading names #{number}, but no line has that many cells")
        costs = [number - 1]
    if body and len(body[0].cells) <= min(costs) and not header.cell(0) + body[0].cell(min(costs)):
        del body[0]  # pandas' second header line, with the name of the index
    return [Frame(sheet, headings, body, at, given) for at in costs]


def _bare(sheet: Sheet, given: Reading) -> Framed:
    """With no header, a line is `name, cost, rows`, or `cost, rows`."""
    body = list(dropwhile(lambda x: _width(x) == 1 and not is_number(x.filled[0]), sheet.lines))
    first = min(line.start for line in body)
    firsts = [line.cell(first) for line in body]
    second = min((i for x in body for i, c in enumerate(x.cells) if c and i > first), default=first)
    at = [first]
    if sum(map(is_number, firsts)) * 2 <= len(firsts) or given.layout == "long":
        at = [second]
    elif not given.layout and any(line.filled[2:] for line in body):
        names = list(dict.fromkeys(firsts))
        if names[1:] and counts_up(names) and (names == firsts or set(map(_width, body)) == {3}):
            at = [first, second]
    return _each(_under(sheet, Line(body[0].number - 1, []), at, given), given)
