"""Luck, ex-ante error, losses and risk: judging a forecast by the decision it serves."""
