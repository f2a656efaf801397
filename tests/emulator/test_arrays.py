"""Every array that a program makes refuses, by name, a value that its word cannot hold.

The arrays are collected as they are made, so a new one is tested without being listed here.
"""

from contextlib import ExitStack, suppress
from inspect import get_annotations
from unittest.mock import patch

import numpy as np
import pytest
from bench import ready_to_fill

from algorithm.additions.row_prices import relaxation
from emulator.arrays import Matrix, Scalars, Subscripted, Vector
from emulator.file import File
from emulator.records import BITS, Records
from emulator.word import LENGTHS, Overflow

KINDS = Scalars, Subscripted, Vector, Matrix, Records
PROGRAMS = [("DCE/E", False), ("DCE/E", True), ("MFMM/", False), ("DPEE/", False), ("MPMM/", False)]


def made_by(code, per_record, il):
    """All that a program makes on the way to its first table, with the bound and CSRT."""
    made = []

    def noting(make):
        def __init__(self, *arguments):
            made.append(self)
            make(self, *arguments)

        return __init__

    with ExitStack() as patches:
        for kind in KINDS:
            patches.enter_context(patch.object(kind, "__init__", noting(kind.__init__)))
        p = ready_to_fill(code, il=il, per_record=per_record, csrt=True, bound="lagrangian")
        relaxation(p)
        p.fill()
        p.tableau.resume()
    return made


@pytest.fixture(params=LENGTHS, ids=lambda il: f"il={il}")
def il(request):
    return request.param


@pytest.fixture
def every(il):
    made = [each for program in PROGRAMS for each in made_by(*program, il)]
    return lambda kind: [each for each in made if isinstance(each, kind)]


def ends(il):
    """The last value that fits at each end of the word, and the first that does not."""
    high = 2 ** (8 * il - 1) - 1
    pairs = [(high, high + 1), (-high - 1, -high - 2), (np.uint64(high), np.uint64(high + 1))]
    return pairs + [(np.int64(last), np.int64(beyond)) for last, beyond in pairs[:2] if il < 8]


def check(il, name, stores, contents):
    """Each way of storing takes the last value, and refuses the next before it stores."""
    for way, store in stores.items():
        for last, beyond in ends(il):
            store(last)
            before = contents()
            assert last in before, (name, way)
            with pytest.raises(Overflow) as caught:
                store(beyond)
            assert caught.value.args == (name, beyond, il), way
            assert set(contents()) <= set(before), (name, way)


def row(value, width=1):
    """As an array of Python integers, or of numpy's own if the value is one."""
    return np.full(width, value, getattr(value, "dtype", object))


def test_the_arrays_are_found():
    made = made_by("DPEE/", False, 4)
    names = {each.name for each in made if not isinstance(each, Scalars)}
    assert names >= {"CVN", "RVN", "PS", "NG", "H", "CBAR", "Q", "PQ", "CSRT", "u", "etas", "binv"}
    assert {type(each).__name__ for each in made} >= {"Common", "Scratch", "Bound"}


def test_each_variable(every, il):
    def try_out(block, name):
        stores = {"assignment": lambda value: setattr(block, name, value)}
        check(il, name, stores, lambda: [getattr(block, name)])

    names = set()
    for block in every(Scalars):
        for name in get_annotations(type(block)):
            try_out(block, name)
            names.add(name)
    assert names >= {"NSB", "DEGN", "DEGN1", "MP1", "NP1", "FINAL", "BIG"}


def test_each_subscripted_array(every, il):
    def try_out(array):
        stores = {
            "assign": lambda value: array.assign([0, value]),
            "subscript": lambda value: array.__setitem__(1, value),
            "slice": lambda value: array.__setitem__(slice(1, 3), iter([value, 0])),
        }
        check(il, array.name, stores, array.copy)

    for array in every(Subscripted):
        try_out(array)


def test_each_vector(every, il):
    def try_out(vector):
        stores = {
            "assign": lambda value: vector.assign(row(value, 2)),
            "assign many": lambda value: vector.assign(row(value, 70)),
            "subscript": lambda value: vector.__setitem__(0, value),
            "append": vector.append,
            "extend": lambda value: vector.extend([0, value]),
        }
        check(il, vector.name, stores, lambda: vector.values.tolist())

    for vector in every(Vector):
        try_out(vector)


@pytest.mark.parametrize("integer", [int, np.int64])
def test_subtracting_from_each_vector(every, il, integer):
    high = 2 ** (8 * il - 1) - 1
    for vector in every(Vector):
        vector.assign(np.array([0, -high, high - 1]))
        for amount, beyond in (2, -high - 2), (-2, high + 1):
            with pytest.raises(Overflow) as caught:
                vector.subtract(integer(amount), 1)
            assert caught.value.args == (vector.name, beyond, il)
        vector.subtract(integer(1), 1)
        assert vector.values.tolist() == [0, -high - 1, high - 2]


def test_each_matrix(every, il):
    def try_out(matrix):
        def contents():
            return matrix.values.ravel().tolist()

        stores = {
            "word": lambda value: matrix.store((1, 1), value),
            "column": lambda value: matrix.store(2, row(value, matrix.values.shape[1])),
        }
        check(il, matrix.name, stores, contents)
        check(il, "z", {"named word": lambda value: matrix.store((0, 0), value, "z")}, contents)

    assert every(Matrix)
    for matrix in every(Matrix):
        try_out(matrix)


def test_each_table(every, il):
    def try_out(table):
        stores = {
            "append": lambda value: table.append(row(value, table.width)[np.newaxis]),
            "append one": lambda value: table.append_one([value] * table.width),
            "append one array": lambda value: table.append_one(row(value, table.width)),
        }
        if isinstance(table, File):
            stores["preload"] = lambda value: table.preload(row(value, table.width)[np.newaxis])
        check(il, table._symbol, stores, lambda: table.peek().ravel().tolist())

    symbols = {table.name: table._symbol for table in every(Records)}
    assert symbols.items() >= {("costs", "c"), ("abar", "ā"), ("binv", "B⁻¹"), ("etas", "eta")}
    # Packed records have room only for 0 and 1.
    assert {name for name, symbol in symbols.items() if symbol is BITS} == {"problem", "a"}
    for table in every(Records):
        if table._symbol is not BITS:
            try_out(table)


# There is no way round


@pytest.mark.parametrize("il", [2])
def test_what_an_array_shows_cannot_be_written_through(every):
    for array in every(Vector | Matrix):
        with pytest.raises(ValueError, match="read-only"):
            array.values[0] = 2**20
    for table in every(Records):
        before = table.peek().tolist()
        with pytest.raises(ValueError, match="read-only"):
            table.peek()[0] = 2**20
        for given in table.get(0), table.read(np.array([0])):
            with suppress(ValueError):  # it is read-only, or else a copy
                given[...] = 2**20
        assert table.peek().tolist() == before == [table.get(0).tolist(), *before[1:]]


@pytest.mark.parametrize("il", [2])
def test_a_subscripted_array_does_not_grow_like_a_list(every):
    for array in every(Subscripted):
        for grow in array.append, array.extend, array.insert, array.__iadd__, array.__imul__:
            with pytest.raises(TypeError, match=f"{array.name} is fixed"):
                grow([1])
        with pytest.raises(IndexError, match=f"{array.name} has room for"):
            array.assign([0] * 10)


def test_an_array_of_common_cannot_be_swapped_for_a_plain_list():
    with pytest.raises(AttributeError, match="CVN is an array"):
        ready_to_fill("DCM/M").common.CVN = [0, 2**40]
