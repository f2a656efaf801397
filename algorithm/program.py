"""The state that the routines share, with the storage put together for one code."""

import numpy as np

from algorithm.choices import Choices, Chooser
from algorithm.common import Common
from algorithm.events import Listener, Members, Pivoting, Purpose, Reached
from algorithm.options import Options
from algorithm.storage.code import Code
from algorithm.storage.form import Form
from algorithm.storage.places import Places
from algorithm.storage.problem_file import Data, ProblemFile
from algorithm.storage.product import Product
from algorithm.storage.table import ColumnTable
from algorithm.storage.tableau import Compact, Full
from emulator.machine import Machine
from emulator.word import Array, Ints


class Program:
    def __init__(
        self,
        machine: Machine,
        data: Data,
        code: Code,
        options: Options,
        choices: Choices,
        emit: Listener,
    ) -> None:
        self.machine, self.code, self.options, self.emit = machine, code, options, emit
        self.m, self.n = data.m, len(data.costs)
        self.given_basis = choices.basis
        self.given_t, self.given_r = Chooser(choices.t), Chooser(choices.r)
        self.given_pivots = Chooser(choices.pivots)

        places = Places(machine, options.block)
        self.common = Common(machine)
        self.problem = ProblemFile(places, code.a, data)
        self.lp = self._form(places)
        self.table = ColumnTable(
            places, self.common, code, self.m, csrt=options.csrt, bounded=bool(options.bound)
        )
        self.empty_columns: Members = ()
        """Those of negative cost, which are in every solution and never in the tableau."""
        self.allowance = 0
        """Under a bound, the most penalty that a column of the table may have."""

    def pivot(self, row: int, position: int, abar: Ints, purpose: Purpose) -> None:
        entering, leaving = self.common.CVN.values.item(position), self.common.RVN.values.item(row)
        self.emit(Pivoting(row, position, entering, leaving, purpose))
        self.lp.pivot(row, position, abar, for_good=purpose in ("primal", "rebuild"))

    def position_of(self, variable: int) -> int:
        return int((self.common.CVN.values == variable).argmax())

    def variables_at_one(self, bbar: Array, also: Members = ()) -> Members:
        basic = self.common.RVN.values[bbar == 1].tolist()
        return tuple(sorted([*basic, *also, *self.empty_columns]))

    def report_solution(self) -> None:
        self.emit(Reached(self.variables_at_one(self.lp.bbar), self.lp.cost))

    def structurals(self) -> Ints:
        """The problem's own variables that are still in the tableau."""
        variables = np.sort(np.append(self.common.CVN.values, self.common.RVN.values))
        return variables[variables <= self.n]

    def _form(self, places: Places) -> Form:
        code, parts = self.code, (places, self.common, self.problem)
        if code.form == "P":
            return Product(*parts, place=code.binv)
        parks = "E" in (code.binv, code.abar)
        if code.form == "C":
            return Compact(*parts, parks=parks)
        full = Full(*parts, parks=parks)
        full.skips_artificial_costs = self.options.skip_artificial_costs
        return full
