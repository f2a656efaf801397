"""`neighbours`: CGP alone."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Unpack

from algorithm import events as ev
from algorithm.additions.choices import Choices
from bp79.commands.trace.choices import BASIS, steered
from bp79.declaring import CodeOption, ProblemOption, command
from bp79.presenting.page import Grid, Page
from bp79.presenting.phrases import opening
from bp79.presenting.result import ANSWERED, STOPPED, Result
from bp79.presenting.rows import as_csv
from bp79.readers.messages import counted
from bp79.settings.call import Call, about
from bp79.settings.shared import Settings
from cost_model.measuring.record import Run
from cost_model.measuring.run import Hooks
from emulator.units import human_time


@dataclass(frozen=True)
class Neighbour:
    """An adjacent integer vertex. Artificials are numbered on from the last column."""

    entering: list[int]
    columns: list[int]
    objective: int | float | None
    """None while an artificial is 1."""


@dataclass(frozen=True, kw_only=True, repr=False)
class Neighbours(Result):
    """CGP's list. It is None if the run stopped first, and then `run.message` says why."""

    vertex: list[int]
    neighbours: list[Neighbour] | None
    run: Run

    def _exit_status(self) -> int:
        return ANSWERED if self.neighbours is not None else STOPPED

    def _page(self) -> Page:
        yield from opening(self, self.run.il)
        if self.neighbours is None:
            yield f"Stopped: {self.run.message}."
            return
        yield (
            f"CGP found {counted(len(self.neighbours), 'integer neighbour')} of the vertex "
            f"{_variables(self.vertex)}, in {human_time(self.run.total_seconds)} of simulated time."
        )
        rows = [
            [
                _variables(n.entering),
                _variables(n.columns),
                "" if n.objective is None else n.objective,
            ]
            for n in self.neighbours
        ]
        yield Grid(["Entering", "Vertex", "Objective"], rows, "llr")

    def _csv(self) -> str:
        return as_csv(map(vars, self.neighbours or []), ("entering", "columns", "objective"))


@command("list adjacent integer vertices by CGP")
def neighbours(
    problem: ProblemOption,
    code: CodeOption = "MCM/M",
    *,
    basis: Annotated[Sequence[int] | None, BASIS] = None,
    **settings: Unpack[Settings],
) -> Neighbours:
    """CGP: the integer vertices next to a basis, or to the one at which PRIMAL stops."""
    seen: dict[type, ev.Event] = {}
    hooks = Hooks(Choices(basis=basis), lambda event, _: seen.update({type(event): event}))
    with Call(settings) as call:
        loaded = call.problem(problem)
        result = steered(loaded, code, call, hooks, cgp=True)
    reached, adjacent, found = seen.get(ev.Reached), seen.get(ev.Adjacent), None
    if isinstance(adjacent, ev.Adjacent):
        found = [
            Neighbour(
                sorted(members),
                list(end),
                loaded.objective(end) if max(end) <= loaded.columns else None,
            )
            for members, _, end in adjacent.edges
        ]
    return Neighbours(
        problem=about(loaded, problem),
        settings=call.record(code=code, basis=basis),
        vertex=list(reached.variables) if isinstance(reached, ev.Reached) else [],
        neighbours=found,
        run=result,
    )


def _variables(numbers: list[int]) -> str:
    return " ".join(f"x{j}" for j in numbers)
