"""A notebook's text as the blocks that pages and slides are made of."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from markdown_it import MarkdownIt
from markdown_it.token import Token

from prognose_edu.course.web.slide_text import COMMENT

_KINDS = {
    "heading_open": "heading",
    "paragraph_open": "prose",
    "blockquote_open": "quote",
    "bullet_list_open": "list",
    "ordered_list_open": "list",
    "table_open": "table",
    "math_block": "formula",
    "fence": "listing",
}
_QUESTION = re.compile(r"\*\*(?:Try this ?([A-Z](?=[.*])|\d*)|Make a guess)[^*]*\*\*\s*")
_OPTION = re.compile(r"(?m)^[-*] +(?:\(([a-z])\)|\*\*([a-z])\*\*) +(.*(?:\n +\S.*)*)")
_FOLD = re.compile(r"(?s)\s*<details[^>]*>\s*(?:<summary>(.*?)</summary>)?(.*)</details>\s*")
_CALLED = r"(?:also called|usually called|in English) "
_TERM = re.compile(
    r"\*\*(?P<term>[^*]+)\*\*(?P<short>(?:,? (?:[A-Z]\w{0,5}|\$[^$]+\$))?)"
    rf" \((?P<names>(?:\*(?P<german>[^*]+)\*|our term|{_CALLED})[^)]*)\)"
)
_SENTENCE = re.compile(
    r"(?:\$\$.*?\$\$|\$[^$]+\$|\([^()]*\)|.)+?(?:$|[.?!][*\"”]*\s+(?![a-z\d]))", re.S
)


@dataclass
class Block:
    """A paragraph, a list, a picture or the like.

    Attributes:
        kind: For text one of `_KINDS`, or fold, guess, task, html or slide, which is the text
            written for a slide. For a code cell code, and for its outputs
            picture, explorer, practice, frame (a table), printed, listing or html.
        title: A heading's or a fold's text, a task's number or letter, or an explorer's sentence.
        options: A question's choices by letter, and `right` the letter of the right one.
        key: Which output of the notebook this is, or which explorer a task belongs to.
        cell: The place of its cell in the notebook, and `line` its own in that cell.
        slide_type: That of its cell in Jupyter: slide, subslide, fragment, skip, notes or -.
    """

    kind: str
    html: str
    source: str = ""
    title: str = ""
    level: int = 0
    anchor: str = ""
    answer: str = ""
    options: dict[str, str] = field(default_factory=dict)
    right: str = ""
    feedback: dict[str, str] = field(default_factory=dict)
    key: str = ""
    cell: int = 0
    line: int = 0
    slide_type: str = "-"


def text_blocks(source: str, parser: MarkdownIt) -> list[Block]:
    """Read a Markdown cell. A question takes in what follows it, up to its folded answer."""
    source, slides = _without_slides(source, parser)
    plain, blocks = list(_plain_blocks(source, parser)), []
    while plain:
        block = plain.pop(0)
        if block.kind == "prose" and (start := _QUESTION.search(block.source)):
            if before := block.source[: start.start()].strip():
                blocks.append(Block("prose", parser.render(before), before, line=block.line))
            rest = [plain.pop(0) for _ in range(_belonging(plain))]
            block = replace(_question(start, rest, parser), line=block.line)
        blocks.append(block)
    return sorted([*slides, *blocks], key=lambda block: block.line)


def _without_slides(source: str, parser: MarkdownIt) -> tuple[str, list[Block]]:
    """Take the slides' comments out, unless they are quoted as code. Lines keep their numbers."""
    fences = [range(*t.map) for t in parser.parse(source) if t.type == "fence" and t.map]
    slides = []

    def taken_out(comment: re.Match[str]) -> str:
        before = source[: comment.start()].split("\n")
        line = len(before) - 1
        if before[-1].count("`") % 2 or any(line in fence for fence in fences):
            return comment[0]
        slides.append(Block("slide", "", comment[1], line=line))
        return "\n" * comment[0].count("\n")

    return COMMENT.sub(taken_out, source), slides


def options_in(source: str, parser: MarkdownIt) -> dict[str, str]:
    """The items of a list such as ``- (a) None`` or ``- **a** None``, by letter."""
    return {a or b: parser.renderInline(text) for a, b, text in _OPTION.findall(source)}


