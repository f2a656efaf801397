"""The compiled program, against exhaustive search and against the simulator."""

import re
import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction
from functools import cache
from random import Random
from types import SimpleNamespace

import pytest
from support import exhaustive_optimum, problem_of, random_problem

import bp79
from algorithm.storage.code import CODES
from benchmarks.work_area import build, compiled_bytes, static_data
from bp79.commands.fortran.deck import data_cards, program_text
from bp79.commands.fortran.layout import Layout, Room, measure
from cost_model.measuring.conditions import Conditions
from cost_model.problems.builtin import BUILT_IN

pytestmark = pytest.mark.skipif(not shutil.which("gfortran"), reason="gfortran is not installed")

COUNTS = {
    "PIVOTS": "pivots",
    "BLOCK PIVOTS": "block_pivots",
    "REBUILDS": "rebuilds",
    "MCGP STEPS": "mcgp_steps",
    "COLUMNS ADDED": "columns_added",
    "PEAK COLUMNS": "peak_columns",
}
AMPLE = Room(table=1500, q=9000, list=200, kill=50, etas=100)
MEMO, CREW = BUILT_IN["memo"](), BUILT_IN["crew"]()
PROBLEMS = [
    *(BUILT_IN[name]() for name in ("memo", "balas-padberg", "no-unit-pivot")),
    *map(random_problem, [*range(12), 26, 29]),
    *(bp79.generate(12, 32, kind="random", seed=seed) for seed in (0, 18, 140)),
    problem_of(1, [5, -2, 3, 3], [[1], [], [1], [1]], "one row"),
    problem_of(2, [4, -1], [[], []], "only empty columns"),
    problem_of(3, [1, 1, 1], [[1], [2], [3]], "no nonbasic column, and no degenerate row"),
    problem_of(3, [1, 1, 1], [[1, 2], [2, 3], [1, 3]], "an odd cycle"),
]
optimum = cache(exhaustive_optimum)


def compiled(folder, layout, *flags, edit=lambda text: text):
    (folder / "program.f").write_text(edit(program_text(layout, "test")))
    return build(folder / "program.f", *flags)


def execute(program, problem):
    """The chosen columns, and the words of each other line by its label."""
    cards = problem if isinstance(problem, str) else "".join(data_cards(problem))
    done = subprocess.run(program, input=cards, capture_output=True, text=True)
    assert "runtime error" not in done.stderr, done.stderr
    lines = [(line[:16].strip(), line[16:].split()) for line in done.stdout.splitlines()]
    columns = [int(words[0]) for label, words in lines if label == "COLUMN"]
    return SimpleNamespace(
        status=done.returncode, text=done.stdout, columns=columns, said=dict(lines)
    )


def assert_same_path(program, problem, run):
    printed = execute(program, problem)
    assert (printed.status, printed.columns) == (0, run.columns or []), (problem, printed.text)
    assert ("INFEASIBLE" in printed.said) == (run.status == "infeasible")
    assert printed.said.get("OBJECTIVE", ["None"]) == [str(run.objective)]
    expected = {key: getattr(run.counts, name) for key, name in COUNTS.items()}
    assert {key: int(printed.said[key][0]) for key in COUNTS} == expected, problem
    assert printed.said["FINAL"] == [str(run.final)]
    return printed.said


def with_no_empty_loop(text):
    """IBM's compilers go once through an empty DO loop, and gfortran skips it. So stop at one."""
    loop = r"^(.{6})(DO \d+ \w+=(\w+),(\w+)\S*).*$"
    return re.sub(loop, r"\1IF (\3.GT.\4) STOP 9\n      \2", text, flags=re.M)


