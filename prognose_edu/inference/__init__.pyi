"""The public names."""

from .diebold_mariano import (
    DieboldMariano as DieboldMariano,
    diebold_mariano as diebold_mariano,
)
from .direction import DirectionTest as DirectionTest, direction_test as direction_test
from .encompassing import (
    Encompassing as Encompassing,
    encompassing_test as encompassing_test,
)
from .rationality import (
    Efficiency as Efficiency,
    HoldenPeel as HoldenPeel,
    MincerZarnowitz as MincerZarnowitz,
    efficiency_test as efficiency_test,
    holden_peel as holden_peel,
    mincer_zarnowitz as mincer_zarnowitz,
)
from .wilcoxon import Wilcoxon as Wilcoxon, wilcoxon_test as wilcoxon_test
