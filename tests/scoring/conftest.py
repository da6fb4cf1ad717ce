import pytest

from convert.scoring import score


@pytest.fixture
def write(tmp_path):
    def write(name, text):
        path = tmp_path / name
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.fixture
def scored(write):
    """Score two texts, as files."""
    return lambda gold, test, **options: score(write("gold", gold), write("test", test), **options)


@pytest.fixture
def conllu():
    """Each sentence is `form/UPOS/head/label ...`."""

    def text(*sentences):
        lines = []
        for number, sentence in enumerate(sentences, 1):
            lines.append(f"# sent_id = {number}")
            for position, word in enumerate(sentence.split(), 1):
                form, upos, head, label = word.split("/")
                lines.append("\t".join([str(position), form, "_", upos, "_", "_", head, label, "_", "_"]))
            lines.append("")
        return "\n".join(lines) + "\n"

    return text
