"""The stages of a conversion, and running them over a corpus."""
