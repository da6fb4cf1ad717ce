"""Trees in brackets: Penn's, their relatives, and what parsers print around them."""
