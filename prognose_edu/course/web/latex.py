"""Turn LaTeX as JupyterLab's MathJax reads it into LaTeX that KaTeX typesets alike.

MathJax remembers macros and labels from one formula to the next. Here they are written out, so
that a formula can be shown without the cell that defines them, as on a slide or in the glossary.
"""

import re
from dataclasses import dataclass

from prognose_edu.course.web.formulas import formulas_in

MOST_EXPANSIONS = 1000
"""A macro that uses itself is left for KaTeX to refuse."""

_COMMAND = re.compile(r"(?s)\\(?:[a-zA-Z]+|.)")
_DEFINITION = re.compile(
    r"\\(?P<how>(?:re)?newcommand|providecommand|DeclareMathOperator|g?def|let)(?P<star>\*?)\s*"
    r"(?P<brace>\{\s*)?(?P<name>\\[a-zA-Z]+)(?(brace)\s*\})\s*=?"
    r"(?:\[(?P<count>\d)\](?:\[(?P<default>[^]]*)\])?|(?P<parameters>(?:#\d)*))"
)
_TAG = re.compile(r"\\tag\*?\s*\{((?:[^{}]|\{[^{}]*\})*)\}")
_LABEL = re.compile(r"\\label\s*\{([^{}]*)\}")
_ENVIRONMENTS = {
    # JupyterLab numbers only what has a \tag.
    "equation": "equation*",
    "align": "align*",
    "flalign": "align*",
    "alignat": "alignat*",
    "gather": "gather*",
    "multline": "gather*",
    "displaymath": "equation*",
    "eqnarray": "darray",
}
_ONLY_DISPLAYED = re.compile(r"\\tag\b|\\begin\{(?:(?:equation|align|alignat|gather)\*|split|CD)\}")


@dataclass(frozen=True)
class _Macro:
    body: str
    count: int = 0
    default: str | None = None


class Preamble:
    """The macros and labels of a notebook's Markdown. A macro may be used before its definition."""

    def __init__(self, text: str = "") -> None:
        self._macros: dict[str, _Macro] = {}
        self._tags: dict[str, str] = {}
        if not (_DEFINITION.search(text) or _LABEL.search(text)):
            return
        for formula in reversed(list(formulas_in(text))):  # so the first definition remains
            latex = self._expanded(formula.latex)
            for row in latex.split(r"\\") if re.search(r"align|gather", latex) else [latex]:
                if (label := _LABEL.search(row)) and (tag := _TAG.search(row)):
                    self._tags[label[1]] = tag[1]

    def for_katex(self, latex: str, display: bool) -> tuple[str, bool]:
        """The formula, and whether it is displayed. What it defines holds from here on."""
        latex = re.sub(r"\\(?:label|require)\s*\{[^{}]*\}", "", self._expanded(latex))
        latex = re.sub(r"\\(eq)?ref\s*\{([^{}]*)\}", self._reference, latex)
        latex = re.sub(r"\\(begin|end)\{([a-z]+)\*?\}", _environment, latex)
        latex = re.sub(r"\\mbox\b", r"\\text", latex)
        return latex, display or bool(_ONLY_DISPLAYED.search(latex))

    def _reference(self, found: re.Match[str]) -> str:
        tag = self._tags.get(found[2], "???")
        return rf"\text{{({tag})}}" if found[1] else rf"\text{{{tag}}}"

    def _expanded(self, written: str) -> str:
        latex, place, expansions = written, 0, 0
        while command := _COMMAND.search(latex, place):
            if definition := _DEFINITION.match(latex, command.start()):
                body, end = _argument(latex, definition.end())
                self._macros[definition["name"]], new = _macro(definition, body), ""
            elif macro := self._macros.get(command[0]):
                new, end = _applied(macro, latex, command.end())
            else:
                place = command.end()
                continue
            if (expansions := expansions + 1) > MOST_EXPANSIONS:
                return written
            latex, place = _ended(latex[: command.start()]) + new + latex[end:], command.start()
        return latex


def _environment(found: re.Match[str]) -> str:
    if found[2] not in _ENVIRONMENTS:
        return found[0]
    columns = "{rcl}" if found[0].startswith(r"\begin{eqnarray") else ""
    return rf"\{found[1]}{{{_ENVIRONMENTS[found[2]]}}}{columns}"


def _macro(definition: re.Match[str], body: str) -> _Macro:
    if definition["how"] == "DeclareMathOperator":
        return _Macro(rf"\operatorname{definition['star']}{{{body}}}")
    count = int(definition["count"] or definition["parameters"].count("#"))
    return _Macro(body, count, definition["default"])


def _applied(macro: _Macro, latex: str, place: int) -> tuple[str, int]:
    """A macro's body with the arguments that stand at `place`, and where those end."""
    arguments = []
    if macro.default is not None:
        optional = re.compile(r"\s*\[([^]]*)\]").match(latex, place)
        arguments.append(optional[1] if optional else macro.default)
        place = optional.end() if optional else place
    while len(arguments) < macro.count:
        argument, place = _argument(latex, place)
        arguments.append(argument)
    given = {f"#{number}": argument for number, argument in enumerate(arguments, start=1)}
    pieces = (given.get(piece, piece) for piece in re.split(r"(#\d)", macro.body))
    return "".join(map(_ended, pieces)), place


def _argument(latex: str, place: int) -> tuple[str, int]:
    """The next group without its braces, or else the next command or sign, and where it ends."""
    depth = start = 0
    for token in re.compile(rf"{_COMMAND.pattern}|\S").finditer(latex, place):
        if depth == 0 and token[0] != "{":
            return token[0], token.end()
        start = start or token.end()
        depth += (token[0] == "{") - (token[0] == "}")
        if depth == 0:
            return latex[start : token.start()], token.end()
    return latex[start or place :], len(latex)


def _ended(latex: str) -> str:
    """With a space after a last command, which a letter would otherwise prolong."""
    return re.sub(r"\\[a-zA-Z]+\Z", r"\g<0> ", latex)
