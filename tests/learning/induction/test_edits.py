"""Maps are learnt on arrays, and must then do in the engine just what they did there."""

import random
from collections import Counter

import numpy as np
import pytest

from convert.learning.base import Base
from convert.learning.draft import Draft, Finding
from convert.learning.evidence.probes import TARGET, Condition, Probe, target_probes, word_probes
from convert.learning.evidence.properties import EDGE, NAME
from convert.learning.evidence.table import meeting
from convert.learning.induction.edits import GRANDPARENT, Corpus
from convert.learning.induction.maps import RELABELLING, STRUCTURAL
from convert.learning.induction.search import first_of_each
from convert.learning.lessons import Answer, Attempt, Lesson
from convert.learning.teaching import compile_folder
from convert.learning.trial import Trial
from convert.learning.writing.folder import Folder, Setting
from convert.model.graph import Graph
from convert.model.nodes import Relation, Word

LABELS = ["a", "b", "c:d"]
SETTING = Setting(Base(), False, False, frozenset(), Counter([*LABELS, "root"]), "")


def random_graph(chance):
    graph = Graph(
        [Word(chance.choice(["ax", "Bx", "c1"]), chance.choice("XYZ"), at) for at in range(1, 10)], []
    )
    top, *others = chance.sample(graph.words, len(graph.words))
    graph.relations.append(Relation("root", graph.root, top))
    for number, word in enumerate(others):
        graph.relations.append(Relation(chance.choice(LABELS), chance.choice([top, *others[:number]]), word))
    graph.relations.sort(key=lambda relation: relation.dependent.position)
    return graph


def random_conditions(chance, nodes, edit):
    probes = word_probes(nodes) | (target_probes(nodes) if edit.route else {})
    conditions = [Condition(Probe((), EDGE), ("a", "c:d"))]
    for probe in chance.sample(list(probes), 2):
        value = chance.choice(nodes.values(probe.tested).texts)
        conditions.append(Condition(probe, (value,), negated=chance.random() < 0.6))
    if edit.route == GRANDPARENT:
        conditions.append(Condition(Probe((TARGET,), NAME), ("ROOT",), negated=True))
    return tuple(conditions)


@pytest.mark.parametrize(
    "edit", STRUCTURAL + RELABELLING, ids=lambda edit: " ".join([edit.action.value, *edit.route])
)
def test_the_engine_does_what_was_learnt(edit):
    chance = random.Random(str(edit))
    answers = {1: Answer(0, "b", None, False)}
    graphs = [random_graph(chance) for _ in range(40)]
    corpus = Corpus(
        [Attempt(graph, graph, answers) for graph in graphs], lambda word: word.form.lower(), True
    )
    before, edit, findings = corpus.state.labels.copy(), edit._replace(label=0), []
    for _ in range(6):
        conditions, sites = random_conditions(chance, corpus.nodes, edit), corpus.sites(edit)
        for condition in conditions:
            sites = sites.only(meeting(corpus.nodes, condition, *sites))
        sites = sites.only(first_of_each(np.arange(len(sites.words)), corpus.rivals(edit, sites)))
        corpus.adopt(corpus.edited(edit, sites))
        findings.append(Finding(edit.action, "b", conditions, 1, 1, edit.route))
    assert (before != corpus.state.labels).any()

    trial = Trial(compile_folder(Folder(Draft(repairs=findings), SETTING)))
    results = [trial.attempt(Lesson(graph, answers)).graph for graph in graphs]
    by_engine = [
        (relation.head.position, relation.label) for graph in results for relation in graph.relations
    ]
    nodes = corpus.nodes
    words = np.flatnonzero(~nodes.is_root)
    assert by_engine == [(nodes.words[nodes.heads[word]].position, nodes.raw("edge", word)) for word in words]
