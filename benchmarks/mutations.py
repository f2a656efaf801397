"""Shows that each charge and each allocation has a test that fails without it.

    python -m benchmarks.mutations [FILE ...]

It makes one change at a time: it removes a charge or an allocation, doubles it, or drops a count
that multiplies it. No file is touched. The packages are imported with a switch around each site
that sites.py finds, and each change is tried in a process of its own, by the tests that reach it.
The status is 1 if any change survives them all. With files named, only their sites are changed.
"""

import ast
import builtins
import gc
import os
import signal
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType
from typing import Any
from unittest.mock import patch

import pytest

from benchmarks.sites import ROOT, Kind, Site, Sources

TESTS = [
    "tests/algorithm/storage/test_lp_charges.py",
    "tests/algorithm/storage/test_table_charges.py",
    "tests/algorithm/storage/test_added_charges.py",
    "tests/algorithm/storage/test_allocations.py",
    "tests/emulator/test_records.py",
    "tests/emulator/test_disk.py",
    "tests/emulator/test_load.py::test_each_job_asks_often_enough_for_its_share_of_the_load",
]
"""They work out what they expect. None reads the docs."""
NOT_WORKED_OUT = "keep_the_reference"
"""The property test among them, which only holds one way of timing to another."""
PATIENCE = 60
"""Seconds for one change. One that hangs has not been caught."""

Change = Callable[[Any, Site], Any]
CHANGES: dict[Kind, dict[str, Change]] = {
    "charge": {"removed": lambda ns, _: times(ns, 0), "doubled": lambda ns, _: times(ns, 2)},
    "size": {"removed": lambda size, _: size * 0, "doubled": lambda size, _: size * 2},
    "count": {"taken as 1": lambda count, _: count * 0 + 1},
    "array": {
        "removed": lambda name, _: scaled(name, 0),
        "doubled": lambda name, _: scaled(name, 2),
    },
    "overlaid": {"left out": lambda names, site: [name for name in names if name != site.text]},
}


def times(ns: Any, factor: int) -> Any:
    return [each * factor for each in ns] if isinstance(ns, list) else ns * factor


class Scaled(str):
    """The name of an array or a file that is to take `factor` times its room."""

    factor: int


def scaled(name: str, factor: int) -> Scaled:
    marked = Scaled(name)
    marked.factor = factor
    return marked


def heed_scaled_names() -> None:
    from emulator import file, memory, pack  # only now that they come with their switches

    def scaling(allocate: Callable[..., Any]) -> Callable[..., Any]:
        return lambda self, name, size, *more: allocate(self, name, size * factor(name), *more)

    def factor(name: str) -> int:
        return getattr(name, "factor", 1)

    for kind in memory.Memory, pack.Pack:
        patch.object(kind, "allocate", scaling(kind.allocate)).start()
    buffer_name = file.buffer_name
    patch.object(file, "buffer_name", lambda name: scaled(buffer_name(name), factor(name))).start()


class Switches(ast.NodeTransformer):
    """Compiles each site as `switch(its number, its value)`."""

    def __init__(self, sites: list[Site]) -> None:
        self.sites = sites
        self.reached: set[int] = set()
        self.thrown: dict[int, Change] = {}
        self._numbers = defaultdict(list)
        for number, site in enumerate(self.sites):
            self._numbers[id(site.node)].append(number)

    def switch(self, number: int, value: Any) -> Any:
        self.reached.add(number)
        return self.thrown[number](value, self.sites[number]) if number in self.thrown else value

    def visit(self, node: ast.AST) -> Any:
        result: Any = self.generic_visit(node)
        for number in self._numbers.pop(id(node), []):
            result = ast.Call(
                ast.Name("__switch__", ast.Load()), [ast.Constant(number), result], []
            )
        return result

    def install(self, trees: dict[Path, ast.Module]) -> None:
        code = {
            path: compile(ast.fix_missing_locations(self.visit(tree)), path, "exec")
            for path, tree in trees.items()
        }
        usual = SourceFileLoader.get_code

        def get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
            return code.get(Path(loader.path).resolve()) or usual(loader, name)

        patch.object(SourceFileLoader, "get_code", get_code).start()
        vars(builtins)["__switch__"] = self.switch


class Trials:
    """A plugin for pytest. It notes which tests reach each site, and then tries the changes."""

    def __init__(self, switches: Switches) -> None:
        self.tried, self.survivors = Counter[str](), list[str]()
        self._switches = switches
        self._likeliest: list[pytest.Item] = []
        self._reaching = defaultdict[int, list[pytest.Item]](list)

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        seconds = {}
        for test in session.items:
            self._switches.reached.clear()
            start = time.process_time()
            if not passes(test):
                pytest.exit(f"{test.nodeid} fails with nothing changed", 2)
            seconds[test] = time.process_time() - start
            for number in self._switches.reached:
                self._reaching[number].append(test)
        self._likeliest = sorted(seconds, key=seconds.__getitem__)
        gc.freeze()  # or each child's collector would copy every page
        for number, site in enumerate(self._switches.sites):
            for how, change in CHANGES[site.kind].items():
                self.tried[site.kind] += 1
                if not self._caught(number, change):
                    place = f"{site.path.relative_to(ROOT)}:{site.node.lineno}"
                    self.survivors.append(f"{place}: {site.text}, {how}")
        return True

    def _caught(self, number: int, change: Change) -> bool:
        """The test that caught the last change goes first, since the sites come in order."""
        reaching = set(self._reaching[number])
        tests = [test for test in self._likeliest if test in reaching]
        reader, writer = os.pipe()
        if not (child := os.fork()):
            try:
                signal.alarm(PATIENCE)
                self._switches.thrown[number] = change
                failed = next((str(i) for i, test in enumerate(tests) if not passes(test)), "")
                os.write(writer, failed.encode())
            finally:
                os._exit(0)
        os.close(writer)
        with open(reader) as answer:
            failed = answer.read()
        os.waitpid(child, 0)
        if failed:
            self._likeliest.sort(key=lambda test: test is not tests[int(failed)])
        return bool(failed)


def passes(test: pytest.Item) -> bool:
    """As pytest runs it, but without the report, which takes longer than the test."""
    try:
        test.ihook.pytest_runtest_setup(item=test)
        test.runtest()
    except (Exception, pytest.fail.Exception):
        return False
    finally:
        test.ihook.pytest_runtest_teardown(item=test, nextitem=None)
    return True


def main() -> int:
    sources, only = Sources(), {Path(name).resolve() for name in sys.argv[1:]}
    if unknown := only - sources.trees.keys():
        sys.exit(f"{min(unknown)} is not a Python file of algorithm/ or emulator/")
    sites = [site for site in sources.sites() if site.path in only or not only]
    switches = Switches(sites)
    switches.install(sources.trees)
    heed_scaled_names()
    trials, quiet = Trials(switches), ["-qq", "-s", "-p", "no:logging", "-p", "no:cacheprovider"]
    tests = [str(ROOT / name) for name in TESTS]
    options = [*quiet, "--assert=plain", "-k", f"not {NOT_WORKED_OUT}"]
    if status := pytest.main([*options, *tests], plugins=[trials]):
        return status
    for survivor in trials.survivors:
        print(f"survived: {survivor}")
    total, kinds = trials.tried.total(), ", ".join(f"{n} {k}" for k, n in trials.tried.items())
    print(f"{total - len(trials.survivors)} of {total} changes were caught ({kinds}).")
    return 1 if trials.survivors else 0


if __name__ == "__main__":
    sys.exit(main())
