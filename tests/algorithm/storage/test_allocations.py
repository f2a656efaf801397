"""The room that each array takes in memory, and each record on the disk. bench.py has the table."""

import pytest
from bench import HARDWARE, NONBASIC, X3, X4, X5, X6, Bench, M, N, with_the_table

from algorithm.additions.row_prices import relaxation
from algorithm.candidates import s3_test
from algorithm.storage.places import PERMANENT_FILE, WORK_FILE

EVERY_CODE = {
    "COMMON scalars": 7,  # NSB, DEGN, DEGN1, MP1, NP1, FINAL and BIG
    "c": N,
    "CVN": N,
    "RVN": M,
    "PS": M,
    "NG": M,
    "MARKED": M,
    "c̄ of k": 1,
    "ā of t": M,
    "ā of k": M,
    "scratch": 3 * M + 3,  # a, Q, H and c̄ of t, and a and H of k
    "block pivot": 7 * M,
}
TABLE = {"H": NONBASIC, "CBAR": NONBASIC, "Q": NONBASIC, "PQ": NONBASIC + 1}
FORMS = {
    "C": {"tableau": (M + 1) * (N + 1), "pivot column": M + 1},
    "F": {"tableau": (M + 1) * (N + M + 1), "pivot column": M + 1},
    "P": {"LP c̄": N, "b̄": M, "row order": M, "vector in hand": M, "pivot column": M},
}
A = {"M": {"problem": N * M, "a": NONBASIC * M}, "E": {"buffer for a": M}}
ABAR = {"M": {"abar": NONBASIC * M}, "E": {"buffer for abar": M}}
BINV = {"M": {"binv": M * M}, "E": {"buffer for binv": M}}


def words(p):
    """Each array at its longest."""
    return {name: size / p.machine.word.il for name, size in p.machine.memory.longest.items()}


@pytest.mark.parametrize("il", [2, 4, 8])
@pytest.mark.parametrize(
    ("code", "arrays"),
    [
        ("DCM/M", A["M"] | ABAR["M"]),
        ("MCE/M", A["E"] | ABAR["M"]),
        ("DFE/E", A["E"] | ABAR["E"]),
        ("MFMM/", A["M"] | BINV["M"]),
        ("DFEE/", A["E"] | BINV["E"] | ABAR["E"]),  # an ā is worked out in its buffer
        ("DPMM/", A["M"] | BINV["M"] | {"etas": 2 * (M + 1)}),
        ("MPEM/", A["E"] | BINV["M"] | ABAR["E"] | {"etas": 2 * (M + 1)}),
        ("MPEE/", A["E"] | BINV["E"] | ABAR["E"] | {"eta's row": 1}),
    ],
)
def test_every_array_of_a_code(code, arrays, il):
    assert words(with_the_table(code, il=il)) == EVERY_CODE | TABLE | FORMS[code[1]] | arrays


def test_an_empty_column_has_its_place_for_a_cost():
    p = Bench("DPMM/")
    p.tableau.start([1, 2, 3])
    assert words(p)["LP c̄"] == N


def test_a_blocked_file_has_two_buffers_of_a_block_each():
    taken = words(with_the_table("DPEE/", block=6))
    assert taken["buffer for a"] == 2 * 6 * M
    assert taken["buffer for binv"] == 2 * M * M  # it has only M rows


# What a step adds


def test_a_new_column_takes_the_place_of_a_deleted_one_but_not_of_a_marked_one():
    for code, x4, columns in ("DCM/M", X4 - 1, NONBASIC), ("MCM/M", X4, NONBASIC + 1):
        p = with_the_table(code)
        p.table.append(p.table.pair(x4, p.take_out(X3)))
        vectors = {"H": columns, "CBAR": columns, "Q": columns + 1, "PQ": columns + 1}
        assert (vectors | {"a": columns * M, "abar": columns * M}).items() <= words(p).items()


