"""What a rule could test about each node of a corpus, as arrays that are quick to count."""
