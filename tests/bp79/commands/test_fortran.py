"""`fortran` as a command, and the text that it writes. None of this needs a compiler."""

import re
import shlex
from dataclasses import replace
from pathlib import Path

import pytest
from support import problem_of

import bp79
from algorithm.storage.code import CODES
from bp79.commands.fortran.command import fortran_command
from bp79.commands.fortran.deck import program_text
from bp79.commands.fortran.layout import Layout, Room
from bp79.settings.call import Call
from cost_model.problems.builtin import BUILT_IN

STATEMENT = re.compile(
    r"(IF \(.*\) )?(\w+(\(.*\))?=.*|CALL .*|GO TO \d+|RETURN|STOP.*|(READ|WRITE) \(.*|[\d,]+)"
    r"|CONTINUE|END|DO \d+ \w+=\w+,\w+|(SUBROUTINE|IMPLICIT|COMMON|DIMENSION|INTEGER\*2"
    r"|EQUIVALENCE|DOUBLE PRECISION|DATA|FORMAT|DEFINE FILE) .*"
)
REFUSED = [
    "--algorithm II", "--pricing bland", "--no-s2", "--s3", "--no-csc", "--no-h-rule", "--csrt",
    "--no-drive-artificials", "--skip-artificial-costs", "--t-rule leftmost", "--r-rule topmost",
    "--block 4", "--bound lagrangian", "--disk-load 2.5", "--load-seed 2",
]  # fmt: skip


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def cards(code, il=4, ibm=True, name="test"):
    layout = Layout(CODES[code], il, 1240, 10**6, Room(10**7, 10**8, 10**6, 10**6, 10**6))
    return program_text(layout, name, ibm).splitlines()


@pytest.mark.parametrize("il", [2, 4])
@pytest.mark.parametrize("code", CODES)
def test_the_deck_is_fortran_iv_and_holds_nothing_unused(code, il):
    deck = cards(code, il)
    assert all(re.fullmatch(r"[A-Z0-9 =+*/(),.'-]{1,72}", card) for card in deck)
    body = [card for card in deck if card[0] != "C"]
    for card in body:
        assert card[5] in "123456789" or STATEMENT.fullmatch(card[6:]), card
    text = "\n".join(card for card in body if "FORMAT" not in card and card[5] == " ")
    assert set(re.findall(r"\b[A-Z]\w{6,}", text)) <= {
        "CONTINUE", "DIMENSION", "EQUIVALENCE", "IMPLICIT", "INTEGER", "PRECISION", "SUBROUTINE",
    }  # fmt: skip
    assert sorted(re.findall(r"SUBROUTINE (\w+)", text)) == sorted(
        set(re.findall(r"CALL (\w+)", text))
    )
    assert set(CODES) & set(" ".join(deck).split()) == {code}


@pytest.mark.parametrize("code", ["DCE/E", "MPEE/"])
def test_ibm_s_deck_differs_only_in_direct_access(code):
    pairs = [(a, b) for a, b in zip(cards(code), cards(code, ibm=False), strict=True) if a != b]
    (define, opening), *transfers = pairs
    assert ("DEFINE FILE 8(" in define, "OPEN (8," in opening, len(transfers)) == (True, True, 8)
    assert all(a.replace("8'K", "8,REC=K").split() == b.split() for a, b in transfers)


def test_ibm_s_file_holds_every_record():
    deck = "\n".join(cards("DFEE/", il=2))
    # The problem, the tableau, the inverse and the table. A column has 1241 halfwords.
    records = 10**6 + (10**6 + 1241) + 1240 + 10**7
    assert f"DEFINE FILE 8({records},621,U,NEXT)" in deck


def test_a_user_s_name_stays_on_its_comment_card():
    plain, hostile = cards("DCM/M"), cards("DCM/M", name="é\n      END\r\x1b{{ 1 }}漢" + "ß" * 99)
    [card] = set(hostile) - set(plain)
    assert len(hostile) == len(plain)
    assert card.startswith("C     SIZED FOR E?      END???? 1 ???SS")
    assert len(card) == 72


