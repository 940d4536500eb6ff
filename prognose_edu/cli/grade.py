"""``grade``."""

from enum import StrEnum
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from prognose_edu.cli import one_line_errors, say
from prognose_edu.text import counted


class Namesakes(StrEnum):
    ONE = "one"
    APART = "apart"


def grade(
    submissions: Annotated[
        Path, typer.Argument(help="A platform's export, or a folder or zip of notebooks.")
    ],
    out: Annotated[
        Path | None, typer.Option(help="The folder for the grades and the feedback.")
    ] = None,
    seed: Annotated[
        int | None,
        typer.Option(help="Draws the hidden inputs. Default: that of the last run in --out, or 0."),
    ] = None,
    timeout: Annotated[
        int, typer.Option(min=1, help="Seconds that one cell may compute or sleep.")
    ] = 30,
    jobs: Annotated[
        int | None, typer.Option(min=1, help="Sheets at a time. Default: one a core, up to 4.")
    ] = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="List who was found with which file, and stop.")
    ] = False,
    class_list: Annotated[
        list[Path] | None,
        typer.Option(
            help="Moodle's grading worksheet, Canvas's grade book or ILIAS's multi-feedback zip, "
            "to be filled in for upload; or a CSV file with the column 'student'."
        ),
    ] = None,
    column: Annotated[str | None, typer.Option(help="The assignment in Canvas's list.")] = None,
    only: Annotated[
        list[str] | None, typer.Option(help="Grade only this sheet, given by number or name.")
    ] = None,
    variants: Annotated[
        bool | None,
        typer.Option(
            "--variants/--add-up",
            help="Whether each student works one of the sheets named with --only, or all of them.",
            show_default=False,
        ),
    ] = None,
    sheets: Annotated[
        list[Path] | None, typer.Option(help="A sheet folder of your own, or a folder of them.")
    ] = None,
    student_level: Annotated[
        int | None,
        typer.Option(min=1, help="Which part of a path names the student: 2 in mon/anna.ipynb."),
    ] = None,
    namesakes: Annotated[
        Namesakes | None,
        typer.Option(help="Whether a name that Moodle or Stud.IP gives twice is one student."),
    ] = None,
) -> None:
    """Grade exercise sheets with nbgrader: grades.csv, feedback pages and a class summary.

    This runs the students' code with your rights. The guide to grading says how to contain it.
    """
    from prognose_edu.grading import output, session
    from prognose_edu.grading.run import grade_all, usual_jobs
    from prognose_edu.grading.tutor import TUTOR_FILE, TutorFile
    from prognose_edu.sheets.editions import use_folders

    with one_line_errors():
        if out is None and not dry_run:
            raise ValueError("Name the folder for the results with --out, or try --dry-run.")
        if find_spec("nbgrader") is None and not dry_run:
            raise ValueError(
                "Grading needs nbgrader, which comes with the extra 'teach'. "
                'In the course\'s source folder run: pip install ".[teach]"'
            )
        use_folders(sheets or [])
        if out:
            output.check_apart(submissions, out)
        plan = session.plan(
            submissions,
            level=student_level,
            only=only or [],
            class_lists=class_list or [],
            merge=None if namesakes is None else namesakes == Namesakes.ONE,
            column=column,
            variants=variants,
        )
        if dry_run or out is None:
            say(*plan.describe())
            return
        output.check_writable(out)
        tutor = TutorFile(out / TUTOR_FILE)
        seed = output.recorded_seed(out) if seed is None else seed
        found, results = plan.found.submissions, []
        say(f"Grading {counted(len(found), 'submission')} with seed {seed}.")
        for result in grade_all(found, seed, timeout, jobs or usual_jobs()):
            results.append(result)
            say(f"[{len(results)}/{len(found)}] {plan.progress(result, tutor)}")
        say(*session.finish(plan, results, out, seed, timeout))
