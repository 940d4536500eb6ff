"""Find the explorers, and do to them what a browser would."""

import prognose_edu as pe
from prognose_edu.widgets.base import Explorer

EXPLORERS = [name for name in pe.widgets.__all__ if name != Explorer.__name__]
HANDS_ON = [
    "ForecasterExplorer",
    "PointsExplorer",
    "PathExplorer",
    "DecompositionExplorer",
    "CorrectionExplorer",
    "OutlierExplorer",
    "ShiftExplorer",
    "CellExplorer",
    "RiskExplorer",
]
"""Those with handles."""


def ask(explorer, **request):
    """Send the picture's widget a request, as assets/surface.js does."""
    explorer.view.image._handle_custom_msg({"id": "1", "moved": {}, **request}, [])
    return explorer


def on_screen(explorer, width, density=1):
    return ask(explorer, room={"width": width, "density": density})


def handles_of(explorer):
    return explorer.view.image.frame["handles"]
