"""Problems from Python data: a 0/1 matrix or a list of sets, with costs."""

from collections.abc import Hashable, Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from numbers import Integral
from typing import Any

import numpy as np

from bp79.readers.costs import EXACT, Cost, CostError, float_text, parse_cost
from bp79.readers.draft import Draft, first_repeat
from bp79.readers.limits import check_shape
from bp79.readers.messages import counted, quote
from cost_model.errors import InputError
from cost_model.problems.problem import Problem


def from_matrix(
    matrix: Any,
    costs: Iterable[Any],
    *,
    name: str = "matrix",
    row_names: Iterable[object] | None = None,
    column_names: Iterable[object] | None = None,
    maximize: bool = False,
    decimals: int | str | None = None,
) -> Problem:
    """A problem from a 0/1 matrix (numpy, scipy sparse, pandas or lists) and a cost a column.

    A DataFrame's labels name the rows and columns, and a Series of costs is matched to them.
    """
    if hasattr(matrix, "columns") and hasattr(matrix, "index"):
        row_names = _own_labels(matrix.index) if row_names is None else row_names
        column_names = _own_labels(matrix.columns) if column_names is None else column_names
        costs = _matched(costs, list(matrix.columns))
    (rows, columns), row, column, value = _entries(matrix, name)
    for k in np.flatnonzero(value != 1)[:1]:
        raise InputError(f"{name}: matrix[{row[k]}, {column[k]}] is {quote(value[k])}, not 0 or 1")
    draft = Draft(rows, maximize=bool(maximize))
    spans = pairwise(np.searchsorted(column, np.arange(columns + 1)).tolist())
    for cost, (start, end) in zip(_costs(costs, columns, name), spans, strict=True):
        draft.add(cost, row[start:end].tolist())
    draft.row_names = _names(row_names, rows, "row", name)
    draft.column_names = _names(column_names, columns, "column", name)
    return draft.finish(name, name, decimals)


def from_sets(
    sets: Iterable[Iterable[Hashable]],
    costs: Iterable[Any],
    *,
    rows: int | Iterable[Hashable] | None = None,
    name: str = "sets",
    column_names: Iterable[object] | None = None,
    maximize: bool = False,
    decimals: int | str | None = None,
) -> Problem:
    """A problem from the rows that each column covers, as any hashable labels, and the costs.

    The rows are the labels that occur, sorted, unless `rows` lists them all. If `rows` is a
    count, labels that are integers number the rows: from 0 if 0 occurs, otherwise from 1.
    """
    given = _sequence(sets, "sets", name)
    columns = [_labels(labels, f"sets[{j}]", name) for j, labels in enumerate(given)]
    labels = _all_rows(columns, rows, name)
    row_of = {label: i for i, label in enumerate(labels)}
    draft = Draft(len(labels), maximize=bool(maximize))
    for j, cost in enumerate(_costs(costs, len(columns), name)):
        try:
            draft.add(cost, [row_of[label] for label in columns[j]])
        except KeyError as error:
            stray = quote(error.args[0])
            raise InputError(f"{name}: sets[{j}] holds {stray}, which is not in rows") from None
    if labels != list(range(1, len(labels) + 1)):
        draft.row_names = [str(label) for label in labels]
    draft.column_names = _names(column_names, len(columns), "column", name)
    return draft.finish(name, name, decimals)


def _own_labels(axis: Any) -> list[object] | None:
    """None for the 0, 1, 2... that pandas gives to what has no labels."""
    return None if list(axis) == list(range(len(axis))) else list(axis)


def _matched(costs: Any, columns: list[Hashable]) -> Any:
    labels = list(costs.index) if hasattr(costs, "loc") else []
    same = len(labels) == len(set(labels)) == len(columns) and set(labels) == set(columns)
    return costs.loc[columns] if labels and same else costs


