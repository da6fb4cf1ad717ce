"""The page is tested as a reader meets it, in headless Chromium."""

import json
import re
import shutil
from itertools import combinations

import pytest
import toy_treebank
from playwright.sync_api import sync_playwright
from support import SMALL_RULES, TREE, cli

BROWSER_FLAGS = "--disable-gpu --disable-quic --disable-background-networking --disable-component-update"

GR_RULES = """
import "schemes/gr2006.rules"
heads {
  S: first VP
  VP: first VP, first VBD | VBN | VB
  NP: last NN | NNS
}

## The noun phrase before the verb phrase.
rule subject {
  match S < (NP[!empty]=noun $++ VP=verb) !< "}"   # a } in a comment
  emit ncsubj(verb, noun, "obj") if verb is (VP <<# VBN)
  emit ncsubj(verb, noun, _) otherwise

  example (S (NP (NN rain)) (VP (VBD fell))) gives ncsubj(fell, rain, _)
}
rule passive { match VP=verb < VBN  emit passive(verb) }
rule article { match NP=noun < DT=article  emit det(noun, article) }
rule infinitive { match VP=verb < (S=clause << TO=to)  emit xcomp(to, verb, clause) }
"""
PASSIVE = (
    "(S (NP-1 (DT The) (NN owl)) (VP (VBD was) (VP (VBN taught)"
    " (S (NP (-NONE- *-1)) (VP (TO to) (VP (VB count)))))))\n"
)
MAPPING = """
map rename { match __ -[nsubj=arc]-> __  relabel arc as subject }
map gap {
  match __=verb -[orphan=arc]-> __=rest
  copy verb as twin
  move arc under twin as subject
  add conj(verb, twin)
}
map shorten { match __ -[subject=arc]-> __=noun  relabel arc as subj }
"""
GAPPED = "nsubj(rowed-2, Ada-1)\nroot(ROOT-0, rowed-2)\norphan(rowed-2, Bo-3)\n"


@pytest.fixture(scope="module")
def browser():
    if not (path := next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)):
        pytest.skip("needs Chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=BROWSER_FLAGS.split())


@pytest.fixture
def view(rule_file, tmp_path):
    """Run the command on texts."""

    def run(rules, text, *options, gold=None):
        options = (*options, "--gold", rule_file(gold, "gold")) if gold else options
        return cli("view", rule_file(rules), rule_file(text, "input"), "-o", tmp_path / "page.html", *options)

    return run


@pytest.fixture
def show(browser, view, tmp_path):
    """Open the page. It must not fail, complain or ask for anything but itself."""
    page, faults = browser.new_page(viewport={"width": 1280, "height": 800}), []
    page.on("pageerror", faults.append)
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda request: "/page.html" in request.url or faults.append(request.url))

    def open_page(*arguments, status=0, **options):
        done = view(*arguments, **options)
        assert done.returncode == status, done.stderr
        page.goto((tmp_path / "page.html").as_uri())
        return page

    yield open_page
    page.close()
    assert faults == []


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def arc(page, text):
    return page.locator(".below .arc").filter(has_text=text)


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def boxes(page, selector):
    script = "all => all.map(one => one.getBoundingClientRect().toJSON())"
    return page.locator(selector).evaluate_all(script)


def words_at_feet(page, text):
    """The words at which an arc's legs end on the screen, from left to right."""
    feet = (
        arc(page, text).locator(".foot").evaluate_all("all => all.map(f => f.getBoundingClientRect().x + 3)")
    )
    words = [(box["left"] + box["right"]) / 2 for box in boxes(page, ".word > rect")]
    forms = texts(page, ".word > text:not(.tag)")
    return [min(zip(words, forms, strict=True), key=lambda word: abs(word[0] - x))[1] for x in feet]


def assert_legible(page):
    found = boxes(page, ".word > text, .node > text, .arc > text")
    assert min(box["height"] for box in found) >= 10
    for one, other in combinations(found, 2):
        across = min(one["right"], other["right"]) - max(one["left"], other["left"])
        down = min(one["bottom"], other["bottom"]) - max(one["top"], other["top"])
        assert across <= 0 or down <= 0