@dataclass(frozen=True)
class Definition:
    """A sentence with a ``**term** (*German term*; also called this or that)``, as Markdown.

    "our term" may stand in place of the German, and either half of the brackets may be missing.
    """

    term: str
    german: str
    other_names: tuple[str, ...]
    sentence: str


def sentences(block: Block) -> list[str]:
    """The sentences of a paragraph, a quote or a list, as Markdown."""
    items = re.split(r"(?m)^(?:[-*]|\d+\.) +", re.sub(r"(?m)^> ?", "", block.source))
    return [found.strip() for item in items for found in _SENTENCE.findall(item)] or [""]


def without_links(source: str) -> str:
    """For a sentence that is quoted elsewhere, where its links would lead astray."""
    return re.sub(r"(?<!!)\[([^][$]+)\]\([^()\s]*\)", r"\1", source)


def definitions(block: Block) -> list[Definition]:
    """The terms that a paragraph, a quote, a list or a table's rows define."""
    if block.kind not in ("prose", "quote", "list", "table"):
        return []
    return [
        Definition(found["term"] + found["short"], found["german"] or "", _others(found), sentence)
        for sentence in (_rows if block.kind == "table" else sentences)(block)
        for found in _TERM.finditer(sentence)
    ]


def _others(term: re.Match[str]) -> tuple[str, ...]:
    """The further English names in a term's brackets, without their articles."""
    lists = re.findall(rf"{_CALLED}([^;]+)", term["names"])
    names = [name for listed in lists for name in re.split(r",? or ", listed)]
    return tuple(re.sub(r"^(?:the|an?) ", "", name.strip()) for name in names)


def _rows(table: Block) -> list[str]:
    """Each row as one line, in which the cells after the first follow their columns' names."""
    names, _, *rows = (
        [cell.strip() for cell in re.split(r"(?<!\\)\|", line.strip(" |"))]
        for line in table.source.splitlines()
    )
    return [
        ". ".join([row[0], *map(": ".join, zip(names[1:], row[1:], strict=False))]) + "."
        for row in rows
    ]


def _plain_blocks(source: str, parser: MarkdownIt) -> Iterator[Block]:
    """The cell's outermost blocks. An HTML element that spans several makes one."""
    environment: dict[str, object] = {}
    lines, tokens = source.splitlines(), parser.parse(source, environment)
    group: list[Token] = []
    depth = 0
    for token in tokens:
        group.append(token)
        depth += token.nesting
        if token.type == "html_block":
            depth += len(re.findall(r"<(?:details|div)\b", token.content))
            depth -= len(re.findall(r"</(?:details|div)>", token.content))
        if depth > 0 and token is not tokens[-1]:
            continue
        spans = [each.map for each in group if each.map]
        text = "\n".join(lines[spans[0][0] : max(end for _, end in spans)])
        html = parser.renderer.render(group, parser.options, environment)
        block = Block(_KINDS.get(group[0].type, "html"), html, text, line=spans[0][0])
        if block.kind == "heading":
            block.level, block.anchor = int(group[0].tag[1]), str(group[0].attrGet("id"))
            block.title = parser.renderInline(group[1].content)
        elif block.kind == "html" and (fold := _FOLD.fullmatch(text)):
            block.kind, block.title, block.answer = "fold", fold[1] or "", parser.render(fold[2])
        yield block
        group, depth = [], 0


def _belonging(following: list[Block]) -> int:
    """How many of the blocks after a question's first paragraph are part of it."""
    for count, block in enumerate(following, start=1):
        if block.kind == "fold":
            return count
        if block.kind == "heading" or _QUESTION.search(block.source):
            break
    return int(bool(following) and following[0].kind == "list")


def _question(start: re.Match[str], rest: list[Block], parser: MarkdownIt) -> Block:
    kind = "guess" if start[1] is None else "task"
    question = Block(kind, parser.render(start.string[start.end() :]), title=start[1] or "")
    question.source = "\n\n".join([start.string, *(block.source for block in rest)])
    for block in rest:
        if block.kind == "fold":
            question.answer = block.answer
        elif block.kind == "list" and (options := options_in(block.source, parser)):
            question.options = options
        else:
            question.html += block.html
    right = re.match(r"<p><strong>\(([a-z])\)", question.answer)
    question.right = right[1] if right and right[1] in question.options else ""
    return question
