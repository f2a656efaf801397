import pytest

from bp79.readers import limits
from cost_model.problems.problem import uncovered_rows

EXPECTED = (3, [(5, (1, 2)), (4, (3,)), (2.5, (2, 3))])
DAYS, ABC = ("mon", "tue", "wed"), ("a", "b", "c")
MATRIX = "day,a,b,c\nmon,1,0,0\ntue,1,0,1\nwed,0,1,1\ncost,5,4,2.5\n"
LIST = "name,cost,rows\na,5,mon tue\nb,4,wed\nc,2.5,tue wed\n"
FULL_WIDTH = str.maketrans("0123456789.", "０１２３４５６７８９．")

HABITS = {
    "as it is": lambda text: text,
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16 with tabs": lambda text: text.replace(",", "\t").encode("utf-16"),
    "windows-1252": lambda text: text.replace("cost", "Coût (€)").encode("cp1252"),
    "shift-jis": lambda text: text.replace("cost", "費用").translate(FULL_WIDTH).encode("cp932"),
    "semicolons": lambda text: text.replace(",", ";").replace(".", ","),
    "declared": lambda text: "sep=;\n" + text.replace(",", ";"),
    "blanks": lambda text: text.replace(",0", ","),
    "empty lines": lambda text: "\n" + text.replace("\n", "\r\n,,\r\n\r\n"),
    "title": lambda text: "Costs\n2024 plan, draft\n\n" + text,
    "capitals": lambda text: text.replace("cost", "COST").replace("rows", "Rows"),
    "padded": lambda text: text.replace(",", " , ").replace("\n", ",,\n"),
    "quoted": lambda text: '"' + text.replace(",", '" , "').replace("\n", '"\n"') + '"',
    "indented": lambda text: "Plan\n," + text.replace("\n", "\n,"),
    "comment": lambda text: text + "# checked twice\n",
}


@pytest.mark.parametrize("habit", HABITS)
@pytest.mark.parametrize("table", [MATRIX, LIST], ids=["matrix", "list"])
def test_a_table_reads_the_same_however_it_was_saved(load, content, table, habit):
    problem = load(HABITS[habit](table))
    assert (content(problem), problem.row_names, problem.column_names) == (EXPECTED, DAYS, ABC)


@pytest.mark.parametrize(
    ("text", "rows", "columns"),
    [
        ("5,4,2.5\n1,0,0\n1,0,1\n0,1,1", None, None),
        ("Plan\n1,,\n1,,1\n,1,1\n5,4,2.5", None, None),
        ("a,b,c\n5,4,2.5\n1,0,0\n1,0,1\n0,1,1", None, ABC),
        ("cost,5,4,2.5\n,1,0,0\n,1,0,1\n,0,1,1", None, None),
        ("Euros,5,4,2.5\nmon,x,,\ntue,X,-,TRUE\nwed,no,1.0,1", DAYS, None),
        (",1,2,3\n1,1,0,0\n2,1,0,1\n3,0,1,1\ncost,5,4,2.5", ("1", "2", "3"), ("1", "2", "3")),
        (MATRIX.replace("a,b,c", "x,y,z"), DAYS, ("x", "y", "z")),
        (MATRIX.replace("mon", ",-,-,-\nmon"), DAYS, ABC),
        (MATRIX + "Total,2,1,2\nPrepared in March", DAYS, ABC),
        (",a,b,c,rhs\nmon,1,0,0,1\ntue,1,0,1,1\nwed,0,1,1,1\ncost,5,4,2.5", DAYS, ABC),
        ("cost,5,4,2.5\nmon,1,0,0,=,1\ntue,1,0,1,=,1\nwed,0,1,1,=,1", DAYS, None),
        ("duty,cost,mon,tue,wed\na,5,1,1,0\nb,4,0,0,1\nc,2.5,0,1,1", DAYS, ABC),
        ("a,5,1,1,0\nb,4,0,0,1\nc,2.5,0,1,1", None, ABC),
        ("a,5,1,2\nb,4,3\nc,2.5,3,2", None, ABC),
        ("5,1 2\n4,3\n2.5,2 3", None, None),
        ("a,5,1;2\nb,4,3\nc,2.5,2;3", None, ABC),
        ("a;5;1,2\nb;4;3\nc;2,5;2, 3", None, ABC),
        ('cost,rows\n5,"{0, 1}"\n4,[2]\n2.5,1 2', ("0", "1", "2"), None),
        ("cost,flights\n5,101 205\n4,310\n2.5,205 310", ("101", "205", "310"), None),
        ("duty,price,leg 1,leg 2\na,$5,1,2\nb,4 €,3,\nc,2.50,2,3\nTotal,11.5", None, ABC),
        ("rows,cost,duty\n1 2,5,a\n3,4,b\n2 3,2.5,c", None, ABC),
        ("id,name,cost,rows,notes\n7,a,5,1 2,ok\n8,b,4,3\n9,c,2.5,2 3,9", None, ABC),
        ("cost,rows\n5,day 1;day 2\n4,day 3\n2.5,DAY 2;day 3", ("day 1", "day 2", "day 3"), None),
        (LIST.replace("b,4", "cost,4"), DAYS, ("a", "cost", "c")),
        (LIST.replace("c,2.5", "total,2.5"), DAYS, ("a", "b", "total")),
    ],
)
def test_layouts(load, content, text, rows, columns):
    problem = load(text)
    assert (content(problem), problem.row_names, problem.column_names) == (EXPECTED, rows, columns)


