"""Running a cell again replaces its output, so the explorers that were in it are closed."""

from typing import Any, Protocol

from IPython.core.getipython import get_ipython


class Closable(Protocol):
    def close(self) -> None: ...


_shown: dict[str, tuple[str, list[Closable]]] = {}
"""For each notebook cell, its latest run and the explorers that this run showed."""


def close_earlier_run(explorer: Closable) -> None:
    """Note that the running cell shows this explorer, and close those of its last run."""
    request: dict[str, Any] = getattr(get_ipython(), "get_parent", dict)()
    if not request:
        return
    cell = request["metadata"].get("cellId") or request["content"].get("code", "")
    run, explorers = _shown.get(cell, ("", []))
    if run != request["header"]["msg_id"]:
        _shown.pop(cell, None)
        in_use = [explorer, *(other for _, others in _shown.values() for other in others)]
        for earlier in explorers:
            if earlier not in in_use:
                earlier.close()
        explorers = []
    _shown[cell] = request["header"]["msg_id"], [*explorers, explorer]
