import gzip
import io
import subprocess
import sys
from pathlib import Path

import pytest

from bp79.readers import limits, read, source
from cost_model.errors import InputError
from cost_model.problems.problem import digest

ROOT = Path(__file__).parents[3]
EXAMPLES = sorted((ROOT / "docs" / "examples").glob("ferries*"))
TINY = "1 1\n7 1 1\n"


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_the_content_alone_tells_the_format(monkeypatch, example, pack):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(pack(example.read_bytes()))))
    problem = read("-")
    assert (problem.name, digest(problem)) == ("stdin", digest(read(example)))


@pytest.mark.parametrize(
    ("file", "name"),
    [("a.txt", "a"), ("a.TXT.gz", "a"), ("a", "a"), ("a.v2.csv", "a.v2"), ("a.1", "a.1")],
)
def test_the_name_drops_only_format_suffixes(load, file, name):
    assert load(TINY, file).name == name


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "the file is empty"),
        (b"\xef\xbb\xbf \n", "the file is empty"),
        (gzip.compress(b""), "the file is empty"),
        (b"# a note\n", "nothing but comments"),
        (gzip.compress(TINY.encode())[:-6], "the gzip file is cut short"),
        (b"\x1f\x8bnot really gzip", "the gzip file is damaged"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "an old .xls"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(200)), "binary data"),
        (b"\nDear reader\n", "line 2: 'Dear reader' does not begin an OR-Library"),
    ],
    ids=range(9),
)
def test_files_that_hold_no_problem(refusal, data, cause):
    assert cause in refusal(data)


def test_paths_that_cannot_be_read(tmp_path, monkeypatch):
    with pytest.raises(InputError, match=r"gone\.txt: there is no such file"):
        read(tmp_path / "gone.txt")
    with pytest.raises(InputError, match="cannot be read: Is a directory"):
        read(tmp_path)

    def deny(*_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(source, "open", deny, raising=False)
    with pytest.raises(InputError, match=r"locked\.txt: cannot be read: Permission denied"):
        read(tmp_path / "locked.txt")


def test_an_unknown_format_lists_the_known_ones():
    with pytest.raises(InputError, match="'json' is not an input format; choose from orlib, "):
        read("p.json", input_format="json")


def test_the_size_limit_holds_before_and_after_unpacking(refusal, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 2**20)
    large = TINY.encode() + b" " * 2**20
    assert refusal(large) == "the file is larger than the limit of 1 MiB"
    assert refusal(gzip.compress(large)) == "the unpacked file is larger than the limit of 1 MiB"


def test_importing_the_readers_leaves_the_heavy_libraries_alone():
    code = "import sys, bp79.readers; print({'highspy', 'openpyxl', 'scipy'} & set(sys.modules))"
    run = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert run.stdout == "set()\n"
