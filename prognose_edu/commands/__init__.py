"""The commands of ``prognose-edu``. Each imports what it needs when it runs."""

import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager

import typer


def printable(text: object) -> str:
    """Users' text for a terminal: control characters become spaces."""
    return "".join(" " if unicodedata.category(c) == "Cc" else c for c in str(text))


@contextmanager
def one_line_errors() -> Iterator[None]:
    """End the command with one line and exit code 1 on bad input, not with a traceback."""
    try:
        yield
    except (ValueError, OSError) as error:
        typer.echo(f"Error: {printable(error)}", err=True)
        raise typer.Exit(1) from None
