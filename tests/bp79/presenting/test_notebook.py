"""Results as they appear at a prompt and in a notebook."""

import json
import pydoc
from html.parser import HTMLParser
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import bp79
from bp79.settings.shared import Settings

ROOT = Path(__file__).parents[3]
NAME = '<img src=x onerror="a&b">'
PROBLEM = bp79.from_sets([[1], [2], [1, 2]], [1, 1, 3], name=NAME, column_names=[NAME, "b", "c"])
RESULTS = {
    "solve": lambda: bp79.solve(PROBLEM),
    "table": lambda: bp79.table(PROBLEM),
    "run": lambda: bp79.table(PROBLEM)["DCE/E"],
    "recommend": lambda: bp79.recommend(PROBLEM),
    "trace": lambda: bp79.trace(PROBLEM),
    "neighbours": lambda: bp79.neighbours(PROBLEM),
}


class Parsed(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(html)

    def handle_starttag(self, tag, _):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize("name", RESULTS)
def test_a_short_repr_and_a_view_in_which_names_stay_text(name):
    result = RESULTS[name]()
    assert repr(result).startswith(f"<{type(result).__name__}")
    assert len(repr(result)) < 200
    view = Parsed(result._repr_html_())
    assert NAME in view.text
    assert "table" in view.tags
    assert "img" not in view.tags


def test_a_repr_names_the_problem():
    assert (repr(bp79.table("memo")), repr(bp79.machines())) == ("<Table of 'memo'>", "<Machines>")


def test_a_long_trace_is_cut_short_in_a_notebook():
    view = bp79.trace("crew", "MCM/M", steps="1-500", level="steps")._repr_html_()
    assert "There is more" in view
    assert "<p>500. " not in view


def test_a_single_run_renders():
    table = bp79.table("memo")
    run = table["DCE/E"]
    assert run.to_dict() == table.to_dict()["runs"][0] == json.loads(bp79.render(run, "json"))
    assert bp79.render(run, "csv").splitlines() == bp79.render(table, "csv").splitlines()[:2]
    assert "Optimum 17" in bp79.render(run)
    assert bp79.solve("memo").to_dict().keys() > run.to_dict().keys() | {"settings"}
    with pytest.raises(bp79.InputError, match="is not a result"):
        bp79.render(table.runs)


def test_what_is_in_a_table():
    table = bp79.table("memo")
    assert all(item in table for item in ("DCE/E", "mhee/", table["MCM/M"]))
    assert not any(item in table for item in ("DCE", "", None, 3, bp79.solve("memo", il=8)))


@pytest.mark.parametrize("command", [bp79.solve, bp79.recommend, bp79.sweep])
def test_help_lists_every_setting(command):
    shown = pydoc.render_doc(command)
    assert [name for name in Settings.__annotations__ if f" {name}=" not in shown] == []
    assert "csrt=True|False: keep the costs sorted, in place of searching (off)" in shown


def test_the_example_notebook_runs(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(ROOT / "docs" / "tour.ipynb", 4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [out["data"] for cell in notebook.cells for out in cell.get("outputs", [])]
    assert "Optimum 780.25 with columns middle, split" in shown[0]["text/html"]  # 300 + 480.25
    assert any("Model 158" in data.get("image/svg+xml", "") for data in shown)
    assert max(len(data["text/plain"]) for data in shown) < 300


def test_every_cell_has_a_side_since_jupyter_would_set_words_to_the_right():
    view = bp79.solve("memo")._repr_html_()
    assert view.count("<td") == view.count('<td style="text-align: ') == 8 * 3


def test_help_shows_plain_types():
    assert "code: str = 'DCE/E'" in pydoc.render_doc(bp79.solve)
