"""A notice's formulas, parsed as arithmetic. `proof` compares them with the event's own."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from operator import add, mul, sub, truediv
from typing import NamedTuple

from ...records.notice import CASH_EVENTS, Figure
from .markup import BAR
from .scene import Scene
from .sentences import Passage
from .tokens import Run, Token

_OPERATIONS = {"+": add, "-": sub, "×": mul, "/": truediv}
_SIGNS = {
    **{sign: sign for sign in _OPERATIONS},
    **{"plus": "+", "minus": "-", "*": "×", "times": "×", "÷": "/", "over": "/", BAR: BAR},
}
_LEVELS = ((BAR,), ("+", "-"), ("×", "/"))  # From the loosest to the tightest.
_SYMBOLS = {
    **dict.fromkeys((*CASH_EVENTS, "dividend"), "amount"),
    **{name: name for name in ("cum_price", "ordinary_dividend", "subscription_price", "dividend_disadvantage")},
    **{name: name for name in ("right_value", "fx_rate", "held_shares", "new_shares", "cash")},
    "share_ratio": "shares_offered",
}
_RESULTS = ("ratio", "right_value")
_LONGEST = 80  # Tokens.
_MOST_NESTED_LETTERS = 4
_EXAMPLE_REACH = 25


class Operation(NamedTuple):
    """`sign` is a key of `_OPERATIONS`."""

    sign: str
    left: "Expression"
    right: "Expression"


Expression = Operation | Token | str  # A token is a figure, and a string the name of a term.


class Formula(NamedTuple):
    """`result` is "ratio" or "right_value". `start` is the place of the figure that stands for the whole."""

    result: str
    expression: Expression
    start: int

    @property
    def symbols(self) -> set[str]:
        return {leaf for leaf in _leaves(self.expression) if isinstance(leaf, str)}

    @property
    def literals(self) -> list[Token]:
        return [leaf for leaf in _leaves(self.expression) if isinstance(leaf, Token)]


def _leaves(expression: Expression) -> list[Token | str]:
    if isinstance(expression, Operation):
        return _leaves(expression.left) + _leaves(expression.right)
    return [expression]


def value_of(expression: Expression, symbols: Mapping[str, Fraction]) -> Fraction:
    """May raise `ZeroDivisionError`."""
    if isinstance(expression, Operation):
        left, right = value_of(expression.left, symbols), value_of(expression.right, symbols)
        return Fraction(_OPERATIONS[expression.sign](left, right))
    return symbols[expression] if isinstance(expression, str) else Fraction(expression.values[0])


class _NotArithmetic(Exception):
    pass


class _Parser:
    """Reads as far as the tokens are arithmetic. `letters` has the meaning of each letter, such as the P in "P = …"."""

    def __init__(self, run: Run, at: int, scene: Scene, letters: Mapping[str, int], depth: int = 0) -> None:
        self.run, self.at, self.scene, self.letters, self.depth = run, at, scene, letters, depth
        self.limit = at + _LONGEST // (depth + 1)

    def expression(self, level: int = 0) -> Expression:
        if level == len(_LEVELS):
            return self._operand()
        left = self.expression(level + 1)
        while (sign := self._sign()) in _LEVELS[level]:
            self.at += self.run[self.at].means(*_SIGNS)
            left = Operation("/" if sign == BAR else sign, left, self.expression(level + 1))
            if sign == BAR:
                break
        return left

    def _sign(self) -> str:
        """Plain text loses a fraction's bar, so a close that follows with no sign is the denominator."""
        token = self.run[self.at]
        if sign := token.which(tuple(_SIGNS)):
            is_bullet = sign in "-*" and self.run.near(self.at, 3, ":")
            return _SIGNS[sign] if self._starts_operand(self.at + 1) and not is_bullet else ""
        first = self.run.past(self.at, "(")
        return BAR if self.run[first].means("cum_price") and not self.run[first + 1].means(":", "=") else ""

    def _starts_operand(self, at: int) -> bool:
        token = self.run[at]
        return token.means("(", "sum", "number", *_SYMBOLS) or token.written in self.letters

    def _operand(self) -> Expression:
        token = self.run[self.at]
        self.at += 1
        if self.at > self.limit:
            raise _NotArithmetic
        if token.means("("):
            inner = self.expression()
            self.at += 1
            if not self.run[self.at - 1].means(")"):
                raise _NotArithmetic
            return inner
        if token.means("sum", "number") and len(token.values) == 1:
            return token
        if token.written in self.letters and self.depth < _MOST_NESTED_LETTERS:
            return self._meaning_of(token.written)
        if word := token.which(tuple(_SYMBOLS)):
            return self._symbol(_SYMBOLS[word])
        raise _NotArithmetic

    def _symbol(self, name: str) -> str:
        """With the company's name after it, if that is on the same line."""
        first = self.at
        while self.at < self.limit and not self.run[self.at].starts_line and self._is_in_name(self.at):
            self.at += 1
        if name != "cum_price":
            return name
        return (
            "acquirer_price"
            if self.scene.kind == "merger"
            else self.scene.price_named(self.run.tokens[first : self.at])
        )

    def _is_in_name(self, at: int) -> bool:
        token = self.run[at]
        if token.written in ("of", "de", "van"):
            token = self.run[at + 1]
        return token.means("legal_form", "share") or (
            token.is_unknown and token.is_capitalised and not self.run[at + 1].means("=", ":")
        )

    def _meaning_of(self, letter: str) -> Expression:
        at = self.letters[letter]
        at += self.run[at].written.lower() in ("the", "le", "la", "de", "het")
        return _Parser(self.run, at, self.scene, self.letters, self.depth + 1).expression()


