"""Every measure in one table, and the way from a name to its function.

English names, formulas and sources are read from the docstrings, the rest from catalogue.toml.
"""

import difflib
import inspect
import re
import tomllib
import unicodedata
from collections.abc import Callable
from functools import cache
from importlib import import_module
from importlib.resources import files
from typing import Any

import pandas as pd

_COLUMNS = "short english german function family formula range best takes pitfall source"
_SPELLINGS = {"'s ": " ", "’s ": " ", "′": "prime", "'": "prime", "’": "prime"}
_UMLAUTS = {"ä": "ae", "ö": "oe", "ü": "ue"}


def _function(name: str) -> Callable[..., Any]:
    function: Callable[..., Any] = getattr(import_module("prognose_edu"), name)
    return function


def _described(function: Callable[..., Any]) -> dict[str, str]:
    """The name that a docstring starts with, and its sections Formula and Reference."""
    text = inspect.getdoc(function) or ""
    sections = dict(re.findall(r"^(\w+):\n((?: {4}.*\n?)+)", text, re.MULTILINE))
    return {
        "english": re.split(r": |\.$|\n", text, maxsplit=1, flags=re.MULTILINE)[0],
        "formula": " ".join(sections.get("Formula", "").split()),
        "source": " ".join(sections.get("Reference", "").split()),
    }


@cache
def _entries() -> list[dict[str, Any]]:
    families = tomllib.loads((files(__package__) / "catalogue.toml").read_text("utf-8"))
    return [
        {"family": family, **_described(_function(entry["function"])), **entry}
        for family, entries in families.items()
        for entry in entries
    ]


def _key(name: str) -> str:
    """A name without letter case, spaces and punctuation. KÜF becomes kuef, and so is not KUF."""
    name = unicodedata.normalize("NFKC", name).casefold()
    for written, plain in (_SPELLINGS | _UMLAUTS).items():
        name = name.replace(written, plain)
    return "".join(filter(str.isalnum, name))


@cache
def _names() -> dict[str, str]:
    """Every name of every measure, with the name of its function."""
    return {
        name: entry["function"]
        for entry in _entries()
        for name in [entry[kind] for kind in ("function", "short", "english", "german")]
        + entry.get("also", [])
        + entry.get("also_german", [])
    }


def german_synonyms() -> dict[str, list[str]]:
    """By each measure's German name, its further German names."""
    return {entry["german"]: entry.get("also_german", []) for entry in _entries()}


@cache
def _by_key() -> dict[str, str]:
    return {_key(name): name for name in reversed(_names())}


def find_test(name: str) -> Callable[..., Any] | None:
    """The statistical test of this name, which may end in "pvalue". Spelt as for `measure`."""
    names = import_module("prognose_edu.inference").__all__
    tests = {_key(test): test for test in names if test.islower()}
    found = tests.get(_key(name).removesuffix("pvalue"))
    return _function(found) if found else None


def catalogue() -> pd.DataFrame:
    """All measures, one a row: the 50 of the survey after Andres and Spiwoks, and the others used.

    Returns:
        The names `short`, `english`, `german` and `function`; the `family`, `formula` and `range`;
        the `best` value, nan where no single value is best; whether the measure `takes` "levels",
        "changes" or "either"; its main `pitfall`; and its `source`.

    >>> catalogue().set_index("short").loc["MRAP", "formula"]
    'mean(|e / A|)'
    """
    return pd.DataFrame(_entries(), columns=_COLUMNS.split())


def measure(name: str) -> Callable[..., Any]:
    """Find a measure by any of its names.

    Args:
        name: The short, English or German name, or that of the function. Letter case, spaces
            and punctuation don't matter, and UE may stand for Ü.

    Returns:
        The function. An unknown name raises a ValueError that suggests similar ones.

    >>> measure("kuef").__name__
    'cumulative_overestimation'
    >>> measure("Mean absolute error")([2, 4], [3, 7])
    2.0
    """
    if not isinstance(name, str):
        raise ValueError(f"The name of a measure must be text, such as 'MAPE', not {name!r}.")
    known = _by_key()
    if _key(name) in known:
        return _function(_names()[known[_key(name)]])
    similar = difflib.get_close_matches(_key(name), known)
    similar += [key for key in known if len(_key(name)) > 3 and _key(name) in key]
    names = [repr(known[key]) for key in dict.fromkeys(similar)][:5]
    hint = f" Did you mean {' or '.join(names)}?" if names else ""
    raise ValueError(f"There is no measure {name!r}.{hint} pe.catalogue() lists them all.")
