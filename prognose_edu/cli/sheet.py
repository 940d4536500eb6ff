"""``sheet new`` and ``sheet build``."""

import os
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from prognose_edu.cli import one_line_errors, say
from prognose_edu.material import STUDENT_FOLDER, TASKS_FILE, source_in
from prognose_edu.text import counted

sheet = typer.Typer(help="Make exercise sheets of your own.", no_args_is_help=True)
Folder = Annotated[Path, typer.Argument(help="The sheet's folder. Its name is the sheet's name.")]


@sheet.command()
def new(
    folder: Folder,
    model: Annotated[
        str | None,
        typer.Option("--from", help="Copy this sheet: a number such as 03, or a sheet's folder."),
    ] = None,
    withhold: Annotated[
        bool, typer.Option("--withhold", help="No verdict on values and letters until grading.")
    ] = False,
) -> None:
    """Make a sheet in FOLDER, with an example of each kind of task or as a copy."""
    with one_line_errors():
        prepare()
        from prognose_edu.sheets.own import new_sheet

        new_sheet(folder, model, withhold=withhold)
    notebook = source_in(folder.resolve())
    say(f"Edit {notebook} and {TASKS_FILE} beside it.")
    say(f'Then run: prognose-edu sheet build "{folder}"')


@sheet.command()
def build(
    folder: Folder,
    out: Annotated[
        Path | None,
        typer.Option(help="The folder for the student version. [default: FOLDER/for_students]"),
    ] = None,
    draft: Annotated[
        bool, typer.Option("--draft", help="Not to be handed out: the next build replaces it.")
    ] = False,
) -> None:
    """Check the sheet in FOLDER, and write the notebook and the data files that students get."""
    with one_line_errors():
        prepare()
        from prognose_edu.sheets.own import Faults, checked

        try:
            built, remarks = checked(folder, draft=draft)
        except Faults as faults:
            say(*"\n".join(faults.args[0]).splitlines(), err=True)
            raise ValueError("The sheet has faults, and nothing was written.") from None
        target = (out or folder / STUDENT_FOLDER).resolve() / source_in(built.folder).name
        built.write(target)
    say(*"\n".join(remarks).splitlines(), err=True)
    edition = built.editions[-1]
    points = sum(task.points for task in edition.tasks.values())
    state = " (a draft)" if built.records[-1].get("draft") else ""
    tasks = counted(len(edition.tasks), "task")
    say(f"Edition {edition.number}{state}: {tasks}, {counted(points, 'point')}.")
    say(f"For students: {target}")
    if files := sorted(built.files):
        say("Hand out these too. Students need them at these paths beside the notebook:")
        say(*(f"  {name}" for name in files))
    say(f'To grade: prognose-edu grade SUBMISSIONS --sheets "{folder}" --out OUT')


def prepare() -> None:
    os.environ["MPLBACKEND"] = "Agg"  # a cell that draws must not open a window
    if find_spec("nbgrader") is None:
        raise ValueError(
            "Making sheets needs nbgrader. Install the package with the extra `teach`."
        )
