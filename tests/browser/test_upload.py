"""The upload explorer in JupyterLab, on a laptop's screen."""

import pytest
from playwright.sync_api import expect
from support.lab import run_all

from prognose_edu.reading.limits import MAX_BYTES

pytestmark = pytest.mark.browser

CONTENT = "Umsatz\n\nJahr;Erlös;Müller $a$\n2022;4,0;5,5\n2021;2,0;1,0\n2020;1,0;\n"
PATIENT = {"timeout": 60_000}


@pytest.fixture(scope="module")
def lesson(lab):
    with lab.notebook("notebooks/15_your_own_forecasts.ipynb", height=768) as page:
        run_all(page)
        yield page.locator(".jp-OutputArea-output:has(.pe-upload)")


@pytest.fixture
def explorer(lesson):
    """On the sample, with its first row at the top of the window."""
    lesson.get_by_role("button", name="Use the sample").click()
    expect(lesson).to_contain_text("Bank · horizon 4", **PATIENT)
    expect(lesson.get_by_role("alert")).to_have_count(0, **PATIENT)
    lesson.evaluate("explorer => explorer.scrollIntoView()")
    return lesson


def upload(explorer, path):
    with explorer.page.expect_file_chooser() as chooser:
        explorer.get_by_role("button", name="Upload a file").click()
    chooser.value.set_files(path)


def test_upload_choose_and_download(explorer, tmp_path):
    path = tmp_path / "Umsätze.csv"
    path.write_text(CONTENT, "cp1252")
    upload(explorer, path)
    alert = explorer.get_by_role("alert")
    expect(alert).to_contain_text('"Müller $a$". Name it with the menu “Actual column”', **PATIENT)
    expect(alert).not_to_contain_text("Error")
    expect(alert).to_be_in_viewport(ratio=1)
    expect(explorer.get_by_label("Actual column")).to_be_in_viewport()
    explorer.get_by_label("Actual column").select_option(label="Erlös")
    expect(explorer).to_contain_text("Müller $a$ · horizon 1 (assumed): Too short", **PATIENT)
    expect(explorer).to_contain_text("missed by 1.25 on average")
    expect(alert).to_have_count(0)

    explorer.get_by_role("button", name="Full report").click()
    title = explorer.get_by_role("heading", name="Forecast evaluation: Umsätze.csv")
    expect(title).to_be_in_viewport(**PATIENT)
    with explorer.page.expect_download() as download:
        explorer.get_by_text("Download report.html").click()
    saved = download.value.path().read_text("utf-8")
    assert saved.startswith("<!DOCTYPE html>") and "missed by 1.25 on average" in saved
    explorer.get_by_role("button", name="Close the report").click()
    expect(title).to_have_count(0, **PATIENT)


def test_a_file_larger_than_a_message_then_one_of_the_same_name(explorer, tmp_path):
    path = tmp_path / "mine.csv"
    rows = (f"{1900 + i},{i % 7},{i % 7 + 2},{'x' * 100_000}\n" for i in range(120))
    path.write_text("year,actual,forecast,comment\n" + "".join(rows))
    upload(explorer, path)
    expect(explorer).to_contain_text("(1900 to 2019) the forecasts missed by 2 on", **PATIENT)
    path.write_text("year,actual,forecast\n2020,1,4\n2021,2,5\n")
    upload(explorer, path)
    expect(explorer).to_contain_text("(2020 to 2021) the forecasts missed by 3 on", **PATIENT)


def test_a_file_beyond_the_limit_is_refused(explorer, tmp_path):
    path = tmp_path / "huge.csv"
    with path.open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    upload(explorer, path)
    alert = explorer.get_by_role("alert")
    expect(alert).to_contain_text('"huge.csv" was not uploaded: it is larger than', **PATIENT)
    expect(alert).to_be_in_viewport(ratio=1)


def test_an_error_from_the_last_menu_comes_into_view(explorer):
    explorer.get_by_text("Columns and formats").click()
    field = explorer.get_by_label("Last period")
    field.fill("soon")
    field.evaluate("field => field.scrollIntoView()")
    expect(explorer.get_by_role("button", name="Upload a file")).not_to_be_in_viewport()
    field.press("Enter")
    expect(explorer.get_by_role("alert")).to_be_in_viewport(ratio=1, **PATIENT)
