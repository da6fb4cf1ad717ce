"""The steps of scoring, for `score` and for the workbench."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from convert.batch.workforce import THIS_PROCESS, Workforce
from convert.formats.base import Note
from convert.model.errors import UsageError
from convert.ruleset import pipeline_of
from convert.scoring.alignment import check_method
from convert.scoring.alignment.pairs import counted
from convert.scoring.comparing import Comparer, Watcher
from convert.scoring.corpus import Counting
from convert.scoring.metrics.base import Options
from convert.scoring.metrics.choice import choose
from convert.scoring.result import Comparison, Score
from convert.scoring.schemes import RuleSets, start_sides
from convert.scoring.sides import Side, Warnings
from convert.scoring.statistics.bootstrap import bootstrap
from convert.scoring.summing_up import per_bit_rates, sum_up
from convert.scoring.totals import Totals, Wishes


class Scorer:
    def __init__(
        self, sides: Sequence[Side], used: RuleSets, metric: str | None, options: Options, note: Note
    ) -> None:
        """Take the gold side and then one or two test sides, and choose the metric."""
        self._gold, *self._tests = sides
        self._used = used
        self._note: Note = cache(note)  # so that two systems do not give one note twice
        scheme = start_sides(sides, used, note)
        self.metric = choose(metric, sides, scheme, options, note)
        if used.rules and self.metric.takes_trees and not any(side.converted for side in sides):
            raise UsageError(f"{used.rules.name} does not convert trees", hint="name a rule set that does")

    def note_unused_rules(self) -> None:
        """Rules that map dependencies look as if they would apply to a dependency file."""
        rules = self._used.rules
        if not (rules and pipeline_of(rules).graph_steps):
            return
        if not rules.takes_trees:
            self._note(
                f"--rules takes only the scheme of {rules.name}; --map-test or --map applies its rules"
            )
        elif not any(side.converted for side in (self._gold, *self._tests)):
            self._note(f"--rules converts only trees, so {rules.name} maps nothing here; --map-test would")

    def score(
        self,
        align: str | None,
        wishes: Wishes,
        workforce: Workforce = THIS_PROCESS,
        samples: int = 1000,
        seed: int = 0,
        watcher: Watcher | None = None,
    ) -> Score:
        metric, method = self.metric, align or self.metric.default_alignment
        check_method(method)
        self._check(wishes)
        if len(self._tests) > 1:
            self._gold.make_restartable()
        totals = [self._count(test, method, wishes, workforce, watcher) for test in self._tests]
        settings = self._settings(method, wishes)
        first, *others = [sum_up(total, metric, settings, self._note) for total in totals]
        self._pass_on(sum((total.all_warnings() for total in totals), Warnings()))
        if not others:
            return first
        systems = totals[0].by_pair, totals[1].by_pair
        differences = bootstrap(systems, metric.figures, metric.headline, samples, seed)
        return first._replace(comparison=Comparison(others[0], differences, samples, seed))

    def _check(self, wishes: Wishes) -> None:
        metric = self.metric
        if wishes.causes and metric.takes_trees:
            cause = f"--causes is for dependencies, and the metric {metric.name} takes trees"
            raise UsageError(cause, hint="use --errors or --confusion, or convert the trees with --rules")
        if wishes.per_bit and not per_bit_rates(metric):
            raise UsageError(f"the metric {metric.name} has no precision or recall to give per bit")

    def _count(
        self, test: Side, method: str, wishes: Wishes, workforce: Workforce, watcher: Watcher | None
    ) -> Totals:
        comparer = Comparer(self.metric, self._gold.preparation, test.preparation, wishes, watcher=watcher)
        return Counting(self._gold, test, comparer, workforce, self._note).totals(method)

    def _settings(self, method: str, wishes: Wishes) -> dict[str, Any]:
        """What else made the figures: the pairing, and the rules by name, content and variants."""
        settings: dict[str, Any] = {}
        if method != "order":
            settings["align"] = method
        if wishes.oracle:
            settings["oracle"] = True
        variants: set[str] = set()
        for role, rule_set in self._used._asdict().items():
            if rule_set:
                settings |= {role: rule_set.name, f"{role}_hash": pipeline_of(rule_set).digest}
                variants.update(rule_set.variants)
        if variants:
            settings["variants"] = sorted(variants)
        return settings

    def _pass_on(self, warnings: Warnings) -> None:
        """To the user, and to the counters of the rule sets."""
        rule_sets = {pipeline_of(rule_set).digest: rule_set for rule_set in self._used if rule_set}
        for (digest, text), times in warnings.most_common():
            rule_sets[digest].warnings[text] += times
            self._note(f"warning: {text} ({counted(times, 'time')})")
