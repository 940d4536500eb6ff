"""What one cell holds: nothing, a number or text."""

import math
import re
import unicodedata
from decimal import Decimal
from numbers import Real
from typing import Any, TypeAlias

import pandas as pd

Rows: TypeAlias = list[list[Any]]
"""A sheet's cells from A1 on. Rows of a text file may differ in length."""

MISSING = {"", "-", "--", "–", "—", "−", ".", "..", "...", "…", ":", "x"}
MISSING |= {"#n/a", "#nv", "n/a", "n.a.", "na", "<na>", "nan", "null", "none", "k.a.", "n.v."}
FORMULA_ERRORS = {"#div/0!", "#value!", "#wert!", "#ref!", "#bezug!", "#num!", "#zahl!", "#name?"}
FOOTER = re.compile(
    r"[#*©Ø∅]|[^\W\d][\w ]{2,30}:|(sources?|notes?|total|sum|mean|average|median|quellen?|"
    r"anmerkung(en)?|hinweis|stand|summe|gesamt|insgesamt|mittel(wert)?|durchschnitt)\b",
    re.IGNORECASE,
)
"""How a total or a note below a table begins."""

_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?:[€$£] ?(?P<inner_sign>-?))?"
    r"(?P<digits>[0-9.,][0-9.,' ]*?)(?P<exponent>[eE][-+]?[0-9]+)? ?[%€$£]?"
)
_DIGITS = {
    mark: re.compile(rf"(?:\d*|[1-9]\d{{0,2}}([{other}' ])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d*)?")
    for mark, other in (".,", ",.")
}
_PLAIN = {mark: re.compile(rf"-?[0-9]{{1,30}}([{mark}][0-9]+)?") for mark in ".,"}
_ACCOUNTING = re.compile(r"\( ?([^()]{1,60}?) ?\)")  # (2.5) is −2.5
_TRUTHS = {"true": 1.0, "wahr": 1.0, "false": 0.0, "falsch": 0.0}
_ANSWERS = _TRUTHS | {"yes": 1.0, "ja": 1.0, "no": 0.0, "nein": 0.0}
_PLAIN_SIGNS = str.maketrans("−–‐‑’", "----'")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u00ad\x1a"))


class Percent(float):
    """A number that a workbook shows in per cent, as shown: 2.5 for 2.5 %."""


def clean(text: str) -> str:
    """Make texts equal that look equal: one kind of space, one way to write an umlaut."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return " ".join(text.split())


def joined_texts(column: pd.Series) -> str | None:
    """All cells as the lines of one text, which is quick to search; None unless all are text."""
    try:
        return "\n".join(column.to_numpy().tolist())
    except TypeError:
        return None


def as_text(cell: Any) -> str:
    """A cell as a label. A workbook's 2020.0 is 2020."""
    if isinstance(cell, str):
        return clean(cell)
    if pd.isna(cell) is True:
        return ""
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)


def is_missing(cell: Any) -> bool:
    """Whether a cell is empty or holds a sign for "no value"."""
    text = as_text(cell).lower().replace(" ", "")
    return text in MISSING or text in FORMULA_ERRORS


def as_number(cell: Any, decimal: str) -> float | None:
    """The finite number in a cell if `decimal` is the decimal mark, else None.

    >>> as_number("1.080", "."), as_number("1.080", ","), as_number("−2,5 %", ",")
    (1.08, 1080.0, -2.5)
    """
    if isinstance(cell, str):
        if _PLAIN[decimal].fullmatch(cell):
            return float(cell.replace(",", "."))
        if bracketed := _ACCOUNTING.fullmatch(cell):
            cell = f"-{bracketed[1]}"
        found = len(cell) < 100 and _NUMBER.fullmatch(cell.translate(_PLAIN_SIGNS))
        if not found or not _DIGITS[decimal].fullmatch(found["digits"]):
            return None
        digits = re.sub(rf"[^\d{decimal}]", "", found["digits"]).replace(",", ".")
        sign = found["sign"] + (found["inner_sign"] or "")
        if digits == "." or len(sign) > 1:
            return None
        cell = float(sign + digits + (found["exponent"] or ""))
    if isinstance(cell, bool) or not isinstance(cell, Real | Decimal):
        return None
    return float(cell) if math.isfinite(cell) else None


def as_truth(cell: Any) -> float | None:
    """1 for TRUE or WAHR, 0 for FALSE or FALSCH, else None."""
    return _TRUTHS.get(as_text(cell).lower())


def as_answer(cell: Any) -> float | None:
    """Like `as_truth`, and also for yes and no, which are too common to recognise a column by."""
    return _ANSWERS.get(as_text(cell).lower())


def is_number(cell: Any) -> bool:
    """Whether a cell holds a number, with either decimal mark."""
    return as_number(cell, ".") is not None or as_number(cell, ",") is not None


def column_letter(position: int) -> str:
    """A spreadsheet's name for the column at `position`: A for 0, AA for 26."""
    before, last = divmod(position, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)
