"""The cells of a sheet, and the ids by which every later release knows them.

`setup` opens the sheet and `summary` closes it. A task has `answer_NAME` and `check_NAME`, or
`written_NAME` alone, and perhaps code that comes with it in `given_NAME_1`, `given_NAME_2`.
A problem with personal numbers is shown by `problem_NAME`, for the id in `given_id`.
"""

import re
from collections.abc import Mapping
from typing import Any

from prognose_edu.sheets.tasks import Task

IMPORTS = "import numpy as np\nimport pandas as pd\n\nimport prognose_edu as pe"
# In JupyterLab a double click opens a text cell, but keys still count as commands.
UNWRITTEN = "*Click here, press Enter, and replace this line with your answer.*"
PLACEHOLDERS = UNWRITTEN, "*Double-click here and write your answer.*"  # of every release
SOLUTION = re.compile(r"(?ms)^([ \t]*)#+ BEGIN SOLUTION.*?^[ \t]*#+ END SOLUTION[^\n]*")
ID_CELL_NAME = "given_id"
PERSONAL_SOLUTION = "### BEGIN SOLUTION: each student has their own"
HIDDEN_TESTS = re.compile(r"(?ms)\n?^### BEGIN HIDDEN TESTS.*?^### END HIDDEN TESTS")
KERNEL = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def grade_id(cell: Mapping[str, Any]) -> str:
    """A cell's lasting id, or "" if it has none."""
    try:
        return str(cell["metadata"]["nbgrader"]["grade_id"])
    except (KeyError, TypeError):
        return ""


def text_of(cell: Mapping[str, Any]) -> str:
    return "".join(cell["source"])


def without_placeholder(text: str) -> str:
    for placeholder in PLACEHOLDERS:
        text = text.replace(placeholder, "")
    return text


def opening(sheet: str, edition: int, checks: str = "") -> str:
    """The code that creates `sheet`. A lecturer's own sheet carries its `checks` in it."""
    options = _edition(edition) + (f', checks="{checks}"' if checks else "")
    return f'from prognose_edu.course.sheet import Sheet\n\nsheet = Sheet("{sheet}"{options})'


def without_checks(source: str) -> str:
    return re.sub(r',\s*checks="[^"\n]*",?', "", source)


def hidden_test(sheet: str, task: str, edition: int) -> str:
    call = f'hidden_test("{sheet}", "{task}"{_edition(edition)})'
    return f"from prognose_edu.course.sheet import hidden_test\n\n{call}"


def dots_for(task: str, source: str) -> str:
    """What stands for the solution in a fresh sheet."""
    if PERSONAL_SOLUTION in source:
        return ""
    inside_function = re.search(r"(?m)^[ \t]+#+ BEGIN SOLUTION", source)
    return f"{'return' if inside_function else f'{task} ='} ...  # your answer"


def blanked(name: str, source: str) -> str:
    """A cell as students get it."""
    kind, _, task = name.partition("_")
    stub = UNWRITTEN if kind == "written" else dots_for(task, source)
    return SOLUTION.sub(lambda found: found[1] + stub, source).rstrip()


def marked(cell: Any, name: str, **nbgrader: Any) -> Any:
    """Give a cell its lasting id. Unless `nbgrader` says otherwise, it is read-only."""
    usual = {"grade": False, "solution": False, "task": False, "locked": True}
    cell.metadata.nbgrader = usual | nbgrader | {"grade_id": name, "schema_version": 3}
    return cell


def standard_cells(
    sources: Mapping[str, str], tasks: Mapping[str, Task], sheet: str, edition: int
) -> list[Any]:
    """Cells with nbgrader's metadata and hidden tests, from their sources by id."""
    from nbformat.v4 import new_code_cell, new_markdown_cell  # slow, and no student needs it

    cells = []
    for name, source in sources.items():
        kind, _, task = name.partition("_")
        flags: dict[str, Any] = {}
        if kind in ("answer", "written"):
            flags |= {"solution": True, "locked": False}
        if name == ID_CELL_NAME:
            flags |= {"solution": True, "locked": False}  # or nbgrader would empty it again
        if kind in ("check", "written"):
            flags |= {"grade": True, "points": tasks[task].points}
        if kind == "check":
            test = hidden_test(sheet, task, edition)
            source += f"\n### BEGIN HIDDEN TESTS\n{test}\n### END HIDDEN TESTS"
        new: Any = new_markdown_cell if kind == "written" else new_code_cell
        cells.append(marked(new(source), name, **flags))
    return cells


def _edition(number: int) -> str:
    return f", edition={number}" if number > 1 else ""
