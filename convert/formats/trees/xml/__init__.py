"""Trees in XML."""
