"""A table whose costs have been found: an entry for each cost, and a field for each heading."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, zip_longest
from math import isclose

from bp79.readers.cells import MISSING, TOTAL, is_mark, is_number, read_costs, same, stem
from bp79.readers.limits import check_shape
from bp79.readers.messages import quote, some
from bp79.readers.reading import Reading
from bp79.readers.separators import FRACTION, Listing
from bp79.readers.sheet import Line, Sheet
from bp79.readers.text import folded
from cost_model.errors import InputError

RIGHT_HAND_SIDE = re.compile(r"(?i)rhs|b|=+|= ?1|(?:demand|require|need|must|right.hand).*")
ONE = re.compile(r"=*|=* ?1(?:[.,]0*)?")


@dataclass(eq=False)
class Field:
    """The cells under one heading. `number` is its place in the header, from 1."""

    heading: str
    number: int
    cells: Sequence[str]

    @cached_property
    def values(self) -> list[str]:
        """The different cells that are filled."""
        return list(filter(None, dict.fromkeys(self.cells)))

    @cached_property
    def numeric(self) -> bool:
        return all(is_number(value) or value.lower() in MISSING for value in self.values)

    @cached_property
    def fractions(self) -> bool:
        return self.numeric and any(map(FRACTION.search, self.values))

    @property
    def distinct(self) -> bool:
        return len(self.values) == len(self.cells)

    @cached_property
    def marks(self) -> bool:
        return all(map(is_mark, self.values))

    @cached_property
    def listing(self) -> Listing:
        return Listing(self.values)

    @cached_property
    def entries_by_name(self) -> dict[str, list[int]]:
        """A blank name continues the entry above, as under a merged cell."""
        spellings: dict[str, str] = {}
        names = {name: spellings.setdefault(folded(name).rstrip("."), name) for name in self.values}
        entries: dict[str, list[int]] = {}
        name = ""
        for entry, cell in enumerate(self.cells):
            name = names.get(cell, name)
            entries.setdefault(name, []).append(entry)
        return entries

    @cached_property
    def repeats(self) -> list[list[int]]:
        """The entries of each name that has several."""
        return [entries for entries in self.entries_by_name.values() if entries[1:]]


class Frame:
    """An `upright` matrix has been turned on its side, so its fields are the sheet's lines."""

    def __init__(
        self, sheet: Sheet, headings: dict[int, str], entries: list[Line], cost: int, given: Reading
    ) -> None:
        """`headings` are keyed by the fields' numbers, and `cost` is a position among them."""
        self.sheet = sheet
        self.upright = 0 in headings  # the header of an upright matrix is its field 0
        # A number may head the first stop of each route, and be the name of a depot too.
        ignore = [name for name in given.ignore if not name.isdecimal()]
        margins = _margins(entries, cost)
        for name in ignore if self.upright else []:
            margins |= {entry.number: name for entry in entries if same(entry.cells[0], name)}
        entries = [entry for entry in entries if entry.number not in margins]
        check_shape(1, len(entries), sheet.source)
        self.places = [entry.number for entry in entries]
        columns = zip_longest(headings.values(), *(entry.cells for entry in entries), fillvalue="")
        fields = [Field(cells[0], n, cells[1:]) for n, cells in zip(headings, columns, strict=True)]
        self.cost = fields.pop(cost)
        ignored = [field for field in fields for name in ignore if same(field.heading, name)]
        self.fields = [f for f in fields if f not in ignored and (f.heading or f.values)]
        self.left_out = [field.heading for field in ignored] + list(margins.values())
        self.costs = read_costs(self.cost.values, sheet.delimiter)

    def _cell(self, place: int, field: Field) -> tuple[int, int]:
        return (field.number, place - 1) if self.upright else (place, field.number - 1)

    def error(self, cause: str, entry: int, field: Field | None = None) -> InputError:
        place = self.places[entry]
        return self.sheet.error(cause, *(self._cell(place, field) if field else [place]))

    def check_calculated(self, fields: list[Field]) -> None:
        """A program that writes formulas and cannot calculate them stores 0 for each."""
        formulas = [
            (entry, field)
            for field in (fields if self.sheet.unsure else [])
            for entry, place in enumerate(self.places)
            if self._cell(place, field) in self.sheet.unsure
        ]
        if formulas and all(field.cells[entry] == "0" for entry, field in formulas):
            cause = "the formulas were never calculated; recalculate the workbook and save it again"
            raise self.error(cause, *formulas[0])

    def check_header(self, rows: list[Field]) -> None:
        last = self.fields[-1]
        unheaded = self.cost.heading and not last.heading and last.number > self.cost.number
        unused = last not in rows or (rows == [last] and self.cost.marks)
        if unheaded and unused and all(last.cells):
            cause = "every line is longer than the header, so its headings may be shifted"
            raise self.error(f"{cause}; give each cell a heading", 0, last)

    @cached_property
    def groups(self) -> list[list[Field]]:
        """Each field with its like, as `leg 2` is to `leg 1`, and with the unheaded after it."""
        groups: dict[object, list[Field]] = {}
        key: object = None
        for field in self.fields:
            left = field.number < self.cost.number
            if field.heading:
                key = stem(field.heading) or ("numbers", left)
            elif field.number == self.cost.number + 1 or (left and not isinstance(key, str)):
                key = field.number
            groups.setdefault(key, []).append(field)
        return list(groups.values())

    def key(self, field: Field) -> str:
        """How an option names a field: by its heading, or by its number if that will not do."""
        alike = [other for other in (self.cost, *self.fields) if same(other.heading, field.heading)]
        fit = field.heading.isprintable() and not re.search(r"^#|,|\.\.|\.$", field.heading)
        return field.heading if fit and alike == [field] else f"#{field.number}"

    def keys(self, fields: list[Field]) -> str:
        """Such as `mon..fri,sun`."""
        chosen = set(fields)
        runs = [list(run) for inside, run in groupby(self.fields, chosen.__contains__) if inside]
        return ",".join("..".join(map(self.key, run[:1] + run[1:][-1:])) for run in runs)

    def find(self, key: str, option: str = "--name-heading") -> Field:
        for field in self.fields:
            if same(field.heading, key) or key == f"#{field.number}":
                return field
        headings = some([self.key(field) for field in self.fields], 8) or "the headings"
        raise self.sheet.error(f"{option} names {quote(key)}, which is not among {headings}")

    def find_all(self, keys: str) -> list[Field]:
        """The fields that `keys` names. The first of a group stands for all of it."""
        whole = any(same(field.heading, keys) for field in self.fields)
        found: set[Field] = set()
        for run in [[keys]] if whole else [run.split("..") for run in keys.split(",")]:
            ends = [self.fields.index(self.find(end, "--rows-heading")) for end in run]
            found.update(self.fields[min(ends) : max(ends) + 1])
        led = [group for group in self.groups if found == {group[0]} and not keys.isdecimal()]
        return led[0] if led and not self.upright else [f for f in self.fields if f in found]


