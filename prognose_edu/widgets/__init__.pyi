"""The public names."""

from .base import Explorer as Explorer
from .benchmarks import BenchmarkExplorer as BenchmarkExplorer
from .catalogue import CatalogueExplorer as CatalogueExplorer
from .cell import CellExplorer as CellExplorer
from .chain import ChainExplorer as ChainExplorer
from .combination import (
    CombinationExplorer as CombinationExplorer,
    WeightExplorer as WeightExplorer,
)
from .comparison import ComparisonExplorer as ComparisonExplorer
from .correction import CorrectionExplorer as CorrectionExplorer
from .data_cost import DataCostExplorer as DataCostExplorer
from .decomposition import DecompositionExplorer as DecompositionExplorer
from .diagram import DiagramExplorer as DiagramExplorer
from .direction import DirectionExplorer as DirectionExplorer
from .error_band import ErrorBandExplorer as ErrorBandExplorer
from .errors import ErrorExplorer as ErrorExplorer
from .fan import FanExplorer as FanExplorer
from .forecaster import ForecasterExplorer as ForecasterExplorer
from .foresight import ForesightExplorer as ForesightExplorer
from .history import WindowExplorer as WindowExplorer
from .janus import JanusExplorer as JanusExplorer
from .loss_matrix import LossMatrixExplorer as LossMatrixExplorer
from .luck import LuckExplorer as LuckExplorer
from .murphy import MurphyExplorer as MurphyExplorer
from .outlier import OutlierExplorer as OutlierExplorer
from .path import PathExplorer as PathExplorer
from .points import PointsExplorer as PointsExplorer
from .power import PowerExplorer as PowerExplorer
from .quality import QualityExplorer as QualityExplorer
from .rationality import RationalityExplorer as RationalityExplorer
from .release import ReleaseExplorer as ReleaseExplorer
from .reliability import ReliabilityExplorer as ReliabilityExplorer
from .revision import RevisionExplorer as RevisionExplorer
from .risk import RiskExplorer as RiskExplorer
from .shift import ShiftExplorer as ShiftExplorer
from .study import StudyExplorer as StudyExplorer
from .timidity import TimidityExplorer as TimidityExplorer
from .training import TrainingExplorer as TrainingExplorer
from .trend import TrendExplorer as TrendExplorer
from .upload import UploadExplorer as UploadExplorer
