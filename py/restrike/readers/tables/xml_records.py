"""XML, such as an Interactive Brokers Flex query, to a sheet for each kind of element that holds values."""

from collections import Counter

from ...core.notes import refusal
from .sheet import FIELD, Sheet
from .tree import MAX_DEPTH, STEP, Record, sheets_of
from .xml_parser import Attributes, Parser, local

# Their attributes describe the message (type="AF", count="1"), and would pass for an option's type and quantity.
_ENVELOPES = ("FlexQueryResponse", "FlexStatements")
_NO_VALUES = ("xmlns", "xsi:", "xml:")
_MAX_TAGS = 2_000_000


class _Element:
    __slots__ = ("attributes", "children", "line", "tag", "text")

    def __init__(self, tag: str, attributes: Attributes, line: int) -> None:
        self.tag, self.attributes, self.line = tag, attributes, line
        self.text = ""
        self.children: list[_Element] = []


class _Document:
    """The elements, and which kinds occur more than once in one parent."""

    def __init__(self, text: str) -> None:
        self.top = _Element("", {}, 0)
        self.repeated: set[tuple[str, str]] = set()
        self._open = [self.top]
        self._texts: list[str] = []
        self._parser = Parser(self._start, self._end, self._texts.append)
        # Nothing may come before the declaration, but the lines must still count.
        start = text.lstrip()
        self._skipped = text.count("\n", 0, len(text) - len(start))
        self._parser.parse(start, _MAX_TAGS)

    def _start(self, tag: str, attributes: Attributes) -> None:
        if len(self._open) > MAX_DEPTH:
            raise refusal(FIELD, "nested_too_deep", format="XML", most=MAX_DEPTH)
        if tag in _ENVELOPES:
            attributes = {}
        elif ":" in "".join(attributes) or "xmlns" in attributes:
            attributes = {local(key): value for key, value in attributes.items() if not key.startswith(_NO_VALUES)}
        element = _Element(local(tag), attributes, self._parser.line + self._skipped)
        self._open[-1].children.append(element)
        self._open.append(element)
        self._texts.clear()

    def _end(self, tag: str) -> None:
        element = self._open.pop()
        if not element.children:
            element.text = "".join(self._texts).strip()
        elif len({child.tag for child in element.children}) < len(element.children):
            counts = Counter(child.tag for child in element.children)
            self.repeated |= {(element.tag, kind) for kind, count in counts.items() if count > 1}


def read_xml(text: str) -> list[Sheet]:
    """Raises `Refusal` for broken XML, and for XML that declares entities."""
    document = _Document(text)
    return sheets_of([_record(root, document.repeated) for root in document.top.children], "xml")


def _record(element: _Element, repeated: set[tuple[str, str]]) -> Record:
    """An element's values are its attributes and its children's texts. Other children are records, or its parts."""
    values = element.attributes
    if element.text:
        values[element.tag] = element.text
    if not element.children:
        return Record(element.tag, values, (), element.line)
    inner, listing = [], False
    for child in element.children:
        repeats = (element.tag, child.tag) in repeated
        if repeats or child.children or (child.attributes and not child.text):
            inner.append(_record(child, repeated))
            listing = listing or repeats or bool(inner[-1].inner)
        else:
            values[f"{element.tag}{STEP}{child.tag}" if child.tag in values else child.tag] = child.text
            values |= {f"{child.tag}{STEP}{key}": value for key, value in child.attributes.items()}
    if inner and _is_list(element.tag, values):
        return Record(element.tag, {}, inner, element.line)
    if listing:
        return Record(element.tag, values, inner, element.line)
    for part in inner:
        values |= {f"{part.kind}{STEP}{key}": value for key, value in part.values.items()}
    return Record(element.tag, values, (), element.line)


def _is_list(tag: str, values: dict[str, str]) -> bool:
    """Such as <OpenPositions>, whose only child is a record all the same."""
    return tag.lower().endswith(("s", "list")) and not any(value for key, value in values.items() if key != "count")
