"""Recognise our text after a spreadsheet program has saved it, perhaps as Windows-1252.

That encoding lacks most characters. One that it lacks becomes "?", or in Excel a character that
looks like it: "Ł" becomes "L", and "−" a hyphen.
"""

import re
import unicodedata
from collections.abc import Callable
from functools import cache

from prognose_edu.text import printable


@cache
def plain(text: str) -> str:
    """Text without what any round trip changes: its spacing, and the apostrophe before it."""
    return " ".join(printable(text).split()).lstrip("' ")


def is_same_answer(text: str, saved: str) -> bool:
    return _fits(text, saved, lambda lost, found: True)


def is_same_name(name: str, saved: str) -> bool:
    """Stricter than for answers, since a short name may consist of lost characters alone.

    >>> [is_same_name("Łucja", saved) for saved in ("Lucja", "?ucja", "Kucja")]
    [True, True, False]
    """
    if name.isdecimal() and saved.isdecimal():
        return name.lstrip("0") == saved.lstrip("0")
    return _fits(name, saved, lambda lost, found: found == "?" or found == _base_letter(lost))


def _fits(text: str, saved: str, may_stand_for: Callable[[str, str], bool]) -> bool:
    text, saved = plain(text), plain(saved)
    if text.isascii():
        return text == saved
    # Windows counts a character beyond U+FFFF, such as an emoji, as two.
    for each in text, re.sub("([\U00010000-\U0010ffff])", r"\1\1", text):
        if len(each) == len(saved) and all(
            ours == theirs
            or (_is_lost(ours) and not _is_lost(theirs) and may_stand_for(ours, theirs))
            for ours, theirs in zip(each, saved, strict=True)
        ):
            return True
    return False


def _is_lost(character: str) -> bool:
    return not character.encode("cp1252", errors="ignore")


def _base_letter(character: str) -> str:
    name = unicodedata.name(character, "")
    found = re.match(r"LATIN (SMALL|CAPITAL) LETTER (?:DOTLESS )?([A-Z])\b", name)
    if not found:
        return ""
    return found[2].lower() if found[1] == "SMALL" else found[2]
