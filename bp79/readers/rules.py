"""The rules that list the readings of a table. docs/problem-files.md gives them in words."""

import re
from collections.abc import Iterator

from bp79.readers.cells import MISSING, counts_up, stem
from bp79.readers.frame import Field, Frame
from bp79.readers.marks import are_marks, has_ones, marked_rows
from bp79.readers.reading import NONE, Reading
from bp79.readers.text import folded

ROWS = re.compile(r"(?:cover(?:s|ed)[ _])?rows?(?:[ _]covered)?|cover(?:s|ed)?|zeilen?|行")
NAME = re.compile(r"(?:\w+[ _])?names?|nom|nombre|名前|名称", re.IGNORECASE)

Group = list[Field]
Pair = tuple[Field, Field]  # the names and the rows of a long table


def allowed(frame: Frame, given: Reading) -> list[Reading]:
    """The readings under which the cells behave as rows do or, if there are none, all others."""
    name = None if given.name is None else frame.find(given.name)
    groups = [group for group in frame.groups if name not in group]
    if given.rows is not None:
        groups = [frame.find_all(given.rows)]
    matrices = _matrices(frame, groups, given)
    if frame.upright or given.layout == "matrix" or (given.rows and matrices):
        return matrices
    groups = [[field for field in group if field.values] or group for group in groups]
    called = [group for group in groups if given.rows or _is_called_rows(frame, group)]
    # Lone numbers under `rows` may only count them.
    if given.rows or any(group[1:] or not group[0].numeric for group in called):
        groups, matrices = called, []
    else:
        marks = [g for g in groups if (are_marks(g) and not given.layout if g[1:] else g[0].marks)]
        groups = [g for g in groups if g in called or not (g in marks or g[0].fractions)]
        groups += _sharing(groups, numeric=False)

    lists = [group for group in groups if _lists(group, given)]
    marked = bool(matrices) and sum(map(has_ones, frame.fields)) > 1
    pairs = _long_pairs(frame, groups, given, contested=bool(lists or marked))
    plain = [[rows] for name, rows in pairs if _is_plainly_long(frame, name, rows)]
    doubted = called + [[rows] for _, rows in pairs]
    if given.layout == "long":
        groups = []
    elif lists or marked or doubted:
        sure = [group for group in lists if NONE not in _separators(group, given)]
        groups = [g for g in groups if g in (sure if g in plain else lists + doubted)]
        matrices = matrices if marked else []
    else:
        groups = _without_names(frame, groups)
        groups += _sharing(groups, numeric=True)

    keyed = {given._replace(layout="list", rows=frame.keys(group)): group for group in groups}
    listed = (x._replace(separator=s) for x in keyed for s in _separators(keyed[x], given))
    long = given._replace(layout="long", separator=given.separator or NONE)
    longs = (long._replace(name=frame.key(pair[0]), rows=frame.key(pair[1])) for pair in pairs)
    return [*matrices, *listed, *longs]


def _matrices(frame: Frame, groups: list[Group], given: Reading) -> list[Reading]:
    if not frame.upright and given.layout != "matrix":
        if given.layout or given.separator:
            return []
        groups = [g for g in groups if are_marks(g) and not _is_called_rows(frame, g)]
        if not any(has_ones(field) for group in groups for field in group):
            return []
    fields = sorted((field for group in groups for field in group), key=lambda f: f.number)
    choices = [fields] if given.rows else marked_rows(frame, fields)
    return [given._replace(layout="matrix", rows=frame.keys(rows)) for rows in choices]


def _is_called_rows(frame: Frame, group: Group) -> bool:
    """Whether it is headed `rows`, or follows the costs in a table with no header."""
    first, *others = group
    if are_marks(group) and (others or first.heading.lower() not in ("rows", "")):
        return False
    bare = not (first.heading or frame.cost.heading) and first.number > frame.cost.number
    return bare or ROWS.fullmatch(stem(first.heading)) is not None


def _sharing(groups: list[Group], numeric: bool) -> list[Group]:
    """Headings such as `first` and `second` may share the rows, if they hold the same labels."""
    lone = [g[0] for g in groups if len(g) == 1 and g[0].numeric == numeric]
    values = {f: {*map(str.lower, f.values)} - MISSING for f in lone if not _lists([f], Reading())}
    sharing = [f for f in values if any(values[f] & values[g] for g in values if g is not f)]
    return [sharing] if sharing else []


