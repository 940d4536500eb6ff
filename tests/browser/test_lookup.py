"""The glossary's search and links, and what a page says in place of what it cannot show."""

import pytest
from playwright.sync_api import expect
from support import web
from support.lab import chromium

from prognose_edu.course.web.site import Site

pytestmark = pytest.mark.browser

FILLER = "Some words.\n\n$$\\frac{\\sum_t a}{\\sum_t b}$$\n\n" * 30
TERMS = """The **disturbance share** (*Disturbance-Anteil*) remains.
The **mean error** (*mittlerer Prognosefehler*) leans.
The **bias share** (*Biasanteil*) is its part.
An **ex-ante error** (*A-priori-Maß*) comes first."""
FOLDED = web.task(1, "A **lag** (*Verzögerung*) delays.")
ENVIRONMENTS = [
    rf"\begin{{{name}}}{body}\end{{{name}}}"
    for name, body in [
        ("equation", r"\mbox{a}\label{a}"),
        ("align", r"a&=b\nonumber\\c&=d\tag{1}"),
        ("alignat", r"{1}a&=b"),
        ("eqnarray", r"a&=&b\nonumber\\c&=&d"),
        ("eqnarray*", "a&=&b"),
        ("flalign", "a&=b"),
        ("gather", r"a\\b"),
        ("multline", r"a\\b"),
    ]
]
FAULTY = [r"$\nosuch x$, $x^$", "![x](gone.png)", "<video controls><source src=gone.mp4></video>"]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    terms = web.notebook("# A", FILLER, TERMS, FILLER, FOLDED, FILLER)
    made = Site({"a.ipynb": terms, "b.ipynb": web.notebook("# B", *ENVIRONMENTS, *FAULTY)})
    for address in set(made.addresses()) - {"reference.html"}:
        (folder / address).parent.mkdir(parents=True, exist_ok=True)
        (folder / address).write_bytes(made.render(address))
    return folder


@pytest.fixture(scope="module")
def page(needs_chromium):
    with chromium() as browser, web.offline_page(browser, 390, 700) as tab:
        yield tab


def test_the_search_takes_any_spelling_and_the_other_german_names(page, site):
    web.visit(page, site / "glossary.html")
    searches = {
        "Disturbance share": ["Störanteil", "Sto\u0308ranteil", "Stoeranteil", "storanteil"],
        "Ex-ante error": ["A-priori-Mass", "apriorimaß", "ex ante"],
        "Bias share": ["Bias-Anteil", "Verzerrungsanteil"],
        "Bias share, Mean error": ["Verzerrung"],
        "": ["Steuer"],
    }
    for terms, spellings in searches.items():
        for typed in spellings:
            page.get_by_role("searchbox").fill(typed)
            found = page.locator("dt:visible").evaluate_all("a => a.map(e => e.firstChild.data)")
            assert ", ".join(map(str.strip, found)) == terms, typed


@pytest.mark.parametrize("term", ["bias share", "lag"])
def test_a_link_lands_on_its_term_until_the_reader_moves_on(page, site, term):
    grow = """async () => {
        const title = document.querySelector("h1");
        title.style.height = title.offsetHeight + 900 + "px";
        for (const _ of 'ab') await new Promise(requestAnimationFrame);
    }"""
    web.visit(page, site / "glossary.html")
    page.locator(".entry", has=page.locator("dt", has_text=term)).get_by_role("link").click()
    page.wait_for_selector("body[data-ready] :target")
    page.add_style_tag(content="html { overflow-anchor: none }")
    page.evaluate(grow)
    target = page.locator(":target")
    assert target.inner_text() == term
    assert 0 < target.bounding_box()["y"] < 100
    page.evaluate("async () => { scrollTo(0, 0); await new Promise(requestAnimationFrame) }")
    page.evaluate(grow)
    expect(target).not_to_be_in_viewport()


@pytest.mark.parametrize("address", ["b.html", "b.slides.html"])
def test_only_what_cannot_be_shown_is_named_in_its_place(page, site, address):
    web.visit(page, site / address)
    unknown, faulty, picture, film = page.locator(".error").all_text_contents()
    assert r"cannot be typeset. Undefined control sequence: \nosuch" in unknown
    assert "cannot be typeset" in faulty
    assert "“gone.png” cannot be shown" in picture and "“gone.mp4” cannot be shown" in film
    assert page.locator("video .error, .eqn-num").count() == 0
