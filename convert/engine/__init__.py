"""One sentence through the stages, and what generated code calls."""
