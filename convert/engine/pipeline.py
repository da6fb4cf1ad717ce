"""A compiled rule set, and the way of a sentence through it."""

import marshal
from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache
from types import CodeType
from typing import NamedTuple

from convert.engine import runtime
from convert.engine.compiled import CompiledRule
from convert.engine.faults import Dropped
from convert.engine.graph.run import GraphRun
from convert.engine.graph.tree_shape import check_tree
from convert.engine.lemmas import Lemmatizer
from convert.engine.needs import Needs
from convert.engine.observer import Observer, watched
from convert.engine.run import Run, link_order, relation_order
from convert.engine.services import Services
from convert.engine.tag_set import Census, TagSet
from convert.engine.together import Steps, applying, together
from convert.engine.tree.phrase_rules import PhraseRules
from convert.engine.tree.run import TreeRun
from convert.model.errors import DataError, Place, RuleError, UsageError
from convert.model.graph import Graph, Sentence, graph_of_words
from convert.model.nodes import ROOT, Node
from convert.model.scheme import Scheme
from convert.model.tree import Tree


class _GraphStep(NamedTuple):
    """Map rules that follow each other, or all translate rules of a scheme."""

    rules: list[CompiledRule]
    scheme: Scheme | None


def _by_rank(rules: list[CompiledRule]) -> list[CompiledRule]:
    return sorted(rules, key=lambda rule: rule.origin.rank)


