"""Writing a file whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from bp79.readers.messages import printable
from cost_model.errors import InputError


@contextmanager
def whole_file(path: str | os.PathLike[str], *inputs: object) -> Iterator[TextIO]:
    """Write beside the file, and move into place at the end. It must not be one of the inputs."""
    refuse_inputs(path, *inputs)
    with write_errors(path):
        if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe stays what it is
            with open(path, "w", encoding="utf-8", newline="") as file:
                yield file
            return
        target = os.path.realpath(path)
        partial = os.path.join(os.path.dirname(target), f".bp79-{secrets.token_hex(4)}.partial")
        try:
            with open(partial, "x", encoding="utf-8", newline="") as file:
                yield file
            if os.path.exists(target):
                shutil.copymode(target, partial)
            os.replace(partial, target)
        finally:
            with suppress(FileNotFoundError):
                os.remove(partial)


def refuse_inputs(path: str | os.PathLike[str], *inputs: object) -> None:
    for source in inputs:
        both_exist = isinstance(source, str | os.PathLike) and all(
            map(os.path.isfile, (source, path))
        )
        if both_exist and os.path.samefile(str(source), path):
            cause = "this is an input, so it will not be overwritten"
            raise InputError(f"{printable(os.fsdecode(path))}: {cause}")


@contextmanager
def write_errors(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = error.strerror or error
        raise InputError(f"{printable(os.fsdecode(path))}: cannot be written: {cause}") from None
