"""Where the course's files are, and what a lesson says."""

import re
from functools import cache
from pathlib import Path

import nbformat
import numpy as np

import prognose_edu as pe

ROOT = Path(__file__).resolve().parents[2]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
LESSONS = [path for path in NOTEBOOKS if not path.name.startswith("00")]

MOST_WORDS = 3
COUNTS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen twenty"
)
DIGITS = {word: str(count) for count, word in enumerate(COUNTS.split())}
# A number with its sign or a quarter, else a word, else any symbol but the marks of maths and code.
TOKEN = re.compile(r"(?:(?<!\w)-)?\d+(?:[.,]\d+)*\w*|\w+|[^\s$`]")


def markdown(number):
    """The text of a lesson as a student sees it, with a blank line between its cells."""
    (path,) = (ROOT / "notebooks").glob(f"{number:02}_*.ipynb")
    cells = nbformat.read(path, as_version=4).cells
    text = "\n\n".join(c.source for c in cells if c.cell_type == "markdown")
    return re.sub(r"(?s)<!--.*?-->\n*|</?span[^>]*>", "", text)


def prose(number):
    """The text of a lesson, with its white space folded."""
    return " ".join(markdown(number).split())


def spaced(text):
    """Each token between spaces of its own, in lower case, and with "twelve" as 12."""
    tokens = TOKEN.findall(text.lower().replace("−", "-"))
    return "".join(f" {DIGITS.get(token, token)} " for token in tokens)


def says(number, *phrases):
    """Assert that the lesson has each phrase. Build the phrases from computed values.

    Numbers and words match whole, and "…" stands for any text within one paragraph. A figure that
    the lesson has only once needs no more. Tie any other to its neighbours, as in "0.5 … 1.73",
    or else to a word or two, so that no second place can pass for it.
    """
    paragraphs = [spaced(text) for text in re.split(r"\n\s*\n", markdown(number))]
    for phrase in phrases:
        if sum(token[0].isalpha() for token in spaced(phrase).split()) > MOST_WORDS:
            raise ValueError(f"{phrase!r} pins more than {MOST_WORDS} words")
        parts = [re.escape(spaced(part)) for part in phrase.split("…")]
        if not all(parts):
            raise ValueError(f"{phrase!r} has an empty part")
        found = any(re.search(".*".join(parts), text) for text in paragraphs)
        assert found, f"lesson {number:02} does not say {phrase!r}"


def figures(explorer, **settings):
    """The numbers in an explorer's sentence, as text, after a reset and these settings."""
    return re.findall(r"-?\d[\d,]*(?:\.\d+)?", explorer.reset().set(**settings).sentence)


@cache
def explorers(number):
    """A lesson's explorers with their tasks. The cell that shows one must stand on its own."""
    (path,) = (ROOT / "notebooks").glob(f"{number:02}_*.ipynb")
    found = []
    for cell in nbformat.read(path, as_version=4).cells:
        if cell.cell_type == "code" and "explorer.task(" in cell.source:
            names = {"pe": pe, "np": np}
            exec(cell.source, names)
            found.append(names["explorer"])
    return found


def tried(number, task, **moves):
    """A lesson's explorer, set up for a task and then moved as that task allows."""
    (explorer,) = (explorer for explorer in explorers(number) if task in explorer.tasks)
    for name, value in moves.items():
        assert value in explorer.tasks[task].stops.get(name, []), f"task {task}: {name}={value}"
    return explorer.set(**explorer.tasks[task].opening | moves)


def numbers(explorer):
    """The numbers in an explorer's sentence, as text."""
    assert not explorer.error
    return re.findall(r"-?\d+(?:,\d{3})*(?:\.\d+)?", explorer.sentence.replace("−", "-"))
