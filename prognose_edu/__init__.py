"""How good is a forecast? Reference implementations for the course.

Every measure takes the outcomes first and the forecasts second. The error is
forecast minus actual, so a positive error is an overestimate.
"""

from prognose_edu.exports import attach as _attach

__version__ = "1.0.0"

__getattr__, __dir__, __all__ = _attach(__name__, __file__)
