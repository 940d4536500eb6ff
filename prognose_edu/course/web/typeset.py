"""Typeset a docstring's formula, which is plain text such as ``√(Σe² / ΣA²)``, often with words.

The docstring stays the one copy, and readable in a terminal. It keeps three rules, so that nothing
has to be guessed. A single letter is a variable, so there is no article "a". Several letters are a
word or a name, so a product has a space, as in ``b P``. A line that continues the last is indented.
Where a slash could be read in two ways, it stays a slash.
"""

import re
import unicodedata
from dataclasses import dataclass
from html import escape
from itertools import groupby

from prognose_edu.course.web.markup import formula

_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}
_OPERATORS = {"max", "min", "ln", "exp"}
_FUNCTIONS = {"mean", "median", "log", "cov", "var", "loss", "sign"}
"""These are words unless a bracket follows."""

_LINKING = " ,;:.=+−·/×<>≤≥∝"
_BETWEEN_TERMS = {*"=+−<>≤≥≠≈∝,;:.", r"\mid"}
_SYMBOLS = {"Σ": r"\sum", "∫": r"\int", "−": "-", "·": r"\cdot", "…": r"\dots", "%": r"\%"}
_SYMBOLS |= {"{": r"\{", "}": r"\}", "_": r"\_", "^": r"\wedge", "#": r"\#", "&": r"\&"}
_SYMBOLS |= {"$": r"\$", "\\": r"\backslash", "~": r"\sim", "½": r"\tfrac12"}
_ACCENTS = {"\u0304": r"\bar", "\u0302": r"\hat", "\u0303": r"\tilde"}
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "₀₁₂₃₄₅₆₇₈₉"
_TOKEN = re.compile(
    r"\s+|`[^`]+`|[a-z]{2,}_[a-z]{3,}\b|\d+(?:\.\d+)?|[A-Za-z]+(?:['’-][A-Za-z]+)*(?![\u0300-\u036f])(?:(?<=[A-Z])\d)?"
    rf"|[{_RAISED}]+|[{_LOWERED}]+|.[\u0300-\u036f]?",
)


@dataclass
class _Part:
    """A symbol, a word or a bracket with all that is in it. `inside` is without the brackets."""

    latex: str
    text: str
    word: bool = False
    inside: str = ""


def statements(section: str) -> list[str]:
    """A docstring's lines, each with the indented lines that continue it."""
    return [" ".join(statement.split()) for statement in re.split(r"\n(?=\S)", section)]


def typeset(plain: str) -> str:
    """HTML in which the mathematics is LaTeX and the words between it are text."""
    parts = _parts(_TOKEN.findall(unicodedata.normalize("NFD", plain))[::-1])
    html = ""
    for words, run in _runs(parts):
        text = unicodedata.normalize("NFC", "".join(part.text for part in run))
        if words or not text.strip(_LINKING):
            html += re.sub(r"`(.*?)`", r"<code>\1</code>", escape(text))
            continue
        # Signs at the ends stand between words, and belong to the sentence.
        inner = [k for k, part in enumerate(run) if part.text.strip(_LINKING)]
        start, end = inner[0], inner[-1] + 1
        before, after = ("".join(p.text for p in side) for side in (run[:start], run[end:]))
        html += escape(before) + formula(rf"\displaystyle {_terms(run[start:end])}") + escape(after)
    return html


def _runs(parts: list[_Part]) -> list[tuple[bool, list[_Part]]]:
    """Words and mathematics by turns."""
    return [(words, list(run)) for words, run in groupby(parts, lambda part: part.word)]


def _parts(tokens: list[str], closer: str = "") -> list[_Part]:
    """Take tokens from the end of the list, up to and including `closer`."""
    parts: list[_Part] = []
    while tokens:
        token = tokens.pop()
        if token == closer:
            break
        if token[0] in _RAISED + _LOWERED and parts:
            digits = unicodedata.normalize("NFKC", token).replace("−", "-")
            _attach(parts[-1], "^" if token[0] in _RAISED else "_", digits, token)
        elif token == "′" and parts:
            _attach(parts[-1], "^", r"\prime", token)
        elif token in "_^" and parts and tokens and not tokens[-1].isspace():
            script = _part(tokens.pop(), tokens)
            latex = script.inside or (script.text if len(script.text) == 2 else script.latex)
            _attach(parts[-1], token, latex, token + script.text)
        else:
            parts.append(_part(token, tokens))
    return parts


def _attach(part: _Part, mark: str, script: str, text: str) -> None:
    if mark == "^" and re.search(r"\^\{[^{}]*\}$", part.latex):
        part.latex = f"{{{part.latex}}}"
    part.latex, part.text = f"{part.latex}{mark}{{{script}}}", part.text + text
    part.word, part.inside = False, ""


