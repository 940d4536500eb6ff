"""Columns that are separated by spaces."""

import pandas as pd
import pytest
from support.files import read, rows_of

PLAIN = "date obs fcst\n20230301 4.0 4.5\n20230302 5.0 4.5\n20230303 6.0 6.5\n"
DAYS = [("2023-03-01", 4.5, 4), ("2023-03-02", 4.5, 5), ("2023-03-03", 6.5, 6)]
FRAME = pd.DataFrame(DAYS, columns=["date", "fcst", "obs"])


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        PLAIN.replace(" ", "    ").replace("\n", "  \r\n"),
        PLAIN.replace(".", ",").replace("date obs fcst", "Datum Ist Prognose"),
        "# " + PLAIN,
        "# variable: T\n# units: C\n" + PLAIN,
        "Actual and forecast values, March 2023\n\n" + PLAIN + "\nSource: our own station, 2024",
        PLAIN.replace("fcst\n", "fcst\n---- --- ----\n"),
        PLAIN.replace("fcst\n", "fcst\nUTC degC degC\n"),
        PLAIN.replace("fcst", '"Met Office, Exeter"'),
        '"date" "obs" "f"\n"1" 20230301 4 4.5\n"2" 20230302 5 4.5\n"3" 20230303 6 6.5',
        FRAME.to_string(),
        FRAME.to_string(index=False),
        "date        actual value  Met Office\n"
        "1 Mar 2023           4.0     4.50000\n"
        "2 Mar 2023           5.0     4.50000\n"
        "3 Mar 2023           6.0     6.50000\n",
    ],
)
def test_forms(text):
    assert [row[3:] for row in rows_of(read(text))] == DAYS


def test_a_blank_in_aligned_columns_stays_in_its_column():
    text = "year  actual  mine\n2020     1.5\n2021           2.5\n2022     3.5   4.5"
    assert [row[4:] for row in rows_of(read(text))] == [(None, 1.5), (2.5, None), (4.5, 3.5)]


@pytest.mark.parametrize("row", ["2021 2.5", "2021 1 234 5"])
def test_an_uneven_row_that_is_not_aligned_is_refused(row):
    with pytest.raises(ValueError, match=r"row 3 has . cells where the header has 3\. Write NA"):
        read(f"year actual forecast\n2020 1.5 2.5\n{row}\n2022 3.5 4.5")


@pytest.mark.parametrize("separator", [",", ", ", ";", "\t", " | "])
def test_spaces_within_cells_separate_nothing(separator):
    text = "date,actual,mine\n1 Mar 2023,1 004,1 005\n2 Mar 2023,1 006,1 007"
    table = read(text.replace(",", separator))
    assert [row[4:] for row in rows_of(table)] == [(1005, 1004), (1007, 1006)]
