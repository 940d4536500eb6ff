"""What a code cell shows, as blocks."""

import base64
import json
import posixpath
import re
from collections.abc import Callable, Iterator
from html import escape
from typing import Any

from markdown_it import MarkdownIt

from prognose_edu.course.reopening import is_practice
from prognose_edu.course.web.blocks import Block

Output = dict[str, Any]
"""As in a notebook. A run adds "picture", "explorer" or "practice".

A picture has its file, width and height, and may have the same three for a phone under "narrow".
"""

_WIDGET = "application/vnd.jupyter.widget-view+json"
_BITMAPS = ("image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp")
_COLOURS = re.compile(r"\x1b\[[\d;]*m")


def has_picture(output: Output) -> bool:
    """A cell's pictures are counted for their keys, such as "3-0" for the fourth cell's first."""
    return bool(output.get("data", {}).keys() & {"picture", "image/svg+xml", *_BITMAPS})


def output_blocks(
    outputs: list[Output], cell: int, alt: str, parser: MarkdownIt, link: Callable[[str], str]
) -> Iterator[Block]:
    pictures = practices = 0
    for output in outputs:
        data = {
            kind: "".join(value) if isinstance(value, list) else value
            for kind, value in output.get("data", {}).items()
        }
        plain = data.get("text/plain") or "".join(output.get("text", ""))
        if is_practice(output):
            key, practices = f"{cell}-{practices}", practices + 1
            stored = escape(json.dumps(data.get("practice")))
            html = f'<div class="practice" data-practice="{key}" data-stored="{stored}"></div>'
            yield Block("practice", html)
        elif address := _picture(data, link):
            said = re.fullmatch(r"(?s)(\w+): (.*)", plain)
            live = said and (said[1].endswith("Explorer") or {"explorer", _WIDGET} & data.keys())
            described = output.get("metadata", {}).get("image/png", {}).get("alt") or alt
            key, pictures = f"{cell}-{pictures}", pictures + 1
            html = f'<img data-key="{key}" alt="{escape(described)}" {address}>'
            sentence = said[2] if said and live else ""
            yield Block("explorer" if live else "picture", html, title=sentence, key=key)
        elif "text/html" in data:
            html = re.sub(r"(?s)<style scoped>.*?</style>", "", data["text/html"])
            simple = html.count("<table") == 1 and not re.search("<(img|svg|style|script)", html)
            yield Block("frame" if simple else "html", html)
        elif text := data.get("text/markdown") or data.get("text/latex"):
            yield Block("listing" if text.startswith("```") else "html", parser.render(text), text)
        elif _WIDGET in data:
            yield Block("html", "<p><i>This widget works only in a notebook.</i></p>")
        elif plain or "ename" in output:
            text = _COLOURS.sub("", plain or f"{output['ename']}: {output['evalue']}").rstrip()
            yield Block("printed", f"<pre>{escape(text)}</pre>", text)


def _picture(data: dict[str, Any], link: Callable[[str], str]) -> str:
    """The attributes that say where an output's picture is; empty if it has none."""
    if made := data.get("picture"):
        address = link(made["file"])
        attributes = f'width="{made["width"]}" height="{made["height"]}" src="{address}"'
        if narrow := made.get("narrow"):
            source = posixpath.join(posixpath.dirname(address), narrow["file"])
            shown = {"src": source, "width": narrow["width"], "height": narrow["height"]}
            attributes += f' data-narrow="{escape(json.dumps(shown))}"'
        return attributes
    if "image/svg+xml" in data:
        drawing = base64.b64encode(data["image/svg+xml"].encode()).decode()
        return f'src="data:image/svg+xml;base64,{drawing}"'
    for kind in _BITMAPS:
        if kind in data:
            return f'src="data:{kind};base64,{escape(data[kind].strip())}"'
    return ""
