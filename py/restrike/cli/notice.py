"""The options that name a notice, and correct its reading."""

import argparse
from typing import TYPE_CHECKING, Any

from .pairs import pair
from .streams import read_file

if TYPE_CHECKING:
    from ..records.notice import Notice


def add_notice_options(command: argparse.ArgumentParser) -> None:
    """Those of `restrike notice` alone."""
    command.add_argument("file", metavar="FILE", help="the notice as text or PDF; - for standard input")
    command.add_argument("--set", metavar="NAME=VALUE", type=pair, action="append", help="such as cum_price=32.40")
    command.add_argument("--attachment", metavar="FILE", help="the table of adjusted series, if it is a separate file")
    numbered: dict[str, Any] = {"metavar": "N", "type": _numbers, "action": "extend"}
    command.add_argument("--confirm", **numbered, help="accept the suggestion for unexplained figure N")
    command.add_argument("--dismiss", **numbered, help="unexplained figure N changes nothing")
    command.add_argument("--assign", metavar="N=NAME", type=pair, action="append", help="such as 7=amount")


def _numbers(text: str) -> list[str]:
    return [number.strip() for number in text.split(",")]


def notice_of(args: argparse.Namespace, mark: str) -> "Notice":
    """`mark` is the decimal mark of the command's language."""
    from ..desk.notice import open_notice

    answers = [(number, name) for name in ("confirm", "dismiss") for number in getattr(args, name) or ()]
    corrections = {f"figure.{number}": answer for number, answer in (*answers, *(args.assign or ()))}
    attachment = None if args.attachment is None else read_file(args.attachment, "attachment")
    return open_notice(read_file(args.file, "notice"), corrections | dict(args.set or ()), mark, attachment)
