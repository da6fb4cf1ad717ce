"""Finding annotation errors from counts alone."""
