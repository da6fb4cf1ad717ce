"""One sentence for the page: its picture, and the facts behind each arc."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice, product
from typing import Any, NamedTuple

from convert.drawing.picture import Arc, Column, Picture
from convert.drawing.svg import as_file, as_svg
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Node, Origin, Relation, Value, Word
from convert.model.pictures import arc_of, branching_of, column_of, numbered, relation_text, value_text
from convert.model.tree import Tree
from convert.workbench.showing import show_node
from convert.workbench.view.columns import add_removed_words, add_words, place_of
from convert.workbench.view.doubts import Doubt
from convert.workbench.view.steps import Earlier, Step, Steps, shapes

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
    substitutes: Mapping[Relation, Relation]
    """The extra relation that took the place of a missing one."""
    partners: Mapping[Word, Word] | None = None
    """Our word for each gold word, where positions do not tell."""


class Figure:
    """The page calls a column `w3`, a tree's node `n3`, an arc of the input `i3` and any other arc `a3`."""

    def __init__(self, given: Sentence, result: Graph, history: Steps, rules: dict[Origin, int]) -> None:
        """`given` is the input after its conversion. `rules` numbers the rules of the page, and grows."""
        self.result = result
        self.doubts: dict[int, Doubt] = {}
        """By their rank in the whole input."""
        self._before, self._steps, self._rules = history.given, history.steps, rules
        self._nodes, self._nodes_as_read, self._tags = shapes(given), history.tree, history.tags
        self._roots = [result.root]
        self._words: list[Word] = []
        if isinstance(given, Tree):
            self._words += given.terminals
        add_removed_words(self._words, self._nodes_as_read)
        self._add_words(result.words)
        self._add_words(arg for _, state in self._before for arg in state.args)
        self._verdict = Verdict((), result.relations, {}, {}, {})
        self._columns: dict[Value, int] = {}
        self._names: dict[object, str] = {}

    def compare(self, verdict: Verdict) -> None:
        self._verdict = verdict
        self._roots += [gold.root for gold in verdict.gold]
        if verdict.partners is not None:
            return
        (gold,) = verdict.gold
        if not self._words:
            self._add_words(gold.words)
        placed = set(map(place_of, self._words))
        self._add_words(word for word in gold.words if word.position and place_of(word) not in placed)

    def _add_words(self, values: Iterable[Value]) -> None:
        words = (value for value in values if isinstance(value, Word) and value not in self._roots)
        add_words(self._words, words)

    def as_svg(self) -> str:
        """A picture for a file of its own."""
        self._columns, self._names = numbered(self._words), {}
        return as_file(self._picture(self._arcs().values()))

    def as_json(self, has_rules: bool) -> Json:
        """Without rules, no heads were chosen, and the input is the result."""
        self._columns = numbered(self._words)
        arcs = self._arcs()
        self._name_parts(arcs)
        named = [arc._replace(name=self._names[relation]) for relation, arc in arcs.items()]
        picture = self._picture(named, has_rules)
        if not has_rules:
            picture = picture._replace(above=())
        if self._nodes != self._nodes_as_read:
            as_read = branching_of(self._nodes_as_read, self._columns, self._names)
            picture = picture._replace(trees=[*picture.trees, as_read])
        numbers = {relation: number for number, relation in enumerate(arcs)}
        found = {
            "text": " ".join(column.form for column in picture.columns if not column.is_ghost),
            "arcs": [self._facts(relation, arc, numbers) for relation, arc in arcs.items()],
            "suspects": [self._suspect(rank, doubt) for rank, doubt in self.doubts.items()],
        }
        if self._words or arcs:
            found["drawing"] = as_svg(picture)
        return found

    def _suspect(self, rank: int, doubt: Doubt) -> Json:
        words = [None, *(word for word in self._tags if not word.copy)]
        places: Sequence[Node | None] = list(self._nodes_as_read) or words
        return doubt._asdict() | {"rank": rank, "at": self._names.get(places[doubt.node])}

    # ---- The picture

    def _name_parts(self, arcs: Iterable[Relation]) -> None:
        """A relation that came from the input has two arcs, so its state there names the one above."""
        parts: dict[str, Iterable[object]] = {
            "w": self._words,
            "n": self._nodes | self._nodes_as_read,
            "i": [state for _, state in self._before],
            "a": arcs,
        }
        self._names = {part: f"{kind}{number}" for kind in parts for number, part in enumerate(parts[kind])}

    def _picture(self, arcs: Iterable[Arc], heads: bool = True) -> Picture:
        tree = branching_of(self._nodes, self._columns, self._names, heads)
        given = [self._arc(state)._replace(name=self._names.get(state, "")) for _, state in self._before]
        return Picture([*map(self._column, self._words)], [tree], given, list(arcs))

    def _column(self, word: Word) -> Column:
        column = column_of(word)._replace(name=self._names.get(word, ""))
        was_removed = self._nodes_as_read and not word.position
        if was_removed:
            column = column._replace(is_ghost=True)
        if not self._nodes:
            column = column._replace(tag=self._tags.get(word) or "")
        return column

    def _arc(self, relation: Relation) -> Arc:
        return arc_of(relation, self._columns, self._roots)

    def _arcs(self) -> dict[Relation, Arc]:
        """Those below the words. Without gold data, the links that DEPS adds are among them."""
        verdict = self._verdict
        arcs = {relation: self._arc(relation) for relation in verdict.scored}
        for relation in verdict.extra.keys() & arcs.keys():
            arcs[relation] = arcs[relation]._replace(kind="extra")
        for relation in verdict.missing:
            arcs[relation] = arc_of(relation, self._placement(relation), self._roots)._replace(kind="missing")
        if not verdict.gold:
            basic = list(arcs.values())
            for link in self.result.enhanced:
                if (arc := self._arc(link)) not in basic:
                    arcs[link] = arc._replace(kind="enhanced")
        return dict(sorted(arcs.items(), key=lambda entry: _reading_order(entry[1])))

    # ---- Gold relations over our words

    def _placement(self, relation: Relation) -> dict[Value, int]:
        """Without positions, a repeated word has to be guessed."""
        choices = self._choices(relation)
        right = (one for one in self._verdict.scored if one not in self._verdict.extra)
        served = {self._columns.get(one.dependent) for one in right}

        def cost(placement: dict[Value, int]) -> tuple[bool, bool, int]:
            columns = placement.values()
            shares_a_column = len(set(columns)) < len(columns)
            span = max(columns, default=0) - min(columns, default=0)
            return shares_a_column, placement.get(relation.dependent, -1) in served, span

        tried = islice(product(*choices.values()), _PLACEMENTS_TRIED)
        return min((dict(zip(choices, columns, strict=True)) for columns in tried), key=cost)

    def _choices(self, relation: Relation) -> dict[Value, list[int]]:
        words = [arg for arg in relation.args if isinstance(arg, Word) and arg not in self._roots]
        return {word: columns for word in words if (columns := self._columns_for(word))}

    def _columns_for(self, wanted: Word) -> list[int]:
        if wanted in self._columns:
            return [self._columns[wanted]]
        if (partners := self._verdict.partners) is not None:
            if (partner := partners.get(wanted)) in self._columns:
                return [self._columns[partner]]
            return []
        overt = [(number, word) for number, word in enumerate(self._words) if not word.empty]
        placed = [number for number, word in overt if word.position and place_of(word) == place_of(wanted)]
        return placed or [number for number, word in overt if wanted.form in (word.form, word.lemma)]

    # ---- The facts behind an arc

    def _facts(self, relation: Relation, arc: Arc, numbers: Mapping[Relation, int]) -> Json:
        verdict = self._verdict
        found: Json = {"label": arc.label, "text": arc.text, "columns": [leg.column for leg in arc.legs]}
        found["steps"] = [self._step(step) for step in self._steps.get(relation, ())]
        if arc.kind == "enhanced":
            found["enhanced"] = True
        if arc.kind == "extra":
            found |= {"status": "extra", "cause": verdict.extra[relation]}
        if arc.kind == "missing":
            found |= {"status": "missing", "cause": verdict.missing[relation], "steps": []}
            if any(len(columns) > 1 for columns in self._choices(relation).values()):
                found["guessed"] = True
            substitute = verdict.substitutes.get(relation)
            if substitute and substitute in numbers:
                found["substitute"] = numbers[substitute]
        return found

    def _step(self, step: Step) -> Json:
        origin = step.state.origin
        found: Json = {"text": relation_text(step.state), "bound": []}
        if origin:
            found["rule"] = self._rules.setdefault(origin, len(self._rules))
            pairs = zip(origin.names, step.bound, strict=False)
            found["bound"] = [{"name": name, **self._binding(node)} for name, node in pairs]
        return found

    def _binding(self, node: Node | Earlier | None) -> Json:
        """What a name stood for, and where that is drawn."""
        if node is None:
            return {"text": "unfilled"}
        if isinstance(node, Earlier):
            return self._bound_relation(node)
        if isinstance(node, Word) and node in self._columns:
            return {"text": value_text(node), "at": self._names[node]}
        if node in self._nodes:
            return {"text": show_node(node), "at": self._names[node]}
        return {"text": node.label}

    def _bound_relation(self, earlier: Earlier) -> Json:
        text, origin = relation_text(earlier.state), earlier.state.origin
        if origin:
            return {"text": f"{text}, from {origin.rule}"}
        if given := dict(self._before).get(earlier.relation):
            return {"text": text, "at": self._names[given]}
        return {"text": text}


def _reading_order(arc: Arc) -> int:
    """By dependent, so that a missing arc comes next to the extra one that took its place."""
    legs = [leg for leg in arc.legs if leg.role == "dependent"] or arc.legs
    return next((leg.column for leg in legs), -1)
