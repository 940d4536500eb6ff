"""practice.js against Python's marking, and a lecturer's own problems on the web."""

import json
import random
from collections import Counter

import pytest
from playwright.sync_api import expect
from support import web
from support.lab import chromium
from support.practice import ODD, answers, go_round, write_own
from support.problems import drawn

from prognose_edu.course.web import sources
from prognose_edu.course.web.export import export
from prognose_edu.course.web.site import Site
from prognose_edu.problems.files import bundled
from prognose_edu.problems.marking import mark
from prognose_edu.problems.markup import as_line
from prognose_edu.problems.parts import lettered
from prognose_edu.widgets.practice import described
from prognose_edu.widgets.surface import ASSETS

pytestmark = pytest.mark.browser
expect.set_options(timeout=60_000)

MARK = """text => {
    const [draw, students] = JSON.parse(text);
    return JSON.stringify(students.map(typed =>
        new Marking(draw, typed).marks.map(m => [m.state, m.mistake ?? '', m.value ?? null])));
}"""


@pytest.fixture(scope="module")
def browser(needs_chromium):
    with chromium() as running:
        yield running


def test_the_browser_marks_as_python_does(browser, tmp_path):
    (odd := tmp_path / "odd.py").write_text(ODD, "utf-8")
    chance, seen = random.Random(1), Counter()
    cases = [(drawn(name, seed), 30) for name in bundled() for seed in range(2)]
    cases += [(drawn(odd, seed), 300) for seed in range(4)]
    with web.offline_page(browser) as page:
        page.add_script_tag(path=ASSETS / "practice.js")
        for draw, count in cases:
            students = [answers(draw.problem, chance) for _ in range(count)]
            replies = page.evaluate(MARK, json.dumps([described(draw), students]))
            for typed, reply in zip(students, json.loads(replies, parse_int=float), strict=True):
                marks = mark(draw.problem, dict(zip(lettered(draw.problem), typed, strict=True)))
                expected = [[m.state, as_line(m.mistake), m.value] for m in marks.values()]
                assert reply == expected, (draw.file.name, typed)
                seen.update((m.state, bool(m.mistake)) for m in marks.values())
    assert len(seen) == 6 and min(seen.values()) > 200, seen


@pytest.fixture
def lesson(tmp_path):
    write_own(tmp_path / "course/notebooks/meine")
    cell = web.code('import prognose_edu as pe\npe.practice("meine", seed=1)')
    return web.write(tmp_path / "course/notebooks/a.ipynb", "# A", "## Üben\n\nLos.", cell, "Ende.")


def test_own_problems_on_an_exported_page(browser, lesson, tmp_path, monkeypatch):
    monkeypatch.setattr(sources, "course_files", dict)
    monkeypatch.setattr(Site, "_reference", lambda site: "")
    (fault,) = export(tmp_path / "site", tmp_path / "course", print).problems
    assert "b_kaputt.py, line 2: ZeroDivisionError" in fault
    with web.offline_page(browser, 390, 844) as page:
        web.visit(page, tmp_path / "site/notebooks/a.html")
        go_round(page.locator(".practice"), "b_kaputt.py has a fault.")
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        page.emulate_media(media="print")
        assert page.locator("main").inner_text().split() == ["A", "Ende."]


def test_own_problems_on_the_page_of_a_lecture(browser, lesson, tmp_path):
    with web.lecture(browser, tmp_path, lesson, "--slides") as (page, address):
        web.visit(page, address.replace(".slides.html", ".html"))
        go_round(page.locator(".practice"), "line 2: ZeroDivisionError")
