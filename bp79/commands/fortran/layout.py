"""Where the program keeps its data, and how much room a run needs for them."""

import math
import re
from bisect import bisect_right
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from jinja2 import Environment, PackageLoader

from algorithm.program import Program
from algorithm.storage.code import CODES, Code
from cost_model.host.control import Control
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import Run
from cost_model.measuring.run import Hooks, run
from cost_model.problems.problem import Problem

_loader = PackageLoader(__package__, "parts")
PARTS = Environment(loader=_loader, line_statement_prefix="%", keep_trailing_newline=True)
MOST_STATIC = 2**30  # linkers fail at 2G
OUTSIDE_COMMON = 128  # bytes, for the FORMAT that ANSWER builds and the library's options


class Room(NamedTuple):
    """The length of each array that grows during a run."""

    table: int
    q: int
    list: int
    kill: int
    etas: int


@dataclass
class Layout:
    code: Code
    il: int
    rows: int
    columns: int
    room: Room

    def __post_init__(self) -> None:
        code = self.code
        self.nt = self.columns + 1 + self.rows * (code.form == "F")  # the tableau's columns
        self.parks = code.form != "P" and "E" in (code.binv, code.abar)
        if self.parks and code.form == "F":  # SETUP keeps two words of each variable in Q and PQ
            self.room = self.room._replace(q=max(self.room.q, 2 * self.columns - self.room.table))
        records = {
            "PROBLEM": self.columns * (code.a == "E"),
            "TABLEAU": self.nt * self.parks,
            "BINV": self.rows * (code.binv == "E"),
            "ETAS": self.room.etas * (code.binv == "E" and code.form == "P"),
            "A": self.room.table * (code.a == "E"),
            "ABAR": self.room.table * (code.abar == "E"),
        }
        self.files = {part: count for part, count in records.items() if count}
        self.record = self.il * (self.rows + ("E" in (code.binv, code.abar)))  # in bytes

    def render(self, part: str, **more: object) -> str:
        return PARTS.get_template(part).render(vars(self), **more)

    @cached_property
    def blocks(self) -> list[tuple[str, list[str]]]:
        """Each COMMON block's label and members, such as /TABA/ with JA and BUFA(5)."""
        texts = (text.rpartition("/") for text in self.render("common.f").split("COMMON")[1:])
        return [(a + b, re.findall(r"\w+(?:\(.*?\))?", members)) for a, b, members in texts]

    def width(self, member: str) -> int:
        """A scalar or a counter has at least 4 bytes."""
        return self.il if "(" in member and not member.startswith("IO") else max(self.il, 4)

    @property
    def size(self) -> int:
        """The bytes of static data."""
        common = sum(
            self.width(member) * math.prod(map(int, re.findall(r"\b\d+", member)))
            for _, members in self.blocks
            for member in members
        )
        table = 3 * self.room.table + 1 + self.room.q + self.room.list + self.room.kill
        overhang = max(0, (self.rows + 1) * self.nt - table) * self.parks
        return common + overhang * self.il + OUTSIDE_COMMON


def filled(least: Layout, conditions: Conditions) -> Layout:
    """With as many more columns in the table as the memory, the disk and the word allow."""
    drive, memory = conditions.hardware.disk, min(conditions.hardware.memory, MOST_STATIC)
    records = conditions.disk_limit // drive.track_bytes * drive.records_per_track(least.record)
    longest = 2 ** (8 * least.il - 1) - 2  # PQ and LIST hold a place one past the end

    def grown(more: int) -> Layout:
        shares = (more, more * min(least.rows, 4), more // 2, more // 8, more // 8)
        pairs = zip(least.room, shares, strict=True)
        return replace(least, room=Room(*(max(n, min(n + share, longest)) for n, share in pairs)))

    def too_large(more: int) -> bool:
        layout = grown(more)
        return layout.size > max(memory, least.size) or sum(layout.files.values()) > records

    return grown(bisect_right(range(1, min(memory, longest)), False, key=too_large))


def measure(
    problem: Problem, code: str, conditions: Conditions, control: Control | None = None
) -> tuple[Run, Layout | None]:
    """The run, and if it came to its end, the least arrays that hold it."""
    seen: dict[str, Program] = {}
    hooks = Hooks(watcher=lambda _, program: seen.update(program=program))
    result = run(problem, code, conditions, control, hooks)
    if result.final is None:
        return result, None
    longest, m, il = seen["program"].machine.memory.longest, problem.rows, result.il
    table, q, found, kill = (longest.get(name, 0) // il for name in ("H", "Q", "LIST", "KILL"))
    etas = longest.get("etas", 0) // il // (m + 1) or result.counts.pivots  # if they are external
    room = Room(max(table, 1), max(q, 1), max(found, 2), max(kill, 1), max(etas, 1))
    return result, Layout(CODES[code], il, m, problem.columns, room)
