"""Stanford dependencies: `label(head-2, dependent-1)`, with a prime for each copy."""

import re
from operator import attrgetter

from convert.formats.base import Reader, Record, WriteOptions, Writer
from convert.formats.comments import opening_lines, write_header
from convert.formats.dependencies.graphs import Mentions, as_graph, misfit, word_pairs
from convert.formats.dependencies.sd_cutting import JOINT, split
from convert.formats.paragraphs import content_lines, error_at, record_lines
from convert.model.graph import Graph, Sentence
from convert.model.nodes import ROOT, Relation, Value, Word
from convert.model.scheme import Scheme

# There are no escapes: the head ends at the first position that a comma and a space follow.
_TRIPLE = re.compile(r"[ \t]*+([^(#\s][^(]*+)\((?>(.+?)-([0-9]{1,9})('*+), ++)(.+)-([0-9]{1,9})('*+)\)[ \t]*")
_TRIPLE_WITHOUT_SPACE = re.compile(_TRIPLE.pattern.replace(", ++", ","))
_START = re.compile(r"[^\s(){}<]+\(.+-\d+'*,")
_PLAIN_ORDER = attrgetter("dependent.position", "head.position", "label")
_ROOT_NAME = f"{ROOT}-0"


def detect(start: str) -> bool:
    lines = [line for line in content_lines(start, 100) if line != "[]"]
    return bool(lines and _START.match(lines[0][:1000]))


def _relations_on(text: str) -> list[str]:
    """A line may hold several relations, and those of a sentence may be a list in square brackets."""
    if text.endswith(")") and text.count(")") == 1 and not text.startswith("["):
        return [text]
    text = text.strip(" \t").removeprefix("[").removesuffix("]").removesuffix(",").strip(" ")
    found, start = [], 0
    for joint in JOINT.finditer(text):
        found.append(text[start : joint.start("gap")])
        start = joint.end()
    return [*found, text[start:]] if text else []


def parse(record: Record, scheme: Scheme | None) -> Graph:
    """A record's context has the tokens that a parser printed, if any: form, tag and perhaps lemma."""
    mentions = Mentions()
    word = mentions.word
    relations, comments = [], []
    for line, text in record_lines(record):
        if text.startswith("#"):
            comments.append(text)
            continue
        for written in _relations_on(text):
            found = _TRIPLE.fullmatch(written) or _TRIPLE_WITHOUT_SPACE.fullmatch(written)
            if not found:
                raise error_at(record, line, "this is no dependency", "expected label(head-2, dependent-1)")
            label, head, head_at, head_primes, dependent, at, primes = found.groups()
            governor = word(head, int(head_at), len(head_primes))
            relations.append(Relation(label, governor, word(dependent, int(at), len(primes))))
    graph = mentions.graph(record, relations, comments)
    for before, after in zip(graph.words, graph.words[1:], strict=False):
        if after.position and (before.position, before.copy) == (after.position, after.copy):
            line = next((line for line, text in record_lines(record) if _show(after) in text), record.line)
            cause = f"position {after.position} is both {before.form!r} and {after.form!r}"
            raise error_at(record, line, cause, "a blank line must end each sentence")
    if record.context:
        _add_tags(graph, record.context.split("\n"))
    return graph


def _add_tags(graph: Graph, tokens: list[str]) -> None:
    for word in graph.words:
        if 0 < word.position <= len(tokens):
            _, tag, *lemma = tokens[word.position - 1].split("\t")
            word.tag, word.lemma = tag or None, "".join(lemma) or None


def _show(word: Word) -> str:
    return f"{word.form}-{word.position}" + "'" * word.copy


def _check(graph: Graph) -> None:
    """Refuse what would be read back as something else."""
    for head, dependent, label in word_pairs(graph, "sd"):
        line = f"{label}({_show(head)}, {_show(dependent)})"
        found = _TRIPLE.fullmatch(line)
        reads_back = found and found.group(1, 2, 5) == (label, head.form, dependent.form)
        if not reads_back or _relations_on(line) != [line] or set(line) & set("\r\n"):
            raise misfit(graph, "sd", f"{line!r}, which would be misread,", "jsonl")


def _plain_lines(graph: Graph) -> list[str] | None:
    """The lines of the usual sentence: plain relations between words without copies. Written for speed."""
    if graph.partial:
        return None
    names: dict[Value, str] = {word: f"{word.form}-{word.position}" for word in graph.words if not word.copy}
    names[graph.root] = _ROOT_NAME
    try:
        lines = [
            f"{r.label}({names[r.head]}, {names[r.dependent]})\n"
            for r in sorted(graph.relations, key=_PLAIN_ORDER)
            if not r.extra and r.weight == 1.0
        ]
    except (AttributeError, KeyError):
        return None
    return lines if len(lines) == len(graph.relations) else None


def _lines(graph: Graph) -> list[str]:
    pairs = word_pairs(graph, "sd")
    unplaced = {word for pair in pairs for word in pair[:2] if not word.position}
    if len(unplaced) != len(set(map(_show, unplaced))):
        raise misfit(graph, "sd", "two like words without positions", "jsonl")
    pairs.sort(key=lambda pair: (pair[1].position, pair[0].position, pair[1].copy, pair[0].copy, pair[2]))
    return [f"{label}({_show(head)}, {_show(dependent)})\n" for head, dependent, label in pairs]


def write(sentence: Sentence, options: WriteOptions) -> str:
    graph = as_graph(sentence, "sd")
    lines = _plain_lines(graph) or _lines(graph)
    text = "".join(lines)
    if not len(lines) == text.count("\n") == text.count("(") == text.count(" ") or _suspect(text):
        _check(graph)
    return "\n".join([*opening_lines(graph, options), text]) + "\n"


def _suspect(text: str) -> bool:
    """Whether a word may be empty, or a label be empty or start like a comment."""
    return text.startswith(("(", "[")) or any(sign in text for sign in ("\r", "(-", " -", "\n(", "\n[", "#"))


READER = Reader(detect, split, parse)
WRITER = Writer(write, write_header)
