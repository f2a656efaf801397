"""`generate`: a seeded problem."""

from typing import Annotated

from bp79.declaring import SeedOption, command, destination
from bp79.presenting.files import whole_file
from bp79.readers.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS
from bp79.settings.checks import number, within
from bp79.settings.shared import Path, Setting, choice
from cost_model.errors import InputError
from cost_model.problems import seeded
from cost_model.problems.problem import Problem
from cost_model.problems.seeded import Kind

SHARE = number(lambda share: 0 < share <= 1, "a number above 0 and at most 1")
ROWS = Setting("M", "of a generated problem", within(1, MAX_ROWS))
COLUMNS = Setting("N", "likewise", within(1, MAX_COLUMNS))


@command(
    "write a seeded problem in the OR-Library layout",
    prints=lambda problem, options: "" if "output" in options else orlib_text(problem),
    has_formats=False,
)
def generate(
    rows: Annotated[int, ROWS] = 12,
    columns: Annotated[int, COLUMNS] = 50,
    density: Annotated[float, Setting("D", "the share of the rows in a column", SHARE)] = 0.25,
    *,
    kind: Annotated[Kind, choice(Kind, "what the columns are like", "a kind")] = "crew",
    seed: SeedOption = 1,
    output: Annotated[Path | None, destination("FILE", "(standard output)")] = None,
) -> Problem:
    """A feasible problem whose columns cover about `density` of the rows each."""
    if rows * columns * density > MAX_CELLS:
        raise InputError(f"rows × columns × density is more than the limit of {MAX_CELLS:,}")
    problem = seeded.generate(kind, rows, columns, density, seed)
    if output is not None:
        with whole_file(output) as file:
            file.write(orlib_text(problem))
    return problem


def orlib_text(problem: Problem) -> str:
    lines = [f"{problem.rows} {problem.columns}"]
    for j in range(1, problem.columns + 1):
        rows = problem.covers(j)
        lines.append(" ".join(map(str, [problem.objective([j]), len(rows), *rows])))
    return "\n".join(lines) + "\n"
