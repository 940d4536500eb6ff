"""Where the course's files are, and what a lesson says."""

import re
from pathlib import Path

import nbformat

ROOT = Path(__file__).resolve().parents[2]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
LESSONS = [path for path in NOTEBOOKS if not path.name.startswith("00")]


def prose(number):
    """The text of a lesson, with its white space folded."""
    (path,) = (ROOT / "notebooks").glob(f"{number:02}_*.ipynb")
    cells = nbformat.read(path, as_version=4).cells
    return " ".join(" ".join(c.source for c in cells if c.cell_type == "markdown").split())


def says(number, *phrases):
    """Assert that the lesson has each phrase. Build the phrases from computed values."""
    text = prose(number).replace("−", "-").replace(" %", "%")
    for phrase in phrases:
        assert phrase.replace("−", "-").replace(" %", "%") in text, phrase


def figures(explorer, **settings):
    """The numbers in an explorer's sentence, as text, after a reset and these settings."""
    return re.findall(r"-?\d[\d,]*(?:\.\d+)?", explorer.reset().set(**settings).sentence)
