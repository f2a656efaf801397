import re
import shlex

import pytest

from bp79.cli.parser import parse
from bp79.readers import read
from bp79.readers.messages import counted, some
from cost_model.errors import InputError

# An offer that a fault in the file still stands in the way of is left out.
OFFER = r"\n  (--.*)\n( +[\d,]+ rows?: .*\n +column .*)(?=\n  --|$|\n.* --decimals \d+)"


@pytest.fixture(scope="session")
def load(tmp_path_factory):
    """Reads text or bytes as the file `name`."""
    folder = tmp_path_factory.mktemp("problems")

    def load(content, name="p.txt", **options):
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return read(folder / name, **options)

    return load


@pytest.fixture(scope="session")
def refusal(load):
    """The message that refuses a file, from just after the file's name."""

    def refusal(content, name="p.txt", **options):
        with pytest.raises(InputError) as caught:
            load(content, name, **options)
        _, named, message = str(caught.value).partition(name)
        assert named
        assert message.replace("\n", "").isprintable()
        return message[2:]

    return refusal


@pytest.fixture(scope="session")
def content():
    """A problem as its number of rows and each column's cost and rows."""

    def content(problem):
        numbers = range(1, problem.columns + 1)
        return problem.rows, [(problem.objective([j]), problem.covers(j)) for j in numbers]

    return content


@pytest.fixture(scope="session")
def keywords():
    """Options as a shell and bp79's parser take them, as keywords for `read`."""

    def keywords(options):
        parsed = parse(["solve", "file", *shlex.split(options)])
        return {key: value for key, value in parsed.items() if key not in ("command", "problem")}

    return keywords


@pytest.fixture(scope="session")
def answers(load, refusal, keywords):
    """The problems that the answers to a file's question give, each checked against its offer."""

    def answers(data, name="p.txt", **options):
        problems = []
        for line, shown in re.findall(OFFER, refusal(data, name, **options)):
            problem = load(data, name, **options | keywords(line))
            rows = problem.row_names or [str(row + 1) for row in range(problem.rows)]
            column = int(re.search(r"column (\d+) of", shown)[1])
            covered = some([rows[row - 1] for row in problem.covers(column)]) or "nothing"
            assert [text.strip() for text in shown.splitlines()] == [
                f"{counted(problem.rows, 'row')}: {some(rows)}",
                f"column {column} of {problem.columns:,} covers {covered}",
            ]
            problems.append(problem)
        return problems

    return answers
