"""What the loader settles as it reads a rule set: variants, overrides, schemes, tag sets and lexicons."""
