"""A treebank from a small grammar, in which subjects and objects are built differently."""

import random

NOUNS = ("owl", "fox", "miller", "boat", "lamp", "river", "cellar", "goat")
VERBS = ("saw", "moved", "painted", "followed", "sold")


def trees(count):
    choose = random.Random(1).choice

    def noun():
        adjective = choose(["", "", "(JJ old) ", "(JJ grey) "])
        return f"(DT {choose(['the', 'a'])}) {adjective}(NN {choose(NOUNS)})"

    def tree():
        subject = choose(["(PRP she)", "(PRP they)", "(PRP we)", noun()])
        place = choose(["", f" (PP-LOC (IN {choose(['near', 'behind'])}) (NP {noun()}))"])
        return f"(S (NP-SBJ {subject}) (VP (VBD {choose(VERBS)}) (NP {noun()}){place}))"

    return [tree() for _ in range(count)]


def graphs(count):
    """Rows of word, tag, head and relation."""
    choose = random.Random(1).choice
    return [
        [
            ["the", "DET", 2, "det"],
            [choose(NOUNS), "NOUN", 3, "nsubj"],
            [choose(VERBS), "VERB", 0, "root"],
            ["a", "DET", 5, "det"],
            [choose(NOUNS), "NOUN", 3, "obj"],
        ]
        for _ in range(count)
    ]


def conllu(sentences):
    return "".join(
        "".join(
            f"{number}\t{word}\t_\t{tag}\t_\t_\t{head}\t{relation}\t_\t_\n"
            for number, (word, tag, head, relation) in enumerate(rows, 1)
        )
        + "\n"
        for rows in sentences
    )
