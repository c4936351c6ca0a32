"""The command's files and standard streams."""

import errno
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, TextIO

from ..core.notes import refusal
from ..readers.terms.request import MAX_BYTES


def read_file(name: str, field: str) -> bytes:
    """One byte over the largest limit is enough for a reader to refuse the file."""
    try:
        if name == "-":
            return _bytes_of(sys.stdin).read(MAX_BYTES + 1)
        with Path(name).open("rb") as file:
            size = os.fstat(file.fileno()).st_size or MAX_BYTES  # A pipe has none.
            return file.read(min(size, MAX_BYTES) + 1)
    except OSError as error:
        raise refusal(field, "file_unreadable", name=name, reason=error.strerror) from None


def write_file(data: bytes, name: str | None) -> None:
    """To standard output where there is no name."""
    try:
        if name and name != "-":
            Path(name).write_bytes(data)
        else:
            _write_out(data)
    except OSError as error:
        raise refusal("output", "file_unwritable", name=name or "-", reason=error.strerror) from None


def say_aside(text: str) -> None:
    """On standard error. Where that is closed or full, the exit code is all that can be said."""
    if sys.stderr is None:
        return
    try:
        sys.stderr.write(text)
        sys.stderr.flush()
    except (OSError, ValueError):
        _abandon(sys.stderr)


def _bytes_of(stream: TextIO | None) -> BinaryIO:
    """Python gives None for a stream that was closed when it started."""
    if stream is None:
        raise OSError(errno.EBADF, os.strerror(errno.EBADF))
    return stream.buffer


def _write_out(data: bytes) -> None:
    out = _bytes_of(sys.stdout)
    try:
        out.write(data)
        out.flush()
    except OSError as error:
        _abandon(sys.stdout)
        # A reader that has had enough, such as `head`, is no failure. Windows reports it as EINVAL.
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise


def _abandon(stream: TextIO) -> None:
    """Otherwise Python would try the unwritten bytes again as it ends, and exit 120."""
    with suppress(OSError, ValueError), Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())
