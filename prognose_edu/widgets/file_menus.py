"""The upload explorer's menus on how to take a file, and messages reworded to name them."""

import json
import re
from html import escape, unescape
from typing import Any

from prognose_edu.reading.options import OPTIONS, ROW, About
from prognose_edu.widgets.notes import QUOTED, in_words, reworded

HORIZON, NUMBERS, OUTCOMES = "Horizon", "The numbers are", "Outcomes from a file"
ROW_NUMBERS = "number the rows"
_YES_OR_NO = {True: "yes", False: "no"}
_ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "utf-16": "Unicode (UTF-16)",
    "cp1252": "Windows, Western European",
    "cp1250": "Windows, Central European",
    "cp1251": "Windows, Cyrillic",
    "cp1253": "Windows, Greek",
    "cp1254": "Windows, Turkish",
    "cp850": "DOS, Western European",
    "mac_roman": "Macintosh",
    "gb18030": "Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
}

MENUS: dict[str, About] = OPTIONS | {
    "outcomes_sheet": About("text", "Sheet in outcomes file", OPTIONS["outcomes_sheet"].text),
    "encoding": About("text", "Encoding", "The encoding of a text file.", _ENCODINGS),
    "ordered": About("flag", "Rows in time order", "Whether one follows another.", _YES_OR_NO),
    "probabilities": About("flag", "Probabilities", "Whether the forecasts are.", _YES_OR_NO),
    "start": About("text", "First period", "The first period to judge, such as 2010Q3."),
    "end": About("text", "Last period", "The last period to judge, such as 2019."),
}
"""Every option that a message may advise."""

_TEXT = r'"(?:[^"\\]|\\.)*"'
_VALUE = rf"{_TEXT}|[\[{{](?:{_TEXT}|[^\"\]}}])*[\]}}]|True|False|-?\d+|N|\.\.\.|"
_FLAGS = r"\(--(?:'[^']*'|\"'\"|[^')])*\)"
_ADVICE = re.compile(
    rf"{QUOTED}|(?P<verb>\b[Gg]ive )?\b(?P<name>{'|'.join([*MENUS, 'numbers'])})"
    rf"=(?P<value>{_VALUE}) {_FLAGS}"
)
"""An option as `reading.messages.option` spells it, for Python and for the command line."""

_OUTCOMES_MENU = f"the menu “{MENUS['outcomes'].label}”"
_SOURCES_OF_HORIZONS = {
    "horizon": f"“{HORIZON}” or “{MENUS['horizon'].label}”",
    **{name: f"“{MENUS[name].label}”" for name in ("forecast_date", "cutoff", "offsets")},
}
_PHRASES = {
    r"\bgive horizon=N\.": f"use the menu “{HORIZON}”.",
    r"\bstart= and end= \(--start, --end\)": (
        f"the fields “{MENUS['start'].label}” and “{MENUS['end'].label}”"
    ),
    r", so leave out change='\w+' \(--change\)": f", so choose “levels” in the menu “{NUMBERS}”",
    r" Raise details= \(--details\), or choose as in only=.*": "",
    r" Choose some with only= \(--only\), or raise details=": "",
    r"( in the menu “[^”]*”)( or “[^”]*”)\1": r"\2\1",
    rf"\b{ROW_NUMBERS} with (?=“{ROW_NUMBERS}”)": "choose ",
    r"\bthe forecast_date\b": "the forecast date",
    r", which may also be the label of the outcomes' rows, or name": (
        ". If the outcomes have rows of their own, choose their label there. Or name"
    ),
    rf"\bor file with {_OUTCOMES_MENU}": f"with {_OUTCOMES_MENU}, or use the button “{OUTCOMES}”",
    r"\bLeave out the (menu|field) ": r"Undo your choice in the \1 ",
    r" is left by the field ": " is left by what stands in the field ",
    r"whole number, not \['(.*)'\]\.$": r"whole number, not “\1”.",
    **{rf"^{name}=": f"“{MENUS[name].label}”: " for name in ("start", "end")},
    **{
        rf"^--{name} takes KEY=VALUE": f"The field “{about.label}” takes NAME=VALUE"
        for name, about in MENUS.items()
    },
    **{
        rf"^{name}(?= and \w+ both give the horizons)|\b{name}(?= both give the horizons)": label
        for name, label in _SOURCES_OF_HORIZONS.items()
    },
}


def is_typed(about: About) -> bool:
    """Whether an option has a field to type in, and not a menu."""
    return about.kind in ("pairs", "text") and not about.choices


def naming_menus(message: str) -> str:
    """A message of the reader or the report, with menus in place of keywords.

    >>> naming_menus('Give day_first=True (--day-first), or see sheet="NAME" (--sheet NAME).')
    'Choose “April” in the menu “03/04/2020 is in”, or see the menu “Sheet”.'
    """
    return reworded(in_words(_ADVICE.sub(_advice, message)), _PHRASES)


def page_naming_menus(page: str) -> str:
    """The same for a report: for its paragraphs and points, and for advice wherever it stands."""

    def in_text(found: re.Match[str]) -> str:
        if found["tag"] not in ("p", "li") and " (--" not in found["text"]:
            return found[0]
        return found["opening"] + escape(naming_menus(unescape(found["text"])))

    return re.sub(r"(?P<opening><(?P<tag>/?\w+)[^>]*>\s*)(?P<text>[^<]+)", in_text, page)


def _advice(found: re.Match[str]) -> str:
    if not found["name"]:
        return found[0]
    verb, words = _control(found["name"], _parsed(found["value"]))
    if not found["verb"]:
        return words
    return f"{verb.capitalize() if found['verb'].istitle() else verb} {words}"


def _parsed(written: str) -> Any:
    """An advised value. What the user must fill in is None."""
    as_json = {"...": "null", "True": "true", "False": "false"}
    if written in ("", "N"):
        return None
    return json.loads(re.sub(rf"{_TEXT}|\.\.\.|\w+", lambda m: as_json.get(m[0], m[0]), written))


def _control(name: str, value: Any) -> tuple[str, str]:
    """What to do, and where."""
    if name == "numbers":
        return "choose", f"“{value}” in the menu “{NUMBERS}”"
    if name == "horizon" and value in (None, "N"):
        return "use", f"the menu “{HORIZON}”"
    about = MENUS[name]
    place = f"the {'field' if is_typed(about) else 'menu'} “{about.label}”"
    if value in (None, "NAME", "UNIT"):
        return "use", place
    if isinstance(value, dict):
        pairs = (f"{key}={'…' if each is None else each}" for key, each in value.items())
        return "type", f"“{'; '.join(pairs)}” in {place}"
    offers = about.choices or {ROW: ROW_NUMBERS}
    chosen = value if isinstance(value, list) else [value]
    return "choose", f"{' and '.join(f'“{offers.get(each, each)}”' for each in chosen)} in {place}"