@pytest.mark.parametrize("option", REFUSED)
def test_what_the_program_lacks_is_refused_by_name(cli, option):
    said = cli("fortran", "memo", "-o", "deck", *option.split())
    assert (said.status, said.out) == (2, "")
    assert said.err == f"bp79: the FORTRAN program does not implement {option}\n"
    assert not Path("deck").exists()


def test_an_option_at_its_default_is_not_refused(cli):
    usual = "--algorithm I --s2 --no-s3 --block 1 --disk-load 0 --load-seed 1"
    assert cli("fortran", "memo", "-o", "deck", *usual.split()).status == 0


def test_ibm_had_no_word_of_8_bytes(cli):
    said = cli("fortran", "memo", "-o", "deck", "--ibm", "--il", 8)
    assert (said.status, "INTEGER*8" in said.err, Path("deck").exists()) == (2, True, False)


@pytest.mark.parametrize(
    "limit", ["--il 2", "--max-columns 9", "--max-time 1", "--memory", "--disk-space 1K"]
)
def test_a_run_that_stops_is_told_as_solve_tells_it(cli, limit):
    words = ["crew", *limit.split()]
    if limit == "--memory":
        words.append(bp79.solve("crew").peak_memory_bytes - 1)
    solved, said = cli("solve", *words), cli("fortran", *words, "-o", "deck")
    assert (said.status, solved.status) == (3, 3)
    assert said.out.startswith(solved.out + "\nNo program was written")
    assert not Path("deck").exists()


def test_the_table_gets_the_room_that_is_left():
    for code in "DCE/E", "MPMM/":
        for memory in 200_000, 2_000_000:
            deck = bp79.fortran("crew", "deck", code, il=4, memory=memory)
            assert memory - 200 < deck.static_bytes <= memory  # a column takes less than 200


def test_the_disk_and_the_word_limit_the_table_too():
    # A 3330's track holds 64 records of 17 words, and a column takes two records.
    deck = bp79.fortran("crew", "deck", il=4, disk_space=100 * 13030)
    assert deck.table_columns == (100 * 64 - 70 - 71) // 2
    assert bp79.fortran("memo", "deck", il=2, memory="16M").table_columns == 32766


def test_an_input_is_never_overwritten(cli):
    bp79.generate(output="problem.dat")
    before = Path("problem.dat").read_text()
    said = cli("fortran", "problem.dat", "-o", ".")
    assert (said.status, "this is an input" in said.err) == (2, True)
    assert [path.read_text() for path in Path().iterdir()] == [before]


@pytest.mark.parametrize("folder", ["file", "file/below", "-", "", "taken"])
def test_a_folder_that_will_not_do(cli, folder):
    Path("file").touch()
    Path("taken/problem.dat").mkdir(parents=True)
    said = cli("fortran", "memo", f"--output={folder}")
    assert (said.status, said.err.count("\n")) == (2, 1)
    assert not list(Path().rglob("program.f"))


def test_the_cards_of_the_data():
    bp79.fortran(problem_of(52, [7, -12345], [range(1, 53), [2, 51]]), "deck")
    assert Path("deck/problem.dat").read_text().splitlines() == [
        "        52         2",
        "                   7 " + "1" * 50,
        "                     11",
        "              -12345 01" + "0" * 48,
        "                     10",
    ]


def test_the_offered_command_runs(cli):
    bp79.generate(output="my problem")
    settings = {"memory": "200K", "machine": "360/50"}
    run = bp79.solve("my problem", "MPEM/", **settings)
    _, *words = shlex.split(fortran_command("my problem", Call(settings), run))
    said = cli(*words)
    assert (said.status, "cd MPEM_\n" in said.out) == (0, True)
    assert "CODE MPEM/ " in Path("MPEM_/program.f").read_text()
    assert fortran_command("memo", Call({}), replace(run, block=2)) is None
    assert fortran_command("memo", Call({"bound": "lagrangian"}), run) is None


def test_the_result_can_be_saved():
    deck = bp79.fortran(BUILT_IN["memo"](), Path("deck"), "dhm/m")
    Path("saved.json").write_text(bp79.render(deck, "json"))
    assert bp79.load("saved.json") == deck
    assert (deck.code, deck.objective, len(deck.files)) == ("DFM/M", 17, 2)
