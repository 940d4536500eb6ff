"""Read period labels that are written as text."""

import re
from collections.abc import Iterable

import pandas as pd

_FORMS = {
    "Y": [r"(?P<year>\d{4})"],
    "Q": [
        r"(?P<year>\d{4})[-:/ ]?Q(?P<quarter>[1-4])",
        r"Q(?P<quarter>[1-4])[-/ ]?(?P<year>\d{4})",
    ],
    "M": [r"(?P<year>\d{4})[-/M](?P<month>\d\d?)", r"(?P<month>\d\d?)[-/.](?P<year>\d{4})"],
    "D": [
        r"(?P<year>\d{4})-(?P<month>\d\d?)-(?P<day>\d\d?)",
        r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{4})",
    ],
}


def parse_period(label: str) -> pd.Period | None:
    """Return the year, quarter, month or day that `label` names beyond doubt, else None."""
    for freq, forms in _FORMS.items():
        for form in forms:
            if found := re.fullmatch(form, label.strip(), re.IGNORECASE):
                parts = {part: int(number) for part, number in found.groupdict().items()}
                month = parts.get("month", 3 * parts.get("quarter", 1))
                try:
                    return pd.Timestamp(parts["year"], month, parts.get("day", 1)).to_period(freq)
                except ValueError:
                    return None
    return None


def parse_periods(labels: Iterable[str]) -> pd.PeriodIndex | None:
    """Return the labels as periods if all of them name periods of one length, else None."""
    periods = [parse_period(label) for label in labels]
    lengths = {period.freqstr if period is not None else None for period in periods}
    return pd.PeriodIndex(periods) if len(lengths) == 1 and None not in lengths else None
