"""Bounds on one sentence, far above real use. Input past one is refused by name."""

MAX_DEPTH = 5_000
MAX_WORDS = 20_000
MAX_CHARACTERS = 5_000_000
MAX_MATCHES = 200_000
