"""Read an id or a problem's answers off a cell that Python refuses, as with `"a": 0,35`."""

import re

from prognose_edu.sheets.personal import ID_NAME

_QUOTE = "[\"'“”„‘’]"
_PART = re.compile(rf"(?:{_QUOTE}|\b)([A-Za-z]){_QUOTE}? *:")
_ID = re.compile(rf"(?m)^\s*{ID_NAME}\s*=([^#\n]*)")


def answers_as_code(task: str, source: str) -> str:
    _, *found = _PART.split(re.sub("#.*", "", source))
    return _unless_set(task, dict(zip(found[::2], map(_bare, found[1::2]), strict=True)))


def id_as_code(source: str) -> str:
    return _unless_set(ID_NAME, _bare(found[1]) if (found := _ID.search(source)) else "")


def _bare(text: str) -> str:
    return re.sub(_QUOTE, "", text.partition("\n")[0]).strip().rstrip(",} ")


def _unless_set(name: str, value: object) -> str:
    """The cell may have failed only after it set the name."""
    return f"{name} = globals().get({name!r}, {value!r})"
