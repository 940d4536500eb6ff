"""A lesson's slides: those written in its cells, and the other cells by their slide types."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any

from markdown_it import MarkdownIt

from prognose_edu.course.web import slide_text
from prognose_edu.course.web.blocks import Block
from prognose_edu.course.web.slide_text import KINDS, SlideText, Taken

_IMAGE = re.compile(r"<img [^>]*>")
_ONLY_IMAGE = re.compile(r"(?:<p>)?(<img [^>]*>)(?:</p>)?\s*")
_ALONE = ("guess", "task", "explorer", "picture")


@dataclass
class Slide:
    """The texts are HTML.

    Attributes:
        heading: Its title. That of the lesson's title slide has `level` 1.
        label: What stands before the title, such as "Try this 2".
        answer: What unfolds at the next click.
        opens_at, answer_at: Where a task's controls stand at first, and when the answer unfolds.
        written: Whether its text was written for it. Other slides show cells whole.
        faults: What its text asks for and the lesson does not have.
    """

    heading: str
    level: int = 2
    label: str = ""
    blocks: list[Block] = field(default_factory=list)
    answer: str = ""
    opens_at: dict[str, str] = field(default_factory=dict)
    answer_at: dict[str, str] = field(default_factory=dict)
    notes: list[Block] = field(default_factory=list)
    written: bool = False
    faults: list[str] = field(default_factory=list)

    @property
    def kind(self) -> str:
        """title, explorer, picture, guess, lines or divider. The layout depends on it."""
        kinds = {block.kind for block in self.blocks}
        if self.level == 1:
            return "title"
        if kinds & {"task", "explorer"}:
            return "explorer"
        if "picture" in kinds:
            return "picture"
        if "guess" in kinds:
            return "guess"
        return "lines" if kinds else "divider"


def deck(blocks: list[Block], parser: MarkdownIt, explorers: Mapping[str, Any]) -> list[Slide]:
    """The slides of a lesson. `explorers` describes by key those that were run."""
    texts, spoken_for = _texts(blocks), written_cells(blocks)
    slides, heading = [Slide("")], ""
    for cell, group in groupby(enumerate(blocks), lambda each: each[1].cell):
        places, own = map(list, zip(*group, strict=True))
        if cell in spoken_for or own[0].slide_type == "notes":
            for place, block in zip(places, own, strict=True):
                if place in texts:
                    slides.append(_written(texts[place], place, blocks, parser, explorers))
                elif _is_note(block):
                    slides[-1].notes.append(block)
        elif own[0].slide_type != "skip":
            _add_whole(own, heading, slides)
        heading = next((b.title for b in reversed(own) if b.kind == "heading"), heading)
    first, *others = slides
    if first.blocks or not others:
        return slides
    others[0].notes[:0] = first.notes
    return others


def written_cells(blocks: list[Block]) -> set[int]:
    """The places of the cells that hold a slide's text, or from which such a slide takes a part."""
    texts = _texts(blocks)
    taken = [
        _find(part, place, blocks)
        for place, text in texts.items()
        for part in text.parts
        if isinstance(part, Taken)
    ]
    return {block.cell for block in [*(blocks[place] for place in texts), *taken] if block}


def _texts(blocks: list[Block]) -> dict[int, SlideText]:
    return {
        place: slide_text.parse(block.source)
        for place, block in enumerate(blocks)
        if block.kind == "slide" and block.slide_type != "skip"
    }


def _is_note(block: Block) -> bool:
    """Text is. Code and its outputs are only if their cell's slide type says so."""
    if block.kind in ("heading", "slide", "practice"):
        return False
    return block.slide_type == "notes" or (bool(block.source) and block.kind != "code")


