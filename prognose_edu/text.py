"""Keep users' text from being taken for a command, in a terminal or in a spreadsheet."""

import unicodedata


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
