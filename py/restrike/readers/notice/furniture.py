"""What a page adds to a notice's prose: footers, page and paragraph numbers, and the marks of footnotes."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from .tokens import Run, Token

_MOST_PARAGRAPHS = 40
_LONGEST_FOOTER = 90
_LEADS_TO_A_FIGURE = ("is", "to", "into", "for", "each", "per", "(", "=", "/", "+", "-", "lot", "standard_lot")


def without_furniture(tokens: Sequence[Token]) -> tuple[list[Token], list[Token]]:
    """The prose, and the numbers that were taken out of it."""
    prose, numbers = _without_numbering(Run(list(_without_footers(Run(tokens)))))
    notes = {token.written for token in numbers if token.means("note")}
    run = Run(prose)
    marks = {at for at in run.find("number") if run[at].written in notes and run[at - 1].means("sum")}
    kept = [token for at, token in enumerate(prose) if at not in marks]
    return _without_joined_marks(kept, notes), numbers + [prose[at] for at in marks]


def _without_footers(run: Run) -> Iterator[Token]:
    """A page break leaves them in the middle of a sentence."""
    at = 0
    while at < len(run.tokens):
        if run[at].means("footer"):
            ends = (n for n in range(at, at + _LONGEST_FOOTER) if run[n].means(".", "sum", "number", "date"))
            at = next(ends, at + 1)
            at += run[at].means(".")
        elif run[at].means("website") and run[at + 1].means(":") and run[at + 2].means("address"):
            at += 3
        else:
            yield run[at]
            at += 1


def _without_numbering(run: Run) -> tuple[list[Token], list[Token]]:
    prose: list[Token] = []
    numbers: list[Token] = []
    at = paragraph = 0
    while at < len(run.tokens):
        length = _page_number(run, at)
        if length:
            numbers += [token for token in run.tokens[at : at + length] if token.means("number")]
        elif _numbers_paragraph(run, at, paragraph):
            length, paragraph = 2, int(run[at].written)
            numbers.append(run[at])
            prose.append(run[at + 1]._replace(tags=frozenset({"sign", "bullet"})))
        elif _starts_note(run, at):
            length = 1
            numbers.append(run[at]._replace(tags=run[at].tags | {"note"}))
        else:
            prose.append(run[at])
        at += length or 1
    return prose, numbers


def _is_small(token: Token) -> bool:
    return len(token.written) < 3 and token.written.isdecimal() and int(token.written) <= _MOST_PARAGRAPHS


def _page_number(run: Run, at: int) -> int:
    """The number of tokens in "Page 2 of 3", or in a "2/3" or "2" that has a line to itself."""
    first = at + run[at].means("page")
    if not _is_small(run[first]):
        return 0
    has_total = run[first + 1].written in ("/", "of", "sur", "de", "van") and _is_small(run[first + 2])
    end = first + (3 if has_total else 1)
    alone = run[at].starts_line and (run[end].starts_line or run[end].means("nothing"))
    between_sentences = run[at - 1].means(".", "address") and not run[end].written[:1].islower()
    in_order = has_total and run[first + 1].means("/") and not run[at - 1].means(":", "=", "is")
    return end - at if first > at or (alone and (between_sentences or in_order)) else 0


def _numbers_paragraph(run: Run, at: int, last: int) -> bool:
    if not (_is_small(run[at]) and run[at + 1].means(".", ")") and run[at + 2].is_capitalised):
        return False
    before, in_order = run[at - 1], int(run[at].written) in (1, last + 1)
    if before.means(":", "-"):
        return in_order and (run[at].starts_line or before.starts_line or run[at - 2].means("."))
    return not before.means(*_LEADS_TO_A_FIGURE) and (in_order or run[at].starts_line or before.means("."))


def _starts_note(run: Run, at: int) -> bool:
    """A digit, and then a sentence that starts with a word such as "The"."""
    begins = run[at].starts_line or run[at - 1].means(".")
    opens = run[at + 1].is_capitalised and run[at + 1].means("plain", "subject_to") and not run[at + 1].means("new")
    return run[at].written in ("1", "2", "3") and begins and opens


def _without_joined_marks(tokens: list[Token], notes: set[str]) -> list[Token]:
    """Copying from a PDF can join a footnote's mark to its figure: 5.2¹ and 5.20¹ become 5.21 and 5.201."""
    written = {token.values[0] for token in tokens if token.means("sum") and token.values}
    shorter = {value: value[:-1] for value in written if value[-1] in notes and "." in value[:-2]}
    readings = [Decimal(shorter.get(value, value)) for value in written]

    def mended(token: Token) -> Token:
        value = token.values[0]
        if readings.count(Decimal(shorter[value])) > 1:
            return token._replace(values=(shorter[value],))
        return token._replace(values=(shorter[value], value)) if "." in value[:-3] else token

    return [mended(one) if one.means("sum") and one.values and one.values[0] in shorter else one for one in tokens]
