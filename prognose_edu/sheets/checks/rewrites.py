"""Changes to a student's code that need its syntax tree, each with the slip that it would undo."""

import ast
import re
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias


class Edit(NamedTuple):
    """`code` is the whole changed function, and `line` the number of the line with the slip.

    `names` are the arguments that a slip is about, if it lies in no one line.
    """

    slip: str
    code: str
    line: int
    names: str = ""


NO_ABS = "Your code keeps a sign where only the size counts."
NO_SQUARE = "A square is missing in your code."
NO_ROOT = "A root is missing in your code."
SWAPPED = "Two things in your code stand in the wrong order."
VARIABLE = "Your code uses one variable where another belongs."
FIXED = "Your code has a fixed number where a variable belongs."
GROUPING = "Brackets are missing or misplaced, so your code calculates in another order."
EXTRA_TERM = "Your code has a term, a factor or a condition that does not belong there."
UNCENTRED = "Your code does not subtract the mean from a series where the formula does."
ONE_ONLY = "A condition in your code looks at one value only, where any of them may matter."
BY_ONE = "A position, a count or a bound in your code is off by one."
TERM_BY_TERM = "Your code squares two terms, or drops their signs, before it subtracts them."
RATIO = "Your code mixes up the mean of ratios and the ratio of two sums."
MEAN_MISSING = "Your code uses a whole series where its mean or its sum belongs."
UNSORTED = "Your code picks by position from values that are not sorted."
INVERTED = "Your condition selects the cases that it should leave out. `~` turns it round."
UNCUT = "Your code uses all periods in a place where the first or the last must be left out."
AT_POSITION = "Your code gives a position where the value at that position belongs."
RECIPROCAL = "Your code has a quantity where the formula has 1 divided by it."
COMPLEMENT = "Your code has a quantity where the formula has 1 minus it."
EARLY_MEAN = "Your code takes a mean too early. Work out each term first, and average last."
MINUS = "A minus sign is missing in your code, or there is one too many."
FACTOR = "Your code lacks a factor or a divisor."
TERM = "Your code lacks a term that the formula adds or subtracts."
EXCHANGED = "Your code uses two of the function's arguments in each other's place."

# The order in which they are tried.
LATER = [EXCHANGED, ONE_ONLY, GROUPING, SWAPPED, TERM_BY_TERM, RATIO, UNSORTED, AT_POSITION, NO_ABS]
LATER += [NO_SQUARE, NO_ROOT, BY_ONE, FIXED, EXTRA_TERM, VARIABLE, UNCENTRED, MEAN_MISSING]
LATER += [INVERTED, MINUS, EARLY_MEAN, RECIPROCAL, COMPLEMENT, UNCUT, FACTOR, TERM]

Changes: TypeAlias = Iterator[tuple[str, str]]  # a slip, and the code to put for an expression


def rewrites_of(code: str) -> Iterator[Edit]:
    """Each change is made in each place, and in all places that read alike at once."""
    tree, lines = ast.parse(code), code.splitlines()
    arguments = [node.arg for node in ast.walk(tree) if isinstance(node, ast.arg)]
    stored = [n.id for n in ast.walk(tree) if isinstance(n, ast.Name) and type(n.ctx) is ast.Store]
    names = list(dict.fromkeys(arguments + stored))
    for one, other in combinations(arguments, 2):
        head = re.sub(rf"\b({one}\b)(.*)\b({other})\b", r"\3\2\1", lines[0])
        yield Edit(EXCHANGED, "\n".join([head, *lines[1:]]), 1, f"{one}, {other}")
    found: dict[tuple[str, str, str], list[ast.expr]] = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.expr) and not isinstance(getattr(node, "ctx", None), ast.Store):
            text = ast.unparse(node)
            for slip, new in *_around(node, names, arguments), *_within(node):
                found.setdefault((slip, text, new), []).append(node)
    for (slip, _, new), nodes in sorted(found.items(), key=lambda item: LATER.index(item[0][0])):
        singly = [[node] for node in nodes]
        for chosen in [*singly, nodes] if len(nodes) > 1 else singly:
            changed = [line.encode() for line in lines]  # ast counts bytes
            for node in sorted(chosen, key=lambda node: -node.col_offset):
                line = changed[node.lineno - 1]
                before, after = line[: node.col_offset], line[node.end_col_offset :]
                changed[node.lineno - 1] = before + f"({new})".encode() + after
            yield Edit(slip, b"\n".join(changed).decode(), chosen[0].lineno)


