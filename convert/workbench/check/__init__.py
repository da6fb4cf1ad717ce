"""`convert check`: faults that show without running the rules."""
