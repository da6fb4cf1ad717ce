"""`convert test`: the examples in rule files."""