def _around(node: ast.expr, names: list[str], arguments: list[str]) -> Changes:
    """Something is missing round an expression, or another belongs in its place."""
    text = f"({ast.unparse(node)})"
    variable = isinstance(node, ast.Name) and node.id in names
    if variable or isinstance(node, ast.BinOp | ast.Call | ast.Subscript):
        yield NO_ABS, f"abs{text}"
        yield NO_SQUARE, f"{text} ** 2"
        yield NO_ROOT, f"np.emath.sqrt{text}"  # nan from a negative root would pass for a test
        yield from ((BY_ONE, f"{text} {step}") for step in ("+ 1", "- 1"))
        yield UNCENTRED, f"{text} - np.mean{text}"
        yield from ((MEAN_MISSING, f"np.{total}{text}") for total in ("mean", "sum"))
        yield MINUS, f"-{text}"
        yield RECIPROCAL, f"1 / {text}"
        yield COMPLEMENT, f"1 - {text}"
        if (unaveraged := re.sub(r"\.mean\(\)|np\.mean", "", text)) != text:
            yield EARLY_MEAN, f"np.mean{unaveraged}"
        for k in "1", *arguments:
            yield from ((UNCUT, f"{text}[{cut}]") for cut in (f"{k}:", f":-{k}"))
        for name in *names, f"len({arguments[0]})" if arguments else "2":
            yield from ((FACTOR, f"{text} {op} {name}") for op in "*/")
            yield from ((TERM, f"{text} {op} {name}") for op in "-+")
    if variable:
        yield from ((VARIABLE, name) for name in names if f"({name})" != text)
    if isinstance(node, ast.Subscript) and not isinstance(node.slice, ast.Constant):
        yield UNSORTED, f"np.sort({ast.unparse(node.value)})[{ast.unparse(node.slice)}]"
    if isinstance(node, ast.Call | ast.Compare):
        yield INVERTED, f"~{text}"
    if isinstance(node, ast.Call) and ".arg" in text:
        yield from ((AT_POSITION, f"{name}[{text}]") for name in names)
    if isinstance(node, ast.Constant) and type(node.value) in (int, float):
        yield from ((BY_ONE, f"{text} {step}") for step in ("+ 1", "- 1"))
        yield from ((FIXED, name) for name in arguments)


def _within(node: ast.expr) -> Changes:
    """An expression has the right parts, and puts them together wrongly."""
    for slip, new in _rearranged(node):
        yield slip, ast.unparse(new)
    if isinstance(node, ast.BinOp):
        operands, operators = _chain(node)
        for new in _bracketed(operands, operators) if len(operands) <= 6 else ():
            yield GROUPING, ast.unparse(new)


def _rearranged(node: ast.expr) -> Iterator[tuple[str, ast.expr]]:
    def call(like: ast.Call, *arguments: ast.expr) -> ast.expr:
        return ast.Call(like.func, list(arguments), like.keywords)

    match node:
        case ast.BoolOp(values=values):
            yield from ((EXTRA_TERM, value) for value in values)
        case ast.Compare(ast.Subscript(values, ast.Constant()), operators, others):
            each = ast.Compare(values, operators, others)
            yield ONE_ONLY, ast.Call(ast.Name("np.any"), [each], [])
        case ast.Call(args=[first, second, *rest]):
            yield SWAPPED, call(node, second, first, *rest)
        case ast.Call(args=[ast.Call(args=[x]) as inner]):  # f(g(x)) for g(f(x))
            yield SWAPPED, call(inner, call(node, x))
        case ast.Call(args=[ast.BinOp(left, op, right)]):  # f(x ** 2) for f(x) ** 2
            yield GROUPING, ast.BinOp(call(node, left), op, right)
            if isinstance(op, ast.Div):
                yield RATIO, ast.BinOp(call(node, left), op, call(node, right))
        case ast.BinOp(left, op, right):
            yield from ((EXTRA_TERM, side) for side in (left, right))
            if isinstance(op, ast.Sub | ast.Div | ast.Pow | ast.MatMult):
                yield SWAPPED, ast.BinOp(right, op, left)
    match node:
        case ast.BinOp(ast.BinOp(x, ast.Pow(), k), ast.Sub(), ast.BinOp(y, ast.Pow())):
            yield TERM_BY_TERM, ast.BinOp(ast.BinOp(x, ast.Sub(), y), ast.Pow(), k)
        case ast.BinOp(ast.Call(args=[x]) as f, ast.Sub(), ast.Call(args=[y])) if (
            "abs" in ast.unparse(f.func)
        ):
            yield TERM_BY_TERM, call(f, ast.BinOp(x, ast.Sub(), y))
        case ast.BinOp(ast.Constant() as top, ast.Div(), ast.Call(args=[x]) as f):
            yield GROUPING, call(f, ast.BinOp(top, ast.Div(), x))
        case ast.BinOp(ast.Call(args=[x]), ast.Div(), ast.Call(args=[y])):
            yield RATIO, ast.Call(ast.Name("np.mean"), [ast.BinOp(x, ast.Div(), y)], [])


def _chain(node: ast.expr) -> tuple[list[ast.expr], list[ast.operator]]:
    """An expression's operands and operators from left to right, without its brackets."""
    if not isinstance(node, ast.BinOp):
        return [node], []
    (before, first), (after, second) = _chain(node.left), _chain(node.right)
    if len(before) + len(after) > 6:  # too many ways: keep the longer side whole
        if len(before) > len(after):
            before, first = [node.left], []
        else:
            after, second = [node.right], []
    return before + after, [*first, node.op, *second]


def _is_length(call: ast.Call) -> bool:
    return ast.unparse(call.func).rpartition(".")[2] in ("len", "size")


def _bracketed(
    operands: Sequence[ast.expr], operators: Sequence[ast.operator]
) -> Iterator[ast.expr]:
    """Every way to set the brackets. Those of a call may close later too."""
    if not operators:
        yield operands[0]
    for place, op in enumerate(operators):
        for left in _bracketed(operands[: place + 1], operators[:place]):
            for right in _bracketed(operands[place + 1 :], operators[place + 1 :]):
                yield ast.BinOp(left, op, right)
                # `len(x - 1)` would drop the 1, and so mend a slip that is not one of brackets.
                if isinstance(left, ast.Call) and len(left.args) == 1 and not _is_length(left):
                    yield ast.Call(left.func, [ast.BinOp(left.args[0], op, right)], left.keywords)
