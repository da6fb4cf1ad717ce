"""Any number of processes gives the same result, and no more is kept than is asked for."""

import pickle
import random

import pytest

import convert
from convert.model.errors import DataError
from convert.scoring import corpus, score
from convert.scoring.metrics.base import Options
from convert.scoring.metrics.choice import METRICS

RULES = """
scheme mine tree { output = conllu }
heads { S: first VP  VP: first VBD }
rule top { match ROOT < __=top  emit root(ROOT, top) }
rule other { match __=phrase < __=child  emit dep(phrase, child) }
"""


@pytest.fixture(autouse=True)
def small_chunks(monkeypatch):
    monkeypatch.setattr(corpus, "_CHUNK_CHARACTERS", 3000)


def trees(seed, without=()):
    generator = random.Random(seed)
    phrases = [generator.choice(["NP", "VP", "ZP"]) for _ in range(120)]
    lines = (
        f"(S ({phrase} (JJ small) (VBD word{number})) (VP (VBD fell)))\n"
        for number, phrase in enumerate(phrases)
        if number not in without
    )
    return "".join(lines)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"only": "NP", "per_bit": True},
        {"metric": "leaf-ancestor", "keep": 3},
        {"align": "text"},
        {"align": "id", "rules": RULES, "causes": True},
        {"metric": "ud", "rules": RULES, "causes": True},
    ],
)
def test_the_result_and_the_notes_are_the_same(write, options):
    without = (7, 90) if options.get("align") == "text" else ()
    files = write("gold", trees(1)), write("test", trees(2, without))
    if "rules" in options:
        options = options | {"rules": write("mine.rules", RULES)}
    outputs = []
    for jobs in (1, 3):
        notes = []
        result = score(*files, versus=files[0], samples=5, jobs=jobs, note=notes.append, **options)
        outputs.append(
            (repr(result.as_dict(errors=5, confusion=True, sentences=True)), result.figures, notes)
        )
    assert outputs[0] == outputs[1]


def test_warnings_are_counted_once_and_reach_the_rule_set(write):
    text = trees(1)
    rules = convert.load(write("mine.rules", RULES))
    score(write("gold", text), write("test", text), rules=rules, jobs=2, note=print)
    assert rules.warnings["no head rule for 'ZP', so the default was used"] == 2 * text.count("ZP")


@pytest.mark.parametrize("jobs", [1, 3])
def test_the_first_fault_is_the_one_reported(write, jobs):
    test = trees(2).replace("word80", "other") + "stray)\n"
    with pytest.raises(DataError, match="not aligned at sentence 81"):
        score(write("gold", trees(1)), write("test", test), jobs=jobs)


def test_only_the_worst_sentences_are_kept_on_request(write):
    files = write("gold", trees(1)), write("test", trees(2))
    everything, few = score(*files), score(*files, keep=4)
    assert (len(everything.sentences), few.worst(), few.figures) == (
        120,
        everything.worst(4),
        everything.figures,
    )
    assert score(*files, keep=0).sentences == []


@pytest.mark.parametrize("kind", METRICS.values())
def test_a_metric_can_be_sent_to_a_process_that_is_not_forked(kind):
    metric = kind(Options(only=("det",)), convert.load("schemes/gr2006.rules").scheme)
    assert pickle.loads(pickle.dumps(metric)).settings == metric.settings
