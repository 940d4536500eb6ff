"""The base of richer results: a small table and one plain sentence."""

import math
from abc import ABC, abstractmethod
from html import escape
from numbers import Integral, Real


def format_number(value: object) -> str:
    """Four significant digits, no exponent for everyday sizes, and 'undefined' for nan."""
    if isinstance(value, Integral) or not isinstance(value, Real):
        return str(value)
    number = float(value)
    if math.isnan(number):
        return "undefined"
    return f"{number:,.0f}" if 9999 < abs(number) < 1e15 else f"{number + 0.0:.4g}"


class Result(ABC):
    """Subclasses are frozen dataclasses that supply `rows` and `sentence`."""

    @abstractmethod
    def rows(self) -> dict[str, object]:
        """The lines of the table: a label and a value each."""

    @property
    @abstractmethod
    def sentence(self) -> str:
        """What the numbers mean."""

    def __str__(self) -> str:
        rows = self.rows()
        width = max(map(len, rows))
        lines = [f"{label:<{width}}  {format_number(value)}" for label, value in rows.items()]
        return "\n".join([*lines, self.sentence])

    def _repr_html_(self) -> str:
        rows = "".join(
            f'<tr><th style="text-align: left">{escape(label)}</th>'
            f"<td>{escape(format_number(value))}</td></tr>"
            for label, value in self.rows().items()
        )
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><table>{rows}</table>'
            f"<p>{escape(self.sentence)}</p></div>"
        )

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return {"text/plain": str(self), "text/html": self._repr_html_()}
