"""`load`: a result that was saved with `--format json`."""

import os

from bp79.commands.load.documents import damaged, result_from
from bp79.presenting.render import Printable, render
from bp79.readers import source as stored
from bp79.readers.messages import printable, quote
from bp79.readers.text import decode
from bp79.settings.request import Path
from cost_model.errors import InputError


def load(path: Path) -> Printable:
    """Any command's saved result, from a file or from "-" for standard input. It may be gzipped."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"{quote(path)} is not the name of a file")
    source = source_name(path)
    text = decode(stored.load(os.fsdecode(path), source), source, advice="save it as UTF-8")
    result: Printable = result_from(text, source)
    # Each page has needs of its own, such as a setting to show, so printing is the last check.
    try:
        render(result, "text")
        render(result, "csv")
    except KeyError as error:
        raise damaged(source, f"{quote(error.args[0])} is missing or misplaced") from None
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
        raise damaged(source, "its parts do not agree with one another") from None
    return result


def source_name(path: Path) -> str:
    return "stdin" if path == "-" else printable(os.fsdecode(path))
