"""The upload explorer, through the widgets that a student would use."""

import base64
import io
import re
from html import unescape

import pandas as pd
import pytest
from support.explorers import on_screen
from support.wording import code_in

import prognose_edu as pe
from prognose_edu.reading.limits import MAX_BYTES
from prognose_edu.reading.options import OPTIONS
from prognose_edu.widgets.upload_button import PART_BYTES, UploadButton


@pytest.fixture
def explorer():
    explorer = pe.widgets.UploadExplorer(horizon=4)
    assert explorer.view and "horizon 4" in explorer.sentence
    yield explorer
    explorer.close()


def tell(button, kind, transfer="a", **details):
    """Send what upload.js would, and return Python's last answer."""
    answers = [None]
    button.send = answers.append
    button._handle_custom_msg({"kind": kind, "transfer": transfer, **details}, [])
    return answers[-1]


def send(button, name, content):
    answer = tell(button, "offer", name=name, size=len(content))
    while answer["kind"] == "send":
        part = content[answer["start"] : answer["end"]]
        answer = tell(button, "part", data=base64.b64encode(part).decode())


def upload(explorer, name, content, button="upload"):
    send(getattr(explorer._panel, button), name, content)


def text_of(widget):
    """Without the calls that a report cites as the source of its figures."""
    return unescape(re.sub(r"(?s)<(style|code)>.*?</\1>|<[^>]*>", " ", widget.value))


@pytest.fixture
def button():
    got = []
    button = UploadButton("Upload", lambda *file: got.append(file), got.append)
    button.got = got
    yield button
    button.close()


