"""What JupyterLab shows of a lecturer's cells, a page shows too, or names."""

import base64
from pathlib import Path
from urllib.parse import unquote

import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_markdown_cell, new_output, new_raw_cell
from support import web

from prognose_edu.course.web import notebook, sources
from prognose_edu.course.web.site import Site

LESSON, PAGE, SLIDES = "notebooks/a.ipynb", "notebooks/a.html", "notebooks/a.slides.html"


@pytest.fixture
def made(tmp_path, monkeypatch):
    """Makes a site of these cells and files. Each file holds its own name."""
    monkeypatch.setattr(sources, "course_files", dict)

    def make(*cells, files=(), address=PAGE):
        web.write(tmp_path / "course" / LESSON, *cells)
        for name in files:
            path = tmp_path / "course/notebooks" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(name.encode())
        site = Site(sources.gather(tmp_path / "course", [LESSON]))
        return site, BeautifulSoup(site.render(address), "html.parser").body

    return make


def formulas(page):
    return [
        ("display" in each["class"], "".join(each.text.split())) for each in page.select(".math")
    ]


@pytest.mark.parametrize(
    ("text", "file"),
    [
        ("![x](<Screenshot 2026-12-24.png>)", "Screenshot 2026-12-24.png"),
        ("![x](image(1).png)", "image(1).png"),
        ("![x](a%20b.png 'A title')", "a b.png"),
        ("![x](a%23b.png?v=2)", "a#b.png"),
        ("![x](Größe.png)", "Größe.png"),
        ("![x](Gr%C3%B6%C3%9Fe.png)", "Größe.png"),
        ("![x](Anne's.png)", "Anne's.png"),
        ("![x](/files/notebooks/b/c.png)", "b/c.png"),
        ("![x][r]\n\n[r]: <a b.png>", "a b.png"),
        (web.task(1, "![x][r]") + "\n\n[r]: b.png", "b.png"),
        ("| a |\n|--|\n| [x](<my data.csv>) |", "my data.csv"),
        ('<img src="a b.png">', "a b.png"),
        ("Text <IMG\nwidth=30 SRC=a&amp;b.png>", "a&b.png"),
        ('<p>\n<a href="my data.csv">x</a></p>', "my data.csv"),
        ("<video controls><source src='a b.mp4'></video>", "a b.mp4"),
        ('<video poster="a b.png"></video>', "a b.png"),
        ('<img srcset="a%20b.png">', "a b.png"),
    ],
)
def test_a_file_is_published_however_its_address_is_written(made, text, file):
    site, page = made(text, files=[file])
    tags = page.main.select("p a, td a, img, video, source")
    found = {tag.get(name) for tag in tags for name in ("src", "href", "poster", "srcset")}
    (address,) = found - {None}
    assert site.render(f"notebooks/{unquote(address)}") == file.encode()
    assert site.faults == site.notes == []


def test_a_slide_s_text_has_pictures_and_macros_too(made):
    text = "<!-- slide: T\n![x](<a b.png>) ![y](attachment:c.png) $\\E$\n\nAnswer: ![z][r]\n-->"
    cell = new_markdown_cell(f"{text}\n\n[r]: d.png", attachments={"c.png": {"image/png": "AAAA"}})
    site, deck = made(r"$\def\E{e}$", cell, files=["a b.png", "d.png"], address=SLIDES)
    shown = [image["src"] for image in deck.select("img")]
    assert shown == ["a%20b.png", "data:image/png;base64,AAAA", "d.png"]
    assert formulas(deck)[-1] == (False, "e")
    assert site.faults == []


def test_an_output_publishes_what_it_shows_and_not_what_it_lists(made):
    html = '<video src="a b.mp4"></video><a href="grades.csv">grades</a> $x_1$'
    cell = web.code("1", outputs=[new_output("display_data", {"text/html": html})])
    site, page = made(cell, files=["a b.mp4", "grades.csv"])
    assert set(site.files) == {LESSON, "notebooks/a b.mp4"}
    assert formulas(page) == [(False, "x_1")]
    assert site.faults == []
    assert "grades.csv" in site.notes[0]


def test_an_address_in_code_or_in_a_comment_publishes_nothing(made):
    site, _ = made("`![x](a.png)` <!-- ![x](a.png) -->\n\n    <img src='a.png'>", files=["a.png"])
    assert (list(site.files), site.faults) == ([LESSON], [])


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("![x](attachment:a.png2)", "a.png2"),
        ("![x](<attachment:a b.png>)", "a b.png"),
        ("![x](attachment:a%20b.png)", "a%20b.png"),
        ('<img src="attachment:Größe.svg">', "Größe.svg"),
    ],
)
def test_an_attachment_is_found_by_its_whole_name(made, text, name):
    content = base64.b64encode(name.encode()).decode()
    attached = {"a.png": {"image/png": "AAAA"}, name: {"image/svg+xml": content}}
    _, page = made("# First", new_markdown_cell(text, attachments=attached))
    assert page.img["src"] == f"data:image/svg+xml;base64,{content}"