def _separators(group: Group, given: Reading) -> list[str]:
    if given.separator is not None:
        return [given.separator]
    return [NONE] if group[1:] else group[0].listing.separators


def _lists(group: Group, given: Reading) -> bool:
    """Whether the cells behave as lists of rows do: a label turns up in two places."""
    first, *others = group
    if others:
        values = [set(field.values) for field in group]
        return len(set().union(*values)) < sum(map(len, values)) or not all(group[-1].cells)
    if first.numeric and not any(" " in value or value.count(",") > 1 for value in first.values):
        return False  # 10,5 may be a figure
    return any(map(first.listing.lists, _separators(group, given)))


def _without_names(frame: Frame, groups: list[Group]) -> list[Group]:
    """All but the index and the names, which are the first short cells that never repeat."""
    for field, *_ in groups:
        words = {len(re.findall(r"[^\W_]+", value)) for value in field.values}
        short = words in ({1}, {2}) and field.distinct
        if field.number < frame.cost.number and short:
            groups = [group for group in groups if group != [field]]
            if field.heading and not counts_up(field.cells):
                break
    groups = [group for group in groups if not NAME.fullmatch(group[0].heading)]
    return [group for group in groups if not counts_up(group[0].cells)] or groups


def _long_pairs(frame: Frame, groups: list[Group], given: Reading, contested: bool) -> list[Pair]:
    """A name repeats with its cost, and its rows differ.

    Beside a list or a matrix, that is chance unless many lines repeat a name and the rows recur.
    """
    forced = given.layout == "long"
    if not forced and (given.layout or given.separator not in (None, NONE)):
        return []
    contested = contested and not forced
    fields = [f for f in frame.fields if f.cells[0] and not f.fractions]
    fields = fields if given.name is None else [frame.find(given.name)]
    names = [f for f in fields if _repeats_with_cost(frame, f, contested)]
    names = names or (fields[:1] if forced else [])
    # Figures such as the distance repeat with the cost too, so numbers name only if they are first.
    names = [f for f in names if not f.numeric] + [f for f in names[:1] if f.numeric]
    slip = not contested and (forced or not any(g[0].heading.lower() == "rows" for g in groups))
    names = [name for name in names if not _clashes(frame, name)] or (names[:1] if slip else [])
    pairs = [(name, g[0]) for name in names for g in groups if len(g) == 1 and g != [name]]

    pairs = [p for p in pairs if forced or any(len(set(own)) > 1 for own in _rows_by_name(*p))]
    pairs = [p for p in pairs if not all(map(counts_up, _rows_by_name(*p)))] or pairs
    in_order = [p for p in pairs if forced or (p[0].number < p[1].number and not contested)]
    return [pair for pair in pairs if _rows_recur(*pair)] or in_order


def _repeats_with_cost(frame: Frame, name: Field, mostly: bool) -> bool:
    """Half of the names may have two costs, so that a slip is reported and not read as a list."""
    if mostly and len(name.values) * 4 > len(name.cells) * 3:
        return False
    return len(name.repeats) >= max(1, 2 * _clashes(frame, name))


def _clashes(frame: Frame, name: Field) -> int:
    cells = frame.cost.cells
    return sum(len({frame.costs[cells[i]] for i in own if cells[i]}) > 1 for own in name.repeats)


def _rows_by_name(name: Field, rows: Field) -> Iterator[list[str]]:
    return ([rows.cells[i] for i in own] for own in name.entries_by_name.values())


def _rows_recur(name: Field, rows: Field) -> bool:
    own = [{folded(cell) for cell in cells if cell} for cells in _rows_by_name(name, rows)]
    return len(set().union(*own)) < sum(map(len, own))


def _is_plainly_long(frame: Frame, name: Field, rows: Field) -> bool:
    """Under a list's own headings, two lines with one name may well be two columns."""
    own_names = any(f.heading and f.distinct for f in frame.fields if f.number < name.number)
    like_list = own_names or rows.heading.endswith("s") or name.heading.lower() in ("name", "")
    if rows.heading.lower() == "rows" or (like_list and len(name.repeats) == 1):
        return not all(frame.cost.cells)
    return _rows_recur(name, rows) and not _clashes(frame, name)
