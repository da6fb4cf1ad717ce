"""Whole sentences in SUSANNE's own columns, through the reader and the rules."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import convert


@pytest.fixture(scope="module")
def rules():
    return convert.load("susanne2gr")


def columns(brackets):
    """`[Ns:s the/AT owls/NN2/owl ]` as rows. `<s101>` is a ghost."""
    rows, opened, pending = [], ["O"], "[O"
    for token in [*re.sub(r"<(\w+)>", r"[\1 -/YG ]", brackets).replace("]", " ] ").split(), "]"]:
        if token.startswith("["):
            opened.append(token[1:])
            pending += token
        elif token == "]":
            rows[-1] += f"{opened.pop()}]"
        else:
            word, tag, *lemma = token.split("/")
            rows.append(f"X01:{len(rows):04}\t-\t{tag}\t{word}\t{(lemma or [word.lower()])[0]}\t{pending}.")
            pending = ""
    return "\n".join(rows) + "\n"


def relations(rules, brackets):
    graph = rules.convert(columns(brackets))
    return sorted(
        " ".join([one.label, *(getattr(arg, "lemma", arg) or "_" for arg in one.args)])
        for one in graph.relations
    )


CASES = {
    "subordination, passive and control": (
        """[S [Fa:t [Rq:t When/CSn] [Ns:s the/AT tide/NN1c] [Vz turns/VVZv/turn]] ,/YC [Ns:s the/AT bay/NN1c]
        [Vdc should/VMd/shall become/VV0v] [Ns:e a/AT1 marsh/NN1c] [Fa:t until/ICSt [Ni:S it/PPH1] <219>
        [Vzp is/VBZ/be [LEe:G219 either/LEe] flooded/VVNt/flood] [Pb:a by/IIb [Ns another/DD1q storm/NN1c]]
        [Fa+ or/CCr [Ns:s221 the/AT town/NN1c] [Vz votes/VVZv/vote]
        [Ti:o <s221> [Vi to/TO drain/VV0v] [Ni:o it/PPH1]]]]] ./YF""",
        """ncsubj turn tide _; ncsubj become bay _; xcomp _ become marsh; ncsubj flood it obj;
        arg_mod by flood storm subj; ncmod _ flood either; ncsubj vote town _; xcomp to vote drain;
        ncsubj drain town _; dobj drain it _; cmod when become turn; cmod until become flood;
        cmod until become vote; detmod _ tide the; detmod _ bay the; detmod _ marsh a; detmod _ storm another;
        detmod _ town the; aux _ become shall; aux _ flood be; conj or flood vote""",
    ),
    "a question with a stranded preposition": (
        "[S? [Dq:G101 What/DDQ] [Vo did/VDD/do] [Ny:s you/PPY] [Vr pay/VV0v] [P:u for/IF <101>]] ?/YQ",
        "aux _ pay do; ncsubj pay you _; iobj for pay what",
    ),
    "a vocative and a tag question": (
        """[S [Nns" Sam/NP1m] ,/YC [Ny:s you/PPY] [V row/VV0v] ,/YC
        [Iq [S? [Vex do/VD0 not/XX] [Ny:s you/PPY]]]]""",
        "ncmod _ row sam; ncsubj row you _; cmod _ row do; ncmod _ do not; ncsubj do you _",
    ),
    "a quotation of two sentences": (
        "[S [Q:o [S* [V Stop/VV0v]] !/YX [S* [V Look/VV0v]]] [Vd cried/VVDv/cry] [Nns:s Ida/NP1f]]",
        "ccomp _ cry stop; ccomp _ cry look; ncsubj cry ida _",
    ),
    "a quoted word": (
        "[S [Q:o No/UH] ,/YC [Nas:s he/PPHS1m] [Vd said/VVDv/say]]",
        "ccomp _ say no; ncsubj say he _",
    ),
    "a with-clause": (
        """[S [Nas:s He/PPHS1m] [Vd sat/VVDi/sit] [W:b with/IW [Np:s eyes/NN2/eye] [Vg burning/VVGv/burn]]
        [W:b with/IW [Ns:s hat/NN1c] [R:e off/RP]]]""",
        "ncsubj sit he _; cmod with sit burn; ncsubj burn eye _; ncmod with sit off; ncsubj off hat _",
    ),
    "an infinitival question": (
        "[S* [V Ask/VV0v] [Tq:o [Rq:h how/RRQq] [Vi to/TO steer/VV0v]]]",
        "xcomp to ask steer; ncmod _ steer how",
    ),
    "a relative with whose": (
        "[Ns101 a/AT1 man/NN1c [Fr [Nqs:s [Gq whose/DDQGr] boat/NN1c] [Vd sank/VVDv/sink]]]",
        "detmod _ man a; cmod _ man sink; ncsubj sink boat _; detmod poss boat whose",
    ),
    "a relative whose ghost is deep inside it": (
        """[Ns101 soup/NN1u [Fr [Dq:G101 which/DDQr] [Nea:s103 I/PPIS1] [V hope/VV0v]
        [Ti:o <s103> [Vi to/TO eat/VV0v] <o101>]]]""",
        "cmod which soup hope; ncsubj hope i _; xcomp to hope eat; ncsubj eat i _; dobj eat soup _",
    ),
    "a relative with a preposition in front": (
        "[Ns101 oar/NN1c [Fr [Pq:h with/IW [Dq101 which/DDQr]] [Nea:s I/PPIS1] [V row/VV0v]]]",
        "cmod which oar row; ncsubj row i _; ncmod with row oar",
    ),
    "a passive whose subject is a clause": (
        "[S [Fn:S That/CST [Ni:s it/PPH1] [Vz leaks/VVZv/leak]] [Vzp is/VBZ/be known/VVNv/know]]",
        "csubj know leak obj; ncsubj leak it _; aux _ know be",
    ),
    "a for-to clause": (
        "[S* [V Wait/VV0v] [Tf:u for/IF [Ni:s it/PPH1] [Vi to/TO boil/VV0v]]]",
        "ccomp for wait boil; ncsubj boil it _; aux _ boil to",
    ),
    "a postposition and a measure": (
        "[S [Nas:s She/PPHS1f] [Vd left/VVDv/leave] [R:t [Np two/MC days/NNT2/day] ago/RA]]",
        "ncsubj leave she _; ncmod _ leave ago; ncmod _ ago day; ncmod _ day two",
    ),
    "coordinated clauses share a subject, but no auxiliary": (
        "[S [Nap:s We/PPIS2] [Vc can/VMo row/VV0v] [S+ and/CC [V sail/VV0v]]]",
        "ncsubj row we _; ncsubj sail we _; aux _ row can; conj and row sail",
    ),
    "a genitive without its noun": (
        "[S [Ni:s It/PPH1] [Vzb is/VBZ/be] [G:e [Nns Ida/NP1f] 's/GG]]",
        "ncsubj be it _; xcomp _ be ida",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_sentence(rules, name):
    brackets, expected = CASES[name]
    assert relations(rules, brackets) == sorted(one.strip() for one in expected.split(";"))


def test_benchmark_meets_its_targets(data):
    script = Path(__file__).parents[2] / "benchmarks" / "susanne2gr.py"
    result = subprocess.run([sys.executable, script, data], capture_output=True, text=True, timeout=300)
    assert result.returncode == 0, result.stdout + result.stderr
    assert "21 of 21 relations, 0 extra" in result.stdout
