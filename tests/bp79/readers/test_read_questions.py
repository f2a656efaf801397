"""Questions, and the options that answer them. Mostly, a covers both rows and b and c one each."""

import shlex

import pytest

import bp79

EXPECTED = (2, [(5, (1, 2)), (4, (1,)), (4, (2,))])
ROUTES = "Route,Cost\nYard->Elm Rd->Oak Rd->Yard,5\nYard->Elm Rd->Yard,4\nYard->Oak Rd->Yard,4\n"
LIST = "name,cost,rows\na,5,mon tue\nb,4,mon\nc,4,tue\n"
MATRIX = "day,a,b,c\nmon,1,1,0\ntue,1,0,1\ncost,5,4,4\n"
COMPUTED = "route,km,load\nA B,1666.6666666666667,3\nA,0.03333333333333333,7\nB,3333.33333333333,4"


@pytest.mark.parametrize(
    "text",
    [
        ROUTES,
        ROUTES.replace("->", "/"),
        ROUTES.replace("->", " to "),
        'Route,Cost\n"Yard, N->Elm, S->Oak->Yard, N",5\n"Yard, N->Elm, S->Yard, N",4\n'
        '"Yard, N->Oak->Yard, N",4',
        "route,cost\nElm Rd->Oak Rd,5\nElm Rd,4\nOak Rd,4",
        "route,cost\n[0 1 2 0],5\n[0. 1. 0.],4\n0 2 0,4",
        "route,cost\n1-2-3-1,5\n1-2-1,4\n1-3-1,4",
        ",0,1,2,3,cost\n0,0,1,2,0,5\n1,0,1,0,,4\n2,0,2,0,,4",
        "route,cost,stop\n1,5,D\n1,5,a\n1,5,b\n1,5,D\n2,4,D\n2,4,a\n2,4,D\n3,4,D\n3,4,b\n3,4,D",
        "first,second,cost,driver\nA,B,5,Ann\nA,,4,Bob\nB,,4,Ann",
        "s1,s2,cost\nA,B,5\nA,NULL,4\nB,NaN,4",
        '"id","cost","s1","s2"\n"1",1,5,1,2\n"2",2,4,1,NA\n"3",3,4,2,NA',
        ",cost,mon,tue\nduty,,,\na,5,1,1\nb,4,1,0\nc,4,0,1",
        "duty,mon,tue,cost\na,1,1,5\nb,1,NA,4\nc,NA,1,4\nTotal,2,2,13\nRHS,1,1,",
        "duty,F1,F2,late_fee,cost\na,1,1,0.0,5\nb,1,0,0.0,4\nc,0,1,0.0,4",
        "day,a,b,c,Total\nmon,1,1,0,2\ntue,1,0,1,2\ncost,5,4,4,13",
        LIST + ",13,",
        "cost,stops\n5,1;2\n4,1;\n4,2;",
    ],
)
def test_no_question_is_needed(load, content, text):
    assert content(load(text, "p.csv")) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        "name,cost,legs,crew\na,5,F1 F2,x y\nb,4,F1,y z\nc,4,F2,x",
        ",cost,crew\nF1 F2,5,x y\nF1,4,y z\nF2,4,x",
        "stops,stops,pay\nA B,,5\nA,,4\nB,,4",
        "name,cost,price,rows\na,5,1,p q\nb,4,2,p\nc,4,3,q",
        "name,cost,cost,rows\na,7,5,p q\nb,8,4,p\nc,9,4,q",
        "name,driver's pay,rows\na,5,p q\nb,4,p\nc,4,q",
        "name,-km,$rows\na,5,p q\nb,4,p\nc,4,q",
        "0,1,2\na,5,1 2\nb,4,1\nc,4,2",
        "1,5,1 2\n2,4,1\n3,4,2",
        "name,cost,rows\na,5,F1-F2\nb,4,F1\nc,4,F2",
        "s1,s2,cost\n1,2,5\n1,0,4\n2,0,4",
        "s1,s2,cost\n1,2,5\n1,-1,4\n2,-1,4",
        "first,second,cost\n1,2,5\n1,,4\n2,,4",
        'stops,cost\n"[1, 2, nan]",5\n"[1, nan, nan]",4\n"[2, nan, nan]",4',
        'stops,cost\n"[0, 3, 7, 0]",5\n"[0, 3, 0]",4\n"[0, 7, 0]",4',
        "duty,cost,oslo,rome,hired\na,5,1,1,True\nb,4,1,0,False\nc,4,0,1,False",
        "duty,cost,oslo,rome,chosen\na,5,1,1,0\nb,4,1,0,1\nc,4,0,1,1",
        "name,cost,rows\na,5,p\na,5,q\nb,4,p\nc,4,q",
        "duty,a,b,c\ncost,5,4,4\nday,,,\nmon,1.0,1.0,\ntue,1.0,,1.0",
        MATRIX + "price,1,2,3",
        "pay,101,205\n5,1,1\n4,1,0\n4,0,1",
    ],
)
def test_a_question_offers_the_right_reading(answers, content, text):
    assert EXPECTED in map(content, answers(text, "p.csv"))


@pytest.mark.parametrize("text", ["5,2\n1,1", "cost,101,205\n5,1,1\n4,1,0\n3,0,1"])
def test_a_table_that_may_lie_either_way(answers, content, text):
    one, other = map(content, answers(text, "p.csv"))
    assert one != other


