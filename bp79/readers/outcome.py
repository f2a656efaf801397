"""The problem that a table gives under one reading."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain

from bp79.readers import row_labels
from bp79.readers.cells import MISSING, mark, same, stem
from bp79.readers.costs import Cost
from bp79.readers.draft import Draft
from bp79.readers.frame import Field, Frame
from bp79.readers.limits import check_shape
from bp79.readers.marks import ANSWER, has_ones
from bp79.readers.messages import quote, some
from bp79.readers.reading import NONE, Reading
from bp79.readers.rules import NAME, ROWS
from cost_model.errors import InputError

# The names only label the answer, so a wrong one here misreads nothing.
NAME_LIKE = re.compile(r"(?:.*[ _])?(?:id|no|duty|pairing|route|tour|column)", re.IGNORECASE)


class Outcome:
    """Its faults are gathered, so that they can be reported together."""

    def __init__(self, frame: Frame, reading: Reading, given: Reading) -> None:
        self.frame, self.reading, self.given = frame, reading, given
        self.fields = frame.find_all(reading.rows or "")
        self.spare = [f for f in frame.fields if f not in self.fields]
        self.name = self._likely_name() if reading.name is None else frame.find(reading.name)
        self.long = self.name.entries_by_name if self.name and reading.layout == "long" else {}
        self.columns = list(self.long.values()) or [[i] for i in range(len(frame.places))]
        self.ignored = list(frame.left_out)
        self.labels: list[list[str]] = []  # what each column lists
        self.depot: str | None = None
        self.doubtful: list[str] = []  # labels that may be no rows
        self.faults: list[str] = []
        self.draft: Draft | None = None

        costs: list[Cost] = [0] * len(self.columns)
        with self._gathering():
            costs = self._costs()
        with self._gathering():
            frame.check_calculated(self.fields)
            frame.check_header(self.fields)
            names, covers = self._marked() if reading.layout == "matrix" else self._listed()
            check_shape(len(names), len(costs), frame.sheet.source)
            columns = list(self.long) or (self.name.cells if self.name else None)
            self.draft = Draft(len(names), row_names=names, column_names=columns)
            for cost, rows in zip(costs, covers, strict=True):
                self.draft.add(cost, rows)
            for name in reading.ignore:
                if not any(same(met, name) for met in self.ignored):
                    cause = f"--ignore names {quote(name)}, which is neither a heading nor a row"
                    raise frame.sheet.error(cause)

    @contextmanager
    def _gathering(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.faults.append(str(error))
        except row_labels.BadLabel as bad:
            column = bad.column or next(j for j, own in enumerate(self.labels) if bad.label in own)
            cause = f"{quote(bad.label)} {bad.cause}"
            self.faults.append(str(self.frame.error(cause, self.columns[column][0])))

    def _likely_name(self) -> Field | None:
        first = min(self.frame.cost.number, self.fields[0].number)
        spare = [f for f in self.spare if f.values and (f.number < first or not self.frame.upright)]
        distinct = [f for f in spare if f.heading and f.values[1:] and f.distinct]
        found = [f for f in spare if NAME.fullmatch(f.heading)]
        found += [f for f in distinct if NAME_LIKE.fullmatch(f.heading)]
        found += [f for f in distinct if not f.numeric]
        found += [f for f in spare if f.number < first and not f.fractions]
        return found[0] if found else None

    def _costs(self) -> list[Cost]:
        frame, cells, costs = self.frame, self.frame.cost.cells, []
        frame.check_calculated([frame.cost])
        for own in self.columns:
            first, *others = [entry for entry in own if cells[entry]] or own
            cost = frame.costs.get(cells[first], "the cost is missing")
            if isinstance(cost, str):
                raise frame.error(cost, first, frame.cost)
            for entry in others:
                if frame.costs[cells[entry]] != cost:
                    cause = f"this column has another cost in line {frame.places[first]}"
                    raise frame.error(f"{cause}; give it one cost", entry, frame.cost)
            costs.append(cost)
        return costs

    def _marked(self) -> tuple[list[str], list[list[int]]]:
        if self.reading.separator is not None:
            raise self.frame.sheet.error("a matrix takes no --rows-separator")
        self.ignored += [f.heading for f in self.fields if f.heading in self.reading.ignore]
        fields = [field for field in self.fields if field.heading not in self.reading.ignore]
        covers: list[list[int]] = [[] for _ in self.columns]
        for row, field in enumerate(fields):
            # Where the zeros are written out, NA is a value that is missing.
            known = [c for c in field.values if c.lower() not in MISSING or "0" not in field.values]
            meanings = {"": False} | {cell: mark(cell) for cell in known}
            for entry, cell in enumerate(field.cells):
                if meaning := meanings.get(cell):
                    covers[entry].append(row)
                elif meaning is None:
                    cause = f"{quote(cell)} stands in a matrix, but is not 0 or 1"
                    raise self.frame.error(cause, entry, field)
        return [field.heading for field in fields], covers

    def _listed(self) -> tuple[list[str], list[list[int]]]:
        listed = self.labels = self._labels()
        ignore = self.reading.ignore
        labels = row_labels.without(listed, ignore)
        empty, self.doubtful = row_labels.padding(labels, spread=len(self.fields) > 1)
        labels = row_labels.without(labels, empty)
        self.depot = row_labels.depot(labels)
        labels = row_labels.without(labels, [self.depot] if self.depot else [])
        if self.long:  # a line may be there twice, but a route that returns has a depot
            labels = [x if x[2:] and x[0] == x[-1] else list(dict.fromkeys(x)) for x in labels]
        uses = Counter(chain(*labels))
        heading = stem(self.fields[0].heading)
        counted = not heading or ROWS.fullmatch(heading) is not None
        gaps = row_labels.gaps(uses, counted)
        met = {*map(row_labels.key, set(chain(*listed))), *gaps} if ignore else set()
        self.ignored += [name for name in ignore if row_labels.key(name) in met]
        gaps = row_labels.without([gaps], [*ignore, self.depot or ""])[0]
        self.doubtful += [] if counted else gaps
        row_labels.check_alike(uses, len(labels), counted)
        if self.given.separator is None and not self.long:
            with self._gathering():
                row_labels.check_joined(uses)
        return row_labels.number_rows(labels, gaps)

    def _labels(self) -> list[list[str]]:
        separator = NONE if self.reading.separator is None else self.reading.separator
        cuts = [dict(zip(f.values, f.listing.cut(separator), strict=False)) for f in self.fields]
        met = (x[1:] or (separator and separator in cell) for c in cuts for cell, x in c.items())
        if separator != NONE and not any(met):
            cause = f"--rows-separator {quote(separator)} separates nothing"
            raise self.frame.sheet.error(f"{cause} under {quote(self.reading.rows)}")
        labels: list[list[str]] = [[] for _ in self.frame.places]
        for field, cut in zip(self.fields, cuts, strict=True):
            for own, cell in zip(labels, field.cells, strict=True):
                own += cut.get(cell, ())
        if not self.long:
            return labels
        # A melted matrix lists every pair, with a mark to say whether it counts.
        melted = len(labels) == len(self.columns) * len(self.fields[0].values)
        for field in filter(has_ones, self.spare):
            varies = any(len({field.cells[i] for i in own}) > 1 for own in self.columns)
            if varies and (melted or ANSWER.fullmatch(field.heading) or ROWS.match(field.heading)):
                labels = [x if mark(c) else [] for x, c in zip(labels, field.cells, strict=True)]
                self.spare.remove(field)
                break
        return [[label for entry in own for label in labels[entry]] for own in self.columns]

    def account(self, draft: Draft) -> str:
        """The reading in words, so that the user can see a wrong one."""
        cost, separator = self.frame.cost, self.reading.separator
        if self.frame.upright:
            label = f" ({quote(cost.heading)})" if cost.heading else ""
            how = f"a matrix, with a line for each row: costs in line {cost.number}{label}"
        else:
            names = f"names {_under(self.name)}, " if self.name else ""
            how = f"a {self.reading.layout}, with a line for each column"
            how = "a long table, with a line for each pair of column and row" if self.long else how
            how += f": {names}costs {_under(cost)} and rows {_under(*self.fields)}"
        how += "" if separator in (None, NONE, " ") else f", separated by {quote(separator)}"
        rows = draft.labels()
        said = f"Read as {how}. The rows are {some(rows)}."
        if self.depot:
            said += f" Every route begins and ends at {quote(self.depot)}, a depot and no row."
        spare = [field.heading for field in self.spare if field is not self.name]
        if ignored := list(filter(None, dict.fromkeys(spare + self.ignored))):
            said += f" Ignored: {some(ignored)}."
        full = [rows[i] for i, uses in Counter(draft.indices).items() if uses == len(draft.costs)]
        if full and len(draft.costs) > 1:
            said += f"\nWarning: every column covers {some(full)}, so only one can be chosen. "
            said += f"If that is a depot, give {Reading(ignore=tuple(full[:4])).options()}"
        return said


def _under(*fields: Field) -> str:
    return f"under {some([field.heading for field in fields if field.heading], 2) or 'no heading'}"
