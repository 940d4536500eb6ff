"""Pages from saved outputs, without running anything and without a browser."""

import re

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_output
from support import web
from support.course import LESSONS

import prognose_edu as pe
from prognose_edu.course.folder import course_files
from prognose_edu.course.web.explorers import describe
from prognose_edu.course.web.site import Site

each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


@pytest.fixture(scope="module")
def course():
    return Site(course_files(), live=True)


def soup(site, address):
    return BeautifulSoup(site.render(address), "html.parser")


def own(address, *cells):
    files = {"notebooks/00_overview.ipynb": web.notebook("# Home"), "b.csv": b"1,2"}
    return soup(Site(files | {"notebooks/a.ipynb": web.notebook(*cells)}), address)


@each_lesson
def test_a_page_has_the_notebook_s_pictures_answers_and_code(course, path):
    page, cells = soup(course, f"notebooks/{path.stem}.html"), nbformat.read(path, 4).cells
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    alts = [o.metadata["image/png"]["alt"] for o in outputs if "image/png" in o.get("data", {})]
    assert [image["alt"] for image in page.select("img[data-key]")] == alts
    folded = sum(cell.source.count("<summary>Answer") for cell in cells)
    assert len(page.select("details.answer:not([open])")) == folded
    assert len(page.select(".practice")) == 1
    code = [c.source.strip() for c in cells if c.cell_type == "code"]
    code = [source for source in code if not re.search(r"\.(task|practice)\(", source)]
    assert set(code) <= {block.text.strip() for block in page.select("pre.code")}
    for part in page.select("pre, code, .output, .math"):
        part.extract()
    assert not re.findall(r".{0,20}(?:\$|\*\*).{0,20}", page.main.text)


@each_lesson
def test_every_term_is_in_the_glossary(course, path):
    text = " ".join(c.source for c in nbformat.read(path, 4).cells if c.cell_type == "markdown")
    glossary = soup(course, "glossary.html")
    terms = [term.text.lower() for term in glossary.select("dt")]
    for term in re.findall(r"\*\*([^*$]+)\*\* \((?:\*|our term|\w+ called)", text):
        assert any(each.startswith(term.lower()) for each in terms), term


def test_the_glossary_has_the_terms_that_other_books_use(course):
    terms = [term.text.lower() for term in soup(course, "glossary.html").select("dt")]
    standard = (
        "optimal forecast, null distribution, prediction interval, bias proportion, vintage, "
        "nowcast, long-run variance, randomisation test, newsvendor, bates-granger, tota"
    )
    assert [s for s in standard.split(", ") if not any(t.startswith(s) for t in terms)] == []


def test_the_lessons_follow_the_overview_s_list():
    overview = web.notebook("# Home\n\nSee [a](a.ipynb).\n\n- [c](c.ipynb)\n- [a](a.ipynb)")
    files = {f"notebooks/{name}.ipynb": web.notebook(f"# {name}") for name in "abc"}
    page = soup(Site(files | {"notebooks/00_overview.ipynb": overview}), "notebooks/a.html")
    assert [link.text for link in page.select(".menu a")] == ["c", "a", "b"]
    assert [link["href"] for link in page.select("footer a")] == ["c.html", "b.html"]


def test_a_small_notebook():
    text = (
        "# A & B\n\n$a_1 < b_1$ [up](00_overview.ipynb#Notation) [out](https://example.org/a.ipynb)"
    )
    printed = new_output("stream", name="stdout", text="<b>1</b>")
    page = own("notebooks/a.html", text, web.code("1", outputs=[printed]))
    assert page.title.text == "A & B"
    assert page.select_one(".math").text == "a_1 < b_1"
    links = [a["href"] for a in page.select("main > p a")]
    assert links == ["../index.html#Notation", "https://example.org/a.ipynb"]
    assert page.select_one(".output").text == "<b>1</b>"


def test_a_glossary_entry_is_the_defining_sentence():
    text = "# One\n\n## Part\n\nFirst, e.g. this. "
    text += "The **bias**, ME (*Verzerrung*) is $0.5. x$ here. Next."
    entry = own("glossary.html", text).select_one(".entry")
    assert entry.dt.text == "Bias, ME Verzerrung"
    assert entry.dd.text == "The bias, ME is 0.5. x here. One"
    assert entry.a["href"] == "notebooks/a.html#term-biasme"


def test_a_term_s_other_names_have_entries_unless_a_lesson_defines_them():
    share = "The **share** (*Anteil*; also called the part or portion) is small."
    text = f"# One\n\n{share} A **part** (our term) is a piece. It is **big** (in a way)."
    entries = own("glossary.html", text).select(".entry")
    assert [(entry.dt.text, entry.dd.text) for entry in entries] == [
        ("Part", "A part (our term) is a piece. One"),
        ("Portion Anteil", "The share (also called the part or portion) is small. One"),
        ("Share Anteil", "The share (also called the part or portion) is small. One"),
    ]


def test_the_glossary_keeps_a_greek_letter_small():
    assert own("glossary.html", "# One\n\nA **χ² test** (our term) counts.").dt.text == "χ² test"


def test_a_glossary_entry_that_points_back_or_stands_in_a_table():
    table = "| Loss | Formula |\n|--|--|\n| **Squared** (*quadratisch*) | $e^2$ |"
    page = own("glossary.html", "# One\n\nFirst. Errors lean. That is **bias** (*Bias*).", table)
    assert [each.text for each in page.select("dd")] == [
        "Errors lean. That is bias. One",
        "Squared. Formula: e^2. One",
    ]


def test_a_slider_with_fine_steps_is_still_a_slider():
    controls = describe(pe.widgets.CorrectionExplorer([1, 2, 4, 3], [1, 3, 3, 2]))["controls"]
    assert (controls["intercept"]["kind"], controls["slope"]["kind"]) == ("slider", "slider")
