"""Statistical tests of forecasts."""
