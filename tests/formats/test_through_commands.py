"""What the rule set decides about reading and writing."""

import pytest
from dialect_samples import CONLLUP, CORENLP, PSD
from support import SMALL_RULES, cli

MAPPING = (
    "scheme any graph { output = sd }\nmap rename { match __ -[nsubj=arc]-> __  relabel arc as subject }\n"
)
REWRITING = "rewrite rename { match VBD=verb  relabel verb as V }\n"


@pytest.mark.parametrize(
    ("rules", "layer", "relation"),
    [(SMALL_RULES, "trees", "subj(hunt-2, Owls-1)"), (MAPPING, "dependencies", "subject(hunt-2, Owls-1)")],
)
def test_a_rule_set_gets_the_layer_that_it_takes(rule_file, rules, layer, relation):
    result = cli("run", rule_file(rules), "-", input=CORENLP)
    assert result.returncode == 0 and f"read the {layer}" in result.stderr
    assert relation in result.stdout.split("\n")


def test_conllu_plus_keeps_its_first_line_above_the_header(rule_file):
    first, second, *rest = cli("run", rule_file(""), "-", input=CONLLUP).stdout.splitlines(keepends=True)
    assert second.startswith("# convert.tool")
    assert first + "".join(line for line in rest if "convert." not in line) == CONLLUP


def test_corpussearch_trees_are_written_as_brackets(rule_file):
    assert cli("run", rule_file(REWRITING), "-", input=PSD).stdout.startswith(
        "( (IP-MAT (NP-SBJ (-NONE- *con*)) (V "
    )