def assert_in_sight(page, selector):
    (frame,), (box,) = boxes(page, "#figure"), boxes(page, selector)
    assert frame["left"] <= box["left"] < box["right"] <= frame["right"]
    assert frame["top"] <= box["top"] < box["bottom"] <= frame["bottom"]


def test_choosing_an_arc_shows_its_rule_and_lights_its_nodes(show):
    page = show(GR_RULES, PASSIVE)
    arc(page, "ncsubj").locator("text").click()
    detail = page.inner_text("#detail")
    for part in ("main.rules:10", "The noun phrase before", "otherwise\n}", "(NP-1 The owl)"):
        assert part in detail
    assert "example" not in detail
    assert (texts(page, ".node.bound"), texts(page, ".name")) == (["NP-1", "VP"], ["noun", "verb"])
    assert texts(page, ".word.end > text") == ["owl", "taught"]
    arc(page, "det(").locator("text").click()
    assert texts(page, ".node.bound") == ["NP-1", "DT"]


def test_relations_of_any_arity_and_traces(show):
    page = show(GR_RULES, PASSIVE)
    assert sorted(texts(page, ".arc > text")) == ["det", "ncsubj obj", "passive", "xcomp"]
    assert words_at_feet(page, "xcomp") == ["taught", "to", "count"]
    assert words_at_feet(page, "passive") == ["taught"]
    assert (texts(page, ".ghost > text"), page.locator(".link").count()) == (["*-1"], 1)
    assert_legible(page)


def test_graph_input_copies_and_each_rule_that_changed_an_arc(show):
    page = show(MAPPING, GAPPED)
    assert sorted(texts(page, ".above .arc > text")) == ["nsubj", "orphan", "root"]
    assert words_at_feet(page, "Bo-3") == ["rowed′", "Bo"]
    arc(page, "Bo-3").locator("text").click()
    assert texts(page, ".steps button") == ["input", "gap", "shorten"]
    assert "subject(rowed-2′, Bo-3), from gap" in page.inner_text("#detail")
    page.click(".steps button:text('gap')")
    assert texts(page, ".above .bound > text") == ["orphan"]
    assert "copy verb as twin" in page.inner_text("#detail")


def test_the_tree_before_and_after_its_rewrites(show):
    rewrites = "rewrite a { match VP=x  flatten x }\nrewrite b { match DT=x  prune x }\n"
    page = show(rewrites, TREE)
    assert texts(page, ".node") == ["ROOT", "S", "NP", "NN", "VBD"]
    assert texts(page, ".word > text") == ["The", "owl", "hooted"]
    press(page, "r")
    assert texts(page, ".node") == ["ROOT", "S", "NP", "DT", "NN", "VP", "VBD"]
    press(page, "t")
    assert texts(page, ".node") == []


def test_gold_data(show, tmp_path):
    wanted = "(det owl The)\n(ncsubj taught owl obj)\n(xcomp to taught count)\n"
    gold = f"1\n{wanted}\n2\n{wanted.replace('xcomp', 'ccomp')}(aux taught was)\n"
    page = show(GR_RULES, PASSIVE * 2, gold=gold)
    assert page.locator(".arc.missing, .arc.extra").count() == 0
    press(page, "m")
    assert page.inner_text("#name") == "Sentence 2" and "aux(taught, was)" in page.inner_text("#detail")
    assert sorted(texts(page, ".arc.missing > text")) == ["− aux", "− ccomp to"]
    assert texts(page, ".arc.extra > text") == ["+ xcomp"]
    assert words_at_feet(page, "aux") == ["was", "taught"]
    shape = "line => getComputedStyle(line).strokeDasharray + getComputedStyle(line).strokeWidth"
    assert (
        len({arc(page, text).locator(".line").first.evaluate(shape) for text in ("det(", "aux", "xcomp")})
        == 3
    )
    scored = cli("score", tmp_path / "gold", tmp_path / "input", "--rules", tmp_path / "main.rules", "--json")
    assert f"F {json.loads(scored.stdout)['f1']:.2f}" in page.inner_text("#total")
    assert [text for text in texts(page, ".tally") if re.search(r"\d", text)] == ["−2", "+1"]
    assert page.locator(".counterpart").count() == 0
    arc(page, "ccomp").locator("text").click()
    substitute = r"the result has xcomp\(to-5, taught-4, count-6\) from infinitive \S*main.rules:19"
    assert re.search(substitute, page.inner_text(".counterpart"))
    page.click(".counterpart button")
    assert "the gold data has ccomp(to, taught, count)" in page.inner_text(".counterpart")
    page.check("#worst")
    assert texts(page, "#sentences .number") == ["2", "1"]


