"""Make a public measure out of a formula on bare arrays, or name a public function's formula."""

import functools
import inspect
from collections.abc import Callable
from inspect import Parameter
from typing import Any, Protocol, TypeAlias, cast

from prognose_edu.inputs.checks import Array, Values
from prognose_edu.inputs.guards import F
from prognose_edu.inputs.remarks import explaining
from prognose_edu.inputs.sample import Sample, prepare, prepare_with_base

Formula: TypeAlias = Callable[..., Array]

BASE = "Unless you give base, it is the actual `horizon` periods earlier."
TIMES = "times numbers the periods: np.arange(n) if none is left out."


class Measure(Protocol):
    """A function of users' series that returns a float.

    Its `formula` takes arrays that are matched and complete, and scores every row at once.
    """

    __name__: str
    formula: Formula

    def __call__(self, actual: Values, forecast: Values, *args: Any, **options: Any) -> float: ...


def defined_by(*formulas: Callable[..., Any], note: str = "") -> Callable[[F], F]:
    """Name the bare functions that do a public function's mathematics, for `show_source`.

    The note says what they get as arguments, and where any other case is dealt with.
    """

    def decorate(public: F) -> F:
        public.__definition__ = formulas, note  # type: ignore[attr-defined]
        return public

    return decorate


def measure(formula: Formula) -> Measure:
    """Apply the input policy to a formula. Its arguments without a default are the series."""
    series, options = _parameters(formula)
    return _public(formula, [*series, *options], [p.name for p in series], prepare)


def measure_with_base(horizon: int = 1) -> Callable[[Formula], Measure]:
    """Apply the input policy to a formula of ``actual, forecast, base``.

    Callers give `horizon`, and the base is the actual that many periods earlier; or they
    give `base` themselves.
    """

    def decorate(formula: Formula) -> Measure:
        (actual, forecast, _), options = _parameters(formula)
        kind = Parameter.POSITIONAL_OR_KEYWORD
        lag = Parameter("horizon", kind, default=horizon, annotation="int")
        base = Parameter("base", kind, default=None, annotation="Values | None")
        parameters = sorted([actual, forecast, lag, *options, base], key=lambda p: p.kind)
        inputs = ["actual", "forecast", "horizon", "base"]
        return _public(formula, parameters, inputs, prepare_with_base)

    return decorate


def _parameters(formula: Formula) -> tuple[list[Parameter], list[Parameter]]:
    parameters = inspect.signature(formula).parameters.values()
    series = [p.replace(annotation="Values") for p in parameters if p.default is p.empty]
    return series, [p for p in parameters if p.default is not p.empty]


def _public(
    formula: Formula,
    parameters: list[Parameter],
    inputs: list[str],
    sample_of: Callable[..., Sample],
) -> Measure:
    signature = inspect.Signature(parameters, return_annotation=float)

    @functools.wraps(formula)
    def public(*args: Any, **kwargs: Any) -> float:
        try:
            bound = signature.bind(*args, **kwargs)
        except TypeError as error:
            raise TypeError(f"{formula.__name__}(): {error}") from None
        bound.apply_defaults()
        options = bound.arguments
        sample = sample_of(**{name: options.pop(name) for name in inputs})
        with explaining(formula.__name__, sample.periods):
            return float(formula(**sample.arrays, **options))

    public.__dict__.update(formula=formula, __signature__=signature)
    return cast(Measure, defined_by(formula, note=BASE if "base" in inputs else "")(public))
