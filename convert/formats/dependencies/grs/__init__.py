"""Grammatical relations, in the layouts of several programs."""
