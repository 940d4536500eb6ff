"""A "Try this" as data, and its button."""

import pytest

import prognose_edu as pe


@pytest.fixture(scope="module")
def explorer():
    explorer = pe.widgets.BenchmarkExplorer()
    explorer.task(3, use={"drift": [0, 8], "persistence": None}, skill=0.9)
    return explorer


def test_the_button_sets_every_control(explorer):
    explorer.set(drift=1, persistence=0.5).view.buttons["Set up task 3"].click()
    shown = {name: widget.value for name, widget in explorer.view.controls.items()}
    assert shown == vars(explorer.state) == {"drift": 5, "persistence": 0, "skill": 0.9}


def test_the_stops_are_in_order_and_hold_the_opening_value(explorer):
    task = explorer.tasks[3]
    assert task.stops == {"drift": [0, 5, 8], "persistence": [k / 10 for k in range(-9, 10)]}
    assert len(list(task.states())) == 3 * 19


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [({"use": "slope"}, "slope"), ({"skill": 2}, "Skill"), ({"use": {"drift": [0.2]}}, "stop at")],
)
def test_a_task_that_cannot_be_done_is_refused(explorer, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        explorer.task(4, **arguments)


def test_a_task_may_have_a_letter():
    explorer = pe.widgets.BenchmarkExplorer()
    explorer.task("A", skill=0.25)
    explorer.task(1, skill=0.75)
    explorer.view.buttons["Set up task A"].click()
    assert explorer.state.skill == 0.25
    assert explorer.set_up(1).state.skill == 0.75


@pytest.mark.parametrize("number", ["a", "AB", "1", "", "<b>"])
def test_other_names_for_a_task_are_refused(explorer, number):
    with pytest.raises(ValueError, match="a whole number or one capital letter"):
        explorer.task(number)
