"""A sheet as a page: choices answer there, and what works only in a notebook is left out.

No other task's answer is read.
"""

import re
from dataclasses import replace

from prognose_edu.course.web.blocks import Block, options_in
from prognose_edu.course.web.markup import code, markdown
from prognose_edu.course.web.notebook import Cell
from prognose_edu.sheets.cells import PLACEHOLDERS, grade_id
from prognose_edu.sheets.tasks import Choice, sheet_names, tasks_of

_IN_A_NOTEBOOK = ("Run the next cell first", "Answer with a letter", *PLACEHOLDERS)
_OPENING = "from prognose_edu.course.sheet import Sheet"
_OWN_CELL = re.compile(",? in a cell of your own")


def for_page(blocks: list[Block], cells: list[Cell], sheet: str) -> list[Block]:
    """The blocks of a sheet's page. `cells` are those that the blocks were read from."""
    shown = []
    for block in _with_choices(blocks, sheet):
        role = grade_id(cells[block.cell]).partition("_")[0]
        if role in ("check", "closing", "summary") or block.source.startswith(_IN_A_NOTEBOOK):
            continue
        if role == "setup" and block.kind == "code":
            shown.append(replace(block, html=code(block.source.partition(_OPENING)[0])))
        else:
            shown.append(replace(block, html=_OWN_CELL.sub("", block.html)))
    return shown


def _with_choices(blocks: list[Block], sheet: str) -> list[Block]:
    """Replace each such task's list of statements, its answer cell and its check by a choice."""
    tasks = tasks_of(sheet) if sheet in sheet_names() else {}
    feedback = markdown().disable(["emphasis", "html_inline"])
    result: list[Block] = []
    for block in blocks:
        checked = re.fullmatch(r'sheet\.check\("(\w+)"\)', block.source.strip())
        task = tasks.get(checked[1]) if checked else None
        lists = [place for place, each in enumerate(result) if each.kind == "list"]
        options = options_in(result[lists[-1]].source, markdown()) if task and lists else {}
        if not isinstance(task, Choice) or list(options) != task.letters:
            result.append(block)
            continue
        said = {letter: feedback.renderInline(text) for letter, text in task.wrong.items()}
        said[task.right] = feedback.renderInline(task.lesson)
        choice = Block("choice", "", options=options, right=task.right, feedback=said)
        result[lists[-1] :] = [choice] + [
            each for each in result[lists[-1] + 1 :] if not each.source.startswith(f"{task.name} =")
        ]
    return result
