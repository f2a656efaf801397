"""The command line that the benchmarks share."""

import argparse
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from bp79.presenting.page import Grid, typeset

Part = Callable[[Path], Grid | Iterable[Grid]]


def main(description: str | None, usual: Mapping[str, Part], **extra: Part) -> None:
    parts = {**usual, **extra}
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="a folder with orlib/, csplib/ and miplib/")
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(parts)} ({', '.join(usual)})")
    options = parser.parse_args()
    if not (options.data / "orlib" / "sppnw41.txt").is_file():
        parser.error(f"{options.data} has no orlib/sppnw41.txt")
    if unknown := set(options.parts) - parts.keys():
        parser.error(f"there is no part called {unknown.pop()}")
    for part in options.parts or usual:
        made = parts[part](options.data)
        for grid in [made] if isinstance(made, Grid) else made:
            print(typeset([grid], "markdown"), end="\n\n", flush=True)
