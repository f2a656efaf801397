"""What the commands return. `to_dict` gives the object that `--format json` prints."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import Any

from bp79.checks import code_from
from bp79.version import __version__
from cost_model.recommend import Advice
from cost_model.result import Run
from cost_model.survey import Record

FORMAT_VERSION = 1


@dataclass(frozen=True, kw_only=True)
class Result:
    problem: dict[str, Any] = field(repr=False)
    """Its name, source, size and digest."""
    settings: dict[str, Any] = field(repr=False)
    """The keywords that repeat the call."""

    def to_dict(self) -> dict[str, Any]:
        return {"format_version": FORMAT_VERSION, "bp79_version": __version__} | asdict(self)


@dataclass(frozen=True, kw_only=True)
class Solution(Run, Result):
    """One run, with what is needed to repeat it."""


@dataclass(frozen=True, kw_only=True)
class Table(Result):
    """A run for each code. `table["DCE/E"]` finds one."""

    runs: list[Run]

    def __iter__(self) -> Iterator[Run]:
        return iter(self.runs)

    def __len__(self) -> int:
        return len(self.runs)

    def __getitem__(self, code: str) -> Run:
        return {run.code: run for run in self.runs}[code_from(code)]


@dataclass(frozen=True, kw_only=True)
class Recommendation(Advice, Result):
    """The choice for one problem. The commands repeat `best` and `best_blocked`."""

    command: str | None
    blocked_command: str | None


@dataclass(frozen=True, kw_only=True)
class Survey(Result):
    """The choice for a shape of problem. `best` is the median win of the code that wins most."""

    best: Run | None
    codes: list[Record]
    runs: list[Run]


@dataclass(frozen=True)
class Neighbour:
    """An adjacent integer vertex. Artificials are numbered on from the last column."""

    entering: list[int]
    columns: list[int]
    objective: int | float | None
    """None while an artificial is 1."""


@dataclass(frozen=True, kw_only=True)
class Neighbours(Result):
    """CGP's list. It is None if the run stopped first, and then `run.message` says why."""

    vertex: list[int]
    neighbours: list[Neighbour] | None
    run: Run
