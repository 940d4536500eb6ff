"""Read period labels that are written as text, in English or German."""

import re
from collections.abc import Iterable
from datetime import date

import pandas as pd

_MONTH_NAMES = [
    "january januar jänner jaenner",
    "february februar feber",
    "march märz maerz mrz",
    "april",
    "may mai",
    "june juni",
    "july juli",
    "august",
    "september sept",
    "october oktober",
    "november",
    "december dezember",
]
MONTHS = {
    spelling: number
    for number, names in enumerate(_MONTH_NAMES, start=1)
    for name in names.split()
    for spelling in (name, name[:3])
}
ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}

_YEAR, _DAY, _MONTH = r"(?P<year>\d{4})", r"(?P<day>\d\d?)", r"(?P<month>\d\d?)"
_NAME = rf"(?P<month>{'|'.join(MONTHS)})\.?"
_GAP = r"[-:/._, ]{0,3}"
_QUARTERS = [
    r"(?:q|qtr|quarter|quartal) ?0?(?P<quarter>[1-4])",
    r"(?P<quarter>[1-4]|i{1,3}|iv)(?:\.|st|nd|rd|th)? ?(?:q|qu|qtr|quarter|quartal|vj)\.?",
    r"(?P<quarter>i{1,3}|iv)",
]
_WEEK = r"(?:w|kw) ?(?P<week>\d\d?)"


def _around_year(parts: list[str]) -> list[str]:
    return [form for part in parts for form in (_YEAR + _GAP + part, part + _GAP + _YEAR)]


_FORMS = {
    "Y": [_YEAR],
    "Q": _around_year(_QUARTERS),
    "M": [rf"{_YEAR}(?:[-/]|[- ]?m){_MONTH}", rf"{_MONTH}[-/.]{_YEAR}", *_around_year([_NAME])],
    "D": [
        rf"{_YEAR}[-/.]{_MONTH}[-/.]{_DAY}",
        rf"{_DAY}\. ?{_MONTH}\. ?{_YEAR}",
        rf"{_DAY}{_GAP}{_NAME}{_GAP}{_YEAR}",
        rf"{_NAME} {_DAY},? {_YEAR}",
        *_around_year([_WEEK]),
    ],
}


def parse_period(label: str) -> pd.Period | None:
    """Return the year, quarter, month or day that `label` names, else None.

    A calendar week is known by its Monday.

    >>> [str(parse_period(label)) for label in ["Q1 2020", "Mär 2020", "31.03.2020", "soon"]]
    ['2020Q1', '2020-03', '2020-03-31', 'None']
    """
    label = " ".join(label.lower().split())
    for freq, forms in _FORMS.items():
        for form in forms:
            if found := re.fullmatch(form, label):
                try:
                    return pd.Period(_a_day_in(found.groupdict()), freq)
                except ValueError:
                    return None
    return None


def _a_day_in(texts: dict[str, str]) -> date:
    parts = {part: MONTHS.get(text) or ROMAN.get(text) or int(text) for part, text in texts.items()}
    if "week" in parts:
        return date.fromisocalendar(parts["year"], parts["week"], 1)
    return date(parts["year"], parts.get("month", 3 * parts.get("quarter", 1)), parts.get("day", 1))


def parse_periods(labels: Iterable[str]) -> pd.PeriodIndex | None:
    """Return the labels as periods if all of them name periods of one length, else None."""
    periods = [parse_period(label) for label in labels]
    lengths = {period.freqstr if period is not None else None for period in periods}
    return pd.PeriodIndex(periods) if len(lengths) == 1 and None not in lengths else None
