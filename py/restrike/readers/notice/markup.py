"""Markdown, HTML and LaTeX blanked out of a text. Every other letter keeps its place, so that spans stay true."""

import re
from collections.abc import Callable

BAR = "⁄"  # The bar of a fraction: it divides all before it by all after it.
_SIGNS = {
    "&amp;": "&",
    "&euro;": "€",
    "&#8364;": "€",
    "&minus;": "-",
    "\\euro": "€",
    "\\EUR": "€",
    "\\texteuro": "€",
    "\\times": "×",
    "\\cdot": "×",
    "\\div": "/",
}
_FOOTNOTE_MARK = r"<sup>[^<]{0,8}</sup>|\[\^\w{1,3}\]|\^\{?[0-9*]\}?|[¹²³⁴⁵⁶⁷⁸⁹]|(?<=[0-9])[(\[][0-9][)\]]"
_TAG = r"</?[A-Za-z][^<>]{0,200}>"
_LINK_TARGET = r"(?<=\])\([^() ]{0,300}\)"
_LATEX_SPACE = r"\\[,;:!\[\]() ]|\$\$|(?<![A-Z])\$(?! ?[0-9])"
_DECORATION = r"\*{2,}|\*(?=[A-Za-z])|(?<=[A-Za-z:.])\*|[#|_\\]|^[ \t]*>"
_BLANKED = re.compile(f"{_FOOTNOTE_MARK}|{_TAG}|{_LINK_TARGET}|{_LATEX_SPACE}|{_DECORATION}", re.MULTILINE)


def unmarked(text: str) -> str:
    """As long as `text`."""
    text = _replaced(r"\{,\}([0-9]+)", lambda match: "," + match[1], text)
    text = _replaced(r"(?<=[a-z]{2})-\n([a-z]{2,})", lambda match: match[1], text)
    text = _replaced(r"&#?\w{2,6};|\\(?!d?frac)[A-Za-z]+", lambda match: _SIGNS.get(match[0], ""), text)
    text = _replaced(r"[-_─—]{3,}(?!>)", lambda _: BAR, text)
    text = _replaced(r"\^\{[0-9*]\}", lambda _: "", text)
    return _replaced(_BLANKED, lambda _: "", _without_braces(text))


def _replaced(pattern: str | re.Pattern[str], new: Callable[[re.Match[str]], str], text: str) -> str:
    return re.sub(pattern, lambda match: new(match).ljust(len(match[0])), text)


def _without_braces(text: str) -> str:
    """LaTeX's fraction of A and B becomes (A ⁄ B)."""
    closers: list[str] = []
    last_closed = ""

    def replace(brace: re.Match[str]) -> str:
        nonlocal last_closed
        if brace[0] == "}":
            last_closed = closers.pop() if closers else ""
            return last_closed
        is_numerator = brace[0] != "{"
        closers.append(BAR if is_numerator else ")" if last_closed == BAR else "")
        last_closed = ""
        return "(" if is_numerator else ""

    return _replaced(r"\\d?frac ?\{|[{}]", replace, text)
