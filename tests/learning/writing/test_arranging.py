import random

import pytest

from convert.learning.draft import Action, Draft, Finding
from convert.learning.writing.arranging import by_family, gather


def random_list(seed):
    chance = random.Random(seed)
    findings = [Finding(Action.ATTACH, chance.choice("abcd"), (), 1, chance.random()) for _ in range(25)]
    for rank, finding in enumerate(findings):
        rivals = [later for later in findings[rank + 1 :] if later.label != finding.label]
        finding.outranks = [rival for rival in rivals if chance.random() < 0.1]
    return Draft(attachments=findings)


@pytest.mark.parametrize("most", [None, 18, 6])
@pytest.mark.parametrize("seed", range(8))
def test_sorting_into_files_keeps_the_order_that_matters(seed, most):
    draft = random_list(seed)
    rule_of = gather(draft, most)
    loaded = []
    for rules in by_family(list(dict.fromkeys(rule_of.values()))).values():
        for rule in rules:
            loaded.insert(loaded.index(rule.before) if rule.before else len(loaded), rule)
    assert len(loaded) <= (most or 25)
    for finding in draft.attachments:
        assert all(
            loaded.index(rule_of[finding]) < loaded.index(rule_of[other]) for other in finding.outranks
        )


def test_findings_share_rules_before_any_is_dropped():
    draft = random_list(0)
    assert len(set(gather(draft, 20).values())) == 20
    assert len(draft.attachments) == 25
