"""The counts for `--tregex` are those that Tregex gives."""

import random

import pytest
from support import cli

import convert
from convert import formats
from convert.formats.base import Record
from convert.model.errors import DataError
from convert.workbench.grep.searchers import Query, pattern_searcher, tregex_searcher
from convert.workbench.grep.skipping import cannot_match

TREES = r"""
( (S (NP-SBJ-1 (PRP$ my) (JJ well-known) (NN owl)) (VP (VBD ate) (NP (CD 1\/2) (SYM \*) (CD 3))
     (S (NP (-NONE- *-1)) (ADVP|PRT (RB up)))) (, ,) (. .)))
(S (NP:HD (NNS Owls)) (VP^S (VBP a_b) (X-Y ;) (`` ``) (-LRB- -LRB-) (A[b] c)))
(TOP (S (NP=2 (NN é))))
"""
CHASE = "(S (NP (DT The) (NN cat)) (VP (VBD chased) (NP (DT a) (NN mouse) (NN pair))))\n"
SLEEP = "(S (NP (NNS Cats)) (VP (VBP sleep)))\n"
GRAPH = "det(cat-2, The-1)\nnsubj(slept-3, cat-2)\nroot(ROOT-0, slept-3)\n\n"


@pytest.fixture
def records(tmp_path):
    (tmp_path / "trees.mrg").write_text(TREES, encoding="utf-8")
    return list(formats.records([str(tmp_path / "trees.mrg")]))


def count(searcher, records):
    found = [len(searcher.matches(searcher.parse(record))) for record in records]
    skipped = [cannot_match(record, searcher.needs) for record in records]
    assert not any(matches and skip for matches, skip in zip(found, skipped, strict=True))
    return sum(found)


def grep(pattern, *options, text=CHASE + SLEEP):
    return cli("grep", pattern, "-", *options, input=text)


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        *[("__", 50), ("ROOT", 0), ("TOP", 1), ("/^$/", 1), ("NP", 2), ("@NP", 4), ("/^NP:HD$/", 1)],
        *[(r"/^1\/2$/", 1), ("*", 1), ("@*", 2), ("@well", 1), ("@ADVP", 1), ("@-LRB-", 2), ("``", 2)],
        *[("NN|NNS", 3), ("!NN|NNS", 47), ("NP < CD | SYM", 2), ("NP < CD | < NN", 1), ("VP < /VBD/|CD", 3)],
        *[("S : NN < owl", 0), ("S : (NN < owl)", 2), ("NP <= NP", 2), ("NP <- 1 CD", 1), ("NP !!< CD", 1)],
        *[("CD=a $ ~a", 2), ("CD=a == !=a", 2), ("S <+(@VP) VBP", 1), ("S <+(VP) VBP", 0), ("S <# __", 4)],
        *[("/(.)D/#1%a $ /(.)D/#1%a", 2), ("/(.)D/#1%a !$ /(.)Y/#1%a", 5), ("@/^(.)P$/#1%a", 6)],
        *[("/(x)?D/#1%a $ /(S)YM/#1%a", 2), ("/(S)YM/#1%a $ /(x)?D/#1%a", 0)],
        *[("/(?i)É/", 0), (r"/^\w$/", 6)],
    ],
)
def test_tregex_counts(records, pattern, expected):
    assert count(tregex_searcher(Query(pattern)), records) == expected


@pytest.mark.parametrize("searcher", [pattern_searcher, tregex_searcher])
@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        *[("NP <... { CD ; SYM ; CD }", 1), ("NP <... { CD ; SYM }", 0), ("@NP <... {(NN < __)}", 1)],
        *[("VP <<< up", 1), ("VP <<< RB", 0), ("VP <<<1 ate", 1), ("VP <<<2 ate", 0), ("VP <<<-1 up", 1)],
        *[("/^(?i)owls$/", 1), (r"NNS < /^\p{Lu}/", 1), (r"/\Q*-\E/", 1), ("@/^NP$/ < PRP|JJ", 1)],
        *[("/^[A-Z&&[^C]]/ $ SYM", 0), (r"/^[\p{Punct}&&[^,]]$/ > /^[.,]$/", 1), ("CD=a $++ ~a", 1)],
        *[(r"/-(\d)$/#1%i .. (/^\*-(\d)$/#1%i)", 1), (r"/=(\d)$/#1%i : (/^\*-(\d)$/#1%i)", 0)],
        *[("_ROOT_ << owl", 1)],
    ],
)
def test_what_both_readings_share(records, searcher, pattern, expected):
    assert count(searcher(Query(pattern)), records) == expected


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ("PRP$ < 3", "Tregex takes no"),
        ("NP <", "ends too early"),
        ("NP <0 CD", "no relation '<0'"),
        ("/(.)/#2%a", "no group 2"),
        ("!/(.)/#1%a", "negated"),
        ("NP < ~a", "unknown node 'a'"),
        ("/(/", "bad regular expression"),
    ],
)
def test_bad_tregex_patterns_are_refused(pattern, cause):
    with pytest.raises(convert.ConvertError, match=cause):
        tregex_searcher(Query(pattern))


