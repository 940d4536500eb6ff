"""Run one lesson and save it with fresh outputs, in the form in which it is committed.

    python scripts/refresh_lesson.py notebooks/02_prediction_realisation.ipynb

To edit a lesson as text, make a scratch copy with ``jupytext --to py:percent`` and pass it after
the notebook. Its cells then replace the notebook's. If only text has changed, ``--keep-outputs``
saves the run.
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
from prognose_edu.course.web.notebook import read
from prognose_edu.course.web.slides import written_cells

METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}
NEW_THOUGHT = re.compile(
    r"(?<!-->)\n\n(?=(?:<!--(?:(?!-->)[\s\S])*-->\s*)*(?:##+ |\*\*Try this|\*\*Make a guess))"
    r"|(?<=</details>)\n\n(?!(?:<!--(?:(?!-->)[\s\S])*-->\s*)*\Z)"
)
"""A slide's text goes with the prose that follows it, and never makes a cell by itself."""
CELL_FILE = re.compile(r"(?m)^.*ipykernel_\d+[/\\]\d+\.py")


def one_thought_each(cells: list[NotebookNode]) -> Iterator[NotebookNode]:
    """Start a new cell at each heading and task. Keep "4 %" on one line."""
    for cell in cells:
        if cell.cell_type == "markdown":
            text = re.sub(r"(?<=\d) %", "\N{NO-BREAK SPACE}%", cell.source)
            yield from map(new_markdown_cell, NEW_THOUGHT.split(text))
        else:
            yield cell


def slide_types(cells: list[NotebookNode]) -> list[str]:
    """The slides are the written ones. Other prose is their notes, and other code is skipped."""
    shown = written_cells(read(list(cells), str))
    types = []
    for number, cell in enumerate(cells):
        if cell.cell_type == "markdown":
            types.append("slide" if number in shown else "notes")
        else:
            types.append("-" if number in shown else "skip")
    return types


def copy_outputs(saved: NotebookNode, notebook: NotebookNode) -> None:
    before, after = ([c for c in nb.cells if c.cell_type == "code"] for nb in (saved, notebook))
    if [cell.source for cell in before] != [cell.source for cell in after]:
        raise SystemExit("The code has changed, so the lesson must run. Leave out --keep-outputs.")
    for old, new in zip(before, after, strict=True):
        new.outputs, new.execution_count = old.outputs, old.execution_count


def tidy(notebook: NotebookNode) -> None:
    """Remove what differs from run to run or needs a live kernel; add slide types and alt text."""
    notebook.metadata = nbformat.from_dict(METADATA)
    notebook.nbformat_minor = 5
    keep_pictures_only(notebook)
    notebook.cells = list(one_thought_each(notebook.cells))
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number:02}"
        kept = {key: cell.metadata[key] for key in ("alt", "tags") if key in cell.metadata}
        cell.metadata = nbformat.from_dict(kept)
        for output in cell.get("outputs", []):
            if output.output_type == "stream":
                output.text = CELL_FILE.sub("<cell>", output.text)
                continue
            if "image/png" in output.data and "alt" in kept:
                output.metadata.setdefault("image/png", {})["alt"] = kept["alt"]
    for cell, slide_type in zip(notebook.cells, slide_types(notebook.cells), strict=True):
        cell.metadata.slideshow = {"slide_type": slide_type}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebook", type=Path)
    parser.add_argument(
        "edited", type=Path, nargs="?", help="a jupytext copy to take the cells from"
    )
    parser.add_argument("--keep-outputs", action="store_true", help="do not run the lesson")
    args = parser.parse_args()
    notebook = jupytext.read(args.edited or args.notebook)
    if args.keep_outputs:
        copy_outputs(nbformat.read(args.notebook, as_version=4), notebook)
    else:
        resources = {"metadata": {"path": args.notebook.parent}}
        NotebookClient(
            notebook, kernel_name="python3", resources=resources, coalesce_streams=True, timeout=300
        ).execute()
    tidy(notebook)
    nbformat.write(notebook, args.notebook)


if __name__ == "__main__":
    main()
