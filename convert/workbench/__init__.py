"""Tools for those who write rules: check, explain, coverage, diff, view and new."""