@pytest.mark.parametrize(
    ("text", "uncovered"),
    [
        (",a,b\nr1,,\nr2,1,1\ncost,5,4", [1]),
        ("r1,,\nr2,1,1\ncost,5,4", [1]),
        ("cost,5,4\nr1,1,1\nr2,,", [2]),
        ("name,cost,rows\na,5,1 4\nb,4,", [2, 3]),
    ],
)
def test_an_uncovered_row_is_kept(load, text, uncovered):
    assert uncovered_rows(load(text)) == uncovered


@pytest.mark.parametrize("text", ["cost,7\nr,1", ",x\nr,1\ncost,7", "7\n1", "cost,rows\n7,1"])
def test_one_by_one(load, content, text):
    assert content(load(text, input_format="csv")) == (1, [(7, (1,))])


@pytest.mark.parametrize(
    ("delimiter", "cells", "costs"),
    [
        (";", ["1,234", "5"], [1.234, 5]),
        (";", ["1.234", "2,5"], [1234, 2.5]),
        (";", ["1.234,5", "1 000"], [1234.5, 1000]),
        (",", ["1.234", "5"], [1.234, 5]),
        (",", ['"1,234"', "2.5"], [1234, 2.5]),
        (",", ['"0,125"', "−3"], [0.125, -3]),
        (",", ["0.30000000000000004", "-$2"], [0.3, -2]),
    ],
)
def test_costs_as_people_write_them(load, delimiter, cells, costs):
    problem = load(f"cost{delimiter}rows\n" + "".join(f"{c}{delimiter}1\n" for c in cells))
    assert [problem.objective([1]), problem.objective([2])] == costs


@pytest.mark.parametrize(
    ("text", "start"),
    [
        (MATRIX.replace("mon,1", "mon,2"), "line 2, cell 2: '2' stands in a matrix"),
        ("mon,1,l,0\ntue,0,1,1\ncost,5,4,2", "line 1, cell 3: 'l' stands in a matrix"),
        (MATRIX.replace(",4,", ",,"), "line 5, cell 3: the cost is missing"),
        (MATRIX.replace(",4,", ",NaN,"), "line 5, cell 3: the cost 'NaN' is not a finite"),
        (MATRIX.replace(",2.5", ""), "line 5, cell 4: the cost is missing"),
        (MATRIX.replace("2.5", "2,5"), "line 1: the header is one cell shorter"),
        (MATRIX.replace("day,", ""), "line 1: the header is one cell shorter"),
        ("cost,5,4\n1,0\n0,1", "line 2, cell 1: this could be a row's name, or an entry"),
        ("5,4,cost\n1,0,a\n0,1,b", "line 2, cell 3: the cost 'a' is not a number"),
        ("cost,5,4\nr,1,0,=,2", "line 1, cell 5: the cost is missing"),
        ("1,1,1\n1,0,0\n0,1,1", "no line stands out as the costs"),
        ("1,1,1\n1,2,0\n0,1,1", "no line stands out as the costs"),
        ("duty,cost,mon,tue,wed\na,5,1,2,0\nb,4,0,1,1", "line 2, cell 4: '2' stands in a matrix"),
        (LIST.replace("tue wed", "tue TUE"), "line 4: 'TUE' is listed twice"),
        (LIST.replace("2.5", "2,5"), "line 4: '5' is not written like 'mon tue'"),
        ("a,5,1 2\nb,2,5,3", "line 1: '1 2' is not a row's number or name"),
        (LIST.replace("b,4", 'b,"4'), "line 3: a quotation mark is not closed"),
        ("name,cost\na,5", "no heading says which rows"),
        ("cost,rows\n5,1-3", "line 2: '1-3' is not a row's number or name"),
        ("cost,rows\n5,1 2\n4,1O", "line 3: '1O' is not written like '1'"),
        ("cost,rows\n5,a;b\n4,a b", "line 3: 'a b' could be one row or several"),
        ("cost,rows\n5,1 1000000000", "line 2: '1000000000' is beyond the limit"),
        ('cost,rows\n"1,234",1', "line 2, cell 1: the cost '1,234' could mean 1.234 or 1234"),
        ("cost;rows\n1.234;1", "line 2, cell 1: the cost '1.234' could mean 1.234 or 1234"),
        ("name,cost,rows", "the table holds no costs"),
    ],
)
def test_a_fault_or_a_doubt_is_explained(refusal, text, start):
    assert refusal(text, "p.csv").startswith(start)


def test_the_limit_on_cells(refusal, monkeypatch):
    monkeypatch.setattr(limits, "MAX_CELLS", 19)
    assert refusal(MATRIX) == "the table has more than the limit of 19 cells"
