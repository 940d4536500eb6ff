"""Deal a lesson's blocks out to slides. What still does not fit, assets/fit.js continues."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from prognose_edu.course.web.blocks import Block, definitions, sentences, without_links
from prognose_edu.course.web.markup import markdown

MOST_BLOCKS, MOST_LINES, MOST_CELLS = 4, 12, 100
MOST_WORDS = 25
"""In the average item of a list. Longer ones are prose, except in the summary."""

LEAD_WORDS = 45
"""Of the sentences that lead into a formula, a picture or a result."""

SHORT_QUESTION = 10
"""A guess of fewer words leans on the paragraph before it."""

_ALONE = ("guess", "task", "explorer", "fold")
_LARGE = ("picture", "frame", "table", "list", "listing")
_BOLD_OPENING = re.compile(r"(?m)^(?:[-*] +|\d+\. +)?(\*\*(?!Sources?\b)[^*]+ [^*]+[.?!]\*\*)")
_NOTED = ("list", "quote", "formula", "table", "frame", "printed", "listing")


@dataclass
class Slide:
    """`kind` is title, lines, guess, answer, task or explorer. A slide of lines may be empty."""

    kind: str
    heading: str
    blocks: list[Block] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def takes(self, block: Block) -> bool:
        """Whether the block can join this slide. A picture or table takes only its point."""
        kinds = [each.kind for each in self.blocks]
        if self.kind != "lines" or block.kind in _ALONE or len(kinds) >= MOST_BLOCKS:
            return False
        if block.kind == "quote":
            return "quote" not in kinds
        if block.kind in _LARGE:
            return kinds == ["prose"]
        if block.lead and len(" ".join(b.lead for b in [*self.blocks, block]).split()) > LEAD_WORDS:
            return False
        if block.kind == "printed" and kinds[-1] == "formula":
            return not block.lead  # no words stand between a formula and its result
        if block.kind in ("formula", "printed") and {*kinds} & {"formula", "printed"}:
            return kinds == ["formula"] and block.kind == "formula"
        return not {*kinds} & {*_LARGE, "quote", "printed"}


def deck(blocks: list[Block], playable: Callable[[Block], bool]) -> list[Slide]:
    """The slides of a lesson. `playable` says whether a task's explorer can be moved here."""
    slides: list[Slide] = []
    for heading, section in _sections(_without_practice(blocks)):
        if heading.level == 1:
            lead = section[:1] if section and section[0].kind == "prose" else []
            rest = _section(heading.title, section[len(lead) :], playable)
            made = [Slide("title", heading.title, lead), *rest]
            if not made[1].blocks:
                made[0].notes = made.pop().notes
        else:
            made = _section(heading.title, section, playable)
            made[0].blocks = made[0].blocks or _openings(section)
        slides += made
    return slides


def _without_practice(blocks: list[Block]) -> list[Block]:
    """Practice is for home. A heading and a paragraph that only lead to it make no slide either."""
    kept = [block for block in blocks if block.kind != "code"]
    for place in range(len(kept) - 2):
        heading, text, following = kept[place : place + 3]
        if heading.level > 1 and (text.kind, following.kind) == ("prose", "practice"):
            kept[place : place + 2] = (replace(each, on_slides=False) for each in (heading, text))
    return [block for block in kept if block.kind != "practice"]


def _sections(blocks: list[Block]) -> Iterator[tuple[Block, list[Block]]]:
    heading, section = Block("heading", ""), list[Block]()
    for block in blocks:
        if block.kind == "heading" and block.on_slides:
            if heading.level or section:
                yield heading, section
            heading, section = block, []
        else:
            section.append(block)
    yield heading, section


def _section(heading: str, blocks: list[Block], playable: Callable[[Block], bool]) -> list[Slide]:
    """Prose is a note on the slide before it; the last paragraph before a slide leads into it."""
    slides: list[Slide] = []
    notes: list[str] = []
    seen: set[str] = set()
    for before, block in zip([None, *blocks], blocks, strict=False):
        repeated = block.kind == "printed" and block.html in seen
        shown = [] if repeated else _shown(block, before, heading)
        seen.add(block.html)
        as_it_is = [each.kind for each in shown] == [block.kind]
        if block.kind == "prose" or (block.kind in _NOTED and not as_it_is):
            notes.append(block.html)
        for each in shown:
            if slides and slides[-1].takes(each):
                slides[-1].blocks.append(each)
                slides[-1].notes += notes
            else:
                if slides:
                    slides[-1].notes += notes[:-1]
                new = _slides_of(each, heading, playable)
                new[0].notes[:0] = notes[-1:] if slides else notes
                slides += new
            notes = []
    slides = slides or [Slide("lines", heading)]
    slides[-1].notes += notes
    return slides


