"""A page and a deck in Firefox. All other tests use Chromium."""

import os

import pytest
from support import web
from support.firefox import FIREFOX, firefox

import prognose_edu as pe
from prognose_edu.course.web import sources
from prognose_edu.course.web.export import export
from prognose_edu.course.web.site import Site

pytestmark = pytest.mark.browser

EXPLORER = """import prognose_edu as pe
explorer = pe.widgets.ShiftExplorer()
explorer.task(1, use={"shift": [0, 1]})
explorer"""
TASK = r"""<!-- slide: How far must it move?
The error is $\sqrt{e^2}$.

[task 1]

Answer: One quarter.
-->

\begin{equation} \sqrt{e^2} \end{equation}

"""


@pytest.fixture(scope="module")
def needs_chromium():
    """These tests do not."""


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    if not FIREFOX:
        message = "Firefox was not found. Install it, or set FIREFOX to its path."
        pytest.fail(message) if os.environ.get("CI") else pytest.skip(message)
    with firefox(tmp_path_factory.mktemp("firefox")) as opened:
        yield opened


@pytest.fixture(scope="module")
def site(tab, tmp_path_factory):
    home = tmp_path_factory.mktemp("export")
    shown = web.code(EXPLORER, metadata={"slideshow": {"slide_type": "skip"}})
    web.write(home / "course/notebooks/a.ipynb", "# Mine", shown, TASK + web.task(1))
    with pytest.MonkeyPatch.context() as patch:  # the sheets and the reference take seconds
        patch.setattr(sources, "course_files", dict)
        patch.setattr(Site, "_reference", lambda site: "")
        assert export(home / "site", home / "course", print).problems == []
    return (home / "site/notebooks").as_uri()


def first(selector):
    return f"document.querySelector({selector!r})"


def pictures(tab, within, shift):
    """The explorer's pictures, once they have loaded and its sentence is that of `shift`."""
    sentence = pe.widgets.ShiftExplorer().set(shift=shift).sentence
    tab.wait_for(f"{first(f'{within} .sentence')}.textContent.includes({sentence!r})")
    images = f"[...document.querySelectorAll('{within} .picture img')]"
    tab.wait_for(f"{images}.every(image => image.naturalWidth && image.offsetHeight)")
    return tab.evaluate(f"{images}.map(image => image.src)")


def is_typeset(tab, within):
    return tab.evaluate(
        f"{first(f'{within} .katex .sqrt')}.offsetWidth > 0 && !{first('.katex-error, .error')}"
        "&& [...document.fonts].some(f => f.family.includes('KaTeX') && f.status == 'loaded')"
    )


def test_a_page(tab, site):
    tab.visit(f"{site}/a.html")
    assert is_typeset(tab, "main")
    tab.evaluate(f"{first('.task')}.scrollIntoView()")
    before = pictures(tab, ".task", shift=0)
    tab.evaluate(f"{first('.task [name=shift]')}.focus()")
    tab.press("ArrowRight")
    assert pictures(tab, ".task", shift=1) != before
    assert tab.errors == []


def test_a_deck(tab, site):
    tab.visit(f"{site}/a.slides.html")
    assert tab.evaluate(f"{first('section.present h1')}.textContent") == "Mine"
    tab.press("PageDown")
    tab.wait_for(first("section.present .explorer"))
    before = pictures(tab, "section.present", shift=0)
    assert is_typeset(tab, "section.present")
    tab.press("+")
    assert pictures(tab, "section.present", shift=1) != before
    visible = first("section.present .answer") + ".checkVisibility({visibilityProperty: true})"
    assert not tab.evaluate(visible)
    tab.press("PageDown")
    tab.wait_for(visible)
    assert tab.errors == []
