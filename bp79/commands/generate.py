"""`generate`: a seeded problem."""

from bp79.declaring import Argument, command
from bp79.presenting.files import whole_file
from bp79.readers.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS
from bp79.readers.messages import quote
from bp79.settings.checks import checked, one_of, whole
from bp79.settings.shared import Path
from cost_model.errors import InputError
from cost_model.problems import seeded
from cost_model.problems.problem import Problem
from cost_model.problems.seeded import Kind

SHAPE = (
    Argument("--rows", metavar="M", help="of a generated problem"),
    Argument("--columns", metavar="N", help="likewise"),
    Argument("--density", metavar="D", help="the share of the rows that a column covers (0.25)"),
    Argument("--kind", metavar="crew|random", help="(crew)"),
    Argument("--seed", metavar="N", help="(1)"),
)


@command(
    "write a seeded problem in the OR-Library layout",
    Argument("-o", "--output", metavar="FILE", help="(standard output)"),
    *SHAPE,
    prints=lambda problem, options: "" if "output" in options else orlib_text(problem),
)
def generate(
    rows: int = 12,
    columns: int = 50,
    density: float = 0.25,
    *,
    kind: Kind = "crew",
    seed: int = 1,
    output: Path | None = None,
) -> Problem:
    """A feasible problem whose columns cover about `density` of the rows each."""
    rows = checked("rows", whole, rows, 1, MAX_ROWS)
    columns = checked("columns", whole, columns, 1, MAX_COLUMNS)
    density = checked("density", _share, density)
    kind = one_of("kind", kind, Kind, "a kind")
    if rows * columns * density > MAX_CELLS:
        raise InputError(f"rows × columns × density is more than the limit of {MAX_CELLS:,}")
    problem = seeded.generate(kind, rows, columns, density, checked("seed", whole, seed, 0))
    if output is not None:
        with whole_file(output) as file:
            file.write(orlib_text(problem))
    return problem


def _share(value: object) -> float:
    try:
        if 0 < (share := float(str(value))) <= 1:
            return share
    except ValueError:
        pass
    raise ValueError(f"{quote(value)} is not a number above 0 and at most 1")


def orlib_text(problem: Problem) -> str:
    lines = [f"{problem.rows} {problem.columns}"]
    for j in range(1, problem.columns + 1):
        rows = problem.covers(j)
        lines.append(" ".join(map(str, [problem.objective([j]), len(rows), *rows])))
    return "\n".join(lines) + "\n"
