"""Treebank Refinement: splitting labels that hide different things."""