def test_a_gold_word_without_a_position_goes_where_a_relation_is_lacking(show):
    tree = "(S (NP (DT the) (NN owl)) (VP (VBD saw) (NP (XX the) (JJ big) (JJ old) (JJ grey) (NN vole))))"
    page = show(GR_RULES, tree, gold="1\n(det owl the)\n(det saw the)\n(ncsubj saw owl _)\n")
    press(page, "m")
    assert texts(page, ".word.end > text") == ["saw", "the"] and "a guess" in page.inner_text("#detail")


def test_gold_trees_gold_copies_and_failed_parses(show):
    page = show(SMALL_RULES, "(())\n", gold=TREE)
    assert texts(page, ".word > text:not(.tag)") == ["The", "owl", "hooted"]
    assert page.locator(".arc.missing").count() == 3
    page = show(
        "map none { match __ -[none=arc]-> __  delete arc }", GAPPED, gold=GAPPED.replace("2, Bo", "2', Bo")
    )
    assert words_at_feet(page, "missing") == ["rowed′", "Bo"]


def test_the_keyboard_does_everything(show):
    page = show(SMALL_RULES, TREE + TREE.replace("owl", "ship") + PASSIVE)
    press(page, "Tab", "Tab", "End", "ArrowUp", "ArrowRight", "ArrowRight")
    assert page.inner_text("#detail h3").strip() == "subj(hooted-3, ship-2)"
    assert page.get_attribute("#relations", "aria-activedescendant") == "r1"
    page.wait_for_url("**#2.2")
    page.reload()
    assert texts(page, ".arc.chosen > text") == ["subj"]
    press(page, "Escape", "k")
    assert (page.inner_text("#name"), texts(page, ".bound")) == ("Sentence 1", [])
    press(page, "/")
    page.keyboard.type("taught top")
    assert (texts(page, "#sentences .number"), texts(page, ".arc.chosen > text")) == (["3"], ["root"])


def test_words_stay_text(show):
    forms = ["<b>", '"&', "</script><b>", "<!--", "<script>", "&amp;", "'", "$data"]
    tree = f"(S {' '.join(f'(<i> {form})' for form in forms)})"
    page = show(SMALL_RULES.replace("default rule", "## <b>bold</b>\ndefault rule"), tree)
    arc(page, "$data").locator("text").click()
    assert texts(page, ".word > text") == forms
    assert "<b>bold</b>" in page.inner_text("#detail") and page.locator("b, i").count() == 0


def test_fifty_words_with_crossing_branches_open_fitted_and_are_legible_at_full_size(show):
    words = "".join(f"w{'o' * (n % 7)}{n}\tNN\t--\tNK\t{500 + n * 7 % 10}\n" for n in range(50))
    phrases = "".join(f"#{500 + n}\tNP\t--\tOA\t{510 + n % 2}\n" for n in range(10))
    page = show(SMALL_RULES, f"#BOS 1\n{words}{phrases}#510\tVP\t--\tHD\t511\n#511\tS\t--\t--\t0\n#EOS 1\n")
    assert [int(re.sub(r"\D", "", form)) for form in texts(page, ".word > text")] == list(range(50))
    assert_in_sight(page, "svg")
    press(page, "ArrowLeft", "f")
    assert_legible(page)
    assert_in_sight(page, ".chosen > rect")
    assert boxes(page, "svg")[0]["width"] > boxes(page, "#figure")[0]["width"]
    press(page, "f")
    assert_in_sight(page, "svg")


