"""Each piece of text that a page draws, with its place: the text operators of ISO 32000, sections 9.3 and 9.4.

pypdf's own extraction gives either the places (its layout mode) or the text in form XObjects, never both.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from pypdf import PageObject
from pypdf.generic import ContentStream
from pypdf.generic._font import Font

Matrix = tuple[float, ...]  # a b c d e f
_UNIT: Matrix = (1, 0, 0, 1, 0, 0)
_EM = 1000  # A font's widths are in thousandths of its size.
_SPACE = (0.2, 0.6)  # The bounds of a space's width, as a share of the size. Some fonts do not give one.
_MOST_FORMS = 2000  # On one page. Forms that draw each other could go on without end.
_SETTINGS = {b"Tc": "letter_spacing", b"Tw": "word_spacing", b"Tz": "stretch", b"TL": "leading", b"Ts": "rise"}


class Piece(NamedTuple):
    """Letters without a space, in points. `left` and `right` are measured along the text, and `down` across it.

    `space` is the width of a space, and `angle` the text's direction in degrees.
    """

    text: str
    left: float
    right: float
    down: float
    size: float
    space: float
    angle: int
    after_space: bool


class _State(NamedTuple):
    """What `q` saves and `Q` restores."""

    matrix: Matrix = _UNIT
    font: Font | None = None
    size: float = 0
    letter_spacing: float = 0
    word_spacing: float = 0
    stretch: float = 100
    leading: float = 0
    rise: float = 0


def pieces_of(page: PageObject) -> list[Piece]:
    """In the order in which they are drawn."""
    pen = _Pen(page)
    if page.get_contents() is not None:
        pen.draw(page["/Contents"], _entry(page, "/Resources"))
    return pen.pieces


def _entry(dictionary: Any, key: str) -> Any:
    found = dictionary.get(key)
    return (found.get_object() if found else None) or {}


def _product(m: Sequence[float], n: Sequence[float]) -> Matrix:
    return (
        m[0] * n[0] + m[1] * n[2],
        m[0] * n[1] + m[1] * n[3],
        m[2] * n[0] + m[3] * n[2],
        m[2] * n[1] + m[3] * n[3],
        m[4] * n[0] + m[5] * n[2] + n[4],
        m[4] * n[1] + m[5] * n[3] + n[5],
    )


class _Pen:
    """Follows a page's operators, and those of the forms that it draws."""

    def __init__(self, page: PageObject) -> None:
        self.pdf = page.pdf
        self.pieces: list[Piece] = []
        self.state = _State()
        self.line = _UNIT  # The matrix at the start of the line.
        self.along = 0.0  # How far the pen has moved from there.
        self.after_space = False
        self.fonts: dict[int, Font] = {}
        self.forms = 0

    def draw(self, content: Any, resources: Any) -> None:
        saved: list[_State] = []
        for operands, operator in ContentStream(content, self.pdf, "bytes").operations:
            if operator == b"q":
                saved.append(self.state)
            elif operator == b"Q" and saved:
                self.state = saved.pop()
            elif operator == b"cm":
                self._transform(operands)
            elif operator == b"Do":
                self._form(_entry(_entry(resources, "/XObject"), operands[0]), resources)
            elif operator == b"Tf":
                self._choose_font(_entry(_entry(resources, "/Font"), operands[0]), float(operands[1]))
            elif operator in _SETTINGS:
                self._set(_SETTINGS[operator], operands[0])
            elif operator in (b"BT", b"Tm", b"Td", b"TD", b"T*"):
                self._move(operator, [float(one) for one in operands])
            elif operator in (b"Tj", b"TJ", b"'", b'"'):
                self._write(operator, operands)

    def _set(self, name: Any, value: float) -> None:
        setting: dict[str, Any] = {name: float(value)}
        self.state = self.state._replace(**setting)

    def _transform(self, matrix: Sequence[float]) -> None:
        self.state = self.state._replace(matrix=_product([float(one) for one in matrix], self.state.matrix))

    def _form(self, form: Any, resources: Any) -> None:
        if _entry(form, "/Subtype") != "/Form":
            return
        self.forms += 1
        if self.forms > _MOST_FORMS:
            raise ValueError("too many forms")
        state = self.state
        self._transform(_entry(form, "/Matrix") or _UNIT)
        self.draw(form, _entry(form, "/Resources") or resources)
        self.state = state

    def _choose_font(self, resource: Any, size: float) -> None:
        if resource and id(resource) not in self.fonts:
            self.fonts[id(resource)] = Font.from_font_resource(resource)
        self.state = self.state._replace(font=self.fonts.get(id(resource)), size=size)

    def _move(self, operator: bytes, operands: list[float]) -> None:
        if operator in (b"BT", b"Tm"):
            self.line = tuple(operands) or _UNIT
        else:
            right, up = operands or (0, -self.state.leading)
            self.line = _product((1, 0, 0, 1, right, up), self.line)
            if operator == b"TD":
                self._set("leading", -up)
        self.along = 0

    def _write(self, operator: bytes, operands: list[Any]) -> None:
        if operator == b'"':
            self._set("word_spacing", operands[0])
            self._set("letter_spacing", operands[1])
        if operator in (b"'", b'"'):
            self._move(b"T*", [])
        for part in operands[0] if operator == b"TJ" else operands[-1:]:
            if isinstance(part, bytes):
                self._show(part)
            else:
                self.along -= float(part) / _EM * self.state.size * self.state.stretch / 100

    def _show(self, shown: bytes) -> None:
        state = self.state
        if state.font is None:
            raise ValueError("text without a font")
        a, b, c, d, x, y = _product((1, 0, 0, 1, 0, state.rise), _product(self.line, state.matrix))
        scale, turn = math.hypot(a, b), math.atan2(b, a)
        start = x * math.cos(turn) + y * math.sin(turn)
        down = x * math.sin(turn) - y * math.cos(turn)
        size = abs(state.size) * math.hypot(c, d)
        space = min(max(state.font.space_width / _EM, _SPACE[0]), _SPACE[1]) * abs(state.size) * scale
        for codes, text in _words(state.font, shown, apart=abs(state.letter_spacing) * scale > space):
            left = start + self.along * scale
            self.along += self._advance(state.font, codes)
            if text.strip():
                right = start + (self.along - state.letter_spacing * state.stretch / 100) * scale
                angle = round(math.degrees(turn)) % 360
                self.pieces.append(Piece(text, left, right, down, size, space, angle, self.after_space))
            self.after_space = text.isspace()

    def _advance(self, font: Font, codes: str) -> float:
        state = self.state
        spacing = {"character_spacing": state.letter_spacing, "word_spacing": state.word_spacing}
        return font.get_advance(codes, font_size=state.size, horizontal_scaling=state.stretch / 100, **spacing) / _EM


def _words(font: Font, shown: bytes, *, apart: bool) -> list[tuple[str, str]]:
    """The codes and the text of each word and each space. Letters that are set far `apart` may be different cells."""
    words: list[tuple[str, str]] = []
    for code in font.decode(shown):
        text = "".join(font.get_unicode_characters(code))
        if words and not apart and text.isspace() == words[-1][1].isspace():
            words[-1] = (words[-1][0] + code, words[-1][1] + text)
        else:
            words.append((code, text))
    return words
