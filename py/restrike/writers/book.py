"""How a book was read, what was left out, and how its own figures compare."""

from collections import Counter
from typing import Any

from ..core.exact import plain
from ..core.reconcile import Difference, Reconciliation
from ..messages import Wording
from ..records.book import Book, LeftOut, place
from ..records.outcome import Outcome
from ..records.quoting import quoted
from .blocks import Section, page_of, pairs, paragraph, section, table
from .request import Json, series_json


def _where(sheet: str | None, line: int, say: Wording, file_format: str = "delimited") -> str:
    return say.value(place(sheet, line, None, file_format))


def book_json(book: Book, say: Wording) -> Json:
    """`used` and `left_out` together account for every row that is not empty or a row of titles."""
    return {
        "used": book.used,
        "left_out": [{**row._asdict(), "message": say(f"left_out.{row.reason}")} for row in book.left_out],
        "columns": [{"column": column.number, "title": column.title, "role": column.role} for column in book.columns],
        "sheets": book.sheets_read,
        "export": book.export,
    }


def left_out_cells(row: LeftOut, say: Wording, file_format: str = "delimited") -> list[str]:
    """A row of the table of rows left out."""
    return [_where(row.sheet, row.line, say, file_format), quoted(row.text), say(f"left_out.{row.reason}")]


def left_out_titles(say: Wording) -> list[str]:
    """The titles of `left_out_cells`."""
    return [say(f"column.{key}") for key in ("place", "row", "reason")]


def book_sections(book: Book, say: Wording, limit: int | None, page: int = 0) -> list[Section]:
    """The counts, and the rows left out: `limit` of them at a time, where there is one."""
    counts = (
        say("book.used", count=book.used)
        + " "
        + say("book.left_out" if book.left_out else "book.all", count=len(book.left_out))
    )
    blocks: list[Any] = [paragraph(counts)]
    if book.export:
        blocks.append(paragraph(say("book.export", export=say(f"export.{book.export}")), "quiet"))
    if limit is None:  # The page has a control for each of these.
        blocks.append(
            pairs((quoted(column.title or column.key), say(f"role.{column.role}")) for column in book.columns)
        )
    if book.mark:
        blocks.append(paragraph(say("book.point" if book.mark == "." else "book.comma"), "quiet"))
    if book.order:
        blocks.append(paragraph(say(f"book.{book.order}"), "quiet"))
    reasons = Counter(row.reason for row in book.left_out)
    if len(book.left_out) > 10:
        blocks.append(pairs((say(f"left_out.{reason}"), say.value(count)) for reason, count in reasons.items()))
    shown, paging = page_of(book.left_out, limit and limit // 10, page)
    if shown:
        blocks.append(
            table(
                say("book.caption"),
                left_out_titles(say),
                "ttt",
                [left_out_cells(row, say, book.format) for row in shown],
            )
        )
    return [{**section("book", say("section.book"), blocks), **paging}]


def difference_cells(difference: Difference, say: Wording) -> list[Any]:
    """A row of the table of differences, with its figures as they are."""
    claim, series = difference.claim, difference.claim.series
    parts = (series.expiry and say.expiry(series.expiry), series.put_call, say.value(series.strike))
    name = say(f"column.{claim.figure if claim.figure.endswith('_lot') else difference.name}")
    cause = say(f"cause.{difference.cause or 'unknown'}")
    return [_where(*claim.place, say), " ".join(filter(None, parts)), name, claim.value, difference.computed, cause]


def difference_titles(say: Wording) -> list[str]:
    """The titles of `difference_cells`."""
    return [say(f"column.{key}") for key in ("place", "series", "figure", "yours", "computed", "cause")]


def _in_order(reconciliation: Reconciliation) -> list[Difference]:
    return sorted(reconciliation.differences, key=lambda one: (one.claim.place[0] or "", one.claim.place[1]))


def reconciliation_json(reconciliation: Reconciliation, say: Wording) -> Json:
    """`cause` is null where no known mistake gives the file's figure."""
    differences = [
        {
            "sheet": one.claim.place[0],
            "line": one.claim.place[1],
            "contract": one.claim.contract,
            "series": series_json(one.claim.series),
            "name": one.name,
            "given": plain(one.claim.value),
            "computed": plain(one.computed),
            "cause": one.cause,
            "message": say(f"cause.{one.cause or 'unknown'}"),
        }
        for one in _in_order(reconciliation)
    ]
    compared, unchecked = reconciliation.compared, reconciliation.unchecked
    return {
        "compared": compared,
        "matched": compared - len(differences),
        "unchecked": unchecked,
        "differences": differences,
    }


def reconciliation_section(outcome: Outcome, say: Wording, limit: int | None, page: int = 0) -> list[Section]:
    """Nothing where the book has no figures of its own."""
    if not (found := outcome.reconciliation):
        return []
    blocks = []
    if found.compared:
        agreed = say("reconcile.agree", matched=found.compared - len(found.differences), total=found.compared)
        blocks.append(paragraph(agreed, "bad" if found.differences else "good"))
    if found.unchecked:
        blocks.append(paragraph(say("reconcile.unchecked", count=found.unchecked)))
    shown, paging = page_of(_in_order(found), limit and limit // 4, page)
    if shown:
        rows = [[say.value(cell) for cell in difference_cells(one, say)] for one in shown]
        blocks.append(
            table(say("reconcile.caption", count=len(found.differences)), difference_titles(say), "tttnrt", rows)
        )
    return [{**section("reconciliation", say("section.reconciliation"), blocks), **paging}]