def test_only_the_chosen_one_of_500_sentences_is_drawn(show):
    page = show(SMALL_RULES, "".join(TREE.replace("owl", f"owl{number}") for number in range(1, 501)))
    page.click("#s500")
    assert texts(page, ".word > text") == ["The", "owl500", "hooted"]


def test_a_bad_sentence(show, view, tmp_path):
    text = TREE + "(S (NP (NN file(s))))\n" + TREE
    done = view(SMALL_RULES, text)
    assert (done.returncode, "input:2:" in done.stderr, (tmp_path / "page.html").exists()) == (1, True, False)
    page = show(SMALL_RULES, text, "--keep-going", status=1)
    press(page, "j")
    assert "input:2:" in page.inner_text("#error") and texts(page, ".arc") == []
    press(page, "j")
    assert page.locator(".arc").count() == 3


def test_some_sentences_with_the_score_of_all(view, tmp_path):
    gold = TREE * 3 + TREE.replace("NP", "VP")
    assert view(SMALL_RULES, TREE * 4, "--sentences", "1,3-3", gold=gold).returncode == 0
    data = json.loads(re.search(r'json">(.*?)</script>', (tmp_path / "page.html").read_text("utf-8"))[1])
    assert [(one["number"], one["score"]["uas"]) for one in data["sentences"]] == [(1, 100), (3, 100)]
    assert data["gold"]["score"]["uas"] < 100


@pytest.mark.parametrize(
    "options, gold, status, message",
    [
        (["--sentences", "2-"], None, 2, "chooses none"),
        (["--sentences", "3-1"], None, 2, "holds no sentence"),
        (["--sentences", "one"], None, 2, "no number or range"),
        (["--no-punctuation"], None, 2, "need --gold"),
        (["--metric", "parseval"], TREE, 2, "takes trees"),
        ([], TREE.replace("owl", "elk"), 1, "not aligned at sentence 1"),
        ([], TREE * 2, 1, "gold has 2 sentences"),
    ],
)
def test_bad_calls_write_no_page(view, tmp_path, options, gold, status, message):
    done = view(SMALL_RULES, TREE, *options, gold=gold)
    assert (done.returncode, (tmp_path / "page.html").exists()) == (status, False)
    assert message in done.stderr


def gr_of(*sentences):
    return "".join(f"# sent_id = {number}\n{relations}\n" for number, relations in sentences)


OWL = "(S (NP (DT The) (NN owl)) (VP (VBD slept)))\n"
OWL_GRS = "(ncsubj slept owl _)\n(det owl The)\n"


def test_causes_are_listed_and_choose_their_sentences(show):
    trees = OWL + "(S (NP (NN Rain)) (VP (VBD fell)))\n" + OWL
    gold = gr_of((1, OWL_GRS), (2, "(xsubj fell Rain _)\n"), (3, OWL_GRS))
    page = show(GR_RULES.replace("last NN | NNS", "first DT | NN"), trees, gold=gold)
    _, head, label = texts(page, "#cause option")
    assert "head DT; gold has head NN after it (head entry for NP)" in head and "(subject)" in label
    arc(page, "missing: ncsubj").locator("text").click()
    assert page.inner_text(".counterpart button") == "ncsubj(slept-3, The-1, _)"
    page.select_option("#cause", index=2)
    assert texts(page, "#sentences .number") == ["2"]
    assert "Cause 2 (1 mistake" in page.inner_text("#detail .cause")


