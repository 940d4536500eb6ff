"""Slides from written text and from whole cells, without running anything and without a browser."""

import json

import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_markdown_cell, new_output
from support import web
from support.course import LESSONS

from prognose_edu.course.folder import course_files
from prognose_edu.course.reopening import PRACTICE
from prognose_edu.course.web.explorers import describe
from prognose_edu.course.web.site import Site

NAME, PAGE, DECK = "notebooks/a.ipynb", "notebooks/a.html", "notebooks/a.slides.html"


def site_of(*cells):
    return Site({NAME: web.notebook(*cells)})


def soup(site, address=DECK):
    return BeautifulSoup(site.render(address), "html.parser")


def said(element):
    return " ".join(element.get_text(" ").split())


def slides(*cells):
    """Each slide's title, what stands under it, and its notes."""
    return [
        tuple(said(slide.select_one(part)) for part in ("h1, h2", ".body", ".notes"))
        for slide in soup(site_of(*cells)).select("section")
    ]


def typed(slide_type):
    return {"metadata": {"slideshow": {"slide_type": slide_type}}}


def picture(name, **more):
    return web.code("plot()", outputs=[new_output("display_data", {"image/png": name})], **more)


def printing(text, **more):
    return web.code("show()", outputs=[new_output("stream", name="stdout", text=text)], **more)


def test_a_slide_has_its_written_text_and_the_prose_as_notes():
    assert slides(
        "# 01 · Title\n\n<!-- slide: A talk\nIts aim.\n-->\n\nLong aims.",
        "## Part\n\nFirst.\n\n<!-- slide: One point\nSo:\n\n[formula below]\n\nMind it.\n-->\n\n"
        "Second.\n\n$$e$$\n\n<!-- slide: Another\n[Formula above] -->\nThird.",
        new_markdown_cell("Fourth.", **typed("notes")),
    ) == [
        ("A talk", "Its aim.", "Long aims. First."),
        ("One point", "So: e Mind it.", "Second. e"),
        ("Another", "e", "Third. Fourth."),
    ]


def test_a_student_does_not_see_the_slides_text():
    site = site_of("# A\n\nA **miss** (*Fehler*).\n<!-- slide: Secret\nA **hit** (*Treffer*).\n-->")
    for address in PAGE, "glossary.html":
        page = site.render(address).decode()
        assert "miss" in page and "Secret" not in page and "Treffer" not in page


def test_a_slide_takes_the_nearest_picture_and_its_cell_is_not_shown_again():
    text = "<!-- slide: Up\n[picture above]\n-->\n<!-- slide: Down\n[picture below]\n-->\nProse."
    cells = picture("AAAA", **typed("skip")), picture("BBBB"), text, picture("CCCC")
    deck = soup(site_of(*cells))
    assert [image["src"][-4:] for image in deck.select("section img")] == ["BBBB", "CCCC"]
    assert len(deck.select("section")) == 2 and "plot" not in deck.body.text


def test_a_guess_keeps_its_question_and_unfolds_its_answer():
    text = "<!-- slide: Which?\n[choices below]\n\nAnswer: The *RMSE*.\n-->\n\n"
    (slide,) = soup(site_of(text + web.GUESS)).select("section")
    assert said(slide.h2) == "Make a guess Which?"
    assert [said(each) for each in slide.select(".options li")] == ["a The MAE", "b The RMSE"]
    assert said(slide.select_one(".right")) == "b The RMSE"
    assert slide.select_one(".answer.fragment").text.strip() == "The RMSE."
    assert "Squares weigh" in slide.select_one(".notes").text


def test_a_new_cell_in_a_written_deck_is_shown_whole():
    long = "My own paragraph. " * 40
    assert slides(
        "## Part\n\n<!-- slide: Ours\nOur line.\n-->\n\nOur prose.", long, printing("[4. 7.84]")
    ) == [
        ("Ours", "Our line.", "Our prose."),
        ("Part", f"{long}show () [4. 7.84]", ""),
    ]


def test_cells_without_slide_text_follow_their_slide_types():
    cells = [
        "# Title\n\nAims.",
        *(
            new_markdown_cell(f"A {each} cell.", **typed(each))
            for each in ("slide", "-", "fragment", "notes", "skip", "subslide")
        ),
        new_markdown_cell("<!-- slide: Left out\n-->\nSkipped too.", **typed("skip")),
        new_markdown_cell("Tagged.", metadata={"tags": ["no-slide"]}),
        "## Part\n\n<details><summary>Why?</summary>\n\nBecause.\n\n</details>",
        web.GUESS,
    ]
    assert slides(*cells) == [
        ("Title", "Aims.", ""),
        ("Title", "A slide cell. A - cell. A fragment cell.", "A notes cell."),
        ("Title", "A subslide cell.", "Tagged."),
        ("Part", "Why? Because.", ""),
        (
            "Make a guess Part",
            "Which is larger? a The MAE b The RMSE (b) Squares weigh large errors more.",
            "",
        ),
    ]
    assert said(soup(site_of(*cells)).select_one(".fragment")) == "A fragment cell."


