"""The examples in the README and the docs are run, and their links are followed."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

import bp79
from bp79.settings.checks import flag
from bp79.settings.shared import Settings

ROOT = Path(__file__).parents[1]
PAGES = {
    path: path.read_text("utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}


def blocks(language):
    return [
        pytest.param(block, id=f"{path.stem}-{i}")
        for path, text in PAGES.items()
        for i, block in enumerate(re.findall(rf"^```{language}\n(.*?)^```", text, re.M | re.S))
    ]


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("block", blocks("console"))
def test_a_command_prints_what_is_shown(cli, block):
    for example in block.split("$ bp79 ")[1:]:
        command, _, shown = example.partition("\n")
        pattern = ".*".join(map(re.escape, shown.split("...\n")))
        assert re.fullmatch(pattern, cli(*shlex.split(command)).out, re.S), command


@pytest.mark.parametrize("block", blocks("python"))
def test_python_examples(block):
    exec(block, {})


@pytest.mark.parametrize("block", blocks("toml"))
def test_machine_files(block):
    Path("ours.toml").write_text(block)
    assert bp79.solve("memo", machine="ours.toml").objective == 17


def test_the_faulty_machine_file():
    Path("ours.toml").write_text(blocks("faulty")[0].values[0])
    with pytest.raises(bp79.InputError) as caught:
        bp79.solve("memo", machine="ours.toml")
    assert f"{caught.value}\n" in PAGES[ROOT / "docs" / "machine-files.md"]


def test_links_lead_somewhere():
    for path, text in PAGES.items():
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
            there = (path.parent / (target or path.name)).resolve()
            assert there.exists(), (path.name, target)
            headings = re.findall(r"^#+ (.*)", PAGES.get(there, ""), re.M)
            slugs = [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]
            assert not anchor or anchor in slugs, (path.name, anchor)


def test_the_reference_has_every_setting_and_key():
    reference, run = PAGES[ROOT / "docs" / "reference.md"], bp79.solve("memo").to_dict()
    assert [
        key for key in [*run, *run["counts"], *run["mcgp"]] if f"`{key}`" not in reference
    ] == []
    settings = Settings.__annotations__.keys() - {"progress"}
    assert [key for key in settings if f"`{flag(key)}" not in reference] == []
