"""A score for people to read: on the terminal, or in a notebook."""
