"""`grep --tregex`: patterns and trees exactly as Tregex reads them."""
