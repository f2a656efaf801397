"""The rules of docs/architecture.md."""

import ast
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from importlinter.cli import lint_imports

ROOT = Path(__file__).parents[1]
A_COMMAND = """
from dataclasses import dataclass
from bp79.declaring import ProblemOption, command
from bp79.presenting.result import Printable
from bp79.settings.call import Call

@dataclass(frozen=True)
class Size(Printable):
    cells: int

    def _page(self):
        yield f"{self.cells} cells"

    def _csv(self):
        return f"cells\\n{self.cells}\\n"

@command("count the cells")
def size(problem: ProblemOption, **settings):
    loaded = Call(settings).problem(problem)
    return Size(loaded.rows * loaded.columns)
"""


def test_imports_run_one_way():
    assert lint_imports(config_filename=str(ROOT / "pyproject.toml"), no_cache=True) == 0


@pytest.mark.parametrize("path", sorted((ROOT / "algorithm").glob("*.py")), ids=lambda p: p.stem)
def test_a_routine_shows_no_price_memory_or_array(path):
    nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
    used = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    used |= {node.name for node in nodes if isinstance(node, ast.alias)}
    beneath = {"spend", "prices", "values", "item", "tolist", "numpy"}
    if path.stem not in ("common", "program"):  # these two put the state on the machine
        beneath |= {"machine", "reserve", "memory"}
    assert not used & beneath


def test_a_25th_code_is_one_file_and_one_line(tmp_path):
    for package in "algorithm", "bp79", "cost_model", "emulator":
        shutil.copytree(ROOT / package, tmp_path / package)
    shutil.copy(ROOT / "docs" / "examples" / "tidy.py", tmp_path / "algorithm" / "additions")
    codes = tmp_path / "algorithm" / "storage" / "code.py"
    line = 'from algorithm.additions.tidy import Tidy\n_OURS = [Code(Tidy, Compact, "M/M")]'
    codes.write_text(codes.read_text("utf-8").replace("_OURS: list[Code] = []", line), "utf-8")

    def bp79(*words):
        command = [sys.executable, "-m", "bp79", *words]
        return subprocess.check_output(command, cwd=tmp_path, encoding="utf-8")

    bp79("generate", "--rows", "12", "--columns", "60", "--seed", "7", "-o", "p.txt")
    (tmp_path / "t.json").write_text(saved := bp79("table", "p.txt", "--csrt", "--format", "json"))
    runs = {run["code"]: run for run in json.loads(saved)["runs"]}
    delete, tidy, mark = (runs[f"{letter}CM/M"] for letter in "DTM")
    assert (len(runs), tidy["counts"], tidy["columns"]) == (25, mark["counts"], mark["columns"])
    assert delete["peak_memory_bytes"] < tidy["peak_memory_bytes"] < mark["peak_memory_bytes"]
    assert "tidy" in bp79("table", "t.json")
    assert "TCM/M" in bp79("report", "p.txt", "--code", "TCM/M", "-o", "-")
    assert "DCE/E" in bp79("table", ROOT / "tests" / "released" / "table.json")


def test_a_command_is_one_file_and_one_line(tmp_path):
    for package in "algorithm", "bp79", "cost_model", "emulator":
        shutil.copytree(ROOT / package, tmp_path / package)
    (tmp_path / "bp79" / "commands" / "size.py").write_text(A_COMMAND)
    with (tmp_path / "bp79" / "__init__.py").open("a") as exports:
        exports.write("from bp79.commands.size import size\n")

    def python(*words):
        return subprocess.check_output([sys.executable, *words], cwd=tmp_path, encoding="utf-8")

    (tmp_path / "s.json").write_text(python("-m", "bp79", "size", "memo", "--format", "json"))
    assert python("-c", "import bp79; print(bp79.render(bp79.load('s.json')))") == "40 cells\n\n"
