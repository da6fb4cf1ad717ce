"""Formats that hold dependencies, one module a format."""
