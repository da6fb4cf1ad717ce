"""A made-up language, whose trees and gold dependencies come from one small grammar.

Heads of names, conjuncts and copulas are chosen so that each stage of learning has something to do.
"""

import random
from dataclasses import dataclass, field

NOUNS = ["heron", "otter", "kettle", "ladder", "meadow", "violin", "baker", "pond"]
TIMES = ["dawn", "noon", "dusk"]
NAMES = ["Ada", "Bo", "Cy", "Di", "Ed"]
VERBS = ["paints", "finds", "lifts", "follows"]
ADJECTIVES = ["green", "odd", "small"]
UPOS = {
    "N": "NOUN",
    "PN": "PROPN",
    "V": "VERB",
    "A": "ADJ",
    "D": "DET",
    "P": "ADP",
    "C": "CCONJ",
    "X": "PUNCT",
}


@dataclass(eq=False)
class Token:
    form: str
    tag: str
    head: "Token | None" = None
    label: str = "root"
    upos: str | None = None

    def under(self, head, label):
        self.head, self.label = head, label


@dataclass
class Phrase:
    cat: str
    kids: list
    top: Token = field(repr=False)


def tokens(node):
    if isinstance(node, Token):
        return [node]
    return [token for kid in node.kids for token in tokens(kid)]


class Grammar:
    def __init__(self, seed, head_final=False):
        self.random, self.head_final = random.Random(seed), head_final

    def word(self, forms, tag):
        return Token(self.random.choice(forms), tag)

    def chance(self, share):
        return self.random.random() < share

    def phrase(self, cat, kids, top):
        return Phrase(cat, kids[::-1] if self.head_final and cat in ("VP", "PP") else kids, top)

    def simple_noun_phrase(self, nouns=NOUNS):
        kids = [self.word(["the", "a"], "D")]
        if self.chance(0.4):
            kids.append(self.word(ADJECTIVES, "A"))
        noun = self.word(nouns, "N")
        for kid in kids:
            kid.under(noun, {"D": "det", "A": "amod"}[kid.tag])
        return self.phrase("NP", [*kids, noun], noun)

    def noun_phrase(self):
        if self.chance(0.25):
            parts = [self.word(NAMES, "PN") for _ in range(self.random.randint(1, 4))]
            for earlier, part in zip(parts, parts[1:], strict=False):
                part.under(earlier, "flat:name")
            return self.phrase("NP", parts, parts[0])
        if self.chance(0.2):
            first, conjunction, second = (
                self.simple_noun_phrase(),
                Token("and", "C"),
                self.simple_noun_phrase(),
            )
            second.top.under(first.top, "conj")
            conjunction.under(second.top, "cc")
            return self.phrase("NP", [first, conjunction, second], first.top)
        return self.simple_noun_phrase()

    def verb_phrase(self):
        if self.chance(0.25):
            copula, adjective = Token("is", "V", upos="AUX"), self.word(ADJECTIVES, "A")
            copula.under(adjective, "cop")
            return self.phrase("VP", [copula, adjective], adjective)
        if self.chance(0.15):
            verb, adjective = self.word(VERBS, "V"), self.word(ADJECTIVES, "A")
            adjective.under(verb, "xcomp")
            return self.phrase("VP", [verb, adjective], verb)
        verb, is_time = self.word(VERBS, "V"), self.chance(0.25)
        kids = [verb, self.simple_noun_phrase(TIMES) if is_time else self.noun_phrase()]
        kids[1].top.under(verb, "tmod" if is_time else "obj")
        if self.chance(0.4):
            preposition, place = self.word(["near", "under"], "P"), self.noun_phrase()
            preposition.under(place.top, "case")
            place.top.under(verb, "obl")
            kids.append(self.phrase("PP", [preposition, place], place.top))
        return self.phrase("VP", kids, verb)

    def sentence(self):
        subject, predicate, stop = self.noun_phrase(), self.verb_phrase(), Token(".", "X")
        subject.top.under(predicate.top, "nsubj")
        stop.under(predicate.top, "punct")
        return self.phrase("S", [subject, predicate, stop], predicate.top)


def sentences(count, seed=0, head_final=False):
    grammar = Grammar(seed, head_final)
    return [grammar.sentence() for _ in range(count)]


def brackets(trees, spell=str):
    def text(node):
        if isinstance(node, Token):
            return f"({spell(node.tag)} {spell(node.form)})"
        return f"({spell(node.cat)} {' '.join(map(text, node.kids))})"

    return "".join(f"{text(tree)}\n" for tree in trees)


def conllu(trees, spell=str):
    lines = []
    for number, tree in enumerate(trees, 1):
        words = tokens(tree)
        lines.append(f"# sent_id = {number}")
        for position, word in enumerate(words, 1):
            head = words.index(word.head) + 1 if word.head else 0
            cells = [
                position,
                spell(word.form),
                "_",
                word.upos or UPOS[word.tag],
                "_",
                "_",
                head,
                spell(word.label),
            ]
            lines.append("\t".join(map(str, [*cells, "_", "_"])))
        lines.append("")
    return "\n".join(lines) + "\n"


def with_function_heads(trees):
    """Change the gold to another scheme, in which prepositions and copulas govern."""
    for tree in trees:
        words = tokens(tree)
        for word in [word for word in words if word.label in ("case", "cop")]:
            content = word.head
            word.under(content.head, content.label)
            for other in words:
                if other.head is content and other.label in ("nsubj", "punct"):
                    other.head = word
            content.under(word, "comp")
        for word in words:
            word.label = {"nsubj": "subj", "obj": "comp", "obl": "mod", "amod": "mod"}.get(
                word.label, word.label
            )
    return trees