def test_a_pasted_picture_has_a_slide_to_itself():
    attached = {"x.png": {"image/png": "AAAA"}}
    cell = new_markdown_cell("Before.\n\n![x](attachment:x.png)\n\nAfter.", attachments=attached)
    deck = soup(site_of(cell))
    assert [slide["data-kind"] for slide in deck.select("section")] == ["lines", "picture", "lines"]
    assert deck.select_one(".picture img")["src"] == "data:image/png;base64,AAAA"


def test_practice_is_named_since_a_slide_cannot_show_it():
    cell = web.code(
        "pe.practice(3)", outputs=[new_output("display_data", {"text/plain": PRACTICE})]
    )
    assert slides(cell) == [("", "The problems are on the lesson's page .", "")]


@pytest.mark.parametrize(
    "source",
    [
        "Words <!-- slide: Found\nIt.\n--> go on.",
        "<details><summary>More</summary>\n\n<!--Slide:Found\nIt.\n-->\n\nWords.\n\n</details>",
        "Words.\n\n<!-- slide: Found\nIt.",
        "Words.\r\n\r\n<!-- slide: Found\r\nIt.\r\n-->",
        web.GUESS.replace("- (a)", "<!-- slide: Found\nIt.\n-->\n\n- (a)"),
    ],
)
def test_a_slide_is_found_wherever_it_is_written(source):
    assert [slide[:2] for slide in slides(source)] == [("Found", "It.")]


@pytest.mark.parametrize("source", ["Write `<!-- slide: X -->`.", "```\n<!-- slide: X -->\n```"])
def test_a_comment_that_is_quoted_as_code_stays_text(source):
    site = site_of(source)
    assert "<!-- slide: X -->" in soup(site, PAGE).main.text
    assert "<!-- slide: X -->" in soup(site).select_one(".body").text


@pytest.mark.parametrize(
    "part", ["[picture below]", "[table above]", "[pitcure below]", "[task 3]"]
)
def test_a_part_that_the_lesson_does_not_have_is_named(part):
    site = site_of(picture("AAAA"), f"<!-- slide: Mine\n{part}\n-->", "| a |\n|--|\n| 1 |")
    assert part in soup(site).select_one(".error").text
    assert site.faults == [f"{NAME}: the slide “Mine” finds nothing for {part}."]


@pytest.mark.parametrize(
    ("settings", "fault"),
    [
        ("shift=2; horizon=8", None),
        ("shift=2.0", None),
        ("shift=3", "sets shift=3, but task 1 offers only: 0; 1; 2."),
        ("shift=two", "sets shift=two, but task 1 offers only: 0; 1; 2."),
        ("shfit=1", "sets shfit, but task 1 uses only: shift, horizon."),
    ],
)
def test_a_setting_that_the_task_does_not_offer_is_named(settings, fault):
    names = {}
    exec(web.EXPLORER, names)
    shown = {"image/png": "AAAA", "text/plain": "ShiftExplorer: So."}
    text = f"<!-- slide: Mine\n[task 1]\n\nAnswer [{settings}]: So.\n-->\n\n{web.task(1)}"
    site = site_of(web.code(web.EXPLORER, **typed("skip")), text)
    site.runs[NAME] = [[{"data": shown | {"explorer": describe(names["explorer"])}}]]
    slide = soup(site).select_one("section")
    assert site.faults == ([f"{NAME}: the slide “Mine” {fault}"] if fault else [])
    assert json.loads(slide["data-answer-at"]) == dict(s.split("=") for s in settings.split("; "))


@pytest.fixture(scope="module")
def course():
    return Site(course_files(), live=True)


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_no_paragraph_is_missing_from_the_notes(course, path):
    deck = soup(course, f"notebooks/{path.stem}.slides.html")
    notes = " ".join(map(said, deck.select(".notes")))
    paragraphs = soup(course, f"notebooks/{path.stem}.html").select(
        "main > p:not(.aside), main > * > li"
    )
    assert [said(each) for each in paragraphs if said(each) not in notes] == []