def _written(
    text: SlideText,
    place: int,
    blocks: list[Block],
    parser: MarkdownIt,
    explorers: Mapping[str, Any],
) -> Slide:
    """The slide whose text stands at `place`. Right under the lesson's title, the title slide."""
    slide = Slide(parser.renderInline(text.title), answer=parser.render(text.answer), written=True)
    slide.level = 1 if place and blocks[place - 1].level == 1 else 2
    for part in text.parts:
        if isinstance(part, str):
            slide.blocks.append(Block("lines", parser.render(part), part))
        elif (block := _find(part, place, blocks)) is None:
            slide.faults.append(f"the slide “{text.title}” finds nothing for {part.written}.")
        elif block.kind in ("guess", "task"):
            slide.blocks.append(replace(block, html=""))
            slide.label = _label(block) if text.answer else ""
            slide.opens_at, slide.answer_at = dict(part.settings), dict(text.answer_settings)
            if described := explorers.get(block.key):
                for fault in _not_stored([*part.settings, *text.answer_settings], block, described):
                    slide.faults.append(f"the slide “{text.title}” {fault}")
        else:
            slide.blocks.append(block)
    return slide


def _find(taken: Taken, place: int, blocks: list[Block]) -> Block | None:
    """The task of that number, or else the nearest block of that kind on that side of `place`."""
    if taken.kind == "task":
        return next((b for b in blocks if b.kind == "task" and b.title == taken.task), None)
    for block in blocks[place:] if taken.below else reversed(blocks[:place]):
        image = _IMAGE.search(block.html) if block.source else None
        if taken.kind == "picture" and image:
            return replace(block, kind="picture", html=image[0])
        is_markup = block.kind == "html" and block.source  # from a Markdown cell, so no result
        if block.kind in KINDS.get(taken.kind, ()) and not is_markup:
            return block
    return None


def _not_stored(
    settings: list[tuple[str, str]], task: Block, described: Mapping[str, Any]
) -> Iterator[str]:
    """Say which settings the task does not offer. A slider is set by number, the others by text."""
    stops = dict(described["tasks"].get(task.title, {}).get("stops", []))
    for name, value in settings:
        if name not in stops:
            yield f"sets {name}, but task {task.title} uses only: {', '.join(stops) or 'nothing'}."
            continue
        control = described["controls"][name]
        if control["kind"] in ("slider", "coordinate"):
            offered = [f"{stop:g}" for stop in stops[name]]
            with suppress(ValueError):
                value = f"{float(value):g}"
        else:
            offered = [text for stop, text in control["stops"] if stop in stops[name]]
        if value not in offered:
            yield f"sets {name}={value}, but task {task.title} offers only: {'; '.join(offered)}."


def _label(question: Block) -> str:
    return "Make a guess" if question.kind == "guess" else f"Try this {question.title}".strip()


def _add_whole(cell: list[Block], heading: str, slides: list[Slide]) -> None:
    """Add a cell that has no slide text. Slide and Sub-Slide begin a slide; the others go on.

    So that they stay large, a question, a picture and an explorer have a slide to themselves.
    """
    if any(block.kind in ("explorer", "practice") for block in cell):
        cell = [block for block in cell if block.kind != "code"]  # it stands for its code
    begins = cell[0].slide_type in ("slide", "subslide")
    for block in cell:
        last = slides[-1]
        if block.source and (only_image := _ONLY_IMAGE.fullmatch(block.html)):
            block = replace(block, kind="picture", html=only_image[1])
        if block.kind == "heading":
            heading, begins = block.title, False
            slides.append(Slide(heading, min(block.level, 2)))
            continue
        full = last.written or any(each.kind in _ALONE for each in last.blocks)
        needs_room = block.kind in _ALONE and (last.blocks or last.level == 1)
        if begins or full or needs_room:
            slides.append(Slide(heading))
        begins = False
        if block.kind == "fold":
            block = replace(block, html=f"<p><b>{block.title}</b></p>{block.answer}")
        elif block.kind in ("guess", "task"):
            slides[-1].label, slides[-1].answer = _label(block), block.answer
        slides[-1].blocks.append(block)
