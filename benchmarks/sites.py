"""Finds every charge and every allocation in algorithm/ and emulator/, from their syntax trees.

A *time* is a term of a price, a variable with one of the usual names for nanoseconds, or anything
that is worked out from these. Each use of a time is a charge, and so is whatever is spent,
waited for or added to a meter. An allocation is whatever takes room in memory or on the disk.
"""

import ast
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

ROOT = Path(__file__).parents[1]
PACKAGES = "algorithm", "emulator"
PRICES = ROOT / "algorithm" / "storage" / "prices.py"

TIMES = "lead", "around_a_transfer", "each_transfer", "_ns"
"""How the name of a time ends."""
PARAMETERS = "work", "after"
"""Those that are times."""
METERS = "computing", "transfers", "accounts"
PAYS = "spend", "_spend", "timeout", "_meter"
TIMERS = "seek_to", "seek_times", "transfer_time"
TAKES_ROOM = "reserve", "allocate", "subscripted"
"""Their arguments are a name and then sizes."""
MAKES_AN_ARRAY = {"vector": 0, "table": 1, "file": 0}
"""Which argument is the name that the room goes under."""

Kind = Literal["charge", "count", "size", "array", "overlaid"]
Found = Iterator[tuple[ast.expr, Kind, str]]
"""Each node to be changed, its kind, and what to call it if its own text will not do."""


class Site(NamedTuple):
    path: Path
    node: ast.expr
    kind: Kind
    text: str


class Sources:
    def __init__(self) -> None:
        paths = sorted(path for package in PACKAGES for path in (ROOT / package).rglob("*.py"))
        self.trees = {path: ast.parse(path.read_text("utf-8")) for path in paths}
        records = [node for node in self.trees[PRICES].body if isinstance(node, ast.ClassDef)]
        fields = [node for record in records for node in record.body]
        self._records = {record.name for record in records}
        self._terms = {_name(node.target) for node in fields if isinstance(node, ast.AnnAssign)}
        self._prices: set[str] = set()
        self._times: set[str] = set()
        bindings = [(path, *pair) for path, tree in self.trees.items() for pair in _bindings(tree)]
        known = -1
        while known < (known := len(self._prices) + len(self._times)):
            for path, target, value in bindings:
                if self._is_price(path, value):
                    self._prices.add(_key(path, target))
                elif self._is_time(path, value):
                    self._times.add(_key(path, target))

    def sites(self) -> list[Site]:
        found = [
            Site(path, part, kind, text or ast.unparse(part))
            for path, tree in self.trees.items()
            for node in _evaluated(tree)
            for part, kind, text in (*self._charges(path, node), *_allocations(tree, node))
            if not (isinstance(part, ast.Constant) and part.value == 0)
        ]
        return sorted(dict.fromkeys(found), key=lambda site: (site.path, site.node.lineno))

    def _charges(self, path: Path, node: ast.AST) -> Found:
        match node:
            case ast.Name(ctx=ast.Load()) | ast.Attribute(ctx=ast.Load()) | ast.Call():
                if self._names_a_time(path, node):
                    yield node, "charge", ""
                if isinstance(node, ast.Call) and _name(node.func) in PAYS:
                    yield from ((amount, "charge", "") for amount in _plain(node.args))
            case ast.AugAssign(target, ast.Add(), amount):
                if _name(target) in METERS or self._is_time(path, target):
                    yield amount, "charge", ""
            case ast.BinOp(left, ast.Mult(), right):
                for time, count in (left, right), (right, left):
                    if self._is_time(path, time) and not self._is_time(path, count):
                        yield count, "count", ""

    def _is_price(self, path: Path, node: ast.expr) -> bool:
        match node:
            case ast.Call(args=[record]):
                return _name(record) in self._records
            case ast.BinOp(op=ast.BitOr()):  # the type of a parameter
                return _name(node.left) in self._records
        return _key(path, node) in self._prices

    def _names_a_time(self, path: Path, node: ast.expr) -> bool:
        match node:
            case ast.Call(function):
                return _name(function) in TIMERS or f"{_name(function)}()" in self._times
            case ast.Attribute(price, term) if term in self._terms and self._is_price(path, price):
                return True
        return _name(node).endswith(TIMES) or _key(path, node) in self._times

    def _is_time(self, path: Path, node: ast.expr) -> bool:
        match node:
            case ast.BinOp(left, ast.Add() | ast.Sub() | ast.Mult(), right):
                parts = [left, right]
            case ast.IfExp(_, either, other):
                parts = [either, other]
            case ast.ListComp(part) | ast.Starred(part) | ast.Subscript(part):
                parts = [part]
            case ast.List(parts) | ast.Call(ast.Attribute(ast.Name("np")), parts):
                pass
            case ast.Call(ast.Attribute(part, "item" | "take")):
                parts = [part]
            case _:
                return self._names_a_time(path, node)
        return any(self._is_time(path, part) for part in parts)


