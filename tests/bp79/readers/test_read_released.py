"""The tables that the tests of releases 1.0 and 1.1 read, each with what the release gave.

In released-tables.txt, a line of JSON is a problem: its rows, its columns and their names. The
files that gave it follow, with their bytes as Latin-1. One that is marked `asked` has two readings.
The workbooks of those tests are made afresh in test_read_workbooks.py.
"""

import json
from pathlib import Path

import pytest


def released():
    for line in (Path(__file__).parent / "inputs/released-tables.txt").open(encoding="utf-8"):
        if line.startswith("["):
            problem = json.loads(line)
        else:
            verdict, _, file = line.partition(" ")
            text, suffix, options = [*json.loads(file), "txt", {}][:3]
            yield verdict, (text.encode("latin-1"), f"p.{suffix}"), options, problem


@pytest.fixture
def whole(content):
    return lambda p: json.loads(json.dumps([*content(p), p.row_names, p.column_names]))


def test_a_table_with_one_reading_is_read_as_it_was(load, whole):
    cases = [case for verdict, *case in released() if verdict == "read"]
    assert len(cases) > 400
    for file, options, problem in cases:
        assert whole(load(*file, **options)) == problem, file


def test_a_table_with_two_readings_offers_the_one_that_it_had(answers, whole):
    cases = [case for verdict, *case in released() if verdict == "asked"]
    assert cases
    for file, options, problem in cases:
        offered = [whole(answer) for answer in answers(*file, **options)]
        assert len(offered) > 1
        assert problem in offered, file
