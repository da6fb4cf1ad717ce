"""Grammatical relations, in the two modes of Carroll and Watson's scorer."""
