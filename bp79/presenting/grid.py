"""A small table of cells, as the panels of a trace and every printed page use."""

from collections.abc import Sequence
from dataclasses import dataclass

Cell = str | int | float


@dataclass(frozen=True)
class Grid:
    """A table. `align` has l or r for each column, and its last letter goes for the rest."""

    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    align: str = "lr"
    title: str = ""
