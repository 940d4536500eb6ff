"""How a part follows from the earlier ones, such as `sqrt(squares / 48)` or `u < 1 and v > 1`.

A rule is data and not a function, so that a web page can apply it too: see practice.js.
"""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import pairwise
from typing import Any, TypeAlias

Rule: TypeAlias = float | str | list[Any]
"""A number, a part's name, or an operation's name followed by its operands."""

_SIGNS: dict[type, str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "**",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.And: "and",
    ast.Or: "or",
}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "log": math.log,
    "exp": math.exp,
    "abs": abs,
    "min": min,
    "max": max,
}
OPERATIONS: dict[str, Callable[..., float]] = _FUNCTIONS | {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": math.pow,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "and": lambda *operands: all(operands),
    "or": lambda *operands: any(operands),
}


@lru_cache(maxsize=1000)
def parsed(text: str) -> Rule:
    """
    >>> parsed("0 < sqrt(x) < 1")
    ['and', ['<', 0.0, ['sqrt', 'x']], ['<', ['sqrt', 'x'], 1.0]]
    """
    try:
        return _rule(ast.parse(text.strip(), mode="eval").body)
    except (SyntaxError, KeyError):
        raise ValueError(
            f"`follows` cannot be {text!r}. It may have numbers, the names of earlier parts, and "
            f"{' '.join(OPERATIONS)}."
        ) from None


def _rule(node: ast.expr) -> Rule:
    match node:
        case ast.Constant(int() | float() as number):
            return float(number)
        case ast.Name(name):
            return name
        case ast.UnaryOp(ast.USub(), operand):
            return ["-", 0.0, _rule(operand)]
        case ast.BinOp(left, sign, right):
            return [_SIGNS[type(sign)], _rule(left), _rule(right)]
        case ast.BoolOp(word, operands):
            return [_SIGNS[type(word)], *map(_rule, operands)]
        case ast.Compare(first, signs, others):
            pairs = zip(signs, pairwise([first, *others]), strict=True)
            return ["and", *([_SIGNS[type(sign)], *map(_rule, pair)] for sign, pair in pairs)]
        case ast.Call(ast.Name(name), operands, []) if name in _FUNCTIONS:
            return [name, *map(_rule, operands)]
    raise SyntaxError


def names_in(rule: Rule) -> set[str]:
    if isinstance(rule, list):
        return set[str]().union(*map(names_in, rule[1:]))
    return {rule} if isinstance(rule, str) else set()


def value_of(rule: Rule, values: Mapping[str, float]) -> float:
    """1 for true and 0 for false, and nan if any step is undefined."""
    if not isinstance(rule, list):
        return values[rule] if isinstance(rule, str) else rule
    operands = [value_of(operand, values) for operand in rule[1:]]
    try:
        result = float(OPERATIONS[rule[0]](*operands))
    except (ArithmeticError, ValueError):
        return math.nan
    return result if all(map(math.isfinite, [*operands, result])) else math.nan
