"""How good is a forecast? Reference implementations for the course.

Every measure takes the outcomes first and the forecasts second. The error is
forecast minus actual, so a positive error is an overestimate.
"""

import lazy_loader

__version__ = "1.0.0"

# The names are listed in __init__.pyi.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
