"""Pages speak only of what they have, and call a thing by one name."""

import re

import pytest
from bs4 import BeautifulSoup
from support import web

import prognose_edu as pe
from prognose_edu.course.folder import course_files
from prognose_edu.course.web.glossary import SYNONYMS
from prognose_edu.course.web.site import Site
from prognose_edu.sheets.tasks import sheet_names

OF_JUPYTER = (
    r"(?i)run all|next cell|that cell,|cells? of your own|click here|kernel|set up task"
    r"|sheet\.\w+\(|Sheet\(|letter in quotes|your points"
)


@pytest.fixture(scope="module")
def course():
    return Site(course_files())


def read(site, address):
    page = BeautifulSoup(site.render(address), "html.parser").main
    for hidden in page.select(".notebook-only"):
        hidden.extract()
    return page


def test_the_index_and_the_sheets_do_not_speak_of_jupyter(course):
    for address in ["index.html", *(f"exercises/{name}.html" for name in sheet_names())]:
        page = read(course, address)
        assert re.findall(OF_JUPYTER, page.text) == [], address
        assert not [each for each in page.select("[data-why]") if "`" in each["data-why"]]


def test_feedback_shows_code_as_code(course):
    page = read(course, "exercises/04_mse_decomposition.html")
    assert any("<code>std(ddof=0)</code>" in each["data-why"] for each in page.select("[data-why]"))


def test_the_glossary_and_the_catalogue_give_a_measure_the_same_german_name(course):
    """The reference takes its names from the catalogue."""
    catalogue, compared = pe.catalogue(), 0
    names = {}
    for term in read(course, "glossary.html").select("dt:has(> i)"):
        names[term.contents[0].text.strip()] = term.find("i").text
    for english, german in names.items():
        for name in english, german:
            try:
                function = pe.measure(name).__name__
            except ValueError:
                continue
            assert german in catalogue.german[catalogue.function == function].tolist(), english
            compared += 1
    assert compared > 30
    assert set(SYNONYMS) <= set(names.values())


def test_the_glossary_leaves_out_what_is_true_only_in_a_notebook():
    text = 'A **lag** (our term) delays<span class="notebook-only">, as the menu shows</span>.\n\n'
    text += '<div class="notebook-only">\n\nA **menu** (our term) drops down.\n\n</div>'
    page = Site({"notebooks/a.ipynb": web.notebook("# A", text)}).render("glossary.html")
    entries = BeautifulSoup(page, "html.parser").select("dd")
    assert [entry.text for entry in entries] == ["A lag (our term) delays. A"]
