"""Runs the examples in docs/problem-files.md."""

import re
from pathlib import Path

import pytest

from bp79.readers import FORMATS, limits, read

DOCS = Path(__file__).parents[3] / "docs"
MANUAL = (DOCS / "problem-files.md").read_text("utf-8")
BLOCKS = re.findall(r"^```(\w+)\n(.*?)^```", MANUAL, re.MULTILINE | re.DOTALL)
LINKED = re.findall(r"^\| `(\w+)` .*\]\((examples/.*)\)", MANUAL, re.MULTILINE)

INLINE = (3, [(5, (1, 2)), (4, (3,)), (2.5, (1,)), (7, (2, 3))])
FERRIES = (
    4,
    [(30, (1, 2)), (45, (3, 4)), (25, (1, 3)), (40, (2, 4)), (80, (1, 2, 3, 4)), (20, (4,))],
)


@pytest.mark.parametrize(("kind", "text"), [block for block in BLOCKS if block[0] in FORMATS])
def test_inline_files(load, content, kind, text):
    assert content(load(text)) == content(load(text, input_format=kind)) == INLINE


@pytest.mark.parametrize(("kind", "link"), LINKED)
def test_linked_files(content, kind, link):
    assert content(read(DOCS / link)) == content(read(DOCS / link, input_format=kind)) == FERRIES


def test_the_python_example(content):
    exec(dict(BLOCKS)["python"], names := {})
    assert content(names["by_matrix"]) == content(names["by_sets"]) == INLINE


def test_the_error_example(refusal):
    blocks = dict(BLOCKS)
    assert f"duties.txt, {refusal(blocks['bad'], 'duties.txt')}\n" == blocks["message"]


def test_the_question_example(refusal):
    asked = refusal("name,cost,rows\na,5,OSL->BGO\nb,3,BGO->OSL", "legs.csv")
    assert f"legs.csv: {asked}\n" == dict(BLOCKS)["question"]


def test_the_formats_and_limits_are_the_code_s():
    assert [name for name in FORMATS if f"`{name}`" not in MANUAL] == []
    assert re.findall(r"\| ([\d,]+)(?: MiB)? \|", MANUAL.partition("## Limits")[2]) == [
        f"{limit:,}"
        for limit in (
            limits.MAX_BYTES >> 20,
            limits.MAX_ROWS,
            limits.MAX_COLUMNS,
            limits.MAX_CELLS,
            limits.MAX_DIGITS,
        )
    ]