@pytest.mark.parametrize("address", [PAGE, SLIDES])
@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("gone.png", "it is missing"),
        ("../../out.png", "outside the working folder"),
        ("/home/me/a.png", "outside the working folder"),
        ("file:///C:/a.png", "outside the working folder"),
        ("C:/a.png", "outside the working folder"),
        (".hidden/a.png", "hidden"),
        ("../solutions/a.png", "solutions/ are not published"),
        ("attachment:a.png", "no such attachment"),
    ],
)
def test_a_picture_that_cannot_be_shown_is_named(made, written, cause, address):
    files = ["../../out.png", ".hidden/a.png", "../solutions/a.png"]
    site, page = made(f"![x]({written})", files=files, address=address)
    (fault,) = set(site.faults)
    assert fault == f"{LESSON}: {page.img['data-missing']}"
    assert Path(written).name.removeprefix("attachment:") in fault and cause in fault
    assert list(site.files) == [LESSON] and not page.img.has_attr("src")


def test_only_a_link_to_a_missing_file_is_a_fault(made):
    links = ["gone.csv", "../solutions/a.ipynb", "data/", "01_forecast_errors.ipynb"]
    site, page = made(" ".join(f"[x]({link})" for link in links))
    assert [a.get("href") for a in page.select("main > p a")] == [None] * 4
    assert site.faults == [f"{LESSON}: the link to “gone.csv” leads nowhere: the file is missing."]
    assert [note.split("“")[1].split("”")[0] for note in site.notes] == links[1:3]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            r"\begin{equation}a\label{x}\end{equation}",
            [(True, r"\begin{equation*}a\end{equation*}")],
        ),
        (
            "So\n\\begin{align}\na &= b \\\\\n- c &= d\n\\end{align}, and",
            [(True, r"\begin{align*}a&=b\\-c&=d\end{align*}")],
        ),
        (
            "> \\begin{gather*}\n> a\n> \\end{gather*}",
            [(True, r"\begin{gather*}a\end{gather*}")],
        ),
        (r"\begin{eqnarray}a&=&b\end{eqnarray}", [(True, r"\begin{darray}{rcl}a&=&b\end{darray}")]),
        (
            "So $$\n\\begin{cases}a\\end{cases}\n=\nb\n$$",
            [(True, r"\begin{cases}a\end{cases}=b")],
        ),
        (
            r"\begin{matrix}\begin{matrix}a\end{matrix}\end{matrix}",
            [(True, r"\begin{matrix}\begin{matrix}a\end{matrix}\end{matrix}")],
        ),
        (r"\\[ a_1 \\] and \\( b_1 \\)", [(True, "a_1"), (False, "b_1")]),
        (r"\[ a \] \( b \) \\$5 or \\$6 `$c$` `\begin{align}a\end{align}`", []),
        ("```\n$$\n- a\n$$\n```", []),
        (r"$a \text{ if $b$}$", [(False, r"a\text{if$b$}")]),
        ("| a | b |\n|--|--|\n| $|x|$ | $y$ |", [(False, "|x|"), (False, "y")]),
        ('<div title="$">$a<b$ <code>$c$</code> $$d$$</div>', [(False, "a<b"), (True, "d")]),
        (
            r"\eqref{t} $a\tag{7}\label{t}$ $\ref{u}$",
            [(False, r"\text{(7)}"), (True, r"a\tag{7}"), (False, r"\text{???}")],
        ),
    ],
)
def test_formulas_are_found_where_jupyterlab_finds_them(made, text, expected):
    _, page = made(text)
    assert formulas(page) == expected
    assert not set(page.text) & {"\ufdd0", "\ufdd1"}


def test_an_environment_is_a_formula_for_the_slides():
    cell = new_markdown_cell("So\n\\begin{align}\na\n\\end{align}\nholds.")
    assert [block.kind for block in notebook.read([cell], str)] == ["prose", "formula", "prose"]


def test_macros_hold_in_other_cells_and_in_the_glossary(made):
    macros = r"$\newcommand{\E}{\mu} \newcommand\p[2][n]{#1^#2} \DeclareMathOperator*{\am}{am}$"
    use = r"The **mean** (our term) is $\E x \Eta \p{\E} \p[m]2 \am$."
    cells = macros, use, r"$\renewcommand{\E}{m}\E$ $\def\again{\again}\again$"
    written_out = r"\mux\Etan^\mum^2\operatorname*{am}"
    found = [latex for _, latex in formulas(made(*cells)[1])]
    assert found == ["", written_out, "m", r"\def\again{\again}\again"]
    assert formulas(made(*cells, address="glossary.html")[1]) == [(False, written_out)]


def test_task_lists_bare_addresses_and_raw_cells(made):
    bare = "www.example.org/a, https://example.org/a_b. a@example.org data.py"
    _, page = made("- [ ] a\n- [x] b", bare, new_raw_cell("<b>$raw$</b>"))
    assert [box.has_attr("checked") for box in page.select("li input")] == [False, True]
    assert [a["href"] for a in page.select("main > p a")] == [
        "http://www.example.org/a",
        "https://example.org/a_b",
        "mailto:a@example.org",
    ]
    assert page.pre.text == "<b>$raw$</b>"


def test_what_only_jupyterlab_draws_is_named(made):
    chart = new_output("display_data", {"application/pdf": "AAAA", "text/plain": "Chart"})
    site, _ = made("```mermaid\ngraph LR\n```", web.code("1", outputs=[chart]))
    diagram, output = site.notes
    assert "Mermaid" in diagram and "application/pdf" in output
