"""tueba2dep on trees with the shape of Kübler and Telljohann's figures, in other words."""

import json
import re
import subprocess
import sys
from pathlib import Path

import conllu
import pytest
from support import cli
from udapi.core.document import Document

import convert

PROJECT = Path(__file__).parents[2]


def tree(text):
    """Short brackets: `word/TAG` is a word, `*` marks a head, and other edges are `-` unless written."""
    text = re.sub(r"([^\s()]+)/([A-Z$,.]+(?:\*|:[A-Z]+)?)", r"(\2 \1)", text).replace("*", ":HD")
    return "(VROOT " + re.sub(r"\(([^\s():]+) ", r"(\1:- ", text) + ")"


def clause(first, verb, rest):
    return f"(SIMPX:-- (VF {first}) (LK (VXFIN* {verb}*)) {rest})"


def analysis(text, *variants):
    graph = convert.load("tueba2dep", variants).convert(text if text.startswith("#") else tree(text))
    assert len(graph.relations) == len(graph.words)
    return " ".join(f"{r.dependent.form}:{r.label}>{r.head.form}" for r in graph.relations)


def figure_1(attached):
    river = "(PX{} an/APPR (NX* der/ART Ilm/NE*))"
    town = f"(NX* (NX* Weimar/NE*) {river.format('')})" if attached else "(NX* Weimar/NE*)"
    loose = "" if attached else river.format(":V-MOD")
    rest = f"(MF (NX:OA (NX* die/ART Straße/NN*) (PX nach/APPR {town})) {loose})"
    return clause("(NX:ON sie/PPER*)", "sucht/VVFIN", rest)


def figure_3(attached):
    last = "(PX{} aus/APPR (NX* Ulm/NE*))"
    noun = "(NX* jenen/PDAT Maler/NN*)"
    modifier = f"(NX* {noun} {last.format('')})" if attached else noun
    rest = f"""(MF (ADVX:MOD wohl/ADV*) (ADVX:MOD bald/ADV*) (NX:OA ein/ART Buch/NN*))
        (VC (VXINF:OV drucken/VVINF*)) (NF (PX:OA-MOD über/APPR {modifier}))"""
    return clause("(NX:ON sie/PPER*)", "wollen/VMFIN", rest) + ("" if attached else last.format(":--"))


def figure_5(attached):
    last = "(NX:{} sowie/KON (NX* zwei/CARD Ziegen/NN*))"
    rest = """(MF (ADVX:MOD auch/ADV*) (NX:OA (NX ein/ART Pferd/NN*) und/KON (NX einen/ART Esel/NN*)))
        (VC mit/PTKVZ:VPT)"""
    rest += f"(NF {last.format('OAK')})" if attached else ""
    whole = clause("(NX:ON der/ART Bauer/NN*)", "bringt/VVFIN", rest)
    return whole + ("" if attached else last.format("--"))


def figure_12(attached):
    first = "(NX (NX* Anna/NE*) (NX die/ART Ältere/NN*))"
    second = "und/KON (NX (NX* Otto/NE*) (NX der/ART (ADJX junge/ADJA*) Graf/NN*))"
    rest = f"(MF (NX:PRED {first} {second if attached else ''}))"
    return clause("(NX:ON dies/PDS*)", "sind/VAFIN", rest) + ("" if attached else second)


def test_figure_3_has_a_crossing_modifier_and_nouns_head_prepositional_phrases():
    assert analysis(figure_3(True)) == (
        "sie:ON>wollen wollen:ROOT>ROOT wohl:MOD>wollen bald:MOD>wollen ein:->Buch Buch:OA>wollen "
        "drucken:OV>wollen über:->Maler jenen:->Maler Maler:OA-MOD>Buch aus:->Ulm Ulm:->Maler"
    )


def test_figure_5_has_all_conjuncts_on_the_verb_although_none_is_marked():
    assert analysis(figure_5(True)) == (
        "der:->Bauer Bauer:ON>bringt bringt:ROOT>ROOT auch:MOD>bringt ein:->Pferd Pferd:OA>bringt "
        "und:->Esel einen:->Esel Esel:OA>bringt mit:VPT>bringt sowie:->Ziegen zwei:->Ziegen Ziegen:OAK>bringt"
    )


def test_figure_7_has_the_ambiguous_modifier_on_the_first_verb_modifier():
    rest = """(MF (NX:ON ihr/PPER*) (PX:MOD-MOD gegen/APPR (NX* (ADJX neun/CARD*) Uhr/NN*))
        (ADVX:MOD erneut/ADV*) (PX:V-MOD ins/APPRART (NX* Dorf/NN*))) (VC (VXINF:OV laufen/VVINF*))"""
    assert "Uhr:MOD-MOD>morgen" in analysis(clause("(ADVX:V-MOD morgen/ADV*)", "sollt/VMFIN", rest))


def test_without_a_verb_modifier_the_first_modifier_is_the_host():
    rest = "(MF (NX:ON es/PPER*) (ADVX:MOD wieder/ADV*) (ADVX:MOD-MOD etwa/ADV*))"
    assert "etwa:MOD-MOD>dann" in analysis(clause("(ADVX:MOD dann/ADV*)", "taut/VVFIN", rest))


def test_an_object_modifier_takes_the_closer_object_on_either_side():
    rest = """(MF (NX:ON er/PPER*) (ADVX:MOD nie/ADV*) (PX:OA-MOD davon/PROP*) (NX:OA Proben/NN*))
        (VC (VXINF:OV nehmen/VVINF*))"""
    assert "davon:OA-MOD>Proben" in analysis(clause("(NX:OA uns/PPER*)", "ließ/VVFIN", rest))


