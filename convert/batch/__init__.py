"""The way through a corpus: chunks, workers, the cluster and output files."""
