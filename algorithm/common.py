"""The COMMON block (memo II.2), and the legend of the program's names.

Minimise c·x with Ax = e and x binary, where A has m rows and n columns. Variables count from 1, and
x(n+i) is the artificial of row i. For a basis B, `abar` is ā = B⁻¹a, `bbar` is b̄ = B⁻¹e, and
`cbar` is the reduced cost c̄. A row is degenerate when its b̄ is 0.

Row 0 of the tableau is the cost row, and column 0 is b̄. So DEGN1, MP1 and NP1, which end the memo's
DO loops, end Python's ranges too: the degenerate rows are `range(1, DEGN1)`, all the rows are
`range(1, MP1)`, and the nonbasic columns are `range(1, NP1)`. The table's columns count from 0.
"""

from emulator.arrays import Scalars
from emulator.machine import Machine

Entries = list[int]
"""A column, by row: c̄ and then ā, or minus the cost and then b̄."""

Members = tuple[int, ...]
"""The variables that make up a column of the table: its Q."""


class Common(Scalars):
    NSB: int
    """Artificials still in the basis."""
    DEGN: int
    """Degenerate rows. While there is a table they are the top ones."""
    DEGN1: int
    """DEGN + 1."""
    MP1: int
    """m + 1."""
    NP1: int
    """Nonbasic columns + 1. It falls when an artificial is dropped."""
    FINAL: int
    """0 until the solution is optimal. Then 30 if no degenerate row has a positive entry, or 40 if
    every c̄ ≥ 0."""
    BIG: int
    """The cost of an artificial."""

    def __init__(self, machine: Machine, m: int, n: int) -> None:
        super().__init__("COMMON scalars", machine.memory, machine.word)

        self.CVN = machine.subscripted("CVN", n)
        """The variable in each nonbasic column; negative while PRIMAL has checked it."""
        self.RVN = machine.subscripted("RVN", m)
        """The basic variable of each row."""
        self.PS = machine.subscripted("PS", m)
        """Positive entries of the table in each degenerate row."""
        self.NG = machine.subscripted("NG", m)
        """Negative entries likewise; negated once the row is strongly marked."""

        self.H = machine.vector("H")
        """How many rows each column of the table covers. It is 0 once the column is marked dead,
        and negative once the column is known to have no positive entry in a degenerate row."""
        self.CBAR = machine.vector("CBAR")
        """c̄ of each column of the table."""
        self.Q = machine.vector("Q")
        """The variables that make up each column of the table, end to end."""
        self.PQ = machine.vector("PQ")
        """Where each column starts in Q, and where the last one ends."""
