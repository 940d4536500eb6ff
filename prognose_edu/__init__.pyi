"""The public names. Each is imported on first use, and keeps working in every later release."""

from . import (
    datasets as datasets,
    decision as decision,
    inference as inference,
    measures as measures,
    plots as plots,
    widgets as widgets,
)
from .decision import *
from .evaluation.comparison import (
    Comparison as Comparison,
    compare_forecasters as compare_forecasters,
)
from .evaluation.concordance import Ranking as Ranking, rank_forecasters as rank_forecasters
from .evaluation.control import FaultlessRange as FaultlessRange, faultless_range as faultless_range
from .evaluation.over_time import over_time as over_time, weber_mix as weber_mix
from .evaluation.panel_control import faultless_panel_range as faultless_panel_range
from .evaluation.pooling import (
    quality_by_period as quality_by_period,
    standardise_changes as standardise_changes,
)
from .evaluation.stage_control import faultless_revisions as faultless_revisions
from .evaluation.stages import StageComparison as StageComparison, compare_stages as compare_stages
from .evaluation.table import evaluate as evaluate
from .inference import *
from .inputs import (
    ForecastWarning as ForecastWarning,
    MissingValuesWarning as MissingValuesWarning,
    ReliabilityWarning as ReliabilityWarning,
    UndefinedWarning as UndefinedWarning,
)
from .measures import *
from .reading.reader import read_forecasts as read_forecasts
from .reporting.report import Report as Report, report as report
from .simulation.faultless import FaultlessForecaster as FaultlessForecaster, Records as Records
from .source import show_source as show_source
from .studies.thury import Recomputation as Recomputation, recompute_wifo1970 as recompute_wifo1970
from .widgets.practice import practice as practice

__version__: str