class Found(NamedTuple):
    """`prose` is what is left without the formulas."""

    formulas: list[Formula]
    figures: list[Figure]
    prose: list[Token]


def formulas_in(passage: Passage, scene: Scene) -> Found:
    """Each "Ratio = …" and "Value of the right = …". One that is not arithmetic is unexplained."""
    letters, results = _letters(passage)
    found, end = Found([], [], []), 0
    for sign in passage.find("=", ":"):
        head = sign - 1
        result = passage[head].which(_RESULTS) or results.get(passage[head].written) or _lettered(passage, sign)
        if head < end or not result:
            continue
        first, last, expression = _parsed(passage, head, scene, letters)
        if isinstance(expression, Operation):
            formula = Formula(result, expression, passage[head].start)
            found.formulas.append(formula)
            quote = passage.written(passage[first].start, passage[last - 1].end)
            found.figures.extend(_figures(passage, head, formula, quote))
            found.prose.extend(passage.tokens[end : max(first, end)])
            found.prose.append(passage[head]._replace(tags=frozenset({"bullet"})))
            if passage[last].means("="):  # What it comes to is read as any label's value.
                found.prose.append(passage[head])
            end = last
        elif passage[sign].means("=") and expression is None and passage.near(sign, 12, "-", "/", BAR, "×"):
            found.figures.append(passage.statement(head, "formula_unread")._replace(kind="formula"))
    found.prose.extend(passage.tokens[end:])
    return found


def _lettered(passage: Passage, sign: int) -> str | None:
    """The result that is given a letter before its sign, as in "Value of the right (E) ="."""
    is_bracketed = passage[sign - 1].means(")") and passage[sign - 3].means("(") and len(passage[sign - 2].written) == 1
    return passage[sign - 4].which(_RESULTS) if is_bracketed else None


def _letters(passage: Passage) -> tuple[dict[str, int], dict[str, str]]:
    """Where each letter's meaning starts, and the letters that stand for a result."""
    letters, results = {}, {"R": "ratio"}
    for sign in passage.find("=", ":"):
        letter = passage[sign - 1]
        if _lettered(passage, sign):
            letters[passage[sign - 2].written] = sign + 1
        if letter.means("word") and len(letter.written.rstrip("0123456789")) == 1:
            named = passage[sign + 1 + (passage[sign + 1].written.lower() == "the")]
            if result := named.which(_RESULTS):
                results[letter.written] = result
            if result or letter.written not in letters:
                letters[letter.written] = sign + 1
    return letters, results


def _parsed(
    passage: Passage, head: int, scene: Scene, letters: Mapping[str, int]
) -> tuple[int, int, Expression | None]:
    """The first and last places of a formula, and its arithmetic. A PDF has the numerator on the line above."""
    try:
        first, above = _line_above(passage, head, scene)
        parser = _Parser(passage, head + 2 + passage[head + 2].means(BAR), scene, letters)
        expression = parser.expression()
    except _NotArithmetic:
        return head, head, None
    return first, parser.at, Operation("/", above, expression) if above else expression


def _line_above(passage: Passage, head: int, scene: Scene) -> tuple[int, Operation | None]:
    last = head - passage[head - 1].means("bullet")
    first = next((at for at in range(last - 1, max(last - _LONGEST, -1), -1) if passage[at].starts_line), last)
    if not passage[last].starts_line or passage[first - 1].means("=", BAR) or not passage[head + 1].means("="):
        return head, None
    parser = _Parser(Run(passage.tokens[first:last]), 0, scene, {})
    try:
        line = parser.expression()
    except _NotArithmetic:
        return head, None
    return (first, line) if isinstance(line, Operation) and first + parser.at == last else (head, None)


def _figures(passage: Passage, head: int, formula: Formula, quote: str) -> Iterator[Figure]:
    """Until it is compared, a formula is unexplained and its figures have no name."""
    why = "example" if passage.near(head, -_EXAMPLE_REACH, "example") else "formula_differs"
    yield passage.statement(head, why)._replace(kind="formula", quote=quote)
    for token in formula.literals:
        yield passage.figure(token, "set_aside", "in_formula")._replace(quote=quote)
