from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from convert.formats import read_text
from convert.learning.ceiling import best_attachments
from convert.learning.lessons import Answer

TREE = "(S (NP (A a) (B b) (NP (-NONE- *))) (VP (C c) (PP (D d) (NP (E e) (F f)))) (G g))"


def outcomes(node):
    """The head word and the attachments, for every choice of head children."""
    if node.is_tag:
        yield node.kids[0].position, {}
        return
    for choice in product(*(list(outcomes(kid)) for kid in node.kids if not kid.empty)):
        below = {word: head for _, heads in choice for word, head in heads.items()}
        for top, _ in choice:
            yield top, below | {word: top for word, _ in choice if word != top}


@given(st.lists(st.integers(0, 7), min_size=7, max_size=7), st.integers(1, 7))
def test_the_ceiling_is_the_best_of_all_choices_of_heads(heads, punctuation):
    [tree] = read_text(TREE)
    answers = {word: Answer(head, "dep", None, word == punctuation) for word, head in enumerate(heads, 1)}

    def right(top, given_heads):
        counted = {word: head for word, head in (given_heads | {top: 0}).items() if word != punctuation}
        return sum(answers[word].head == head for word, head in counted.items())

    assert best_attachments(tree, answers) == max(right(*outcome) for outcome in outcomes(tree.root))
