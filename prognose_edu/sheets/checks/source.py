"""A student's function in two forms: tidied for the patterns, and as written for quoting."""

import ast
import inspect
import textwrap
import warnings
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Source:
    """`code` is the function as `ast.unparse` writes it, as a `def` with no docstring.

    That form drops brackets, quotes and comments, so a student is only ever shown `written`.
    `tree` has the shape of `code`, and the line numbers of `written`.
    """

    written: str
    tree: ast.FunctionDef
    code: str

    def quote(self, number: int) -> str:
        """The student's own lines that became this line of `code`."""
        with warnings.catch_warnings(action="ignore"):
            tidied = ast.walk(ast.parse(self.code).body[0])
        numbers: list[int] = []
        pairs: Any = zip(tidied, ast.walk(self.tree), strict=False)
        for new, old in pairs:
            if getattr(new, "lineno", None) == number and hasattr(old, "lineno"):
                is_block = new.end_lineno > number  # of a loop or a branch, only the head is meant
                numbers += [old.lineno] if is_block else [old.lineno, old.end_lineno]
        lines = self.written.split("\n")[min(numbers) - 1 : max(numbers)] if numbers else []
        return textwrap.dedent("\n".join(lines)).strip()


def source_of(answer: Any) -> Source | None:
    """None unless the answer is a `def` without decorators, or a lambda with a name."""
    try:
        with warnings.catch_warnings(action="ignore"):
            written = textwrap.dedent(inspect.getsource(answer))
            (node,) = ast.parse(written).body
    except (OSError, TypeError, ValueError, SyntaxError):
        return None
    if isinstance(node, ast.Assign) and isinstance(node.value, ast.Lambda):
        node = _as_def(node.value)
    if not isinstance(node, ast.FunctionDef) or node.decorator_list:
        return None
    if ast.get_docstring(node) and len(node.body) > 1:
        del node.body[0]
    return Source(written, node, ast.unparse(node))


def _as_def(function: ast.Lambda) -> ast.stmt:
    node: Any = ast.parse("def answer(): pass").body[0]
    node.args, node.body = function.args, [ast.copy_location(ast.Return(function.body), function)]
    return ast.copy_location(node, function)  # type: ignore[no-any-return]
