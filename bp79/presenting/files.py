"""Writing a file whole or not at all."""

import io
import os
import secrets
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from tempfile import TemporaryFile
from typing import IO, TextIO

from bp79.readers.messages import printable
from cost_model.errors import InputError
from cost_model.host.signals import kill_deferred


@contextmanager
def whole_file(path: str | os.PathLike[str], *inputs: object) -> Iterator[TextIO]:
    """A file, or standard output for "-". It must not be one of the inputs.

    The text waits in a nameless file until it is whole, so even a killed process leaves nothing.
    """
    name = os.fsdecode(path)
    refuse_inputs(name, *inputs)
    with write_errors(name):
        stream = is_stream(name)
        if os.path.isdir(name):
            raise OSError("this is a directory, not a file")
        # Beside the file, so that a folder that will not do is found before the work.
        folder = None if stream else os.path.dirname(os.path.realpath(name))
        with TemporaryFile(dir=folder) as draft:
            text = io.TextIOWrapper(draft, "utf-8", newline="")
            yield text
            text.seek(0)
            if stream:
                with suppress(BrokenPipeError):  # the reader has all that it wants
                    _pour(name, draft)
            else:
                replace_file(name, draft)


def write_out(text: str) -> None:
    with write_errors("-"), suppress(BrokenPipeError):  # the reader has all that it wants
        print(text, end="", flush=True)


def replace_file(path: str, content: IO[bytes]) -> None:
    """Swap in a new file with the old one's mode. Windows requires that neither is open."""
    target = os.path.realpath(path)
    partial = os.path.join(os.path.dirname(target), f".bp79-{secrets.token_hex(4)}.partial")
    with kill_deferred():
        try:
            with open(partial, "xb") as file:
                if os.path.exists(target):
                    shutil.copymode(target, partial)
                shutil.copyfileobj(content, file)
            os.replace(partial, target)
        finally:
            remove_quietly(partial)


def remove_quietly(path: str) -> None:
    with suppress(OSError):
        os.remove(path)


def is_stream(path: str) -> bool:
    """Whether this can only be written to, as a pipe or a device can, and never replaced."""
    special = os.path.exists(path) and not os.path.isfile(path)
    return path == "-" or special or _descriptor(path) is not None


def refuse_inputs(path: str, *inputs: object) -> None:
    if path == "-" or not os.path.isfile(path):
        return
    for source in inputs:
        named = isinstance(source, str | os.PathLike) and os.path.isfile(source)
        if named and os.path.samefile(str(source), path):
            raise InputError(f"{printable(path)}: this is an input, so it will not be overwritten")


@contextmanager
def write_errors(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        name = os.fsdecode(path)
        shown = "standard output" if name == "-" else printable(name)
        raise InputError(f"{shown}: cannot be written: {error.strerror or error}") from None


def _descriptor(path: str) -> int | None:
    """The open file that a name such as /dev/stdout stands for. To open it anew would erase it."""
    folder, name = os.path.split(path)
    if os.path.realpath(folder) == os.path.realpath("/dev/fd") and os.path.lexists(path):
        return int(name) if name.isdecimal() else None
    followed = os.path.islink(path) and os.path.exists(path)  # a circle of links does not exist
    return _descriptor(os.path.join(folder, os.readlink(path))) if followed else None


def _pour(path: str, content: IO[bytes]) -> None:
    if path != "-":
        number = _descriptor(path)
        with open(path if number is None else os.dup(number), "wb") as stream:
            shutil.copyfileobj(content, stream)
    elif hasattr(sys.stdout, "buffer"):  # so that it is UTF-8, whatever the terminal's encoding
        sys.stdout.flush()
        shutil.copyfileobj(content, sys.stdout.buffer)
        sys.stdout.flush()
    else:  # as in a notebook
        print(content.read().decode(), end="")