def _part(token: str, tokens: list[str]) -> _Part:
    if token == "|" and (not tokens or tokens[-1].isspace()):
        return _Part(r"\mid", token)
    if token in _CLOSERS and _CLOSERS[token] in tokens:
        parts = _parts(tokens, _CLOSERS[token])
        inside = "".join(
            _words(run) if words else _terms(run, spaced=True) for words, run in _runs(parts)
        )
        left, right = (_SYMBOLS.get(end, end) for end in (token, _CLOSERS[token]))
        if re.search(r"\\(frac|sum|sqrt)", inside):
            left, right = rf"\left{left}", rf"\right{right}"
        text = token + "".join(part.text for part in parts) + _CLOSERS[token]
        return _Part(f"{{{left}{inside}{right}}}", text, inside="" if token == "|" else inside)
    if token == "√" and tokens:
        under = [_part(tokens.pop(), tokens)]
        if not under[0].inside and (under[0].text == "Σ" or under[0].text in _FUNCTIONS):
            end = next((k for k, t in enumerate(tokens[::-1]) if t in " ,;)"), len(tokens))
            bracket = tokens and tokens[-1] in _CLOSERS
            rest = [] if bracket else [tokens.pop() for _ in range(end)][::-1]
            under += [_part(tokens.pop(), tokens)] if bracket else _parts(rest)
        while tokens and tokens[-1][0] in _RAISED:
            _attach(under[-1], "^", unicodedata.normalize("NFKC", tokens[-1]), tokens.pop())
        return _Part(rf"\sqrt{{{_bare(under)}}}", token + "".join(part.text for part in under))
    if token[-1] in _ACCENTS and len(token) == 2:
        return _Part(rf"{_ACCENTS[token[-1]]}{{{token[0]}}}", token)
    if token.startswith("`") and len(token) > 1:
        return _Part(rf"\texttt{{{token[1:-1]}}}".replace("_", r"\_"), token, word=True)
    if len(token) > 1 and token[0].isalpha():
        if token in _OPERATORS or (token in _FUNCTIONS and tokens[-1:] in (["("], ["["])):
            return _Part(rf"\operatorname{{{token}}}", token)
        latex = rf"\mathrm{{{token}}}".replace("_", r"\_")
        return _Part(latex, token, word=not token.isupper())
    return _Part("" if token.isspace() else _SYMBOLS.get(token, token), token)


def _words(run: list[_Part]) -> str:
    text = "".join(part.text for part in run).replace("`", "").replace("_", r"\_")
    return rf"\text{{{unicodedata.normalize('NFC', text)}}}"


def _terms(run: list[_Part], spaced: bool = False) -> str:
    """Mathematics without words. With `spaced`, a space at either end parts it from words."""
    latex, term = [], list[_Part]()
    for part in [*(part for part in run if part.latex), _Part("", "=")]:
        if part.text in _BETWEEN_TERMS or part.latex in _BETWEEN_TERMS:
            latex += [_term(term), rf"{part.latex}\ " if part.text in ",;:." else part.latex]
            term = []
        else:
            term.append(part)
    signs = [part.text in _LINKING for part in run if part.latex] or [False]
    ends = [r"\ " if spaced and run[k].text.isspace() and not signs[k] else "" for k in (0, -1)]
    middle = " ".join(filter(None, latex))
    return ends[0] + middle + ends[1] if middle else ends[0]


def _term(parts: list[_Part]) -> str:
    """A product, which is a fraction if it has one slash and only one way to read it."""
    slashes = [k for k, part in enumerate(parts) if part.text == "/"]
    if len(slashes) == 1:
        above, below = parts[: slashes[0]], parts[slashes[0] + 1 :]
        divisor = "".join(part.text for part in below)
        applied = len(below) == 2 and below[1].text.startswith("(") and below[0].text[0] != "("
        one_factor = len(below) == 1 or applied or divisor.startswith("Σ")
        # In Σe / A the sum may be over the ratio. In Σe / n or Σe / ΣA it is not.
        whole_sum = "Σ" in divisor or re.fullmatch(r"[nm]|\(n − \d\)", divisor)
        if above and one_factor and (whole_sum or "Σ" not in [part.text[0] for part in above]):
            return rf"\frac{{{_bare(above)}}}{{{_bare(below)}}}"
    return " ".join(part.latex for part in parts)


def _bare(parts: list[_Part]) -> str:
    """Without the brackets around the whole, which a root or a fraction makes needless."""
    return parts[0].inside if len(parts) == 1 and parts[0].inside else _term(parts)
