"""Every lesson's deck is written as a talk, and its numbers are the lesson's."""

import re
from functools import cache

import nbformat
import pytest
from bs4 import BeautifulSoup
from support.course import DIGITS, LESSONS, explorers

from prognose_edu.course.web import markup, notebook, slides
from prognose_edu.course.web.explorers import describe

MOST_SLIDES, MOST_WORDS, MOST_ANSWER_WORDS, MOST_TITLE_WORDS = 36, 40, 35, 18
NUMBER = re.compile(r"(?:(?<![\w)])-)?\d+(?:[.,]\d+)*(?:Q\d)?")

each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


@cache
def lesson(path):
    """Its blocks and its deck."""
    blocks = notebook.read(nbformat.read(path, 4).cells, str)
    keys = dict.fromkeys(block.key for block in blocks if block.kind == "task")
    described = dict(zip(keys, map(describe, explorers(int(path.name[:2]))), strict=True))
    return blocks, slides.deck(blocks, markup.markdown(), described)


def text(html):
    return BeautifulSoup(html, "html.parser").get_text(" ")


def lines(slide):
    return " ".join(block.html for block in slide.blocks if block.kind == "lines")


def words(html):
    """A formula counts as one word, and a table's numbers and code count as none."""
    html = re.sub(r'(?s)<span class="math.*?</span>', "x", re.sub(r"(?s)<pre.*?</pre>", "", html))
    return sum(bool(re.search(r"[^\W\d]", word)) for word in text(html).split())


def numbers(html):
    plain = re.sub(r"[_^](\d|\{[^}]*\})", " ", text(html)).replace("−", "-").replace("{,}", ",")
    return set(NUMBER.findall(plain))


def numbers_in(block):
    """With those that the prose spells out, and a table's 0.50 as 0.5 too."""
    html = " ".join([block.html, block.answer, block.title, *block.options.values()])
    found = numbers(re.sub(r"<img [^>]*>", "", html))
    found |= {DIGITS[word] for word in re.findall(r"[a-z]+", html.lower()) if word in DIGITS}
    return found | {number.rstrip("0").rstrip(".") for number in found if "." in number}


def unchecked_numbers(blocks, deck):
    """By slide, the numbers that are neither in its section of the lesson nor on a slide before.

    The tests of the lessons hold the prose to the computed values, and nbval the outputs.
    """
    sections = [(set(), [])]
    for block in blocks:
        if block.kind == "heading" and block.level <= 2:
            sections.append((set(), []))
        if block.kind == "slide":
            sections[-1][1].append(block)
        elif block.kind not in ("code", "listing"):
            sections[-1][0].update(numbers_in(block))
    checked = [found for found, texts in sections for _ in texts]
    unchecked, earlier = {}, set()
    for slide, in_section in zip(deck, checked, strict=True):
        earlier.update(*(numbers_in(block) for block in slide.blocks if block.kind != "lines"))
        written = " ".join([slide.heading, lines(slide), slide.answer])
        own = numbers(re.sub(r"[Ll]essons? \d\d(?:(?:,| and| to) \d\d)*", "", written))
        if strays := own - in_section - earlier:
            unchecked[slide.heading] = strays
        earlier |= own - strays
    return unchecked


@each_lesson
def test_every_slide_is_written_and_finds_its_parts(path):
    _, deck = lesson(path)
    assert [slide.heading for slide in deck if not slide.written] == []
    assert [fault for slide in deck for fault in slide.faults] == []
    assert 12 <= len(deck) <= MOST_SLIDES
    assert [slide.kind for slide in deck].count("title") == 1 and deck[0].kind == "title"
    assert len({slide.heading for slide in deck}) == len(deck)


@each_lesson
def test_a_slide_has_one_picture_and_a_few_words(path):
    for slide in lesson(path)[1]:
        parts = [block for block in slide.blocks if block.kind not in ("lines", "guess")]
        assert len(parts) <= 1, slide.heading
        assert 0 < words(slide.heading) <= MOST_TITLE_WORDS, slide.heading
        assert words(lines(slide)) <= MOST_WORDS, slide.heading
        assert words(slide.answer) <= MOST_ANSWER_WORDS, slide.heading
        if slide.kind in ("picture", "lines", "divider") and not slide.answer:
            assert words(lines(slide)), slide.heading


@each_lesson
def test_the_guess_and_the_tasks_are_asked_and_answered(path):
    asked = [slide for slide in lesson(path)[1] if slide.label]
    assert {"guess", "task"} <= {block.kind for slide in asked for block in slide.blocks}
    for slide in lesson(path)[1]:
        assert slide.answer or "guess" not in {block.kind for block in slide.blocks}


@each_lesson
def test_no_slide_shows_a_raw_warning_or_array(path):
    for slide in lesson(path)[1]:
        for block in slide.blocks:
            if block.kind in ("printed", "frame", "html"):
                raw = re.search(r"Warning|dtype|array\(|np\.|\[ *-?\d|NaN", text(block.html))
                assert not raw, slide.heading


@each_lesson
def test_the_numbers_on_slides_are_the_lesson_s(path):
    assert unchecked_numbers(*lesson(path)) == {}


def test_a_number_that_the_lesson_does_not_have_there_is_caught():
    def unchecked(line):
        cells = [
            "## One\n\nIt is 0.7 in twelve years.\n\n<!-- slide: A\nIt is 0.7.\n-->",
            f"## Two\n\nNow −1.5.\n\n<!-- slide: B\n{line}\n-->",
        ]
        blocks = notebook.read([nbformat.v4.new_markdown_cell(cell) for cell in cells], str)
        return unchecked_numbers(blocks, slides.deck(blocks, markup.markdown(), {}))

    assert unchecked("From 0.7 to −1.5, as in lesson 04.") == {}
    assert unchecked("From 0.75 to 1.5 in 12 years.") == {"B": {"0.75", "1.5", "12"}}
