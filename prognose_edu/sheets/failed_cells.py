"""Notice when a cell stops with an error before it has given an answer its new value.

The name then still holds the dots or an earlier answer, and a check would speak of those.
"""

import ast
import functools
import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from traceback import walk_tb
from typing import Any

from IPython.core.getipython import get_ipython

OWN_SCOPE = ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp
# In code that cannot be parsed: the word that starts a line, or the words before its `=`.
LINE_START = re.compile(r"(?m)^(?:def +)?(\w+(?:(?: *, *\w+)+(?= *=))?)")


@dataclass(frozen=True)
class Failure:
    """An error's type and text, the student's line that raised it, and the id of its cell."""

    error: str
    text: str
    line: str
    cell: str | None


def failures_in(namespace: Mapping[str, Any]) -> Mapping[str, Failure]:
    """From now on, the names whose latest assignment failed. Outside IPython it stays empty."""
    shell = get_ipython()
    return _watch(shell).failures if shell and shell.user_ns is namespace else {}


class _Watch:
    def __init__(self, shell: Any) -> None:
        self.shell = shell
        self.failures: dict[str, Failure] = {}
        self.homes: dict[str, str | None] = {}  # for each name, the cell that last set it
        self.held: dict[str, object] = {}  # what each name held when it failed
        shell.events.register("pre_run_cell", self.forget)
        shell.events.register("post_run_cell", self.note)

    def forget(self, info: Any) -> None:
        """This comes before the cell runs, as the cell may hold a check too."""
        tried, cell = self._assigned(info.raw_cell), getattr(info, "cell_id", None)
        self.homes.update(dict.fromkeys(tried, cell))
        for name, failure in list(self.failures.items()):
            if name in tried or (cell and cell == failure.cell):
                del self.failures[name]

    def note(self, result: Any) -> None:
        if result is None:
            return
        # A magic such as `%time` or `%reset` changes a name with no assignment in the code.
        for name in list(self.failures):
            if self.shell.user_ns.get(name) is not self.held[name]:
                del self.failures[name]
        source, cell = result.info.raw_cell, getattr(result.info, "cell_id", None)
        # A slip such as `name == b` can take a name out of the cell that used to set it.
        lost = {name for name, home in self.homes.items() if cell and home == cell}
        lost -= self._assigned(source)
        error = result.error_before_exec or result.error_in_exec
        if error is None or isinstance(error, NotImplementedError):  # nbgrader's mark of a blank
            self.homes.update(dict.fromkeys(lost))
            return
        steps = walk_tb(error.__traceback__)
        number = next((n for frame, n in steps if frame.f_globals is self.shell.user_ns), 0)
        if isinstance(error, SyntaxError) and not number:
            text, line = error.msg, error.text or ""
        else:
            text, line = _told(error), _line(source, number)
        failure = Failure(type(error).__name__, text[:300], line.strip()[:200], cell)
        self.failures.update(dict.fromkeys(self._assigned(source, number) | lost, failure))
        self.held = {name: self.shell.user_ns.get(name) for name in self.failures}

    def _assigned(self, source: str, first_line: int = 0) -> set[str]:
        """The names that a cell assigns, in its statements from that line on."""
        if not source.lstrip().startswith("%%"):
            with suppress(Exception), warnings.catch_warnings(action="ignore"):
                tree = ast.parse(self.shell.input_transformer_manager.transform_cell(source))
                rest = (node for node in tree.body if (node.end_lineno or 0) >= first_line)
                return {name for node in rest for name in _names_bound(node)}
        return set(re.findall(r"\w+", " ".join(LINE_START.findall(source.lstrip()))))


_watch = functools.cache(_Watch)  # one for a kernel, however often the sheet's first cell runs


def _names_bound(node: ast.AST) -> Iterator[str]:
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        yield node.name
    elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        yield node.id
    elif not isinstance(node, OWN_SCOPE):
        for child in ast.iter_child_nodes(node):
            yield from _names_bound(child)


def _line(source: str, number: int) -> str:
    """IPython numbers a cell's lines from the first that is not blank."""
    lines = re.sub(r"\A\s*\n", "", source).split("\n")
    return lines[number - 1] if 0 < number <= len(lines) and lines[0][:2] != "%%" else ""


def _told(error: BaseException) -> str:
    with suppress(Exception):
        return str(error)
    return ""
