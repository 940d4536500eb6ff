"""A draw as HTML to be put into a notebook's output or a page: the question, or its marking."""

from collections.abc import Mapping

from jinja2 import Environment, PackageLoader, StrictUndefined

from prognose_edu.problems.files import Draw
from prognose_edu.problems.marking import Marked
from prognose_edu.problems.markup import answer_text, as_html, as_line, points_text
from prognose_edu.problems.parts import Pick, lettered, option_letters


def question_html(drawn: Draw) -> str:
    """It holds no answer."""
    return _filled(drawn, typed={}, marks={})


def marked_html(drawn: Draw, typed: Mapping[str, str], marks: Mapping[str, Marked]) -> str:
    """The question, with the student's answer, the verdict and the solution below each part."""
    return _filled(drawn, typed=typed, marks=marks)


_PAGES = Environment(
    loader=PackageLoader(__package__),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_PAGES.filters.update(as_html=as_html, as_line=as_line, points=points_text, answer=answer_text)
_PAGES.filters["options"] = lambda part: option_letters(part) if isinstance(part, Pick) else {}


def _filled(drawn: Draw, **content: object) -> str:
    from prognose_edu.problems.pictures import picture_html  # matplotlib is slow to import

    problem, picture, words = drawn.problem, picture_html(drawn), drawn.file.words
    with drawn.file.reporting():
        return _PAGES.get_template("problem.html").render(
            problem=problem, parts=lettered(problem), picture=picture, words=words, **content
        )