def test_gold_with_other_tokens_and_breaks_is_drawn_over_our_words(show):
    rows = ["Rain 2 subj", "fell 0 root", "The 4 det", "owl 5 subj", "slept 2 conj"]
    line = "{}\t{}\t_\t_\t_\t_\t{}\t{}\t_\t_\n".format
    gold = (
        line(1, "Dawn", 0, "root") + "\n" + "".join(line(at, *row.split()) for at, row in enumerate(rows, 1))
    )
    page = show(SMALL_RULES, "(S (NP (NN Rain)) (VP (VBD fell)))\n" + OWL, "--align", "text", gold=gold)
    assert page.inner_text("#unpaired").startswith("unpaired: 1 gold sentence, 1 gold word; joined")
    assert page.locator(".arc.missing").count() == 0
    press(page, "j")
    assert words_at_feet(page, "conj") == ["slept"]
    arc(page, "conj").locator("text").click()
    assert page.inner_text(".counterpart button") == "root(ROOT, slept-3)"


def test_deps_is_drawn_where_it_is_scored(show):
    text = "1\tWe\t_\t_\t_\t_\t2\tnsubj\t2:nsubj|3:nsubj\t_\n2\tran\t_\t_\t_\t_\t0\troot\t0:root\t_\n"
    text += "3\thid\t_\t_\t_\t_\t2\tconj\t2:conj:and\t_\n"
    rules = "map idle { match __ -[orphan=arc]-> __  delete arc }"
    page = show(rules, text, "--metric", "triples", gold=text.replace("conj:and", "conj:or"))
    assert texts(page, "#relations .text")[-2:] == ["conj:and(ran-2, hid-3)", "conj:or(ran-2, hid-3)"]
    assert (page.locator(".below .arc").count(), page.locator(".arc.extra").count()) == (5, 1)


def test_the_links_that_deps_adds_show_their_rule(show):
    rules = "map share { match __=verb -[orphan]-> __=rest  link verb to rest as agent }"
    page = show(rules, GAPPED)
    arc(page, "agent").locator("text").click()
    assert texts(page, ".arc.enhanced > text") == ["agent"]
    assert "link verb to rest" in page.inner_text("#detail")


def test_gold_may_be_in_a_scheme_that_was_only_renamed(view):
    renamed = GR_RULES.replace('gr2006.rules"', 'gr2006.rules"\nscheme mine graph extends gr2006')
    gold = "# convert.rules = ptb2gr\n" + gr_of((1, OWL_GRS))
    assert view(renamed, OWL, gold=gold).returncode == 0
    assert "has the scheme mine" in view(renamed + "relation more(head)", OWL, gold=gold).stderr


def test_a_page_holds_no_file_that_the_input_names(view, rule_file, tmp_path):
    private = rule_file("## a private note\nrule subject { match a_private_pattern }", "private.rules")
    rules = rule_file(SMALL_RULES, "first.rules")
    lines = cli("run", rules, "-", "--to", "jsonl", input=TREE).stdout
    forged = re.sub(r'"line": ?\d+', '"line": 2', lines).replace(rules, private)
    assert view("map idle { match X=x  set x.upos = X }", forged).returncode == 0
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert private in page
    assert "private note" not in page
    assert "a_private_pattern" not in page


def test_suspects_are_flagged_in_their_trees_the_likeliest_first(show):
    odd = "(S (NP-SBJ (PRP we)) (NP (VBD saw) (NP (DT the) (JJ old) (NN owl))))"
    page = show(GR_RULES, "\n".join([*toy_treebank.trees(300), odd]), "--suspects", "--top", 1)
    assert texts(page, "#sentences .number") == ["301"]
    assert "phrase NP should probably be VP" in page.inner_text("#suspects")
    assert page.locator(".node.suspect").get_attribute("id") == "n4"
    assert texts(page, "#doubts text") == ["VP?"]


def test_suspects_need_no_rules(tmp_path):
    graphs = toy_treebank.graphs(600)
    graphs[9][4][3] = "det"
    done = cli("view", "--suspects", "-", "--top", 1, input=toy_treebank.conllu(graphs))
    [sentence] = json.loads(re.search(r'type="application/json">(.*?)</script>', done.stdout)[1])["sentences"]
    [suspect] = sentence["suspects"]
    assert (sentence["number"], suspect["at"], suspect["suggestion"]) == (10, "w4", "obj")
