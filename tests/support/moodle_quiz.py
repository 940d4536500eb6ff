"""Read a quiz and grade its gaps, by the rules in Moodle's importer and question types.

It is written from a reading of the files that docs/quizzes.md names, and is not Moodle. Where
Moodle would make something of a malformed gap, this fails.
"""

import base64
import html
import re
from dataclasses import dataclass
from html.parser import HTMLParser
from xml.etree import ElementTree

GAP_START = re.compile(r"\{(\d*):([A-Z_]+):")


@dataclass
class Answer:
    text: str
    fraction: float
    feedback: str


@dataclass
class Gap:
    weight: int
    kind: str
    answers: list[Answer]

    def graded(self, typed, thousands=","):
        """The marks and the feedback, for a typed number or the place of an option."""
        if self.kind == "MULTICHOICE_V":
            fitting = [self.answers[typed]]
        else:
            value = number_in(typed, thousands)
            ranges = [(each, *map(float, each.text.split(":"))) for each in self.answers]
            fitting = [a for a, x, by in ranges if value is not None and x - by <= value <= x + by]
        return (
            (self.weight * fitting[0].fraction, seen(fitting[0].feedback)) if fitting else (0, "")
        )


@dataclass
class Question:
    category: list[str]
    name: str
    text: str  # with {#1}, {#2} … for the gaps
    gaps: list[Gap]
    solution: str
    files: dict[str, bytes]


def read_quiz(path):
    questions, category = [], None
    for node in ElementTree.parse(path).getroot():
        if node.get("type") == "category":
            names = node.findtext("category/text").replace("//", "\0").split("/")
            category = [_name(name.replace("\0", "/")) for name in names]
            continue
        assert node.get("type") == "cloze"
        assert {node.find(x).get("format") for x in ("questiontext", "generalfeedback")} == {"html"}
        text, gaps = _without_gaps(node.findtext("questiontext/text"))
        assert re.findall(r"\{#(\d+)\}", text) == [str(i + 1) for i in range(len(gaps))]
        files = {
            file.get("path") + file.get("name"): base64.b64decode(file.text)
            for file in node.findall("questiontext/file")
        }
        assert re.findall('@@PLUGINFILE@@([^"]*)', text) == list(files)
        name, solution = _name(node.findtext("name/text")), node.findtext("generalfeedback/text")
        questions.append(Question(category, name, text, gaps, solution, files))
    return questions


def number_in(typed, thousands):
    """Beside a point, or if it is the language's mark for thousands, a comma is dropped.

    What follows the number is taken for a unit, and plays no part in the grade.
    """
    text = typed.replace(" ", "")
    is_decimal = "." not in text and text.count(",") == 1 and thousands != ","
    found = re.match(r"[-+]?\d*\.?\d+(e[-+]?\d+)?", text.replace(",", "." if is_decimal else ""))
    return float(found[0]) if found else None


def seen(markup):
    """The text that a browser shows."""
    pieces, parser = [], HTMLParser()
    parser.handle_data = pieces.append
    parser.feed(markup)
    parser.close()
    return " ".join("".join(pieces).split())


def _name(text):
    assert len(text) <= 255
    return html.unescape(re.sub(r"<\S[^>]*>?", "", text).strip())


def _without_gaps(text):
    gaps = []
    while start := GAP_START.search(text):
        inside, after = _cut(text[start.end() :], "}", 1)
        gap = Gap(int(start[1] or 1), start[2], [_answer(each) for each in _cut(inside, "~")])
        assert any(answer.fraction == 1 for answer in gap.answers)
        assert gap.kind == "NUMERICAL" or (gap.kind == "MULTICHOICE_V" and len(gap.answers) > 1)
        gaps.append(gap)
        text = f"{text[: start.start()]}{{#{len(gaps)}}}{after}"
    return text, gaps


def _answer(source):
    mark = re.match(r"(=)|%(\d+)%|", source)
    text, feedback, *_ = (*_cut(source[mark.end() :], "#", 1), "")
    assert text
    return Answer(_decoded(text), 1 if mark[1] else int(mark[2] or 0) / 100, _decoded(feedback))


def _cut(text, sign, most=0):
    """A backslash before a sign protects it, even if it follows another backslash."""
    return re.split(rf"(?<!\\){sign}", text, maxsplit=most)


def _decoded(text):
    whole_entities = re.sub(r"&#?\w+;", lambda found: html.unescape(found[0]), text)
    return re.sub(r"\\([}#])", r"\1", whole_entities)
