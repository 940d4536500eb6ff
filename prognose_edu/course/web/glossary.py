"""The terms that the lessons define, each with its other names and its sentence."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from prognose_edu.course.web.blocks import (
    Block,
    Definition,
    definitions,
    sentences,
    text_blocks,
    without_links,
)
from prognose_edu.course.web.latex import Preamble
from prognose_edu.course.web.markup import markdown
from prognose_edu.course.web.sources import Lesson

SYNONYMS = {
    "A-posteriori-Verteilung": ["Posterior-Verteilung"],
    "A-priori-Verteilung": ["Prior-Verteilung"],
    "Konfidenzintervall": ["Vertrauensintervall", "Vertrauensbereich"],
    "Prognosefehler": ["Vorhersagefehler"],
    "Prognoseintervall": ["Vorhersageintervall"],
    "Reihenkorrelation": ["Autokorrelation"],
    "Teststärke": ["Güte", "Macht"],
}
"""Further German names of terms that are no measures. The catalogue has those of the measures."""

_NOTEBOOK_ONLY = re.compile(r"""(?s)<(span|div) class=["']notebook-only["']>.*?</\1>""")
_WRAPPER = re.compile(r"(?s)<summary>.*?</summary>|</?(?:details|div)\b[^>]*>")


@dataclass(frozen=True)
class GlossaryEntry:
    """The texts are HTML. `anchor` is the term's id on the lesson's page."""

    term: str
    german: str
    also_german: list[str]
    sentence: str
    lesson: Lesson
    anchor: str


def entries(lessons: list[tuple[Lesson, list[Block]]]) -> list[GlossaryEntry]:
    """Each term's first definition, in alphabetical order.

    A term's other names have entries too, with the same sentence, unless a lesson defines them.
    """
    defined, also_called = dict[str, GlossaryEntry](), dict[str, GlossaryEntry]()
    for lesson, blocks in lessons:
        preamble = Preamble("\n\n".join(block.source for block in blocks))
        parser = markdown(preamble=preamble)
        readable = [part for block in blocks for part in _readable(block)]
        for _, block, following in under_headings(readable):
            for each in definitions(block):
                sentence = re.sub("<img [^>]*>", "", parser.renderInline(_quoted(each, block)))
                if following.kind == "formula" and not re.search(r"[.?!]\W*$", each.sentence):
                    sentence += parser.render(following.source)
                german, others = parser.renderInline(each.german), other_german_names(each.german)
                for name in each.term, *each.other_names:
                    term = parser.renderInline(_capitalised(name))
                    (defined if name == each.term else also_called).setdefault(
                        _key(name),
                        GlossaryEntry(term, german, others, sentence, lesson, _anchor(each)),
                    )
    found = also_called | defined
    return [found[key] for key in sorted(found)]


def other_german_names(german: str) -> list[str]:
    """What the literature also calls the thing of this German name."""
    from prognose_edu.measures.catalogue import german_synonyms  # slow, and no slide needs it

    return (SYNONYMS | german_synonyms()).get(german, [])


def with_anchors(blocks: list[Block]) -> list[Block]:
    """A page's blocks, in which each term has an id where it is first defined."""
    marked, seen = [], set()
    for block in blocks:
        for each in (found for part in _readable(block) for found in definitions(part)):
            if (anchor := _anchor(each)) not in seen:
                seen.add(anchor)
                block = _with_anchor(block, each)
        marked.append(block)
    return marked


def _with_anchor(block: Block, definition: Definition) -> Block:
    """The term is the bold text before brackets. Failing that, the id goes before the block."""
    bolds = re.findall(r"(?=\*\*([^*]+)\*\*)", definition.sentence)
    bold = max(filter(definition.term.startswith, bolds), key=len)
    term = re.compile(rf"<strong(?=>{re.escape(markdown().renderInline(bold))}</strong>[^(.]* \()")
    named = f'id="{_anchor(definition)}"'
    if term.search(block.html):
        return replace(block, html=term.sub(f"<strong {named}", block.html, count=1))
    if term.search(block.answer):
        return replace(block, answer=term.sub(f"<strong {named}", block.answer, count=1))
    return replace(block, html=f"<span {named}></span>{block.html}")


def _readable(block: Block) -> list[Block]:
    """What a page's reader can read of a block, with folds and questions taken apart."""
    source = _NOTEBOOK_ONLY.sub("", block.source)
    if block.kind not in ("fold", "guess", "task", "html") or "**" not in source:
        return [replace(block, source=source)]
    inside = re.sub(r"\*\*(Try this|Make a guess)[^*]*\*\*\s*", "", _WRAPPER.sub("\n\n", source))
    return text_blocks(inside, markdown())


def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()


def _anchor(definition: Definition) -> str:
    return f"term-{_key(definition.term)}"


def _capitalised(term: str) -> str:
    """A Greek letter stays as it is, since its capital is another symbol."""
    return re.sub(r"^[a-z]", lambda first: first[0].upper(), term)


def _quoted(definition: Definition, block: Block) -> str:
    """Without the German, which heads the entry, and with the sentence that it points back to."""
    around, text = sentences(block), definition.sentence
    if text in around[1:] and re.match(r"(That|This|These|They|It|Its|Such|So|But|Then)\b", text):
        text = f"{around[around.index(text) - 1]} {text}"
    german = f"*{definition.german}*"
    return without_links(text.replace(f" ({german})", "").replace(f"({german}; ", "("))


def under_headings(blocks: list[Block]) -> Iterator[tuple[str, Block, Block]]:
    """Each block, between the anchor of its heading and the block that follows it."""
    anchor = ""
    for block, following in zip(blocks, [*blocks[1:], Block("", "")], strict=False):
        anchor = block.anchor or anchor
        yield anchor, block, following
