import pytest
from support import SMALL_RULES, TREE, cli, search, shown

import convert

GRAPH = "nsubj(will-2, Bo-1)\nroot(ROOT-0, will-2)\nvc(will-2, sing-3)\n"
CONLLU = """# newdoc id = a
# sent_id = a-1
# text = Geh zum See
1	Geh	gehen	VERB	VVIMP	Mood=Imp	0	root	0:root	_
2-3	zum	_	_	_	_	_	_	_	_
2	zu	zu	ADP	APPR	_	4	case	4:case	_
3	dem	der	DET	ART	_	4	det	4:det	_
3.1	ist	sein	AUX	_	_	_	_	1:conj	_
4	See	See	NOUN	NN	_	1	obl	1:obl:zu	SpaceAfter=No

"""


@pytest.mark.parametrize(
    ("actions", "expected"),
    [
        ("delete e", "nsubj(will, Bo); root(ROOT, will)"),
        ("delete h", ""),
        ("relabel e as x_{upper(d.word)}", "nsubj(will, Bo); root(ROOT, will); x_SING(will, sing)"),
        ("invert e as aux", "aux(sing, will); nsubj(will, Bo); root(ROOT, sing)"),
        ("invert e transfer h to d", "nsubj(sing, Bo); root(ROOT, sing); vc(sing, will)"),
        ("move d under ROOT as top", "nsubj(will, Bo); root(ROOT, will); top(ROOT, sing)"),
        ("add vc(h, d)", "nsubj(will, Bo); root(ROOT, will); vc(will, sing)"),
        ('copy d as c set c.word = "hum" move e under c', "nsubj(will, Bo); root(ROOT, will); vc(hum, sing)"),
        ('set h.word = replace(h.word, "l+", "n") delete d', "nsubj(win, Bo); root(ROOT, win)"),
    ],
)
def test_actions(rule_file, actions, expected):
    rules = convert.load(rule_file(f"map m {{ match __=h -[vc=e]-> __=d {actions} }}"))
    assert "; ".join(shown(rules.convert(GRAPH))) == expected


def test_a_map_may_not_break_a_tree_scheme(rule_file):
    rules = "scheme s tree map extra { match __ -[vc]-> __=v -[nsubj]-> __=s add nsubj(v, s) }"
    with pytest.raises(convert.ConvertError, match=r"two heads.*rule 'extra'"):
        convert.load(rule_file(rules)).convert(GRAPH)


def test_slots_are_tested_and_set(rule_file):
    rules = """import "schemes/gr2006.rules"
               map m { match __ -[__[kind = mod, !type]=e]-> __ set e.type = "num" }"""
    graph = convert.load(rule_file(rules)).convert(
        "(ncmod _ cats two)\n(ncmod poss cats my)\n(det cats all)\n"
    )
    assert shown(graph) == ["det(cats, all)", "ncmod(num, cats, two)", "ncmod(poss, cats, my)"]


def test_chained_rule_sets_keep_their_names_apart(rule_file):
    rule_file(SMALL_RULES, "first/main.rules")
    rule_file(
        "scheme new graph translate subject { match __=h -[subj]-> __=d emit agent(h, d) }", "next/main.rules"
    )
    graph = convert.load(rule_file('import "first" chain "next"')).convert(TREE)
    assert shown(graph) == ["agent(hooted, owl)"]
    assert graph.relations[0].origin.rule == "next.subject"


def test_untouched_conllu_comes_out_as_it_went_in(rule_file):
    result = cli("run", rule_file("map m { match __ -[iobj=e]-> __ delete e }"), "-", input=CONLLU)
    assert "".join(line for line in result.stdout.splitlines(True) if "# convert." not in line) == CONLLU


def test_stale_enhanced_dependencies_are_dropped_aloud(rule_file):
    result = cli("run", rule_file("map m { match __ -[obl=e]-> __ relabel e as obj }"), "-", input=CONLLU)
    assert "obl" not in result.stdout
    assert "DEPS was dropped" in result.stderr


def test_the_wrong_kind_of_input_is_refused(rule_file):
    with pytest.raises(convert.ConvertError, match="holds dependencies"):
        convert.load(rule_file(SMALL_RULES)).convert(GRAPH)
    with pytest.raises(convert.ConvertError, match="holds trees"):
        convert.load(rule_file("map m { match __=w delete w }")).convert(TREE)


def test_input_in_another_scheme_is_refused(rule_file):
    text = """scheme source tree  relation nsubj(head, dependent)  relation vc(head, dependent)
        scheme target graph  translate t { match __=h -[vc]-> __=d  emit aux(d, h) }"""
    rules = rule_file(text)
    assert "(aux sing will)" in cli("run", rules, "-", "--to", "gr", input=GRAPH).stdout
    result = cli("run", rules, "-", input=GRAPH.replace("vc", "xcomp"))
    assert result.returncode == 1
    assert "takes 'source', which has no 'xcomp'" in result.stderr


def test_a_second_pattern_can_start_at_the_root():
    text = "root(ROOT-0, rains-2)\nexpl(rains-2, It-1)\n"
    assert len(search("__ : ROOT < __", text)) == 2
    assert not search("__ : __ -[root]-> __", text)


def test_in_an_arrow_a_relation_wins_over_a_pattern_of_its_name(rule_file):
    rules = rule_file(
        "relation vc(head, dependent)  pattern vc = VB  map m { match __ -[vc=e]-> __  delete e }"
    )
    result = cli("run", rules, "-", input=GRAPH)
    assert "nsubj(" in result.stdout
    assert "vc(" not in result.stdout
