"""`neighbours`: CGP alone."""

from collections.abc import Sequence
from typing import Unpack

from algorithm import events as ev
from algorithm.program import Program
from bp79.results.solution import Neighbour, Neighbours
from bp79.settings.checks import code_from
from bp79.settings.request import Request, Settings, Source, about
from bp79.settings.steering import choices_from, steered
from cost_model.measuring.run import Hooks


def neighbours(
    problem: Source,
    code: str = "MCM/M",
    *,
    basis: Sequence[int] | None = None,
    **settings: Unpack[Settings],
) -> Neighbours:
    """CGP: the integer vertices next to a basis, or to the one at which PRIMAL stops."""
    request, code, choices = Request(settings), code_from(code), choices_from(basis)
    seen: dict[type, ev.Event] = {}

    def keep(event: ev.Event, _: Program) -> None:
        seen[type(event)] = event

    with request.control() as control:
        loaded = request.problem(problem)
        conditions = request.conditions.with_switches(algorithm="cgp", bound=None)
        result = steered(loaded, code, conditions, control, Hooks(choices, keep))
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
        settings=request.record(code=code, basis=choices.basis),
        vertex=list(reached.variables) if isinstance(reached, ev.Reached) else [],
        neighbours=found,
        run=result,
    )
