"""A file to sheets of text cells. Its format is named first, from its content, and each has a reader of its own.

A reader is imported on use: in the page, each needs a download that the others do not.
"""

import re

from ...core.notes import refusal
from ..values.text import MEGABYTE, check_size, decode
from .delimited import SPACES, read_delimited
from .sheet import FIELD, MAX_ROWS, Format, Progress, Sheet

__all__ = ["MAX_BYTES", "MAX_ROWS", "SPACES", "is_workbook", "open_sheets", "text_format"]

MAX_BYTES = 50 * MEGABYTE
_HEAD = 4096
_JSON = re.compile(r'\s*(?:\{\s*["}]|\[\s*[\[{\]])')
_JSON_LIST = re.compile(r'\s*\[\s*["0-9][^\[\]]*\]\s*')
_MARKUP = re.compile(r"\s*<[?!a-zA-Z]")
_HTML = re.compile(r"<(?:!doctype html|html|body|t[dh])[\s>]", re.IGNORECASE)
_SPREADSHEET_ML = re.compile(r"<(?:\w+:)?Workbook\s[^>]*urn:schemas-microsoft-com:office:spreadsheet")


def is_workbook(data: bytes) -> bool:
    """Whether it starts as XLSX, XLSB, ODS or XLS do."""
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def text_format(text: str) -> Format:
    """Any text that is no JSON and no markup is "text": its separator is for `read_delimited` to find."""
    if _JSON.match(text) or _JSON_LIST.fullmatch(text):
        return "json"
    head = text[:_HEAD]
    if not _MARKUP.match(head) or not ("</" in text or "/>" in text or "<?" in head or _HTML.search(head)):
        return "text"
    if _SPREADSHEET_ML.search(head):
        return "spreadsheetml"
    return "html" if _HTML.search(head) or re.search(r"(?i)</t[dh]>", text) else "xml"


def open_sheets(data: bytes, progress: Progress = lambda _: None) -> list[Sheet]:
    """Raises `Refusal` for a file that is too large, or no table at all."""
    check_size(data, MAX_BYTES, FIELD)
    if is_workbook(data):
        from .workbook import read_workbook

        return read_workbook(data, progress)
    if data.startswith(b"%PDF"):
        raise refusal(FIELD, "book_is_pdf")
    text = decode(data, FIELD)
    format = text_format(text)
    sheets = _read_text(text, format)
    if not sheets:
        raise refusal(FIELD, "no_table", format="XML" if format == "spreadsheetml" else format.upper())
    progress(1)
    return sheets


def _read_text(text: str, format: Format) -> list[Sheet]:
    if format == "json":
        from .json_records import read_json

        return read_json(text)
    if format == "xml":
        from .xml_records import read_xml

        return read_xml(text)
    if format in ("html", "spreadsheetml"):
        from .markup import read_html, read_spreadsheet_ml

        return read_html(text) if format == "html" else read_spreadsheet_ml(text)
    return [read_delimited(text)]
