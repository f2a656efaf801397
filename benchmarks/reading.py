"""How long `read` takes over tables of 50,000 lines.

    python -m benchmarks.reading [CHECKOUT...]

Other checkouts of bp79 take turns with this one. Each time is the least of five, in seconds of
processor time.
"""

import subprocess
import sys
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from tabulate import tabulate

LINES, ROWS, TURNS = 50_000, 200, 5
TIMED = """
import sys, time
from bp79.readers import read
start = time.process_time()
read(sys.argv[1])
print(time.process_time() - start)
"""


def tables() -> dict[str, str]:
    """Lists that every release reads."""
    random = Random(1)
    columns = [random.sample(range(1, ROWS + 1), random.randint(2, 10)) for _ in range(LINES)]
    forms = {
        "numbers": ("name,cost,rows", "c{},{},{}", " ", "{}"),
        "names": ("duty,cost,flights", "D{},{},{}", " ", "F{}"),
        "Python lists": ("name,cost,rows,base", 'c{},{}.25,"[{}]",OSL', ", ", "{}"),
    }
    return {
        name: "\n".join(
            [header]
            + [
                line.format(j, random.randint(100, 999), separator.join(map(label.format, rows)))
                for j, rows in enumerate(columns)
            ]
        )
        for name, (header, line, separator, label) in forms.items()
    }


def seconds(checkout: Path, file: Path) -> float:
    command = [sys.executable, "-B", "-c", TIMED, str(file)]
    return float(subprocess.run(command, cwd=checkout, check=True, capture_output=True).stdout)


def main() -> None:
    checkouts = [Path(__file__).parents[1], *map(Path, sys.argv[1:])]
    lines = []
    with TemporaryDirectory() as folder:
        file = Path(folder, "list.csv")
        for name, text in tables().items():
            file.write_text(text)
            turns = [[seconds(checkout, file) for checkout in checkouts] for _ in range(TURNS)]
            lines.append([name, *map(min, zip(*turns, strict=True))])
    print(tabulate(lines, ["Rows as", "this one", *sys.argv[1:]], "github", floatfmt=".2f"))


if __name__ == "__main__":
    main()
