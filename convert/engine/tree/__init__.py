"""The stages that work on a tree: rewrite, heads and extract."""
