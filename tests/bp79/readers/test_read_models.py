import pytest

from bp79.readers import read

MPS = """\
NAME tiny
ROWS
 N obj
 E r1
 E r2
COLUMNS
 M1 'MARKER' 'INTORG'
 a obj 2.5 r2 1
 a r1 1
 b obj 4 r2 1
 idle obj 1
 M2 'MARKER' 'INTEND'
RHS
 rhs r1 1 r2 1
ENDATA
"""
LP = """\
\\ A comment, with a comma
Minimize
 obj: 2.5 a + 4 b + idle
Subject To
 r1: a = 1
 r2: a + b = 1
Binary
 a b idle
End
"""
EXPECTED = (2, [(2.5, (1, 2)), (4, (2,)), (1, ())])
UNMARKED = "".join(line for line in MPS.splitlines(keepends=True) if "MARKER" not in line)


def ending(section, model=MPS):
    return model.replace("ENDATA", f"{section}\nENDATA")


@pytest.mark.parametrize(
    "text",
    [
        MPS,
        LP,
        ending("BOUNDS\n BV B a\n BV B b\n BV B idle", UNMARKED),
        ending("BOUNDS\n UP B a 1\n UP B b 9\n PL B idle"),
        ending("RANGES\n R r1 0"),
        MPS.replace("ROWS", "OBJSENSE MIN\nOBJNAME obj\nROWS"),
        MPS.replace(" E r1", " N spare\n E r1"),
        "* a note\n\n" + MPS.replace("\n", "\r\n").rstrip(),
        LP.replace("Binary", "General"),
    ],
    ids=range(9),
)
def test_spellings_of_one_model(load, content, capfd, text):
    problem = load(text)
    assert content(problem) == EXPECTED
    assert (problem.row_names, problem.column_names) == (("r1", "r2"), ("a", "b", "idle"))
    assert problem._indices.tolist() == [0, 1, 1]
    assert not problem.maximize
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    "text",
    [
        MPS.replace("ROWS", "OBJSENSE MAX\nROWS"),
        MPS.replace("ROWS", "OBJSENSE\n    MAX\nROWS"),
        MPS.replace("ROWS", "OBJSENSE MAXIMIZE\nROWS"),
        MPS.replace("RHS\n", "OBJSENSE MAX\nRHS\n"),
        "*SENSE:Maximize\n" + MPS,
        LP.replace("Minimize", "Maximize"),
    ],
    ids=range(6),
)
def test_a_maximum(load, content, text):
    problem = load(text)
    assert (problem.maximize, problem._costs) == (True, (-25, -40, -10))
    assert content(problem) == EXPECTED


@pytest.mark.parametrize("sense", ["MIN", "MAX"])
def test_an_objective_constant(load, sense):
    mps = ending(" rhs obj -0.125").replace("ROWS", f"OBJSENSE {sense}\nROWS")
    lp = LP.replace("+ idle", "+ idle + 0.125").replace("Minimize", sense)
    assert load(mps).objective([1]) == load(lp).objective([1]) == 2.625


def test_rows_without_names_are_numbered(load):
    assert load(LP.replace("r1:", "")).row_names == ("1", "r2")


def test_a_huge_cost_is_not_taken_for_infinity(load):
    assert load(LP.replace("2.5", "1e25")).objective([1]) == 10**25


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (MPS.replace("E r2", "G r2"), "row 'r2' is >= 1, and must be = 1"),
        (MPS.replace("E r", "L r"), "row 'r1' is <= 1"),
        (MPS.replace("rhs r1 1", "rhs r1 2"), "row 'r1' is = 2"),
        (ending("RANGES\n R r2 3"), "row 'r2' is >= 1 and <= 4"),
        (MPS.replace("4 r2 1", "4 r2 -1"), "variable 'b' has the coefficient -1 in row 'r2'"),
        (UNMARKED, "variable 'a' is not declared binary or integer"),
        (LP.replace("a b idle", "a idle"), "variable 'b' is not declared"),
        (ending("BOUNDS\n FX B b 1"), "variable 'b' has the bounds 1 and 1"),
        (ending("BOUNDS\n FX B b 1\n BV B b"), "variable 'b' has the bounds 1 and 1"),
        (LP.replace("Binary", "General").replace("+ idle", "- idle"), "'idle' is in no row"),
        (ending("QUADOBJ\n a a 2"), "the objective is quadratic"),
    ],
    ids=range(11),
)
def test_models_that_are_not_set_partitioning(refusal, text, cause):
    message = refusal(text)
    assert message.startswith("not set partitioning: ")
    assert cause in message


@pytest.mark.parametrize(
    ("text", "start"),
    [
        (MPS.replace("ENDATA", ""), "line 14: the MPS file is cut short"),
        (MPS + "more\n", "line 16: 'more' follows ENDATA"),
        (MPS.replace("ROWS", "junk\nROWS"), "line 2: expected NAME, OBJSENSE or ROWS"),
        (MPS.replace("ROWS", "OBJSENSE UP\nROWS"), "line 2: OBJSENSE must be MIN or MAX"),
        (MPS.replace("ROWS", "OBJNAME z\nROWS"), "line 2: the objective 'z' must be the first"),
        (MPS.replace(" b obj", " name obj"), "line 10: HiGHS takes the name 'name' for"),
        (MPS.replace("obj 4", "obj NaN"), "line 10: this is not sound MPS"),
        (MPS.replace("obj 4", "obj 4,5"), "line 10: this is not sound MPS"),
        (MPS.replace("4 r2", "4 r9"), "line 10: this is not sound MPS; HiGHS says: Row name"),
        (MPS.replace("a r1 1", "a r2 1"), "line 9: this is not sound MPS"),
        (MPS.replace("a r1 1", "a r9 1"), "line 9: expected a column and a row from ROWS"),
        (MPS.replace("E r2", "E2 r2"), "line 5: expected a type and a name"),
        (MPS.replace("r1", "r 1"), "line 4: expected a type and a name, with no spaces"),
        (LP.replace("End", "\\ the end"), "line 9: the LP file is cut short"),
        (LP.replace("a + b", "a b"), "line 6: this is not sound LP"),
        (LP.replace("a + b", "a + b + 1"), "line 6: this is not sound LP"),
        (LP.replace("2.5", "1e999"), "for 'a', the cost 'inf' is not a finite number"),
    ],
    ids=range(17),
)
def test_nothing_is_half_read(refusal, capfd, text, start):
    assert refusal(text).startswith(start)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(("text", "name"), [(MPS, "p.mps"), (LP, "p.lp")], ids=["mps", "lp"])
def test_a_cut_anywhere_is_noticed(refusal, text, name):
    assert all("cut short" in refusal(text[:end], name) for end in range(1, len(text) - 1))


def test_air03(public):
    problem = read(public("miplib/air03.mps.gz"))
    assert (problem.name, problem.rows, problem.columns) == ("air03", 124, 10_757)
    assert len(problem._indices) == 91_028  # as the file's own header says
