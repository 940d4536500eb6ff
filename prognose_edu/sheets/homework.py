"""Make a sheet's folder from problems. It is a lecturer's own sheet like any other."""

import json
import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from prognose_edu.material import TASKS_FILE, source_in
from prognose_edu.problems.files import ProblemFile, bundled
from prognose_edu.problems.words import WORDS_FILE
from prognose_edu.sheets.cells import KERNEL
from prognose_edu.sheets.data_files import lay_out

TASKS = '''"""The tasks of this sheet, in the order of its notebook. Students never get this file.

Tasks of the kinds Function, Value, Choice and Written may stand between these.
"""

from prognose_edu.authoring import Personal

TASKS = [
{}]
'''


def write_homework(folder: Path, files: Sequence[ProblemFile], title: str, variants: int) -> None:
    """A lecturer's problems are copied into the folder, which then has all that grading needs."""
    lines, cells = [], [new_markdown_cell(f"# {_as_text(title)}")]
    folder.mkdir(parents=True, exist_ok=True)
    for number, (name, file) in enumerate(zip(_task_names(files), files, strict=True), start=1):
        problem = json.dumps(_kept(file, folder), ensure_ascii=False)
        lines.append(f'    Personal("{name}", problem={problem}, variants={variants}),\n')
        word = "Task" if file.words["language"] == "en" else file.words["problem"]
        heading = f"## {word} {number} · {_as_text(file.example.title)}"
        cells += [new_markdown_cell(heading), new_code_cell(f'sheet.show("{name}")')]
    (folder / TASKS_FILE).write_text(TASKS.format("".join(lines)), "utf-8")
    nbformat.write(new_notebook(cells=cells, metadata=KERNEL), source_in(folder))


def _kept(file: ProblemFile, folder: Path) -> str:
    """What `tasks.py` calls the problem."""
    if bundled().get(file.name) == file.path:
        return file.name
    place, words = f"problems/{file.name}", file.path.with_name(WORDS_FILE)
    lay_out({f"{place}/{each.name}": each for each in (file.path, words) if each.is_file()}, folder)
    return f"{place}/{file.path.name}"


def _task_names(files: Sequence[ProblemFile]) -> list[str]:
    """Python names that hide none of the notebook's own, such as `p03_three_rivals`."""
    plain = (
        unicodedata.normalize("NFKD", f.name).encode("ascii", "ignore").decode() for f in files
    )
    names = [
        re.sub(r"\W", "_", f"p{name}" if name[:1].isdigit() else f"p_{name}") for name in plain
    ]
    return [f"{name}_{n}" if names.count(name) > 1 else name for n, name in enumerate(names, 1)]


def _as_text(text: str) -> str:
    return " ".join(text.split()).replace("<", "&lt;")