def _margins(entries: list[Line], cost: int) -> dict[int, str]:
    """The entries at either end that hold totals or right-hand sides, with their labels."""
    margins: dict[int, str] = {}
    for entry in entries[:1] + entries[1:][-5:]:
        label, price = entry.filled[0], entry.cell(cost)
        others = [cell for cell in entry.filled if cell != price and cell.lower() not in MISSING]
        if RIGHT_HAND_SIDE.fullmatch(label) or margins.get(entry.number - 1) == "=":
            ones = all(map(ONE.fullmatch, others[not is_number(label) :]))
            margin = ones and (price in ("", "NA") or (price == "0" and label != "b"))
        elif label := next(filter(TOTAL.fullmatch, entry.cells[: max(cost, 1)]), ""):
            figures = all(is_number(cell) for cell in others if cell != label)
            gaps = len(others) == 1 or len(others) < len(entry.cells) - 1
            margin = not price or (figures and gaps) or _sums(entry, entries, cost)
        else:
            unnamed = entry is entries[-1] and entries[-2:][0].start < entry.start
            margin = unnamed and _sums(entry, entries, cost)
        margins |= {entry.number: label} if margin else {}
    return margins


def _sums(total: Line, entries: list[Line], cost: int) -> bool:
    cells = [entry.cell(cost) or "0" for entry in entries]
    costs = {c: 0 if isinstance(x, str) else x for c, x in read_costs(cells, "").items()}
    twice = 2 * costs[total.cell(cost) or "0"]
    return len(entries) > 3 and isclose(twice, sum(map(costs.__getitem__, cells)), rel_tol=1e-4)
