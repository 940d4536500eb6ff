"""Thury's printed tables 2 to 6, recomputed from his table 1."""

import pandas as pd
import pytest

import prognose_edu as pe

WIFO = pe.datasets.wifo1970(unit="printed")

TABLE_2 = {
    1963: (19, 3.5, 0.5),
    1964: (20.5, 2.5, 0),
    1965: (12, 10, 1),
    1966: (13.5, 8, 1.5),
    1967: (9.5, 11, 2.5),
    1968: (13, 9, 1),
    1969: (16.5, 6.5, 0),
}
TABLE_3 = {
    1964: (15, 2, 6),
    1965: (4.5, 7.5, 11),
    1966: (6, 6.5, 10.5),
    1967: (13, 4, 6),
    1968: (10, 7, 6),
    1969: (10.5, 8, 4.5),
}
TABLE_5 = {
    "gnp_real": 0.88,
    "private_consumption_real": 1.03,
    "imports": 0.74,
    "goods_exports": 0.99,
    "commercial_credit": 0.83,
    "public_consumption_nominal": 1.66,
    "mass_income": 0.83,
}

# The cells of tables 4 and 6, W apart, that are off by more than one unit of their last digit.
NOT_REPRODUCED = {
    "industrial_production": "serial_correlation",
    "private_consumption_nominal": "intercept serial_correlation",
    "public_consumption_nominal": (
        "correlation uc ur ud intercept slope slope_through_origin serial_correlation"
    ),
    "public_consumption_real": "ur",
    "investment_real": "slope_through_origin serial_correlation",
    "exports": "sd_forecast us uc intercept slope slope_through_origin serial_correlation",
    "imports": "sd_forecast correlation us uc ud serial_correlation",
    "mass_income": "serial_correlation",
    "entrepreneurial_income": "rmse serial_correlation",
    "goods_imports": "theil_u um",
    "job_seekers": "uc serial_correlation",
    "commercial_credit": "sd_actual rmse",
    "money_supply": "serial_correlation",
    "savings_deposits": "theil_u",
}
# His W probably uses an outcome for 1962 that he does not print. Only these agree with ours.
W_REPRODUCED = ["gnp_nominal", "private_consumption_real", "exports", "cpi_without_seasonal"]


def counts(rows):
    result = pe.classify_changes(rows.actual.to_numpy(), rows.forecast.to_numpy())
    return result.under, result.over, result.turning_point


def test_table_2_exactly():
    assert {year: counts(rows) for year, rows in WIFO.groupby("year")} == TABLE_2
    assert counts(WIFO) == (104, 50.5, 6.5)
    assert pe.classify_changes(WIFO.actual, WIFO.forecast).exact_hits == 8


def test_table_3_but_for_1967():
    differences = WIFO.groupby("variable")[["actual", "forecast"]].diff().dropna()
    ours = {year: counts(rows) for year, rows in differences.groupby(WIFO.year)}
    assert ours == TABLE_3 | {1967: (14, 3, 6)}


def test_the_band_holds_38_forecasts_where_he_counts_33():
    by_integers = (10 * abs(WIFO.forecast - WIFO.actual) <= abs(WIFO.actual)).sum()
    assert (
        pe.classify_changes(WIFO.actual, WIFO.forecast, band=0.1).within_band == by_integers == 38
    )


def test_table_5_but_for_two_variables():
    ours = {name: pe.theil_v_modified(**pe.datasets.wifo1970(name)) for name in TABLE_5}
    missed = {name: v for name, v in ours.items() if abs(v - TABLE_5[name]) > 0.01}
    assert missed == pytest.approx(
        {"public_consumption_nominal": 2.07, "mass_income": 1}, abs=0.005
    )


def statistics(rows):
    A, P = rows.actual.to_numpy(), rows.forecast.to_numpy()
    measures = [pe.rmse, pe.theil_u, pe.theil_v, pe.theil_w, pe.serial_correlation]
    return {
        "mean_forecast": P.mean(),
        "mean_actual": A.mean(),
        "sd_forecast": P.std(),
        "sd_actual": A.std(),
        "correlation": rows.actual.corr(rows.forecast),
        "slope_through_origin": pe.linear_correction(A, P, through_origin=True).slope,
        **{measure.__name__: measure(A, P) for measure in measures},
        **vars(pe.decompose_mse(A, P)),
        **vars(pe.linear_correction(A, P)),
    }


def test_tables_4_and_6_within_one_unit_of_the_last_digit():
    printed = pe.datasets.wifo1970_printed("accuracy")
    assert printed.shape == (23, 18)
    ours = pd.DataFrame({name: statistics(rows) for name, rows in WIFO.groupby("variable")}).T
    unit = printed.dtypes.map(lambda dtype: 1 if dtype.kind == "i" else 0.01)
    agrees = (ours.reindex_like(printed) - printed).abs() <= unit
    assert agrees.index[agrees.pop("theil_w")].tolist() == W_REPRODUCED
    missed = {name: " ".join(row.index[~row]) for name, row in agrees.iterrows() if not row.all()}
    assert missed == NOT_REPRODUCED
