"""`convert grep`: searching a corpus."""
