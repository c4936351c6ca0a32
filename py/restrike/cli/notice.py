"""The options that name a notice, and correct its reading."""

import argparse
from typing import TYPE_CHECKING

from .pairs import pair
from .streams import read_file

if TYPE_CHECKING:
    from ..records.notice import Notice


def add_notice_options(command: argparse.ArgumentParser) -> None:
    """Those of `restrike notice` alone."""
    command.add_argument("file", metavar="FILE", help="the notice as text or PDF; - for standard input")
    command.add_argument("--set", metavar="NAME=VALUE", type=pair, action="append", help="such as cum_price=32.40")


def notice_of(args: argparse.Namespace, mark: str) -> "Notice":
    """`mark` is the decimal mark of the command's language."""
    from ..desk.notice import open_notice

    return open_notice(read_file(args.file, "notice"), dict(args.set or ()), mark)
