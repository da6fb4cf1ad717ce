"""Bounds on one sentence, far above real use. Input past one is refused by name."""

MAX_DEPTH = 5_000
MAX_WORDS = 20_000
MAX_CHARACTERS = 5_000_000
MAX_MATCHES = 200_000
MAX_GROWTH = 20
"""How many times its size a rule under `repeat` may make a sentence. A short one counts as `SMALL_SIZE`."""
SMALL_SIZE = 100
