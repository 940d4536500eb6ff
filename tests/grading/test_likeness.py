"""Written answers that are copies of each other."""

from support import sheets
from support.grading import hand_in, invoke, own_answered

QUESTION = (
    "What else would you need to know before you call the MAE of task 2 small? "
    "Answer in two sentences."
)
ORIGINAL = (
    "I would need the MAE of a simple rival, such as no change. It must cover the same years, "
    "since some years are much harder to forecast than others."
)
ESSAYS = {  # model-written
    "anna": ORIGINAL,
    "ben": ORIGINAL.upper().replace(",", ""),
    "cem": ORIGINAL.replace("simple", "naive").replace("much harder", "more difficult"),
    "dana": "You need the MAE of a simple rival, such as no change, over the same years as WIFO.",
    "eva": "I would compare it with the MAE of no change. Some years are harder than others.",
    "finn": f"> {QUESTION}\n\nA rival.",
    "gül": f"> {QUESTION}\n\nThe scale.",
    "hana": "The MAE of a naive rival.",
    "ida": "The MAE of a naive rival.",
}


def test_copies_are_pointed_out_whatever_the_code_and_answers_of_their_own_are_not(
    own_sheet, no_kernels, tmp_path
):
    for number, (student, essay) in enumerate(ESSAYS.items()):
        notebook = own_answered(own_sheet, essay)
        sheets.cell(notebook, "answer_gnp_mae").source += f"\nvariable_{number} = 1"
        hand_in(tmp_path / "in" / f"{student}.ipynb", notebook)
    done = invoke("grade", tmp_path / "in", "--sheets", own_sheet, "--out", tmp_path / "out")
    assert "Groups of nearly identical written answers: 1." in done.output
    assert "identical submissions" not in done.output
    review = (tmp_path / "out" / "review.html").read_text("utf-8")
    assert "<code>good_enough</code> on sheet week3: anna · ben · cem</li>" in review
    assert "anna" not in (tmp_path / "out" / "feedback" / "ben.html").read_text("utf-8")
