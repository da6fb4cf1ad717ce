"""Dependencies in tables: the CoNLL formats and their relatives."""
