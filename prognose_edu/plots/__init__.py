"""Pictures of forecasts. Each function takes ``ax=`` and returns it."""

from typing import Any

from prognose_edu import _lazy


def __getattr__(name: str) -> Any:
    return _lazy.load(__name__, ["plots"], name)
