"""Letters as one HTML document, with no script and no outside reference. All text is escaped here."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape

from ..blocks import Block
from .content import Letter

STYLE = """
html { color-scheme: light; background: #fff; color: #1b2127; }
body { margin: 0; font: 1rem/1.5 Charter, "Iowan Old Style", "Sitka Text", Cambria, Georgia, serif; }
article { max-width: 42rem; margin: 0 auto; padding: clamp(1rem, 5vw, 2.5rem); overflow-wrap: anywhere; }
article + article { border-top: 1px dashed #7c848c; break-before: page; }
header { display: flex; flex-wrap: wrap; gap: 0 2em; align-items: baseline; justify-content: space-between;
  margin-bottom: 1.3em; padding-bottom: .4em; border-bottom: 2px solid; }
header p { margin: 0; }
.firm { font-size: 1.25em; font-weight: 700; }
h1 { margin: 0; font-size: 1.4em; line-height: 1.25; }
h2 { margin: 1.05em 0 .15em; font-size: 1em; break-after: avoid; }
p, ul { margin: 0 0 .5em; }
ul { padding-left: 1.2em; }
li { margin-bottom: .25em; break-inside: avoid; }
.about { margin-bottom: 1.2em; color: #4b545e; }
.status { margin-bottom: 1em; padding: .45em .8em; border: 1px solid #7a4e00; border-left-width: 4px; }
.draft { border-color: #a3231a; color: #a3231a; font-weight: 700; }
.ending { margin-top: 1.1em; white-space: pre-line; break-inside: avoid; }
.tables { display: flex; flex-wrap: wrap; gap: .8em 2em; align-items: start; margin: .6em 0; }
.tables div { flex: 1 1 16em; overflow-x: auto; break-inside: avoid; }
table { width: 100%; border-collapse: collapse; font-size: .9em; font-variant-numeric: lining-nums tabular-nums;
  overflow-wrap: normal; }
caption { font-weight: 700; text-align: left; }
th, td { padding: .1em .4em; border-bottom: 1px solid #dcdad3; text-align: right; }
th { border-color: #1b2127; font-weight: 400; vertical-align: bottom; }
.t { text-align: left; }
.r { font-weight: 700; }
footer { margin-top: 1.3em; padding-top: .4em; border-top: 1px solid #dcdad3; color: #4b545e; font-size: .8em; }
@page { margin: 16mm 20mm; }
@media print {
  body { font-size: 10pt; line-height: 1.38; }
  article { max-width: none; padding: 0; }
  article + article { border: 0; }
}
"""


def document(letters: Sequence[Letter], lang: str, *, styled: bool = True) -> str:
    """The page's content security policy allows no style element, so its preview is given `STYLE` apart."""
    head = [
        '<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        _element("title", letters[0].subject if len(letters) == 1 else letters[0].about or letters[0].subject),
        f"<style>{STYLE}</style>" if styled else "",
    ]
    body = [line for letter in letters for line in _article(letter)]
    lines = ["<!doctype html>", f'<html lang="{lang}">', "<head>", *head, "</head>", "<body>", *body, "</body>"]
    return "\n".join([*lines, "</html>", ""])


def _element(tag: str, text: str, look: str | None = None) -> str:
    attributes = f' class="{look}"' if look else ""
    return f"<{tag}{attributes}>{escape(text, quote=False)}</{tag}>"


def _article(letter: Letter) -> Iterator[str]:
    yield "<article>"
    if letter.firm or letter.addressee:
        yield f"<header>{_element('p', letter.firm, 'firm')}{_element('p', letter.addressee)}</header>"
    yield from _blocks(letter.statuses)
    yield _element("h1", letter.subject)
    yield _element("p", letter.about, "about")
    for part in letter.parts:
        if part["title"]:
            yield _element("h2", part["title"])
        yield from _blocks(part["blocks"])
    yield _element("footer", letter.footnote)
    yield "</article>"


def _blocks(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        match block["type"]:
            case "paragraph":
                yield _element("p", block["text"], block["tone"])
            case "list":
                yield "\n".join(["<ul>", *(_element("li", item) for item in block["items"]), "</ul>"])
            case "tables":
                yield "\n".join(['<div class="tables">', *map(_table, block["items"]), "</div>"])


def _table(block: Block) -> str:
    def row(tag: str, cells: Sequence[str]) -> str:
        return "".join(["<tr>", *map(_element, [tag] * len(cells), cells, block["kinds"]), "</tr>"])

    head = f"{_element('caption', block['caption'])}<thead>{row('th', block['titles'])}</thead>"
    body = "\n".join(row("td", cells) for cells in block["rows"])
    return f"<div><table>{head}<tbody>\n{body}\n</tbody></table></div>"