def _slides_of(block: Block, heading: str, playable: Callable[[Block], bool]) -> list[Slide]:
    if block.kind == "guess":
        question = Slide("guess", "Make a guess", [block], [block.answer])
        return (
            [question, Slide("answer", "And the answer is …", [block])]
            if block.answer
            else [question]
        )
    if block.kind == "task":
        title = f"Try this {block.title}"
        if not playable(block):
            return [Slide("task", title, [block], [block.answer])]
        question = Slide("task", title, [replace(block, answer="")])
        return [question, Slide("explorer", title, [block], [block.html, block.answer])]
    if block.kind == "fold":
        return [Slide("answer", block.title, [block])]
    return [Slide("explorer" if block.kind == "explorer" else "lines", heading, [block])]


def _shown(block: Block, before: Block | None, heading: str) -> list[Block]:
    """What of a block goes on a slide. `before` is the block that leads up to it."""
    if not block.on_slides or block.kind == "heading":
        return []
    if block.kind in ("prose", "html") and (images := re.findall(r"<img [^>]*>", block.html)):
        return [Block("picture", image) for image in images if block.source]
    if block.kind == "list":
        words = len(block.source.split()) / block.html.count("<li")
        if words <= MOST_WORDS or "summary" in heading.lower():
            return [replace(block, lead=_lead_in(before))]
    if block.kind in ("prose", "list"):
        return _lines(block)
    leans = block.kind == "guess" and len(block.html.split()) < SHORT_QUESTION
    if leans or block.kind in ("formula", "table", "picture"):
        return [replace(block, lead=_lead_in(before))]
    if block.kind in ("frame", "printed", "listing"):
        html = re.sub(r"\n.*dtype: \w+", "", block.html)
        return [replace(block, html=html, lead=_lead_in(before))] if _is_small(block) else []
    return [] if block.kind == "html" else [block]


def _lines(block: Block) -> list[Block]:
    """Of prose, a slide shows a bold opening, the definitions and the displayed formulas."""
    lines = _BOLD_OPENING.findall(block.source)
    defining = {found.sentence for found in definitions(block)}
    for sentence in sentences(block):
        if sentence in defining or "$$" in sentence:
            lines.append(sentence)
    return [Block("prose", _html(line), line) for line in dict.fromkeys(lines)]


def _openings(blocks: list[Block]) -> list[Block]:
    """A section of nothing but prose shows how each of its paragraphs and items begins."""
    texts = [b.source for b in blocks if b.kind in ("prose", "list") and b.on_slides]
    items = [item for text in texts for item in re.split(r"\n(?=[-*] |\d+\. )", text)]
    firsts = [sentences(Block("prose", "", item))[0] for item in items]
    firsts = [first for first in firsts if not re.match(r"\[|\*\*Sources?\b", first)]
    return [Block("prose", _html(first), first) for first in firsts[:MOST_BLOCKS]]


def _lead_in(before: Block | None) -> str:
    """The end of the paragraph before, back to a sentence that is on a slide already."""
    if not before or before.kind != "prose" or not before.on_slides or "<img" in before.html:
        return ""
    shown, lead = [line.source for line in _lines(before)], ""
    for sentence in reversed(sentences(before)):
        longer = f"{sentence} {lead}"
        if sentence in shown or (lead and sentence[:1].islower()):
            break
        if len(re.sub(r"\$[^$]+\$", "x", longer).split()) > LEAD_WORDS:
            break
        lead = longer
    return _html(lead)


def _html(sentence: str) -> str:
    return str(markdown().render(without_links(sentence)))


def _is_small(result: Block) -> bool:
    if result.kind == "frame":
        return len(re.findall(r"<t[dh]\b", result.html)) <= MOST_CELLS
    # A bare number or array means nothing without the code that it came from.
    bare = re.match(r"[\w.]*[(\[{<]|[^a-zA-Z]*$|\S*$", result.source)
    return not bare and len(result.source.splitlines()) <= MOST_LINES
