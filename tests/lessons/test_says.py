"""What `says` accepts and refuses, on texts of our own."""

import pytest
from support import course


@pytest.fixture
def says(monkeypatch):
    def check(text, *phrases):
        monkeypatch.setattr(course, "markdown", lambda number: text)
        course.says(1, *phrases)

    return check


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        ("It is 0.7.", "0.7"),
        ("It is 0.7, or so", "0.7"),
        ("a slope of −0.7", "-0.7"),
        ("€4,971 a year", "4,971"),
        ("in 50 % of them", "50%"),
        ("from 3-17%", "3 … 17%"),
        ("with $p=0.03$", "p = 0.03"),
        ("The Bank\nwins", "bank wins"),
        ("Eleven of them", "11 of"),
        ("1 in 20", "one in twenty"),
        ("It was 1.73. After 4 years\nit is 1.66.", "1.73 … 1.66"),
    ],
)
def test_finds(says, text, phrase):
    says(text, phrase)


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        *((text, "0.7") for text in ("0.76", "10.7", "-0.7", "−0.7", "0.70", "017")),
        *((text, "4") for text in ("4,971", "4.5", "0.4", "2021Q4", "fourteen")),
        ("2021Q4", "2021"),
        ("0-1 loss", "-1"),
        ("50 points", "50%"),
        ("below", "low"),
        ("from 1.66 to 1.73", "1.73 … 1.66"),
        ("It was 1.73.\n\nIt is 1.66.", "1.73 … 1.66"),
        ("only 3", "3 … 3"),
        ("- (c) About 84%", "**(c)** … 84%"),
    ],
)
def test_does_not_find(says, text, phrase):
    with pytest.raises(AssertionError, match="does not say"):
        says(text, phrase)


def test_every_phrase_must_be_there(says):
    with pytest.raises(AssertionError, match="'3'"):
        says("1 and 2", "1", "3", "2")


def test_a_phrase_has_three_words_at_most(says):
    text = "In 2021Q4 the RMSE falls from two to 1.66"
    says(text, "2021Q4 … RMSE falls from two … 1.66")
    with pytest.raises(ValueError, match="more than 3 words"):
        says(text, "RMSE falls … from two to 1.66")


@pytest.mark.parametrize("phrase", ["", "…", "1.73 … "])
def test_an_empty_value_is_refused(says, phrase):
    with pytest.raises(ValueError, match="empty part"):
        says("from 1.73 to 1.66", phrase)
