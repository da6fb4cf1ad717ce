"""Samples and strategies for the tests of the tree formats."""

from hypothesis import strategies as st

from convert.formats import parse, reader, writer
from convert.formats.base import Stray, WriteOptions
from convert.model.errors import DataError

BRACKETS = """\
( (S (NP-SBJ-1 (NNP Zoë))
     (VP (VBD tried) (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB nap)))))
     (. .)) )
( (NP (CD 10\u00a0000) (NNS cafés)) )
"""

EXPORT = """\
#FORMAT 4
#BOS 7 0 0 0 %% a comment
Bücher\tBuch\tNN\tapn\tHD\t500
las\tlesen\tVVFIN\t3sit\tHD\t502
Jörg\tJörg\tNE\tnsm\tHD\t501
viele\tviel\tPIS\t--\t-\t500\trefint\t501
.\t.\t$.\t--\t--\t0
#500\t--\tNX\t--\tOA\t502
#501\t--\tNX=PER\t--\tON\t502
#502\t--\tR-SIMPX\t--\t--\t0
#EOS 7
"""

TIGERXML = """\
<?xml version="1.0" encoding="utf-8"?>
<corpus><body>
<s id="7"><graph root="top"><terminals>
<t id="a" word="Bücher" lemma="Buch" pos="NN" morph="apn"/>
<t id="b" word="las" lemma="lesen" pos="VVFIN" morph="3sit"/>
<t id="c" word="Jörg" lemma="Jörg" pos="NE" morph="nsm"/>
<t id="d" word="viele" lemma="viel" pos="PIS" morph="--"><secedge label="refint" idref="y"/></t>
<t id="e" word="." lemma="." pos="$."/>
</terminals><nonterminals>
<nt id="x" cat="NX"><edge label="HD" idref="a"/><edge label="-" idref="d"/></nt>
<nt id="y" cat="NX=PER"><edge label="HD" idref="c"/></nt>
<nt id="z" cat="R-SIMPX"><edge label="ON" idref="y"/><edge label="HD" idref="b"/>
<edge label="OA" idref="x"/></nt>
<nt id="top" cat="VROOT"><edge label="--" idref="z"/><edge label="--" idref="e"/></nt>
</nonterminals></graph></s>
</body></corpus>
"""

EXPORTXML = """\
<exml-doc><body>
<sentence xml:id="7"><node xml:id="z" cat="R-SIMPX" func="--">
<node xml:id="x" cat="NX" func="OA" parent="z">
<word xml:id="a" form="Bücher" lemma="Buch" pos="NN" morph="apn" func="HD" parent="x" dephead="b" deprel="O"/>
</node>
<word xml:id="b" form="las" lemma="lesen" pos="VVFIN" morph="3sit" func="HD" parent="z" deprel="ROOT"/>
<node xml:id="y" cat="NX" func="ON" parent="z"><ne type="PER">
<word xml:id="c" form="Jörg" lemma="Jörg" pos="NE" morph="nsm" func="HD" parent="y" dephead="b" deprel="S"/>
</ne></node>
<word xml:id="d" form="viele" lemma="viel" pos="PIS" func="-" parent="x" dephead="a" deprel="DET">
<secEdge cat="refint" parent="y"/></word>
<word xml:id="e" form="." lemma="." pos="$." func="--" deprel="ROOT"/>
</node></sentence>
</body></exml-doc>
"""

_SUSANNE_ROWS = """\
YB <minbrk> - [Oh.Oh]
NP1f Ada Ada [O[S[Nns:s123.Nns:s123]
VVDv tried try [Vd.Vd]
YG - - [Ti:o[s123.s123]
TO to to [Vi.
VV0v co<hyphen>opt coopt .Vi]Ti:o]S]
YF +. - .
YIL <ldquo> - .
VV0v +Wait wait [Q[S*[V.V]S*]
YC +, - .
NP1m Bo Bo [Nns".Nns"]
YF +. - .
YTL <bital> - .
JJ Slow slow [J[JJ&.
CC and and [JJ+.
JJ sure sure .JJ+]JJ&]J]Q]
YIR +<rdquo> - .
YF +. - .O]
"""
SUSANNE = "".join(
    "\t".join([f"Z01:0010.{number:02}", "-", *row.split()]) + "\n"
    for number, row in enumerate(_SUSANNE_ROWS.splitlines(), 1)
)

SAMPLES = {
    "brackets": BRACKETS,
    "export": EXPORT,
    "tigerxml": TIGERXML,
    "exportxml": EXPORTXML,
    "exportxml-deps": EXPORTXML,
    "susanne": SUSANNE,
}


def forms(sentence):
    return " ".join(word.form for word in sentence.words)


def written(tree, format="brackets"):
    return writer(format).write(tree, WriteOptions())


def shape(tree):
    """All that a reader says about a tree below its root."""
    nodes = tree.nodes()
    return (
        [
            (n.cat, n.label, n.funcs, n.edge, n.start, n.end, n.empty, nodes.index(n.parent))
            for n in nodes[1:]
        ],
        [[(label, nodes.index(target)) for label, target in node.links] for node in nodes],
        [(w.form, w.tag, w.lemma, w.morph, w.position, w.trace) for w in tree.terminals],
    )


def outcomes(items):
    """For each record its words, or its error with the place; for a stray, the same after 'stray'."""
    found = []
    for item in items:
        try:
            if isinstance(item, Stray):
                raise item.error
            found.append(forms(parse(item)))
        except DataError as error:
            kind = "stray" if isinstance(item, Stray) else "error"
            found.append(f"{kind} {error.place.line}:{error.place.column} {error.cause}")
    return found


def cut(text, format="brackets", size=None, note=lambda message: None):
    blocks = [text[at : at + size] for at in range(0, len(text), size)] if size else [text]
    return outcomes(reader(format).split(blocks, "file", note))


def nested(words):
    """Trees as (label, children) and (tag, word)."""
    leaves = st.tuples(st.sampled_from(["NN", "$,", "PRP$", "-LRB-", ":"]), words)
    labels = st.sampled_from(["S", "NP", "VP", "R-SIMPX"])
    below = st.recursive(leaves, lambda kids: st.tuples(labels, st.lists(kids, min_size=1, max_size=3)))
    return st.tuples(labels, st.lists(below, min_size=1, max_size=3))


def as_brackets(tree, space=" "):
    label, below = tree
    if isinstance(below, str):
        return f"({label} {below})"
    return f"({label}{''.join(space + as_brackets(kid, space) for kid in below)})"
