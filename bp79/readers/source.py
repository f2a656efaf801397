"""The bytes of a file or of standard input, unpacked if they are gzipped."""

import gzip
import io
import os
import select
import sys
import zlib
from contextlib import suppress
from typing import Any

from bp79.readers.limits import check_bytes
from bp79.readers.messages import printable
from cost_model.errors import InputError
from cost_model.host.control import TICK

BLOCK = 2**20
GZIP = b"\x1f\x8b"


def source_name(path: str | os.PathLike[str]) -> str:
    return "stdin" if path == "-" else printable(os.fsdecode(path)) or "''"


def load(path: str) -> bytes:
    source = source_name(path)
    if path == "-" and sys.stdin is None:
        raise InputError(f"{source}: standard input is closed")
    if "\0" in path:
        raise InputError(f"{source}: there is no such file")
    try:
        if path == "-":
            data = _drain(sys.stdin.buffer, source, "the input")
        else:
            with open(path, "rb") as file:
                check_bytes(os.fstat(file.fileno()).st_size, source)
                data = _drain(file, source, "the file")
    except FileNotFoundError:
        raise InputError(f"{source}: there is no such file") from None
    except OSError as error:
        raise InputError(f"{source}: cannot be read: {error.strerror or error}") from None
    return _gunzip(data, source) if data.startswith(GZIP) else data


def _gunzip(data: bytes, source: str) -> bytes:
    try:
        return _drain(gzip.GzipFile(fileobj=io.BytesIO(data)), source, "the unpacked file")
    except EOFError:
        raise InputError(f"{source}: the gzip file is cut short") from None
    except (OSError, zlib.error):
        raise InputError(f"{source}: the gzip file is damaged") from None


def _drain(stream: Any, source: str, subject: str) -> bytes:
    """Reads in blocks, because a pipe or a gzip stream does not tell its length."""
    data = io.BytesIO()
    while True:
        with suppress(OSError, ValueError):  # it cannot be asked, as on Windows
            if not select.select([stream], [], [], TICK)[0]:
                continue  # a short wait, so that the reading of a silent pipe can be abandoned
        if not data.write(getattr(stream, "read1", stream.read)(BLOCK)):
            return data.getvalue()
        check_bytes(data.tell(), source, subject)
