"""The actions of map rules that add and remove words. One whose word has gone does nothing."""

from bisect import insort
from collections.abc import Sequence

from convert.engine.graph.edits import delete, note_change, revise
from convert.engine.graph.run import GraphRun
from convert.engine.surface import word_order
from convert.model.nodes import Value, Word


def _are_present(run: GraphRun, *words: Word) -> bool:
    return all(word in run.graph.words for word in words)


def _are_in_text(run: GraphRun, *words: Word) -> bool:
    """False for a copy. A word whose place is unknown is an error."""
    if not _are_present(run, *words) or any(word.copy for word in words):
        return False
    for word in words:
        if not word.position:
            raise run.error(f"needs the position of '{word.form}', which the input does not give", run.origin)
    return True


def _welcome(run: GraphRun, words: Sequence[Word]) -> None:
    for word in words:
        word.ins, word.outs = [], []
        run.register(word)
    run.find_positions()
    run.changed = True


def copy(
    run: GraphRun, word: Word, beside: Word | None = None, after: bool = False, before: bool = False
) -> Word | None:
    """The copy stands after its original, or beside another word; in any case after the copies there."""
    beside = beside or word
    if not _are_present(run, word, beside):
        return None
    run.make_room(1)
    words, twin = run.graph.words, word.clone()
    twin.ins, twin.outs = [], []
    if beside.position:
        twin.position = beside.position - 1 if before and not beside.copy else beside.position
        twin.copy = 1 + max((other.copy for other in words if other.position == twin.position), default=0)
        insort(words, twin, key=word_order)
    else:
        twin.position, twin.copy = 0, beside.copy + 1
        words.insert(words.index(beside) + 1, twin)
    run.forget_tags()
    note_change(run)
    return twin


def insert(
    run: GraphRun, beside: Word, tag: str | None, form: str | None, after: bool = False, before: bool = False
) -> Word | None:
    if not (tag and form and _are_in_text(run, beside)):
        return None
    run.make_room(1)
    word = Word(form, None if tag == "_" else tag)
    if before:
        run.surface.insert(word, beside.position)
    else:
        run.surface.append([word], beside.position + 1)
    _welcome(run, [word])
    return word


def split(run: GraphRun, word: Word, *forms: str | None) -> list[Word] | None:
    if not (all(forms) and _are_in_text(run, word)):
        return None
    first, *rest = filter(None, forms)
    run.make_room(len(rest))
    others = [Word(form, word.tag) for form in rest]
    run.surface.split(word, first, others)
    run.register(word)
    _welcome(run, others)
    return [word, *others]


def join(run: GraphRun, first: Word, last: Word, form: str | None = None) -> None:
    if _are_in_text(run, first, last):
        run.changed |= run.surface.join(first, last, form)


def remove(run: GraphRun, word: Word) -> None:
    """Its dependents go to its head. If it has none but the root, the first of them takes its place."""
    if _are_present(run, word):
        heir = _heir(run, word)
        _withdraw(run, word, heir, takes_place=bool(heir and _is_at_or_below(heir, word)))
        run.surface.remove(word)
        run.find_positions()


def merge(run: GraphRun, word: Word, into: Word, form: str | None = None) -> None:
    if word is not into and _are_in_text(run, word, into):
        _withdraw(run, word, into, takes_place=_is_at_or_below(into, word) or not into.ins)
        run.surface.merge(word, into, form)
        run.register(into)
        run.find_positions()


def _withdraw(run: GraphRun, word: Word, heir: Word | None, takes_place: bool) -> None:
    """Take a word out of both layers. As the links follow, this does not make them stale."""
    were_stale, links = run.links_are_stale, run.links
    if heir and takes_place:
        from_below = [arc for arc in heir.ins + links.ins[heir] if _is_at_or_below(arc.head, word)]
        for relation in from_below:
            delete(run, relation)
        for relation in word.ins + links.ins[word]:
            revise(run, relation, None, None, dependent=heir)
    if heir:
        for relation in word.outs + links.outs[word]:
            revise(run, relation, None, None, head=heir)
    for relation in [one for one in (*run.graph.relations, *run.graph.enhanced) if word in one.args]:
        delete(run, relation)
    run.removed.add(word)
    word.lex = None  # so that `add` asks `words_of`
    run.changed, run.links_are_stale = True, were_stale


def _heir(run: GraphRun, word: Word) -> Word | None:
    """The word that takes over the dependents. A copy has its relations among the links."""
    ins = word.ins or run.links.ins[word]
    outs = word.outs or run.links.outs[word]
    heads = [relation.head for relation in ins if relation.head is not run.root]
    candidates = [*heads, *(relation.dependent for relation in outs)]
    return next((other for other in candidates if isinstance(other, Word)), None)


def _is_at_or_below(word: Value, top: Word) -> bool:
    above = [word]
    for known in above:
        if isinstance(known, Word):
            above += [arc.head for arc in known.ins if arc.head not in above]
    return top in above
