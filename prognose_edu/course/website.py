"""The course as web pages that need no kernel, no script and no network."""

import posixpath
import re
from collections.abc import Callable
from html import escape
from importlib.resources import files
from typing import Any

import jinja2
import nbformat
from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.anchors import anchors_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from prognose_edu.course.launch import OVERVIEW

HOME = "index.html"


def website(course: dict[str, bytes]) -> dict[str, bytes]:
    """Turn each notebook into a page. Other files, such as sample data, stay as they are."""
    return {
        _address(name): _page(name, content).encode() if name.endswith(".ipynb") else content
        for name, content in course.items()
    }


def _address(name: str) -> str:
    return HOME if name == OVERVIEW else re.sub(r"\.ipynb$", ".html", name)


def _page(name: str, content: bytes) -> str:
    def link(target: str) -> str:
        """A link as it is written in the notebook, for the page."""
        path, mark, fragment = target.partition("#")
        if not path or ":" in path:
            return target
        address = _address(posixpath.normpath(posixpath.join(posixpath.dirname(name), path)))
        return posixpath.relpath(f"/{address}", posixpath.dirname(f"/{_address(name)}")) + (
            mark + fragment
        )

    cells = nbformat.reads(content.decode(), as_version=4).cells
    markdown = _markdown(link)
    template = (files("prognose_edu.course") / "page.html").read_text("utf-8")
    return (
        jinja2.Environment(autoescape=True)
        .from_string(template)
        .render(
            title=cells[0].source.splitlines()[0].lstrip("# "),
            home=link(f"../{OVERVIEW}"),
            colours=HtmlFormatter(style="default").get_token_style_defs(".code"),
            body="\n".join(_cell(cell, markdown) for cell in cells),
        )
    )


def _markdown(link: Callable[[str], str]) -> MarkdownIt:
    """Jupyter's Markdown: tables, HTML, anchors at headings and formulas between dollars."""
    markdown = MarkdownIt("commonmark", {"highlight": lambda code, *_: _code(code)})
    markdown.enable(["table", "strikethrough"])
    markdown.use(anchors_plugin, max_level=6, slug_func=lambda title: title.replace(" ", "-"))
    markdown.use(dollarmath_plugin, double_inline=True, allow_labels=False, renderer=_formula)
    encoded = markdown.normalizeLink
    markdown.normalizeLink = lambda url: encoded(link(url))  # type: ignore[method-assign]
    return markdown


def _formula(latex: str, options: dict[str, Any]) -> str:
    mathml = convert(latex, display="block" if options["display_mode"] else "inline")
    # A browser would stretch the last bar of |e| to the height of the whole line.
    return re.sub(r'<mo( stretchy="false")?>&#x0007C;</mo>', "<mtext>|</mtext>", mathml)


def _code(source: str) -> str:
    coloured = highlight(source, PythonLexer(), HtmlFormatter(nowrap=True))
    return f'<pre class="code">{coloured}</pre>'


def _cell(cell: Any, markdown: MarkdownIt) -> str:
    if cell.cell_type == "markdown":
        return str(markdown.render(cell.source))
    outputs = [_output(output, markdown) for output in cell.get("outputs", [])]
    return _code(cell.source) + "".join(f'<div class="output">{each}</div>' for each in outputs)


def _output(output: Any, markdown: MarkdownIt) -> str:
    data = output.get("data", {})
    if "image/png" in data:
        alt = escape(output.metadata.get("image/png", {}).get("alt", ""))
        return f'<img alt="{alt}" src="data:image/png;base64,{data["image/png"].strip()}">'
    if "text/html" in data:
        return str(data["text/html"])
    if "text/markdown" in data:
        return str(markdown.render(data["text/markdown"]))
    return f"<pre>{escape(data.get('text/plain', output.get('text', '')))}</pre>"
