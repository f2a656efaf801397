"""What many tests share: small problems, an independent solver, and a way to watch a run."""

from functools import cache
from random import Random

from algorithm.additions.choices import Choices
from algorithm.switches import Switches
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.run import Hooks, run
from cost_model.problems.problem import from_columns

FORMS = ["DCE/E", "MPEE/", "DFM/M"]


def problem_of(rows, costs, columns, name="test"):
    """Each column is a collection of rows, counted from 1."""
    return from_columns(name, rows, costs, [[i - 1 for i in column] for column in columns])


def random_problem(seed, most_rows=9, most_columns=32):
    """Small and awkward: often infeasible, with negative costs, twins and empty columns."""
    rng = Random(seed)
    m, n = (max(rng.randint(1, most) for _ in range(3)) for most in (most_rows, most_columns))
    density, lowest = rng.uniform(0.2, 0.45), rng.choice([1, 1, 0, -8])
    columns = [[i for i in range(m) if rng.random() < density] for _ in range(n)]
    return from_columns(f"seed {seed}", m, [rng.randint(lowest, 20) for _ in range(n)], columns)


def partitions(problem):
    """Every set of nonempty columns that covers each row once, by exhaustive search."""
    columns = {j: frozenset(problem.covers(j)) for j in range(1, problem.columns + 1)}

    @cache
    def cover(rows):
        if not rows:
            return [()]
        usable = [j for j, covered in columns.items() if min(rows) in covered and covered <= rows]
        return [(j, *rest) for j in usable for rest in cover(rows - columns[j])]

    return [tuple(sorted(found)) for found in cover(frozenset(range(1, problem.rows + 1)))]


def exhaustive_optimum(problem):
    empty = [j for j in range(1, problem.columns + 1) if not problem.covers(j)]
    free_gains = sum(min(0, problem.objective([j])) for j in empty)
    return min((problem.objective(p) + free_gains for p in partitions(problem)), default=None)


def assert_solved(problem, result, optimum):
    assert result.status == ("infeasible" if optimum is None else "optimal"), result.message
    assert result.objective == optimum
    if optimum is not None:
        covered = sorted(i for j in result.columns for i in problem.covers(j))
        assert covered == list(range(1, problem.rows + 1))


def watch(problem, code, watcher, choices=None, **options):
    """Run with `watcher(event, program)` called at each event."""
    hooks = Hooks(choices or Choices(), watcher)
    return run(problem, code, Conditions(il=4, switches=Switches(**options)), hooks=hooks)


def solve(problem, code="MCM/M", **options):
    return run(problem, code, Conditions(lifted=True, switches=Switches(**options)))
