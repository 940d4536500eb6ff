"""Warnings and errors, reworded for someone who has an explorer's controls and writes no code.

The functions address programmers: they give their own name, and the keyword that would help.
"""

import re
from collections.abc import Iterable
from functools import cache
from warnings import WarningMessage

from prognose_edu.inputs import ForecastWarning
from prognose_edu.measures.catalogue import catalogue

_SUBJECTS = {
    "autocorrelation_test": "The test for errors that come in runs",
    "diebold_mariano": "The Diebold-Mariano test",
    "direction_test": "The direction test",
    "efficiency_test": "The efficiency test",
    "encompassing_test": "The encompassing test",
    "event_count_test": "The test of the number of events",
    "fit_by_shift": "The fit at each shift",
    "gova": "GOVA",
    "holden_peel": "The test for bias",
    "linear_correction": "The linear correction",
    "mincer_zarnowitz": "The Mincer-Zarnowitz test",
    "orthogonal_regression": "The orthogonal regression",
    "quality_by_period": "The quality in each period",
    "real_time_correction": "The real-time correction",
    "real_time_weights": "The real-time weight",
    "serial_correlation": "The serial correlation",
    "standardise_changes": "The standardised change",
    "theil_u": "Theil's U",
    "theil_u2": "Theil's U2",
    "wilcoxon_test": "The Wilcoxon test",
}
"""What to call a function that the catalogue lacks, or has only a long name for."""

_REMARK = re.compile(r"(?P<subject>[^:\"]+?) (?P<rest>(?:may mislead|is undefined): .*)", re.DOTALL)
_ON_CELLS = re.compile(r"[\d,]+ cells? (is|are) undefined\. |Some cells may mislead\. ")
_TAKE_ABSOLUTE = 'consider change="absolute", as '
_PHRASES = {
    r"(GOVA > 1 shows little, as )(.*); \1": r"\1\2; besides, ",
    r"\bhorizon=(\d+) (needs|is large)": r"a horizon of \1 \2",
    r"\bat horizon=(\d+)": r"at horizon \1",
    r"\bhorizon > 1": "a horizon above 1",
    r"\b1 period\(s\)": "1 period",
    r"\bperiod\(s\)": "periods",
    r"; holden_peel tests the bias alone": "",
    r"; pass method='auto' or weights='bartlett', which keep it positive": "",
    r", so use method='auto'": "",
    r"\bmethod='\w+' assumes": "this form of the test assumes",
    r", or pass (?:base=|a DataFrame)\.": ".",
    r" Pass base= for them\.": "",
    r" Pass horizon=, such as horizon=1 for one period ahead\.": "",
    r"\bafter burn_in=(\d+)": r"after the first \1",
    r" or a lower min_periods\.": ".",
}
QUOTED = r'(?<!\S)"[^"]*"'
"""Messages put users' own text in these quotation marks, and it is never reworded."""


def from_warnings(caught: Iterable[WarningMessage]) -> list[str]:
    """The warnings about the data, as against those about other libraries' future. Each once."""
    about_data = (w for w in caught if issubclass(w.category, ForecastWarning | RuntimeWarning))
    return list(dict.fromkeys(in_words(str(w.message)) for w in about_data))


def from_error(error: Exception) -> str:
    """A ValueError says what is wrong with the data. Any other error is unforeseen."""
    if isinstance(error, ValueError):
        return in_words(str(error))
    return f"Something went wrong: {str(error) or 'no cause was given'}"


def in_words(message: str) -> str:
    """The message without functions' names and keywords.

    >>> in_words("holden_peel is undefined: it needs 9 usable periods at horizon=4 and has 7.")
    'The test for bias is undefined: it needs 9 usable periods at horizon 4 and has 7.'
    """
    if remark := _REMARK.fullmatch(message):
        message = f"{_name(remark['subject'])} {remark['rest']}"
    elif _ON_CELLS.match(message):
        message = re.sub(r"(?<=[.;] )[a-z_0-9]+(?=: )", lambda name: _name(name[0]), message)
    if _TAKE_ABSOLUTE in message:
        message = f"{message.replace(_TAKE_ABSOLUTE, '')} Absolute changes avoid this."
    return reworded(message, _PHRASES)


def reworded(message: str, phrases: dict[str, str]) -> str:
    """Replace each pattern by its words, except in users' own text."""
    pieces = re.split(f"({QUOTED})", message)
    for pattern, words in phrases.items():
        pieces[::2] = [re.sub(pattern, words, piece) for piece in pieces[::2]]
    return "".join(pieces)


def merged(notes: Iterable[str]) -> list[str]:
    """Say once what holds for several figures.

    >>> merged(["GOVA may mislead: few periods.", "A gap.", "The test may mislead: few periods."])
    ['GOVA and the test may mislead: few periods.', 'A gap.']
    """
    subjects: dict[str, list[str]] = {}
    for note in dict.fromkeys(notes):
        remark = _REMARK.fullmatch(note)
        if remark and remark["rest"].startswith("may mislead"):
            subjects.setdefault(remark["rest"], []).append(remark["subject"])
        else:
            subjects[note] = []
    return [_said_of(names, rest) for rest, names in subjects.items()]


def _said_of(subjects: list[str], rest: str) -> str:
    if len(subjects) < 2:
        return " ".join([*subjects, rest])
    *others, last = subjects[0], *(re.sub(r"^The ", "the ", name) for name in subjects[1:])
    return f"{', '.join(others)} and {last} {rest.replace(' it rests on ', ' they rest on ')}"


def _name(subject: str) -> str:
    if subject in _SUBJECTS or not (subject.isidentifier() and subject.islower()):
        return _SUBJECTS.get(subject, subject)
    return _measures().get(subject) or subject.replace("_", " ").capitalize()


@cache
def _measures() -> dict[str, str]:
    return dict(catalogue()[["function", "english"]].to_numpy())
