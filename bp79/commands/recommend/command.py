"""`recommend`: for a problem, for a saved table, or for a shape of problem."""

from functools import partial
from typing import Annotated, Any, Unpack, cast, overload

from bp79.commands.fortran.command import fortran_command
from bp79.commands.generate import COLUMNS, ROWS, generate
from bp79.commands.recommend.recommendation import Recommendation
from bp79.commands.recommend.survey import Survey
from bp79.commands.table.command import PROBLEM, problem_or_table
from bp79.commands.table.result import Table
from bp79.declaring import SeedOption, command, opt_in
from bp79.presenting.result import shared_settings
from bp79.settings.call import Call, Source, about
from bp79.settings.checks import checked, flag, switch, within
from bp79.settings.repeat import repeating
from bp79.settings.shared import READING, Setting, Settings, choice
from cost_model.comparing.advice import Advice, Question, advise, choose
from cost_model.comparing.blocking import worth_blocking
from cost_model.comparing.fit import finished, left_undecided
from cost_model.comparing.ranking import Aim
from cost_model.comparing.survey import survey
from cost_model.errors import InputError
from cost_model.problems.problem import Problem
from cost_model.problems.seeded import Kind
from cost_model.prose import listed

SAMPLES = 5
COUNT = within(1, 1000)
"""Of samples, and of orders."""
LONG_SECONDS = 1
"""A table that is not done by then is worth racing."""

STOPPED_THEN = "Those runs were stopped when the table was made. Only a new table can finish them."
FOLLOW = "Raise the limits on the problem itself: here they could leave a stopped run undecided."
NO_SEARCH = "The search for a block size is left out, because "
NEEDS_RUNS = NO_SEARCH + "it needs new runs. Give the problem itself for that."
FILLS_MEMORY = NO_SEARCH + "it fills the memory that another order needs. --block N tries one size."


@overload
def recommend(problem: Source | Table, **options: Any) -> Recommendation: ...


@overload
def recommend(*, rows: int, columns: int, **options: Any) -> Survey: ...


@command("choose a code for a problem or a shape, within the limits")  # type: ignore[misc]
def recommend(
    problem: Annotated[Source | Table | None, PROBLEM] = None,
    *,
    rows: Annotated[int | None, ROWS] = None,
    columns: Annotated[int | None, COLUMNS] = None,
    density: Annotated[float, Setting("D", "as for generate")] = 0.25,
    kind: Annotated[Kind, Setting("crew|random", "as for generate")] = "crew",
    samples: Annotated[int, Setting("N", "how many problems of the shape")] = SAMPLES,
    orders: Annotated[int | None, Setting("N", "fit N orders of rows and columns", COUNT)] = None,
    winner_only: Annotated[bool, opt_in("be quicker: stop codes that cannot win", switch)] = False,
    seed: SeedOption = 1,
    minimize: Annotated[Aim, choice(Aim, "what the best code has least of", "an aim")] = "time",
    **settings: Unpack[Settings],
) -> Recommendation | Survey:
    """Choose the best code that fits the limits: for a problem, or for seeded ones of a shape.

    With `orders`, the code must fit that many orders of the problem's rows and columns: its own,
    and seeded others. `winner_only` names the same code sooner, by stopping those that cannot win.
    A table, or the JSON file of one, gives its answer with no new run.
    """
    question = Question(minimize, orders, seed, winner_only)
    if (problem is None, problem is None) != (rows is not None, columns is not None):
        raise InputError("give either a problem, or --rows and --columns")
    with Call(settings) as call:
        if problem is None:
            reading = {key: call.values[key] is not None for key in READING}
            _refuse("a problem, not a shape", orders=orders, winner_only=winner_only, **reading)
            shape = {"rows": rows, "columns": columns, "density": density, "kind": kind}
            return _for_shape(shape, checked("samples", COUNT, samples), question, call)
        given = {"density": density != 0.25, "kind": kind != "crew", "samples": samples != SAMPLES}
        _refuse("a shape (--rows and --columns), not a problem", **given)
        _refuse("--orders, or a shape", seed=seed != 1 and not orders)
        new_runs = ["orders"] * bool(orders)
        if isinstance(loaded := problem_or_table(problem, call, settings, *new_runs), Table):
            return _for_table(loaded, question)
        return _for_problem(loaded, cast(Source, problem), call, question)


def _refuse(purpose: str, **given: object) -> None:
    """Options that would be ignored."""
    if flags := [flag(key) for key, value in given.items() if value]:
        raise InputError(f"{listed(flags)} {'are' if flags[1:] else 'is'} for {purpose}")


def _for_problem(
    problem: Problem, source: Source, call: Call, question: Question
) -> Recommendation:
    record, notes, control = call.record(minimize=question.aim), [], call.control
    if question.orders:
        record |= {"orders": question.orders, "seed": question.seed}
        notes += [FILLS_MEMORY] * worth_blocking(question.aim, call.conditions.switches.block)
    if question.winner_only:
        record, notes = record | {"winner_only": True}, []
    else:
        control = control.within("--winner-only is quicker", after=LONG_SECONDS)
    advice = advise(problem, call.conditions, question, control)
    parts = _with_commands(advice, source, call)
    return Recommendation(problem=about(problem, source), settings=record, notes=notes, **parts)


def _for_table(table: Table, question: Question) -> Recommendation:
    _refuse("a problem; a saved table is answered at once", winner_only=question.winner_only)
    advice = choose(table.runs, question.aim)
    notes = [STOPPED_THEN] * bool(left_undecided(table.runs))
    notes += [FOLLOW] * bool(advice.remedies and not all(map(finished, table.runs)))
    notes += [NEEDS_RUNS] * worth_blocking(question.aim, table.runs[0].block)
    source, call = table.problem.get("source"), Call(shared_settings(table))
    parts = _with_commands(advice, source and str(source), call)
    parts["settings"] = table.settings | {"minimize": question.aim}
    return Recommendation(**vars(table) | parts, notes=notes)


def _with_commands(advice: Advice, source: Source | None, call: Call) -> dict[str, Any]:
    best, blocked = advice.best, advice.best_blocked
    return vars(advice) | {
        "command": best and repeating("solve", source, call, best),
        "blocked_command": blocked and repeating("solve", source, call, blocked),
        "fortran_command": best and fortran_command(source, call, best),
    }


def _for_shape(shape: dict[str, Any], samples: int, question: Question, call: Call) -> Survey:
    aim, seed, control = question.aim, question.seed, call.control

    def made(number: int) -> Problem:
        work = partial(generate, **shape, seed=seed + number - 1)
        return control.supervise(work, f"generating problem {number} of {samples}")

    best, records, runs = survey(made(1), made, samples, call.conditions, aim, control)
    size = {key: shape[key] for key in ("rows", "columns")}
    drawn = {"density": float(shape["density"]), "kind": shape["kind"], "samples": samples}
    return Survey(
        problem={"name": f"{shape['kind']} problems", **size},
        settings=call.record(minimize=aim, **size, **drawn, seed=seed),
        best=best,
        codes=records,
        runs=runs,
    )
