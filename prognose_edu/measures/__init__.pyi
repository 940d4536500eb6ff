"""The public names."""

from .benchmarks import (
    average_change_forecast as average_change_forecast,
    last_change_forecast as last_change_forecast,
    no_change_forecast as no_change_forecast,
    running_average_forecast as running_average_forecast,
)
from .calibration import pit as pit
from .catalogue import catalogue as catalogue, measure as measure
from .change import changes as changes
from .classification import (
    ChangeCounts as ChangeCounts,
    classify_changes as classify_changes,
)
from .combination import (
    combination_weight as combination_weight,
    real_time_weights as real_time_weights,
)
from .correction import (
    LinearCorrection as LinearCorrection,
    linear_correction as linear_correction,
    orthogonal_regression as orthogonal_regression,
    real_time_correction as real_time_correction,
    serial_correlation as serial_correlation,
)
from .cumulative import (
    cumulative_absolute_error as cumulative_absolute_error,
    cumulative_overestimation as cumulative_overestimation,
    cumulative_underestimation as cumulative_underestimation,
)
from .decomposition import Decomposition as Decomposition, decompose_mse as decompose_mse
from .distributions import crps as crps
from .errors import (
    largest_error as largest_error,
    mae as mae,
    mean_error as mean_error,
    mean_overestimation as mean_overestimation,
    mean_underestimation as mean_underestimation,
    mse as mse,
    rmse as rmse,
    smallest_error as smallest_error,
)
from .fit import (
    ball_q2 as ball_q2,
    correlation as correlation,
    sd_ratio as sd_ratio,
    squared_correlation as squared_correlation,
)
from .gova import (
    GovaParts as GovaParts,
    fit_by_shift as fit_by_shift,
    gova as gova,
    gova_parts as gova_parts,
)
from .intervals import (
    coverage as coverage,
    interval_score as interval_score,
    pinball_loss as pinball_loss,
)
from .probabilities import (
    BrierDecomposition as BrierDecomposition,
    brier_score as brier_score,
    decompose_brier as decompose_brier,
    log_score as log_score,
)
from .quadratic import (
    coefficient_of_variation as coefficient_of_variation,
    mspe as mspe,
    percentage_accuracy as percentage_accuracy,
    rmspe as rmspe,
    weighted_mspe as weighted_mspe,
)
from .quality import QualityMatrix as QualityMatrix, quality_matrix as quality_matrix
from .relative import (
    mape as mape,
    mean_accuracy_ratio as mean_accuracy_ratio,
    mean_relative_error as mean_relative_error,
    smape as smape,
    symmetric_relative_error as symmetric_relative_error,
    weighted_mape as weighted_mape,
    weighted_relative_error as weighted_relative_error,
)
from .revisions import (
    RevisionCounts as RevisionCounts,
    classify_revisions as classify_revisions,
)
from .scaled import (
    mase as mase,
    relative_mae as relative_mae,
    relative_mean_error as relative_mean_error,
)
from .seasonal import seasonal_naive_forecast as seasonal_naive_forecast
from .segments import (
    error_segments as error_segments,
    largest_overestimating_segment as largest_overestimating_segment,
    largest_segment as largest_segment,
    largest_underestimating_segment as largest_underestimating_segment,
    mean_overestimating_segment as mean_overestimating_segment,
    mean_segment as mean_segment,
    mean_underestimating_segment as mean_underestimating_segment,
)
from .shares import (
    bias_share as bias_share,
    bias_share_of_changes as bias_share_of_changes,
    covariance_share as covariance_share,
    disturbance_share as disturbance_share,
    random_share_of_changes as random_share_of_changes,
    regression_share as regression_share,
    variance_share as variance_share,
    variance_share_of_changes as variance_share_of_changes,
)
from .stability import janus as janus
from .theil import (
    relative_rmse as relative_rmse,
    theil_phi as theil_phi,
    theil_u as theil_u,
    theil_u1 as theil_u1,
    theil_u2 as theil_u2,
    theil_u_prime as theil_u_prime,
    theil_v as theil_v,
    theil_v_modified as theil_v_modified,
    theil_w as theil_w,
)
from .turning_points import (
    TurnCounts as TurnCounts,
    above_chance_hit_rate as above_chance_hit_rate,
    count_turns as count_turns,
    false_turn_rate as false_turn_rate,
    lamberts_schuessler as lamberts_schuessler,
    missed_turn_rate as missed_turn_rate,
    turn_error_rate as turn_error_rate,
    turn_hit_rate as turn_hit_rate,
)
