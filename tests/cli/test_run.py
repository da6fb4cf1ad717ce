import gzip
import json
import re

import pytest
from support import SMALL_RULES, TREE, cli

RELATIONS = "dep(owl-2, The-1)\nsubj(hooted-3, owl-2)\nroot(ROOT-0, hooted-3)\n\n"


@pytest.fixture
def rules(rule_file):
    return rule_file(SMALL_RULES)


def test_output_names_its_maker_once_and_numbers_sentences(rules):
    result = cli("run", rules, "-", input=TREE * 2)
    assert result.stdout.endswith(f"# sent_id = 1\n{RELATIONS}# sent_id = 2\n{RELATIONS}")
    assert result.stdout.count("hash") == result.stdout.count("convert 0.") == 1
    assert (result.returncode, result.stderr) == (0, "")


@pytest.mark.parametrize("wrapper", ["( {})", "(ROOT {})", "(TOP {})", "(S1 {})", "{}"])
def test_wrappers_give_the_same_relations(rules, wrapper):
    assert cli("run", rules, "-", input=wrapper.format(TREE)).stdout.endswith(RELATIONS)


def test_a_failed_parse_is_an_empty_sentence(rules):
    result = cli("run", rules, "-", input=f"{TREE}(())\n{TREE}")
    assert "# sent_id = 2\n\n# sent_id = 3\n" in result.stdout
    assert result.returncode == 0


def test_a_bad_sentence_stops_the_run(rules):
    result = cli("run", rules, "-", input=TREE + TREE.replace(")))", "))") + TREE)
    assert (result.returncode, result.stdout.count("sent_id")) == (1, 1)
    assert result.stderr.startswith("<stdin>:2:")


def test_keep_going_keeps_files_aligned(rules):
    result = cli("run", rules, "-", "--keep-going", input=TREE + TREE.replace(")))", "))") + TREE)
    assert result.stdout.endswith(f"# sent_id = 2\n\n# sent_id = 3\n{RELATIONS}")
    assert result.returncode == 1


def test_a_label_without_a_head_rule_gets_one_counted_warning(rules):
    result = cli("run", rules, "-", input="(S (NP (NNP Ada)) (ZP (VBD ran) (RB off)))\n" * 3)
    assert "dep(ran-2, off-3)" in result.stdout
    assert result.stderr == "warning: no head rule for 'ZP', so the default was used (3 times)\n"


def test_jsonl_names_the_rule_behind_each_relation(rules):
    sentence = json.loads(cli("run", rules, "-", "--to", "jsonl", input=TREE).stdout)
    assert '"subject"' in json.dumps(sentence["relations"][1])


def test_compressed_input_and_output(rules, tmp_path):
    (tmp_path / "in.gz").write_bytes(gzip.compress(TREE.encode()))
    cli("run", rules, tmp_path / "in.gz", "-o", tmp_path / "out.gz")
    assert gzip.decompress((tmp_path / "out.gz").read_bytes()).decode().endswith(RELATIONS)


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (["rnu"], "did you mean 'run'"),
        (["run", "ptb2rg", "-"], "did you mean 'ptb2gr'"),
        (["run", "ptb2gr", "nothing.mrg"], "no such file"),
        (["run", "ptb2gr", "-", "--variant", "2020"], "no variant '2020'"),
        (["run", "ptb2gr", "-", "--to", "brackets"], "cannot hold"),
        (["run", "ptb2gr", "-", "-o", "no/such/folder"], "cannot write here"),
        (["grep", "NP <", "-"], "ends too early"),
        (["grep", "--tgrep", "NP <", "-"], "not a TGrep2 pattern"),
        (["grep", "--cuont", "NP", "-"], "No such option"),
    ],
)
def test_bad_calls(args, message):
    result = cli(*args, input=TREE)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


def test_words_that_triples_leave_out_are_counted_in_a_warning():
    result = cli("run", "sd2ud", "-", input="nsubj(hunt-4, Owls-1)\nroot(ROOT-0, hunt-4)\n")
    assert result.returncode == 0
    assert "was written as '_', without a head (2 times)" in result.stderr


def test_files_as_they_were_released(data):
    """One of them has unpaired brackets."""
    done = cli("run", "ptb2sd", data / "english/as-released", "--keep-going", "--jobs", 1)
    places = re.findall(r"^\S*/(\S+?):\d+:\d+: ", done.stderr, re.MULTILINE)
    assert (done.returncode, set(places)) == (1, {"ch5.mrg"})
    assert done.stdout.count("\nroot(") > 900


@pytest.mark.parametrize("format", ["gr", "sd", "lin", "conllu"])
def test_text_stands_once_above_the_relations_and_reads_back(rules, tmp_path, format):
    (tmp_path / "owl.mrg").write_text(TREE)
    written = tmp_path / "owl.out"
    assert cli("run", rules, tmp_path / "owl.mrg", "--to", format, "--text", "-o", written).returncode == 0
    assert re.findall("# text.*", written.read_text()) == ["# text = The owl hooted"]
    assert cli("grep", "__ -[subj]-> __", written, "--count").stdout == "1\n"