def test_a_question_is_printed_in_lines_that_can_be_pasted(cli, tmp_path):
    file = tmp_path / "legs.csv"
    file.write_text("name,cost,rows\na,5,OSL->BGO\nb,3,BGO->OSL\nc,9,OSL->TRD\n")
    offers = [line for line in cli("solve", file).err.splitlines() if "--rows-separator" in line]
    pasted = [cli("solve", file, *shlex.split(line.removeprefix("bp79:"))).out for line in offers]
    assert "The rows are 'OSL', 'BGO' and 'TRD'" in " ".join(pasted[0].split())
    assert "The rows are 'OSL->BGO', 'BGO->OSL' and" in " ".join(pasted[1].split())


@pytest.mark.parametrize(
    ("text", "options", "first", "second"),
    [
        ("name,cost,rows\na,x5,A B\nb,4,A A\nc,4,B", {}, "'x5' is not a", "'A' is listed twice"),
        ("name,cost,rows\na,5,F1-F2\nb,,F1\nc,4,F2", {}, "cost is missing", "--rows-separator=-"),
        (COMPUTED, {}, "--cost-heading km", "--decimals 14"),
        (LIST, {"cost_heading": "pay", "rows_heading": "legs"}, "'pay'", "names 'legs'"),
        (LIST.replace("4", "?"), {"ignore": "sun"}, "'?' is not a", "--ignore names 'sun'"),
    ],
)
def test_two_faults_are_told_at_once(refusal, text, options, first, second):
    message = refusal(text, "p.csv", **options)
    assert first in message
    assert second in message


def test_a_rare_sign_in_lists_of_different_lengths_is_asked_about(answers):
    assert [problem.rows for problem in answers("stops,cost\nD_a,5\nD_b_c,4\nD_b,3")] == [4, 3]


def test_an_offer_rounds_the_costs_where_it_must(answers):
    assert [problem._decimals for problem in answers(COMPUTED, "p.csv")] == [14, 0]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (LIST.replace("mon tue", "mon.tue"), {"rows_separator": "."}),
        ("name,cost,rows\na,5,N;N E\nb,4,N\nc,4,N E", {"rows_separator": ";"}),
        ('name,cost,rows\na,5,"N\nS E"\nb,4,N\nc,4,S E', {"rows_separator": "\\n"}),
        (LIST.replace("mon", "Yard mon"), {"ignore": "yard"}),
        ("cost,rows\n5,8 1 2 8\n4,9 1 9\n4,8 2 8.0", {"ignore": [8, "9"]}),
        ("name,cost,legs,crew\na,5,F1 F2,x y\nb,4,F1,y z\nc,4,F2,x", {"ignore": "crew"}),
        ("cost,0,1,2\n5,1,1,1\n4,1,1,0\n4,1,0,1", {"ignore": "0"}),
        (MATRIX + "chosen,1,0,0", {"ignore": "Chosen"}),
        ("day,a,b,c,hours\nmon,1,1,0,8\ntue,1,0,1,7\ncost,5,4,4", {"ignore": "hours"}),
    ],
)
def test_the_options(load, content, text, options):
    assert content(load(text, "p.csv", **options)) == EXPECTED


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (LIST, {"ignore": ["mon", "sun"]}, "--ignore names 'sun', which is neither"),
        (LIST, {"rows_separator": "/"}, "--rows-separator '/' separates nothing"),
        (LIST, {"rows_separator": ""}, "--rows-separator '' separates nothing"),
        (MATRIX, {"rows_separator": ","}, "a matrix takes no --rows-separator"),
        ("1 1\n5 1 1", {"ignore": "1"}, "this is no table"),
        ("1 1\n5 1 1", {"rows_separator": ","}, "this is no table"),
        *((LIST, {"decimals": bad}, "--decimals must be") for bad in (-1, 1.5, "two", True)),
        ("cost,rows\n5,8 1 2 8\n4,9 1 9", {}, "give --ignore 8 --ignore 9"),
        (MATRIX.replace("mon,1", "mon,NaN"), {}, "'NaN' stands in a matrix"),
        ("a,b,day\n1,0,mon\n5,4,cost", {}, "put the label of the costs above them"),
        ("mon,tue,cost\na,1,1,5\nb,1,0,4", {}, "its headings may be shifted"),
    ],
)
def test_what_cannot_be_done_is_refused(refusal, text, options, cause):
    assert cause in refusal(text, **options)


def test_decimals_serve_every_source(load):
    costs = [1.005, 2.675, 1 / 3]  # as written, the first two are halves, which go to the even
    problems = [
        load("cost,rows\n" + "".join(f"{cost},1\n" for cost in costs), decimals="2"),
        load("1 3\n" + "".join(f"{cost} 1 1\n" for cost in costs), decimals=2),
        bp79.from_sets([{1}] * 3, costs, decimals=2),
        bp79.from_matrix([[1, 1, 1]], costs, decimals=2),
    ]
    for problem in problems:
        assert (problem._costs, problem._decimals) == ((100, 268, 33), 2)
        assert "The costs are rounded to 2 decimals." in problem._read_as


def test_a_depot_is_named(load):
    assert "Every route begins and ends at 'Yard', a depot and no row." in load(ROUTES)._read_as


def test_a_row_in_every_column_is_kept_with_a_warning(load):
    problem = load(ROUTES.replace("->Yard", ""))
    assert problem.row_names == ("Yard", "Elm Rd", "Oak Rd")
    assert problem._read_as.endswith("If that is a depot, give --ignore Yard")
