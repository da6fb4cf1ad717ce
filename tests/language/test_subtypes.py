"""Labels with `:` and `@`."""

import pytest
from support import search

import convert

LABELS = ["root", "nsubj", "nsubj:pass", "nsubj@x", "nsubjpass", "comp:obj@lvc"]
GRAPH = "".join(
    f"{at}\tw{at}\t_\tX\t_\t_\t{min(at - 1, 1)}\t{label}\t_\tN={at}\n" for at, label in enumerate(LABELS, 1)
)


@pytest.mark.parametrize(
    ("pattern", "labels"),
    [
        ("__ <-[nsubj]- __", ["nsubj"]),
        ("__ <-[nsubj:pass]- __", ["nsubj:pass"]),
        ("__ <-[nsubj:*]- __", ["nsubj", "nsubj:pass", "nsubj@x"]),
        ("__ <-[comp:obj:*]- __", ["comp:obj@lvc"]),
        ("__ <-[(comp:obj@lvc | nsubj@x)]- __", ["nsubj@x", "comp:obj@lvc"]),
        ("__ <-[!nsubj:* | root]- __", ["nsubjpass", "comp:obj@lvc"]),
        ("__[edge = nsubj:pass | comp:*]", ["nsubj:pass", "comp:obj@lvc"]),
    ],
)
def test_in_patterns(pattern, labels):
    assert [LABELS[word.position - 1] for word, *_ in search(pattern, GRAPH)] == labels


def test_a_colon_between_descriptions_starts_a_second_pattern():
    assert len(search("NP:VP < V", "(S (NP (N a)) (VP (V b)))")) == 1


def test_in_schemes(rule_file):
    rules = "relation aux:tense(head, dependent)  relation comp:obj(head, dependent) is aux:tense"
    scheme = convert.load(rule_file(rules)).scheme
    assert scheme.ancestors("comp:obj@lvc") == ["comp:obj@lvc", "comp:obj", "aux:tense"]
