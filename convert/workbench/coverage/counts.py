"""What coverage has found in some sentences, and its report."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from convert.engine.compiled import CompiledRule
from convert.engine.pipeline import Pipeline
from convert.workbench.coverage.gaps import SOME_HEAD
from convert.workbench.showing import columns, counted, shortened, show_origin
from convert.workbench.tally import Tally

_MAX_HEADS = 3


class Counts:
    def __init__(self, examples: int) -> None:
        self.unhandled = Tally(examples)
        self.by_default_rule = Tally(examples)
        self.by_default_head = Tally(examples)
        self.head_categories: defaultdict[str, Counter[str]] = defaultdict(Counter)
        """For each kind of gap."""
        self.matches: Counter[str] = Counter()
        self.relations: Counter[str] = Counter()
        self.edits: Counter[str] = Counter()
        """These three for each rule."""
        self.sentences = self.trees = self.words = self.related_words = 0

    def merge(self, later: "Counts") -> None:
        self.unhandled.merge(later.unhandled)
        self.by_default_rule.merge(later.by_default_rule)
        self.by_default_head.merge(later.by_default_head)
        for kind, categories in later.head_categories.items():
            self.head_categories[kind].update(categories)
        self.matches.update(later.matches)
        self.relations.update(later.relations)
        self.edits.update(later.edits)
        self.sentences += later.sentences
        self.trees += later.trees
        self.words += later.words
        self.related_words += later.related_words

    def report(self, pipeline: Pipeline, limit: int) -> Iterator[str]:
        summary = f"{pipeline.name}: {counted(self.sentences, 'sentence')}"
        if self.words:
            summary += (
                f"; {self.related_words:,} of {self.words:,} words are in a relation "
                f"({100 * self.related_words / self.words:.2f}%), punctuation aside"
            )
        yield summary
        yield from self.unhandled.lines("No rule handled", limit, self._with_heads)
        yield from self.by_default_rule.lines("Fell to a default rule", limit, self._with_heads)
        yield from self.by_default_head.lines("Fell to the default head", limit)
        yield from self._firings(pipeline.rules)

    def _with_heads(self, kind: str) -> str:
        """A kind of local tree, with the most frequent categories of its head child."""
        cats = [cat for cat, _ in self.head_categories[kind].most_common()]
        choice = "|".join(shortened(cats, _MAX_HEADS))
        if len(cats) > 1:
            choice = f"({choice})"
        return kind.replace(SOME_HEAD, choice)

    def _firings(self, rules: list[CompiledRule]) -> Iterator[str]:
        tried = [rule for rule in rules if self.trees or rule.kind in ("map", "translate")]
        fired = [self._row(rule) for rule in tried if self.matches[rule.origin.rule]]
        idle = [(rule.kind, show_origin(rule.origin)) for rule in tried if not self.matches[rule.origin.rule]]
        if fired:
            table = [("matches", "relations", "edits", "kind", "rule"), *fired]
            if not self.edits:
                table = [(matches, relations, kind, rule) for matches, relations, _, kind, rule in table]
            yield from ("", "Rules that fired", *columns(table))
        if idle:
            yield from ("", f"Rules that never fired: {len(idle)}", *columns(idle))

    def _row(self, rule: CompiledRule) -> tuple[str, ...]:
        name = rule.origin.rule
        relations = edits = ""
        if rule.kind not in ("rewrite", "head"):
            relations = f"{self.relations[name]:,}"
        if self.edits[name] or rule.kind in ("rewrite", "map"):
            edits = f"{self.edits[name]:,}"
        return f"{self.matches[name]:,}", relations, edits, rule.kind, show_origin(rule.origin)
