"""The public names."""

from .band import forecast_band as forecast_band
from .control import faultless_range as faultless_range
from .correction import correction_line as correction_line
from .decomposition import (
    decomposition_bars as decomposition_bars,
    decomposition_triangle as decomposition_triangle,
)
from .diagram import (
    prediction_realisation as prediction_realisation,
    prediction_realisation_grid as prediction_realisation_grid,
)
from .errors import (
    error_segments as error_segments,
    error_squares as error_squares,
    forecast_errors as forecast_errors,
)
from .evidence import (
    error_autocorrelation as error_autocorrelation,
    loss_differences as loss_differences,
    null_distribution as null_distribution,
)
from .fan import fan_chart as fan_chart, pit_histogram as pit_histogram
from .fit import fit_profile as fit_profile, shifted_forecast as shifted_forecast
from .geometry import mse_triangles as mse_triangles
from .history import measure_history as measure_history, period_quality as period_quality
from .murphy import murphy_diagram as murphy_diagram
from .quality import quality_matrix as quality_matrix
from .reliability import (
    probabilities_over_time as probabilities_over_time,
    reliability_diagram as reliability_diagram,
)
from .revisions import revision_paths as revision_paths, revision_zones as revision_zones
from .risk import (
    best_forecasts as best_forecasts,
    loss_curves as loss_curves,
    risk_curve as risk_curve,
)
from .series import time_series as time_series
from .timeline import forecast_timeline as forecast_timeline
from .turns import turning_points as turning_points
