import gzip
import io
import sys
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st
from tree_samples import BRACKETS, SAMPLES, outcomes

from convert.formats import READERS, WRITERS, input_files, read, read_text, reader, records, writer
from convert.formats.decoding import decode, decode_blocks
from convert.model.errors import DataError, UsageError

CLEAN = ["Zoë tried to nap .", "10\u00a0000 cafés"]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be", "latin-1"]


@pytest.fixture
def save(tmp_path):
    def write(content, name="corpus"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return str(path)

    return write


@pytest.mark.parametrize("format", ["brackets", "export", "tigerxml", "exportxml", "susanne"])
def test_any_encoding_and_line_end_gives_the_same_records(save, format):
    clean = list(records([save(SAMPLES[format])]))
    assert {record.format for record in clean} == {format}
    for encoding in ENCODINGS:
        for end in ("\n", "\r\n", "\r"):
            assert list(records([save(SAMPLES[format].replace("\n", end).encode(encoding))])) == clean


@given(st.text("ab é€\n", max_size=30), st.sampled_from(["utf-8", "utf-16", "cp1252"]), st.integers(1, 5))
def test_chunk_boundaries_change_nothing(text, encoding, size):
    text = "padding " * 130 + text
    data = text.replace("\n", "\r\n").encode(encoding)
    chunks = [data[at : at + size] for at in range(0, len(data), size)]
    assert "".join(decode_blocks(chunks, "file")) == text


@given(st.binary(max_size=40), st.sampled_from([None, "utf-8", "utf-16", "shift_jis"]))
def test_any_bytes_are_text_or_a_located_error(data, encoding):
    try:
        assert not {"\0", "\r"} & set(decode(data, "file", encoding))
    except DataError as error:
        assert error.place.line and error.place.column


def test_a_guess_is_noted_and_can_be_overruled():
    notes = []
    assert decode(b"\xb1", "file", note=notes.append) == "±" and "Latin-1" in notes[0]
    assert decode(b"\xb1", "file", "iso-8859-2") == "ą"
    assert decode(b'<?xml version="1.0" encoding="ISO-8859-2"?>\xb1', "file").endswith("ą")
    with pytest.raises(UsageError, match="unknown encoding"):
        decode(b"", "file", "rot13")


@pytest.mark.parametrize("data", [b"caf\xc3\xa9\nna\xefve", b"caf\xe9\nna\xc3\xafve"])
def test_mixed_encodings_are_refused(data):
    with pytest.raises(DataError, match="file:2:3: .*--encoding"):
        decode(data, "file")


def test_folders_are_walked_in_order(save, tmp_path):
    paths = [save("", name) for name in ("a", "b/a", "b/z", "c", ".hidden", ".git/a")]
    (tmp_path / "b" / "loop").symlink_to(tmp_path)
    assert input_files([str(tmp_path), "-"]) == [*paths[:4], "-"]
    with pytest.raises(UsageError, match="no such file"):
        records([str(tmp_path / "missing")])


def test_gzip_on_standard_input_with_progress(monkeypatch):
    data = gzip.compress(BRACKETS.encode()) * 2
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    steps = []
    found = list(records(["-"], progress=steps.append))
    assert (outcomes(found), found[0].file, sum(steps)) == (CLEAN * 2, "<stdin>", len(data))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"plain words\n", "cannot tell the format"),
        (gzip.compress(BRACKETS.encode())[:-20], "cut short"),
        (b"\x1f\x8b not gzip at all", "damaged"),
        (BRACKETS.encode() + b"( (A \xff))", "not valid utf-8"),
    ],
)
def test_a_bad_file_does_not_stop_the_next(save, content, cause):
    files = [save(content, "bad"), save(BRACKETS)]
    found = outcomes(records(files))
    assert found[-3].startswith("stray") and cause in found[-3] and found[-2:] == CLEAN
    with pytest.raises(DataError, match=cause):
        list(read(files))


def test_memory_is_flat_for_a_corpus_on_one_line(save):
    path = save(f"( (S (A {'a' * 5000}))) " * 2400)
    tracemalloc.start()
    count = sum(1 for _ in records([path]))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == 2400 and peak < 6_000_000


def test_text_is_placed_in_its_file():
    assert [(tree.file, tree.line) for tree in read_text(BRACKETS, name="f", line=9)] == [("f", 9), ("f", 12)]
    with pytest.raises(DataError, match="f:10:4"):
        read_text("(S\n  (A))", name="f", line=9)


def test_every_name_has_its_format():
    assert not any(reader(name).detect("") for name in READERS)
    assert [name for name in WRITERS if writer(name).takes_trees] == ["brackets", "discbracket", "export"]
    for find in (reader, writer):
        with pytest.raises(UsageError, match="choose from .*brackets, .*conllu"):
            find("penn")
