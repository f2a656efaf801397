"""Ordinary files, each with one trait of what spreadsheets and modelling libraries write."""

import csv
import json
from pathlib import Path

import pytest

import bp79

INPUTS = Path(__file__).parent / "inputs"
EXPECTED = csv.DictReader((INPUTS / "expected.tsv").read_text().splitlines(), delimiter="\t")
TABLES = csv.DictReader((INPUTS / "tables/expected.tsv").read_text().splitlines(), delimiter="\t")
ASKED = {"cost-called-distance.csv", "row-called-pick.csv", "repeated-name-same-cost.csv"}
REFUSED = {
    "rows-with-dashes.csv": "--rows-separator=-",
    "selected-column.csv": "--rows-heading mon..tue",
    "uncalculated-formulas.xlsx": "the formulas were never calculated",
    "space-matrix.txt": "use --input-format matrix",
    "records.json": "JSON, which is not a problem format",
    "lp-solve-dialect.lp": "lp_solve's dialect",
}


@pytest.mark.parametrize("case", list(EXPECTED), ids=lambda case: case["file"])
def test_the_optimum_or_the_reason(case):
    path = INPUTS / case["file"]
    if case["may_refuse"] == "yes" and path.name in REFUSED:
        with pytest.raises(bp79.InputError, match=REFUSED[path.name]):
            bp79.read(path)
    else:
        assert bp79.solve(path).objective == float(case["optimum"])


@pytest.mark.parametrize("case", list(TABLES), ids=lambda c: f"{c['file']} {c['options']}")
def test_a_table_of_routes(cli, answers, case):
    path = INPUTS / "tables" / case["file"]
    run = cli("solve", path, *case["options"].split(), "--format", "json")
    if path.name in ASKED and not case["options"]:
        assert (run.status, case["may_refuse"]) == (2, "yes")
        optima = [bp79.solve(problem).objective for problem in answers(path.read_bytes())]
        assert float(case["optimum"]) in optima
    else:
        assert json.loads(run.out)["objective"] == float(case["optimum"])


def test_the_answer_names_its_column():
    assert bp79.solve(INPUTS / "unfamiliar-name-heading.csv").column_names == ["a"]


def test_a_matrix_with_spaces_is_read_when_asked():
    assert bp79.solve(INPUTS / "space-matrix.txt", input_format="matrix").objective == 5


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{\n "bp79_version": "1.0"}', "a saved result in JSON, not a problem; `table` and"),
        ('{"costs": [5, 4]}', "this is JSON"),
        ("[[1, 0], [0, 1]]", "this is JSON"),
        ("/* duties */\nmin: 5 a;\nr: a = 1;\n", "lp_solve's dialect"),
        ("3 2\n5 6 2 1 2\n4 7 1 3\n", "each column has two costs"),
    ],
)
def test_a_file_of_another_kind_is_told_so(refusal, text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize("form", ["%.17g", "%.16e", "%.17e", "%.18e", "%.18f"])
@pytest.mark.parametrize("file", ["1 1\n{} 1 1", "cost,rows\n{},1"])
def test_a_float_printed_in_full_is_that_float(load, file, form):
    problem = load(file.format(form % 5.1))
    assert (problem._costs, problem._decimals) == ((51,), 1)


def test_a_long_decimal_that_no_float_prints_is_exact(load):
    assert load("1 1\n1.00000000000000001 1 1")._costs == (10**17 + 1,)
