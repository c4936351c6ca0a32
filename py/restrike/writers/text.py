"""Sections as plain text for a terminal."""

import textwrap
from collections.abc import Iterator, Sequence

from .blocks import Block, Section

_WIDTH = 100


def to_text(sections: Sequence[Section]) -> str:
    """Pictures are left out. Users' text cannot carry terminal escapes."""
    parts = []
    for section in sections:
        if section["title"]:
            parts.append(f"{section['title']}\n{'=' * len(section['title'])}")
        parts += ["\n".join(map(_printable, lines)) for block in section["blocks"] if (lines := list(_lines(block)))]
    return "\n\n".join(parts) + "\n"


def _printable(line: str) -> str:
    return (line if line.isprintable() else "".join(c if c.isprintable() else " " for c in line)).rstrip()


def _wrapped(text: str, first: str = "") -> list[str]:
    return textwrap.wrap(text, _WIDTH, initial_indent=first, subsequent_indent=" " * len(first), break_on_hyphens=False)


def _lines(block: Block) -> Iterator[str]:
    match block["type"]:
        case "paragraph":
            yield from _wrapped(block["text"])
        case "pairs":
            width = max(len(label) for label, _ in block["items"]) + 2
            for label, value in block["items"]:
                yield from _wrapped(value, label.ljust(width))
        case "notes":
            for item in block["items"]:
                yield from _wrapped(item["text"], f"[{item['label']}] ")
        case "steps":
            for step in block["items"]:
                yield f"{step['label']} ({step['evidence']})"
                yield from (f"  {line}" for line in (*step["lines"], step["result"]) if line)
        case "table":
            rows = [block["titles"], *block["rows"]]
            widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
            layout = "  ".join(
                f"{{:{'<' if kind == 't' else '>'}{n}}}" for kind, n in zip(block["kinds"], widths, strict=True)
            )
            yield block["caption"]
            yield from ("  " + layout.format(*row) for row in rows)
