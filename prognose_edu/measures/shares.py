"""The shares of the MSE one at a time, for tables and windows. `decompose_mse` gives them all."""

from prognose_edu.inputs import Array, before, measure, measure_with_base
from prognose_edu.measures.change import change_from, check_base
from prognose_edu.measures.decomposition import mse_shares


@measure
def bias_share(actual: Array, forecast: Array) -> Array:
    """Bias share.

    Formula:
        (P̄ − Ā)² / MSE

    Args:
        actual, forecast: Outcomes and their forecasts, usually as changes.

    Returns:
        UM, the share of the MSE that is due to a wrong mean.

    Reference:
        Thury (1970), table 6.

    >>> bias_share([0, 4], [2, 4])
    0.5
    """
    return mse_shares(actual, forecast)["um"]


@measure
def variance_share(actual: Array, forecast: Array) -> Array:
    """Variance share.

    Formula:
        (s_P − s_A)² / MSE

    Args:
        actual, forecast: Outcomes and their forecasts, usually as changes.

    Returns:
        US, the share that is due to unequal spread.

    Reference:
        Thury (1970), table 6.

    >>> variance_share([0, 4], [2, 4])
    0.5
    """
    return mse_shares(actual, forecast)["us"]


@measure
def covariance_share(actual: Array, forecast: Array) -> Array:
    """Covariance share.

    Formula:
        2 (1 − r) s_P s_A / MSE

    Args:
        actual, forecast: Outcomes and their forecasts, usually as changes.

    Returns:
        UC, the share that is due to imperfect correlation. UM + US + UC = 1.

    Reference:
        Thury (1970), table 6.

    >>> covariance_share([0, 4], [2, 4])
    0.0
    """
    return mse_shares(actual, forecast)["uc"]


@measure
def regression_share(actual: Array, forecast: Array) -> Array:
    """Regression share.

    Formula:
        (s_P − r s_A)² / MSE

    Args:
        actual, forecast: Outcomes and their forecasts, usually as changes.

    Returns:
        UR, the share that is due to a wrong slope.

    Reference:
        Thury (1970), table 6.

    >>> regression_share([0, 4], [2, 4])
    0.5
    """
    return mse_shares(actual, forecast)["ur"]


@measure
def disturbance_share(actual: Array, forecast: Array) -> Array:
    """Disturbance share.

    Formula:
        (1 − r²) s_A² / MSE

    Args:
        actual, forecast: Outcomes and their forecasts, usually as changes.

    Returns:
        UD, the share that no linear correction removes. UM + UR + UD = 1.

    Reference:
        Thury (1970), table 6.

    >>> disturbance_share([0, 4], [2, 4])
    0.0
    """
    return mse_shares(actual, forecast)["ud"]


@before(check_base)
def shares_of_changes(actual: Array, forecast: Array, base: Array, change: str) -> dict[str, Array]:
    """The shares for the realised and the predicted changes."""
    return mse_shares(change_from(base, actual, change), change_from(base, forecast, change))


@measure_with_base()
def bias_share_of_changes(
    actual: Array, forecast: Array, base: Array, *, change: str = "relative"
) -> Array:
    """Bias share of relative changes.

    Formula:
        UM of the predicted and realised relative changes, (P − B) / B and (A − B) / B

    Args:
        actual, forecast: Outcomes and their forecasts, as levels.
        horizon: The base B is the actual this many periods earlier.
        base: The base as it was known at the time, for data that get revised.
        change: "absolute" or "log" in place of relative changes.

    Returns:
        The share of the squared errors in relative changes that is due to a wrong mean.

    Reference:
        Survey after Andres and Spiwoks (1999), section 10.4.

    >>> bias_share_of_changes([4, 8], [6, 8], base=[4, 4])
    0.5
    """
    return shares_of_changes(actual, forecast, base, change)["um"]


@measure_with_base()
def variance_share_of_changes(
    actual: Array, forecast: Array, base: Array, *, change: str = "relative"
) -> Array:
    """Variance share of relative changes.

    Formula:
        US of the predicted and realised relative changes, (P − B) / B and (A − B) / B

    Args:
        actual, forecast: Outcomes and their forecasts, as levels.
        horizon: The base B is the actual this many periods earlier.
        base: The base as it was known at the time, for data that get revised.
        change: "absolute" or "log" in place of relative changes.

    Returns:
        The share that is due to unequal spread.

    Reference:
        Survey after Andres and Spiwoks (1999), section 10.4.

    >>> variance_share_of_changes([4, 8], [6, 8], base=[4, 4])
    0.5
    """
    return shares_of_changes(actual, forecast, base, change)["us"]


@measure_with_base()
def random_share_of_changes(
    actual: Array, forecast: Array, base: Array, *, change: str = "relative"
) -> Array:
    """Random share of relative changes.

    Formula:
        UC of the predicted and realised relative changes, (P − B) / B and (A − B) / B

    Args:
        actual, forecast: Outcomes and their forecasts, as levels.
        horizon: The base B is the actual this many periods earlier.
        base: The base as it was known at the time, for data that get revised.
        change: "absolute" or "log" in place of relative changes.

    Returns:
        The share that is due to imperfect correlation. The three add up to 1.

    Reference:
        Survey after Andres and Spiwoks (1999), section 10.4.

    >>> random_share_of_changes([4, 8], [6, 8], base=[4, 4])
    0.0
    """
    return shares_of_changes(actual, forecast, base, change)["uc"]
