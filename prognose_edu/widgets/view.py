"""The widgets that show an explorer in a notebook."""

from collections.abc import Callable, Collection, Mapping
from functools import partial
from html import escape
from typing import Any

import ipywidgets

from prognose_edu.widgets.controls import Control, Coordinate, Slider
from prognose_edu.widgets.surface import Surface

_WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


class View:
    """Controls and buttons on top, then the picture, then the live sentence.

    Args:
        restarts: The buttons that set every control anew. The others wait while a typed number
            is refused, since they would act on the number before it.
    """

    def __init__(
        self,
        controls: Mapping[str, Control],
        values: Mapping[str, Any],
        actions: Mapping[str, Callable[[], None]],
        on_change: Callable[[str, Any], None],
        image: Surface,
        restarts: Collection[str],
    ) -> None:
        self._on_change, self._restarts = on_change, restarts
        self._showing = False
        self._refused: dict[str, str] = {}
        shown = {name: c for name, c in controls.items() if not isinstance(c, Coordinate)}
        self._sliders = {name: c for name, c in shown.items() if isinstance(c, Slider)}
        self.controls = {name: control.widget(values[name]) for name, control in shown.items()}
        for name, widget in self.controls.items():
            widget.observe(partial(self._changed, name), "value")
        self.numbers = {name: c.number_box(values[name]) for name, c in self._sliders.items()}
        for name, box in self.numbers.items():
            box.observe(partial(self._typed, name), "value")
        self.buttons = {label: ipywidgets.Button(description=label) for label in actions}
        for label, button in self.buttons.items():
            button.add_class("prognose-button").layout.width = "auto"
            button.on_click(partial(self._pressed, label, actions[label]))
        self.image = image
        self.text = ipywidgets.HTML(layout={"max_width": "64em"})
        self.refusal = ipywidgets.HTML(layout={"width": "98%", "display": "none"})
        row = ipywidgets.HBox(list(self.buttons.values()), layout={"flex_flow": "row wrap"})
        panel = ipywidgets.HBox([*map(self._with_number, shown), row, self.refusal])
        panel.layout.flex_flow, panel.layout.width = "row wrap", "100%"
        self.box = ipywidgets.VBox([panel, self.image, self.text]).add_class("prognose-explorer")
        self.box.layout.align_items, self.box.layout.width = "flex-start", "100%"

    def _with_number(self, name: str) -> Any:
        if name not in self.numbers:
            return self.controls[name]
        layout = {"width": "31.3em", "max_width": "98%", "align_items": "flex-end"}
        return ipywidgets.HBox([self.controls[name], self.numbers[name]], layout=layout)

    def _changed(self, name: str, change: Any) -> None:
        if not self._showing:
            self._on_change(name, change.new)

    def _typed(self, name: str, change: Any) -> None:
        if self._showing:
            return
        try:
            value = self._sliders[name].read(change.new)
        except ValueError as error:
            self._refused[name] = str(error)
            self._show_refusals()
        else:
            self._on_change(name, value)

    def _pressed(self, label: str, action: Callable[[], None], _: object) -> None:
        if label in self._restarts:
            self.show_values({name: self.controls[name].value for name in self._refused})
        if not self._refused:
            action()

    def _show_refusals(self) -> None:
        text = " ".join(self._refused.values())
        self.refusal.value = as_alert(text)
        self.refusal.layout.display = None if text else "none"

    def show_values(self, values: Mapping[str, Any]) -> None:
        """Move the controls without causing a redraw for each."""
        self._showing = True
        try:
            for name, value in values.items():
                if name in self.controls:
                    self.controls[name].value = value
                if name in self.numbers:
                    self.numbers[name].value = self._sliders[name].text(value)
                self._refused.pop(name, None)
        finally:
            self._showing = False
        self._show_refusals()

    def show(self, sentence: str, notes: list[str], error: str, idle: Collection[str]) -> None:
        """Show the words. After an error the picture is hidden, as it no longer fits them."""
        self.text.value = as_html(sentence, notes, error)
        self.image.layout.visibility = "hidden" if error else None
        for name, widget in (*self.controls.items(), *self.numbers.items(), *self.buttons.items()):
            widget.disabled = name in idle

    def bundle(self) -> tuple[dict[str, Any], dict[str, Any]]:
        """The data and metadata of an output that shows the widgets, in ipywidgets 7 and 8.

        The metadata are anywidget's, which tell Colab to load it.
        """
        _, metadata = self.image._repr_mimebundle_() or ({}, {})
        view = {"version_major": 2, "version_minor": 0, "model_id": self.box.model_id}
        return {_WIDGET_VIEW: view}, metadata

    def close(self) -> None:
        """Release every widget: ipywidgets keeps them alive until they are closed."""
        _close(self.box)


def as_alert(text: str) -> str:
    """An error, which a screen reader announces. No text gives no alert."""
    if not text:
        return ""
    return (
        '<b class="tex2jax_ignore mathjax_ignore" role="alert" '
        f'style="color: var(--jp-error-color1, #d32f2f)">{escape(text)}</b>'
    )


def as_html(sentence: str, notes: list[str], error: str) -> str:
    """The text under the picture, in the theme's own colours."""
    if error:
        body = as_alert(error)
    else:
        body = escape(sentence) + "".join(f"<br><i>Note: {escape(note)}</i>" for note in notes)
    look = "font-size: 1.15em; line-height: 1.4; min-height: 2.8em"
    return (
        f'<div class="tex2jax_ignore mathjax_ignore" aria-live="polite" style="{look}">{body}</div>'
    )


def _close(widget: Any) -> None:
    for part in (*getattr(widget, "children", ()), widget.layout, getattr(widget, "style", None)):
        if isinstance(part, ipywidgets.DOMWidget):
            _close(part)
        elif part is not None:
            part.close()
    widget.close()
