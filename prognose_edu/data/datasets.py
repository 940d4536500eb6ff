"""The bundled data sets. Each loader's docstring gives its source and unit."""

import importlib
from typing import Any

_MODULES = {
    "wifo1970": "wifo",
    "wifo1970_labels": "wifo",
    "wifo1970_revisions": "wifo_study",
    "wifo1970_printed": "wifo_study",
    "weber1998": "weber",
    "bank_of_england": "boe",
    "bank_of_england_labels": "boe",
    "bank_of_england_table": "boe",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"There is no data set {name!r}.")
    return getattr(importlib.import_module(f"prognose_edu.data.{_MODULES[name]}"), name)
