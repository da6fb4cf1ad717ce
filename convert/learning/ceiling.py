"""How many words the best choice of head children would attach rightly."""

from convert.learning.lessons import Answers
from convert.model.nodes import Node
from convert.model.tree import Tree


def best_attachments(tree: Tree, answers: Answers) -> int:
    """Punctuation does not count. For each node and each word that could head it, the best below is kept."""
    wanted = {position: answer.head for position, answer in answers.items() if not answer.is_punctuation}
    best: dict[Node, dict[int, int]] = {}
    for node in reversed(tree.nodes()):
        if node.is_tag:
            best[node] = {word.position: 0 for word in node.words()}
        else:
            best[node] = _combined(list(filter(None, [best.pop(kid) for kid in node.kids])), wanted)
    return max((right + (wanted.get(word) == 0) for word, right in best[tree.root].items()), default=0)


def _combined(children: list[dict[int, int]], wanted: dict[int, int | None]) -> dict[int, int]:
    """A child that is not the head gains one if one of its best head words wants the head that it gets."""
    most = [max(child.values()) for child in children]
    total = sum(most)
    combined: dict[int, int] = {}
    for child, own in zip(children, most, strict=True):
        combined |= {word: total - own + right for word, right in child.items()}
    for child, own in zip(children, most, strict=True):
        for head in {wanted.get(word) for word, right in child.items() if right == own}:
            if head is not None and head in combined and head not in child:
                combined[head] += 1
    return combined
