"""The state that the routines share, with the storage put together for one code."""

from algorithm.additions.bounded_table import BoundedTable
from algorithm.additions.choices import Choices
from algorithm.additions.steered import Steered
from algorithm.common import Common, Entries, Members
from algorithm.events import Listener, Reached
from algorithm.storage.code import Code
from algorithm.storage.columns import ColumnTable
from algorithm.storage.places import Places
from algorithm.storage.problem_file import Data, ProblemFile
from algorithm.storage.q_sets import QSets
from algorithm.storage.rows import Rows
from algorithm.switches import Switches
from emulator.machine import Machine


class Program:
    def __init__(
        self,
        machine: Machine,
        data: Data,
        code: Code,
        switches: Switches,
        choices: Choices,
        emit: Listener,
    ) -> None:
        self.machine, self.code, self.switches, self.choices = machine, code, switches, choices
        self.emit = emit
        self.m, self.n = data.m, len(data.costs)
        self.empty_columns: Members = ()
        """Those of negative cost, which are in every solution and never in the tableau."""

        self.places = places = Places(machine, str(code), switches.block)
        self.common = common = Common(machine, self.m, self.n)
        self.problem = problem = ProblemFile(places, common, data)
        self.tableau = code.lp_form(places, common, problem, switches)
        self.rows = rows = Rows(places, common, self.m)
        kind = BoundedTable if switches.bound else ColumnTable
        self.table = table = kind(places, common, rows, problem, code, switches.csrt)
        self.q_sets = QSets(places, common, table, self.n)
        self.rules = Steered(common, self.tableau, table, rows, switches, choices, emit)

    def vertex_along(self, members: Members, abar: Entries) -> Members:
        """The variables that are 1 once these have entered, whose ā add up to `abar`."""
        bbar, RVN = self.tableau.bbar, self.common.RVN
        basic = [RVN[i] for i in range(1, self.common.MP1) if bbar[i] - abar[i] == 1]
        return tuple(sorted([*basic, *members, *self.empty_columns]))

    def report_solution(self) -> None:
        self.emit(Reached(self.vertex_along((), [0] * self.common.MP1), self.tableau.cost))

    def structurals(self) -> list[int]:
        """The problem's own variables that are still in the tableau."""
        variables = self.common.CVN[1:] + self.common.RVN[1:]
        return sorted(variable for variable in variables if variable <= self.n)
