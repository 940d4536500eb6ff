"""A control is disabled just when it does nothing."""

import pytest

import prognose_edu as pe


@pytest.mark.parametrize(
    ("name", "control", "idle_at", "working_at"),
    [
        ("ErrorExplorer", "period", {"outlier": 0}, {"outlier": 0.5}),
        ("ReliabilityExplorer", "confidence", {"information": 0}, {"information": 0.1}),
        ("StudyExplorer", "rows", {"table": "figures"}, {"table": "modified_v"}),
        ("StudyExplorer", "tolerance", {"table": "differences"}, {"table": "revisions"}),
    ],
)
def test_an_idle_control_is_disabled_until_it_works_again(name, control, idle_at, working_at):
    explorer = getattr(pe.widgets, name)()
    widget, stops = explorer.view.controls[control], explorer.controls[control].stops()
    for settings, idle in (idle_at, True), (working_at, False):
        ends = (explorer.set(**settings, **{control: end}) for end in (stops[0], stops[-1]))
        first, last = ((end.png, end.sentence) for end in ends)
        assert widget.disabled == (first == last) == idle
    explorer.close()