def _allocations(tree: ast.Module, node: ast.AST) -> Found:
    match node:
        case ast.Call():
            yield from _room_taken_by(tree, node)
        case ast.AugAssign(ast.Attribute(attr="_owners"), _, tracks):
            yield tracks, "size", ""
        case ast.BinOp(_, ast.Mult(), ast.Attribute(attr="track_bytes")):
            yield node, "size", ""


def _room_taken_by(tree: ast.Module, node: ast.Call) -> Found:
    called, arguments = _name(node.func), node.args
    if called in TAKES_ROOM:
        for size in arguments[1:]:
            yield from _parts_of_a_size(size)
    elif called in MAKES_AN_ARRAY and len(arguments) > MAKES_AN_ARRAY[called]:
        yield arguments[MAKES_AN_ARRAY[called]], "array", ast.unparse(node)
    elif [_name(each).lstrip("_") for each in arguments[-2:]] == ["memory", "word"]:
        yield arguments[0], "array", ast.unparse(node)
    elif called == "overlay":
        constants = {
            name.id: value for name, value in _bindings(tree) if isinstance(name, ast.Name)
        }
        for side in arguments:
            for name in getattr(constants.get(_name(side), side), "elts", []):
                yield side, "overlaid", ast.literal_eval(constants.get(_name(name), name))


def _parts_of_a_size(size: ast.expr) -> Found:
    match size:
        case ast.BinOp(left, ast.Add(), right):
            yield from _parts_of_a_size(left)
            yield from _parts_of_a_size(right)
        case _:
            yield size, "size", ""
            if isinstance(size, ast.BinOp) and isinstance(size.op, ast.Mult):
                yield from ((factor, "count", "") for factor in (size.left, size.right))


def _bindings(tree: ast.Module) -> Iterator[tuple[ast.expr, ast.expr]]:
    """Each name with what it is given. A function's name is given what the function returns."""
    for node in ast.walk(tree):
        match node:
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)):
                yield from zip(targets, values, strict=False)
            case ast.Assign([target], value) | ast.AugAssign(target, _, value):
                yield target, value
            case ast.arg(name, ast.expr() as annotation):
                yield ast.Name(name), ast.Name("_ns") if name in PARAMETERS else annotation
            case ast.FunctionDef(name, body=[*_, ast.Return(ast.expr() as value)]):
                yield ast.Call(ast.Name(name), [], []), value


def _evaluated(node: ast.AST) -> Iterator[ast.AST]:
    """Leaves out what is stored into, and what is only asked for its type or its length."""
    match node:
        case ast.Subscript(ctx=ast.Store()):
            return
        case ast.Call(function) if _name(function) in ("isinstance", "len", "zeros_like"):
            return
    yield node
    for child in ast.iter_child_nodes(node):
        yield from _evaluated(child)


def _plain(arguments: list[ast.expr]) -> list[ast.expr]:
    return [each for each in arguments if not isinstance(each, ast.Starred)]


def _name(node: ast.expr) -> str:
    match node:
        case ast.Name(name) | ast.Attribute(attr=name):
            return name
        case ast.Subscript(whole):
            return _name(whole)
    return ""


def _key(path: Path, node: ast.expr) -> str:
    """A variable is known within its file, and an attribute or a function everywhere."""
    match node:
        case ast.Name(name):
            return f"{path}:{name}"
        case ast.Call(function):
            return f"{_name(function)}()"
        case ast.Attribute(attr=name):
            return f".{name}"
    return ast.dump(node)
