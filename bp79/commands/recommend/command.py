"""`recommend`: for a problem, for a saved table, or for a shape of problem."""

from collections.abc import Iterator
from functools import partial
from typing import Any, Unpack, cast, overload

from bp79.commands.generate import SHAPE, generate
from bp79.commands.recommend.result import Recommendation, Survey
from bp79.commands.table.result import Table
from bp79.commands.table.reuse import A_PROBLEM_OR_TABLE, SavedTable, problem_or_table
from bp79.declaring import FORMAT, Argument, command
from bp79.presenting.result import shared_settings
from bp79.settings.call import Call, Source, about
from bp79.settings.checks import checked, one_of, whole
from bp79.settings.repeat import repeating
from bp79.settings.shared import Settings
from cost_model.comparing.advice import Aim, advise, choose, undecided, worth_blocking
from cost_model.comparing.orders import advise_over_orders
from cost_model.comparing.survey import survey
from cost_model.errors import InputError
from cost_model.host.control import Control
from cost_model.measuring.record import Run
from cost_model.problems.problem import Problem
from cost_model.problems.seeded import Kind

SAMPLES = 5
MOST = 1000
"""Of samples, and of orders."""

STOPPED_THEN = "Those runs were stopped when the table was made. Only a new table can finish them."
NO_SEARCH = "The search for a block size is left out, because "
NEEDS_RUNS = NO_SEARCH + "it needs new runs. Give the problem itself for that."
FILLS_MEMORY = NO_SEARCH + "it fills the memory that another order needs. --block N tries one size."


@overload
def recommend(
    problem: Source | Table,
    *,
    orders: int | None = ...,
    seed: int = ...,
    minimize: Aim = ...,
    **settings: Unpack[Settings],
) -> Recommendation: ...


@overload
def recommend(
    *,
    rows: int,
    columns: int,
    density: float = ...,
    kind: Kind = ...,
    samples: int = ...,
    seed: int = ...,
    minimize: Aim = ...,
    **settings: Unpack[Settings],
) -> Survey: ...


@command(
    "choose a code for the limits",
    Argument("problem", metavar="PROBLEM", nargs="?", help=f"{A_PROBLEM_OR_TABLE}; or a shape"),
    Argument("--minimize", metavar="time|memory|io|compute", help="(time)"),
    Argument(
        "--orders", metavar="N", help="make it fit N orders of the rows and columns, from --seed"
    ),
    Argument("--samples", metavar="N", help="how many problems of the shape (5)"),
    *SHAPE,
    FORMAT,
)
def recommend(
    problem: Source | Table | None = None,
    *,
    rows: int | None = None,
    columns: int | None = None,
    density: float = 0.25,
    kind: Kind = "crew",
    samples: int = SAMPLES,
    orders: int | None = None,
    seed: int = 1,
    minimize: Aim = "time",
    **settings: Unpack[Settings],
) -> Recommendation | Survey:
    """Choose the best code that fits the limits: for a problem, or for seeded ones of a shape.

    With `orders`, the code must fit that many orders of the problem's rows and columns: its own,
    and seeded others. A table, or the JSON file of one, gives its answer with no new run.
    """
    call = Call(settings)
    aim: Aim = one_of("minimize", minimize, Aim, "an aim")
    seed = checked("seed", whole, seed, 0)
    orders = None if orders is None else checked("orders", whole, orders, 1, MOST)
    with call.control() as control:
        if problem is not None and rows is None and columns is None:
            if isinstance(loaded := problem_or_table(problem, call), SavedTable):
                return _for_table(loaded, settings, aim, orders)
            source = cast(Source, problem)
            return _for_problem(loaded, source, call, aim, orders, seed, control)
        if problem is not None or rows is None or columns is None:
            raise InputError("give either a problem, or --rows and --columns")
        if orders:
            raise InputError("--orders is for a problem; a shape is tried in --samples problems")
        shape = {"rows": rows, "columns": columns, "density": density, "kind": kind}
        samples = checked("samples", whole, samples, 1, MOST)
        return _for_shape(shape, samples, seed, call, aim, control)


def _for_problem(
    problem: Problem,
    source: Source,
    call: Call,
    aim: Aim,
    orders: int | None,
    seed: int,
    control: Control,
) -> Recommendation:
    conditions = call.conditions
    record, notes = call.record(minimize=aim), []
    if orders is None:
        advice = advise(problem, conditions, aim, control)
    else:
        advice = advise_over_orders(problem, orders, seed, conditions, aim, control)
        record |= {"orders": orders, "seed": seed}
        notes += [FILLS_MEMORY] * worth_blocking(aim, conditions.switches.block)

    def command(run: Run | None) -> str | None:
        return repeating("solve", source, call, run) if run else None

    return Recommendation(
        problem=about(problem, source),
        settings=record,
        command=command(advice.best),
        blocked_command=command(advice.best_blocked),
        notes=notes,
        **vars(advice),
    )


def _for_table(
    saved: SavedTable, settings: Settings, aim: Aim, orders: int | None
) -> Recommendation:
    if orders:
        raise saved.refusal("orders")
    table = saved.under(settings)
    advice = choose(table.runs, aim)
    notes = [STOPPED_THEN] * bool(undecided(table.runs))
    notes += [NEEDS_RUNS] * worth_blocking(aim, table.runs[0].block)
    source, call = table.problem.get("source"), Call(shared_settings(table))
    return Recommendation(
        bp79_version=table.bp79_version,
        model_version=table.model_version,
        problem=table.problem,
        settings=table.settings | {"minimize": aim},
        command=repeating("solve", source and str(source), call, advice.best)
        if advice.best
        else None,
        blocked_command=None,
        notes=notes,
        **vars(advice),
    )


def _for_shape(
    shape: dict[str, Any], samples: int, seed: int, call: Call, aim: Aim, control: Control
) -> Survey:
    def made(number: int) -> Problem:
        work = partial(generate, **shape, seed=seed + number - 1)
        return control.supervise(work, f"generating problem {number} of {samples}")

    def problems() -> Iterator[Problem]:
        yield first
        try:
            yield from map(made, range(2, samples + 1))
        except TimeoutError:
            return
        except KeyboardInterrupt:  # the first Ctrl-C leaves us the problems that are done
            if not control.interrupted.value:
                raise

    first = made(1)
    best, records, runs = survey(problems(), samples, call.conditions, aim, control)
    size = {"rows": first.rows, "columns": first.columns}
    drawn = {"density": float(shape["density"]), "kind": shape["kind"], "samples": samples}
    return Survey(
        problem={"name": f"{shape['kind']} problems", **size},
        settings=call.record(minimize=aim, **size, **drawn, seed=seed),
        best=best,
        codes=records,
        runs=runs,
    )
