"""``init`` and ``start``."""

from pathlib import Path
from typing import Annotated

import typer

from prognose_edu.cli import one_line_errors, say
from prognose_edu.course.folder import copy_course, course_files, solution_files
from prognose_edu.course.launch import lab_command, serve

Folder = Annotated[Path, typer.Argument(help="Your working folder.")]
Solutions = Annotated[
    bool, typer.Option("--solutions", help="Add the worked solutions, in FOLDER/solutions.")
]


def init(folder: Folder, solutions: Solutions = False) -> None:
    """Copy the lessons and exercises to FOLDER. Files that you have changed are kept."""
    with one_line_errors():
        copied = copy_course(folder, course_files() | (solution_files() if solutions else {}))
    where = folder.resolve()
    say(
        f"The course is in {where}: {len(copied.added)} files added, {len(copied.updated)} updated."
    )
    for name in copied.kept:
        say(f"Kept your version of {name}")
    if copied.kept:
        say("For a fresh copy of a file, rename yours and run this command again.")


def start(
    context: typer.Context, folder: Folder = Path("my-course"), solutions: Solutions = False
) -> None:
    """Copy the course to FOLDER and open JupyterLab there.

    Further options, such as --no-browser or --port=8890, go to JupyterLab.
    """
    options = list(context.args)
    if str(folder).startswith("-"):  # no folder was given, and this is the first option
        folder, options = Path("my-course"), [str(folder), *options]
    init(folder, solutions)
    raise typer.Exit(serve([*lab_command(folder), *options]))
