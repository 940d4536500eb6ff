"""``problems`` and ``homework``."""

import shutil
from pathlib import Path
from typing import Annotated

import typer

from prognose_edu.cli import one_line_errors, say
from prognose_edu.cli.choosing import Lessons, Problems, chosen
from prognose_edu.cli.sheet import Folder, build, prepare
from prognose_edu.text import counted


def problems(
    own: Annotated[
        list[Path] | None,
        typer.Argument(help="Files or folders of your own problems.", show_default=False),
    ] = None,
) -> None:
    """List the bundled problems, or draw your own a hundred times and say what is wrong."""
    from prognose_edu.problems.files import bundled, find
    from prognose_edu.problems.trial import remarks_on

    with one_line_errors():
        files = find(own or bundled())
        width = max(len(file.name) for file in files)
        for file in files:
            problem = file.example
            picture = ", with a picture" if problem.picture else ""
            worth = counted(problem.points, "point")
            say(f"{file.name:<{width}}  {problem.title} ({worth}{picture})")
            say(*(f"  Warning: {remark}" for remark in (remarks_on(file) if own else [])))


def homework(
    folder: Folder,
    lessons: Lessons = None,
    problems: Problems = None,
    title: Annotated[str, typer.Option(help="The notebook's heading.")] = "Homework",
    variants: Annotated[
        int, typer.Option(min=2, max=1000, help="How many sets of numbers each problem gets.")
    ] = 100,
) -> None:
    """Make and build a sheet in FOLDER on which each student gets numbers of their own."""
    with one_line_errors():
        prepare()
        from prognose_edu.sheets.homework import write_homework
        from prognose_edu.sheets.own import refuse_unless_new

        files = chosen(lessons, problems)
        refuse_unless_new(folder := folder.resolve())
    existed = folder.exists()
    try:
        with one_line_errors():
            write_homework(folder, files, title, variants)
        say(f"Drawing {variants} variants of {counted(len(files), 'problem')}.")
        build(folder)
    except BaseException:  # so that the same command can be tried again
        for made in list(folder.iterdir()) if existed else [folder]:
            if made.is_dir():
                shutil.rmtree(made, ignore_errors=True)
            else:
                made.unlink(missing_ok=True)
        raise
