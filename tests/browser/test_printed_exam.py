"""An exam as Chromium prints it."""

import re
import shutil
import subprocess

import pytest
from support.lab import chromium
from typer.testing import CliRunner

from prognose_edu.cli.app import app

pytestmark = pytest.mark.browser
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")

# It is too long for one page.
LONG = """
from prognose_edu.authoring import Number, Problem

def draw(dice):
    x = dice.integer(1, 99)
    parts = [
        Number(f"n{i}", f"Start{i}", answer=x + i, unit=f"end{i}", solution="x = y\\n\\n" * 9)
        for i in range(9)
    ]
    return Problem("Long", f"x = {x}", parts=parts)
"""
POINTS_PER_MM = 72 / 25.4


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    """Group B's two PDFs, and the height of each room of the first problem in mm."""
    folder = tmp_path_factory.mktemp("exam")
    (folder / "long.py").write_text(LONG)
    options = ["--problems", "03_three_rivals", "--problems", str(folder / "long.py"), "--formulas"]
    result = CliRunner().invoke(app, ["exam", *options, "--seed", "1", "--out", str(folder)])
    assert result.exit_code == 0, result.output
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 658, "height": 986}, offline=True)
        page.emulate_media(media="print")
        for name in "markers_B", "paper_B":
            page.goto((folder / f"{name}.html").as_uri())
            assert page.evaluate("document.documentElement.scrollWidth") <= 658
            page.pdf(path=folder / f"{name}.pdf", prefer_css_page_size=True)
        rooms = page.locator(".problem").first.locator(".room").all()
        return folder, [room.bounding_box()["height"] * 25.4 / 96 for room in rooms]


def pages_of(pdf):
    text = subprocess.check_output(["pdftotext", "-layout", "-enc", "UTF-8", pdf, "-"])
    return [" ".join(page.split()) for page in text.decode().split("\f")[:-1]]


def test_the_paper_is_a4_with_room_that_suits_each_part(printed):
    folder, rooms = printed
    sizes = re.findall(rb"/MediaBox \[0 0 (\S+) (\S+)\]", (folder / "paper_B.pdf").read_bytes())
    assert len(sizes) == 5  # the cover, one page and two for the problems, and the formulas
    for size in sizes:
        assert [float(x) / POINTS_PER_MM for x in size] == pytest.approx([210, 297], abs=0.5)
    assert rooms[3] > rooms[1] > 25  # W takes three calculations, and U two


@needs_poppler
@pytest.mark.parametrize("name", ["paper_B", "markers_B"])
def test_every_page_has_the_group_and_its_number(printed, name):
    pages = pages_of(printed[0] / f"{name}.pdf")
    assert len(pages) > 3
    for number, page in enumerate(pages, 1):
        assert f"Group B Page {number} / {len(pages)} Edition" in page


@needs_poppler
def test_a_problem_stays_on_one_page_if_it_can_and_a_part_always(printed):
    cover, rivals, *long, formulas = pages_of(printed[0] / "paper_B.pdf")
    assert "Student id" in cover and "Outcome A" not in cover
    assert "Outcome A" in rivals and "None of them." in rivals
    starts = [re.findall(r"Start(\d)", page) for page in long]
    assert all(starts) and starts == [re.findall(r"end(\d)", page) for page in long]
    assert formulas.startswith("Formulas")
