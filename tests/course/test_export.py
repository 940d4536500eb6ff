"""``export`` on a lecturer's folder. The whole course is exported in tests/browser/."""

import json
import re

import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_output
from support import web
from support.practice import OWN
from typer.testing import CliRunner

import prognose_edu as pe
from prognose_edu.cli.app import app
from prognose_edu.course.web import export as exporting, sources
from prognose_edu.course.web.site import Site

pytestmark = pytest.mark.slow

NUMBER = web.code('import helper\nprint(helper.WORDS, open("number.txt").read())')


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    """Without the sheets and the reference, which take seconds."""
    monkeypatch.setattr(sources, "course_files", dict)
    monkeypatch.setattr(Site, "_reference", lambda site: "")


@pytest.fixture
def lessons(tmp_path):
    return tmp_path / "course" / "notebooks"


@pytest.fixture
def export(tmp_path):
    arguments = ["export", str(tmp_path / "site"), "--folder", str(tmp_path / "course")]
    return lambda: CliRunner().invoke(app, arguments)


def page(tmp_path, name):
    return BeautifulSoup((tmp_path / "site/notebooks" / name).read_bytes(), "html.parser")


def test_edited_lessons_are_exported_and_only_what_changed_is_done_again(tmp_path, lessons, export):
    cells = [web.code(web.EXPLORER), web.task(1), web.task(2)]
    web.write(lessons / "a.ipynb", "# Mine", *cells)
    web.write(lessons / "b.ipynb", "# Other", NUMBER)
    (lessons / "number.txt").write_text("1")
    (lessons / "helper.py").write_text('WORDS = "The number is"')
    first = export()
    assert first.exit_code == 0, first.output
    assert "[2/2]" in first.output

    made = page(tmp_path, "a.html")
    (explorer,) = json.loads(made.select_one("#lesson").text)["explorers"].values()
    live = pe.widgets.ShiftExplorer().set(variable="unemployment")
    assert [frame["sentence"] for frame in explorer["tasks"]["1"]["frames"]] == [
        live.set(shift=shift, horizon=horizon).sentence for shift in (0, 1, 2) for horizon in (4, 8)
    ]
    assert "needs Python" in made.select(".task")[1].text

    web.write(lessons / "a.ipynb", "# Mine, reworded", *cells)
    assert "0 notebooks run" in export().output
    assert page(tmp_path, "a.slides.html").h1.text == "Mine, reworded"

    (lessons / "number.txt").write_text("2")
    assert "[1/1] notebooks/b.ipynb" in export().output
    assert "The number is 2" in page(tmp_path, "b.html").text

    (lessons / "a.ipynb").unlink()
    assert export().exit_code == 0
    assert not list(tmp_path.glob("site/notebooks/a*")) + list(tmp_path.glob("site/**/*.webp"))


def test_stored_draws_follow_their_problems(tmp_path, lessons, export, monkeypatch):
    def stored():
        assert "[1/1]" in export().output
        scripts = json.loads(page(tmp_path, "a.html").select_one(".practice")["data-stored"])
        folder = tmp_path / "site/pictures/a"
        assert {path.name for path in folder.iterdir()} == set(scripts["scripts"])
        texts = [(folder / name).read_text() for name in scripts["scripts"]]
        return [json.loads(text.partition("=")[2].rstrip(";")) for text in texts]

    plain = re.sub(r" +picture=.*\n", "", OWN)
    web.write(
        lessons / "a.ipynb", "# Mine", web.code('import prognose_edu as pe\npe.practice("my")')
    )
    (lessons / "my").mkdir()
    (lessons / "my/one.py").write_text(plain)
    (draws,) = stored()
    assert len({draw["question"] for draw in draws}) == 20
    assert "0 notebooks run" in export().output
    (lessons / "my/two.py").write_text(plain.replace("Doppelte", "Zweite"))
    assert "Zweite" in stored()[1][0]["title"]

    # Any change to these makes the lesson due.
    def key():
        return exporting._key([], lessons / "a.ipynb", ["my"])

    monkeypatch.setattr(exporting, "material", lambda: tmp_path)
    (tmp_path / "exercises/problems").mkdir(parents=True)
    for path in (
        "course/notebooks/my/one.py",
        "course/notebooks/my/words.toml",
        "exercises/problems/x.py",
    ):
        before = key()
        (tmp_path / path).write_text("# changed")
        assert key() != before, path


