"""Turn syntax trees into dependencies with declarative rules."""
