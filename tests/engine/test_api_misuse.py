"""What a Python programmer is likely to try."""

import io
import pickle

import pytest
from support import SMALL_RULES, TREE, shown

import convert


def test_a_rule_set_can_be_sent_to_another_process(rule_file):
    rules = convert.load(rule_file(SMALL_RULES))
    assert shown(pickle.loads(pickle.dumps(rules.convert))(TREE)) == shown(rules.convert(TREE)) != []


def test_rules_may_be_given_by_name(rule_file, tmp_path):
    path = rule_file(SMALL_RULES)
    convert.write([convert.load(path).convert(TREE)], tmp_path / "out.sd", rules=path)
    assert "convert.rules = " in (tmp_path / "out.sd").read_text()
    assert len(next(convert.read(tmp_path / "out.sd", rules=path)).relations) == 3


def test_what_is_not_a_sentence_is_refused(rule_file):
    graph = convert.load(rule_file(SMALL_RULES)).convert(TREE)
    for sentences, message in [(graph, "in a list"), ([TREE], "str is not a sentence")]:
        with pytest.raises(convert.ConvertError, match=message):
            convert.write(sentences, io.StringIO())
    with pytest.raises(convert.ConvertError, match="not a sentence"):
        convert.to_nltk(TREE)
