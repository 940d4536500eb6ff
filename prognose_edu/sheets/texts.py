"""The texts that a build adds to a sheet. An author may rewrite them in their cells."""

from collections.abc import Sequence

from nbformat import NotebookNode

from prognose_edu.sheets.cells import grade_id, marked
from prognose_edu.sheets.headings import text_part
from prognose_edu.sheets.tasks import Definitions, Personal, Written

INSTRUCTIONS = """\
Run the next cell first. In each task, replace the dots `...` with your answer, on as many lines \
as you need. Run that cell, then the check below it. The check names the likely mistake{hints}. \
Add cells of your own wherever you like.

Where you write a function, do the calculation yourself: it may call `pe` only if the task says \
so. Series arrive as numpy arrays. In the other tasks `pe` is welcome."""
HINTS = {"all": " and offers hints", "some": ", and for some tasks offers hints", "none": ""}
WITHHELD = """\
On this sheet the check of a value or a letter says only whether your answer has the right form. \
The verdict comes with the grading."""
PROBLEMS_ONLY = """\
Run the next cell first, and then each cell in turn. You need a calculator, and no Python."""
IDENTITY = """\
**Your numbers are your own.** Put your student id number between the quotes below, and run the \
cell. Check it now: the numbers change with it. A group takes one member's id. Each `sheet.show` \
then shows a problem. Type each answer between the quotes of its part: `"0.35"`, `"0,35"` or \
`"35 %"`, or an option's letter such as `"B"`. Keep at least three significant digits in each \
step. A part counts if it follows rightly from your own earlier numbers. The check of a problem \
says only how your answers will be read."""
CLOSING = """\
## Your points

Before you hand the sheet in, choose *Kernel → Restart Kernel and Run All Cells*, and save."""
OURS = {WITHHELD, PROBLEMS_ONLY, IDENTITY, CLOSING}
OURS |= {INSTRUCTIONS.format(hints=hints) for hints in HINTS.values()}


def added_texts(
    cells: Sequence[NotebookNode], defined: Definitions
) -> dict[str, list[NotebookNode]]:
    """The cell for each of `instructions`, `withheld`, `identity` and `closing`, or none.

    What the author has rewritten stays so. Deleted instructions or closing words stay deleted.
    """
    hinted = [bool(task.hints) for task in defined.tasks.values() if not isinstance(task, Written)]
    hints = HINTS["none" if not any(hinted) else "all" if all(hinted) else "some"]
    personal = [isinstance(task, Personal) for task in defined.tasks.values()]
    needed = {"withheld": defined.withhold, "identity": any(personal)}
    usual = {
        "instructions": PROBLEMS_ONLY if all(personal) else INSTRUCTIONS.format(hints=hints),
        "withheld": WITHHELD,
        "identity": IDENTITY,
        "closing": CLOSING,
    }
    was_built = any(grade_id(cell) == "setup" for cell in cells)
    texts: dict[str, list[NotebookNode]] = {}
    for name, text in usual.items():
        found = [cell for cell in cells if grade_id(cell) == name]  # several, if one was split
        own = "\n\n".join(dict.fromkeys(cell.source for cell in found))
        pictures = {k: v for cell in found for k, v in cell.get("attachments", {}).items()}
        is_wanted = needed.get(name, bool(found) or not was_built)
        cell = text_part(
            NotebookNode(attachments=pictures), own if found and own not in OURS else text
        )
        texts[name] = [marked(cell, name)] if is_wanted else []
    return texts
