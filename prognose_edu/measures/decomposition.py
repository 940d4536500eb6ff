"""Theil's two decompositions of the mean squared error."""

from dataclasses import dataclass
from math import isnan

import numpy as np

from prognose_edu.inputs import Array, Values, after, defined_by, explaining, prepare, undefined_if
from prognose_edu.measures.arithmetic import are_equal, covariance, is_constant, mean, sd, variance
from prognose_edu.measures.errors import mse
from prognose_edu.results import Result


@dataclass(frozen=True)
class Decomposition(Result):
    """The MSE and its shares: um + us + uc = 1, and um + ur + ud = 1."""

    mse: float
    um: float
    us: float
    uc: float
    ur: float
    ud: float

    @classmethod
    def of(cls, actual: Array, forecast: Array) -> "Decomposition":
        """Decompose arrays that have been checked already."""
        shares = {name: float(share) for name, share in mse_shares(actual, forecast).items()}
        return cls(float(mse.formula(actual, forecast)), **shares)

    def rows(self) -> dict[str, object]:
        return {
            "MSE": self.mse,
            "UM (bias)": round(self.um, 3),
            "US (variance)": round(self.us, 3),
            "UC (covariance)": round(self.uc, 3),
            "UR (regression)": round(self.ur, 3),
            "UD (disturbance)": round(self.ud, 3),
        }

    @property
    def sentence(self) -> str:
        if isnan(self.um):
            return "The forecast is perfect, so there is no error to divide into shares."
        return (
            f"Bias makes up {self.um:.0%} of the MSE and a wrong slope {self.ur:.0%}; "
            f"no linear correction can remove the other {self.ud:.0%}."
        )


def _special_cases(result: dict[str, Array], forecast: Array) -> dict[str, Array]:
    """A constant forecast has no slope to get wrong. Shares lie from 0 to 1, despite rounding."""
    constant = is_constant(forecast)
    result["ur"] = np.where(constant, 0, result["ur"])
    result["ud"] = np.where(constant, 1 - result["um"], result["ud"])
    return {name: np.clip(share, 0, 1) for name, share in result.items()}


@undefined_if("the forecast is perfect", lambda actual, forecast: are_equal(forecast, actual))
@after(_special_cases)
def mse_shares(actual: Array, forecast: Array) -> dict[str, Array]:
    """The five shares of the MSE.

    They are written with the error, since 1 − r loses its digits where the outcomes vary far more
    than the errors do. var(e) = s_P² + s_A² − 2r s_P s_A, and cov(P, e) = s_P² − r s_P s_A.
    """
    error = forecast - actual
    mse = mean(error**2)
    um = mean(error) ** 2 / mse  # = (mean of P − mean of A)² / MSE
    us = (sd(forecast) - sd(actual)) ** 2 / mse  # (s_P − s_A)² / MSE
    uc = variance(error) / mse - us  # = 2 (1 − r) s_P s_A / MSE
    ur = (covariance(forecast, error) / sd(forecast)) ** 2 / mse  # = (s_P − r s_A)² / MSE
    ud = variance(error) / mse - ur  # = (1 − r²) s_A² / MSE
    return {"um": um, "us": us, "uc": uc, "ur": ur, "ud": ud}


@defined_by(mse_shares)
def decompose_mse(actual: Values, forecast: Values) -> Decomposition:
    """Split the MSE into bias, variance and covariance, and into bias, regression and disturbance.

    Formula:
        MSE = (P̄ − Ā)² + (s_P − s_A)² + 2(1 − r) s_P s_A gives UM, US, UC;
        MSE = (P̄ − Ā)² + (s_P − r s_A)² + (1 − r²) s_A² gives UM, UR, UD

    Args:
        actual, forecast: Outcomes and their forecasts, usually as changes.

    Returns:
        `.mse` and the shares `.um`, `.us`, `.uc`, `.ur`, `.ud`. For a perfect forecast the
        shares are undefined.

    Reference:
        Thury (1970), table 6, where UR is defined without its square.

    >>> shares = decompose_mse([0, 4], [2, 4])
    >>> shares.mse, shares.um, shares.us, shares.uc
    (2.0, 0.5, 0.5, 0.0)
    """
    sample = prepare(actual=actual, forecast=forecast)
    with explaining("Each share of the MSE"):
        return Decomposition.of(sample.actual, sample.forecast)
