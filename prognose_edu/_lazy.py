"""Load a public name's module on first use."""

import importlib
import re
from pathlib import Path
from typing import Any


def exported(package: str, folders: list[str]) -> dict[str, str]:
    """Map each name in an ``__all__`` of the folders' files to its module."""
    root = Path(__file__).parent
    names = {}
    for folder in folders:
        for path in sorted((root / folder).glob("*.py")):
            found = re.search(r"^__all__ = \[(.*?)\]", path.read_text("utf-8"), re.M | re.S)
            for name in re.findall(r'"(\w+)"', found[1] if found else ""):
                names[name] = f"prognose_edu.{folder}.{path.stem}"
    return names


def load(package: str, folders: list[str], name: str) -> Any:
    """Import and return a public name."""
    module = None if name.startswith("_") else exported(package, folders).get(name)
    if module is None:
        raise AttributeError(f"module {package!r} has no attribute {name!r}")
    value = getattr(importlib.import_module(module), name)
    setattr(importlib.import_module(package), name, value)
    return value
