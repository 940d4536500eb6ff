"""``export``."""

from pathlib import Path
from typing import Annotated

import typer

from prognose_edu.cli import one_line_errors, say


def export(
    site: Annotated[Path, typer.Argument(help="Where the pages go.")],
    folder: Annotated[
        Path | None, typer.Option(help="Export this working folder's lessons, with your edits.")
    ] = None,
) -> None:
    """Write the course to SITE as web pages and slides that need no Python and no network."""
    from prognose_edu.course.web import export as web
    from prognose_edu.course.web.sources import HOME

    with one_line_errors():
        done = web.export(site, folder, say)
    say(
        f"The pages start at {site.resolve() / HOME}: {len(done.copied.added)} files "
        f"added, {len(done.copied.updated)} updated, {done.ran} notebooks run."
    )
    for name in done.copied.kept:
        say(f"Kept your version of {name}")
    if done.copied.kept:
        say("For the course's version, rename yours and run this command again.")
    for note in done.notes:
        say(f"Note: {note}")
    for problem in done.problems:
        say(f"Error: {problem}", err=True)
    if done.problems:
        raise typer.Exit(1)
