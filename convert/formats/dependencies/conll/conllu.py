"""CoNLL-U. What is read and not changed is written back byte for byte."""

from collections.abc import Iterable, Iterator

from mypy_extensions import mypyc_attr

from convert.formats.base import Note, Reader, Record, WriteOptions, Writer
from convert.formats.comments import comment_lines, missing_text, write_header
from convert.formats.dependencies.conll import tables
from convert.formats.dependencies.conll.dialects import dialect, short_columns
from convert.formats.dependencies.conll.rows import join_rows, parse_rows, row_id
from convert.formats.dependencies.graphs import (
    NO_LABEL,
    as_graph,
    find_cycle,
    full_tree_cells,
    misfit,
    numbered_words,
    word_pairs,
)
from convert.formats.lines import peek
from convert.formats.paragraphs import split_paragraphs
from convert.model.graph import Graph, Sentence
from convert.model.nodes import ROOT, Word
from convert.model.scheme import Scheme

_Pair = tuple[Word, Word, str]
_Key = tuple[int, int]


@mypyc_attr(native_class=False)
class _OwnComments(tuple[str, ...]):
    """The comments of a sentence that was CoNLL-U already, to which the writer adds no `text`."""


def detect(start: str) -> bool:
    return dialect(start) == "conllu"


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record]:
    """A record's context names its columns, unless they are the usual ten."""
    start, blocks = peek(blocks)
    if tables.declared_columns(start):
        return tables.split_declared(blocks, file, note)
    return split_paragraphs("conllu", blocks, file, note, short_columns(start))


def parse(record: Record, scheme: Scheme | None) -> Graph:
    read = tables.parse_table if record.context else parse_rows
    graph = read(record, universal=True)
    graph.comments = _OwnComments(graph.comments)
    return graph


def _basic_tree(pairs: list[_Pair], size: int) -> tuple[list[int], list[str]]:
    """Each word's first head, a copy standing for its original. A cycle is broken by a later head, or cut."""
    arcs = [
        (head.position, dependent.position, label)
        for head, dependent, label in pairs
        if not dependent.copy and head.position != dependent.position
    ]
    heads, labels = [-1] * size, [NO_LABEL] * size
    for above, at, label in reversed(arcs):
        heads[at], labels[at] = above, label
    while cycle := set(find_cycle(heads)):
        ways_out = (arc for arc in arcs if arc[1] in cycle and _reaches_top(arc[0], heads))
        above, at, label = next(ways_out, (-1, min(cycle), NO_LABEL))
        heads[at], labels[at] = above, label
    return heads, labels


def _reaches_top(at: int, heads: list[int]) -> bool:
    seen = set()
    while at > 0 and at not in seen:
        seen.add(at)
        at = heads[at]
    return at <= 0


def _deps(graph: Graph, pairs: list[_Pair], heads: list[int]) -> dict[_Key, list[str]]:
    """The DEPS entries of each word: the links, and all relations if a tree cannot hold them."""
    beyond_tree = len(pairs) != len(heads) - heads.count(-1) or any(head.copy for head, _, _ in pairs)
    untouched = isinstance(graph.comments, _OwnComments) and not any(r.origin for r in graph.relations)
    links = word_pairs(Graph([], list(graph.enhanced)), "conllu")
    is_graph_scheme = graph.scheme is not None and not graph.scheme.is_tree
    made_as_graph = is_graph_scheme and not untouched and not links
    if beyond_tree or made_as_graph:
        pairs = pairs + [link for link in links if link not in pairs]
        pairs.sort(key=lambda pair: (pair[0].position, pair[0].copy, pair[2]))
    elif links:
        pairs = links
    else:
        return {}
    deps: dict[_Key, list[str]] = {}
    for head, dependent, label in pairs:
        if "|" in label:
            raise misfit(graph, "conllu", f"the label {label!r} in DEPS", "sd or jsonl")
        deps.setdefault((dependent.position, dependent.copy), []).append(f"{row_id(head)}:{label}")
    return deps


def _with_copies(graph: Graph, words: list[Word], pairs: list[_Pair]) -> list[Word]:
    """The words and their copies in order. Every relation must be between them."""
    copies = [word for word in graph.words if word.copy]
    nodes = sorted(words + copies, key=lambda word: (word.position, word.copy)) if copies else words
    known = {(word.position, word.copy) for word in nodes}
    for head, dependent, label in pairs:
        is_root = not head.position and head.form == ROOT
        head_is_known = is_root or (head.position, head.copy) in known
        if not head_is_known or (dependent.position, dependent.copy) not in known:
            raise misfit(graph, "conllu", f"'{label}' with a word that has no position", "gr or jsonl")
    return nodes


def _rows(graph: Graph, words: list[Word]) -> list[str]:
    pairs = word_pairs(graph, "conllu")
    nodes = _with_copies(graph, words, pairs)
    heads, labels = _basic_tree(pairs, len(words) + 1)
    deps = _deps(graph, pairs, heads)
    multiwords = {multiword.first: multiword for multiword in graph.multiwords}
    # Empty nodes belong to DEPS, and go with it when rules have made it stale.
    keep_copies = bool(deps) or not any(relation.origin for relation in graph.relations)
    rows = []
    before = (0, 0)
    for word in nodes:
        at = word.position
        if word.copy:
            if not keep_copies:
                continue
            if before != (at, word.copy - 1):
                raise misfit(
                    graph, "conllu", f"the copy {row_id(word)} without those before it", "sd or jsonl"
                )
            name, basic = row_id(word), "_\t_"
        else:
            name, basic = str(at), f"{heads[at] if heads[at] >= 0 else '_'}\t{labels[at]}"
            if at in multiwords:
                first, last, form, columns = multiwords[at]
                rows.append("\t".join([f"{first}-{last}", form, *(columns[:8] or "_" * 8)]) + "\n")
        before = (at, word.copy)
        rows.append(
            f"{name}\t{word.form}\t{word.lemma or '_'}\t{word.upos or '_'}\t{word.tag or '_'}\t"
            f"{word.morph or '_'}\t{basic}\t{'|'.join(deps.get(before, '_'))}\t{word.misc or '_'}\n"
        )
    return rows


def write(sentence: Sentence, options: WriteOptions) -> str:
    """The extra columns of CoNLL-U Plus input follow the usual ten."""
    graph = as_graph(sentence, "conllu")
    text = in_ten_columns(graph, options)
    if graph.columns:
        return tables.rearranged(graph, text, tables.with_all_columns(graph.columns), "conllu")
    return text


def in_ten_columns(graph: Graph, options: WriteOptions) -> str:
    has_more_than_a_tree = graph.enhanced or graph.multiwords
    if not has_more_than_a_tree and (cells := full_tree_cells(graph)):
        words = graph.words
        rows = [
            f"{at}\t{word.form}\t{word.lemma or '_'}\t{word.upos or '_'}\t{word.tag or '_'}\t"
            f"{word.morph or '_'}\t{head}\t{label}\t_\t{word.misc or '_'}\n"
            for at, word, head, label in cells
        ]
    else:
        words = numbered_words(graph, "conllu")
        rows = _rows(graph, words)
    comments = comment_lines(graph, id_first=False)
    if options.text or not isinstance(graph.comments, _OwnComments):
        comments += missing_text(graph, words)
    return "\n".join([*comments, join_rows(graph, "conllu", rows)])


READER = Reader(detect, split, parse)
WRITER = Writer(write, write_header, fills_gaps=True)
