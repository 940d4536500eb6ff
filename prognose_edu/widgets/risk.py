"""Lesson 13: drag a forecast along a distribution, and see its risk as two areas."""

from math import floor, log10

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

from prognose_edu.decision.losses import LinLinLoss, Loss, as_function
from prognose_edu.inputs import Array, Values
from prognose_edu.plots import risk_areas, style
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Slider, Switch
from prognose_edu.widgets.parts import figures
from prognose_edu.widgets.risk_cases import caterer, own_case

_OPENING = LinLinLoss(over=2, under=6)
_BEST: style.Style = {"color": style.GREEN, "marker": "D", "linestyle": "--", "markersize": 6}
_YOURS: style.Style = {"color": style.INK, "marker": "o", "linestyle": "", "markersize": 7}
_HEADROOM = 1.3


class RiskExplorer(Explorer):
    """An invented caterer's order. Every distribution of demand in the menu has a mean of 200.

    Args:
        sample: Outcomes of your own, which count as equally likely, in place of her demand. The
            control `order` is then your forecast, and opens near their mean.
    """

    alt = (
        "Three panels: the distribution of the outcome, with the loss on either side of the "
        "forecast; those losses by their chance, as two areas; and their sum, the risk."
    )
    size = (8.2, 3.5)
    panel_heights = (2.3, 2.3, 2.3)

    def __init__(self, sample: Values | None = None) -> None:
        self.own_record = sample is not None
        self._case = case = caterer() if sample is None else own_case(sample)
        over, under = "€ per unsold", "€ per missing"
        if self.own_record:
            over, under = case.words.sides
        demands = {key: name for key, (name, _) in case.prospects.items()}
        super().__init__(
            order=case.slider,
            loss=Choice("Loss", "linlin", {key: name for key, (name, _) in case.losses.items()}),
            over=Slider(f"Lin-lin: {over}", _OPENING.over, 1, 10),
            under=Slider(f"Lin-lin: {under}", _OPENING.under, 1, 10),
            demand=Choice(case.words.outcome.capitalize(), next(iter(demands)), demands),
            show_best=Switch(f"Show the best {case.words.forecast}", True),
        )

    def idle_controls(self) -> list[str]:
        prices = [] if self.state.loss == "linlin" else ["over", "under"]
        return prices if self._finite else [*prices, "show_best"]

    def background(self, figure: Figure) -> None:
        case, words = self._case, self._case.words
        self._prospect = prospect = case.prospects[self.state.demand][1]
        self._loss = case.losses[self.state.loss][1]
        ends, stops = (case.slider.low, case.slider.high), len(case.slider.stops())
        self._grid = np.linspace(*ends, 5 * stops - 4 if prospect.sample else stops)
        risks = prospect.risks(self._loss or _OPENING, self._grid).sum(axis=0)
        self._finite = bool(np.isfinite(risks).all())
        self._top = self._highest_shown(risks)
        self._shape = risk_areas.Silhouette(prospect, ends, case.slider.step, 0.7 * self._top)
        self._outcomes, self._areas, self._risk = panels = figure.subplots(1, 3)
        self._unit = "" if self._loss else words.unit
        for ax, name in zip(panels, ("loss", "loss", "risk"), strict=True):
            whole_curve = name == "risk" and self._loss and self._finite
            ax.set_ylim(0, _HEADROOM * (risks.max() if whole_curve else self._top))
            ax.set_ylabel(f"{name} in {self._unit}" if self._unit else name)
            ax.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
            ax.ticklabel_format(scilimits=(-3, 6), useOffset=False, axis="y")
        for ax, name in (self._outcomes, f"{words.outcome} A"), (self._risk, f"{words.forecast} P"):
            ax.set(xlim=ends, xlabel=name)
            ax.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
            ax.ticklabel_format(scilimits=(-2, 4), axis="x")
        self._areas.set(xlim=(0, 1), xticks=[0, 0.5, 1])
        self._areas.set_xlabel(f"chance, lowest {words.outcome} first")
        self._areas.xaxis.set_major_formatter(PercentFormatter(1))
        titles = "What may happen", "Loss × chance", "Both areas: the risk"
        for ax, title in zip(panels, titles, strict=True):
            ax.set_title(title, size=11)
        if not self._finite:
            self._risk.set_yticks([])
            middle = np.mean(ends), self._top * _HEADROOM / 2
            self._risk.text(*middle, "every risk is infinite", ha="center")
        elif self.state.show_best:
            self._risk.plot([], [], label=f"best {words.forecast}", **_BEST)
            self._risk.legend(loc="upper center", frameon=False, borderaxespad=0, handlelength=1)

    def _highest_shown(self, risks: Array) -> float:
        """Low enough to leave the areas large.

        No lin-lin prices raise the lowest risk more than fivefold, which the headroom still holds.
        """
        if not self._finite or self.state.loss == "zero_one":
            return 1.0
        return float(4 * risks.min())

    def foreground(self) -> str:
        order, words = self.state.order, self._case.words
        loss = self._loss or LinLinLoss(over=self.state.over, under=self.state.under)
        sides = self._prospect.risks(loss, [order])[:, 0]
        self._draw_losses(loss, sides)
        if not self._finite:
            return (
                "This loss grows faster than the tail of this distribution falls. Every "
                f"{words.forecast} has an infinite risk, so none is best."
            )
        top = self._risk.get_ylim()[1]
        height, marker = (sides.sum(), "o") if sides.sum() <= 0.95 * top else (0.95 * top, "^")
        risk_areas.draw_stacked(self._risk, order, sides)
        self._risk.plot(order, height, clip_on=False, zorder=4, **_YOURS | {"marker": marker})
        self.add_handle(f"Your {words.forecast} on the risk curve", self._risk, "order", height)
        total, high, low = map(self._amount, (sides.sum(), *sides))
        sentence = (
            f"Your {words.forecast} of {self._place(order)} has a risk of {total}. The areas are "
            f"about {high} for {words.sides[0]} and {low} for {words.sides[1]}."
        )
        return f"{sentence} {self._reveal(loss)}" if self.state.show_best else sentence

    def _draw_losses(self, loss: Loss, sides: Array) -> None:
        order, words, price = self.state.order, self._case.words, as_function(loss)

        def losses(outcomes: Array) -> Array:
            """Cut off far out of view, at a size that the renderer can take."""
            return np.asarray(np.minimum(price(outcomes, order), 100 * self._top))

        self._shape.draw(self._outcomes, order, losses)
        grip = 1.13 * self._top
        self._outcomes.plot([order, order], [0, grip], color=style.INK, linewidth=1)
        self._outcomes.plot(order, grip, clip_on=False, **_YOURS)
        self.add_handle(f"Your {words.forecast}", self._outcomes, "order", grip)
        outcomes, edges = self._prospect.slices
        amounts = [text if len(text := self._amount(v)) <= 8 else f"{v:.2g}" for v in sides]
        labels = ["\n".join(lines) for lines in zip(words.sides, amounts, strict=True)]
        below = int(np.sum(outcomes < order))
        risk_areas.draw_areas(self._areas, edges, losses(outcomes), below, labels)

    def _reveal(self, loss: Loss) -> str:
        """Draw the risk curve with its lowest point, and say where that is."""
        prospect, words = self._prospect, self._case.words
        best = prospect.best(loss)
        lowest, forecasts = prospect.risks(loss, [best]).sum(), np.union1d(self._grid, best)
        risks = prospect.risks(loss, forecasts).sum(axis=0)
        self._risk.plot(forecasts, risks, color=style.INK, linewidth=2)
        self._risk.plot([best, best], [0, lowest], markevery=[1], zorder=3, **_BEST)
        self._outcomes.plot([best, best], [0, 0.9 * self._top], markevery=[1], **_BEST)
        opening = f"The best {words.forecast} is"
        if prospect.sample:  # several may be equally good
            opening = f"No {words.forecast} does better than"
        outcome = "The outcome" if self.own_record else "Demand"
        return (
            f"{opening} {self._place(best)}, with {self._amount(lowest)}. "
            f"{outcome} exceeds it with a chance of {prospect.chance_above(best):.0%}."
        )

    def _place(self, forecast: float) -> str:
        """Whole sandwiches, or two digits more than the slider's step has."""
        decimals = 2 - floor(log10(self._case.slider.step)) if self.own_record else 0
        text = np.format_float_positional(round(forecast, decimals) + 0.0, trim="-")
        return text.replace("-", "−")

    def _amount(self, value: float) -> str:
        if np.isinf(value):
            return "infinite"
        if self.own_record:
            return figures(value)[0]
        return f"{self._unit}{value:,.{2 if self._top < 50 else 0}f}"
