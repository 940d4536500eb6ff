"""Markdown and code as HTML. Formulas stay LaTeX, for KaTeX to typeset in the browser."""

import re
from collections.abc import Mapping
from functools import cache
from html import escape, unescape
from typing import Any

from linkify_it import LinkifyIt
from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from mdit_py_plugins.anchors import anchors_plugin
from mdit_py_plugins.tasklists import tasklists_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from prognose_edu.course.web.addresses import Link, linked, relinked
from prognose_edu.course.web.formulas import formulas_in, formulas_plugin
from prognose_edu.course.web.latex import Preamble

REFERENCE = re.compile(r"(?m)^[^\w\n]*\[[^]\n]+\]:")
"""How a line such as ``[logo]: logo.png`` begins."""

_TAGS = {"link_open": "a", "image": "img"}


def markdown(
    link: Link = str,
    preamble: Preamble | None = None,
    references: Mapping[str, Any] | None = None,
) -> MarkdownIt:
    """JupyterLab's Markdown: tables, HTML, task lists, bare addresses, anchors and formulas.

    Args:
        references: Those of `references_in`, for rendering a piece of the text that has them.
    """
    known = preamble or Preamble()
    options = {"highlight": lambda source, *_: code(source), "linkify": True}
    parser = MarkdownIt("commonmark", options | {"strikethrough_single_tilde": True})
    parser.linkify = _bare_addresses()
    parser.enable(["table", "strikethrough", "linkify"])
    parser.use(anchors_plugin, max_level=6, slug_func=lambda title: title.replace(" ", "-"))
    parser.use(tasklists_plugin).use(formulas_plugin)
    parser.validateLink = _is_address  # type: ignore[method-assign]
    for kind in "math_inline", "math_block":
        parser.add_render_rule(
            kind,
            lambda _, tokens, i, *__: formula(
                *known.for_katex(tokens[i].content, tokens[i].markup == "$$")
            ),
        )

    def add_references(state: StateCore) -> None:
        state.env["references"] = {**(references or {}), **state.env.get("references", {})}

    def replace_addresses(state: StateCore) -> None:
        for token in (each for block in state.tokens for each in [block, *(block.children or [])]):
            if token.type in _TAGS:
                attributes = ((name, str(value)) for name, value in token.attrs.items())
                token.attrs = {n: v or "" for n, v in linked(_TAGS[token.type], attributes, link)}
            elif token.type in ("html_block", "html_inline"):
                token.content = relinked(with_formulas(token.content, known), link)

    parser.core.ruler.after("block", "add_references", add_references)
    parser.core.ruler.push("replace_addresses", replace_addresses)
    return parser


def references_in(source: str) -> dict[str, Any]:
    """The addresses that a text's references stand for."""
    environment: dict[str, Any] = {}
    if REFERENCE.search(source):
        markdown().parse(source, environment)
    return dict(environment.get("references", {}))


def with_formulas(html: str, preamble: Preamble) -> str:
    """HTML in which the formulas between the tags are marked as such."""
    pieces, end = [], 0
    for found in formulas_in(html, html=True):
        typeset = formula(*preamble.for_katex(unescape(found.latex), found.display))
        pieces += [html[end : found.start], typeset]
        end = found.end
    return "".join([*pieces, html[end:]])


def _is_address(url: str) -> bool:
    return not url.strip().lower().startswith(("javascript:", "vbscript:"))


@cache
def _bare_addresses() -> LinkifyIt:
    """A bare address begins with its scheme or with www, so that data.py is none."""

    def with_scheme(_: LinkifyIt, found: Any) -> None:
        found.url = f"http://{found.url}"

    def length(finder: LinkifyIt, text: str, place: int) -> int:
        return max(0, int(finder.test_schema_at(f"//{text[place:]}", "http:", 0)) - len("//"))

    www = {"validate": length, "normalize": with_scheme}
    return LinkifyIt({"www.": www, "//": None}, {"fuzzy_link": False})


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
