"""The metric `ud` against udeval, on generated sentences that are damaged in every way that it knows."""

import random

import pytest

from convert.scoring import score

udeval = pytest.importorskip("udtools.udeval")

LABELS = ["nsubj", "nsubj:pass", "obj", "obl:in", "obl", "conj", "case", "det", "aux", "punct", "conj:or>obl"]
FEATURES = ["_", "Number=Sing", "Number=Plur|Case=Nom", "Case=Nom|Number=Plur", "Number=Sing|Typo=Yes"]


def text_of(generator):
    """Letters, each marked with whether a token and a sentence end after it."""
    return [
        (generator.choice("abAé"), generator.random() < 0.5, generator.random() < 0.12) for _ in range(160)
    ]


def sentences_of(text, damage, rate):
    sentence, token = [], ""
    for letter, ends_token, ends_sentence in text:
        token += letter
        if ends_token != (damage.random() < rate):
            sentence.append(token)
            token = ""
            if ends_sentence != (damage.random() < rate):
                yield sentence
                sentence = []
    if last := [*sentence, token] if token else sentence:
        yield last


def conllu(text, seed, rate):
    """The choices follow from the tokens, except for the share that is damaged."""
    damage = random.Random(seed)

    def choose(options, *context):
        chooser = damage if damage.random() < rate else random.Random(repr(context))
        return chooser.choice(options)

    lines = []
    for tokens in sentences_of(text, damage, rate):
        parts = [choose([[token]] * 3 + [["a", token], [token, "b", "A"]], token) for token in tokens]
        parts[0] = tokens[:1]  # udeval may pair a multiword token here with words of the sentence before
        forms = [form for part in parts for form in part]
        empty = choose([0, 0, 1, len(forms)], tokens)
        at = 0
        for token, part in zip(tokens, parts, strict=True):
            if len(part) > 1:
                lines.append(f"{at + 1}-{at + len(part)}\t{token}" + "\t_" * 8)
            for form in part:
                at += 1
                head = choose(range(max(1, at - 2), at), form) if at > 1 else 0
                label = choose(LABELS[:-1], form, "label") if head else "root"
                edges = [f"{head}:{choose([label, *LABELS], form)}", f"{choose(range(at), form)}:obj"]
                if empty:
                    edges.append(f"{empty}.1:dep")
                cells = [
                    choose(["_", form, "x"], form, "lemma"),
                    choose(["NOUN", "VERB", "_"], form, "upos"),
                    choose(["N", "_"], form, "xpos"),
                    choose(FEATURES, form, "features"),
                    head,
                    label,
                    "|".join(edges[: choose(range(4), form, "edges")]) or "_",
                ]
                lines.append("\t".join(map(str, [at, form, *cells, "_"])))
                if at == empty:
                    lines.append(f"{at}.1\tgap" + "\t_" * 6 + "\t1:conj\t_")
        lines.append("")
    return "\n".join(lines) + "\n"


@pytest.mark.parametrize("rate", [0, 0.03, 0.3])
@pytest.mark.parametrize("seed", range(20))
def test_every_figure_is_udevals(write, seed, rate):
    text = text_of(random.Random(seed))
    files = write("gold.conllu", conllu(text, 0, 0)), write("test.conllu", conllu(text, seed, rate))
    expected = {}
    for name, row in udeval.evaluate(*(udeval.load_conllu_file(str(file)) for file in files)).items():
        name = name.lower()
        expected |= {name: row.f1, f"{name}_precision": row.precision, f"{name}_recall": row.recall}
        if row.aligned_accuracy is not None and name != "words":
            expected[f"{name}_aligned"] = row.aligned_accuracy
    figures = score(*files, metric="ud").figures
    assert {name: figures[name] for name in expected} == {
        name: 100 * value for name, value in expected.items()
    }


def test_the_json_has_the_f1_of_each_row(scored, conllu):
    gold = conllu("We/PRON/2/nsubj left/VERB/0/root", "Rain/NOUN/0/root")
    test = conllu("We/PRON/2/nsubj left/VERB/0/root Rain/VERB/2/obj")
    found = scored(gold, test, metric="ud").as_dict()
    assert [found[name] for name in ("tokens", "sentences", "upos", "las", "elas")] == [
        100,
        0,
        66.67,
        66.67,
        0,
    ]


def test_a_missing_sentence_costs_recall(scored, conllu):
    first = "We/PRON/2/nsubj left/VERB/0/root"
    figures = scored(conllu(first, "Rain/NOUN/0/root"), conllu(first), metric="ud", note=print).figures
    assert (figures["las_precision"], figures["las"], figures["sentences_recall"]) == (100, 80, 50)


def test_a_graph_is_scored_as_it_would_be_written(scored):
    gold = "1\tWe\t_\t_\t_\t_\t2\tnsubj\t2:nsubj|3:nsubj\t_\n"
    gold += "2\tran\t_\t_\t_\t_\t0\troot\t0:root\t_\n3\thid\t_\t_\t_\t_\t2\tconj\t2:conj\t_\n"
    test = "nsubj(ran-2, We-1)\nnsubj(hid-3, We-1)\nroot(ROOT-0, ran-2)\nconj(ran-2, hid-3)\n"
    figures = scored(gold, test, metric="ud", align="order").figures
    assert (figures["las"], figures["elas"]) == (100, 100)
