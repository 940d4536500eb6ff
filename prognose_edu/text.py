"""Text for people: plurals, and users' text that no terminal or spreadsheet takes for a command."""

import unicodedata


def plural(noun: str, count: float) -> str:
    """The noun as it goes with this count."""
    return noun if count == 1 else f"{noun}s"


def counted(count: int, noun: str) -> str:
    """A count with its noun.

    >>> counted(1, "period"), counted(1200, "period")
    ('1 period', '1,200 periods')
    """
    return f"{count:,} {plural(noun, count)}"


def printable(text: object) -> str:
    """For a terminal: control characters become spaces."""
    return "".join(" " if unicodedata.category(c) == "Cc" else c for c in str(text))


def spreadsheet_safe(value: object) -> object:
    """For a CSV cell: text that would start a formula gets an apostrophe. Numbers stay numbers.

    >>> spreadsheet_safe("=1+1"), spreadsheet_safe("Müller"), spreadsheet_safe(-2.5)
    ("'=1+1", 'Müller', -2.5)
    """
    if not isinstance(value, str):
        return value
    text = printable(value)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
