"""What a rule set leaves undone in a corpus, and how often each rule fires."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from convert import formats
from convert.compiler.loading import load_pipeline
from convert.engine.compiled import Match
from convert.engine.observer import Observer
from convert.formats.base import Record
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Node, Origin, Relation, Word
from convert.model.tree import Tree
from convert.workbench import gaps
from convert.workbench.showing import columns, counted, excerpt, show_origin
from convert.workbench.tally import Tally

_MAX_HEADS = 3


class _Watcher(Observer):
    """What happens to one sentence."""

    def __init__(self) -> None:
        self.kinds: dict[str, str] = {}
        self._start()

    def _start(self) -> None:
        self.matches: Counter[str] = Counter()
        self.made: set[tuple[Relation, str]] = set()
        """Each relation that has stood in the graph, with a rule that made or changed it."""
        self.defaulted: list[Node] = []
        self.chosen: set[tuple[Node, str]] = set()
        self.extracted: list[gaps.Link] = []
        self.untranslated: dict[object, str] = {}
        """The kind of relation by which each word depended, before the last translation."""
        self._translating = False

    def stage_done(self, stage: str, sentence: Sentence) -> None:
        if stage == "read":
            self._start()
        elif stage == "rewrite":
            self.chosen.clear()
        elif isinstance(sentence, Graph):
            self._note_relations(sentence)
            if stage == "extract":
                self.extracted = gaps.links(sentence)

    def matched(self, origin: Origin, matches: list[Match], sentence: Sentence) -> None:
        kind = self.kinds[origin.rule]
        if kind == "head":
            self.chosen.add((matches[0][0], origin.rule))
        elif matches:
            self.matches[origin.rule] += len(matches)
        if isinstance(sentence, Graph) and self._translating != (kind == "translate"):
            self._translating = not self._translating
            self._note_relations(sentence)
            if self._translating:
                self.untranslated = {one.dependent: gaps.arc_kind(one) for one in sentence.relations}

    def applied(self, origin: Origin, sentence: Sentence) -> None:
        if isinstance(sentence, Graph) and not self._translating:
            self._note_relations(sentence)

    def head_defaulted(self, node: Node) -> None:
        self.defaulted.append(node)

    def _note_relations(self, graph: Graph) -> None:
        self.made.update((one, one.origin.rule) for one in graph.relations if one.origin)


class Coverage:
    """With `whole`, local trees are told apart by all their children and their whole labels."""

    def __init__(self, rules: str, variants: Iterable[str], examples: int, whole: bool) -> None:
        self._watcher = _Watcher()
        self.pipeline = load_pipeline(rules, variants, self._watcher)
        self._watcher.kinds = {rule.origin.rule: rule.kind for rule in self.pipeline.rules}
        self._whole = whole
        self._unhandled, self._defaults, self._heads = Tally(examples), Tally(examples), Tally(examples)
        self._head_categories: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._matches: Counter[str] = Counter()
        self._made: Counter[str] = Counter()
        self._sentences = self._trees = self._words = self._related = 0

    def add(self, number: int, record: Record) -> None:
        sentence = formats.parse(record, self.pipeline.input_scheme)
        result, watcher = self.pipeline.convert(sentence), self._watcher
        self._sentences += 1
        self._trees += isinstance(sentence, Tree)
        self._matches.update(watcher.matches)
        self._matches.update(rule for _, rule in watcher.chosen)
        self._made.update(rule for _, rule in watcher.made)
        if isinstance(result, Graph):
            final = gaps.links(result)
            words = {word for word in result.words if not word.copy and not gaps.is_punctuation(word)}
            self._words += len(words)
            self._related += len(words.intersection(word for link in final for word in link.words))
            reported = self._add_tree(number, sentence, final) if isinstance(sentence, Tree) else set()
            self._add_graph(number, result, final, reported)

    def _add_tree(self, number: int, tree: Tree, final: list[gaps.Link]) -> set[Word | None]:
        """Count the gaps that extraction left and no map mended, and give their head words."""
        for node in self._watcher.defaulted:
            if node.parent:
                self._count_local(self._heads, number, tree, node)
        scheme = self.pipeline.extraction_scheme
        find = gaps.unattached if scheme and scheme.is_tree else gaps.unrelated
        kinds = self._watcher.kinds
        mended = [link for link in final if link.origin and kinds[link.origin.rule] == "map"]
        found = list(find(tree, mended + self._watcher.extracted))
        for gap in found:
            tally = self._defaults if gap.default else self._unhandled
            self._count_local(tally, number, tree, gap.child.parent or gap.child, gap)
        return {gap.child.lex for gap in found}

    def _count_local(
        self, tally: Tally, number: int, tree: Tree, parent: Node, gap: gaps.Gap | None = None
    ) -> None:
        child = gap.child if gap else None
        kind = gaps.local_tree(parent, child, self._whole)
        kind += f"  by {gap.default.rule}" if gap and gap.default else ""
        head = (parent.head or parent).cat
        self._head_categories[kind][head] += 1

        def describe() -> tuple[str, ...]:
            text = excerpt(tree, {word.position for word in (child or parent).words()})
            whole = gaps.local_tree(parent, child, whole=True)
            plain = kind.replace(gaps.SOME_HEAD, head)
            return (text,) if plain.partition("  ")[0] == whole else (text, whole)

        tally.add(kind, number, tree, describe)

    def _with_heads(self, kind: str) -> str:
        """A kind of local tree, with the most frequent categories of its head child."""
        cats = [cat for cat, _ in self._head_categories[kind].most_common()]
        choice = "|".join([*cats[:_MAX_HEADS], "..."] if len(cats) > _MAX_HEADS else cats)
        return kind.replace(gaps.SOME_HEAD, f"({choice})" if len(cats) > 1 else choice)

    def _add_graph(
        self, number: int, graph: Graph, final: list[gaps.Link], reported: set[Word | None]
    ) -> None:
        if not self.pipeline.graph_steps:
            return

        def count(tally: Tally, kind: str, word: object) -> None:
            if isinstance(word, Word) and word not in reported:
                tally.add(kind, number, graph, lambda: (excerpt(graph, {word.position}),))

        before, scheme = self._watcher.untranslated, self.pipeline.scheme
        for relation in graph.relations:
            origin = relation.origin
            if origin and origin.default and self._watcher.kinds[origin.rule] == "translate":
                kind = before.get(relation.dependent, gaps.arc_kind(relation))
                count(self._defaults, f"{kind}  by {origin.rule}", relation.dependent)
            elif gaps.is_foreign(relation, scheme):
                count(self._unhandled, gaps.arc_kind(relation), relation.dependent or relation.head)
        is_tree = bool(scheme and scheme.is_tree)
        placed = {word for link in final for word in ((link.dependent,) if is_tree else link.words)}
        content = [word for word in graph.words if not gaps.is_punctuation(word)]
        for word in graph.words if is_tree else content if len(content) > 1 else ():
            if word not in placed and not word.copy and (is_tree or word in before):
                count(self._unhandled, before.get(word, f"{word.tag or word.upos} without a head"), word)

    def report(self, limit: int) -> Iterator[str]:
        summary = f"{self.pipeline.name}: {counted(self._sentences, 'sentence')}"
        if self._words:
            summary += (
                f"; {self._related:,} of {self._words:,} words are in a relation "
                f"({100 * self._related / self._words:.2f}%), punctuation aside"
            )
        yield summary
        yield from self._unhandled.lines("No rule handled", limit, self._with_heads)
        yield from self._defaults.lines("Fell to a default rule", limit, self._with_heads)
        yield from self._heads.lines("Fell to the default head", limit)
        yield from self._firings()

    def _firings(self) -> Iterator[str]:
        rules = [rule for rule in self.pipeline.rules if self._trees or rule.kind in ("map", "translate")]
        fired = [rule for rule in rules if self._matches[rule.origin.rule]]
        rows = [
            (
                f"{self._matches[rule.origin.rule]:,}",
                f"{self._made[rule.origin.rule]:,}" if rule.kind not in ("rewrite", "head") else "",
                rule.kind,
                show_origin(rule.origin),
            )
            for rule in fired
        ]
        if rows:
            yield from ("", "Rules that fired", *columns([("matches", "relations", "kind", "rule"), *rows]))
        if idle := [(rule.kind, show_origin(rule.origin)) for rule in rules if rule not in fired]:
            yield from ("", f"Rules that never fired: {len(idle)}", *columns(idle))