def test_the_basic_category_of_a_dash_is_a_hyphen():
    assert grep("@/^-$/", "--count", "--tregex", text="(S (NN tea) (: --))").stdout == "1\n"


def test_an_empty_child_is_a_head_only_to_tregex():
    tree = "(S (NP (NN Tea)) (VP (VP (-NONE- *?*)) (NP (NN too))))"
    assert grep("VP <# VP", "--count", "--tregex", text=tree).stdout == "1\n"
    assert grep("VP <# VP", "--count", text=tree).stdout == "0\n"


def test_two_patterns_to_tregex_get_a_note():
    ours = grep("S < XP | VP < VBP", "--count")
    assert (ours.stdout, "--tregex" in ours.stderr) == ("0\n", True)
    assert grep("S < XP | VP < VBP", "--count", "--tregex").stdout == "1\n"
    assert grep("NP < NN | NNS", "--count").stderr == ""


def test_a_pattern_that_only_tregex_takes_gets_the_flag():
    assert "--tregex reads it" in grep("NP < ``").stderr


def test_variable_groups_in_a_rule_file(rule_file):
    rules = """heads { default: first __ }
    pattern alike = /^(..)/#1%start $+ /^(..)/#1%start
    rule pair { match alike=a $+ __=b  emit pair(a, b) }"""
    graph = convert.load(rule_file(rules)).convert("(X (DT a) (NN cat) (NNS flaps) (VBD shut))")
    assert list(map(repr, graph.relations)) == ["pair(cat, flaps)"]


def test_what_only_looks_like_a_variable_group_stays_a_comment(rule_file):
    rules = (
        "heads { default: first __ }\nrule pair { match __=a $+ /^(V)/#1%of them < X\n =b emit pair(a, b) }"
    )
    graph = convert.load(rule_file(rules)).convert("(X (NN cat) (VBD shut))")
    assert list(map(repr, graph.relations)) == ["pair(cat, shut)"]


@pytest.mark.parametrize(
    ("pattern", "options", "expected"),
    [
        ("VP < VBP", ["--subtree"], "(VP (VBP sleep))\n"),
        ("VP << NN=n", ["--print", "n"], "(NN mouse)\n(NN pair)\n"),
        (
            "VP < /^V/=v ?< NP=o",
            ["--print", "v", "--print", "o"],
            "(VBD chased)\n(NP (DT a) (NN mouse) (NN pair))\n(VBP sleep)\n_\n",
        ),
        ("VP < /^V/=v << NN=n", ["--tally", "v.lemma"], "1\tchase\n"),
        ("NP < /^N/=n", ["--tally", "n.lemma"], "2\tcat\n1\tmouse\n1\tpair\n"),
        ("NP < /^N/=n >> VP=v", ["--tally", "v.word", "--tally", "n.tag"], "2\tchased\tNN\n"),
        ("NNS", ["--to", "brackets"], SLEEP),
        ("NNS", ["--to", "brackets", "--tregex"], SLEEP),
    ],
)
def test_what_is_printed(pattern, options, expected):
    assert grep(pattern, *options).stdout == expected


def test_printing_from_graphs():
    assert grep("__ -[nsubj]-> __=s", "--print", "s", text=GRAPH).stdout == "The cat\n"
    assert grep("__ -[__=arc]-> __", "--tally", "arc.label", text=GRAPH).stdout == "1\tdet\n1\tnsubj\n"
    assert "2\tcat" in grep("__ -[det]-> __", "--to", "conllu", text=GRAPH).stdout


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--print", "noun"], "names no node 'noun'"),
        (["--tally", "n.colour"], "no feature 'colour'"),
        (["--to", "conllu"], "cannot hold trees"),
        (["--count", "--subtree"], "only one of"),
    ],
)
def test_bad_calls(options, cause):
    result = grep("NP < NN=n", *options)
    assert (result.returncode, cause in result.stderr) == (2, True)


