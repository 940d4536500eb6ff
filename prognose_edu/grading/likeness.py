"""Work that is the same as another student's. It is pointed out, and the marks ignore it."""

import re
from collections import defaultdict
from difflib import SequenceMatcher
from itertools import combinations

from prognose_edu.grading.marks import Graded
from prognose_edu.sheets.cells import text_of
from prognose_edu.sheets.editions import source_cells

LEAST_WORK = 150  # characters; fewer are alike by chance
LEAST_WORDS, MOST_WORDS = 12, 1000  # of a written answer: fewer are too, and more are not compared
LIKENESS = 0.8  # the share of their words that two answers have in common, in the same order


def identical(results: list[Graded]) -> list[list[Graded]]:
    """The groups of students whose own code and text on a sheet are the same to the letter."""
    groups = defaultdict(list)
    for result in results:
        notebook = result.submission.notebook
        if notebook and sum(map(len, notebook.work)) >= LEAST_WORK:
            groups[notebook.sheet, notebook.work].append(result)
    return list(filter(_has_several_authors, groups.values()))


def alike_answers(results: list[Graded]) -> list[tuple[str, list[Graded]]]:
    """Each group of students with nearly the same written answer, after the name of its task."""
    answers = defaultdict(list)
    sheets = {result.sheet for result in results if result.submission.notebook}
    asked = {sheet: _asked_in(sheet) for sheet in sheets}
    for result in results:
        for task in result.submission.notebook.written if result.submission.notebook else []:
            words = _own_words(result.written(task), asked[result.sheet])
            if len(words) >= LEAST_WORDS:
                answers[result.sheet, task].append((result, words))
    found = []
    for (_, task), given in answers.items():
        groups = [[given[i][0] for i in group] for group in _groups([words for _, words in given])]
        found += [(task, group) for group in groups if _has_several_authors(group)]
    return found


def _asked_in(sheet: str) -> str:
    texts = (text_of(cell) for cell in source_cells(sheet))
    return " ".join(_words(" ".join(text for text in texts if "BEGIN SOLUTION" not in text)))


def _own_words(answer: str, asked: str) -> list[str]:
    """Without case and punctuation, and without the lines that quote the question."""
    lines = (words for line in answer.splitlines() if " ".join(words := _words(line)) not in asked)
    return [word for line in lines for word in line][:MOST_WORDS]


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.casefold())


def _groups(texts: list[list[str]]) -> list[list[int]]:
    """The places of texts that are alike, also by way of a third."""
    group_of, vocabulary = list(range(len(texts))), list(map(set, texts))
    for i, j in combinations(range(len(texts)), 2):
        one, other = vocabulary[i], vocabulary[j]
        if group_of[i] == group_of[j] or 2 * len(one & other) < len(one | other):
            continue
        if SequenceMatcher(None, texts[i], texts[j], autojunk=False).ratio() >= LIKENESS:
            group_of = [group_of[i] if each == group_of[j] else each for each in group_of]
    return [
        [i for i, each in enumerate(group_of) if each == name] for name in sorted(set(group_of))
    ]


def _has_several_authors(group: list[Graded]) -> bool:
    return len({result.submission.author for result in group}) > 1
