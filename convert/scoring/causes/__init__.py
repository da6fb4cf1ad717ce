"""Errors by cause: mistakes grouped by what a rule writer would change to mend them."""
