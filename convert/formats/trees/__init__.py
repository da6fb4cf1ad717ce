"""Formats that hold constituency trees, one module a format."""
