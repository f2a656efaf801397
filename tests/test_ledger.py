"""docs/ledger.md adds up, and each of its lines is what a run does. Times are in nanoseconds."""

import re
from collections import Counter
from decimal import Decimal
from itertools import accumulate
from pathlib import Path

import pytest
from bench import WEIGHTS, weighted_prices

import bp79
from algorithm.storage.price_list import lines_for
from bp79.settings.call import Call
from cost_model.measuring.run import Hooks, run
from emulator.processor import Processor

DOCS = Path(__file__).parents[1] / "docs"
PAGE = (DOCS / "ledger.md").read_text("utf-8")
PROBLEM, MACHINE = DOCS / "examples" / "ledger.txt", DOCS / "examples" / "ledger.toml"
CONDITIONS = Call({"machine": MACHINE}).conditions
CODE, IL, SIZES = "DCE/E", 2, {"m": 3, "n": 4}


def table(heading):
    """The rows of the table whose first column has this heading."""
    _, _, *rows = re.search(rf"^\| {heading} \|.*?\|$(?=\n\n)", PAGE, re.M | re.S)[0].splitlines()
    return [[cell.strip() for cell in row.strip("|").split("|")] for row in rows]


def number(text):
    return Decimal(text.replace(",", ""))


def ns(microseconds):
    return int(number(microseconds) * 1000)


def stated(pattern):
    """A time in the page's sentences."""
    return ns(re.search(pattern.replace("#", r"([\d,.]*\d)").replace(" ", r"\s+"), PAGE)[1])


def passes(text):
    """How often each term is paid, from text such as `GETCOL call, 3 row; PARK call`."""
    counts = Counter()
    for operation, terms in (part.split(" ", 1) for part in text.split("; ")):
        for count, term in re.findall(r"(?:(\d+) )?(\w+)", terms):
            counts[operation, term] += int(count or 1)
    return counts


PRICES = {
    (operation, term): (ns(time), int(instructions))
    for operation, _, terms in table("Operation")
    for term, time, instructions in re.findall(r"(\w+) ([\d.]+) \((\d+)\)", terms)
}
*STRETCHES, ALL_STRETCHES = table("Stretch")
*TRANSFERS, END, ALL_TRANSFERS = table("Transfer")
PASSES = {name: passes(text) for name, _, text, *_ in STRETCHES}
TIME = {name: ns(time) for name, *_, time, _ in STRETCHES}
ORDER = [name for _, before, *_ in [*TRANSFERS, END] for name in before.split()]
AROUND, SYSTEM = stated("Of that, # is the program's"), stated("and # is the system's")


def watched_run():
    """The run, its log, its memory, and its own computing up to each event and each transfer."""
    log, at_events, machines = [], [], []

    def watcher(_, p):
        meters = p.machine.meters()
        at_events.append(meters.compute_ns - meters.transfers.total() * (AROUND + SYSTEM))
        machines.append(p.machine)

    result = run(bp79.read(PROBLEM), CODE, CONDITIONS, hooks=Hooks(watcher=watcher, log=log.append))
    ends = [0, *(t.start_ns + t.seek_ns + t.latency_ns + t.transfer_ns for t in log)]
    gaps = (t.start_ns - end - AROUND - SYSTEM for t, end in zip(log, ends, strict=False))
    return result, log, machines[0].memory, at_events, list(accumulate(gaps))