def _entries(matrix: Any, name: str) -> tuple[tuple[int, int], Any, Any, Any]:
    """The shape, then the row, column and value of every entry but the zeros, by columns."""
    try:
        matrix = matrix if hasattr(matrix, "tocoo") else np.asarray(matrix)
    except ValueError:
        raise InputError(f"{name}: the rows of the matrix differ in length") from None
    if matrix.ndim != 2:
        raise InputError(f"{name}: the matrix needs 2 dimensions, but has {matrix.ndim}")
    rows, columns = map(int, matrix.shape)
    check_shape(rows, columns, name)
    if hasattr(matrix, "tocoo"):
        by_columns = matrix.tocsc(copy=True)
        by_columns.sum_duplicates()
        by_columns.eliminate_zeros()
        entries = by_columns.tocoo()
        return (rows, columns), entries.row, entries.col, entries.data
    if matrix.dtype.kind not in "biufO":
        raise InputError(f"{name}: the matrix must hold the numbers 0 and 1, not {matrix.dtype}")
    try:
        column, row = np.nonzero(matrix.T != 0)
    except (TypeError, ValueError):
        raise InputError(f"{name}: the matrix must hold only the numbers 0 and 1") from None
    return (rows, columns), row, column, matrix[row, column]


def _all_rows(
    columns: list[list[Hashable]], rows: int | Iterable[Hashable] | None, name: str
) -> list[Hashable]:
    if isinstance(rows, Iterable):
        listed = _labels(rows, "rows", name)
        return _in_order(listed) if isinstance(rows, Set) else listed
    used = _in_order({label for column in columns for label in column})
    if rows is None:
        return used
    if not isinstance(rows, Integral):
        raise InputError(f"{name}: rows must be a count or a list of labels, not {quote(rows)}")
    check_shape(rows, len(columns), name)
    if all(isinstance(label, Integral) for label in used):
        first = 0 if 0 in used else 1
        return list(range(first, first + rows))
    if len(used) > rows:
        raise InputError(f"{name}: rows is {rows}, but the sets hold {len(used)} different labels")
    return [*used, *(f"unnamed row {i + 1}" for i in range(len(used), rows))]


def _in_order(labels: Iterable[Any]) -> list[Hashable]:
    """The same order in every run, which a set of strings does not have."""
    by_text = sorted(labels, key=repr)
    try:
        return sorted(by_text)
    except TypeError:
        return by_text


def _labels(given: Iterable[Hashable], what: str, name: str) -> list[Hashable]:
    labels = list(given) if isinstance(given, Set) else _sequence(given, what, name)
    try:
        repeat = first_repeat(labels)
    except TypeError:
        raise InputError(f"{name}: {what} holds a label that is not hashable") from None
    if repeat is not None:
        raise InputError(f"{name}: {what} holds {quote(labels[repeat])} twice")
    if any(isinstance(label, float | np.floating) and np.isnan(label) for label in labels):
        raise InputError(f"{name}: {what} holds NaN, which cannot label a row")
    return labels


def _costs(given: Iterable[Any], columns: int, name: str) -> list[Cost]:
    costs = []
    for j, value in enumerate(_one_each(given, "costs", columns, "column", name)):
        try:
            costs.append(_cost(value))
        except CostError as error:
            raise InputError(f"{name}: at costs[{j}], {error}") from None
    return costs


def _cost(value: object) -> Cost:
    if isinstance(value, float | np.floating):
        return parse_cost(float_text(value))
    if isinstance(value, int | np.integer | np.bool_):
        # By way of Decimal, because str() refuses a very long int.
        return parse_cost(str(Decimal(int(value))))
    if isinstance(value, Fraction):
        decimal = EXACT.divide(value.numerator, value.denominator)
        if decimal != value:
            raise CostError(f"the cost {quote(value)} has no exact decimal form; round it")
        value = decimal
    return parse_cost(str(value).strip())


def _names(given: Iterable[object] | None, count: int, noun: str, name: str) -> list[str] | None:
    if given is None:
        return None
    return [str(item) for item in _one_each(given, f"{noun}_names", count, noun, name)]


def _one_each(given: Iterable[Any], what: str, count: int, noun: str, name: str) -> list[Any]:
    items = _sequence(given, what, name)
    if len(items) != count:
        has = counted(len(items), "item")
        raise InputError(f"{name}: {what} has {has}, for {counted(count, noun)}")
    return items


def _sequence(given: Iterable[Any], what: str, name: str) -> list[Any]:
    """A list of what has an order of its own. Text, sets and dicts iterate, but not as meant."""
    try:
        if not isinstance(given, str | bytes | Set | Mapping):
            return list(given)
    except TypeError:
        pass
    raise InputError(f"{name}: {what} must be a list or an array, not {type(given).__name__}")