def test_a_fault_is_named_and_the_rest_is_exported(tmp_path, lessons, export):
    saved = [new_output("stream", name="stdout", text="as saved")]
    many = web.EXPLORER.replace("task(2)", "task(2, use=list(explorer.controls))")
    cells = [web.code("1 / 0", outputs=saved), web.code("%matplotlib inline\nprint('goes on')")]
    web.write(lessons / "a.ipynb", "# Mine", *cells, web.code(many), web.task(1), web.task(2))
    result = export()
    assert result.exit_code == 1
    assert "a.ipynb: code cell 1 keeps its saved output: ZeroDivisionError" in result.output
    assert re.search(r"task 2 has no controls: its [\d,]+ states", result.output)
    made = page(tmp_path, "a.html")
    assert [output.text.strip() for output in made.select(".output")] == ["as saved", "goes on"]
    assert [each["data-task"] for each in made.select(".task .explorer")] == ["1"]


def test_only_linked_files_are_published_and_never_solutions(tmp_path, lessons, export):
    links = (
        "[a](my%20data.csv) [b](../solutions/01.ipynb) [c](../exercises/x.ipynb) [d](../../out.csv)"
    )
    web.write(lessons / "a.ipynb", f"# Mine\n\n{links}")
    for name in "../solutions/01.ipynb", "../exercises/x.ipynb":
        web.write(lessons / name, "The solution")
    for name in "my data.csv", "grades.csv", "../../out.csv":
        (lessons / name).write_text("1,2")
    assert export().exit_code == 0
    site = tmp_path / "site"
    assert {path.name for path in site.glob("*/*") if path.parent.name != "assets"} == {
        "a.html",
        "a.slides.html",
        "my data.csv",
    }
    assert [a.get("href") for a in page(tmp_path, "a.html").select("main > p a")] == [
        "my%20data.csv",
        *[None] * 3,
    ]


def test_a_missing_picture_is_named_and_one_that_the_lesson_saves_is_published(
    tmp_path, lessons, export
):
    saves = 'from IPython.display import HTML\nopen("b.svg", "w").close()\nHTML("<img src=b.svg>")'
    text = "![x](<a b.png>) [y](../solutions/a.ipynb)"
    web.write(lessons / "a.ipynb", "# Mine", text, web.code(saves))
    result = export()
    assert result.exit_code == 1
    assert result.output.count("Error:") == 1
    assert "Error: notebooks/a.ipynb: “a b.png” cannot be shown: it is missing." in result.output
    assert "Note: notebooks/a.ipynb: the link to “../solutions/a.ipynb”" in result.output
    assert [image.get("src") for image in page(tmp_path, "a.html").select("img")] == [None, "b.svg"]
    assert (tmp_path / "site/notebooks/b.svg").is_file()


def test_files_that_it_did_not_write_are_kept(tmp_path, lessons, export):
    for name in "abc":
        web.write(lessons / f"{name}.ipynb", "# Mine")
    site = tmp_path / "site"
    site.mkdir()
    (site / "index.html").write_text("my page")
    assert "Kept your version of index.html" in export().output
    for name in "ac":
        (site / f"notebooks/{name}.html").write_text("my lesson")
    (site / "notebooks/b.html").unlink()
    (lessons / "c.ipynb").unlink()
    (site / ".prognose_edu_export.json").write_text("[")
    assert "1 files added" in export().output
    assert (site / "index.html").read_text() == "my page"
    assert [(site / f"notebooks/{name}.html").read_text() for name in "ac"] == ["my lesson"] * 2


def test_what_cannot_be_exported(tmp_path, lessons, export):
    def refusal():
        result = export()
        assert result.exit_code == 1
        return result.output

    assert "is no working folder" in refusal()
    web.write(lessons / "a.ipynb").write_text("{")
    assert "notebooks/a.ipynb cannot be read as a notebook" in refusal()
    web.write(lessons / "a.ipynb", "# Mine")
    (tmp_path / "site").write_text("mine")
    assert "is a file, not a folder" in refusal()
