"""One problem, under many headings and in many layouts: a covers both rows, b and c one each."""

from itertools import permutations

import pandas as pd
import pytest

EXPECTED = (2, [(5, (1, 2)), (4, (1,)), (4, (2,))])
ABC = ("a", "b", "c")
LIST = {"pairing": ABC, "cost": (5, 4, 4), "flights": ("F1 F2", "F1", "F2")}
LONG = {"duty": "aabc", "cost": (5, 5, 4, 4), "trip": ("mon", "tue", "mon", "tue")}
MARKS = {"duty": ABC, "cost": (5, 4, 4), "mon": (1, 1, 0), "tue": (1, 0, 1)}


def table(fields):
    lines = [list(fields), *zip(*fields.values(), strict=True)]
    return "".join(",".join(map(str, line)) + "\n" for line in lines)


def renamed(fields, *headings):
    return dict(zip(headings, fields.values(), strict=True))


def listing(*cells, heading="rows"):
    return table({"name": ABC, "cost": (5, 4, 4), heading: [f'"{cell}"' for cell in cells]})


@pytest.mark.parametrize(
    "fields",
    [
        LIST | {"base": ("OSL", "New York", "OSL")},
        LIST | {"legs": (2, 1, 1)},
        LIST | {"overnight": (1, 0, 1)},
        renamed(LIST, "Dienst", "Kosten", "Fahrten"),
        renamed(LIST, "id", "crew_cost", "work") | {"hours": (7.5, 4, 4)},
        LONG | {"seq": (1, 2, 1, 1)},
        LONG | {"driver": ("Ann Lee", "Ann Lee", "Bob Ray", "Ann Lee")},
        renamed(LONG, "Dienst", "Kosten", "Fahrt"),
        MARKS | {"hours": (8, 1, 4)},
    ],
    ids=",".join,
)
def test_headings_decide_in_any_order(load, content, fields):
    for order in permutations(fields):
        if "mon" in order and order.index("tue") < order.index("mon"):
            continue
        problem = load(table({heading: fields[heading] for heading in order}))
        assert (content(problem), problem.column_names) == (EXPECTED, ABC), order


@pytest.mark.parametrize(
    "text",
    [
        "duty,cost,trip\na,5,mon\n,,tue\nb,4,mon\nc,4,tue",
        "duty,cost,trip\na,5,mon\nb,4,mon\nc,4,tue\na,,tue",
        "duty,cost,trip\nÉté,5,é\ne\u0301te\u0301.,5,f\nb,4,e\u0301\nc,4,F",
        "name,cost,rows\na,5,mon tue\na,4,mon\nb,4,tue",
        "cost,101,205\n5,1,1\n4,1,0\n4,0,1",
        "cost,5,4,4\n101,1,1,0\n205,1,0,1",
        "name,cost,NO,ID\na,5,1,1\nb,4,1,0\nc,4,0,1",
        "name,cost,route\na,5,p q\nb,4,p\nc,4,q",
        "duty,pairing,cost\np,a,5\nq,a,5\np,b,4\nq,c,4",
    ],
)
def test_other_layouts(load, content, text):
    assert content(load(text)) == EXPECTED


@pytest.mark.parametrize("index", [True, False])
@pytest.mark.parametrize(
    "frame",
    [
        pd.DataFrame(LIST | {"flights": [["F 1", "F 2"], ["F 1"], ["F 2"]]}),
        pd.DataFrame({"duty": ABC, "cost": (5, 4, 4), "leg": [[1, 2], [1], [2]]}).explode("leg"),
        pd.DataFrame(MARKS).melt(["duty", "cost"]),
        pd.DataFrame(MARKS).astype({"mon": bool, "tue": float}),
        pd.DataFrame([[1, 1], [1, 0], [0, 1]]).assign(cost=[5, 4, 4]),
        pd.DataFrame(MARKS).reset_index(names="Unnamed: 0"),
    ],
    ids=range(6),
)
def test_what_pandas_writes(load, content, frame, index):
    assert content(load(frame.to_csv(index=index))) == EXPECTED


@pytest.mark.parametrize("joiner", [" -> ", "->", "→", " => ", ">", "+", " + ", " & ", "|", ", "])
@pytest.mark.parametrize(
    "rows", [("F1", "F2"), ("101", "205"), ("OSL-BGO", "BGO-OSL"), ("SK 7", "SK 8")]
)
def test_joined_rows(load, content, joiner, rows):
    problem = load(listing(joiner.join(rows), *rows))
    assert (content(problem), problem.row_names) == (EXPECTED, rows)


@pytest.mark.parametrize("joiner", [" ", "; "])
@pytest.mark.parametrize(
    "rows",
    [
        ("2024-01-05", "2024-01-06"),
        ("1/5/24", "1/6/24"),
        ("05.01.2024", "06.01.2024"),
        ("08:00", "9:30"),
        ("08:00-09:00", "09:00-10:00"),
        ("2024-01-05 08:00", "2024-01-05 09:00"),
        ("2024-01-05T08:00+01:00", "2024-01-05T09:00+01:00"),
        ("Mon 08:00", "Tue 08:00"),
        ("5 Jan 2024", "6 Jan 2024"),
        ("SK 101", "SK 205"),
        ("7", "205"),
        ("101", "BA2490"),
        ("OSL->BGO", "BGO->OSL"),
        ("R&D", "C++"),
        ("A+", "B+"),
    ],
    ids=" ".join,
)
def test_names_of_rows(load, content, joiner, rows):
    problem = load(listing(joiner.join(rows), *rows, heading="flights"))
    assert (content(problem), problem.row_names) == (EXPECTED, rows)


@pytest.mark.parametrize(
    "cells",
    [
        ("(1, 2)", "(1,)", "{2}"),
        ("[np.int64(1), np.int64(2)]", "[1.]", "array([2])"),
        ("['a, b' 'c']", "['a, b']", "frozenset({'c'})"),
        ("[('A', 'B'), ('B', 'A')]", "[('A', 'B')]", "(('B', 'A'),)"),
    ],
)
def test_python_collections(load, content, cells):
    assert content(load(listing(*cells))) == EXPECTED


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (table(LONG | {"cost": (5, 6, 4, 4)}), {"input_format": "long"}, "another cost in line 2"),
        (table(LIST), {"rows_heading": "legs"}, "'legs', which is not among 'pairing' and 'fli"),
        (table(LIST), {"cost_heading": "pay"}, "'pay', but the headings are 'pairing', 'cost'"),
        ("cost,5,4\nr,1,1", {"name_heading": "r"}, "a matrix with a cost row takes no"),
        (",0,1,2\n0,1,1,0\n1,1,0,1", {}, "no line stands out as the costs"),
        (listing("F1+F2", "F1, F3", "F2"), {}, "'F1+F2' could be one row or several"),
        (listing("range(0, 2)", "range(1, 3)", "[]"), {}, "is not a row's number or name"),
    ],
)
def test_a_doubt_is_explained(refusal, text, options, cause):
    assert cause in refusal(text, **options)


def test_the_problem_says_how_it_was_read(load):
    assert load(table(LIST | {"base": "XYZ"}))._read_as == (
        "Read as a list, with a line for each column: names under 'pairing', costs under 'cost' "
        "and rows under 'flights'. The rows are 'F1' and 'F2'. Ignored: 'base'."
    )
    assert load("cost,5\n" + "".join(f"r{i},1\n" for i in range(9)))._read_as == (
        "Read as a matrix, with a line for each row: costs in line 1 ('cost'). "
        "The rows are 'r0', 'r1', 'r2', 'r3' and 5 more."
    )
