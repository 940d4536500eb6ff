"""The public names."""

from .costs import mean_loss as mean_loss, rank_by_loss as rank_by_loss
from .ex_ante import (
    RegressionForecast as RegressionForecast,
    regression_forecast as regression_forecast,
)
from .information import ValueOfData as ValueOfData, value_of_data as value_of_data
from .losses import (
    LinexLoss as LinexLoss,
    LinLinLoss as LinLinLoss,
    ZeroOneLoss as ZeroOneLoss,
    absolute_loss as absolute_loss,
    squared_loss as squared_loss,
)
from .luck import chance_of_record as chance_of_record
from .matrix import LossMatrix as LossMatrix
from .mixture import Mixture as Mixture
from .murphy import MurphyDiagram as MurphyDiagram, murphy_diagram as murphy_diagram
from .parameters import (
    ConjugatePrior as ConjugatePrior,
    InferenceMeasure as InferenceMeasure,
    normalised_likelihood as normalised_likelihood,
    posterior as posterior,
    structural_distribution as structural_distribution,
)
from .risk import (
    optimal_forecast as optimal_forecast,
    risk as risk,
    risk_curve as risk_curve,
)