def test_a_modifier_finds_its_host_outside_its_field_conjunct_or_stays_with_the_verb():
    rest = """(FKOORD (FKONJ:KONJ (LK (VXFIN* kam/VVFIN*)) (NF (PX:OD-MOD dazu/PROP*))) und/KON
        (FKONJ:KONJ (LK (VXFIN* blieb/VVFIN*)) (NF (PX:ON-MOD aus/APPR (NX* Ulm/NE*)))))"""
    found = analysis(f"(SIMPX:-- (VF (NX:ON Besuch/NN*)) {rest})")
    assert "Ulm:ON-MOD>Besuch" in found
    assert "dazu:OD-MOD>kam" in found


@pytest.mark.parametrize(("from_host", "from_modifier"), [("refmod 503", ""), ("", "refmod 502")])
def test_a_secondary_edge_wins_in_either_direction(from_host, from_modifier):
    text = f"""#BOS 1
        hier ADV -- HD 500\nwarte VVIMP -- HD 501\nabends ADV -- HD 502\nspät ADJD -- HD 503
        #500 ADVX -- V-MOD 504\n#501 VXFIN -- HD 504\n#502 ADVX -- MOD 504 {from_host}
        #503 ADJX -- MOD-MOD 504 {from_modifier}\n#504 SIMPX -- -- 0\n#EOS 1\n"""
    assert "spät:MOD-MOD>abends" in analysis(re.sub(r"\n +", "\n", text))


@pytest.mark.parametrize(
    ("figure", "agreed", "gold", "test"),
    [(figure_1, 7, 8, 8), (figure_3, 10, 11, 10), (figure_5, 11, 12, 11), (figure_12, 7, 9, 7)],
)
def test_the_papers_scores(tmp_path, figure, agreed, gold, test):
    paths = [tmp_path / "gold.brackets", tmp_path / "test.brackets"]
    for path, attached in zip(paths, (True, False), strict=True):
        path.write_text(tree(figure(attached)), encoding="utf-8")
    found = json.loads(cli("score", *paths, "--rules", "tueba2dep", "--metric", "triples", "--json").stdout)
    assert (found["agreed"], found["gold"], found["test"]) == (agreed, gold, test)
    assert found["precision"] == round(100 * agreed / test, 2)
    assert found["recall"] == round(100 * agreed / gold, 2)


def test_an_unattached_phrase_has_head_0_and_costs_no_precision_in_conllu(tmp_path):
    rules = convert.load("tueba2dep")
    paths = [tmp_path / "gold.conllu", tmp_path / "test.conllu"]
    for path, attached in zip(paths, (True, False), strict=True):
        convert.write([rules.convert(tree(figure_3(attached) + " ./$."))], path, format="conllu", rules=rules)
    (sentence,) = conllu.parse(paths[1].read_text(encoding="utf-8"))
    assert [(token["head"], token["deprel"]) for token in sentence[-3:]] == [
        (12, "-"),
        (0, "ROOT"),
        (0, "PUNCT"),
    ]
    found = json.loads(cli("score", *paths, "--metric", "triples", "--json").stdout)
    assert (found["precision"], found["recall"]) == (100, 90.91)


@pytest.mark.parametrize("variants", [(), ("foth",)])
def test_early_and_late_names_convert_alike(variants):
    early = "(EN-ADD:ON (NX Ida/NE Falk/NE))"
    late = "(NX=PER:ON Ida/NE Falk/NE)"
    found = [analysis(clause(name, "winkt/VVFIN", ""), *variants) for name in (early, late)]
    assert found[0] == found[1]
    assert found[0].startswith("Ida:SUBJ>winkt Falk:APP>Ida" if variants else "Ida:ON>winkt Falk:ON>winkt")


def test_loose_fields_and_words_get_no_head():
    found = analysis("(MF:-- (NX:ON er/PPER*) (NX:OA den/ART Hut/NN*)) oft/ADV")
    assert found == "er:ROOT>ROOT den:->Hut Hut:ROOT>ROOT oft:ROOT>ROOT"


def test_foth_a_conjunction_loose_in_a_field_is_no_link_of_the_chain():
    rest = """(FKOORD (FKONJ:KONJ (MF weder/KON (NX:OA Tee/NN*)) (VC (VXINF:OV kochen/VVINF*))) noch/KON
        (FKONJ:KONJ (VC (VXINF:OV spülen/VVINF*))))"""
    found = analysis(clause("(NX:ON er/PPER*)", "will/VMFIN", rest), "foth")
    assert found.endswith("weder:KON>will Tee:OBJA>kochen kochen:AUX>will noch:KON>will spülen:CJ>noch")


@pytest.mark.parametrize("options", [(), ("--variant", "foth")])
def test_the_example_treebank_gives_conllu_that_others_read(options):
    done = cli("run", "tueba2dep", "examples/german.export", *options)
    assert (done.returncode, done.stderr) == (0, "")
    heads = [token["head"] for sentence in conllu.parse(done.stdout) for token in sentence]
    document = Document()
    document.from_conllu_string(done.stdout)
    assert heads == [node.parent.ord for node in document.nodes]
    assert len(heads) == sum(len(sentence.words) for sentence in convert.read("examples/german.export"))


def test_the_targets_are_met_on_the_treebank(data):
    command = [sys.executable, PROJECT / "benchmarks" / "tueba2dep.py", data]
    done = subprocess.run(command, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr


def test_accuracy_in_foths_scheme(data):
    treebank = data / "german/tueba70-with-deps.exml.xml"
    options = {"gold_format": "exportxml-deps", "rules": "tueba2dep", "variants": ["foth"]}
    assert convert.score(treebank, treebank, punctuation=False, **options).figures["las"] >= 98.4
