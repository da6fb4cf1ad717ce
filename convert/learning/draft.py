"""What has been learnt so far, before it is put into the words of the rule language."""

from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from convert.learning.evidence.probes import TARGET, Condition, Path, Probe
from convert.learning.evidence.properties import NAME
from convert.model.nodes import ROOT

NOT_THE_ROOT = Condition(Probe((TARGET,), NAME), (ROOT,), negated=True)
"""Keeps a move from giving a sentence a second top."""


class Action(Enum):
    CHOOSE = "choose"
    """Makes a child the head of its phrase."""
    TOP = "top"
    """Attaches the top of the sentence to the root."""
    ATTACH = "attach"
    """Attaches a child to the head of its phrase, or in a graph gives its relation a new label."""
    RELABEL = "relabel"
    MOVE = "move"
    INVERT = "invert"
    PROMOTE = "promote"
    """Inverts a relation, and gives the new head the dependents of the old one."""
    RETAG = "retag"


@dataclass(eq=False)
class Finding:
    """An action on the nodes that meet some conditions. It becomes one pattern of a rule."""

    action: Action
    label: str | None
    """The relation or the UPOS that it gives."""
    conditions: tuple[Condition, ...]
    support: int
    """How often it was right in training."""
    profit: float
    route: Path = ()
    """The way from a word to the one that it is moved under."""
    outranks: list["Finding"] = field(default_factory=list)
    """The findings of its decision list that it must come before."""


class HeadStep(NamedTuple):
    direction: str
    condition: Condition | None
    """None takes any child."""


class Lookup(NamedTuple):
    """A table for the nodes that no finding decides."""

    feature: str
    rows: dict[str, str]
    otherwise: str | None
    """None keeps the value of the feature."""
    prefix: int = 0
    """If not 0, a value without a row is looked up again by so many of its first letters."""


EVERY_CATEGORY = "__"


@dataclass
class Draft:
    head_table: dict[str, list[HeadStep]] = field(default_factory=dict)
    head_rules: list[Finding] = field(default_factory=list)
    restructurings: list[Finding] = field(default_factory=list)
    """Maps of dependency input, before it is labelled."""
    top_label: str | None = None
    attachments: list[Finding] = field(default_factory=list)
    usual_labels: Lookup | None = None
    repairs: list[Finding] = field(default_factory=list)
    """Maps of the labelled graph."""
    usual_upos: Lookup | None = None
    retaggings: list[Finding] = field(default_factory=list)

    @property
    def default_rules(self) -> int:
        """How many rules there are beside those of the findings."""
        return sum(part is not None for part in (self.top_label, self.usual_labels, self.usual_upos))

    def lists(self) -> list[list[Finding]]:
        return [self.head_rules, self.restructurings, self.attachments, self.repairs, self.retaggings]

    def findings(self) -> list[Finding]:
        return [finding for findings in self.lists() for finding in findings]

    def drop(self, unwanted: set[Finding]) -> None:
        for findings in self.lists():
            findings[:] = [finding for finding in findings if finding not in unwanted]
            for finding in findings:
                finding.outranks = [other for other in finding.outranks if other not in unwanted]
