"""What --winner-only saves, for docs/choosing.md: python -m benchmarks.race DATA [PART...]

Each figure is this computer's processor time, with one job. The target is a ratio of 0.25 or less
in the part `target`.
"""

import time
from pathlib import Path
from typing import Any

import bp79
from benchmarks.parts import main
from bp79.presenting.page import Grid
from bp79.settings.checks import option_words
from emulator.units import human_time

HEADER = ["Problem", "Options", "Winner", "recommend", "--winner-only", "Ratio"]


def target(data: Path) -> Grid:
    return Grid(HEADER, [_compared(data / "orlib" / "sppnw32.txt", memory="256K")], "lllr")


def others(data: Path) -> Grid:
    """The race gains least when the winner works from the disk, as its rivals are then close."""
    questions: list[dict[str, Any]] = [
        {"memory": "48K"},
        {"minimize": "io"},
        {"orders": 5},
        {"memory": "16K"},
        {"minimize": "memory"},
    ]
    return Grid(HEADER, [_compared("crew", **question) for question in questions], "lllr")


def _compared(source: str | Path, **question: Any) -> list[str]:
    name, seconds, winners = Path(source).stem, [], []
    for winner_only in False, True:
        started = time.process_time()
        winners.append(bp79.recommend(source, **question, winner_only=winner_only, jobs=1).best)
        seconds.append(time.process_time() - started)
    plain, raced = winners
    if not plain or raced != plain:
        raise SystemExit(f"{name}: the table chose {plain}, and the race {raced}")
    options = " ".join(word for item in question.items() for word in option_words(*item))
    ratio = f"{seconds[1] / seconds[0]:.2f}"
    return [name, options, plain.code, *map(human_time, seconds), ratio]


if __name__ == "__main__":
    main(__doc__, {"target": target}, others=others)
