"""Finding the head table, the decision lists and the graph edits that best give the gold."""
