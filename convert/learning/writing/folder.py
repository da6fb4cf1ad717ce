"""The files of a learnt rule set."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from convert.bundled import MAIN_FILE
from convert.learning.base import Base
from convert.learning.draft import Action, Draft, Finding
from convert.learning.writing import arranging, spelling, vocabulary
from convert.learning.writing.rules import Notes, RuleWriter, Written
from convert.learning.writing.vocabulary import Names, Vocabulary


class Setting(NamedTuple):
    """What the files depend on, beside the draft."""

    base: Base
    takes_trees: bool
    has_empties: bool
    categories: frozenset[str]
    labels: Counter[str]
    """Those of the gold."""
    description: str


class Folder:
    def __init__(
        self,
        draft: Draft,
        setting: Setting,
        most: int | None = None,
        notes: Mapping[str, Notes] | None = None,
    ) -> None:
        """With `most`, the draft may lose findings. `notes` go with the rules of those names."""
        self._draft, self._setting = draft, setting
        base = setting.base
        self.vocabulary = Vocabulary(base.defined_names(), setting.categories)
        self._writer = RuleWriter(self.vocabulary, Names(base.rule_names()), setting.has_empties, notes or {})
        self._rule_of = arranging.gather(draft, most)
        self._files: dict[str, str] = {}
        self._imports: list[str] = []
        self._add_heads()
        self._add_maps("structure.rules", "Changes to the shape of the input", draft.restructurings)
        self._add_relations()
        self._add_maps("maps.rules", "Changes to the finished graph", draft.repairs)
        self._add_upos()

    @property
    def rules(self) -> dict[str, Written]:
        return self._writer.written

    def write(self, folder: Path) -> None:
        files = self._files | self.vocabulary.lexicons
        start = [f"# {self._setting.description}", self._base_lines(folder)]
        own = []
        if scheme := self._scheme():
            files["scheme.rules"] = _text("The relations of the gold, and how often each occurs.", [scheme])
            own.append('import "scheme.rules"')
        if statements := self.vocabulary.statements():
            files[vocabulary.FILE] = _text("The classes and word lists that the rules use.", statements)
            own.append(f'import "{vocabulary.FILE}"')
        files[MAIN_FILE] = "\n\n".join(filter(None, [*start, "\n".join(own), *self._imports])) + "\n"
        for name, text in files.items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8", newline="\n")

    def _base_lines(self, folder: Path) -> str:
        base = self._setting.base
        name = base.import_name(folder)
        if name is None:
            return ""
        return "\n".join(
            [*(f"enable {variant}" for variant in base.variants), f"import {spelling.quoted(name)}"]
        )

    def _scheme(self) -> str:
        """A scheme of its own, or what that of the base lacks."""
        base, lines = self._setting.base, []
        if base.scheme is None:
            lines.append("scheme learnt tree { output = conllu }\n")
        is_open = not base.scheme.relations if base.scheme else base.extracts or base.edits_graphs
        for label, count in self._setting.labels.most_common():
            if not is_open and not (base.scheme and base.scheme.find(label)):
                declaration = f"relation {spelling.declared(label)}(head, dependent)"
                lines.append(f"{declaration:<48} # {count:,}")
        return "\n".join(lines).strip()

    def _add(self, files: Mapping[str, tuple[str, list[str]]], comment: str = "") -> None:
        """Files, each with its heading and its paragraphs, that are imported together."""
        filled = {name: _text(heading, parts) for name, (heading, parts) in files.items() if parts}
        self._files |= filled
        if filled:
            self._imports.append("\n".join(filter(None, [comment, *(f'import "{name}"' for name in filled)])))

    def _add_heads(self) -> None:
        rules = arranging.in_order(self._rule_of[finding] for finding in self._draft.head_rules)
        first = self._setting.base.first_rule("head")
        table = [self._writer.head_table(self._draft.head_table)] if self._draft.head_table else []
        exceptions = [self._writer.rule(rule, in_graph=False, before=first) for rule in rules]
        self._add(
            {
                "heads.rules": ("The head child of each phrase. Steps are tried in turn.", table),
                "head-exceptions.rules": (
                    "Where the head table goes wrong. These rules come first.",
                    exceptions,
                ),
            }
        )

    def _add_relations(self) -> None:
        draft, in_graph = self._draft, not self._setting.takes_trees
        rules = list(dict.fromkeys(self._rule_of[finding] for finding in draft.attachments))
        tops = [rule for rule in rules if rule.findings[0].action is Action.TOP]
        first = self._setting.base.first_rule("rule")
        top_rules = [self._writer.rule(rule, in_graph, first) for rule in arranging.in_order(tops)]
        if draft.top_label is not None:
            top_rules.append(self._writer.usual_top(draft.top_label, in_graph))
        files = {"sentence.rules": ("The top of the sentence.", top_rules)}
        names = Names(())
        for family, members in arranging.by_family([rule for rule in rules if rule not in tops]).items():
            name = names.new(spelling.file_name(family))
            texts = [self._writer.rule(rule, in_graph, first) for rule in members]
            files[f"relations/{name}.rules"] = f"The relation {family}.", texts
        if draft.usual_labels:
            rest = [self._writer.usual_labels(draft.usual_labels, in_graph)]
            files["other-relations.rules"] = "Whatever no other rule attaches.", rest
        self._add(
            files, "# The first rule to attach a word wins. `before` puts a rule ahead of an earlier file."
        )

    def _add_maps(self, name: str, heading: str, findings: list[Finding]) -> None:
        texts = [self._writer.rule(self._rule_of[finding], in_graph=True) for finding in findings]
        self._add({name: (f"{heading}. Each map sees what the earlier ones have done.", texts)})

    def _add_upos(self) -> None:
        draft = self._draft
        texts = [self._writer.usual_upos(draft.usual_upos)] if draft.usual_upos else []
        texts += [self._writer.rule(self._rule_of[finding], in_graph=True) for finding in draft.retaggings]
        self._add({"upos.rules": ("Universal parts of speech. A later map corrects an earlier one.", texts)})


def _text(heading: str, paragraphs: list[str]) -> str:
    return "\n\n".join([f"# {heading}", *paragraphs]) + "\n"
