"""icepahc as a whole. Its rules carry examples of their own."""

from pathlib import Path

import pytest
from support import cli

import convert

EXAMPLE = Path(__file__).parents[2] / "examples/icelandic.psd"


def test_a_corpus_file_becomes_clean_trees():
    assert cli("run", "icepahc", EXAMPLE).stdout.splitlines() == [
        "( (IP-MAT (NP-SBJ (N-N Stelpan)) (VBDI las) (NP-OB1 (N-A bókina)) (. .)))",
        "( (IP-IMP (VBI Les) (NP-SBJ (PRO-N þú)) (NP-OB1 (N-A ferðasögu)) (. !)))",
    ]


def test_conllu_has_the_text_tokens_lemmas_tags_and_case():
    lines = cli("run", "icepahc", EXAMPLE, "--to", "conllu").stdout.splitlines()
    assert "# text = Lestu ferðasögu!" in lines
    assert "1-2\tLestu" + "\t_" * 8 in lines
    assert "1\tStelpan\tstelpa\tNOUN\tN-N\tCase=Nom|Definite=Def|Number=Sing" + "\t_" * 4 in lines


def test_traces_keep_their_antecedents():
    tree = "( (CP-QUE (WNP-1 (WPRO-N Hver-hver)) (IP-SUB (NP-SBJ *T*-1) (VBDI kom-koma))) (ID A,.1))"
    output = cli("run", "icepahc", "-", input=tree).stdout
    assert "(WNP-1 (WPRO-N Hver)) (IP-SUB (NP-SBJ (-NONE- *T*-1))" in output


@pytest.mark.parametrize("name", ["1250.thetubrot.nar-sag", "1450.judit.rel-bib", "1883.voggur.nar-fic"])
def test_accuracy_of_words_and_tags(data, name, tmp_path):
    folder, words = data / "as-saved/icepahc", tmp_path / "words.conllu"
    assert cli("run", "icepahc", folder / f"{name}.psd", "--to", "conllu", "-o", words).returncode == 0
    figures = convert.score(folder / f"{name}.conllu", words, metric="ud", align="text").figures
    assert figures["words"] >= 99.7
    assert figures["upos"] >= 99.5
