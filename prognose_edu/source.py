"""Print a function as the definition that it is."""

import ast
import inspect
import textwrap
from collections.abc import Callable
from typing import Any


class Source(str):
    """Python source that a notebook shows with syntax colours."""

    def __repr__(self) -> str:
        return str(self)

    def _repr_markdown_(self) -> str:
        return f"```python\n{self}\n```"


def show_source(function: Callable[..., Any]) -> Source:
    """Return the source of a function without its decorator and docstring.

    >>> from prognose_edu import mse
    >>> show_source(mse)
    def mse(actual: Array, forecast: Array) -> Array:
        return mean((forecast - actual) ** 2)
    """
    text = textwrap.dedent(inspect.getsource(function))
    lines = text.splitlines()
    definition = ast.parse(text).body[0]
    if isinstance(definition, ast.FunctionDef) and ast.get_docstring(definition):
        docstring = definition.body[0]
        del lines[docstring.lineno - 1 : docstring.end_lineno]
    return Source("\n".join(lines[definition.lineno - 1 :]))
