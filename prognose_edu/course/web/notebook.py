"""A whole notebook as blocks: its text, its code and what the code shows."""

import re
from collections.abc import Iterator
from html import escape
from typing import Any

from markdown_it import MarkdownIt

from prognose_edu.course.web import slide_text
from prognose_edu.course.web.addresses import Link, Listed, Shown, addresses_in, relinked
from prognose_edu.course.web.blocks import Block, text_blocks
from prognose_edu.course.web.latex import Preamble
from prognose_edu.course.web.markup import REFERENCE, code, markdown, references_in, with_formulas
from prognose_edu.course.web.outputs import Output, has_picture, output_blocks

Cell = dict[str, Any]
Run = list[list[Output] | None]
"""The outputs of each code cell. Where there are none, the saved ones are shown."""

ATTACHED = "attachment:"
_MAY_LINK = re.compile(rf"{REFERENCE.pattern}|\][(\[]|!\[|(?i:src|srcset|href|poster|data)\s*=")
"""Text without this has no address, and parsing it would only delay the first slide."""
_TEXTS = {"text/html", "text/markdown", "text/latex"}


def code_cells(cells: list[Cell]) -> list[Cell]:
    return [cell for cell in cells if cell["cell_type"] == "code" and cell["source"].strip()]


def text_of(cells: list[Cell]) -> str:
    """The Markdown of all cells."""
    return "\n\n".join(cell["source"] for cell in cells if cell["cell_type"] == "markdown")


def read(cells: list[Cell], link: Link, run: Run | None = None) -> list[Block]:
    """The blocks of a notebook. `link` is asked for an attachment as ``attachment:CELL/NAME``."""
    preamble, blocks, number, explorer = Preamble(text_of(cells)), [], 0, ""
    for place, (cell, outputs) in enumerate(with_outputs(cells, run)):
        new: list[Block] = []
        if cell["cell_type"] == "markdown":
            new = _text(cell["source"], place, link, preamble)
        elif code_cells([cell]):
            alt = cell.get("metadata", {}).get("alt", "")
            new = [Block("code", code(cell["source"]), cell["source"])]
            new += _results(outputs, number, alt, link, preamble)
            number += 1
        elif cell["source"].strip():
            new = [Block("listing", f"<pre>{escape(cell['source'])}</pre>", cell["source"])]
        for block in new:
            block.cell, block.slide_type = place, _slide_type(cell)
            explorer = block.key if block.kind == "explorer" else explorer
            block.key = explorer if block.kind == "task" else block.key
        blocks += new
    return blocks


def with_outputs(cells: list[Cell], run: Run | None) -> Iterator[tuple[Cell, list[Output]]]:
    """Each cell with the outputs that are shown for it."""
    fresh = iter(run or [])
    for cell in cells:
        outputs = next(fresh, None) if code_cells([cell]) else []
        yield cell, cell.get("outputs", []) if outputs is None else outputs


def slide_parser(cells: list[Cell], link: Link) -> MarkdownIt:
    """The parser for the text of a notebook's slides."""
    sources = [cell["source"] for cell in cells if cell["cell_type"] == "markdown"]
    sources += slide_text.COMMENT.findall(text_of(cells))
    references = {k: v for source in reversed(sources) for k, v in references_in(source).items()}
    return markdown(link, Preamble(text_of(cells)), references)


def addresses(cells: list[Cell], run: Run | None = None) -> list[str]:
    """What a notebook's text and slides link to or show, and what its outputs show."""

    def texts(link: Link) -> None:
        parser = slide_parser(cells, link)
        for cell in cells:
            if cell["cell_type"] == "markdown" and _MAY_LINK.search(cell["source"]):
                for block in _text(cell["source"], 0, link, Preamble()):
                    if block.kind == "slide" and _MAY_LINK.search(block.source):
                        text = slide_text.parse(block.source)
                        for part in text.title, *text.parts, text.answer:
                            if isinstance(part, str):
                                parser.parse(part)

    def results(link: Link) -> None:
        for _, outputs in with_outputs(cells, run):
            if rich := [output for output in outputs if _is_text(output)]:
                _results(rich, 0, "", link, Preamble())

    shown = [written for written in addresses_in(results) if isinstance(written, Shown)]
    return addresses_in(texts) + shown


def left_out(cells: list[Cell], run: Run | None = None) -> Iterator[str]:
    """Say what JupyterLab draws, and a page shows only as text."""
    if re.search(r"(?m)^[ >]*(```+|~~~+) *mermaid\b", text_of(cells)):
        yield "a Mermaid diagram is shown as its source. Insert it as a picture."
    for _, outputs in with_outputs(cells, run):
        for output in outputs:
            kinds = [kind for kind in output.get("data", {}) if re.match("image/|appl", kind)]
            if kinds and not (has_picture(output) or _is_text(output) or "widget" in kinds[0]):
                yield f"an output of the type {kinds[0]} is shown as plain text."


def _is_text(output: Output) -> bool:
    return not has_picture(output) and bool(_TEXTS & output.get("data", {}).keys())


def _text(source: str, place: int, link: Link, preamble: Preamble) -> list[Block]:
    def in_this_cell(written: str) -> str:
        if written.startswith(ATTACHED):
            return link(written.replace(ATTACHED, f"{ATTACHED}{place}/", 1))
        return link(written)

    blocks = text_blocks(source, markdown(in_this_cell, preamble, references_in(source)))
    for block in blocks:
        if block.kind == "slide":
            block.source = re.sub(rf"(?<=[(<\"'=]){ATTACHED}", f"{ATTACHED}{place}/", block.source)
    return blocks


def _results(
    outputs: list[Output], number: int, alt: str, link: Link, preamble: Preamble
) -> list[Block]:
    def in_an_output(written: str) -> str:
        return link(written if isinstance(written, Shown) else Listed(written))

    if not outputs:
        return []
    blocks = list(output_blocks(outputs, number, alt, markdown(in_an_output, preamble), link))
    for block in blocks:
        if block.kind in ("frame", "html") and not block.source:  # an output's own HTML
            if not re.search("(tex2jax|mathjax)_ignore", block.html):
                block.html = with_formulas(block.html, preamble)
            block.html = relinked(block.html, in_an_output)
    return blocks


def _slide_type(cell: Cell) -> str:
    metadata = cell.get("metadata", {})
    if "no-slide" in metadata.get("tags", []):
        return "notes"
    return metadata.get("slideshow", {}).get("slide_type") or "-"
