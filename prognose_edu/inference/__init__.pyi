"""The public names."""

from .autocorrelation import (
    Autocorrelation as Autocorrelation,
    autocorrelation_test as autocorrelation_test,
)
from .diebold_mariano import (
    DieboldMariano as DieboldMariano,
    diebold_mariano as diebold_mariano,
)
from .direction import DirectionTest as DirectionTest, direction_test as direction_test
from .encompassing import (
    Encompassing as Encompassing,
    encompassing_test as encompassing_test,
)
from .event_count import EventCount as EventCount, event_count_test as event_count_test
from .rationality import (
    Efficiency as Efficiency,
    HoldenPeel as HoldenPeel,
    MincerZarnowitz as MincerZarnowitz,
    efficiency_test as efficiency_test,
    holden_peel as holden_peel,
    mincer_zarnowitz as mincer_zarnowitz,
)
from .wilcoxon import Wilcoxon as Wilcoxon, wilcoxon_test as wilcoxon_test
