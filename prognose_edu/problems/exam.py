"""An exam or a tutorial's sheet as pages to print: for each group, a paper and the markers' key."""

import hashlib
import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from string import ascii_uppercase

from jinja2 import Environment, PackageLoader, StrictUndefined

from prognose_edu import __version__
from prognose_edu.problems import markup
from prognose_edu.problems.exam_rules import written_rules
from prognose_edu.problems.files import Draw, ProblemFile
from prognose_edu.problems.numerals import as_printed, num
from prognose_edu.problems.parts import Number, Part, lettered, margin, mistakes, option_letters
from prognose_edu.problems.pictures import picture_html

TRIES = 20  # for numbers unlike the other groups'. A change to it changes what a seed gives.
WRITTEN_PER_LINE = 60  # characters


@dataclass(frozen=True)
class Posed:
    """A problem as one group gets it."""

    drawn: Draw

    @cached_property
    def picture(self) -> str:
        return picture_html(self.drawn)

    @property
    def data(self) -> list[str]:
        """All that a student sees, whatever the order of the options."""
        problem = self.drawn.problem
        options = [x for part in problem.parts for x in getattr(part, "options", {}).values()]
        questions = [part.question for part in problem.parts]
        return [problem.question, self.picture, *questions, *sorted(options)]


def posed(files: Sequence[ProblemFile], seed: str, groups: int) -> dict[str, list[Posed]]:
    """Each group's problems. Their numbers depend only on their name, the seed and the group."""
    if not 1 <= groups <= len(ascii_uppercase):
        raise ValueError(f"There can be 1 to {len(ascii_uppercase)} groups, and not {groups}.")
    if not seed.strip():
        raise ValueError("The seed is empty. Give a number or a few words.")
    papers: dict[str, list[Posed]] = {}
    for group in ascii_uppercase[:groups]:
        papers[group] = [
            _unlike([paper[place] for paper in papers.values()], file, f"exam/{seed}/{group}")
            for place, file in enumerate(files)
        ]
    return papers


def repeated(papers: Mapping[str, Sequence[Posed]]) -> list[str]:
    """The names of the problems that have too few different draws for all groups."""
    return [
        versions[0].drawn.file.name
        for versions in zip(*papers.values(), strict=True)
        if len({tuple(each.data) for each in versions}) < len(versions)
    ]


def _unlike(earlier: Sequence[Posed], file: ProblemFile, seed: str) -> Posed:
    """The first draw that shares no result with an earlier group, or else the one with fewest.

    Picks are left to chance. If they had to differ, a neighbour's tick would rule out an option.
    """
    tried = []
    for count in range(TRIES):
        new = Posed(file.draw(f"{seed}/{count}"))
        shared = sum(
            abs(ours.answer - theirs.answer) <= margin(ours) + margin(theirs)
            for old in earlier
            for ours, theirs in zip(new.drawn.problem.parts, old.drawn.problem.parts, strict=True)
            if isinstance(ours, Number) and isinstance(theirs, Number)
        )
        if not shared and all(new.data != old.data for old in earlier):
            return new
        tried.append((shared, new))
    ranked = [new for _, new in sorted(tried, key=lambda pair: pair[0])]
    return next((new for new in ranked if all(new.data != old.data for old in earlier)), ranked[0])


def pages(
    papers: Mapping[str, Sequence[Posed]],
    seed: str,
    *,
    title: str = "",
    formulas: bool = False,
    tutorial: bool = False,
) -> dict[str, bytes]:
    """The content of each file by its name. The fixed words are those of the first problem."""
    words = papers["A"][0].drawn.file.words
    templates, files = _templates(words), {}
    for group, paper in papers.items():
        draws = [each.drawn for each in paper]
        fingerprints = " ".join(drawn.fingerprint for drawn in draws)
        for kind in "paper", "markers":
            page = templates.get_template(f"exam_{kind}.html").render(
                paper=paper,
                title=title.strip() or words["tutorial" if tutorial else "exam"],
                group=f"{words['group']} {group}" if len(papers) > 1 else "",
                edition=hashlib.sha256(fingerprints.encode()).hexdigest()[:4],
                formulas=_formulas(draws, words) if formulas else {},
                tutorial=tutorial,
                seed=seed,
            )
            files[f"{kind}_{group}.html"] = page.encode()
    return files


def _formulas(draws: Sequence[Draw], words: Mapping[str, str]) -> dict[str, list[str]]:
    """Each line once, under the earliest lesson that needs it, or else under a problem's title."""
    headings: dict[str, str] = {}
    for drawn in sorted(draws, key=lambda each: (each.file.lesson is None, each.file.lesson or 0)):
        lesson = drawn.file.lesson
        heading = drawn.problem.title if lesson is None else f"{words['lesson']} {lesson}"
        with drawn.file.reporting():
            for line in drawn.problem.formulas:
                headings.setdefault(markup.as_line(line), heading)
    # What several problems need, such as e = P − A, is what the other lines build on.
    uses = Counter(markup.as_line(line) for drawn in draws for line in drawn.problem.formulas)
    lines = sorted(headings, key=lambda line: uses[line] == 1)
    return {x: [line for line in lines if headings[line] == x] for x in headings.values()}


def _lines_to_write(part: Part) -> int:
    """The worked solution's calculations are the guide, as students leave out its prose."""
    if not isinstance(part, Number):  # a judgement with several equations takes a calculation too
        return int(bool(part.follows) and part.solution.count("=") > 2)
    steps = [" ".join(step.split()) for step in markup.unindented(part.solution).split("\n\n")]
    lines = [math.ceil(len(step) / WRITTEN_PER_LINE) for step in steps if set(step) & set("=|")]
    return min(max(sum(lines), 1), 10)


def _accepted(part: Number, words: Mapping[str, str]) -> str:
    """Both ends are rounded inwards, so that they count."""
    if part.tolerance == 0:
        digits = num(part.answer, 9).rstrip("0").rstrip(".")
        return f"{words['exactly']} {digits.replace('.', words['decimal_mark'])}"
    places = max(0, math.ceil(-math.log10(margin(part) / 5)))
    low = math.ceil((part.answer - margin(part)) * 10**places) / 10**places
    high = math.floor((part.answer + margin(part)) * 10**places) / 10**places
    ends = (num(end, places).replace(".", words["decimal_mark"]) for end in (low, high))
    return f" {words['range_to']} ".join(ends)


def _reporting(file: ProblemFile, caller: Callable[[], str]) -> str:
    with file.reporting():
        return caller()


def _css_string(text: str) -> str:
    return '"' + "".join(x if x.isalnum() else f"\\{ord(x):06x}" for x in text) + '"'


def _templates(words: Mapping[str, str]) -> Environment:
    templates = Environment(
        loader=PackageLoader("prognose_edu.problems"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals |= {"words": words, "version": __version__, "reporting": _reporting}
    templates.tests["numeric"] = lambda part: isinstance(part, Number)
    templates.filters |= {
        "html": markup.as_html,
        "line": markup.as_line,
        "css_string": _css_string,
        "lettered": lettered,
        "option_letters": option_letters,
        "mistakes": mistakes,
        "as_printed": as_printed,
        "lines_to_write": _lines_to_write,
        "points": partial(markup.points_text, words=words),
        "number": partial(markup.number_text, words=words),
        "answer": partial(markup.answer_text, words=words),
        "accepted": partial(_accepted, words=words),
        "rules": partial(written_rules, words=words),
    }
    return templates
