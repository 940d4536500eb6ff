"""Luck, ex-ante error, losses and risk: judging a forecast by the decision it serves."""

from prognose_edu.exports import attach as _attach

__getattr__, __dir__, __all__ = _attach(__name__, __file__)
