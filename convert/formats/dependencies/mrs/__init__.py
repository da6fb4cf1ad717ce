"""Minimal Recursion Semantics."""
