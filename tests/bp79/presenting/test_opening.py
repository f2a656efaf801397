"""The lines that every page starts with."""

from dataclasses import replace

import pytest

import bp79
from bp79.presenting.phrases import opening

SOLVED = bp79.solve("memo")


def said(result):
    return " ".join(opening(result))


def test_the_compiler_stands_beside_the_machine():
    heading, machine = opening(bp79.solve("memo", "MCM/M", compiler="G"), 2)
    assert heading == "memo: 5 rows, 8 columns, under MCM/M"
    assert "MIPS, FORTRAN G, " in machine
    assert "il = 2" in machine


def test_a_disk_load_is_labelled():
    assert "Not in the memo" not in said(SOLVED)
    loaded = bp79.solve("memo", disk_load="30%", block=2, load_seed=4)
    assert "Not in the memo: --block 2, --disk-load 30, --load-seed 4." in said(loaded)


@pytest.mark.parametrize(("size", "past"), [(16 * 1024**2, False), (16 * 1024**2 + 1, True)])
def test_more_than_could_be_addressed(size, past):
    assert ("This memory is past the 16M" in said(bp79.solve("memo", memory=size))) == past
    assert ("peak memory is past the 16M" in said(replace(SOLVED, peak_memory_bytes=size))) == past


def test_how_a_table_was_read():
    read = replace(SOLVED, problem=SOLVED.problem | {"read_as": "Read as a list."})
    assert "\n\nRead as a list.\n\n" in bp79.render(read)


def test_a_result_of_release_1_0():
    def without(mapping, *keys):
        return {key: value for key, value in mapping.items() if key not in keys}

    settings = without(SOLVED.settings, "disk_load", "load_seed")
    settings["machine"] = without(settings["machine"], "compiler")
    problem = without(SOLVED.problem, "read_as")
    old = replace(SOLVED, problem=problem, settings=settings, model_version=1)
    assert "An older model (version 1)" in bp79.render(old)
    assert "FORTRAN" not in said(old)
    assert "older" not in said(SOLVED)


def test_more_disk_space_than_the_drive_has():
    whole = 404 * 19 * 13030  # a 3330's cylinders, tracks and bytes
    assert "more than one such drive holds" not in said(bp79.solve("memo", disk_space=whole))
    assert "drive holds (95.4 M)" in said(bp79.solve("memo", disk_space=whole + 1))
