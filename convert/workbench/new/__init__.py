"""`convert new`: starting a rule set."""
