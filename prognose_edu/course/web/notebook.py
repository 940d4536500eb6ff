"""A whole notebook as blocks: its text, its code and what the code shows."""

from collections.abc import Callable

from prognose_edu.course.web.blocks import Block, text_blocks
from prognose_edu.course.web.markup import code, markdown
from prognose_edu.course.web.outputs import Output, output_blocks
from prognose_edu.course.web.sources import Cell


def code_cells(cells: list[Cell]) -> list[Cell]:
    return [cell for cell in cells if cell["cell_type"] == "code" and cell["source"].strip()]


def read(
    cells: list[Cell], link: Callable[[str], str], run: list[list[Output] | None] | None = None
) -> list[Block]:
    """The blocks of a notebook.

    Args:
        link: Turns a link as the notebook has it into one for the page.
        run: The outputs of each code cell. Where there are none, the saved ones are shown.
    """
    parser, blocks, number, explorer = markdown(link), [], 0, ""
    for place, cell in enumerate(cells):
        new: list[Block] = []
        if cell["cell_type"] == "markdown":
            new = text_blocks(_with_attachments(cell), parser)
        elif code_cells([cell]):
            fresh = run[number] if run else None
            outputs = cell.get("outputs", []) if fresh is None else fresh
            alt = cell.get("metadata", {}).get("alt", "")
            new = [Block("code", code(cell["source"]), cell["source"])]
            new += output_blocks(outputs, number, alt, parser, link)
            number += 1
        for block in new:
            block.cell, block.slide_type = place, _slide_type(cell)
            explorer = block.key if block.kind == "explorer" else explorer
            block.key = explorer if block.kind == "task" else block.key
        blocks += new
    return blocks


def _slide_type(cell: Cell) -> str:
    metadata = cell.get("metadata", {})
    if "no-slide" in metadata.get("tags", []):
        return "notes"
    return metadata.get("slideshow", {}).get("slide_type") or "-"


def _with_attachments(cell: Cell) -> str:
    source: str = cell["source"]
    for name, data in cell.get("attachments", {}).items():
        for kind, content in data.items():
            address = f"data:{kind};base64,{''.join(''.join(content).split())}"
            source = source.replace(f"attachment:{name}", address)
    return source
