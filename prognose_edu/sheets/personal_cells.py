"""The cells of a problem with personal numbers. Its author writes only `sheet.show("name")`."""

import re
from collections.abc import Iterator, Mapping, Sequence

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from prognose_edu.material import TASKS_FILE
from prognose_edu.problems.parts import Pick, lettered
from prognose_edu.sheets.cells import PERSONAL_SOLUTION
from prognose_edu.sheets.personal import ID_NAME
from prognose_edu.sheets.tasks import Personal, Task

ID_CELL = f'{ID_NAME} = ""'
SHOWS = re.compile(r"""sheet\.show\(["'](\w+)["']\)""")


def shown_by(cell: NotebookNode) -> str:
    """The task whose problem the cell shows, or ""."""
    found = SHOWS.fullmatch(cell.source.strip()) if cell.cell_type == "code" else None
    return found[1] if found else ""


def with_answer_cells(
    cells: Sequence[NotebookNode], tasks: Mapping[str, Task]
) -> Iterator[NotebookNode]:
    """Put a cell for the answers after each problem, in place of any from an earlier build."""
    personal = {name: task for name, task in tasks.items() if isinstance(task, Personal)}
    shown = [name for cell in cells if (name := shown_by(cell))]
    if shown != list(personal):
        raise ValueError(
            f"The Personal tasks in {TASKS_FILE} are {list(personal)}, and the notebook shows "
            f'{shown}. Each needs a code cell with nothing but sheet.show("its_name"), in order.'
        )
    for cell in cells:
        if PERSONAL_SOLUTION not in cell.source:
            yield cell
        if name := shown_by(cell):
            yield new_code_cell(_answer_cell(personal[name]))


def _answer_cell(task: Personal) -> str:
    """nbgrader wants a solution in it, and there is none that would fit every student."""
    lines = []
    for letter, part in lettered(task._file.example).items():
        wanted = "a letter" if isinstance(part, Pick) else "a number"
        lines.append(f'    "{letter}": "",  # {wanted}')
    return "\n".join([f"{task.name} = {{", *lines, "}", PERSONAL_SOLUTION, "### END SOLUTION"])
