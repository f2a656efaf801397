"""Generated tables of routes are read rightly, or offer the right reading."""

from route_tables import table

from cost_model.errors import InputError

SEEDS = range(300)


def is_right(problem, made):
    rows = problem.row_names or [str(row + 1) for row in range(problem.rows)]
    columns = [
        (problem.objective([j]), {rows[i - 1] for i in problem.covers(j)} - {made.start})
        for j in range(1, problem.columns + 1)
    ]
    stops = set().union(*(stops for _, stops in made.columns))
    warned = made.start is None or f"every column covers '{made.start}'" in problem._read_as
    return columns == made.columns and set(rows) - {made.start} == stops and warned


def test_none_is_misread_and_few_are_asked_about(load, answers):
    asked = 0
    for seed in SEEDS:
        made = table(seed)
        file = made.data, f"p.{made.suffix}"
        try:
            problems = [load(*file)]
        except InputError as error:
            problems = answers(*file)
            asked += "--cost-heading" not in str(error)  # `pay` is no word for the costs
        assert any(is_right(problem, made) for problem in problems), seed
    assert asked < len(SEEDS) / 10