@pytest.mark.parametrize(("code", "listed"), [("MCE/E", 3), ("MPMM/", 3), ("MPEM/", 2)])
def test_the_list_holds_the_negative_columns_or_just_those_that_pass_s1(code, listed):
    p = with_the_table(code)
    p.table.negative_and_disjoint(1, p.take_out(X3))
    assert words(p)["LIST"] == listed + 1  # and a word that marks its end


def test_the_list_holds_the_columns_that_are_to_go():
    p = with_the_table("DCM/M")
    p.table.remove([X3, X4, X5, X6])
    assert words(p)["LIST"] == 4 + 1


def test_kill_holds_the_twins_of_this_pair_behind_those_already_beaten():
    p = with_the_table("MCM/M")
    p.table.twins(p.table.pair(X4, p.take_out(X3)), beaten=[X5, X6])
    assert words(p)["KILL"] == 2 + 1


# The additions


def test_csrt_has_a_word_for_each_column():
    assert words(with_the_table("DCM/M", csrt=True))["CSRT"] == NONBASIC


def test_s3_has_a_flag_for_each_variable():
    p = with_the_table("MCM/M")
    s3_test(p, p.take_out(X3), [X4])
    assert words(p)["S³ flags"] == N


@pytest.mark.parametrize("il", [2, 4, 8])
def test_the_bound(il):
    p = with_the_table("DCM/M", il=il, bound="lagrangian")
    relaxation(p)
    assert words(p) == words(with_the_table("DCM/M")) | {
        "the bound's scalars": 3,
        "penalty of each variable": 1 + N,
        "penalties": NONBASIC,
        "scaled c": N,
        "u": M,
        "prices": 4 * M * 8 / il,  # four vectors of 8-byte floating point, whatever the word
    }


# The peak


@pytest.mark.parametrize(
    ("code", "parks"), [("DCE/E", True), ("MFEE/", True), ("DCE/M", False), ("DPEE/", False)]
)
def test_the_table_s_vectors_take_the_room_of_a_parked_tableau(code, parks):
    p = with_the_table(code, csrt=True, bound="lagrangian")
    p.table.twins(p.table.pair(X4 - (code[0] == "D"), p.take_out(X3)), [])
    tableau = FORMS[code[1]].get("tableau", 0)
    vectors = 5 * NONBASIC + (NONBASIC + 1) + 2 + 1  # H, CBAR, Q, CSRT, penalties; PQ; LIST; KILL
    shared = min(tableau, vectors) if parks else 0
    assert p.machine.memory.peak == 4 * (sum(words(p).values()) - shared)


# The disk

PROBLEM_FILE = [(PERMANENT_FILE, M), (PERMANENT_FILE, M)]  # the costs, and the columns


@pytest.mark.parametrize(
    ("code", "work_file"),
    [
        pytest.param("DCM/M", [], id="no work file"),
        pytest.param("DCE/E", [M + 1, M, M], id="tableau, a and ā"),
        pytest.param("DPEE/", [M + 1, M, M], id="etas, inverse and a"),
    ],
)
def test_each_table_on_the_disk_takes_a_track_for_its_records(code, work_file):
    p, drive = with_the_table(code), HARDWARE.disk
    tracks = [*PROBLEM_FILE, *((WORK_FILE, size) for size in work_file)]
    assert {t.head: (t.file, t.transfer_ns) for t in p.log} == {
        head: (file, drive.transfer_time(4 * size)) for head, (file, size) in enumerate(tracks)
    }
    assert p.machine.disk.pack.used == len(tracks) * drive.track_bytes


def test_a_block_holds_no_more_records_than_its_table_can_have():
    p = with_the_table("DCE/E", block=12)
    sizes = [M, N * M, N * (M + 1), 12 * M, 12 * M]  # the costs, the columns, the tableau, a and ā
    assert {t.head: t.transfer_ns for t in p.log} == {
        head: HARDWARE.disk.transfer_time(4 * size) for head, size in enumerate(sizes)
    }
