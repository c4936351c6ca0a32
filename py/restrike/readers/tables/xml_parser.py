"""XML as events. No entity is ever expanded, and nothing outside the file is ever read."""

from collections.abc import Callable
from xml.parsers import expat

from ...core.notes import refusal
from .sheet import FIELD

MAX_TAGS = 3_000_000

Attributes = dict[str, str]


def local(name: str) -> str:
    """Without its namespace's prefix."""
    return name.rpartition(":")[2]


class Parser:
    """Calls `start`, `end` and `text` for one document. Names keep their prefixes."""

    def __init__(
        self,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
    ) -> None:
        self._expat = parser = expat.ParserCreate()
        parser.buffer_text = parser.specified_attributes = True
        parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._refuse_entity

    @property
    def line(self) -> int:
        """Where the current element starts."""
        return self._expat.CurrentLineNumber

    def parse(self, source: str | bytes, most_tags: int = MAX_TAGS) -> None:
        """Raises `Refusal` for broken XML, with its place."""
        if (source.count("<") if isinstance(source, str) else source.count(b"<")) > most_tags:
            raise refusal(FIELD, "too_many_tags", most=most_tags)
        try:
            self._expat.Parse(source, True)
        except expat.ExpatError as error:
            line, column = str(error.lineno), str(error.offset + 1)
            raise refusal(FIELD, "file_broken", format="XML", line=line, column=column) from None

    def _refuse_entity(self, *declaration: object) -> None:
        raise refusal(FIELD, "xml_entity", line=str(self.line))
