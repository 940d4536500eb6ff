"""The explorers: pictures with sliders, one a file."""

from typing import Any

from prognose_edu import _lazy


def __getattr__(name: str) -> Any:
    return _lazy.load(__name__, ["widgets"], name)
