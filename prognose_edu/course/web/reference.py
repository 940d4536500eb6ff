"""The reference page: every public function and class, from its docstring and its source."""

import doctest
import inspect
import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import prognose_edu as pe
from prognose_edu.course.web.blocks import Block
from prognose_edu.course.web.glossary import other_german_names, under_headings
from prognose_edu.course.web.markup import code, markdown
from prognose_edu.course.web.typeset import statements, typeset
from prognose_edu.results import Result
from prognose_edu.source import plain_signature

CORE = {
    "Theil's diagram": "classify_changes plots.prediction_realisation",
    "Theil's U, V and W": "theil_u theil_v theil_w",
    "The decomposition of the MSE": "decompose_mse",
    "The linear correction": "linear_correction",
    "GOVA": "gova quality_matrix",
    "Menges's loss view": "mean_loss risk optimal_forecast",
}
CHAPTERS = {
    "measures": "Measures",
    "inference": "Tests",
    "decision": "Losses and decisions",
    "evaluation": "Many measures at once",
    "simulation": "Simulated worlds",
    "datasets": "Data",
    "plots": "Plots",
    "widgets": "Explorers",
    "": "Files, reports and the rest",
}
_SECTION = re.compile(r"(?m)^(\w+):\n((?:(?: {4}.*)?\n)*? {4}.*(?=\n\n\S|\s*\Z))")
Lessons = list[tuple[Any, list[Block]]]


@dataclass
class Entry:
    """One public name. The texts are HTML.

    Attributes:
        sections: Formula, Args, Returns, Reference and so on, where the docstring has them.
        lessons: Those that use it, each with the anchor of the section. The first teaches it.
        related: True if no lesson uses it, and `lessons` teach others from its file or list it.
    """

    name: str
    module: str
    signature: str
    summary: str
    german: str
    also_german: list[str]
    sections: dict[str, str]
    example: str
    source: str
    lessons: list[tuple[Any, str]]
    related: bool = False


def chapters(lessons: Lessons) -> dict[str, list[Entry]]:
    """The entries by chapter, in alphabetical order."""
    catalogue = pe.catalogue().drop_duplicates("function").set_index("function").to_dict("index")
    entries = [_entry(name, thing, catalogue.get(name, {}), lessons) for name, thing in public()]
    for entry in entries:
        beside = [
            e.lessons[0]
            for e in entries
            if e.module == entry.module and e.lessons and not e.related
        ]
        if beside and not entry.lessons:
            entry.lessons, entry.related = [max(beside, key=beside.count)], True
        elif entry.german and not entry.lessons:
            entry.lessons, entry.related = _using("widgets.CatalogueExplorer", None, lessons), True
    found: dict[str, list[Entry]] = {title: [] for title in CHAPTERS.values()}
    for entry in sorted(entries, key=lambda entry: entry.name.lower()):
        found[CHAPTERS.get(entry.module.split(".")[1], CHAPTERS[""])].append(entry)
    return found


def public() -> Iterator[tuple[str, Any]]:
    """Every public function and class, by its name after ``pe.``."""
    for module in pe, pe.datasets, pe.plots, pe.widgets:
        prefix = module.__name__.partition(".")[2]
        for name in module.__all__:
            if callable(thing := getattr(module, name)):
                yield f"{prefix}.{name}".lstrip("."), thing


def _entry(name: str, thing: Any, listed: dict[str, Any], lessons: Lessons) -> Entry:
    text = inspect.getdoc(thing) or ""
    examples = doctest.DocTestParser().get_examples(text)
    prose = "\n".join(text.splitlines()[: examples[0].lineno]) if examples else text
    sections = {
        title: _section(title, textwrap.dedent(body)) for title, body in _SECTION.findall(prose)
    }
    if "pitfall" in listed:
        sections["Pitfall"] = _text(listed["pitfall"])
    has_code = inspect.isfunction(thing) or hasattr(thing, "__definition__")
    return Entry(
        name=name,
        module=thing.__module__,
        signature=_signature(thing),
        summary=_text(_SECTION.sub("", prose)),
        german=listed.get("german", ""),
        also_german=other_german_names(listed.get("german", "")),
        sections=sections,
        example=code(_as_typed(text[len(prose) :].strip())) if examples else "",
        source=code(pe.show_source(thing)) if has_code else "",
        lessons=_using(name, listed.get("short"), lessons),
    )


def _as_typed(example: str) -> str:
    """A doctest uses bare names. A reader needs ``pe.`` before them."""
    own = set(re.findall(r"(?:import |def |>>> )(\w+)(?= =|$|\(.*:$)", example, re.M))
    full = {name.rpartition(".")[2]: f"pe.{name}" for name, _ in reversed(list(public()))}

    def call(found: re.Match[str]) -> str:
        return found[0] if found[0] in own else full.get(found[0], found[0])

    def line(found: re.Match[str]) -> str:
        return re.sub(r"""(?<![\w."'])\w+(?=[(),.])""", call, found[0])

    return re.sub(r"(?m)^(?:>>>|\.\.\.) (?!from |import ).*", line, example)


def _section(title: str, body: str) -> str:
    if title == "Formula":
        return "".join(f"<p>{typeset(statement)}</p>" for statement in statements(body))
    if title in ("Args", "Attributes"):
        items = statements(body)
        return _text("\n".join(re.sub(r"^([\w*, ]+): ", r"- `\1`: ", item) for item in items))
    return _text(" ".join(body.split()))


def _text(docstring: str) -> str:
    """Backticks, lists and indented code count. All else is text: no emphasis, HTML or LaTeX."""
    parser = markdown().disable(["emphasis", "html_inline", "html_block", "math_inline"])
    return str(parser.render(docstring))


def _signature(thing: Any) -> str:
    """The arguments and their defaults. Results and warnings are not made by hand."""
    if inspect.isclass(thing) and issubclass(thing, Result | Warning):
        return ""
    return plain_signature(thing)


def _using(name: str, short: str | None, lessons: Lessons) -> list[tuple[Any, str]]:
    """The lessons that call a function, or else those that speak of it by its short name."""
    patterns = [rf"\bpe\.{re.escape(name)}\b|`{re.escape(name)}\b[`(]"]
    patterns += [rf"(?<![\w$\\]){re.escape(short)}(?![\w$])"] if short and len(short) > 1 else []
    for pattern in map(re.compile, patterns):
        found = []
        for lesson, blocks in lessons:
            anchors = [a for a, block, _ in under_headings(blocks) if pattern.search(block.source)]
            found += [(lesson, anchor) for anchor in anchors[:1]]
        if found:
            return found
    return []