def test_the_words():
    result, _, memory, *_ = watched_run()
    *rows, (_, _, in_all) = table("Arrays")
    words = {}
    for names, formula, total in rows:
        each = eval(re.sub(r"(?<=[\d)])(?=[mn(])", "*", formula), {}, SIZES)
        words |= dict.fromkeys(names.split(", "), each)
        assert each * len(names.split(", ")) == int(total)
    assert {name: IL * size for name, size in words.items()} == result.memory_map
    assert IL * sum(words.values()) == IL * int(in_all) == result.peak_memory_bytes
    assert f"therefore {result.peak_memory_bytes} bytes" in PAGE
    assert IL * (words["buffer for a"] + words["buffer for abar"]) == result.work_area_bytes

    overlaid = {name: size // IL for name, size in memory.longest.items() if name not in words}
    listed = ", ".join(f"{name} {size}" for name, size in overlaid.items())
    assert f"{sum(overlaid.values())} words ({listed})" in PAGE


def test_the_price_of_each_pass():
    processor = Processor(CONDITIONS.hardware, IL)
    for (operation, term), price in PRICES.items():
        line = lines_for(CODE)[operation][term]
        assert price == (processor.ns(line["H"], line["stored"]), len(line["H"].split())), term
    assert PRICES.keys() == {term for counts in PASSES.values() for term in counts}
    example = [stated(f"{name} #") for name in ("LH", "STH", "BXLE")]
    assert example == [processor.ns(name) for name in ("LH", "STH", "BXLE")]
    assert sum(example) == stated("BXLE 1.10 = #") == PRICES["GETCOL", "row"][0]


def test_the_stretches_add_up():
    instructions = {}
    for name, _, _, count, time, made in STRETCHES:
        assert ns(time) == sum(n * PRICES[term][0] for term, n in PASSES[name].items()), name
        assert int(count) == sum(n * PRICES[term][1] for term, n in PASSES[name].items()), name
        assert int(made) == ORDER.count(name), name
        instructions[name] = int(count)
    assert number(ALL_STRETCHES[3]) == sum(instructions[name] for name in ORDER)
    assert ns(ALL_STRETCHES[4]) == sum(TIME[name] for name in ORDER)


def test_the_run_makes_just_those_passes_in_that_order():
    # With a weight for each price, two sums agree only if they are made of the same passes.
    with weighted_prices():
        *_, at_events, at_transfers = watched_run()
    paid, before_transfers = 0, []
    for _, before, *_ in [*TRANSFERS, END]:
        for name in before.split():
            paid += sum(n * getattr(WEIGHTS[op], term) for (op, term), n in PASSES[name].items())
            assert paid in at_events + at_transfers, name
        before_transfers.append(paid)
    assert before_transfers == [*at_transfers, at_events[-1]]


def test_each_transfer_follows_from_the_page_s_rules_and_is_in_the_log():
    result, log, *_ = watched_run()
    files = {name: (track, *rest) for track, (name, *rest) in enumerate(table("File"))}
    turn, lead, byte = stated("A turn takes #"), stated(r"\*lead\* of #"), stated("byte takes #")
    clock = arm = 0
    for (_, before, what, *times), logged in zip(TRANSFERS, log, strict=True):
        operation, file, record = what.split()
        track, cylinder, size, angles = files[file]
        angle = ns(angles.split(", ")[int(record) - 1])

        asked = clock + sum(TIME[name] for name in before.split()) + AROUND + SYSTEM
        seek = 0 if int(cylinder) == arm else stated("another cylinder takes #")
        rotation = lead + (angle - lead - asked - seek) % turn
        data = int(size) * byte
        clock, arm = asked + seek + rotation + data, int(cylinder)

        assert list(map(ns, times)) == [asked, seek, rotation, data, clock], what
        assert logged[1:-1] == (operation, arm, track % 2, int(record), asked, seek, rotation, data)
    assert ns(END[-1]) == clock + TIME[END[1]]
    assert stated("asked for at #") == ns(TRANSFERS[1][-1])
    assert stated(r"asked for at \S+ \+ #") == TIME["B"]
    assert f"{len(files)} × 81 = {result.disk_bytes} bytes" in PAGE


def test_the_sums_are_those_of_bp79_solve():
    solved = bp79.solve(PROBLEM, CODE, machine=MACHINE)
    disk = [sum(ns(row[column]) for row in TRANSFERS) for column in (4, 5, 6)]
    assert list(map(ns, ALL_TRANSFERS[4:7])) == disk
    parts = [solved.seek_seconds, solved.rotation_seconds, solved.transfer_seconds]
    assert disk == [round(seconds * 1e9) for seconds in parts]

    system, own = len(TRANSFERS) * SYSTEM, ns(ALL_STRETCHES[4]) + len(TRANSFERS) * AROUND
    sums = [sum(disk), system, own, sum(disk) + system + own]
    assert [ns(time) for *_, time in table("Line")] == sums
    assert sums[-1] == ns(END[-1])
    lines = [solved.io_seconds, solved.supervisor_seconds, solved.own_seconds, solved.total_seconds]
    assert sums == [round(seconds * 1e9) for seconds in lines]


@pytest.mark.parametrize("row", table("Line"), ids=lambda row: row[0])
def test_each_sum_is_made_as_it_says(row):
    _, made_of, time = row
    assert eval(made_of.replace(",", "").replace("×", "*")) == pytest.approx(
        float(number(time)), abs=1e-6
    )
