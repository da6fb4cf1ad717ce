"""What the operators and actions mean, in a line each. docs/reference/language.md has the rest."""

import re

from convert.language.syntax import Step, all_of
from convert.model.errors import Place

_OPERATORS = {
    "<": "B is a child of A. In a graph, a dependent",
    ">": "B is the parent of A. In a graph, a head",
    "<<": "B is below A",
    ">>": "B is above A",
    "<:": "B is the only child of A",
    ">:": "A is the only child of B",
    "<<,": "B is below A by first children",
    ">>,": "A is below B by first children",
    "<<-": "B is below A by last children",
    ">>-": "A is below B by last children",
    "<<:": "B is below A by only children",
    ">>:": "A is below B by only children",
    "<<<": "B is a word below A",
    "<#": "B is a head child of A",
    ">#": "A is a head child of B",
    "<<#": "B is below A by head children",
    ">>#": "A is below B by head children",
    "$": "B is a sister of A",
    "$+": "B is the next sister of A",
    "$-": "B is the previous sister of A",
    "$++": "B is a later sister of A",
    "$--": "B is an earlier sister of A",
    ".": "B comes right after A",
    ",": "B comes right before A",
    "..": "B comes anywhere after A",
    ",,": "B comes anywhere before A",
    "==": "A and B are the same node",
    "~>": "a link leads from A to B: a trace, a secondary edge or an enhanced dependency",
    "<~": "a link leads from B to A: a trace, a secondary edge or an enhanced dependency",
}
_BRACKETED = {
    "<+": "`A <+(X) B`: B is below A, and all nodes between match X",
    ">+": "`A >+(X) B`: B is above A, and all nodes between match X",
    ".+": "`A .+(X) B`: B comes after A, and the nodes between match X",
    ",+": "`A ,+(X) B`: B comes before A, and the nodes between match X",
    "<...": "`A <... { B ; C }`: B and C are the children of A, in that order, and it has no others",
    "-[": "`A -[label]-> B`: B depends on A by that relation. In a tree, B is a child with that edge label",
    "<-[": "`A <-[label]- B`: A depends on B by that relation. In a tree, A is a child with that edge label",
    "~[": "`A ~[label]~> B`: a link with that label leads from A to B",
    "<~[": "`A <~[label]~ B`: a link with that label leads from B to A",
}
_ARROW_STARTS = {"]->": "-[", "]-": "<-[", "]~>": "~[", "]~": "<~["}
_NUMBERED = {"<": "B is child {} of A", ">": "A is child {} of B", "<<<": "B is word {} of A"}

ACTIONS = {
    "emit": "`emit label(head, dependent)` gives a relation",
    "add": "`add label(head, dependent)` adds a relation to the graph",
    "choose": "`choose x` makes x the head of the phrase; `choose all x` takes every match",
    "group": "`group a through b as NP` puts sisters under a new node",
    "flatten": "`flatten x` replaces a phrase by its children",
    "prune": "`prune x` takes a node out of the tree. Its words stay in the sentence",
    "delete": "`delete arc` deletes a relation; `delete word`, all of a word's",
    "remove": "`remove x` takes a word, or all words of a node, out of the sentence",
    "relabel": "`relabel x as LABEL` changes a category, a word or the label of a relation",
    "invert": "`invert arc` turns a relation round; the old dependent takes the old head's place",
    "move": "`move x under y` gives x another parent or head",
    "insert": "`insert (DT the) before x` adds a subtree or a word; `insert NP before x`, an empty phrase",
    "replace": "`replace x with (NP ...)` puts a subtree in the place of x",
    "coindex": "`coindex gap with x` gives two nodes one index, and links them",
    "split": '`split x into "a", "b"` cuts a word into several',
    "merge": "`merge b into a` makes one word of two",
    "join": "`join a through b` makes a multiword token",
    "link": "`link x to y as LABEL` adds a link: a trace's, or an enhanced dependency",
    "transfer": "`transfer x to y` gives the dependents of x to y",
    "copy": "`copy x as twin` adds a copy of a word, without relations",
    "set": "`set x.feature = value` sets a feature or a slot; `_` clears it",
    "reject": '`reject "message"` makes the sentence an error',
    "drop": '`drop "reason"` leaves the sentence out, and counts it',
}


def operator_meaning(written: str) -> str | None:
    if meaning := _BRACKETED.get(_ARROW_STARTS.get(written, written)):
        return meaning
    operator = Step(written, all_of(), Place("")).relation
    if numbered := re.fullmatch(r"(<<<|[<>])(-?)(\d+)", operator):
        side = "right" if numbered[2] else "left"
        return f"`A {written} B`: {_NUMBERED[numbered[1]].format(numbered[3])}, counted from the {side}"
    if operator in _OPERATORS:
        return f"`A {written} B`: {_OPERATORS[operator]}"
    return None
