"""The COMMON block (memo II.2), and the legend of the program's names.

Minimise c·x with Ax = e and x binary, where A has m rows and n columns. Variables count from 1, and
x(n+i) is the artificial of row i. For a basis B, `abar` is ā = B⁻¹a, `bbar` is b̄ = B⁻¹e, and
`cbar` is the reduced cost c̄. A row is degenerate when its b̄ is 0.

Rows and column positions count from 0 here and leave out the cost row and b̄, so our row i is the
memo's row i + 2. The scalars have the memo's values.
"""

from emulator.machine import Machine

SCALARS = ("NSB", "DEGN", "DEGN1", "MP1", "NP1", "FINAL")


class Common:
    NSB: int
    """Artificials still in the basis."""
    DEGN: int
    """Degenerate rows. While there is a table they are the top ones."""
    DEGN1: int
    """DEGN + 1."""
    MP1: int
    """m + 1."""
    NP1: int
    """Nonbasic columns + 1."""
    FINAL: int
    """Why the run stopped: 30 if no degenerate row has a positive entry, 40 if every c̄ ≥ 0."""

    def __init__(self, machine: Machine) -> None:
        self._word = machine.word
        machine.reserve("COMMON scalars", len(SCALARS))
        self.NSB = self.DEGN = self.DEGN1 = self.MP1 = self.NP1 = self.FINAL = 0

        self.CVN = machine.vector("CVN")
        """The variable in each nonbasic position; negative while PRIMAL has checked it."""
        self.RVN = machine.vector("RVN")
        """The basic variable of each row."""

        self.H = machine.vector("H")
        """How many rows each column of the table covers. It is 0 once the column is marked dead,
        and negative once the column is known to have no positive entry in a degenerate row."""
        self.CBAR = machine.vector("CBAR")
        """c̄ of each column of the table."""
        self.Q = machine.vector("Q")
        """The variables that make up each column of the table, end to end."""
        self.PQ = machine.vector("PQ")
        """Where each column starts in Q, and where the last one ends."""
        self.PS = machine.vector("PS")
        """Positive entries of the table in each degenerate row."""
        self.NG = machine.vector("NG")
        """Negative entries likewise; negated once the row is strongly marked."""

    def __setattr__(self, name: str, value: object) -> None:
        if isinstance(value, int):
            self._word.check(name, value)
        super().__setattr__(name, value)