@pytest.mark.parametrize(
    ("pattern", "expected"), [("/^Cat/ > NNS", "1\n"), ("NP=a < NNS", "1\n"), ("/^N/=a < NN", "2\n")]
)
def test_tgrep_starts_at_words_and_names_nodes(pattern, expected):
    assert grep(pattern, "--tgrep", "--count").stdout == expected


def test_tgrep_refuses_the_root_of_tregex():
    result = grep("_ROOT_", "--tgrep")
    assert (result.returncode, "_ROOT_" in result.stderr) == (2, True)


@pytest.mark.parametrize("options", [[], ["--tally", "n.word"], ["--to", "export"]])
def test_any_number_of_jobs_prints_the_same(tmp_path, options):
    corpus = tmp_path / "corpus.mrg"
    corpus.write_text((CHASE + SLEEP) * 2500 + "(S (NP (NNS two words)))\n" + SLEEP)
    one, two = (cli("grep", "NP < NNS=n", corpus, "--jobs", jobs, *options) for jobs in (1, 2))
    assert (one.stdout, one.stderr, one.returncode) == (two.stdout, two.stderr, 1)
    assert "5001" in one.stderr


def test_only_sentences_that_can_match_are_parsed(records):
    needs = pattern_searcher(Query("NNS < /^owls$/i")).needs
    assert [cannot_match(record, needs) for record in records] == [True, False, True]


FAMILY_OPERATORS = ["<", ">", "<<", ">>", "<:", ">:", "<,", ">,", "<-", ">-", "$", "$+", "$-", "$++", "$--"]


@pytest.mark.parametrize("operator", FAMILY_OPERATORS)
def test_a_count_in_sketches_is_that_in_whole_trees(tmp_path, operator):
    (tmp_path / "trees.mrg").write_text(
        TREES + CHASE + SLEEP + "(NP (NN NP))\n(NN owl)\n(())\n", encoding="utf-8"
    )
    records = list(formats.records([str(tmp_path / "trees.mrg")]))
    patterns = [f"NP|VP|owl|S {operator} NP|NN|VP|ROOT", f"NP|CD|cat !{operator} (NN|CD|S !< owl)"]
    for pattern in patterns:
        sketching, whole = (pattern_searcher(Query(pattern, only_counted=only)) for only in (True, False))
        assert sketching.sketched and not whole.sketched
        assert count(sketching, records) == count(whole, records)


@pytest.mark.parametrize(
    "pattern", ["__ < NN", "NP < !NN", "NP [< NN | < __]", "NP . VP", "NP < /N/", "S <+(NP) NN"]
)
def test_a_pattern_that_may_meet_any_word_is_counted_in_whole_trees(pattern):
    assert not pattern_searcher(Query(pattern, only_counted=True)).sketched


def test_a_count_reports_a_damaged_word_that_the_pattern_does_not_name():
    assert "<stdin>:2" in grep("NP", "--count", text=CHASE + "(NP (JJ very old) (NN cat))\n").stderr


def test_damage_gives_the_same_count_or_error_in_a_sketch():
    searchers = [pattern_searcher(Query("NP < (NN $ DT)", only_counted=only)) for only in (True, False)]

    def outcome(searcher, text):
        try:
            return count(searcher, [Record("brackets", "trees", 1, text)])
        except DataError as error:
            return str(error)

    chance, outcomes = random.Random(1), set()
    for _ in range(300):
        at = chance.randrange(1, CHASE.rindex(")"))
        text = CHASE[:at] + chance.choice([*" \n:-=\x1c\xa0", "()", "(NN)", "(NN a)", " x "]) + CHASE[at:]
        sketched, whole = (outcome(searcher, text) for searcher in searchers)
        assert sketched == whole
        outcomes.add(whole)
    assert {1, 2} < outcomes


def test_a_skipped_tree_is_still_refused_if_its_brackets_do_not_pair():
    assert "<stdin>:2" in grep("mouse", "--count", text=CHASE + "(S (NP (NN owl))\n\n" + CHASE).stderr
    assert grep("mouse", "--count", text=CHASE + "(S (NN barn owl))\n" + CHASE).stdout == "2\n"
