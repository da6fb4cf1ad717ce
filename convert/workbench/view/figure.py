"""One sentence as the page's scripts want it: columns of words, the tree above them and the arcs below."""

from collections.abc import Mapping, Sequence
from itertools import islice, product
from typing import Any, NamedTuple

from convert.model.graph import Graph, Sentence
from convert.model.nodes import Node, Origin, Relation, Value, Word
from convert.model.scheme import DEPENDENT, HEAD
from convert.model.tree import Tree
from convert.workbench.view.doubts import Doubt
from convert.workbench.view.steps import Earlier, Shape, Step, Steps, shapes

Json = dict[str, Any]

_PLACEMENTS_TRIED = 2000


class Verdict(NamedTuple):
    """How a result compares with gold data."""

    gold: Sequence[Graph]
    scored: Sequence[Relation]
    """The result's relations, or those of its DEPS where they were scored."""
    missing: Mapping[Relation, int]
    extra: Mapping[Relation, int]
    """Each with the rank of its cause."""
    partners: Mapping[Word, Word] | None = None
    """Our word for each gold word, where positions do not tell."""


class Figure:
    """The page refers to a column as `w3`, to a tree's node as `n3` and to an arc of the input as `i3`."""

    def __init__(self, given: Sentence, result: Graph, history: Steps, rules: dict[Origin, int]) -> None:
        """`given` is the input after its conversion. `rules` numbers the rules of the page, and grows."""
        self.result = result
        self.doubts: dict[int, Doubt] = {}
        """By their rank in the whole input."""
        self._before, self._steps, self._rules = history.given, history.steps, rules
        self._nodes, self._nodes_as_read, self._tags = shapes(given), history.tree, history.tags
        self._words = list(given.terminals) if isinstance(given, Tree) else []
        self._add_removed_words()
        self._add_words(result.words)
        self._add_words([arg for _, state in self._before for arg in state.args if isinstance(arg, Word)])
        self._verdict = Verdict((), result.relations, {}, {})
        self._columns: dict[Value, int] = {}
        self._names: dict[object, str] = {}

    def compare(self, verdict: Verdict) -> None:
        self._verdict = verdict
        if verdict.partners is not None:
            return
        (gold,) = verdict.gold
        placed = {(word.position, word.copy) for word in self._words}
        lacking = [word for word in gold.words if word.position and (word.position, word.copy) not in placed]
        self._add_words(lacking if self._words else gold.words)

    def _add_removed_words(self) -> None:
        """A word that rewrites have removed keeps a column, after the word that it followed."""
        kids = (kid for shape in self._nodes_as_read.values() for kid in shape.kids)
        known, at = set(self._words), 0
        for word in (kid for kid in kids if isinstance(kid, Word)):
            if word not in known:
                self._words.insert(at, word)
            at = self._words.index(word) + 1

    def _add_words(self, words: Sequence[Word]) -> None:
        """Put each word that has no column yet in its place, or at the end if it has no position."""
        known = {self.result.root, *self._words}
        for word in words:
            if word not in known:
                known.add(word)
                at, key = len(self._words), (word.position, word.copy)
                for number in reversed(range(at) if word.position else ()):
                    if (other := self._words[number]).position:
                        if (other.position, other.copy) <= key:
                            at = number + 1
                            break
                        at = number
                self._words.insert(at, word)

    def as_json(self, has_rules: bool) -> Json:
        """Without rules, no heads were chosen, and the input is the result."""
        self._columns = {word: number for number, word in enumerate(self._words)}
        self._names = {word: f"w{number}" for word, number in self._columns.items()}
        nodes = self._nodes | self._nodes_as_read
        self._names |= {node: f"n{number}" for number, node in enumerate(nodes)}
        self._names |= {earlier.relation: f"i{number}" for number, earlier in enumerate(self._before)}
        arcs = [self._made(relation) for relation in self._verdict.scored]
        arcs += [self._wanted(relation) for relation in self._verdict.missing]
        is_rewritten = self._nodes != self._nodes_as_read
        return {
            "words": [self._word(word) for word in self._words],
            "tree": self._tree(self._nodes, heads=has_rules),
            "asRead": self._tree(self._nodes_as_read, heads=False) if is_rewritten else None,
            "input": [self._arc(state, self._columns) for _, state in self._before if has_rules],
            "arcs": sorted(arcs, key=_reading_order),
            "suspects": [self._suspect(rank, doubt) for rank, doubt in self.doubts.items()],
        }

    def _suspect(self, rank: int, doubt: Doubt) -> Json:
        words = [None, *(word for word in self._tags if not word.copy)]
        places: Sequence[Node | None] = list(self._nodes_as_read) or words
        return doubt._asdict() | {"rank": rank, "at": self._names.get(places[doubt.node])}

    def _word(self, word: Word) -> Json:
        found = {"form": word.form + "′" * word.copy, "position": word.position}
        is_removed = self._nodes_as_read and not word.position
        if word.empty or word.copy or is_removed:
            found["ghost"] = True
        if not self._nodes and (tag := self._tags.get(word)):
            found["tag"] = tag
        if about := " ".join(filter(None, (word.lemma, word.upos, word.tag, word.morph))):
            found["about"] = about
        return found

    def _tree(self, nodes: dict[Node, Shape], heads: bool) -> Json:
        """A node stands in the column of its head word, or where it has none, of its middle child."""
        parents = {kid: node for node, shape in nodes.items() for kid in shape.kids}
        numbers = {node: number for number, node in enumerate(nodes)}
        columns: dict[object, int] = {word: number for number, word in enumerate(self._words)}
        entries, links = [], []
        for node, (label, edge, kids, own_links) in reversed(nodes.items()):
            column = columns[node] = columns[node.head if node.head in kids else kids[len(kids) // 2]]
            entry: Json = {"id": self._names[node], "label": label, "column": column}
            if edge and edge.strip("-"):
                entry["edge"] = edge
            if parent := parents.get(node):
                entry["parent"] = numbers[parent]
                if heads and (node is parent.head or node in parent.heads):
                    entry["head"] = True
            entries.append(entry)
            # A trace's tag and phrase share one link, drawn from the highest. Its word says its kind.
            links += [
                {"from": self._names[node], "to": self._names[target], "label": "" if node.empty else kind}
                for kind, target in own_links
                if (target in nodes or target in self._columns)
                and not (parent and node.empty and (kind, target) in nodes[parent].links)
            ]
        return {"nodes": entries[::-1], "links": links}

    def _arc(self, relation: Relation, columns: Mapping[Value, int]) -> Json:
        """A leg goes to each argument that has a column. Other arguments follow the label."""
        legs, constants = [], []
        for slot, value in zip(relation.slots, relation.args, strict=True):
            if value in columns:
                legs.append({"column": columns[value], "slot": slot})
            elif value is not None and not (slot == HEAD and self._is_root(value)):
                constants.append(value.form if isinstance(value, Word) else value)
        found = {"label": relation.label, "text": self._text(relation), "legs": legs}
        return found | ({"constants": " ".join(constants)} if constants else {})

    def _is_root(self, value: Value) -> bool:
        return value is self.result.root or any(value is gold.root for gold in self._verdict.gold)

    def _text(self, relation: Relation) -> str:
        shown = (
            arg.form + (f"-{arg.position}" if arg.position else "") + "′" * arg.copy
            if isinstance(arg, Word)
            else arg or "_"
            for arg in relation.args
        )
        return f"{relation.label}({', '.join(shown)})"

    def _made(self, relation: Relation) -> Json:
        steps = [self._step(step) for step in self._steps.get(relation, ())]
        found = self._arc(relation, self._columns) | {"steps": steps}
        if relation in self._verdict.extra:
            found |= {"status": "extra", "cause": self._verdict.extra[relation]}
        return found

    def _step(self, step: Step) -> Json:
        origin = step.state.origin
        found: Json = {"text": self._text(step.state), "bound": []}
        if origin:
            found["rule"] = self._rules.setdefault(origin, len(self._rules))
            pairs = zip(origin.names, step.bound, strict=False)
            found["bound"] = [{"name": name, **self._binding(node)} for name, node in pairs]
        return found

    def _binding(self, node: Node | Earlier | None) -> Json:
        """What is drawn is referred to, and the rest is described."""
        if isinstance(node, Earlier):
            origin = node.state.origin
            if not origin and node.relation in self._names:
                return {"at": self._names[node.relation]}
            return {"text": self._text(node.state) + (f", from {origin.rule}" if origin else "")}
        if node in self._nodes or node in self._columns:
            return {"at": self._names[node]}
        return {"text": node.label if node else "unfilled"}

    def _wanted(self, relation: Relation) -> Json:
        """A gold relation over our columns. Without positions, a repeated word has to be guessed."""
        words = [arg for arg in relation.args if isinstance(arg, Word) and not self._is_root(arg)]
        choices = {word: columns for word in words if (columns := self._columns_for(word))}
        served = {
            self._columns.get(r.dependent) for r in self._verdict.scored if r not in self._verdict.extra
        }

        def cost(columns: tuple[int, ...]) -> tuple[bool, bool, int]:
            dependent = next(
                (at for w, at in zip(choices, columns, strict=True) if w is relation.dependent), -1
            )
            span = max(columns, default=0) - min(columns, default=0)
            return len(set(columns)) < len(columns), dependent in served, span

        best = min(islice(product(*choices.values()), _PLACEMENTS_TRIED), key=cost)
        found = self._arc(relation, dict(zip(choices, best, strict=True)))
        found |= {"status": "missing", "steps": [], "cause": self._verdict.missing[relation]}
        if any(len(columns) > 1 for columns in choices.values()):
            found["guessed"] = True
        return found

    def _columns_for(self, wanted: Word) -> list[int]:
        if wanted in self._columns:
            return [self._columns[wanted]]
        if (partners := self._verdict.partners) is not None:
            partner = partners.get(wanted)
            return [self._columns[partner]] if partner in self._columns else []
        overt = [(number, word) for number, word in enumerate(self._words) if not word.empty]
        key = (wanted.position, wanted.copy)
        placed = [number for number, word in overt if word.position and (word.position, word.copy) == key]
        return placed or [number for number, word in overt if wanted.form in (word.form, word.lemma)]


def _reading_order(arc: Json) -> int:
    """By dependent, so that a missing arc comes next to the extra one that took its place."""
    legs = [leg for leg in arc["legs"] if leg["slot"] == DEPENDENT] or arc["legs"]
    return int(legs[0]["column"]) if legs else -1
