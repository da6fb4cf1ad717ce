"""Derivations of Combinatory Categorial Grammar."""
