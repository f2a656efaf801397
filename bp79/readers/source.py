"""The bytes of a file or of standard input, unpacked if they are gzipped."""

import gzip
import io
import os
import sys
import zlib
from typing import IO

from bp79.readers.limits import check_bytes
from cost_model.errors import InputError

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
            return _drain(sys.stdin.buffer, source, "the input")
        with open(path, "rb") as file:
            check_bytes(os.fstat(file.fileno()).st_size, source)
            return _drain(file, source, "the file")
    except FileNotFoundError:
        raise InputError(f"{source}: there is no such file") from None
    except OSError as error:
        raise InputError(f"{source}: cannot be read: {error.strerror or error}") from None


def _gunzip(data: bytes, source: str) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            return _drain(file, source, "the unpacked file")
    except EOFError:
        raise InputError(f"{source}: the gzip file is cut short") from None
    except (OSError, zlib.error):
        raise InputError(f"{source}: the gzip file is damaged") from None


def _drain(stream: IO[bytes] | gzip.GzipFile, source: str, subject: str) -> bytes:
    """Reads in blocks, because a pipe or a gzip stream does not tell its length."""
    data = io.BytesIO()
    while block := stream.read(BLOCK):
        data.write(block)
        check_bytes(data.tell(), source, subject)
    return data.getvalue()
