"""A problem's text as HTML that needs no script, so that it reads the same wherever it goes.

The text is Markdown. `s_P` and `A_{t−1}` get subscripts, `q^m` a superscript and P̄ its bar. LaTeX
may stand between dollars. HTML in it stays text.
"""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from html import escape
from typing import TYPE_CHECKING, Any, TypeAlias

from prognose_edu.problems.numerals import num
from prognose_edu.problems.parts import Part, Pick, option_letters

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

Typesetter: TypeAlias = Callable[[str, bool], str]
"""Turns LaTeX into HTML; the second argument says whether it stands on a line of its own."""

_SUBSCRIPT = re.compile(r"(?<=[^\W_]|\u0304)(?<![a-z]{2})_(?:\{([^{}]+)\}|([^\W_⁰¹²³⁴⁵⁶⁷⁸⁹]+))")
_MATHML_TAG = r'/?(?!main|map|mark|marquee|menu|met[ae])m[a-z]+(?: [a-z]+="[^"<>]*")* ?/?>'
_AFTER_SYMBOL = re.compile("(?<=[A-Za-z}\u0304]) ([=−]) ")  # no line ends within "e = P − A"
_POWER = re.compile(r"(?<=[\w)])\^([A-Za-z]|[0-9]+)\b(?!\.[0-9])")
_BAR = re.compile("([A-Za-z])\u0304")


def table(rows: Mapping[str, Iterable[Any]]) -> str:
    """A Markdown table with a label before each row. The first row is its head.

    A cell is a number, a text, or None for a dash.

    >>> print(table({"Year": [1, 2], "Error": [None, -0.5]}))
    | Year | 1 | 2 |
    |:--|--:|--:|
    | Error | – | −0.5 |
    """

    def cell(value: Any) -> str:
        text = "–" if value is None else value if isinstance(value, str) else num(value)
        return text.replace("|", r"\|")

    head, *body = ([cell(label), *map(cell, row)] for label, row in rows.items())
    if any(len(row) != len(head) for row in body):
        raise ValueError("The rows of a table must be equally long.")
    first, *others = (f"| {' | '.join(row)} |" for row in (head, *body))
    return "\n".join([first, "|:--|" + "--:|" * (len(head) - 1), *others])


def mathml(latex: str, is_displayed: bool) -> str:
    """latex2mathml leaves `\\text{…}` unescaped, so whatever is no MathML tag is escaped here."""
    from latex2mathml.converter import convert

    try:
        markup = convert(latex, display="block" if is_displayed else "inline")
    except Exception:
        raise ValueError(f"The formula ${latex}$ is no LaTeX that can be typeset.") from None
    return re.sub(f"<(?!{_MATHML_TAG})", "&lt;", markup)


def as_html(text: str, typeset: Typesetter = mathml) -> str:
    """Paragraphs, lists and tables."""
    return str(_parser(typeset).render(unindented(text)))


def as_line(text: str, typeset: Typesetter = mathml) -> str:
    """A part's question, an option or a mistake: text without a paragraph around it."""
    return str(_parser(typeset).renderInline(" ".join(text.split())))


def points_text(points: int, words: Mapping[str, str]) -> str:
    return f"{points} {words['point' if points == 1 else 'points']}"


def number_text(value: float, unit: str, words: Mapping[str, str]) -> str:
    """An answer or a wrong value, with the language's decimal mark."""
    return f"{num(value).replace('.', words['decimal_mark'])}\N{NO-BREAK SPACE}{unit}".strip()


def answer_text(part: Part, words: Mapping[str, str]) -> str:
    """The right number, or the right option with its letter, as Markdown."""
    if isinstance(part, Pick):
        letter = next(letter for letter, key in option_letters(part).items() if key == part.right)
        return f"({letter}) {part.options[part.right]}"
    return number_text(part.answer, part.unit, words)


def unindented(text: str) -> str:
    """Text is written inside a function, and a table is put into it without that indent."""
    lines = text.strip("\n").split("\n")
    indent = re.match(" *", lines[0])[0]  # type: ignore[index]
    return "\n".join(line.removeprefix(indent) for line in lines)


def _with_symbols(text: str) -> str:
    text = escape(text).replace(" %", "\N{NO-BREAK SPACE}%")
    text = re.sub("[ĀāĒēȲȳŪū]", lambda found: unicodedata.normalize("NFD", found[0]), text)
    text = _AFTER_SYMBOL.sub("\N{NO-BREAK SPACE}\\1\N{NO-BREAK SPACE}", text)
    text = _SUBSCRIPT.sub(lambda found: f"<sub>{found[1] or found[2]}</sub>", text)
    text = _POWER.sub(r"<sup>\1</sup>", text)
    return _BAR.sub(r'<span style="text-decoration:overline">\1</span>', text)


@cache
def _parser(typeset: Typesetter) -> "MarkdownIt":
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable(["code", "image"])
    strict = {"allow_labels": False, "allow_space": False, "allow_digits": False}
    parser.use(dollarmath_plugin, double_inline=True, **strict)
    parser.add_render_rule("text", lambda _, tokens, i, *__: _with_symbols(tokens[i].content))
    for kind in "math_inline", "math_inline_double", "math_block":
        parser.add_render_rule(
            kind, lambda _, tokens, i, *__: typeset(tokens[i].content, tokens[i].markup == "$$")
        )
    return parser
