"""The options that name a book, and answer what it leaves open."""

import argparse
from typing import TYPE_CHECKING

from ..readers.vocabulary.titles import ROLES, WITH_WORD
from .pairs import pair
from .streams import read_file

if TYPE_CHECKING:
    from ..desk.book import OpenBook


def _column(text: str) -> tuple[str, str]:
    title, role = pair(text)
    if role not in ROLES and not role.startswith(WITH_WORD):
        raise argparse.ArgumentTypeError(f"{role!r} is not one of {', '.join(ROLES)}")
    return title, role


def add_book_options(command: argparse.ArgumentParser) -> None:
    """They are the same for every command."""
    command.add_argument(
        "--series", metavar="FILE", help="a file of series and positions: text, a workbook, XML or JSON"
    )
    book = command.add_argument_group("where the --series file is ambiguous")
    book.add_argument("--decimal", choices=("point", "comma"), help="its decimal mark")
    book.add_argument("--date-order", choices=("dmy", "mdy"), help="day or month first")
    book.add_argument("--sheet", metavar="NAME", help="read this sheet only; '*' adds up all")
    book.add_argument("--column", metavar="TITLE=ROLE", type=_column, action="append", help="such as 4=strike")
    book.add_argument(
        "--class", dest="classes", metavar="NAME=WHOSE", type=pair, action="append", help="such as TNET=ours"
    )
    book.add_argument("--rows", choices=("positions", "trades", "latest", "sums"), help="what its rows are")
    book.add_argument("--strikes", choices=("units", "cents"), help="how its strikes are written")


def book_of(args: argparse.Namespace) -> "OpenBook | None":
    """The book that the options name, if any."""
    if args.series is None:
        return None
    from ..desk.book import OpenBook, read_options

    settings = {name: getattr(args, name) for name in ("decimal", "date_order", "sheet", "rows", "strikes")}
    options = read_options({**settings, "columns": dict(args.column or ()), "classes": dict(args.classes or ())})
    return OpenBook(read_file(args.series, "series"), options)
