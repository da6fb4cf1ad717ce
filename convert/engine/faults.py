"""What ends a sentence's way through the rules. They stand apart since mypyc miscompiles such classes."""

from convert.model.errors import DataError


class Rejection(DataError):
    """A rule has refused the sentence."""


class Dropped(Exception):
    """A rule leaves the sentence out on purpose."""


class TooManyMatches(Exception):
    """Raised by a finder; whoever called it knows the rule and the sentence."""
