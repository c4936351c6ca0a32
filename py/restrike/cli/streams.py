"""The command's files and standard streams."""

import os
import sys
from pathlib import Path

from ..core.notes import refusal
from ..readers.terms.request import MAX_BYTES


def read_file(name: str, field: str) -> bytes:
    """One byte over the largest limit is enough for a reader to refuse the file."""
    try:
        if name == "-":
            return sys.stdin.buffer.read(MAX_BYTES + 1)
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
            sys.stdout.buffer.write(data)
            sys.stdout.buffer.flush()
    except BrokenPipeError:  # As after `| head`.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        raise refusal("output", "file_unwritable", name=name, reason=error.strerror) from None
