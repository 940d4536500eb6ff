"""A package's public names are those in its `__init__.pyi`. Each is imported on first use."""

import ast
import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

import lazy_loader


def attach(package: str, file: str) -> Any:
    """Return the package's `__getattr__`, `__dir__` and `__all__`."""
    modules, sources = [], {}
    for node in ast.parse(Path(file).with_suffix(".pyi").read_bytes()).body:
        if isinstance(node, ast.ImportFrom):
            names = [alias.name for alias in node.names]
            if node.module is None:
                modules += names
            elif names == ["*"]:
                sources[node.module] = import_module(f"{package}.{node.module}").__all__
            else:
                sources[node.module] = names

    class Package(ModuleType):
        def __setattr__(self, name: str, value: object) -> None:
            # Importing measures/gova.py would make `measures.gova` that file, not the function.
            if not (isinstance(value, ModuleType) and name in sources.get(name, ())):
                super().__setattr__(name, value)

    sys.modules[package].__class__ = Package
    return lazy_loader.attach(package, modules, sources)
