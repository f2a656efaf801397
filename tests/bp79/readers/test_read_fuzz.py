"""Any bytes give a sound problem or one clear message."""

from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from bp79.readers import FORMATS
from cost_model.errors import InputError

SAMPLES = sorted((Path(__file__).parents[3] / "docs" / "examples").glob("ferries*"))
CELLS = ["", "", "0", "1", "1", "2", "7", "-1", "2.5", "1,234", "1 2", "x", "a", "a b", "cost"]
CELLS += ["rows", "name", "total", "rhs", "=", "-", "nan", "1e999", '"', "²", "\x1b", "# a", "{}"]
CELLS += [
    "duty",
    "trip",
    "id",
    "a -> b",
    "a-b",
    "[(1, 2)]",
    "['']",
    "8:00",
    "2024-01-05",
    "selected",
]

formats = st.sampled_from([None, None, None, *FORMATS])
grids = st.lists(st.lists(st.sampled_from(CELLS), max_size=5), max_size=6)


def check(load, data, **options):
    try:
        problem, message = load(data, "fuzz", **options), ""
    except InputError as error:
        problem, message = None, str(error).partition("fuzz")[2]
    if problem is None:
        assert message.replace("\n", "").isprintable()
        assert 10 < max(map(len, message.split("\n"))) < 400
        return
    for column in range(1, problem.columns + 1):
        rows = problem.covers(column)
        assert len(set(rows)) == len(rows)
        assert all(1 <= row <= problem.rows for row in rows)
    assert all(type(cost) is int for cost in problem._costs)
    assert problem.row_names is None or len(problem.row_names) == problem.rows
    assert problem.column_names is None or len(problem.column_names) == problem.columns


@settings(max_examples=300)
@given(
    st.sampled_from([b"", b"\xff\xfe", b"\x1f\x8b", b"PK\x03\x04", b"2 2\n"]), st.binary(), formats
)
def test_any_bytes(load, start, data, input_format):
    check(load, start + data, input_format=input_format)


@settings(max_examples=300)
@given(st.lists(st.lists(st.integers(-1, 4), max_size=5), max_size=6))
def test_any_lines_of_numbers(load, lines):
    check(load, "\n".join(" ".join(map(str, line)) for line in lines))


@settings(max_examples=600)
@given(grids, st.sampled_from(",;\t"), st.sampled_from([None, None, "matrix", "list", "long"]))
def test_any_table(load, grid, delimiter, layout):
    check(load, "\n".join(map(delimiter.join, grid)), input_format=layout)


@settings(max_examples=400)
@given(
    st.lists(st.sampled_from(["", "name", "duty", "rows", "trip", "x", "1", "id"]), max_size=4),
    st.integers(0, 4),
    grids,
    st.sampled_from([{}, {}, {"rows_heading": "x"}, {"name_heading": "x"}, {"cost_heading": "x"}]),
)
def test_any_table_under_a_header(load, headings, at, grid, options):
    lines = [[*headings[:at], "cost", *headings[at:]], *([*x[:at], "5", *x[at:]] for x in grid)]
    check(load, "\n".join(map(",".join, lines)), **options)


@settings(max_examples=400)
@given(st.sampled_from(SAMPLES), st.data())
def test_any_damage_to_a_sound_file(load, sample, data):
    text = sample.read_text()
    start = data.draw(st.integers(0, len(text)))
    end = start + data.draw(st.integers(0, 12))
    check(load, text[:start] + data.draw(st.sampled_from([*CELLS, "\n", ","])) + text[end:])
