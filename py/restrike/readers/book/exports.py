"""Known exports. `vocabulary/books/exports.json` declares how each is recognised, and what its tables hold."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from ..tables.sheet import Sheet
from ..vocabulary.words import entries, load, squeezed

_HEAD = 50


class Tags(NamedTuple):
    """In a tagged file each row says whether it is `titles` or a `row`, and to which table it belongs."""

    column: int
    table_column: int
    titles: str
    row: str


class Export(NamedTuple):
    """It is recognised by its `tags`, by `frames` (rows that open and close tables), by `sheets`, or by `titles`.

    A table's kind comes from its name, or else from one of its titles, or else it is `kind`.
    """

    name: str
    kind: str
    tags: Tags | None = None
    frames: Mapping[str, str] = {}
    sheets: str = ""
    titles: Sequence[str] = ()
    tables: Mapping[str, str] = {}
    tables_by_title: Mapping[str, str] = {}
    columns: Mapping[str, str] = {}
    account_fields: str = ""

    def kind_of(self, table: str, titles: Sequence[str]) -> str | None:
        """None where it has no name and the declaration does not know its titles."""
        if named := [kind for kind, names in self.tables.items() if squeezed(table) in entries(names)]:
            return named[0]
        if table or not self.tables:
            return self.kind
        present = set(map(squeezed, titles))
        return next((kind for kind, marks in self.tables_by_title.items() if present & entries(marks)), None)

    def role_of(self, title: str) -> str | None:
        """The role that the declaration gives a column."""
        return next((role for named, role in self.columns.items() if squeezed(named) == squeezed(title)), None)


@cache
def _exports() -> list[Export]:
    return [Export(**{**one, "tags": Tags(**one["tags"]) if "tags" in one else None}) for one in load("exports")]


def is_statement(name: str | None) -> bool:
    """Whether the export is about an account, so that its lists of instruments are no list of series to adjust."""
    return any(export.name == name and export.kind != "prices" for export in _exports())


def export_tagging(sheet: Sheet) -> Export | None:
    """The export whose tags the rows of this sheet have."""
    for export in _exports():
        if tags := export.tags:
            found = [row[tags.column].strip() for row in sheet.rows[:_HEAD] if len(row) > 2]
            if tags.titles in found and tags.row in found:
                return export
    return None


def export_framing(sheet: Sheet) -> Export | None:
    """The export whose frame rows open the tables of this sheet."""
    firsts = {row[0] for row in sheet.rows[:_HEAD] if row}
    return next((export for export in _exports() if export.frames and export.frames["table"] in firsts), None)


def export_with_sheets(sheets: Sequence[Sheet]) -> Export | None:
    """The export that has one of these lists of records."""
    names = {squeezed(sheet.name or "") for sheet in sheets if sheet.format == "xml"}
    return next((export for export in _exports() if names & entries(export.sheets)), None)


def export_titled(titles: Sequence[str]) -> Export | None:
    """The export that has these titles: one of each list in its declaration."""
    present = set(map(squeezed, titles))
    fitting = (one for one in _exports() if one.titles and all(present & entries(some) for some in one.titles))
    return next(fitting, None)
