"""The lemmas that LemmInflect gives, without the third of a second that it takes to start.

Its dictionary is read straight from its files. Only a word that is not in them needs its model, and numpy.
"""

import gzip
from functools import cache
from importlib.util import find_spec
from pathlib import Path


def english_lemma(lower: str, upos: str) -> str:
    """The first that `lemminflect.getLemma` gives for a word in lower case, or else an empty text."""
    key = f"{lower.capitalize()},noun" if upos == "PROPN" else f"{lower},{upos.lower()}"
    if spellings := _dictionary().get(key):
        return spellings.partition("/")[0].lower()
    from lemminflect import getAllLemmasOOV

    return str(getAllLemmasOOV(lower, upos).get(upos, [""])[0])


@cache
def _dictionary() -> dict[str, str]:
    """For `word,category`, the spellings of its lemma, with `/` between them."""
    package = find_spec("lemminflect")
    assert package and package.origin
    folder = Path(package.origin).with_name("resources")
    listed = gzip.decompress((folder / "lemma_lu.csv.gz").read_bytes()).decode().replace(",modal,", ",aux,")
    dictionary = dict(line.rsplit(",", 1) for line in listed.splitlines())
    for line in (folder / "lemma_overrides.csv").read_text(encoding="utf-8").splitlines():
        if line.strip() and not line.startswith("#"):
            word, upos, lemma = line.strip().split(",")
            dictionary[f"{word},{upos.lower()}"] = lemma
    return dictionary
