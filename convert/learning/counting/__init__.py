"""A treebank as arrays, and the counts of context, focus and production that `audit` and `refine` share."""