class Pipeline:
    def __init__(self, code: CodeType, observer: Observer | None = None, without: str | None = None) -> None:
        """`without` names a rule to leave out, to see what it is good for."""
        module = runtime.execute(code)
        self.code = code
        self.observer = observer
        self.warnings: Counter[str] = Counter()
        self.name: str = module["ABOUT"][0]
        self.digest: str = module["ABOUT"][1]
        self.variants: tuple[str, ...] = module["ABOUT"][2]
        self.rules: list[CompiledRule] = [rule for rule in module["RULES"] if rule.origin.rule != without]
        if observer:
            self.rules = [watched(rule, observer) for rule in self.rules]
        self.schemes: tuple[Scheme, ...] = module["SCHEMES"]
        self.input_scheme = self.schemes[0] if self.schemes else None
        self.scheme = self.schemes[-1] if self.schemes else None
        lemmatizer = Lemmatizer(*module["LEMMAS"])
        self.lemma = lemmatizer.lemma
        kinds = lru_cache(maxsize=4096)(self._kinds)
        needs = Needs(module["NEEDS"])
        self.services = Services(lemmatizer, kinds, self.warnings, observer, needs, module["HYPHENATED"])
        self.cautions: list[str] = module["CAUTIONS"]
        """Warnings about the rules themselves."""
        self._tag_set = TagSet(module["EXPECTED"]) if module["EXPECTED"] else None
        self.keeps_links: bool = module["KEEPS_LINKS"]

        self.rewrites = self._of_kind("rewrite")
        extractions = _by_rank(self._of_kind("rule"))
        self.extraction_scheme = self._scheme_of(extractions[0]) if extractions else None
        self.extractions = [rule for rule in extractions if not rule.attachers]
        self.phrase_rules = PhraseRules(
            self._of_kind("head") + extractions, module["HEADS"], module["HEAD_INPUTS"], module["STARTS"]
        )
        self.graph_steps = self._graph_steps()

        self.gives_trees = not (extractions or self.graph_steps)
        """Whether a tree comes out as a tree."""
        self.takes_trees = bool(extractions) or not self.graph_steps
        self.takes_graphs = bool(self.graph_steps) or not (extractions or self.rewrites)
        self._checks_input = True
        self.writes_lemmas = bool(self.scheme and self.scheme.setting("words") == "lemma")

    def __reduce__(self) -> tuple[Callable[[bytes], "Pipeline"], tuple[bytes]]:
        """For other processes, without the observer. Code cannot be pickled, but it can be marshalled."""
        return _unpickle, (marshal.dumps(self.code),)

    def _of_kind(self, kind: str) -> list[CompiledRule]:
        return [rule for rule in self.rules if rule.kind == kind]

    def _scheme_of(self, rule: CompiledRule) -> Scheme | None:
        return None if rule.scheme is None else self.schemes[rule.scheme]

    def _graph_steps(self) -> list[_GraphStep]:
        steps: list[_GraphStep] = []
        translated = set()
        for rule in self.rules:
            if rule.kind == "map" and steps and steps[-1].rules[0].kind == "map":
                steps[-1].rules.append(rule)
            elif rule.kind == "map":
                steps.append(_GraphStep([rule], self._scheme_of(rule)))
            elif rule.kind == "translate" and rule.scheme not in translated:
                translated.add(rule.scheme)
                together = [other for other in self._of_kind("translate") if other.scheme == rule.scheme]
                steps.append(_GraphStep(_by_rank(together), self._scheme_of(rule)))
        return steps

    def _kinds(self, label: str) -> list[str]:
        return [label, *(above for scheme in self.schemes for above in scheme.ancestors(label))]

    def narrowed_to(self, name: str | None, place: Place) -> "Pipeline":
        """For an example about one rule alone: a copy that has no other of its kind, and stops there."""
        narrow = object.__new__(Pipeline)
        vars(narrow).update(vars(self))
        if rewrites := [rule for rule in self.rewrites if rule.origin.rule == name]:
            narrow.rewrites, narrow.extractions, narrow.gives_trees = rewrites, [], True
            return narrow
        for rules, scheme in self.graph_steps:
            if own := [rule for rule in rules if rule.origin.rule == name]:
                narrow.graph_steps = [_GraphStep(own, scheme)]
                narrow.input_scheme, narrow.scheme = scheme, None
                narrow._checks_input = narrow.writes_lemmas = False
                return narrow
        raise RuleError("only an example in a rewrite, a map or a translate rule can be 'alone'", place)

    def convert(self, sentence: Sentence, census: Census | None = None) -> Sentence:
        """Convert a sentence, which is used up. Its tags and categories are counted in the census."""
        (result,) = self.convert_all([sentence], census)
        if isinstance(result, DataError):
            raise result
        return result

    def convert_all(
        self, sentences: Sequence[Sentence], census: Census | None = None
    ) -> list[Sentence | DataError]:
        """The same for several sentences, which is faster. The fault of one takes its place.

        An observer sees their stages mixed.
        """
        return together([self._convert_or_drop(sentence, census) for sentence in sentences])

    def _convert_or_drop(self, sentence: Sentence, census: Census | None) -> Steps[Sentence]:
        try:
            return (yield from self._convert(sentence, census))
        except Dropped as reason:
            self.warnings[str(reason)] += 1
            nothing = empty_sentence(sentence.id, self.gives_trees and isinstance(sentence, Tree))
            nothing.dropped = True
            return nothing

    def _convert(self, sentence: Sentence, census: Census | None) -> Steps[Sentence]:
        self._observe("read", sentence)
        if isinstance(sentence, Graph):
            if self._checks_input:
                self._check_input(sentence)
            if census and self._tag_set:
                self._tag_set.count_graph(sentence, census)
            return (yield from self._map(sentence))
        if not self.takes_trees:
            hint = "convert the trees first, or write a rule set that chains the two"
            raise UsageError(
                f"{self.name} maps dependencies, but the input holds trees", _place(sentence), hint
            )
        run = TreeRun(self.services, self.phrase_rules, sentence)
        if sentence.root.kids:
            if census and self._tag_set:
                self._tag_set.count_tree(sentence, run.categories, census)
            yield from applying(run, self.rewrites)
            run.finish()
        self._observe("rewrite", sentence)
        if self.gives_trees and not (self.observer and sentence.root.kids):
            return sentence
        graph = yield from self._extract(run, sentence)
        if self.gives_trees:
            return sentence
        return (yield from self._map(graph))

    def _extract(self, run: TreeRun, tree: Tree) -> Steps[Graph]:
        if not tree.root.kids:
            return graph_of_words(tree, run.root)
        run.choose_heads()
        self._observe("heads", tree)
        run.start_emitting(self.extraction_scheme)
        yield from applying(run, self.extractions)
        relations = run.finish_emitting()
        run.finish()
        graph = graph_of_words(tree, run.root)
        graph.relations = relations
        if run.linked:
            graph.enhanced = sorted(run.linked.values(), key=link_order)
        if run.may_have_cycle():
            self._check(run, graph, self.extraction_scheme)
        self._observe("extract", graph)
        return graph

    def _map(self, graph: Graph) -> Steps[Graph]:
        if self.graph_steps:
            run = GraphRun(self.services, graph)
            for rules, scheme in self.graph_steps:
                if rules[0].kind == "map":
                    yield from applying(run, rules)
                else:
                    run.start_emitting(scheme)
                    yield from applying(run, rules)
                    run.finish_emitting()
            if run.edited:
                graph.relations.sort(key=relation_order)
                self._check(run, graph, self.scheme)
            if graph.enhanced:
                self._settle_links(run, graph)
            run.finish()
            self._observe("map", graph)
        scheme = graph.scheme = self.scheme or graph.scheme
        if scheme and scheme.is_tree and len(graph.relations) < len(graph.words):
            attached = {relation.dependent for relation in graph.relations}
            if loose := sum(word not in attached and not word.copy for word in graph.words):
                self.warnings["a word was left without a head"] += loose
        if self.writes_lemmas:
            for word in graph.words:
                word.lemma = self.lemma(word)
        return graph

    def _settle_links(self, run: GraphRun, graph: Graph) -> None:
        if run.links_are_stale and not self.keeps_links:
            self.warnings["DEPS was dropped, because rules changed the sentence's relations"] += 1
            graph.enhanced = ()
        elif run.edited or self.keeps_links:
            run.surface.number_copies()
            run.links.sort()

    def _check(self, run: Run, graph: Graph, scheme: Scheme | None) -> None:
        if scheme and scheme.is_tree and (fault := check_tree(graph)):
            raise run.error(f"{fault}, but '{scheme.name}' is a tree scheme")

    def _check_input(self, graph: Graph) -> None:
        """Dependencies must be in the scheme that extraction gives, or in the first of several.

        Parsers call the relation to the root what they like, so that one is not checked.
        """
        if not self.takes_graphs:
            raise UsageError(f"{self.name} converts trees, but the input holds dependencies", _place(graph))
        scheme = self.extraction_scheme or (self.input_scheme if len(self.schemes) > 1 else None)
        if not (scheme and scheme.relations):
            return
        for relation in graph.relations:
            if not scheme.find(relation.label) and relation.head is not graph.root:
                trees = "trees or " if self.takes_trees else ""
                cause = f"{self.name} takes {trees}'{scheme.name}', which has no '{relation.label}'"
                raise DataError(cause, _place(graph), "the input seems to be in another scheme")

    def _observe(self, stage: str, sentence: Sentence) -> None:
        if self.observer:
            self.observer.stage_done(stage, sentence)


def empty_sentence(name: str, as_tree: bool) -> Sentence:
    sentence = Tree(Node(ROOT, [], ""), [], [], None) if as_tree else Graph([], [])
    sentence.id = name
    return sentence


def _unpickle(code: bytes) -> Pipeline:
    return Pipeline(marshal.loads(code))


def _place(sentence: Sentence) -> Place | None:
    return Place(sentence.file, sentence.line) if sentence.file else None
