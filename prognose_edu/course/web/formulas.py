"""Find the formulas in Markdown and in HTML where JupyterLab finds them.

JupyterLab takes them out before it reads the Markdown, so nothing in a formula begins a list or
ends a table's cell.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline

_CLOSERS = {"$": "$", "$$": "$$", r"\\(": r"\\)", r"\\[": r"\\]"}
_OPENER = re.compile(r"\$\$?|\\\\[(\[]|\\begin\{[a-zA-Z]+\*?\}|\\(?:eq)?ref\{[^{}]*\}")
_CODE = r"(?P<fence>`{3,}|~{3,}).*?(?P=fence)|(?P<ticks>`+)[^\n]+?(?P=ticks)"
_DOLLAR = r"\\$"
"""JupyterLab's way to write a dollar sign."""
_IN_MARKDOWN = re.compile(rf"(?s){_CODE}|\\\\?\$")
_IN_HTML = re.compile(
    r"(?is)<!--.*?(?:-->|\Z)|<(pre|code|script|style|textarea|svg)\b.*?(?:</\1>|\Z)"
    r"|</?[a-z][^>]*>|\\\\?\$"
)
_IN_FORMULA = re.compile(rf"(?s){_CODE}|\\(?:begin|end)\{{[a-zA-Z]+\*?\}}|\n\s*\n|\\.|.")
_BAR, _GOES_ON = "\ufdd0", "\ufdd1"
"""Unicode keeps these for a program's own use."""


@dataclass(frozen=True)
class Formula:
    """`start` and `end` include the delimiters. `latex` has none, unless it is an environment."""

    start: int
    end: int
    latex: str
    display: bool


def formula_at(text: str, start: int, blank_lines: bool = False) -> Formula | None:
    """The formula that begins at `start`, if one does."""
    if not (found := _OPENER.match(text, start)):
        return None
    opener = found[0]
    if opener.startswith((r"\ref", r"\eqref")):
        return Formula(start, found.end(), opener, display=False)
    closer = _CLOSERS.get(opener) or opener.replace("begin", "end", 1)
    nested = "" if opener in _CLOSERS else opener  # a matrix may hold a matrix
    depth, ends = 0, []
    for token in _IN_FORMULA.finditer(text, found.end()):
        if token[0].isspace() and token[0].count("\n") > 1 and not blank_lines:
            break
        if text.startswith(closer, token.start()):
            ends.append(token.start())
            if depth <= 0:
                break
        depth += (token[0] in ("{", nested)) - (token[0] in ("}", closer if nested else ""))
    if not ends or ends[-1] == found.end():
        return None
    end = ends[-1] + len(closer)
    latex = text[start:end] if nested else text[found.end() : ends[-1]]
    return Formula(start, end, latex, display=opener not in ("$", r"\\("))


def formulas_in(text: str, html: bool = False) -> Iterator[Formula]:
    """The formulas of a Markdown text, or those between the tags of some HTML. Code has none."""
    skipped, place = _IN_HTML if html else _IN_MARKDOWN, 0
    while found := re.compile(r"[$\\`~<]").search(text, place):
        if other := skipped.match(text, found.start()):
            place = other.end()
        elif (formula := formula_at(text, found.start())) and not (html and "</" in formula.latex):
            yield formula
            place = formula.end
        else:
            place = found.end()


def formulas_plugin(parser: MarkdownIt) -> None:
    """Make math_block and math_inline tokens. The markup of a displayed formula is ``$$``."""
    parser.core.ruler.before("block", "protect_formulas", _protect)
    parser.core.ruler.after("block", "restore_formulas", _restore)
    parser.block.ruler.before("fence", "math_block", _block, {"alt": ["paragraph"]})
    parser.inline.ruler.before("escape", "math_inline", _inline)


def _protect(state: StateCore) -> None:
    """Hide what would read as a table's bar, or as the beginning of another block."""
    text = state.src
    for formula in reversed(list(formulas_in(text))):
        written = text[formula.start : formula.end]
        if "\n" not in written:
            written = written.replace("|", _BAR)
        line = text[text.rfind("\n", 0, formula.start) + 1 : formula.start]
        margin = r"[ \t>]*+" if line.lstrip().startswith(">") else r"[ \t]*+"
        first = r"[^`~<]" if formula.display else r"\\"
        written = re.sub(rf"\n{margin}(?={first})", rf"\g<0>{_GOES_ON}", written)
        text = text[: formula.start] + written + text[formula.end :]
    state.src = text


def _restore(state: StateCore) -> None:
    for token in state.tokens:
        token.content = token.content.replace(_BAR, "|").replace(_GOES_ON, "")


def _block(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    """A displayed formula that has its lines to itself."""
    start = state.bMarks[first] + state.tShift[first]
    if state.is_code_block(first) or not _OPENER.match(state.src, start):
        return False
    text = state.getLines(first, last, state.blkIndent, False).lstrip()
    formula = formula_at(text, 0, blank_lines=True)
    if not formula or not formula.display or text[formula.end :].partition("\n")[0].strip():
        return False
    if not silent:
        state.line = first + text.count("\n", 0, formula.end) + 1
        token = state.push("math_block", "math", 0)
        token.content, token.markup, token.map = formula.latex, "$$", [first, state.line]
    return True


def _inline(state: StateInline, silent: bool) -> bool:
    if state.src.startswith(_DOLLAR, state.pos):
        if not silent:
            state.pending += "$"
        state.pos += len(_DOLLAR)
        return True
    formula = formula_at(state.src, state.pos)
    if not formula or formula.end > state.posMax:
        return False
    if not silent:
        token = state.push("math_inline", "math", 0)
        token.content, token.markup = formula.latex, "$$" if formula.display else "$"
    state.pos = formula.end
    return True
