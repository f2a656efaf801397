"""A bench on which to run one operation at a time, and see what it paid for.

Each term of each price is replaced by a large random weight. So an equation such as
`p.paid() == SORT.call + 3 * SORT.move` holds only if just those terms were paid, just so often.

The problem has M = 4 rows and N = 9 columns, and BIG is 46. This is its tableau at the vertex where
x1 and x2 are 1, when the artificials that left have been dropped:

              b̄    x3   x4   x5   x6   x7   x8   x9
    covers         12    3   23   34   14  123   13
    c̄             -89   85   42   80  -44   -2   45
    x10       0     1   -1   -1   -1    1    0    0
    x11       0     1   -1    0   -1    0    0   -1
    x1        1     0    1    1    1    0    1    1
    x2        1     0    0    0    1    1    0    0
"""

from random import Random
from unittest.mock import patch

from support import problem_of

from algorithm.additions.choices import Choices
from algorithm.edges import degenerate_rows_first
from algorithm.pivot import drop_artificials, pivot
from algorithm.program import Program
from algorithm.storage import prices
from algorithm.storage.code import CODES
from algorithm.storage.problem_file import Data
from algorithm.switches import Switches
from emulator.catalogue import hardware
from emulator.machine import Machine

M, N, NONBASIC, DEGN = 4, 9, 7, 2
PROBLEM = problem_of(
    M,
    [9, 4, 3, 2, 5, 1, 6, 7, 8],
    [[1, 2, 3], [4], [1, 2], [3], [2, 3], [3, 4], [1, 4], [1, 2, 3], [1, 3]],
)
X3, X4, X5, X6, X7, X8, X9 = range(NONBASIC)
"""Where each stands in the table."""

_random = Random(1979)
WEIGHTS = {
    kind.__name__.upper(): kind(*(_random.getrandbits(36) for _ in kind._fields))
    for kind in vars(prices).values()
    if hasattr(kind, "_fields")
}
globals().update(WEIGHTS)  # so that a test can import SORT and the rest

HARDWARE = hardware()
_machine = Machine(HARDWARE, 4)
TRANSFER = _machine.supervisor_ns + _machine.processor.around_a_transfer
"""What each READ or WRITE costs the processor."""


def weighted_prices():
    """While this is open, each new program takes the weights for its prices."""
    return patch("algorithm.storage.places.PriceList", lambda *_: weight_of)


def weight_of(kind):
    return WEIGHTS[kind.__name__.upper()]


class Bench(Program):
    """A program that has loaded its problem, and done nothing more."""

    def __init__(self, code, problem=PROBLEM, il=4, per_record=False, **switches):
        self.log, self.events, self._reading = [], [], 0
        machine = Machine(HARDWARE, il, per_record=per_record, log=self.log.append)
        data = Data(problem.rows, problem._costs, problem._starts, problem._indices)
        with weighted_prices():
            super().__init__(
                machine, data, CODES[code], Switches(**switches), Choices(), self.events.append
            )

    def paid(self):
        """The computing since this was last asked."""
        before, self._reading = self._reading, self.machine.meters().compute_ns
        return self._reading - before

    def start(self):
        self.tableau.start(range(1, self.n + 1))

    def fill(self):
        self.table.fill(self.tableau, range(1, self.common.NP1))

    def take_out(self, j):
        """Make column j the t of a step, free of charge."""
        t = self.table.take_out(j, self.table.abar_of(j))
        self.paid()
        return t


def at_the_vertex(code, **switches):
    """The tableau above. The product form has two etas, and has not yet worked out c̄."""
    p = Bench(code, **switches)
    p.start()
    for row in 3, 4:
        pivot(p, row, 1, p.tableau.column(1), "primal")
        drop_artificials(p)
    p.paid()
    return p


def ready_to_fill(code, **switches):
    p = at_the_vertex(code, **switches)
    p.tableau.cbar()
    degenerate_rows_first(p)
    if p.switches.bound:  # x3 has the penalty 3, and so on, and every column is within the bound
        p.table.penalise(range(1, N + 1), range(1, N + 1))
        p.table.bound.allowance = 100
    p.paid()
    return p


def with_the_table(code, **switches):
    """The seven columns have been copied to the table."""
    p = ready_to_fill(code, **switches)
    p.fill()
    p.paid()
    return p
