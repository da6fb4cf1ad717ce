"""Whatever rules do to words, the sentence stays sound and its text follows."""

from random import Random

import pytest

import convert
from convert import formats
from convert.engine.comments import comment
from convert.engine.graph.tree_shape import check_tree
from convert.engine.surface import Surface
from convert.formats.base import WriteOptions
from convert.model.graph import graph_of_words
from convert.model.nodes import Word

TAGS = "ABC"
KEEPING_TEXT = ['split x into "p", "q"', "split x into find(x.word, /^./), find(x.word, /^.(.+)/)"]
ANYWHERE = [
    *KEEPING_TEXT,
    *("remove x", "remove y", "merge x into y", "merge y into x", "join x through y", "set x.token = _"),
    *('set x.word = "new"', "set y.misc.SpaceAfter = No", "insert (B in) before x", "insert (C in) after y"),
]
IN_GRAPHS = [*ANYWHERE, "copy x as twin before y  link twin to y as e", "link x to y as e"]
IN_TREES = [*ANYWHERE, "replace x with (P (A r) (B s))", "insert (P (-NONE- *))=e after x  coindex e with y"]


def graph(random):
    size = random.randint(2, 7)
    order = random.sample(range(1, size + 1), size)
    heads = {word: random.choice(order[:at] or [0]) for at, word in enumerate(order)}
    first = random.randint(1, size - 1)
    rows = []
    for at in range(1, size + 1):
        if at == first:
            rows.append(f"{at}-{at + 1}\ttoken" + "\t_" * 8)
        rows.append(f"{at}\tw{at}\t_\t_\t{random.choice(TAGS)}\t_\t{heads[at]}\td\t{heads[at]}:d\t_")
    text = " ".join("token" if at == first else f"w{at}" for at in range(1, size + 1) if at != first + 1)
    return "\n".join([f"# text = {text}", *rows, "", ""])


def tree(random, depth=0):
    if depth and (depth > 2 or random.random() < 0.5):
        return f"({random.choice(TAGS)} w{random.randint(1, 9)})"
    return f"(P {' '.join(tree(random, depth + 1) for _ in range(random.randint(1, 3)))})"


def rules(random, kind, operators, actions):
    def rule(number):
        first, second = random.choice([*TAGS, "__"]), random.choice([*TAGS, "__"])
        steps = " ".join(dict.fromkeys(random.choices(actions, k=2)))
        return f"{kind} r{number} {{ match {first}=x {random.choice(operators)} {second}=y  {steps} }}"

    return "scheme s tree { enhanced = keep }\n" + "\n".join(map(rule, range(3)))


def check_words(result):
    words = [word for word in result.words if not word.copy]
    assert [word.position for word in words] == list(range(1, len(words) + 1))
    ends = [0, *(end for token in result.multiwords for end in (token.first, token.last)), len(words) + 1]
    assert ends == sorted(set(ends))


def written_and_read(result):
    return formats.read_text(formats.writer("conllu").write(result, WriteOptions()), "conllu")[0]


@pytest.mark.parametrize("seed", range(60))
def test_graphs(seed, rule_file):
    random = Random(seed)
    text = rules(random, "map", [".", "<", ">"], IN_GRAPHS)
    loaded = convert.load(rule_file(text))
    for _ in range(10):
        result = loaded.convert(graph(random))
        check_words(result)
        assert check_tree(result) is None
        for relation in (*result.relations, *result.enhanced):
            assert {relation.head, relation.dependent} <= {result.root, *result.words}
        overt = [word for word in result.words if not word.copy]
        if "split" not in text and "insert" not in text:
            assert len(result.relations) == len(overt)
        if overt:
            again = written_and_read(result)
            assert comment(again, "text") == Surface(again).spelling()
            assert len(again.enhanced) == len(result.enhanced)


@pytest.mark.parametrize("seed", range(60))
def test_trees(seed, rule_file):
    random = Random(seed)
    loaded = convert.load(rule_file(rules(random, "rewrite", [",", "$+", "$--", "<"], IN_TREES)))
    for _ in range(10):
        result = loaded.convert(tree(random))
        check_words(result)
        leaves = [node for node in result.root.descendants() if isinstance(node, Word)]
        assert leaves == result.terminals and [word for word in leaves if not word.empty] == result.words
        assert [word.start for word in leaves] == list(range(len(leaves)))
        assert len(written_and_read(graph_of_words(result)).words) == len(result.words)


@pytest.mark.parametrize("action", KEEPING_TEXT)
def test_splitting_keeps_the_text(action, rule_file):
    random = Random(0)
    loaded = convert.load(rule_file(f"map m {{ match A | B=x  {action} }}"))
    for text in (graph(random) for _ in range(30)):
        assert text.startswith(f"# text = {Surface(loaded.convert(text)).spelling()}\n")
