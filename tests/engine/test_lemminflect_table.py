"""Reading LemmInflect's files must give what LemmInflect gives."""

import pytest
from lemminflect import getLemma

from convert.engine.lemminflect_table import _dictionary, english_lemma

UNLISTED = ["zorks", "glimbing", "x", "a,b", "1\\/2", "naïver", "ß"]


@pytest.mark.parametrize("upos", ["NOUN", "PROPN", "VERB", "AUX", "ADJ", "ADV"])
def test_the_same_lemmas(upos):
    listed = [key.partition(",")[0].lower() for key in _dictionary()]
    for word in (*listed[::400], *listed[-40:], "'d", "could", "is", *UNLISTED):
        assert english_lemma(word, upos) == next(iter(getLemma(word, upos)), ""), word
