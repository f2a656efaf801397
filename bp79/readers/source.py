"""The bytes of a file or of standard input, unpacked if they are gzipped."""

import gzip
import io
import os
import select
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from typing import IO

from bp79.readers.limits import check_bytes
from cost_model.errors import InputError
from cost_model.host.control import TICK

BLOCK = 2**20
GZIP = b"\x1f\x8b"


def load(path: str, source: str) -> bytes:
    data = _stored(path, source)
    return _gunzip(data, source) if data.startswith(GZIP) else data


def _stored(path: str, source: str) -> bytes:
    if path == "-" and sys.stdin is None:
        raise InputError(f"{source}: standard input is closed")
    if "\0" in path:
        raise InputError(f"{source}: there is no such file")
    if path != "-" and os.path.isdir(path):
        raise InputError(f"{source}: this is a directory, not a file")
    try:
        if path == "-":
            return _drain(_arriving(sys.stdin.buffer), source, "the input")
        with open(path, "rb") as file:
            check_bytes(os.fstat(file.fileno()).st_size, source)
            return _drain(_arriving(file), source, "the file")
    except FileNotFoundError:
        raise InputError(f"{source}: there is no such file") from None
    except OSError as error:
        raise InputError(f"{source}: cannot be read: {error.strerror or error}") from None


def _gunzip(data: bytes, source: str) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            return _drain(iter(partial(file.read, BLOCK), b""), source, "the unpacked file")
    except EOFError:
        raise InputError(f"{source}: the gzip file is cut short") from None
    except (OSError, zlib.error):
        raise InputError(f"{source}: the gzip file is damaged") from None


def _arriving(stream: IO[bytes]) -> Iterator[bytes]:
    """Waits a little at a time, so that the reading of a silent pipe can be abandoned."""
    while True:
        with suppress(OSError, ValueError):  # it cannot be asked, as on Windows
            if not select.select([stream], [], [], TICK)[0]:
                continue
        if not (block := getattr(stream, "read1", stream.read)(BLOCK)):
            return
        yield block


def _drain(blocks: Iterable[bytes], source: str, subject: str) -> bytes:
    """Reads in blocks, because a pipe or a gzip stream does not tell its length."""
    data = io.BytesIO()
    for block in blocks:
        data.write(block)
        check_bytes(data.tell(), source, subject)
    return data.getvalue()
