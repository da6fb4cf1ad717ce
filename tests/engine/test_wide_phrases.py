"""Sisters are found in another way where there are many. It must be the same sisters."""

import pytest
from support import search

from convert.engine.graph import axes as graph_axes
from convert.engine.tree import axes as tree_axes

WORDS = [("AB"[number % 3 == 0], f"w{number}") for number in range(1, 9)]
TREE = f"(X {' '.join(f'({tag} {form})' for tag, form in WORDS)})"
GRAPH = "".join(
    f"{at}\t{form}\t_\t{tag}\t{tag}\t_\t{0 if at == 4 else 4}\tdep\t_\t_\n"
    for at, (tag, form) in enumerate(WORDS, 1)
)


def pairs(pattern, text):
    return [repr(match) for match in search(pattern, text, named=True)]


@pytest.mark.parametrize("text", [TREE, GRAPH], ids=["tree", "graph"])
@pytest.mark.parametrize("operator", ["$", "$+", "$-", "$++", "$--"])
def test_many_sisters_are_like_few(monkeypatch, operator, text):
    pattern = f"A | B {operator} __=sister"
    few = pairs(pattern, text)
    monkeypatch.setattr(tree_axes, "WIDE", 0)
    monkeypatch.setattr(graph_axes, "_MANY", 0)
    assert few and pairs(pattern, text) == few


@pytest.mark.parametrize(("there", "back"), [("$", "$"), ("$++", "$--"), ("$--", "$++")])
def test_a_named_sister_is_checked_as_it_would_be_found(there, back):
    start = "(A | B)=one"
    checked = pairs(f"{start} : ((A | B)=other {back} =one)", TREE)
    assert sorted(checked) == sorted(pairs(f"{start} {there} __=other", TREE))
