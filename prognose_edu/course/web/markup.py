"""Markdown and code as HTML. Formulas stay LaTeX, for KaTeX to typeset in the browser."""

from collections.abc import Callable
from functools import cache
from html import escape

from markdown_it import MarkdownIt
from mdit_py_plugins.anchors import anchors_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer


def markdown(link: Callable[[str], str] = str) -> MarkdownIt:
    """Jupyter's Markdown: tables, HTML, anchors at headings and formulas between dollars."""
    parser = MarkdownIt("commonmark", {"highlight": lambda source, *_: code(source)})
    parser.enable(["table", "strikethrough"])
    parser.use(anchors_plugin, max_level=6, slug_func=lambda title: title.replace(" ", "-"))
    parser.use(dollarmath_plugin, double_inline=True, allow_labels=False)
    for kind in "math_inline", "math_inline_double", "math_block":
        parser.add_render_rule(
            kind, lambda _, tokens, i, *__: formula(tokens[i].content, tokens[i].markup == "$$")
        )
    encoded = parser.normalizeLink
    parser.normalizeLink = lambda url: encoded(link(url))  # type: ignore[method-assign]
    return parser


def formula(latex: str, display: bool = False) -> str:
    classes = "math display" if display else "math"
    return f'<span class="{classes}">{escape(latex.strip())}</span>'


@cache
def code(source: str) -> str:
    coloured = highlight(source, PythonLexer(), HtmlFormatter(nowrap=True))
    return f'<pre class="code">{coloured.rstrip()}</pre>'


def code_colours() -> str:
    """The style sheet for `code`."""
    return "\n".join(HtmlFormatter(style="default").get_token_style_defs(".code"))
