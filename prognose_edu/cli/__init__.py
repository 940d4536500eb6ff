"""The commands of ``prognose-edu``. Each imports what it needs when it runs."""

from collections.abc import Iterator
from contextlib import contextmanager

import typer

from prognose_edu.text import printable


def say(*lines: str, err: bool = False) -> None:
    """Print lines that may hold a user's text."""
    for line in lines:
        typer.echo(printable(line), err=err)


@contextmanager
def one_line_errors() -> Iterator[None]:
    """End the command with one line and exit code 1 on bad input, not with a traceback."""
    try:
        yield
    except (ValueError, OSError) as error:
        say(f"Error: {error}", err=True)
        raise typer.Exit(1) from None
