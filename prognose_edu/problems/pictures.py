"""A draw's picture as a file, in a look that survives a black-and-white printer."""

import io
from html import escape
from typing import Any, Literal
from urllib.parse import quote

import matplotlib
from matplotlib import style as styles
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from prognose_edu.plots import style
from prognose_edu.problems.files import Draw

PIXELS_PER_INCH = 96  # of CSS
PNG_DPI = 144
_LOOK: Any = {
    "axes.prop_cycle": cycler(color=[style.INK, style.BLUE, style.ORANGE, style.GREEN]),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.titlesize": "medium",
    "grid.color": "#d0d0d0",
    "legend.frameon": False,
    "svg.hashsalt": "prognose_edu",
}


def picture_file(drawn: Draw, kind: Literal["svg", "png"]) -> bytes:
    """Empty if the problem has no picture. The user's own matplotlib settings play no part."""
    if (picture := drawn.problem.picture) is None:
        return b""
    file = io.BytesIO()
    with styles.context("default"), matplotlib.rc_context(_LOOK), drawn.file.reporting():
        figure = Figure(picture.size, layout="constrained", facecolor="white")
        picture.draw(figure)
        unsaid = ["Date", "Creator", "Format", "Type"] if kind == "svg" else ["Software"]
        figure.savefig(file, format=kind, dpi=PNG_DPI, metadata=dict.fromkeys(unsaid))
    return file.getvalue()


def picture_html(drawn: Draw, source: str = "") -> str:
    """The `img` element, or "". Unless its `source` is given, it holds the picture itself."""
    if (picture := drawn.problem.picture) is None:
        return ""
    width = round(picture.size[0] * PIXELS_PER_INCH)
    source = source or svg_address(picture_file(drawn, "svg"))
    look = "max-width:100%;height:auto"
    return (
        f'<img src="{escape(source)}" alt="{escape(picture.alt)}" width="{width}" style="{look}">'
    )


def svg_address(svg: bytes) -> str:
    """Not base64, which would hide from a compressor how alike the pictures of a problem are."""
    return f"data:image/svg+xml,{quote(svg, safe=' /:=,;()')}"
