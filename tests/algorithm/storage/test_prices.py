"""The price list against the measurements that it cites, and the work that is not paid twice."""

import csv
import re
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path

import pytest
from support import problem_of, watch

import bp79
from algorithm import events as ev
from algorithm.storage import prices
from algorithm.storage.code import CODES
from algorithm.storage.price_list import lines, lines_for
from cost_model.problems.builtin import crew
from emulator.catalogue import hardware
from emulator.processor import INSTRUCTIONS, Processor


def table(name):
    with (Path(__file__).parents[2] / "fortran" / name).open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def without_inner_loop(row):
    return {key: re.sub(r"\[.*\] ", "", text) for key, text in row.items()}


KERNELS = {f"kernels.f {row['pass']}": without_inner_loop(row) for row in table("kernels.tsv")}
PASSES = table("passes.tsv")


@pytest.mark.parametrize("code", CODES)
def test_a_measured_price_is_the_pass_that_it_names_in_this_code_s_own_program(code):
    named = defaultdict(list, {name: [row] for name, row in KERNELS.items()})
    for row in PASSES:
        named[f"{row['subroutine']}, {row['pass']}"].append(row)
    for line in (line for terms in lines_for(code).values() for line in terms.values()):
        assert line["basis"] in ("measured", "derived")
        if line["basis"] == "measured" or line["source"].startswith("as "):
            passes = named[line["source"].removeprefix("as ")]
            if line["basis"] == "measured":
                passes = [row for row in passes if code in row.get("codes", code)] or passes
            assert (line["H"], line["G"]) in [(row["H"], row["G"]) for row in passes], line


@pytest.mark.parametrize("code", CODES)
def test_the_records_and_the_file_have_the_same_terms(code):
    records = [kind for kind in vars(prices).values() if hasattr(kind, "_fields")]
    assert {kind.__name__.upper(): set(kind._fields) for kind in records} == {
        operation: set(terms) for operation, terms in lines_for(code).items()
    }


def test_each_term_is_paid_in_some_test_of_the_charges():
    tests = "".join(path.read_text("utf-8") for path in Path(__file__).parent.glob("*_charges.py"))
    terms = {f"{line['operation']}.{line['term']}" for line in lines()}
    assert terms - set(re.findall(r"\w+\.\w+", tests)) == set()


def test_the_weights_and_the_code_around_a_transfer_are_those_measured():
    weights = {row["mnemonic"]: int(row["model_70_ns"]) for row in table("weights.tsv")}
    assert weights.items() <= INSTRUCTIONS["model_70_ns"].items()
    (read,) = (row for row in PASSES if row["subroutine"] == "READAB")
    assert INSTRUCTIONS["around_a_transfer"] == {"H": read["H"], "G": read["G"]}


def test_what_touches_a_stored_word_is_part_of_the_pass():
    for line in lines():
        assert Counter(line["stored"].split()) <= Counter(line["H"].split()), line


@pytest.mark.parametrize("compiler", ["H", "G"])
def test_integer2_is_priced_as_the_kernels_were_compiled(compiler):
    short, usual = (Processor(replace(hardware(), compiler=compiler), il) for il in (2, 4))
    for line in lines():
        if kernel := KERNELS.get(line["source"]):
            compiled = usual.ns(kernel[f"{compiler}_integer2"])
            # A whole column may differ by an instruction or two that set up its loop.
            assert short.ns(line[compiler], line["stored"]) == pytest.approx(compiled, rel=0.1), (
                line
            )


def test_g_is_slower_and_takes_the_same_path():
    for h, g in zip(bp79.table("memo"), bp79.table("memo", compiler="G"), strict=True):
        assert g.own_seconds > 1.3 * h.own_seconds
        assert (g.counts, g.transfers) == (h.counts, h.transfers)
        assert g.supervisor_seconds == h.supervisor_seconds


def test_dropping_a_column_moves_one_column_of_the_compact_tableau():
    def price_of_the_drop(rows):
        spent = []

        def watcher(event, p):
            if isinstance(event, ev.Started):
                before = p.machine.meters().compute_ns
                p.tableau.drop([1])
                spent.append(p.machine.meters().compute_ns - before)

        watch(problem_of(rows, [1] * 50, [[1, 2, 3]] * 50), "DCM/M", watcher)
        return spent[0]

    word = 0.62 * (400 + 400 + 1050 + 1260 + 400 + 1100)  # LR AR L ST AR BXLE
    assert price_of_the_drop(7) - price_of_the_drop(3) == 4 * round(word)


@pytest.mark.parametrize("code", [code for code in CODES if code[2] == "E" and code[4] == "/"])
def test_the_scan_and_s1_read_each_a_at_most_once(code):
    steps = []

    def watcher(event, p):
        # Marking t moves nothing, but deleting it reads and writes each later column.
        if isinstance(event, ev.Chosen):
            later = p.table.size - 1 - event.t if code[0] == "D" else 0
            steps.append([p.table.a.transfers + 2 * later, p.table.size, 0])
        elif isinstance(event, ev.Sifted):
            steps[-1][2] = p.table.a.transfers

    watch(crew(), code, watcher, s2=False)
    assert len(steps) > 500
    assert all(after - before <= columns for before, columns, after in steps)
