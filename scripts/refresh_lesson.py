"""Run one lesson and save it with fresh outputs, in the form in which it is committed.

    python scripts/refresh_lesson.py notebooks/02_prediction_realisation.ipynb

To edit a lesson as text, make a scratch copy with ``jupytext --to py:percent`` and pass it after
the notebook. Its cells then replace the notebook's.
"""

import argparse
import re
from collections.abc import Iterator
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from prognose_edu.course.reopening import keep_pictures_only

METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}
NEW_THOUGHT = re.compile(r"\n\n(?=##+ |\*\*Try this|\*\*Make a guess)|(?<=</details>)\n\n")
CELL_FILE = re.compile(r"(?m)^.*ipykernel_\d+[/\\]\d+\.py")


def one_thought_each(cells: list[NotebookNode]) -> Iterator[NotebookNode]:
    """Start a new cell at each heading and task, to fit a slide. Keep "4 %" on one line."""
    for cell in cells:
        if cell.cell_type == "markdown":
            text = re.sub(r"(?<=\d) %", "\N{NO-BREAK SPACE}%", cell.source)
            yield from map(new_markdown_cell, NEW_THOUGHT.split(text))
        else:
            yield cell


def slide_type(cell: NotebookNode, previous: NotebookNode | None) -> str:
    """A heading starts a slide, other text a sub-slide; code stays with the text before it."""
    if cell.cell_type != "markdown":
        return "-"
    return "slide" if previous is None or cell.source.startswith("#") else "subslide"


def tidy(notebook: NotebookNode) -> None:
    """Remove what differs from run to run or needs a live kernel; add slide types and alt text."""
    notebook.metadata = nbformat.from_dict(METADATA)
    notebook.nbformat_minor = 5
    keep_pictures_only(notebook)
    notebook.cells = list(one_thought_each(notebook.cells))
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number:02}"
        slide = {"slide_type": slide_type(cell, notebook.cells[number - 1] if number else None)}
        kept = {key: cell.metadata[key] for key in ("alt", "tags") if key in cell.metadata}
        cell.metadata = nbformat.from_dict(kept | {"slideshow": slide})
        for output in cell.get("outputs", []):
            if output.output_type == "stream":
                output.text = CELL_FILE.sub("<cell>", output.text)
                continue
            if "image/png" in output.data and "alt" in kept:
                output.metadata.setdefault("image/png", {})["alt"] = kept["alt"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebook", type=Path)
    parser.add_argument(
        "edited", type=Path, nargs="?", help="a jupytext copy to take the cells from"
    )
    args = parser.parse_args()
    notebook = jupytext.read(args.edited or args.notebook)
    resources = {"metadata": {"path": args.notebook.parent}}
    NotebookClient(
        notebook, kernel_name="python3", resources=resources, coalesce_streams=True, timeout=300
    ).execute()
    tidy(notebook)
    nbformat.write(notebook, args.notebook)


if __name__ == "__main__":
    main()
