"""Figures about a score: its confidence intervals, and the entropy that it is set against."""
