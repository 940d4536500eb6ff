"""Pages and slides from saved outputs, without running anything and without a browser."""

import re

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_markdown_cell, new_output
from support import web
from support.course import LESSONS

from prognose_edu.course.folder import course_files
from prognose_edu.course.reopening import PRACTICE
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


def slides(*cells):
    """Each slide's kind, what the class sees, and the notes."""
    found = []
    for slide in own("notebooks/a.slides.html", *cells).select("section"):
        parts = slide.select_one(".body"), slide.select_one(".notes")
        found.append((slide["data-kind"], *(" ".join(part.text.split()) for part in parts)))
    return found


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
def test_no_paragraph_is_missing_from_the_slides_and_their_notes(course, path):
    deck = " ".join(soup(course, f"notebooks/{path.stem}.slides.html").text.split())
    for paragraph in soup(course, f"notebooks/{path.stem}.html").select("main > p, main > * > li"):
        assert " ".join(paragraph.text.split()) in deck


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


def test_prose_becomes_notes_and_a_guess_is_never_with_its_answer():
    section = "## Errors\n\nMuch prose. A **miss** (*Fehler*) hurts. More.\n\n"
    section += "So it is\n\n$$e$$\n\n> Mind it."
    assert slides("# Title\n\nAims.", section, web.GUESS, "Afterwards.") == [
        ("title", "Aims.", ""),
        (
            "lines",
            "A miss (Fehler) hurts. So it is e Mind it.",
            "Much prose. A miss (Fehler) hurts. More. So it is",
        ),
        ("guess", "Which is larger? a The MAE b The RMSE", "(b) Squares weigh large errors more."),
        ("answer", "The RMSE (b) Squares weigh large errors more.", "Afterwards."),
    ]


def test_a_slide_says_what_its_result_or_its_short_question_is_about():
    printed = [new_output("stream", name="stdout", text="MAE 2")]
    text = f"## Part\n\n{'Very ' * 60}long. Take [Ann](b.ipynb). She is off by 2."
    hidden = web.code("2", outputs=printed, metadata={"tags": ["no-slide"]})
    cells = [text, web.code("1", outputs=printed), "## On", hidden, "Two measures.", web.GUESS]
    assert [shown for _, shown, _ in slides(*cells)] == [
        "Take Ann. She is off by 2. MAE 2",
        "Two measures. Which is larger? a The MAE b The RMSE",
        "The RMSE (b) Squares weigh large errors more.",
    ]


def test_a_section_of_prose_alone_shows_its_openings():
    prose = "## One\n\nIt is short. More.\n\nIt ends. More.\n\n**Source.** A book."
    items = f"## Two\n\n- **It is long.** {'More. ' * 30}\n- **So is this.** {'More. ' * 30}"
    shown = [shown for _, shown, _ in slides(prose, items)]
    assert shown == ["It is short. It ends.", "It is long. So is this."]


def test_a_cell_s_slide_type_and_attachments_count():
    hidden = new_markdown_cell("> Not shown.", metadata={"slideshow": {"slide_type": "notes"}})
    assert slides("## Part", hidden) == [("divider", "", "Not shown.")]
    picture = new_markdown_cell(
        "![x](attachment:x.png)", attachments={"x.png": {"image/png": "AAAA"}}
    )
    image = own("notebooks/a.slides.html", picture).select_one(".picture img")
    assert image["src"] == "data:image/png;base64,AAAA"


def test_practice_and_the_words_that_lead_to_it_make_no_slide():
    saved = [new_output("display_data", {"text/plain": PRACTICE})]
    cell = web.code("pe.practice(3)", outputs=saved)
    before, after = ["# A", "## End\n\n> A point."], "**Source.** A book."
    deck = slides(*before, "## Practise\n\nTry these.", cell, after)
    assert [slide[:2] for slide in deck] == [slide[:2] for slide in slides(*before, after)]
    assert deck[-1][2] == "Try these. Source. A book."


def test_a_glossary_entry_is_the_defining_sentence():
    text = "# One\n\n## Part\n\nFirst, e.g. this. "
    text += "The **bias**, ME (*Verzerrung*) is $0.5. x$ here. Next."
    entry = own("glossary.html", text).select_one(".entry")
    assert entry.dt.text == "Bias, ME Verzerrung"
    assert entry.dd.text == "The bias, ME is 0.5. x here. One"
    assert entry.a["href"] == "notebooks/a.html#Part"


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
