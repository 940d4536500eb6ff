"""Drive every control and handle of every explorer to its ends, on a laptop and on a phone."""

import re

import pytest
from support.explorers import EXPLORERS, HANDS_ON, ask, handles_of, on_screen
from support.figures import label_faults, visible_texts
from support.wording import code_in

import prognose_edu as pe
from prognose_edu.widgets.controls import Choice, Slider, Switch

each_explorer = pytest.mark.parametrize("name", EXPLORERS)


def other_values(control):
    if isinstance(control, Slider):
        values = [control.low, control.high]
    elif isinstance(control, Choice):
        options = list(control.options)
        values = (
            options if len(options) <= 6 else [options[0], options[len(options) // 2], options[-1]]
        )
    else:
        values = [False, True] if isinstance(control, Switch) else []
    return [value for value in values if value != control.start]


def assert_sound(explorer):
    where = vars(explorer.state)
    assert explorer.error == "", where
    assert explorer.sentence and not re.search(r"\b(nan|inf)\b", explorer.sentence), where
    assert not any("encountered in" in note for note in explorer.notes), where
    assert not any(map(code_in, explorer.notes)), where
    assert label_faults(explorer.figure) == [], where


def shown(explorer):
    return bytes(explorer.view.image.value), explorer.sentence


def assert_sliders_are_disabled_if_idle(explorer):
    for name, box in explorer.view.numbers.items():
        slider, was, before = (
            explorer.controls[name],
            getattr(explorer.state, name),
            shown(explorer),
        )
        ends = (shown(explorer.set(**{name: end})) for end in (slider.low, slider.high))
        idle = all(end == before for end in ends)
        explorer.set(**{name: was})
        assert explorer.view.controls[name].disabled == box.disabled == idle, (name, explorer.state)


@each_explorer
def test_every_control_changes_the_picture_without_a_fault(name):
    explorer = getattr(pe.widgets, name)()
    view = explorer.view
    opening = bytes(view.image.value)
    assert explorer.alt and opening.startswith(b"\x89PNG")
    assert_sound(explorer)
    for name, widget in view.controls.items():
        control = explorer.controls[name]
        assert control.label
        for value in [] if widget.disabled else other_values(control):
            widget.value = value
            assert_sound(explorer)
            assert bytes(view.image.value) != opening, f"{name}={value} changes nothing"
            if not isinstance(control, Slider):
                assert_sliders_are_disabled_if_idle(explorer)
        view.buttons["Reset"].click()
        assert bytes(view.image.value) == opening, f"Reset after {name}"
    sliders = {name: c for name, c in explorer.controls.items() if isinstance(c, Slider)}
    for end in "low", "high":
        assert_sound(explorer.set(**{name: getattr(c, end) for name, c in sliders.items()}))
    for button in view.buttons.values():
        button.click()
        assert_sound(explorer)
    explorer.close()


@each_explorer
def test_a_handle_goes_where_it_is_put(name):
    explorer = getattr(pe.widgets, name)()
    assert bool(handles_of(explorer)) == (name in HANDS_ON)
    for label, handle in handles_of(explorer).items():
        here = {way: handle[way]["at"] for way in "xy"}
        for way in (way for way in "xy" if handle[way]["step"]):
            at, low, high, step = (handle[way][key] for key in ("at", "low", "high", "step"))
            for key_press in (to for to in (at - step, at + step) if low <= to <= high):
                before = shown(explorer.reset())
                ask(explorer, moved={label: here | {way: key_press}})
                assert handles_of(explorer)[label][way]["at"] == pytest.approx(
                    key_press, abs=step / 2
                )
                assert shown(explorer) != before
            for end in low, high:
                assert_sound(ask(explorer.reset(), moved={label: here | {way: end}}))
    moved = {
        name for handle in handles_of(explorer.reset()).values() for name in handle["controls"]
    }
    assert set(explorer.controls) <= moved | set(explorer.view.controls)
    explorer.close()


@each_explorer
def test_on_a_phone_the_panels_stack_and_labels_can_be_read(name):
    explorer = on_screen(getattr(pe.widgets, name)(), 320)
    figure = explorer.figure
    assert explorer.view.image.frame["width"] == pytest.approx(320, abs=1)
    assert min(text.get_fontsize() for text in visible_texts(figure)) * figure.dpi / 72 >= 11
    boxes = [ax.get_position() for ax in figure.axes if ax.axison]
    assert all(box.x0 < 0.5 < box.x1 and box.width > 0.45 for box in boxes)
    assert_sound(explorer)
    sliders = {name: c for name, c in explorer.controls.items() if isinstance(c, Slider)}
    for end in "low", "high":
        assert_sound(explorer.set(**{name: getattr(c, end) for name, c in sliders.items()}))
    explorer.close()
