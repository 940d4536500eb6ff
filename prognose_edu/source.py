"""Print a method as the definition that it is."""

import ast
import inspect
import re
import textwrap
from collections.abc import Callable
from typing import Any

WIDTH = 96


class Source(str):
    """Python source that a notebook shows with syntax colours."""

    def __repr__(self) -> str:
        return str(self)

    def _repr_markdown_(self) -> str:
        return f"```python\n{self}\n```"


def show_source(function: Callable[..., Any]) -> Source:
    """Return the code that does a method's mathematics, ready to run in an empty notebook.

    It is the package's own code, with the helpers that it calls. The decorators are left out: they
    check the input, allow for rounding and say when a result is undefined. Anything that has no
    formula, such as a plot or a function of your own, is shown without decorator and docstring.

    >>> from prognose_edu import mse
    >>> show_source(mse)
    # pe.mse(actual, forecast)
    # checks its input, and runs this code on numpy arrays.
    import numpy as np
    <BLANKLINE>
    def mse(actual, forecast):
        return mean((forecast - actual) ** 2)
    <BLANKLINE>
    def mean(x): return np.asarray(x).mean(axis=-1)  # Σx / n
    """
    if not hasattr(function, "__definition__"):
        node, lines = _without_docstring(function)
        return Source("\n".join(lines[node.lineno - 1 :]))
    formulas, note = function.__definition__
    public: Any = function if hasattr(function, "__name__") else type(function)
    opening = _comment(f"pe.{public.__name__}{plain_signature(public)}")
    opening += ["# checks its input, and runs this code on numpy arrays.", *_comment(note)]
    return Source("\n".join([*opening, _program([inspect.unwrap(f) for f in formulas])]))


def plain_signature(function: Callable[..., Any]) -> str:
    """The arguments and their defaults, without annotations."""
    signature = inspect.signature(function)
    bare = [each.replace(annotation=each.empty) for each in signature.parameters.values()]
    text = str(signature.replace(parameters=bare, return_annotation=signature.empty))
    return re.sub(r"<function (\w+) at \w+>", r"\1", text)


def _program(formulas: list[Any]) -> str:
    """The imports and constants, the formulas, and their helpers. Those of one line come last."""
    functions, imports, constants = list(formulas), set(), {}
    blocks, short = [], []
    for function in functions:  # grows as helpers are found
        head, *body = _bare(function)
        summary = (inspect.getdoc(function) or "").partition("\n")[0].rstrip(".")
        line = f"{head} {body[0].strip()}"
        if function in formulas:
            blocks.append([head, *body])
        elif len(body) == 1 and len(line) <= WIDTH:
            explained = f"{line}  # {summary}"
            short.append(explained if summary and len(explained) <= WIDTH else line)
        else:
            blocks.append([*_comment(summary), head, *body])
        for name in _global_names("\n".join([head, *body])):
            if name not in function.__globals__:  # built in
                continue
            value = function.__globals__[name]
            if inspect.isfunction(value) and value.__module__.startswith("prognose_edu."):
                if inspect.unwrap(value) not in functions:
                    functions.append(inspect.unwrap(value))
            elif isinstance(value, int | float):
                constants[name] = f"{name} = {value!r}"
            else:
                imports.add(_import_of(name, function))
    top = [*sorted(imports, key=lambda line: (line.startswith("from"), line)), *constants.values()]
    return "\n\n".join("\n".join(lines) for lines in [top, *blocks, short] if lines)


def _without_docstring(function: Any) -> tuple[ast.stmt, list[str]]:
    text = textwrap.dedent(inspect.getsource(function))
    node, lines = ast.parse(text).body[0], text.splitlines()
    if isinstance(node, ast.FunctionDef) and ast.get_docstring(node):
        del lines[node.body[0].lineno - 1 : node.body[0].end_lineno]
    return node, lines


def _bare(function: Any) -> list[str]:
    """A function's first line without annotations, and the lines that follow its docstring."""
    node, lines = _without_docstring(function)
    assert isinstance(node, ast.FunctionDef) and ast.get_docstring(node), function
    for argument in node.args.args + node.args.kwonlyargs:
        argument.annotation = None
    return [f"def {node.name}({ast.unparse(node.args)}):", *lines[node.body[0].lineno - 1 :]]


def _global_names(code: str) -> list[str]:
    """The names that a function uses and does not bind itself, in the order of its text."""
    nodes = list(ast.walk(ast.parse(code)))
    names = [node for node in nodes if isinstance(node, ast.Name)]
    names.sort(key=lambda node: (node.lineno, node.col_offset))
    bound = {node.arg for node in nodes if isinstance(node, ast.arg)}
    bound |= {node.id for node in names if isinstance(node.ctx, ast.Store)}
    return [node.id for node in names if node.id not in bound]


def _import_of(name: str, function: Any) -> str:
    """The statement by which the function's module imports this name."""
    for node in ast.parse(inspect.getsource(inspect.getmodule(function) or function)).body:
        if isinstance(node, ast.Import | ast.ImportFrom):
            node.names = [alias for alias in node.names if (alias.asname or alias.name) == name]
            if node.names:
                return ast.unparse(node)
    raise ValueError(f"{function.__name__} uses {name}, which is no function, number or import.")


def _comment(text: str) -> list[str]:
    return textwrap.wrap(
        text, WIDTH, initial_indent="# ", subsequent_indent="# ", break_on_hyphens=False
    )
