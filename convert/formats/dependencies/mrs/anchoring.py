"""An MRS as a graph over the words of its sentence."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict

from convert.formats.dependencies.mrs.reduction import Reduction
from convert.formats.dependencies.mrs.structure import Mrs, Predication, sort_of
from convert.formats.dependencies.parc_alignment import tokenize
from convert.model.nodes import Relation, Word

_PREDICATE_TAG = "PRED"
_TOP = "top"
_SURFACE_NAME = re.compile(r"_(?P<lemma>.+?)_(?P<pos>[a-z])(?:_(?P<sense>[^_]+))?")


class _Tokens:
    def __init__(self, text: str) -> None:
        self.words = [Word(form, None, position) for position, form in enumerate(tokenize(text, []), 1)]
        self._starts: list[int] = []
        self._ends: list[int] = []
        end = 0
        for word in self.words:
            start = text.index(word.form, end)
            end = start + len(word.form)
            self._starts.append(start)
            self._ends.append(end)

    def covered_by(self, predication: Predication) -> list[Word]:
        """The tokens in its span, without the punctuation at either end."""
        if not predication.span:
            return []
        start, end = predication.span
        touched = self.words[bisect_right(self._ends, start) : bisect_left(self._starts, end)]
        spelt = [word for word in touched if re.search(r"[\w$%&#£€¥]", word.form)]
        if not spelt:
            return touched
        return self.words[spelt[0].position - 1 : spelt[-1].position]


def _is_lexical(predication: Predication) -> bool:
    return predication.is_surface or predication.constant is not None


def _claim_to_token(predication: Predication) -> tuple[bool, bool, int, bool]:
    """Of several on one token, the highest becomes that word. In a word with parts, the last part does."""
    is_instance = sort_of(predication.variable or "") == "x"
    end = predication.span[1] if predication.span and _is_lexical(predication) else 0
    return not predication.is_quantifier, _is_lexical(predication), end, is_instance


def _describe(word: Word, predication: Predication, mrs: Mrs, covered: list[Word]) -> None:
    variable = predication.variable or ""
    notes = {name.lower(): value for name, value in mrs.properties.get(variable, {}).items()}
    notes |= {"predicate": predication.predicate, "handle": predication.handle}
    notes |= {"variable": variable, "sort": sort_of(variable), "constant": predication.constant or ""}
    if name := _SURFACE_NAME.fullmatch(predication.predicate):
        notes |= {"stem": name["lemma"], "pos": name["pos"], "sense": name["sense"] or ""}
    if predication.span:
        notes["span"] = "{}:{}".format(*predication.span)
    if covered:
        notes["until"] = str(covered[-1].position)
    word.tag = _PREDICATE_TAG
    word.notes = {name: value for name, value in notes.items() if value}


def words_and_relations(mrs: Mrs, root: Word) -> tuple[list[Word], list[Relation]]:
    """A predication is its first token, or a copy of that. One without a token has no position."""
    tokens = _Tokens(mrs.text)
    covered = {predication: tokens.covered_by(predication) for predication in mrs.predications}
    nodes: dict[Predication, Word] = {}
    starting: dict[Word, list[Predication]] = defaultdict(list)
    for predication, words in covered.items():
        if words:
            starting[words[0]].append(predication)
        else:
            nodes[predication] = Word(predication.predicate)
    ordered = list(nodes.values())
    for token in tokens.words:
        ordered.append(token)
        claimants = [one for one in starting[token] if _is_lexical(one) or len(covered[one]) == 1]
        if claimants:
            nodes[max(claimants, key=_claim_to_token)] = token
        for number, predication in enumerate([one for one in starting[token] if one not in nodes], 1):
            nodes[predication] = twin = Word(token.form, None, token.position)
            twin.copy = number
            ordered.append(twin)
    for predication, word in nodes.items():
        _describe(word, predication, mrs, covered[predication])

    reduction = Reduction(mrs)
    relations = [Relation(role, nodes[head], nodes[other]) for role, head, other in reduction.dependencies()]
    if top := reduction.top():
        relations.insert(0, Relation(_TOP, root, nodes[top]))
    return ordered, relations
