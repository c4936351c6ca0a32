"""The parts of a report as plain data. `text.py` and the page's `blocks.js` each know how to show all of them."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from ..core.notes import Finding
from ..messages import Wording

Block = dict[str, Any]
Section = dict[str, Any]
T = TypeVar("T")


def section(name: str, title: str | None, blocks: Iterable[Block | None]) -> Section:
    """A titled run of blocks. Empty ones are dropped."""
    return {"name": name, "title": title, "blocks": [block for block in blocks if block]}


def page_of(rows: Sequence[T], size: int | None, page: int) -> tuple[Sequence[T], dict[str, int]]:
    """One page of rows (all of them without a size), and what a section needs for its pager."""
    size = size or max(1, len(rows))
    pages = max(1, -(-len(rows) // size))
    page = min(max(page, 0), pages - 1)
    return rows[page * size : (page + 1) * size], {"page": page, "pages": pages, "first": page * size}


def paragraph(text: str, tone: str | None = None) -> Block:
    """`tone` is "lead", "quiet", "good" or "bad"."""
    return {"type": "paragraph", "text": text, "tone": tone}


def pairs(items: Iterable[tuple[str, str]], look: str = "plain") -> Block | None:
    """Labels with their values. `look` is "plain", "figures" or "timeline"."""
    listed = [list(item) for item in items]
    return {"type": "pairs", "items": listed, "look": look} if listed else None


def notes(findings: Iterable[Finding], say: Wording) -> Block | None:
    """Findings, each with the name of its level."""
    items = [{"level": one.level, "label": say(f"level.{one.level}"), "text": say.finding(one)} for one in findings]
    return {"type": "notes", "items": items} if items else None


def table(
    caption: str, titles: Sequence[str], kinds: str, rows: Sequence[Sequence[str]], marked: Sequence[int] = ()
) -> Block:
    """`kinds` has a letter a column: t for text, n for a figure, r for a figure that is a result."""
    return {"type": "table", "caption": caption, "titles": titles, "kinds": kinds, "rows": rows, "marked": marked}


def shape(tag: str, look: str, text: str | None = None, **attributes: object) -> Block:
    """An SVG element of a picture."""
    return {"tag": tag, "look": look, "text": text, "attributes": attributes}


def picture(description: str, width: int, height: int, shapes: Iterable[Block]) -> Block:
    """A drawing that repeats what the text beside it says."""
    return {"type": "picture", "description": description, "box": f"0 0 {width} {height}", "shapes": list(shapes)}
