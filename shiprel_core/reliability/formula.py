"""Formulas, parsed against a whitelist. Python never evaluates any of their text."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from shiprel_core.errors import suggestion
from shiprel_core.reliability.operations import OPERATIONS, RESERVED_FUNCTIONS, USER_FUNCTIONS

MAX_LENGTH = 100_000
MAX_NESTING = 100
NAME = re.compile(r"[^\W\d]\w*")
RESERVED = ("pi", *RESERVED_FUNCTIONS)

_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)"
    rf"|(?P<name>{NAME.pattern})|(?P<sign>\*\*|[<>=!]=|[-+*/^<>(),])|(?P<other>\S)"
)
_BINDING = {"+": 2, "-": 2, "*": 3, "/": 3, "**": 5} | dict.fromkeys(("<", "<=", ">", ">=", "==", "!="), 1)
_UNARY_BINDING = 4


class FormulaError(ValueError):
    """A fault in a formula, at the characters from `start` up to `end`."""

    def __init__(self, message: str, start: int, end: int) -> None:
        super().__init__(f"At character {start + 1}: {message}")
        self.start, self.end = start, end


class Token(NamedTuple):
    kind: str
    text: str
    start: int

    def error(self, message: str) -> FormulaError:
        return FormulaError(message, self.start, self.start + max(1, len(self.text)))


@dataclass(frozen=True)
class Formula:
    """`code` is in postfix order: tokens of the kinds number, name and operation."""

    text: str
    code: tuple[Token, ...]

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(token.text for token in self.code if token.kind == "name"))

    def require(self, known: Iterable[str]) -> None:
        """Raise FormulaError at the first name that is not known."""
        names = set(known)
        for token in self.code:
            if token.kind == "name" and token.text not in names:
                hint = suggestion(token.text, sorted(names))
                if token.text in USER_FUNCTIONS:
                    hint += " As a function it needs its argument in brackets."
                raise token.error(f'"{token.text}" is not a variable.{hint}')

    def substituted(self, show: Callable[[str], str]) -> str:
        """The text with each name replaced by `show(name)`."""
        pieces, done = [], 0
        for token in self.code:
            if token.kind == "name":
                pieces += [self.text[done : token.start], show(token.text)]
                done = token.start + len(token.text)
        return "".join(pieces) + self.text[done:]


@lru_cache(maxsize=1024)
def parse(text: str, functions: tuple[str, ...] = USER_FUNCTIONS) -> Formula:
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"a formula may have {MAX_LENGTH} characters at most.", MAX_LENGTH, len(text))
    return Formula(text, _Parser(text, functions).parse())


class _Parser:
    """Precedence climbing. Chains of + and * are read in a loop, so only nesting uses the stack."""

    def __init__(self, text: str, functions: tuple[str, ...]) -> None:
        self.functions = functions
        matches = _TOKEN.finditer(text.replace("−", "-"))
        self.tokens = [Token(str(match.lastgroup), match.group(), match.start()) for match in matches]
        self.tokens.append(Token("end", "", len(text)))
        self.position = 0
        self.code: list[Token] = []

    def parse(self) -> tuple[Token, ...]:
        self.expression(0, 0)
        if self.next.kind != "end":
            raise self.unexpected("an operator")
        return tuple(self.code)

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self) -> Token:
        self.position += 1
        return self.tokens[self.position - 1]

    def emit(self, operation: str, token: Token) -> None:
        self.code.append(Token("operation", operation, token.start))

    def unexpected(self, wanted: str) -> FormulaError:
        token = self.next
        if token.kind == "end":
            return token.error(f"the formula ends where {wanted} should follow.")
        if token.kind == "other":
            return token.error(f'"{token.text}" has no meaning in a formula.')
        hint = " Write decimals with a point." if token.text == "," else ""
        return token.error(f'expected {wanted} but found "{token.text}".{hint}')

    def expression(self, weakest: int, depth: int) -> None:
        if depth > MAX_NESTING:
            raise self.next.error(f"a formula may be nested {MAX_NESTING} deep at most.")
        self.operand(depth)
        compared = False
        while (binding := _BINDING.get(sign := self.next.text.replace("^", "**"), 0)) > weakest:
            token = self.take()
            if binding == 1 and compared:
                raise token.error("comparisons cannot be chained; write (a < b) * (b < c).")
            compared = binding == 1
            if sign == "**":  # groups from the right, and its exponent may carry a sign
                self.expression(_UNARY_BINDING, depth + 1)
            else:
                self.expression(binding, depth)
            self.emit(sign, token)

    def operand(self, depth: int) -> None:
        if self.next.kind not in ("number", "name") and self.next.text not in ("(", "+", "-"):
            raise self.unexpected("a number, a name or a bracket")
        token = self.take()
        if token.kind == "number":
            if math.isinf(float(token.text)):
                raise token.error("this number is too large.")
            self.code.append(token)
        elif token.kind == "name":
            self.name(token, depth)
        elif token.text == "(":
            self.expression(0, depth + 1)
            self.close()
        else:
            self.expression(_UNARY_BINDING, depth + 1)
            if token.text == "-":
                self.emit("negative", token)

    def name(self, token: Token, depth: int) -> None:
        if self.next.text == "(":
            self.call(token, depth)
        elif token.text in RESERVED_FUNCTIONS:
            raise token.error(f'"{token.text}" is a function and needs its arguments in brackets.')
        else:
            self.code.append(Token("number", repr(math.pi), token.start) if token.text == "pi" else token)

    def call(self, token: Token, depth: int) -> None:
        name = token.text
        if name not in self.functions:
            hint = suggestion({"ln": "log", "arctan": "atan"}.get(name, name), self.functions)
            raise token.error(f'"{name}" is not a function.{hint or " Write * to multiply."}')
        given = 0
        while given == 0 or self.next.text == ",":
            self.take()
            self.expression(0, depth + 1)
            given += 1
        self.close()
        wanted = len(OPERATIONS[name].partials)
        if name in ("min", "max"):
            if given < 2:
                raise token.error(f"{name} takes two or more arguments.")
        elif given != wanted:
            raise token.error(f"{name} takes {wanted} argument{'s' * (wanted > 1)}, not {given}.")
        for _ in range(given - wanted + 1):
            self.emit(name, token)

    def close(self) -> None:
        if self.next.text != ")":
            raise self.unexpected('")"')
        self.take()