@pytest.mark.parametrize("size", [0, 1, PART_BYTES, 2 * PART_BYTES + 1, MAX_BYTES])
def test_a_file_arrives_whole(button, size):
    content = (bytes(range(251)) * (size // 251 + 1))[:size]
    send(button, "a.csv", content)
    assert button.got == ["", ("a.csv", content)]


def test_a_new_file_replaces_one_that_is_on_its_way(button):
    tell(button, "offer", "old", name="old.csv", size=6)
    tell(button, "part", "old", data="b2xk")
    tell(button, "offer", "new", name="new.csv", size=3)
    tell(button, "part", "old", data="b2xk")
    tell(button, "part", "new", data="bmV3")
    assert button.got == ["", "", ("new.csv", b"new")]


def test_a_file_that_the_browser_cannot_read_is_named(button):
    tell(button, "offer", name="gone.csv", size=6)
    assert tell(button, "unreadable")["kind"] == "done"
    assert button.got[-1].startswith('"gone.csv" was not uploaded: the browser could not read')


def test_too_large_a_file_is_refused_before_it_is_sent(explorer):
    panel = explorer._panel
    assert tell(panel.upload, "offer", name="<b>.csv", size=MAX_BYTES + 1)["kind"] == "done"
    assert '"<b>.csv" was not uploaded: it is larger than the limit of 50' in text_of(panel.alert)
    assert "sample_forecasts.csv" in panel.name.value and panel.columns.selected_index is None


def test_an_unclear_file_is_settled_in_the_menus(explorer):
    explorer.set(series=1)
    panel = explorer._panel
    upload(explorer, "<i>.csv", b"year,<b>x,mine\n2020,1,2\n2021,2,4\n2022,4,4\n")
    assert "“Actual column”" in panel.alert.value and panel.columns.selected_index == 0
    assert "&lt;i&gt;.csv" in panel.name.value and "<li>" not in panel.below.value
    panel.menus["actual"].value = "<b>x"
    assert (
        explorer.error == ""
        and explorer.sentence == "mine · horizon 1 (assumed): Too short to tell."
    )
    assert "missed by 1 on average" in panel.below.value and "<b>" not in panel.below.value
    assert explorer.view.controls["series"].options == (("mine", 0),)
    explorer.view.buttons["Full report"].click()
    assert 'download="report.html"' in panel.links.value
    explorer.view.controls["numbers"].value = "changes"
    assert panel.links.value == panel.page.value == ""


def test_a_workbook_after_a_broken_file(explorer):
    upload(explorer, "broken.xlsx", b"PK\x03\x04 not a workbook")
    assert "workbook" in explorer.error and "Error" not in explorer.error
    book = io.BytesIO()
    with pd.ExcelWriter(book) as writer:
        for name in "Ada", "Bo":
            rows = {"year": [2020, 2021], "actual": [1, 2], name: [2, 2]}
            pd.DataFrame(rows).to_excel(writer, sheet_name=name, index=False)
    upload(explorer, "two.xlsx", book.getvalue())
    assert "sheets" in explorer.error
    explorer._panel.menus["sheet"].value = "Bo"
    assert explorer.error == "" and explorer.sentence.startswith("Bo · horizon 1")


def test_the_full_report_holds_the_chosen_series_of_a_large_table():
    table = pe.datasets.wifo1970()
    explorer = pe.widgets.UploadExplorer(table).set(series=22)
    explorer.view.buttons["Full report"].click()
    assert f"<h2>{table['variable'].iloc[-1]} · " in explorer._panel.page.value
    explorer.close()


def test_every_option_has_a_control(explorer):
    assert set(OPTIONS) <= set(explorer._panel.menus)


def test_offsets_are_typed_and_a_slip_in_them_is_named(explorer):
    upload(explorer, "survey.csv", b"YEAR,QUARTER,T1,T2\n2020,1,1,2\n2020,2,2,4\n2020,3,4,3\n")
    menus = explorer._panel.menus
    menus["actual"].value = "T1"
    assert "numbered columns" in explorer.error
    menus["offsets"].value = "T1 -1"
    assert "The field “Offsets” takes NAME=VALUE" in explorer.error
    menus["offsets"].value = "T1=-1; T2=0"
    assert explorer.error == "" and explorer.sentence.startswith("T · horizon 1")
    explorer.reset()
    assert menus["offsets"].value == "" and menus["actual"].value is None


def test_two_columns_name_the_series(explorer):
    rows = [f"{a},{b},{y},1,2" for a in ("DE", "FR") for b in ("GDP", "CPI") for y in (2020, 2021)]
    upload(explorer, "two.csv", "\n".join(["place,what,year,actual,forecast", *rows]).encode())
    explorer._panel.menus["variable"].value = ("place", "what")
    assert [name for name, _ in explorer.view.controls["series"].options] == [
        "DE / GDP",
        "DE / CPI",
        "FR / GDP",
        "FR / CPI",
    ]


def test_outcomes_from_a_second_file(explorer):
    upload(explorer, "mine.csv", b"year,mine\n2020,2\n2021,4\n2022,4\n")
    assert "the button “Outcomes from a file”" in explorer.error
    upload(explorer, "real.csv", b"year,value\n2020,1\n2021,2\n2022,4\n", "outcomes")
    assert explorer.error == "" and "missed by 1 on average" in explorer._panel.below.value
    explorer.set(numbers="changes")  # the file is read again
    assert explorer.error == ""


def test_the_row_of_outcomes_is_on_offer_where_periods_run_across(explorer):
    upload(explorer, "across.csv", b"who,2020,2021,2022\nmine,2,4,4\nfinal,1,2,4\n")
    explorer._panel.menus["actual"].value = "final"
    assert explorer.error == "" and "missed by 1 on average" in explorer._panel.below.value


def test_the_sample_comes_back_as_it_was():
    explorer = pe.widgets.UploadExplorer()
    assert explorer.view
    panel = explorer._panel
    before = explorer.sentence, explorer.png, panel.name.value, panel.below.value
    upload(explorer, "mine.csv", b"year,a,b\n2020,1,2\n2021,2,4\n")
    assert explorer.error and explorer.view.controls["series"].options == (("", 0),)
    panel.menus["actual"].value = "a"
    panel.sample.click()
    assert (explorer.sentence, explorer.png, panel.name.value, panel.below.value) == before
    assert panel.alert.layout.display == "none" and panel.columns.selected_index is None
    explorer.close()


def test_an_unknown_encoding_is_chosen_from_a_menu(explorer):
    upload(explorer, "cz.csv", "year,actual,Dvořák\n2020,1,2\n2021,2,4\n".encode("cp1250"))
    assert "use the menu “Encoding”" in explorer._panel.below.value
    explorer._panel.menus["encoding"].value = "cp1250"
    assert explorer.sentence.startswith("Dvořák")
    assert ("Dvořák", "Dvořák") in explorer._panel.menus["actual"].options


def test_the_order_of_numbered_rows_is_settled_in_a_menu(explorer):
    rows = [f"case {i * 7 % 40},{i + i % 3},{i + i % 2 * 6}" for i in range(40)]
    upload(explorer, "rows.csv", "\n".join(["note,actual,mine", *rows]).encode())
    assert "choose “number the rows” in the menu “Period column”" in explorer.error
    explorer._panel.menus["period"].label = "number the rows"
    assert "choose “yes” in the menu “Rows in time order”" in explorer._panel.below.value
    explorer._panel.menus["ordered"].label = "yes"
    assert explorer.error == "" and "time order" not in explorer.sentence


def test_the_last_period_is_typed(explorer):
    explorer._panel.menus["end"].value = "soon"
    assert explorer.error.startswith('“Last period”: "soon" cannot be compared')
    explorer._panel.menus["end"].value = "2019"
    assert explorer.error == "" and "0.81 against “no change”" in explorer.sentence


def test_the_verdict_and_the_report_show_no_code(explorer):
    table = pd.read_csv(io.BytesIO(explorer._content)).drop(columns=["cutoff", "Autoregression"])
    upload(explorer, "bank.csv", table.to_csv(index=False).encode())
    assert explorer.sentence.endswith("depends on the horizon: use the menu “Horizon”.")
    explorer.set(numbers="relative").view.buttons["Full report"].click()
    points, page = text_of(explorer._panel.below), text_of(explorer._panel.page)
    assert points.count("Absolute changes avoid this") == 1
    assert "choose “changes” in the menu “The numbers are”" in page
    assert "theil_u2" not in page and "Theil's U2: " in page
    assert code_in(points) == [] and not re.search(r"[a-z]=|--[a-z]", page)


def test_a_caution_on_several_tests_is_given_once(explorer):
    upload(explorer, "few.csv", b"year,actual,mine\n2019,1,2\n2020,3,2\n2021,2,5\n2022,6,4\n")
    points = text_of(explorer._panel.below)
    assert points.count("on only 3 periods") == 1 and "and the Mincer-Zarnowitz test may" in points


def test_the_report_stays_open_in_a_narrower_window_and_closes_on_a_new_setting(explorer):
    explorer.view.buttons["Full report"].click()
    on_screen(explorer, 700)
    assert explorer._panel.page.value and explorer._panel.report.layout.display is None
    explorer.set(series=1)
    assert not explorer._panel.page.value and explorer._panel.report.layout.display == "none"


def test_an_upload_forgets_the_settings_that_the_sample_was_shown_with(explorer):
    explorer.set(series=1, numbers="relative")._repr_mimebundle_()
    upload(explorer, "mine.csv", b"year,actual,forecast\n2001,1,2\n2002,3,2\n2003,2,1\n2004,5,4\n")
    assert vars(explorer.state) == {"series": 0, "horizon": 0, "numbers": "levels"}


def test_the_report_button_is_disabled_while_the_file_is_not_understood(explorer):
    button = explorer.view.buttons["Full report"]
    upload(explorer, "mine.csv", b"year,a,b\n2020,1,2\n2021,2,3\n")
    assert explorer.error and button.disabled
    explorer._panel.sample.click()
    assert not explorer.error and not button.disabled