@pytest.mark.parametrize("code", CODES)
def test_the_optimum_the_path_and_the_transfers(code, tmp_path):
    layout = Layout(CODES[code], 4, 12, 32, AMPLE)
    program, runs = compiled(tmp_path, layout, edit=with_no_empty_loop), []
    for problem in PROBLEMS:
        runs.append(run := bp79.solve(problem, code, il=4))
        said = assert_same_path(program, problem, run)
        assert said.get("OBJECTIVE", ["None"]) == [str(optimum(problem))]

        # The simulator also counts the loading: the costs, m to a record, and a resident A.
        m, n = problem.rows, problem.columns
        loading = -(-n // m) + n * (CODES[code].a == "M")
        assert run.transfers == int(said["TRANSFERS"][0]) + loading, problem
        for part in "a", "abar", "binv":
            in_mcgp = sum(map(int, said.get(part.upper(), [])[2:]))
            assert run.mcgp.transfers[part] == in_mcgp, (problem, part)
    assert sum(run.status == "infeasible" for run in runs) >= 3
    assert any(run.counts.backtracks and not run.counts.rebuilds for run in runs)
    assert any(run.counts.backtracks and run.counts.rebuilds for run in runs)
    assert any(run.counts.refused_by_s2 for run in runs)


def assert_solves_in_its_peak(problem, code, folder):
    peak = bp79.solve(problem, code, il=4, memory="16M").peak_memory_bytes
    deck = bp79.fortran(problem, folder, code, il=4, memory=peak)
    program = build(folder / "program.f")
    assert_same_path(program, (folder / "problem.dat").read_text(), deck)
    assert static_data(program) == pytest.approx(peak, rel=0.03, abs=600)
    assert static_data(program) == pytest.approx(deck.static_bytes, abs=128)


@pytest.mark.parametrize("code", CODES)
def test_the_work_area_is_the_peak_memory(code, tmp_path):
    assert_solves_in_its_peak(CREW, code, tmp_path)


@pytest.mark.parametrize("code", ["DCE/E", "MFE/E", "DPEE/", "MPMM/"])
def test_the_peak_has_nothing_that_the_program_could_do_without(code):
    peak = bp79.solve(CREW, code, il=4).peak_memory_bytes
    assert compiled_bytes(CREW, code) == pytest.approx(peak, rel=0.03, abs=600)


@pytest.mark.parametrize(
    ("rows", "code"), [(50, "DFEE/"), (70, "DCE/E"), (100, "MPEE/"), (124, "DFM/M")]
)
def test_a_column_takes_as_many_cards_as_it_needs(rows, code, tmp_path):
    assert_solves_in_its_peak(bp79.generate(rows, 30, 0.2), code, tmp_path)
    assert max(map(len, (tmp_path / "problem.dat").read_text().splitlines())) <= 72


@pytest.mark.parametrize("il", [2, 8])
@pytest.mark.parametrize("code", ["DCE/E", "MFEE/", "DPMM/"])
def test_other_words_take_the_same_path(il, code, tmp_path):
    program = compiled(tmp_path, Layout(CODES[code], il, 12, 32, AMPLE))
    for problem in PROBLEMS:
        # The cost of the artificial basis comes to an eighth of the largest word.
        start = problem.rows * (sum(map(abs, problem._costs)) + 1)
        factor = 2 ** (8 * il - 4) // start or 1
        problem = replace(problem, _costs=tuple(factor * cost for cost in problem._costs))
        assert_same_path(program, problem, bp79.solve(problem, code, il=il))


def test_the_product_form_has_no_word_for_the_cost_of_the_basis(tmp_path):
    # 3 * BIG is too much for a halfword, but each c-bar fits, unless a column covers every row.
    singles = problem_of(3, [6000, 6000, 6000, 1], [[1], [2], [3], [1]])
    deck = bp79.fortran(singles, tmp_path, "DPMM/", il=2)
    assert_same_path(program := build(tmp_path / "program.f"), singles, deck)
    assert execute(program, problem_of(3, [18000, 1], [[1], [1, 2, 3]])).status == 8


def test_ps_times_ng_may_exceed_a_halfword(tmp_path):
    # A row has hundreds of entries of either sign, and a product that wrapped would change r.
    rng = Random(1)
    costs = [rng.randint(1, 3) for _ in range(900)]
    problem = problem_of(6, costs, [rng.sample(range(1, 7), rng.choice([2, 3])) for _ in costs])
    deck = bp79.fortran(problem, tmp_path, "MCM/M", il=2)
    assert_same_path(build(tmp_path / "program.f"), problem, deck)


def test_the_overlay_and_a_vast_table_survive_optimisation(tmp_path):
    deck = bp79.fortran(CREW, tmp_path, "DFE/E", il=4, memory="4M")
    assert deck.table_columns**2 // 4 > 2**31
    program = build(tmp_path / "program.f", "-O2")
    assert_same_path(program, CREW, deck)
    assert 0.999 * 4 * 2**20 < static_data(program) <= 4 * 2**20


@pytest.mark.parametrize(
    ("array", "message"),
    [
        ("table", "COLUMNS OF THE TABLE"),
        ("q", "ENTRIES OF Q"),
        ("list", "ENTRIES OF LIST"),
        ("kill", "ENTRIES OF KILL"),
        ("etas", "ETAS"),
    ],
)
def test_an_array_that_is_one_word_short_stops_the_program(array, message, tmp_path):
    _, least = measure(CREW, "DPMM/", Conditions(il=4))
    short = least.room._replace(**{array: getattr(least.room, array) - 1})
    printed = execute(compiled(tmp_path, replace(least, room=short)), CREW)
    assert (printed.status, printed.text) == (8, f" NO ROOM FOR THE {message}\n")


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    """For 5 rows and 8 columns, with halfwords and a table of 4 columns."""
    layout = Layout(CODES["DCE/E"], 2, 5, 8, Room(4, 4, 4, 1, 1))
    return compiled(tmp_path_factory.mktemp("small"), layout)


@pytest.mark.parametrize(
    ("data", "status", "message"),
    [
        (problem_of(6, [1], [[1]]), 8, "NO ROOM FOR THE ROWS"),
        (problem_of(1, [1] * 9, [[1]] * 9), 8, "NO ROOM FOR THE COLUMNS"),
        (problem_of(1, [1] * 8, [[1]] * 8), 8, "NO ROOM FOR THE COLUMNS OF THE TABLE"),
        # 2 * (16,384 + 1) is more than 32,768.
        (problem_of(2, [16000, -384], [[1], [2]]), 8, "NO ROOM FOR THE COSTS IN A WORD"),
        (problem_of(1, [70000], [[1]]), 8, "NO ROOM FOR THE COSTS IN A WORD"),
        ("", 4, "A DATA CARD IS WRONG OR MISSING"),
        ("".join(list(data_cards(MEMO))[:-1]), 4, "A DATA CARD IS WRONG OR MISSING"),
        (f"{1:10}{1:10}\n{3:20} 2\n", 4, "A DATA CARD IS WRONG OR MISSING"),
    ],
)
def test_other_data_that_will_not_do(small, data, status, message):
    printed = execute(small, data)
    assert (printed.status, printed.text) == (status, f" {message}\n")


@pytest.mark.parametrize(
    ("terms", "objective"),
    [
        ({}, "17"),
        ({"maximize": True}, "-17"),
        ({"_decimals": 2}, "0.17"),
        ({"_decimals": 1, "maximize": True, "_constant": Fraction(10)}, "8.3"),
        ({"_constant": Fraction(-100)}, "-83"),
        ({"_constant": Fraction(1, 8)}, "17.125"),
        ({"_constant": Fraction(10**12)}, "1000000000017."),
        ({"_decimals": 30}, "1.70000000000000E-29"),
    ],
)
def test_the_objective_is_in_the_user_s_terms(small, terms, objective):
    assert objective in execute(small, replace(MEMO, **terms)).text.split()
